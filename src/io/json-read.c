/* Text to json-c's values. Its own parser accepts other texts in each version, and keeps no lines.
 *
 * Beyond JSON, these stay readable because models have always been allowed them: control characters
 * in text, keys in single quotation marks, NaN, Infinity, and numbers such as 1., -.5, 01.5 and
 * -01.
 */
#include <glib/gi18n-lib.h>

#include "io/json-text.h"
#include "system/error.h"

#define DEEPEST 100
/* Whole numbers of more characters may not fit in 64 bits. */
#define LONGEST_INTEGER 18
#define DIGITS "0123456789"
#define SPACES " \t\n\r"
#define REPLACEMENT_CHARACTER 0xFFFD

/* A value as it stands in the text. */
typedef struct {
  const char *start, *end;
  guint line;
} Mark;

typedef struct {
  UpsJson *json;
  const char *at;
  guint line;
  GString *scalar;     /* the latest text or number */
  gboolean is_altered; /* that text had half a surrogate pair, which UTF-8 cannot hold */
  const char *cause;   /* of a failure at AT */
  guint twice;         /* the line of the first object that has a key twice */
} Parser;

static gboolean
fail (Parser *parser, const char *cause)
{
  const char *at = parser->at;

  if (!*at)
    parser->cause = _ ("the file ends too soon, so it may have been cut off");
  else if (*at == '/' || *at == '#')
    parser->cause = _ ("JSON cannot hold comments");
  else if (strncmp (at, "“", strlen ("“")) == 0 || *at == '\'')
    parser->cause = _ ("text must stand in straight double quotation marks");
  else
    parser->cause = cause;
  return FALSE;
}

static gboolean
fail_unexpected (Parser *parser)
{
  return fail (parser, *parser->at == ']' || *parser->at == '}'
                           ? _ ("there is a comma or a bracket too many")
                           : _ ("this is not JSON"));
}

static gboolean
is_at (const Parser *parser, const char *characters)
{
  return *parser->at && strchr (characters, *parser->at);
}

static gboolean
take (Parser *parser, const char *characters)
{
  if (!is_at (parser, characters))
    return FALSE;
  parser->line += *parser->at++ == '\n';
  return TRUE;
}

static gsize
take_all (Parser *parser, const char *characters)
{
  gsize count = 0;

  while (take (parser, characters))
    count++;
  return count;
}

static gboolean
read_word (Parser *parser, const char *word)
{
  for (; *word; word++, parser->at++)
    if (*parser->at != *word)
      return fail_unexpected (parser);
  return TRUE;
}

/* The UTF-16 unit of a \uXXXX; else -1, at the first character that does not fit. */
static int
read_unit (Parser *parser)
{
  int unit = 0;

  if (!take (parser, "\\") || !take (parser, "u"))
    return -1;
  for (guint i = 0; i < 4; i++) {
    if (!g_ascii_isxdigit (*parser->at))
      return -1;
    unit = 16 * unit + g_ascii_xdigit_value (*parser->at++);
  }
  return unit;
}

static gboolean
read_escape (Parser *parser)
{
  static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  const char *letter = parser->at[1] ? strchr (letters, parser->at[1]) : NULL;
  int code;

  if (letter) {
    g_string_append_c (parser->scalar, meanings[letter - letters]);
    parser->at += 2;
    return TRUE;
  }
  code = read_unit (parser);
  if (code < 0)
    return fail (parser, _ ("a backslash in text must be doubled"));
  if (code >= 0xD800 && code < 0xDC00) {
    const char *after = parser->at;
    int low = read_unit (parser);

    if (low >= 0xDC00 && low < 0xE000)
      code = 0x10000 + (code - 0xD800) * 0x400 + (low - 0xDC00);
    else
      parser->at = after;
  }
  if (!g_unichar_validate (code)) {
    code = REPLACEMENT_CHARACTER;
    parser->is_altered = TRUE;
  }
  g_string_append_unichar (parser->scalar, code);
  return TRUE;
}

static gboolean
read_quoted (Parser *parser)
{
  char quote = *parser->at++;

  g_string_truncate (parser->scalar, 0);
  parser->is_altered = FALSE;
  while (*parser->at != quote) {
    if (!*parser->at)
      return fail_unexpected (parser);
    if (*parser->at != '\\') {
      parser->line += *parser->at == '\n';
      g_string_append_c (parser->scalar, *parser->at++);
    } else if (!read_escape (parser)) {
      return FALSE;
    }
  }
  parser->at++;
  return TRUE;
}

/* For ups_json_write(), where VALUE itself has lost something. */
static void
keep_spelling (const Parser *parser, json_object *value, const char *start)
{
  json_object_set_userdata (value, g_strndup (start, (gsize) (parser->at - start)),
                            json_object_free_userdata);
}

static gboolean
read_string (Parser *parser, json_object **value)
{
  const char *start = parser->at;

  if (!read_quoted (parser))
    return FALSE;
  *value = json_object_new_string_len (parser->scalar->str, (int) parser->scalar->len);
  if (parser->is_altered)
    keep_spelling (parser, *value, start);
  return TRUE;
}

/* The number from START, which keeps its digits as its text. */
static json_object *
new_spelt_number (Parser *parser, const char *start)
{
  g_string_append_len (g_string_truncate (parser->scalar, 0), start, parser->at - start);
  return json_object_new_double_s (g_ascii_strtod (parser->scalar->str, NULL), parser->scalar->str);
}

static gboolean
read_named_number (Parser *parser, const char *name, json_object **value)
{
  const char *start = parser->at;

  if (!read_word (parser, name))
    return FALSE;
  *value = new_spelt_number (parser, start);
  return TRUE;
}

static gboolean
read_number (Parser *parser, json_object **value)
{
  const char *start = parser->at;
  gboolean is_whole;
  char *end;

  take (parser, "-");
  take_all (parser, DIGITS);
  is_whole = !is_at (parser, ".eE");
  if (take (parser, ".")) {
    take (parser, "+-");
    take_all (parser, DIGITS);
  }
  if (take (parser, "eE")) {
    take (parser, "+-");
    take_all (parser, DIGITS);
  }
  if ((g_ascii_strtod (start, &end) != 0 && is_whole && *start == '0') || end != parser->at
      || (*parser->at && !is_at (parser, SPACES ",]}")))
    return fail (parser, _ ("this number is not well formed"));
  if (!is_whole || parser->at - start > LONGEST_INTEGER) {
    *value = new_spelt_number (parser, start);
    return TRUE;
  }
  *value = json_object_new_int64 (g_ascii_strtoll (start, NULL, 10));
  if (*start == '-' && json_object_get_int64 (*value) == 0)
    keep_spelling (parser, *value, start);
  return TRUE;
}

static gboolean read_value (Parser *parser, int levels, json_object **value);

static gboolean
read_element (Parser *parser, int levels, json_object *array)
{
  g_autoptr (json_object) value = NULL;

  if (!read_value (parser, levels, &value))
    return FALSE;
  json_object_array_add (array, g_steal_pointer (&value));
  return TRUE;
}

static gboolean
read_member (Parser *parser, int levels, json_object *object)
{
  g_autoptr (json_object) value = NULL;
  g_autofree char *key = NULL;

  take_all (parser, SPACES);
  if (is_at (parser, "}"))
    return fail_unexpected (parser);
  if (!is_at (parser, "\"'"))
    return fail (parser, _ ("a key in double quotation marks is expected"));
  if (!read_quoted (parser))
    return FALSE;
  key = g_strdup (parser->scalar->str);
  take_all (parser, SPACES);
  if (!take (parser, ":"))
    return fail (parser, _ ("a colon is missing after the key"));
  if (!read_value (parser, levels, &value))
    return FALSE;
  json_object_object_add (object, key, g_steal_pointer (&value));
  return TRUE;
}

static gboolean
read_container (Parser *parser, int levels, json_object **value)
{
  gboolean is_array = *parser->at++ == '[';
  guint line = parser->line;
  int count = 0;

  *value = is_array ? json_object_new_array_ext (1) : json_object_new_object ();
  take_all (parser, SPACES);
  if (take (parser, is_array ? "]" : "}"))
    return TRUE;
  do {
    if (!(is_array ? read_element : read_member) (parser, levels - 1, *value))
      return FALSE;
    count++;
  } while (take (parser, ","));
  if (!is_array && json_object_object_length (*value) != count)
    parser->twice = MIN (parser->twice, line);
  return take (parser, is_array ? "]" : "}")
         || fail (parser, is_array ? _ ("a comma or “]” is missing before this")
                                   : _ ("a comma or “}” is missing before this"));
}

static gboolean
read_bare_value (Parser *parser, int levels, json_object **value)
{
  switch (*parser->at) {
  case '{':
  case '[':
    return read_container (parser, levels, value);
  case '"':
    return read_string (parser, value);
  case 't':
  case 'f':
    *value = json_object_new_boolean (*parser->at == 't');
    return read_word (parser, *parser->at == 't' ? "true" : "false");
  case 'n':
    return read_word (parser, "null");
  case 'N':
    return read_named_number (parser, "NaN", value);
  case 'I':
    return read_named_number (parser, "Infinity", value);
  case '-':
    return g_ascii_toupper (parser->at[1]) == 'I' ? read_named_number (parser, "-Infinity", value)
                                                  : read_number (parser, value);
  default:
    return is_at (parser, DIGITS) ? read_number (parser, value) : fail_unexpected (parser);
  }
}

/* With the spaces around it. *VALUE is the caller's to free, also after a failure. */
static gboolean
read_value (Parser *parser, int levels, json_object **value)
{
  Mark mark;

  take_all (parser, SPACES);
  mark = (Mark){ parser->at, .line = parser->line };
  if (levels == 0) {
    parser->cause = _ ("values are nested more deeply than the limit of 100");
    return FALSE;
  }
  if (!read_bare_value (parser, levels, value))
    return FALSE;
  mark.end = parser->at;
  g_array_append_val (parser->json->marks, mark);
  g_hash_table_insert (parser->json->places, *value, GUINT_TO_POINTER (parser->json->marks->len));
  take_all (parser, SPACES);
  return TRUE;
}

UpsJson *
ups_json_read_to_depth (const char *text, int deepest, GError **error)
{
  g_autoptr (UpsJson) json = g_new0 (UpsJson, 1);
  g_autoptr (GString) scalar = g_string_new (NULL);
  Parser parser = { json, text, 1, scalar, .twice = G_MAXUINT };

  json->marks = g_array_new (FALSE, FALSE, sizeof (Mark));
  json->places = g_hash_table_new (NULL, NULL);
  if (read_value (&parser, deepest, &json->root) && *parser.at)
    fail_unexpected (&parser);
  if (parser.cause) {
    const char *line_start = parser.at;

    while (line_start > text && line_start[-1] != '\n')
      line_start--;
    ups_failure (error, _ ("Line %u, column %u: %s."), parser.line,
                 (guint) g_utf8_strlen (line_start, parser.at - line_start) + 1, parser.cause);
    return NULL;
  }
  if (parser.twice != G_MAXUINT) {
    ups_failure (error,
                 _ ("Line %u: the object that starts here has the same key twice. Remove one."),
                 parser.twice);
    return NULL;
  }
  return g_steal_pointer (&json);
}

UpsJson *
ups_json_read (const char *text, GError **error)
{
  return ups_json_read_to_depth (text, DEEPEST, error);
}

void
ups_json_free (UpsJson *json)
{
  json_object_put (json->root);
  g_hash_table_unref (json->places);
  g_array_unref (json->marks);
  g_free (json);
}

static const Mark *
find_mark (const UpsJson *json, const json_object *value)
{
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (json->places, value));

  return number ? &g_array_index (json->marks, Mark, number - 1) : NULL;
}

guint
ups_json_line (const UpsJson *json, const json_object *value)
{
  const Mark *mark = find_mark (json, value);

  return mark ? mark->line : 0;
}

char *
ups_json_dup_source (const UpsJson *json, const json_object *value)
{
  const Mark *mark = value ? find_mark (json, value) : NULL;

  return mark ? g_strndup (mark->start, (gsize) (mark->end - mark->start)) : g_strdup ("null");
}

json_object *
ups_json_from_text (const char *text)
{
  g_autoptr (UpsJson) json = ups_json_read (text, NULL);

  return json ? json_object_get (json->root) : NULL;
}
