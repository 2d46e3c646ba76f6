#include "model/item.h"

#include <math.h>

#include "model/field.h"

UpsBinding *
ups_binding_new (const char *name, const char *expression)
{
  UpsBinding *binding = g_new (UpsBinding, 1);

  *binding = (UpsBinding){ g_strdup (name), g_strdup (expression) };
  return binding;
}

static void
binding_free (gpointer data)
{
  UpsBinding *binding = data;

  g_free (binding->name);
  g_free (binding->expression);
  g_free (binding);
}

GPtrArray *
ups_bindings_new (void)
{
  return g_ptr_array_new_with_free_func (binding_free);
}

static gpointer
binding_copy (gconstpointer data, G_GNUC_UNUSED gpointer unused)
{
  const UpsBinding *binding = data;

  return ups_binding_new (binding->name, binding->expression);
}

static gboolean
binding_equal (gconstpointer a, gconstpointer b)
{
  const UpsBinding *first = a, *second = b;

  return g_str_equal (first->name, second->name)
         && g_str_equal (first->expression, second->expression);
}

static UpsBinding *
binding_find (const GPtrArray *bindings, const char *name)
{
  for (guint i = 0; i < bindings->len; i++) {
    UpsBinding *binding = bindings->pdata[i];

    if (g_str_equal (binding->name, name))
      return binding;
  }
  return NULL;
}

const char *
ups_bindings_get (const GPtrArray *bindings, const char *name)
{
  const UpsBinding *binding = binding_find (bindings, name);

  return binding ? binding->expression : NULL;
}

void
ups_bindings_set (GPtrArray *bindings, const char *name, const char *expression)
{
  UpsBinding *binding = binding_find (bindings, name);

  if (ups_text_is_blank (expression)) {
    g_ptr_array_remove (bindings, binding);
  } else if (binding) {
    ups_take_text (&binding->expression, g_strdup (expression));
  } else {
    g_ptr_array_add (bindings, ups_binding_new (name, expression));
  }
}

void
ups_bindings_rename (GPtrArray *bindings, const char *old_name, const char *new_name)
{
  UpsBinding *binding = binding_find (bindings, old_name);

  if (!binding || g_str_equal (old_name, new_name))
    return;
  g_ptr_array_remove (bindings, binding_find (bindings, new_name));
  g_free (binding->name);
  binding->name = g_strdup (new_name);
}

gboolean
ups_text_is_blank (const char *text)
{
  while (text && *text && g_unichar_isspace (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);
  return !text || !*text;
}

UpsItem *
ups_item_new (UpsItemKind kind)
{
  UpsItem *item = g_malloc0 (ups_item_size (kind));

  item->kind = kind;
  for (const UpsField *field = ups_fields (kind); field->key; field++) {
    if (field->type == UPS_FIELD_TEXT || field->type == UPS_FIELD_CODE)
      UPS_FIELD (char *, item, field) = g_strdup ("");
    else if (field->type == UPS_FIELD_NUMBER)
      UPS_FIELD (double, item, field) = field->fallback;
    else if (field->type == UPS_FIELD_OFFSET)
      UPS_FIELD (UpsOffset, item, field) = (UpsOffset){ NAN, NAN };
    else if (field->type == UPS_FIELD_FLAG)
      UPS_FIELD (gboolean, item, field) = field->fallback != 0;
    else if (field->type == UPS_FIELD_NAMES)
      UPS_FIELD (GPtrArray *, item, field) = g_ptr_array_new_with_free_func (g_free);
    else if (field->type == UPS_FIELD_BINDINGS)
      UPS_FIELD (GPtrArray *, item, field) = ups_bindings_new ();
  }
  return item;
}

static gpointer
name_copy (gconstpointer name, G_GNUC_UNUSED gpointer unused)
{
  return g_strdup (name);
}

UpsItem *
ups_item_copy (const UpsItem *item)
{
  UpsItem *copy = g_memdup2 (item, ups_item_size (item->kind));

  copy->unknown_keys = g_strdup (item->unknown_keys);
  for (const UpsField *field = ups_fields (item->kind); field->key; field++) {
    if (field->type == UPS_FIELD_TEXT || field->type == UPS_FIELD_CODE)
      UPS_FIELD (char *, copy, field) = g_strdup (UPS_FIELD (char *, item, field));
    else if (field->type == UPS_FIELD_NAMES || field->type == UPS_FIELD_BINDINGS)
      UPS_FIELD (GPtrArray *, copy, field) =
          g_ptr_array_copy (UPS_FIELD (GPtrArray *, item, field),
                            field->type == UPS_FIELD_NAMES ? name_copy : binding_copy, NULL);
  }
  return copy;
}

void
ups_item_free (UpsItem *item)
{
  if (!item)
    return;
  for (const UpsField *field = ups_fields (item->kind); field->key; field++) {
    if (field->type == UPS_FIELD_TEXT || field->type == UPS_FIELD_CODE)
      g_free (UPS_FIELD (char *, item, field));
    else if (field->type == UPS_FIELD_NAMES || field->type == UPS_FIELD_BINDINGS)
      g_ptr_array_unref (UPS_FIELD (GPtrArray *, item, field));
  }
  g_free (item->unknown_keys);
  g_free (item);
}

static gboolean
lists_equal (const GPtrArray *a, const GPtrArray *b, GEqualFunc equal)
{
  if (a->len != b->len)
    return FALSE;
  for (guint i = 0; i < a->len; i++)
    if (!equal (a->pdata[i], b->pdata[i]))
      return FALSE;
  return TRUE;
}

static gboolean
numbers_equal (double a, double b)
{
  return a == b || (isnan (a) && isnan (b));
}

gboolean
ups_field_equal (const UpsField *field, const UpsItem *a, const UpsItem *b)
{
  switch (field->type) {
  case UPS_FIELD_TEXT:
  case UPS_FIELD_CODE:
    return g_str_equal (UPS_FIELD (char *, a, field), UPS_FIELD (char *, b, field));
  case UPS_FIELD_NUMBER:
    return numbers_equal (UPS_FIELD (double, a, field), UPS_FIELD (double, b, field));
  case UPS_FIELD_OFFSET:
    return numbers_equal (UPS_FIELD (UpsOffset, a, field).x, UPS_FIELD (UpsOffset, b, field).x)
           && numbers_equal (UPS_FIELD (UpsOffset, a, field).y, UPS_FIELD (UpsOffset, b, field).y);
  case UPS_FIELD_FLAG:
    return !UPS_FIELD (gboolean, a, field) == !UPS_FIELD (gboolean, b, field);
  case UPS_FIELD_CHOICE:
  case UPS_FIELD_EVENT:
  case UPS_FIELD_GROUP:
    return UPS_FIELD (guint, a, field) == UPS_FIELD (guint, b, field);
  case UPS_FIELD_NAMES:
  case UPS_FIELD_BINDINGS:
    return lists_equal (UPS_FIELD (GPtrArray *, a, field), UPS_FIELD (GPtrArray *, b, field),
                        field->type == UPS_FIELD_NAMES ? g_str_equal : binding_equal);
  }
  g_return_val_if_reached (FALSE);
}

gboolean
ups_item_equal (const UpsItem *a, const UpsItem *b)
{
  if (a->kind != b->kind || g_strcmp0 (a->unknown_keys, b->unknown_keys) != 0)
    return FALSE;
  for (const UpsField *field = ups_fields (a->kind); field->key; field++)
    if (!ups_field_equal (field, a, b))
      return FALSE;
  return TRUE;
}

const char *
ups_item_get_name (const UpsItem *item)
{
  const UpsField *field = ups_field_find (item->kind, "name");

  return field ? UPS_FIELD (char *, item, field) : NULL;
}

void
ups_take_text (char **member, char *text)
{
  g_free (*member);
  *member = text;
}

gboolean
ups_size_parse (const char *text, guint32 *rows, guint32 *columns)
{
  g_auto (GStrv) parts = g_strsplit (text, ",", 3);
  guint64 lengths[2] = { 0 };
  gboolean good = g_strv_length (parts) <= 2;

  for (guint i = 0; good && parts[i] && !ups_text_is_blank (text); i++)
    good = g_ascii_string_to_unsigned (g_strstrip (parts[i]), 10, 1, UPS_MOST_ELEMENTS, &lengths[i],
                                       NULL);
  *rows = (guint32) lengths[0];
  *columns = (guint32) lengths[1];
  return good && lengths[0] * lengths[1] <= UPS_MOST_ELEMENTS;
}

gboolean
ups_item_runs_like (const UpsItem *a, const UpsItem *b)
{
  for (const UpsField *field = ups_fields (a->kind); field->key; field++)
    if (!field->cosmetic && !ups_field_equal (field, a, b))
      return FALSE;
  return TRUE;
}
