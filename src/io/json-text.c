#include "io/json-text.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#include "lang/number.h"

#define DEEPEST 100
/* json-c clamps whole numbers that do not fit in 64 bits. */
#define LONGEST_INTEGER 18

/* A value as it stands in the text. */
typedef struct {
  const char *start, *end;
  guint line;
  guint children;
} Mark;

typedef struct {
  const char *at;
  guint line;
  GArray *marks; /* in the order of the text */
} Scanner;

static void
skip (Scanner *scanner, const char *characters)
{
  for (; *scanner->at && strchr (characters, *scanner->at); scanner->at++)
    scanner->line += *scanner->at == '\n';
}

#define BETWEEN_VALUES " \t\n\r\f\v,:"

static void
skip_scalar (Scanner *scanner)
{
  char quote = *scanner->at;

  if (quote != '"' && quote != '\'') {
    scanner->at += strcspn (scanner->at, BETWEEN_VALUES "]}");
    return;
  }
  for (scanner->at++; *scanner->at != quote; scanner->at += *scanner->at == '\\' ? 2 : 1)
    scanner->line += *scanner->at == '\n';
  scanner->at++;
}

/* The text is known to be JSON. */
static void
scan (Scanner *scanner)
{
  guint index = scanner->marks->len;
  Mark mark;

  skip (scanner, BETWEEN_VALUES);
  mark = (Mark){ scanner->at, .line = scanner->line };
  g_array_append_val (scanner->marks, mark);
  if (*mark.start != '{' && *mark.start != '[') {
    skip_scalar (scanner);
    g_array_index (scanner->marks, Mark, index).end = scanner->at;
    return;
  }
  scanner->at++;
  for (skip (scanner, BETWEEN_VALUES); *scanner->at != '}' && *scanner->at != ']';
       skip (scanner, BETWEEN_VALUES)) {
    if (*mark.start == '{')
      skip_scalar (scanner);
    scan (scanner);
    g_array_index (scanner->marks, Mark, index).children++;
  }
  g_array_index (scanner->marks, Mark, index).end = ++scanner->at;
}

static void
keep_digits (json_object *number, const Mark *mark)
{
  gsize length = strspn (mark->start, "-0123456789");

  if (length > LONGEST_INTEGER)
    json_object_set_serializer (number, json_object_userdata_to_json_string,
                                g_strndup (mark->start, length), json_object_free_userdata);
}

/* Walks VALUE in step with the marks. Returns the one after it, or NULL. */
static const Mark *
pair_up (UpsJson *json, json_object *value, const Mark *mark, GError **error)
{
  const Mark *next = mark + 1;

  g_hash_table_insert (json->places, value, (gpointer) mark);
  if (json_object_is_type (value, json_type_int))
    keep_digits (value, mark);
  for (guint i = 0; json_object_is_type (value, json_type_array) && next && i < mark->children; i++)
    next = pair_up (json, json_object_array_get_idx (value, i), next, error);
  if (!json_object_is_type (value, json_type_object))
    return next;

  if ((guint) json_object_object_length (value) != mark->children) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                 _ ("Line %u: the object that starts here has the same key twice. Remove one."),
                 mark->line);
    return NULL;
  }
  for (const struct lh_entry *entry = lh_table_head (json_object_get_object (value)); entry && next;
       entry = lh_entry_next (entry))
    next = pair_up (json, lh_entry_v (entry), next, error);
  return next;
}

static const char *
explain (enum json_tokener_error code, const char *at)
{
  if (code == json_tokener_error_depth)
    return _ ("values are nested more deeply than the limit of 100");
  if (!*at)
    return _ ("the file ends too soon, so it may have been cut off");
  if (*at == '/' || *at == '#')
    return _ ("JSON cannot hold comments");
  if (strncmp (at, "“", strlen ("“")) == 0 || *at == '\'')
    return _ ("text must stand in straight double quotation marks");
  switch (code) {
  case json_tokener_error_parse_array:
    return _ ("a comma or “]” is missing before this");
  case json_tokener_error_parse_object_value_sep:
    return _ ("a comma or “}” is missing before this");
  case json_tokener_error_parse_object_key_name:
    return _ ("a key in double quotation marks is expected");
  case json_tokener_error_parse_object_key_sep:
    return _ ("a colon is missing after the key");
  case json_tokener_error_parse_number:
    return _ ("this number is not well formed");
  case json_tokener_error_parse_string:
    return _ ("a backslash in text must be doubled");
  default:
    return *at == ']' || *at == '}' ? _ ("there is a comma or a bracket too many")
                                    : _ ("this is not JSON");
  }
}

static void
report_syntax (const char *text, const char *at, enum json_tokener_error code, GError **error)
{
  const char *line_start = text;
  guint line = 1;

  for (const char *c = text; c < at; c++)
    if (*c == '\n') {
      line++;
      line_start = c + 1;
    }
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _ ("Line %u, column %u: %s."), line,
               (guint) g_utf8_strlen (line_start, at - line_start) + 1, explain (code, at));
}

static gboolean
parse (const char *text, int deepest, json_object **root, GError **error)
{
  json_tokener *tokener = json_tokener_new_ex (deepest);
  gsize length = strlen (text);
  enum json_tokener_error code;

  json_tokener_set_flags (tokener, JSON_TOKENER_STRICT);
  *root = json_tokener_parse_ex (tokener, text, (int) length + 1);
  code = json_tokener_get_error (tokener);
  if (code != json_tokener_success)
    report_syntax (text, text + MIN (json_tokener_get_parse_end (tokener), length), code, error);
  json_tokener_free (tokener);
  return code == json_tokener_success;
}

UpsJson *
ups_json_read_to_depth (const char *text, int deepest, GError **error)
{
  g_autoptr (UpsJson) json = g_new0 (UpsJson, 1);

  json->marks = g_array_new (FALSE, FALSE, sizeof (Mark));
  json->places = g_hash_table_new (NULL, NULL);
  if (!parse (text, deepest, &json->root, error))
    return NULL;
  scan (&(Scanner){ text, 1, json->marks });
  return pair_up (json, json->root, &g_array_index (json->marks, Mark, 0), error)
             ? g_steal_pointer (&json)
             : NULL;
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

guint
ups_json_line (const UpsJson *json, const json_object *value)
{
  const Mark *mark = g_hash_table_lookup (json->places, value);

  return mark ? mark->line : 0;
}

char *
ups_json_dup_source (const UpsJson *json, const json_object *value)
{
  const Mark *mark = value ? g_hash_table_lookup (json->places, value) : NULL;

  return mark ? g_strndup (mark->start, (gsize) (mark->end - mark->start)) : g_strdup ("null");
}

json_object *
ups_json_from_text (const char *text)
{
  g_autoptr (UpsJson) json = ups_json_read (text, NULL);

  return json ? json_object_get (json->root) : NULL;
}

json_object *
ups_json_verbatim (const char *text)
{
  return json_object_new_double_s (0, text);
}

json_object *
ups_json_number (double number)
{
  char text[UPS_NUMBER_SIZE];

  return isfinite (number) ? json_object_new_double_s (number, ups_number_format (number, text))
                           : NULL;
}

json_object *
ups_json_add (json_object *parent, const char *key, json_object *child)
{
  json_object_object_add (parent, key, child);
  return child;
}

json_object *
ups_json_add_object (json_object *parent, const char *key)
{
  return ups_json_add (parent, key, json_object_new_object ());
}

void
ups_json_add_number (json_object *parent, const char *key, double number)
{
  ups_json_add (parent, key, ups_json_number (number));
}

void
ups_json_add_text (json_object *parent, const char *key, const char *text)
{
  ups_json_add (parent, key, text ? json_object_new_string (text) : NULL);
}

void
ups_json_add_flag (json_object *parent, const char *key, gboolean flag)
{
  ups_json_add (parent, key, json_object_new_boolean (flag));
}

char *
ups_json_write (json_object *value)
{
  return g_strconcat (json_object_to_json_string_ext (value, JSON_C_TO_STRING_PRETTY
                                                                 | JSON_C_TO_STRING_SPACED
                                                                 | JSON_C_TO_STRING_NOSLASHESCAPE),
                      "\n", NULL);
}
