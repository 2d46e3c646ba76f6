#include <glib/gi18n-lib.h>
#include <math.h>

#include "io/json-text.h"
#include "io/model-file.h"
#include "io/text.h"
#include "lang/number.h"
#include "model/field.h"
#include "system/error.h"

/* Where events go that the file does not place. */
#define ROW_LENGTH 5
#define SPACING 200

typedef struct {
  const UpsJson *json;
  UpsModel *model;
  GHashTable *events, *groups; /* from name to id */
  GError **error;
} Reader;

#define reject(reader, value, ...) \
  ups_reject_line ((reader)->error, ups_json_line ((reader)->json, value), __VA_ARGS__)

/* A bare number or boolean is text too. NULL after an error. */
static const char *
read_text (const Reader *reader, const char *key, json_object *value)
{
  const char *text = value ? json_object_get_string (value) : "";

  if (json_object_is_type (value, json_type_array) || json_object_is_type (value, json_type_object))
    reject (reader, value, _ ("“%s” must be text in quotation marks"), key);
  else if (json_object_is_type (value, json_type_string)
           && !g_utf8_validate (text, json_object_get_string_len (value), NULL))
    reject (reader, value, _ ("“%s” holds a character that text cannot hold"), key);
  else
    return text;
  return NULL;
}

static gboolean
check_size (const Reader *reader, const char *key, const json_object *value, gsize size,
            guint limit)
{
  return size <= limit
         || reject (reader, value, _ ("“%s” has more than the limit of %u entries"), key, limit);
}

static gboolean
check_list (const Reader *reader, const char *key, const json_object *value, guint limit)
{
  if (!json_object_is_type (value, json_type_array))
    return reject (reader, value, _ ("“%s” must be a list in [ ]"), key);
  return check_size (reader, key, value, json_object_array_length (value), limit);
}

static gboolean
read_names (const Reader *reader, const UpsField *field, json_object *value, GPtrArray *names)
{
  if (!check_list (reader, field->key, value, UPS_MOST_MEMBERS))
    return FALSE;
  for (gsize i = 0; i < json_object_array_length (value); i++) {
    const char *name = read_text (reader, field->key, json_object_array_get_idx (value, i));

    if (!name)
      return FALSE;
    g_ptr_array_add (names, g_strdup (name));
  }
  return TRUE;
}

static gboolean
read_bindings (const Reader *reader, const UpsField *field, json_object *value, GPtrArray *bindings)
{
  if (!json_object_is_type (value, json_type_object))
    return reject (reader, value, _ ("“%s” must be names with expressions, in { }"), field->key);
  if (!check_size (reader, field->key, value, (gsize) json_object_object_length (value),
                   UPS_MOST_MEMBERS))
    return FALSE;
  for (const struct lh_entry *entry = lh_table_head (json_object_get_object (value)); entry;
       entry = lh_entry_next (entry)) {
    const char *expression = read_text (reader, lh_entry_k (entry), lh_entry_v (entry));

    if (!expression)
      return FALSE;
    ups_bindings_set (bindings, lh_entry_k (entry), expression);
  }
  return TRUE;
}

static gboolean
read_offset (const Reader *reader, const UpsField *field, json_object *value, UpsOffset *offset)
{
  double *parts[] = { &offset->x, &offset->y };
  gboolean good =
      json_object_is_type (value, json_type_array) && json_object_array_length (value) == 2;

  for (guint i = 0; good && i < 2; i++) {
    json_object *part = json_object_array_get_idx (value, i);

    *parts[i] = part ? ups_number_parse (json_object_get_string (part)) : NAN;
    good = ups_field_check_number (field, *parts[i], NULL);
  }
  return good || reject (reader, value, _ ("“%s” must be two numbers in [ ]"), field->key);
}

static gboolean
read_field (const Reader *reader, UpsItem *item, const UpsField *field, json_object *value)
{
  g_autoptr (GError) error = NULL;
  const char *text;

  if (field->type == UPS_FIELD_NAMES)
    return read_names (reader, field, value, UPS_FIELD (GPtrArray *, item, field));
  if (field->type == UPS_FIELD_OFFSET)
    return read_offset (reader, field, value, &UPS_FIELD (UpsOffset, item, field));
  if (field->type == UPS_FIELD_BINDINGS)
    return read_bindings (reader, field, value, UPS_FIELD (GPtrArray *, item, field));
  if (field->type == UPS_FIELD_FLAG && !json_object_is_type (value, json_type_boolean))
    return reject (reader, value, _ ("“%s” must be true or false, without quotation marks"),
                   field->key);
  text = read_text (reader, field->key, value);
  if (!text)
    return FALSE;
  if (ups_field_is_reference (field)) {
    gboolean is_event = field->type == UPS_FIELD_EVENT;

    UPS_FIELD (UpsId, item, field) =
        GPOINTER_TO_UINT (g_hash_table_lookup (is_event ? reader->events : reader->groups, text));
    return UPS_FIELD (UpsId, item, field) || (!*text && field->saved != UPS_SAVED_REQUIRED)
           || reject (reader, value,
                      is_event ? _ ("“%s” is “%s”, but there is no event of that name")
                               : _ ("“%s” is “%s”, but there is no group of that name"),
                      field->key, text);
  }
  return (field->type == UPS_FIELD_CHOICE && !*text)
         || ups_field_set_text (field, item, text, &error)
         || reject (reader, value, _ ("“%s” is wrong. %s"), field->key, error->message);
}

static gboolean
is_known (const UpsItem *item, const char *key)
{
  for (UpsItemKind kind = UPS_ITEM_GLOBAL; item->kind == UPS_ITEM_HEADER && kind < UPS_N_ITEM_KINDS;
       kind++)
    if (g_str_equal (key, ups_section_key (kind)) || g_str_equal (key, "format")
        || g_str_equal (key, "version"))
      return TRUE;
  return ups_field_find (item->kind, key) != NULL;
}

static gboolean
read_item (const Reader *reader, UpsItem *item, json_object *object)
{
  g_autoptr (json_object) unknown = json_object_new_object ();

  for (const UpsField *field = ups_fields (item->kind); field->key; field++) {
    json_object *value = json_object_object_get (object, field->key);

    if (!value && field->saved == UPS_SAVED_REQUIRED)
      return reject (reader, object, _ ("this entry of “%s” has no “%s”"),
                     ups_section_key (item->kind), field->key);
    if (value && !read_field (reader, item, field, value))
      return FALSE;
  }
  for (const struct lh_entry *entry = lh_table_head (json_object_get_object (object)); entry;
       entry = lh_entry_next (entry))
    if (!is_known (item, lh_entry_k (entry)))
      json_object_object_add (unknown, lh_entry_k (entry), json_object_get (lh_entry_v (entry)));
  if (json_object_object_length (unknown) > 0)
    item->unknown_keys = ups_json_write (unknown);
  return TRUE;
}

/* Others refer to events and groups by name, so a name that stands twice cannot wait for the check.
 */
static gboolean
add_entry (const Reader *reader, UpsItemKind kind, json_object *list, guint position)
{
  json_object *object = json_object_array_get_idx (list, position),
              *value = json_object_object_get (object, "name");
  UpsId id = ups_model_append (reader->model, ups_item_new (kind));
  GHashTable *names = kind == UPS_ITEM_EVENT   ? reader->events
                      : kind == UPS_ITEM_GROUP ? reader->groups
                                               : NULL;
  guint row = position / ROW_LENGTH;

  if (!json_object_is_type (object, json_type_object))
    return reject (reader, object ? object : list, _ ("each entry of “%s” must stand in { }"),
                   ups_section_key (kind));
  if (kind == UPS_ITEM_EVENT) {
    ((UpsEvent *) ups_model_modify (reader->model, id))->x =
        SPACING * (0.5 + position % ROW_LENGTH);
    ((UpsEvent *) ups_model_modify (reader->model, id))->y = SPACING * (0.5 + row);
  }
  return !names || !value
         || g_hash_table_insert (names, g_strdup (json_object_get_string (value)),
                                 GUINT_TO_POINTER (id))
         || reject (reader, object,
                    kind == UPS_ITEM_EVENT ? _ ("there are two events called “%s”")
                                           : _ ("there are two groups called “%s”"),
                    json_object_get_string (value));
}

static gboolean
read_entry (const Reader *reader, UpsItemKind kind, json_object *list, guint position)
{
  UpsItem *item =
      ups_model_modify (reader->model, ups_model_nth (reader->model, kind, position)->id);

  return read_item (reader, item, json_object_array_get_idx (list, position));
}

static gboolean
check_nesting (const Reader *reader, UpsItemKind kind, json_object *list, guint position)
{
  const UpsGroup *group =
      ups_model_group_of (reader->model, ups_model_nth (reader->model, kind, position));

  for (guint depth = 1; group && depth < UPS_DEEPEST_GROUP; depth++)
    group = ups_model_group_of (reader->model, &group->item);
  return !group
         || reject (reader, json_object_array_get_idx (list, position),
                    _ ("this group lies within itself, or more deeply than the limit of %d"),
                    UPS_DEEPEST_GROUP);
}

static gboolean
each_entry (const Reader *reader, UpsItemKind kind, json_object *list,
            gboolean (*step) (const Reader *reader, UpsItemKind kind, json_object *list,
                              guint position))
{
  for (guint i = 0; i < json_object_array_length (list); i++)
    if (!step (reader, kind, list, i))
      return FALSE;
  return TRUE;
}

static gboolean
read_section (const Reader *reader, UpsItemKind kind)
{
  json_object *section = kind == UPS_ITEM_HEADER
                             ? reader->json->root
                             : json_object_object_get (reader->json->root, ups_section_key (kind));

  if (!section)
    return TRUE;
  if (kind == UPS_ITEM_HEADER || kind == UPS_ITEM_RUN) {
    if (!json_object_is_type (section, json_type_object))
      return reject (reader, section, _ ("“%s” must stand in { }"), ups_section_key (kind));
    return read_item (reader,
                      ups_model_modify (reader->model, ups_model_nth (reader->model, kind, 0)->id),
                      section);
  }
  return check_list (reader, ups_section_key (kind), section, UPS_MOST_ITEMS)
         && each_entry (reader, kind, section, add_entry)
         && each_entry (reader, kind, section, read_entry)
         && (kind != UPS_ITEM_GROUP || each_entry (reader, kind, section, check_nesting));
}

static gboolean
check_format (const Reader *reader)
{
  json_object *root = reader->json->root, *version = json_object_object_get (root, "version");
  double number = version ? ups_number_parse (json_object_get_string (version)) : NAN;

  if (g_strcmp0 (json_object_get_string (json_object_object_get (root, "format")), "upsilon") != 0)
    return reject (reader, root,
                   _ ("this is not an Upsilon model, which has \"format\": \"upsilon\""));
  if (number > UPS_FORMAT_VERSION)
    return reject (reader, version,
                   _ ("the file has format version %s, and this Upsilon reads only up to version "
                      "%d. Open it with a newer Upsilon"),
                   json_object_get_string (version), UPS_FORMAT_VERSION);
  return number == UPS_FORMAT_VERSION
         || reject (reader, version ? version : root, _ ("“version” must be %d"),
                    UPS_FORMAT_VERSION);
}

UpsJson *
ups_model_read_json (const char *text, GError **error)
{
  if (!ups_text_is_blank (text))
    return ups_json_read (text, error);
  ups_failure (error, _ ("Line 1: the file is empty."));
  return NULL;
}

UpsModel *
ups_model_from_json (const UpsJson *json, GError **error)
{
  g_autoptr (GHashTable) events = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                         groups = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (UpsModel) model = ups_model_new ();
  Reader reader = { json, model, events, groups, error };

  if (!check_format (&reader))
    return NULL;
  for (UpsItemKind kind = UPS_ITEM_HEADER; kind < UPS_N_ITEM_KINDS; kind++)
    if (!read_section (&reader, kind))
      return NULL;
  ups_model_ensure_context (model);
  return g_steal_pointer (&model);
}

UpsModel *
ups_model_parse (GBytes *bytes, GError **error)
{
  g_autofree char *text = ups_text_decode (bytes, error);
  g_autoptr (UpsJson) json = text ? ups_model_read_json (text, error) : NULL;

  return json ? ups_model_from_json (json, error) : NULL;
}
