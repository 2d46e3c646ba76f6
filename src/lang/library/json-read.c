/* JSON.parse(). json-c would lose the order of keys, lone surrogates and very large numbers, and
 * could neither be stopped nor held to the run's memory. */
#include "lang/array.h"
#include "lang/convert.h"
#include "lang/library.h"

typedef struct {
  UpsVm *vm;
  const UpsString *text;
  guint at;
} Reader;

G_NORETURN static void
reject (const Reader *reader)
{
  ups_throw (reader->vm, UPS_SYNTAX_ERROR,
             N_ ("This text is not JSON: it goes wrong at character %u."), reader->at + 1);
}

/* 0 at the end, which JSON allows nowhere else. */
static gunichar2
peek (const Reader *reader)
{
  return reader->at < reader->text->length ? reader->text->units[reader->at] : 0;
}

static gboolean
take_one_of (Reader *reader, const char *set)
{
  ups_spend (reader->vm, 2);
  if (!peek (reader) || peek (reader) >= 0x80 || !strchr (set, peek (reader)))
    return FALSE;
  reader->at++;
  return TRUE;
}

static void
need_one_of (Reader *reader, const char *set)
{
  if (!take_one_of (reader, set))
    reject (reader);
}

static void
skip_all_of (Reader *reader, const char *set)
{
  while (take_one_of (reader, set)) {
  }
}

#define SPACE " \t\r\n"
#define DIGITS "0123456789"

static gboolean
take_mark (Reader *reader, const char *mark)
{
  skip_all_of (reader, SPACE);
  return take_one_of (reader, mark);
}

static void
need_mark (Reader *reader, const char *mark)
{
  if (!take_mark (reader, mark))
    reject (reader);
}

static gunichar2
read_escape (Reader *reader)
{
  static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  gunichar2 unit = 0;

  if (take_one_of (reader, letters))
    return (gunichar2) meanings[strchr (letters, reader->text->units[reader->at - 1]) - letters];
  need_one_of (reader, "u");
  for (int i = 0; i < 4; i++) {
    need_one_of (reader, DIGITS "abcdefABCDEF");
    unit =
        (gunichar2) (unit * 16 + g_ascii_xdigit_value ((char) reader->text->units[reader->at - 1]));
  }
  return unit;
}

static UpsValue
read_string (Reader *reader)
{
  UpsBuffer *text = ups_buffer_new (reader->vm);

  need_mark (reader, "\"");
  while (!take_one_of (reader, "\"")) {
    gunichar2 unit = peek (reader);

    if (unit < ' ')
      reject (reader);
    reader->at++;
    ups_append_character (reader->vm, text, unit == '\\' ? read_escape (reader) : unit);
  }
  return ups_buffer_to_string (reader->vm, text);
}

static void
need_digits (Reader *reader)
{
  need_one_of (reader, DIGITS);
  skip_all_of (reader, DIGITS);
}

static UpsValue
read_number (Reader *reader)
{
  guint start = reader->at;

  take_one_of (reader, "-");
  if (!take_one_of (reader, "0"))
    need_digits (reader);
  if (take_one_of (reader, "."))
    need_digits (reader);
  if (take_one_of (reader, "eE")) {
    take_one_of (reader, "+-");
    need_digits (reader);
  }
  return ups_number (
      ups_to_number (reader->vm, ups_string_slice (reader->vm, reader->text, start, reader->at)));
}

static UpsValue
read_word (Reader *reader, const char *word, UpsValue value)
{
  for (; *word; word++)
    need_one_of (reader, (char[]){ *word, '\0' });
  return value;
}

static UpsValue read_value (Reader *reader);

static UpsValue
read_container (Reader *reader, UpsObject *container, const char *closer)
{
  UpsVm *vm = reader->vm;
  guint mark = ups_kept (vm);

  reader->at++;
  if (take_mark (reader, closer))
    return ups_object (container);
  ups_descend (vm);
  do {
    UpsValue key = *closer == ']' ? ups_number (((UpsArray *) container)->length)
                                  : ups_to_key (vm, read_string (reader));

    if (*closer == '}')
      need_mark (reader, ":");
    ups_define (vm, container, key, read_value (reader), 0);
    ups_release (vm, mark);
  } while (take_mark (reader, ","));
  need_mark (reader, closer);
  ups_ascend (vm);
  return ups_object (container);
}

static UpsValue
read_value (Reader *reader)
{
  skip_all_of (reader, SPACE);
  switch (peek (reader)) {
  case '[':
    return read_container (reader, &ups_array_new (reader->vm)->object, "]");
  case '{':
    return read_container (reader, ups_object_new (reader->vm), "}");
  case '"':
    return read_string (reader);
  case 't':
    return read_word (reader, "true", UPS_TRUE);
  case 'f':
    return read_word (reader, "false", UPS_FALSE);
  case 'n':
    return read_word (reader, "null", UPS_NULL);
  default:
    return read_number (reader);
  }
}

UpsValue
ups_json_parse (UpsVm *vm, const UpsString *text)
{
  Reader reader = { vm, text };
  UpsValue value = read_value (&reader);

  skip_all_of (&reader, SPACE);
  if (reader.at < text->length)
    reject (&reader);
  return value;
}
