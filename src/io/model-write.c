#include <math.h>

#include "io/json-text.h"
#include "io/model-file.h"
#include "model/field.h"
#include "system/file.h"

const char *
ups_section_key (UpsItemKind kind)
{
  static const char *const keys[UPS_N_ITEM_KINDS] = {
    NULL,      "globals", "groups",   "events", "edges",       "notes", "shapes",
    "sliders", "outputs", "contexts", "plots",  "experiments", "run"
  };

  return keys[kind];
}

static json_object *
write_list (const UpsField *field, const GPtrArray *list)
{
  json_object *value =
      field->type == UPS_FIELD_NAMES ? json_object_new_array () : json_object_new_object ();

  for (guint i = 0; i < list->len; i++) {
    const UpsBinding *binding = list->pdata[i];

    if (field->type == UPS_FIELD_NAMES)
      json_object_array_add (value, json_object_new_string (list->pdata[i]));
    else
      json_object_object_add (value, binding->name, json_object_new_string (binding->expression));
  }
  return value;
}

static json_object *
write_offset (UpsOffset offset)
{
  json_object *pair = json_object_new_array ();

  json_object_array_add (pair, ups_json_number (offset.x));
  json_object_array_add (pair, ups_json_number (offset.y));
  return pair;
}

static json_object *
write_field (const UpsModel *model, const UpsItem *item, const UpsField *field)
{
  switch (field->type) {
  case UPS_FIELD_NUMBER:
    return ups_json_number (UPS_FIELD (double, item, field));
  case UPS_FIELD_FLAG:
    return json_object_new_boolean (UPS_FIELD (gboolean, item, field));
  case UPS_FIELD_CHOICE:
    return json_object_new_string (field->choices[UPS_FIELD (guint, item, field)]);
  case UPS_FIELD_EVENT:
  case UPS_FIELD_GROUP:
    return json_object_new_string (
        ups_item_get_name (ups_model_lookup (model, UPS_FIELD (UpsId, item, field))));
  case UPS_FIELD_OFFSET:
    return write_offset (UPS_FIELD (UpsOffset, item, field));
  case UPS_FIELD_NAMES:
  case UPS_FIELD_BINDINGS:
    return write_list (field, UPS_FIELD (GPtrArray *, item, field));
  default:
    return json_object_new_string (UPS_FIELD (char *, item, field));
  }
}

static void
add_fields (json_object *object, const UpsModel *model, const UpsItem *item)
{
  g_autoptr (UpsItem) blank = ups_item_new (item->kind);

  for (const UpsField *field = ups_fields (item->kind); field->key; field++)
    if (field->saved != UPS_SAVED_IF_SET || !ups_field_equal (field, item, blank))
      json_object_object_add (object, field->key, write_field (model, item, field));
}

static void
add_unknown_keys (json_object *object, const UpsItem *item)
{
  g_autoptr (json_object) unknown =
      item->unknown_keys ? ups_json_from_text (item->unknown_keys) : NULL;

  for (const struct lh_entry *entry = unknown ? lh_table_head (json_object_get_object (unknown))
                                              : NULL;
       entry; entry = lh_entry_next (entry))
    json_object_object_add (object, lh_entry_k (entry), json_object_get (lh_entry_v (entry)));
}

static json_object *
write_item (const UpsModel *model, const UpsItem *item)
{
  json_object *object = json_object_new_object ();

  add_fields (object, model, item);
  add_unknown_keys (object, item);
  return object;
}

char *
ups_model_serialize (const UpsModel *model)
{
  g_autoptr (json_object) root = json_object_new_object ();

  json_object_object_add (root, "format", json_object_new_string ("upsilon"));
  json_object_object_add (root, "version", json_object_new_int (UPS_FORMAT_VERSION));
  add_fields (root, model, &ups_model_header (model)->item);
  for (UpsItemKind kind = UPS_ITEM_GLOBAL; kind < UPS_ITEM_RUN; kind++) {
    json_object *list = ups_model_count (model, kind) > 0 ? json_object_new_array () : NULL;

    for (guint i = 0; i < ups_model_count (model, kind); i++)
      json_object_array_add (list, write_item (model, ups_model_nth (model, kind, i)));
    if (list)
      json_object_object_add (root, ups_section_key (kind), list);
  }
  json_object_object_add (root, ups_section_key (UPS_ITEM_RUN),
                          write_item (model, &ups_model_run_settings (model)->item));
  add_unknown_keys (root, &ups_model_header (model)->item);
  return ups_json_write (root);
}

gsize
ups_model_suffix_length (const char *name)
{
  return ups_path_has_suffix (name, UPS_MODEL_SUFFIX)         ? strlen (UPS_MODEL_SUFFIX)
         : ups_path_has_suffix (name, UPS_SHORT_MODEL_SUFFIX) ? strlen (UPS_SHORT_MODEL_SUFFIX)
                                                              : 0;
}
