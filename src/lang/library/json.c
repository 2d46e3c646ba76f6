/* JSON: writing, and the functions that model code calls. */
#include "lang/array.h"
#include "lang/convert.h"
#include "lang/function.h"
#include "lang/guard.h"
#include "lang/library.h"
#include "lang/property.h"

#define WIDEST_INDENT 10

typedef struct {
  UpsVm *vm;
  UpsBuffer *text;
  UpsValue replacer;
  const UpsArray *wanted_keys; /* or NULL for all */
  const UpsString *indent;
  guint depth;
} Writer;

static void
write_quoted (const Writer *writer, const UpsString *string)
{
  static const char specials[] = "\"\\\b\f\n\r\t", letters[] = "\"\\bfnrt";

  ups_append_character (writer->vm, writer->text, '"');
  for (gsize i = 0; i < string->length;) {
    gunichar c = ups_string_next (string, &i);
    const char *special = c && c < 0x80 ? strchr (specials, (int) c) : NULL;
    char escape[sizeof "\\u0000"] = "";

    if (special)
      g_snprintf (escape, sizeof escape, "\\%c", letters[special - specials]);
    else if (c < ' ' || (c & 0xFFF800) == 0xD800)
      g_snprintf (escape, sizeof escape, "\\u%04x", c);
    else
      ups_append_character (writer->vm, writer->text, c);
    ups_append_utf8 (writer->vm, writer->text, escape);
  }
  ups_append_character (writer->vm, writer->text, '"');
}

static void
write_line_break (const Writer *writer)
{
  if (writer->indent->length == 0)
    return;
  ups_append_character (writer->vm, writer->text, '\n');
  for (guint i = 0; i < writer->depth; i++)
    ups_append_string (writer->vm, writer->text, writer->indent);
}

/* What stands for HOLDER[KEY] in the text; undefined for nothing. */
static UpsValue
prepare (const Writer *writer, UpsValue holder, UpsValue key)
{
  UpsVm *vm = writer->vm;
  UpsValue value = ups_get (vm, holder, key);
  UpsValue method =
      ups_is_object (value) ? ups_get (vm, value, ups_name (vm, UPS_NAME_TO_JSON)) : UPS_UNDEFINED;

  if (ups_is_function (method))
    value = ups_call (vm, method, value, (UpsValue[]){ ups_string (ups_to_string (vm, key)) }, 1);
  if (ups_is_function (writer->replacer))
    value = ups_call (vm, writer->replacer, holder,
                      (UpsValue[]){ ups_string (ups_to_string (vm, key)), value }, 2);
  return ups_is_function (value) ? UPS_UNDEFINED : ups_unwrap (value);
}

static void write_value (Writer *writer, UpsValue value);

static void
write_container (Writer *writer, UpsValue container)
{
  UpsVm *vm = writer->vm;
  const UpsArray *keys = ups_is_array (container) ? NULL
                         : writer->wanted_keys
                             ? writer->wanted_keys
                             : ups_own_keys (vm, ups_as_object (container), FALSE);
  guint32 count = keys ? keys->length : ups_as_array (container)->length;
  gboolean any = FALSE;

  if (!ups_visit (vm, ups_as_object (container)))
    ups_throw (vm, UPS_TYPE_ERROR,
               N_ ("An object that contains itself cannot be written as JSON."));
  ups_append_character (vm, writer->text, keys ? '{' : '[');
  writer->depth++;
  for (guint32 i = 0, mark = ups_kept (vm); i < count; i++, ups_release (vm, mark)) {
    UpsValue value = prepare (writer, container, keys ? keys->items[i] : ups_number (i));

    if (keys && value == UPS_UNDEFINED)
      continue;
    ups_append_utf8 (vm, writer->text, any ? "," : "");
    any = TRUE;
    write_line_break (writer);
    if (keys) {
      write_quoted (writer, ups_to_string (vm, keys->items[i]));
      ups_append_utf8 (vm, writer->text, writer->indent->length ? ": " : ":");
    }
    write_value (writer, value);
  }
  writer->depth--;
  if (any)
    write_line_break (writer);
  ups_append_character (vm, writer->text, keys ? '}' : ']');
  ups_ascend (vm);
}

static void
write_value (Writer *writer, UpsValue value)
{
  if (ups_is_object (value))
    write_container (writer, value);
  else if (ups_is_string (value))
    write_quoted (writer, ups_as_string (value));
  else
    ups_append_string (
        writer->vm, writer->text,
        ups_to_string (writer->vm, ups_is_boolean (value) || isfinite (ups_as_number (value))
                                       ? value
                                       : UPS_NULL));
}

static const UpsArray *
read_wanted_keys (UpsVm *vm, UpsValue names)
{
  const UpsArray *given = ups_list_from (vm, names);
  UpsArray *keys = ups_array_new (vm);
  UpsObject *seen = ups_object_new (vm);
  UpsProperty property;

  for (guint32 i = 0, mark = ups_kept (vm); i < given->length; i++, ups_release (vm, mark)) {
    UpsValue key = ups_unwrap (given->items[i]);

    if (!ups_is_string (key) && !ups_is_number (key))
      continue;
    key = ups_to_key (vm, key);
    if (!ups_find_own (vm, seen, key, &property))
      ups_array_push (vm, keys, key);
    ups_define (vm, seen, key, UPS_TRUE, 0);
  }
  return keys;
}

static const UpsString *
read_indent (UpsVm *vm, UpsValue indent)
{
  const UpsString *text =
      ups_as_string (ups_is_string (indent) ? indent : ups_string_from_utf8 (vm, "          "));
  double width = ups_is_number (indent)   ? ups_to_integer (vm, indent)
                 : ups_is_string (indent) ? text->length
                                          : 0;

  return ups_as_string (ups_string_slice (vm, text, 0, (gsize) CLAMP (width, 0, WIDEST_INDENT)));
}

/* Replacers and revivers meet the whole value first, as the property "" of an object. */
static UpsValue
holder_of (UpsVm *vm, UpsValue value)
{
  UpsObject *holder = ups_object_new (vm);

  ups_define (vm, holder, ups_name (vm, UPS_NAME_EMPTY), value, 0);
  return ups_object (holder);
}

UpsValue
ups_json_stringify (UpsVm *vm, UpsValue value, UpsValue replacer, UpsValue indent)
{
  Writer writer = { vm, ups_buffer_new (vm), replacer,
                    ups_is_array (replacer) ? read_wanted_keys (vm, replacer) : NULL,
                    read_indent (vm, ups_unwrap (indent)) };

  value = prepare (&writer, holder_of (vm, value), ups_name (vm, UPS_NAME_EMPTY));
  if (value == UPS_UNDEFINED)
    return UPS_UNDEFINED;
  write_value (&writer, value);
  return ups_buffer_to_string (vm, writer.text);
}

static UpsValue
stringify (UpsVm *vm, const UpsCall *call)
{
  return ups_json_stringify (vm, ups_arg (call, 0), ups_arg (call, 1), ups_arg (call, 2));
}

static UpsValue
revive (UpsVm *vm, UpsValue reviver, UpsValue holder, UpsValue key)
{
  UpsValue value = ups_get (vm, holder, key);
  const UpsArray *keys =
      ups_is_object (value) ? ups_own_keys (vm, ups_as_object (value), FALSE) : NULL;

  ups_descend (vm);
  for (guint32 i = 0, mark = ups_kept (vm); keys && i < keys->length; i++, ups_release (vm, mark)) {
    UpsValue revived = revive (vm, reviver, value, keys->items[i]);

    /* The reviver may have put any object in place of a parsed one. */
    ups_guard_change (vm, value);
    if (revived == UPS_UNDEFINED)
      ups_delete (vm, value, keys->items[i], FALSE);
    else
      ups_set (vm, value, keys->items[i], revived, FALSE);
  }
  ups_ascend (vm);
  return ups_call (vm, reviver, holder, (UpsValue[]){ ups_string (ups_to_string (vm, key)), value },
                   2);
}

static UpsValue
parse (UpsVm *vm, const UpsCall *call)
{
  UpsValue value = ups_json_parse (vm, ups_to_string (vm, ups_arg (call, 0)));

  return ups_is_function (ups_arg (call, 1))
             ? revive (vm, call->args[1], holder_of (vm, value), ups_name (vm, UPS_NAME_EMPTY))
             : value;
}

static const UpsMember members[] = { { "stringify", stringify, 3 },
                                     { "parse", parse, 2 },
                                     { NULL } };

const UpsBuiltin ups_builtin_json = { { "JSON" }, UPS_BUILTIN_JSON, members };
