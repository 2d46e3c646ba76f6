/* console.log(), and values as it shows them. */
#include "lang/array.h"
#include "lang/convert.h"
#include "lang/function.h"
#include "lang/library.h"
#include "lang/property.h"

/* More would not be read, and the same limits are usual elsewhere. */
#define DEEPEST 2
#define MOST_ITEMS 100

typedef struct {
  UpsVm *vm;
  UpsBuffer *text;
  guint depth;
  guint parts; /* written so far between the innermost brackets */
} Shower;

static void show (Shower *shower, UpsValue value);

static void
put (const Shower *shower, const char *text)
{
  ups_append_utf8 (shower->vm, shower->text, text);
}

static void
put_count (const Shower *shower, const char *before, guint count, const char *after)
{
  put (shower, before);
  ups_append_string (shower->vm, shower->text, ups_to_string (shower->vm, ups_number (count)));
  put (shower, after);
}

static void
start_part (Shower *shower)
{
  put (shower, shower->parts++ ? ", " : " ");
}

static void
show_quoted (const Shower *shower, const UpsString *string)
{
  put (shower, "'");
  for (guint i = 0; i < string->length; i++) {
    gunichar2 unit = string->units[i];

    if (unit == '\n' || unit == '\t' || unit == '\\' || unit == '\'')
      put (shower, "\\");
    ups_append_character (shower->vm, shower->text, unit == '\n' ? 'n' : unit == '\t' ? 't' : unit);
  }
  put (shower, "'");
}

/* A property that can be read without running code; else undefined. */
static UpsValue
stored (UpsVm *vm, UpsValue holder, UpsName name)
{
  UpsProperty property;

  if (!ups_is_object (holder)
      || !ups_find (vm, ups_as_object (holder), ups_name (vm, name), &property)
      || (property.flags & (UPS_PROPERTY_ACCESSOR | UPS_PROPERTY_ALIAS)))
    return UPS_UNDEFINED;
  return property.value;
}

static const char *
stored_text (UpsVm *vm, UpsValue holder, UpsName name)
{
  UpsValue value = stored (vm, holder, name);

  return ups_is_string (value) ? ups_to_utf8 (vm, value) : "";
}

static void
show_function (const Shower *shower, UpsValue function)
{
  const char *name = stored_text (shower->vm, function, UPS_NAME_NAME);

  put (shower, ups_is_a (function, &ups_closure_class)
                       && ups_as_closure (function)->code->kind >= UPS_CODE_CONSTRUCTOR
                   ? "[class "
               : *name ? "[Function: "
                       : "[Function ");
  put (shower, *name ? name : "(anonymous)");
  put (shower, "]");
}

static void
show_array_items (Shower *shower, const UpsArray *array)
{
  guint32 i = 0;

  while (i < array->length && shower->parts < MOST_ITEMS) {
    guint32 start = i;

    start_part (shower);
    for (; i < array->length && array->items[i] == UPS_HOLE; i++)
      ups_spend (shower->vm, 1);
    if (i > start)
      put_count (shower, "<", i - start, i - start > 1 ? " empty items>" : " empty item>");
    else
      show (shower, array->items[i++]);
  }
  if (i < array->length)
    put_count (shower, ", ... ", array->length - i,
               array->length - i > 1 ? " more items" : " more item");
}

static void
show_entries (Shower *shower, const UpsCollection *collection)
{
  const UpsEntry *entry;

  for (guint64 cursor = 0; shower->parts < MOST_ITEMS
                           && (entry = ups_table_next (shower->vm, &collection->table, &cursor));) {
    start_part (shower);
    show (shower, entry->key);
    if (collection->object.class == &ups_map_class) {
      put (shower, " => ");
      show (shower, entry->value);
    }
  }
  if (collection->table.count > MOST_ITEMS)
    put_count (shower, ", ... ", collection->table.count - MOST_ITEMS, " more items");
}

/* For a host's container, whose items can be listed without running code. */
static void
show_items (Shower *shower, UpsObject *object)
{
  UpsValue cursor = ups_number (0), item;

  while (object->class->peek (shower->vm, object, &cursor, &item)) {
    start_part (shower);
    if (shower->parts > MOST_ITEMS) {
      put (shower, "...");
      return;
    }
    show (shower, item);
  }
}

static void
show_key (const Shower *shower, const UpsString *key)
{
  gboolean plain = key->length > 0;

  for (guint i = 0; i < key->length && plain; i++)
    plain = key->units[i] < 0x80
            && (g_ascii_isalpha (key->units[i]) || key->units[i] == '_'
                || (i > 0 && g_ascii_isdigit (key->units[i])));
  if (plain)
    ups_append_string (shower->vm, shower->text, key);
  else
    show_quoted (shower, key);
  put (shower, ": ");
}

static void
show_properties (Shower *shower, UpsObject *object)
{
  const UpsArray *keys = ups_own_keys (shower->vm, object, FALSE);
  UpsProperty property;

  for (guint32 i = 0, mark = ups_kept (shower->vm); i < keys->length;
       i++, ups_release (shower->vm, mark)) {
    if ((object->class == &ups_array_class && ups_is_number (keys->items[i]))
        || !ups_find_own (shower->vm, object, keys->items[i], &property))
      continue;
    start_part (shower);
    show_key (shower, ups_to_string (shower->vm, keys->items[i]));
    if (property.flags & UPS_PROPERTY_ACCESSOR) {
      const UpsAccessor *accessor = (UpsAccessor *) ups_as_cell (property.value);

      put (shower, accessor->setter == UPS_UNDEFINED   ? "[Getter]"
                   : accessor->getter == UPS_UNDEFINED ? "[Setter]"
                                                       : "[Getter/Setter]");
    } else {
      show (shower, property.flags & UPS_PROPERTY_ALIAS
                        ? ups_fill_hole (*ups_as_box (property.value)->location)
                        : property.value);
    }
  }
}

static void
show_object (const Shower *outer, UpsObject *object)
{
  Shower shower = { outer->vm, outer->text, outer->depth + 1 };
  const char *name = stored_text (
      shower.vm, stored (shower.vm, ups_object (object), UPS_NAME_CONSTRUCTOR), UPS_NAME_NAME);
  gboolean is_array = object->class == &ups_array_class,
           is_collection = object->class == &ups_map_class || object->class == &ups_set_class;

  if (outer->depth > DEEPEST) {
    put (&shower, "[");
    put (&shower, *name ? name : "Object");
    put (&shower, "]");
    return;
  }
  if (*name && !g_str_equal (name, is_array ? "Array" : "Object")) {
    put (&shower, name);
    if (is_collection)
      put_count (&shower, "(", ((UpsCollection *) object)->table.count, ")");
    put (&shower, " ");
  }
  put (&shower, is_array ? "[" : "{");
  if (is_array)
    show_array_items (&shower, (UpsArray *) object);
  else if (is_collection)
    show_entries (&shower, (UpsCollection *) object);
  else if (object->class->peek)
    show_items (&shower, object);
  show_properties (&shower, object);
  put (&shower, shower.parts ? " " : "");
  put (&shower, is_array ? "]" : "}");
}

static void
show (Shower *shower, UpsValue value)
{
  value = ups_unwrap (value);
  if (ups_is_string (value)) {
    show_quoted (shower, ups_as_string (value));
  } else if (!ups_is_object (value)) {
    put (shower, value == ups_number (-0.0) ? "-0" : ups_to_utf8 (shower->vm, value));
  } else if (ups_is_function (value)) {
    show_function (shower, value);
  } else if (ups_is_a (value, &ups_error_class)) {
    const char *message = stored_text (shower->vm, value, UPS_NAME_MESSAGE);

    put (shower, stored_text (shower->vm, value, UPS_NAME_NAME));
    put (shower, *message ? ": " : "");
    put (shower, message);
  } else {
    show_object (shower, ups_as_object (value));
  }
}

UpsValue
ups_inspect (UpsVm *vm, UpsValue value)
{
  Shower shower = { vm, ups_buffer_new (vm) };

  show (&shower, value);
  return ups_buffer_to_string (vm, shower.text);
}

static void
show_plain (Shower *shower, UpsValue value)
{
  if (ups_is_string (value))
    ups_append_string (shower->vm, shower->text, ups_as_string (value));
  else
    show (shower, value);
}

static void
show_as (Shower *shower, char code, UpsValue value)
{
  UpsVm *vm = shower->vm;

  if (code == 'd')
    value = ups_number (ups_to_number (vm, value));
  else if (code == 'i' || code == 'f')
    value = ups_call (vm,
                      ups_object (ups_builtin (vm, code == 'i' ? &ups_builtin_parse_int
                                                               : &ups_builtin_parse_float)),
                      UPS_UNDEFINED, &value, 1);
  else if (code == 'j')
    value = ups_json_stringify (vm, value, UPS_UNDEFINED, UPS_UNDEFINED);
  else if (code == 's'
           && (ups_is_function (value)
               || ups_is_a (stored (vm, value, UPS_NAME_TO_STRING), &ups_closure_class)))
    value = ups_string (ups_to_string (vm, value));
  /* %c takes a style, which plain text cannot show. */
  if (code != 'c')
    (code == 's' || code == 'j' ? show_plain : show) (shower, value);
}

/* Fills %s and its like in the first argument from those after it. Returns the next unused. */
static guint
show_template (Shower *shower, const UpsCall *call)
{
  const UpsString *template = ups_as_string (call->args[0]);
  guint next = 1;

  for (guint i = 0; i < template->length; i++) {
    gunichar2 code =
        template->units[i] == '%' && i + 1 < template->length ? template->units[i + 1] : 0;

    if (next < call->count && code && code < 0x80 && strchr ("sdifjoOc", code)) {
      show_as (shower, (char) code, call->args[next++]);
      i++;
    } else {
      ups_append_character (shower->vm, shower->text, template->units[i]);
      i += code == '%';
    }
  }
  return next;
}

static UpsValue
log_line (UpsVm *vm, const UpsCall *call)
{
  Shower shower = { vm, ups_buffer_new (vm) };

  for (guint i = call->count > 1 && ups_is_string (call->args[0]) ? show_template (&shower, call)
                                                                  : 0;
       i < call->count; i++) {
    put (&shower, i > 0 ? " " : "");
    show_plain (&shower, call->args[i]);
  }
  /* So that an endless loop which prints also ends soon. */
  ups_spend (vm, 1000);
  vm->host->print (vm->host, ups_to_utf8 (vm, ups_buffer_to_string (vm, shower.text)));
  return UPS_UNDEFINED;
}

static const UpsMember members[] = {
  { "log", log_line, .effect = UPS_EFFECT_VOLATILE },
  { "info", log_line, .effect = UPS_EFFECT_VOLATILE },
  { "warn", log_line, .effect = UPS_EFFECT_VOLATILE },
  { "error", log_line, .effect = UPS_EFFECT_VOLATILE },
  { "debug", log_line, .effect = UPS_EFFECT_VOLATILE },
  { NULL },
};

const UpsBuiltin ups_builtin_console = { { "console" }, UPS_BUILTIN_CONSOLE, members };
