/* SIGMA's variables as globals. */
#include <glib/gi18n-lib.h>

#include "io/import/sigma-code.h"
#include "lang/compiler/unit.h"

/* What translated code and its helpers rely on. */
static const char *const reserved[] = {
  "now",       "rand",        "scheduler",    "globals",  "params", "Math",
  "Map",       "Number",      "RangeError",   "Infinity", "NaN",    "undefined",
  "arguments", "readNumbers", "untranslated", "lists",    "sample", "samples",
  "diskFiles", "ERL",         "BET",          "DISK",     "PUT",    "GET",
  "AVE",       "TAV",         "VAR",          "ASK",      "PAUSE",  NULL
};

char *
ups_sigma_free_name (const UpsSigmaScope *scope, const char *wanted, GPtrArray *taken)
{
  GString *name = g_string_new (g_ascii_isdigit (*wanted) || !*wanted ? "_" : "");
  gsize stem;

  for (const char *at = wanted; *at; at = g_utf8_next_char (at))
    if (g_unichar_isalpha (g_utf8_get_char (at)) || g_ascii_isdigit (*at) || strchr ("_;", *at))
      g_string_append_unichar (name, *at == ';' ? '_' : g_utf8_get_char (at));
  stem = name->len;
  for (guint tries = 1;
       !ups_is_identifier (name->str) || g_strv_contains (reserved, name->str)
       || g_hash_table_contains (scope->names, name->str)
       || (taken && g_ptr_array_find_with_equal_func (taken, name->str, g_str_equal, NULL));
       tries++) {
    g_string_append_c (g_string_truncate (name, stem), '_');
    if (!ups_is_identifier (name->str))
      stem = g_string_assign (name, "_")->len;
    else if (tries > 1)
      g_string_append_printf (name, "%u",
                              tries + g_hash_table_size (scope->names) + (taken ? taken->len : 0));
  }
  return g_string_free (name, FALSE);
}

UpsSigmaVariable *
ups_sigma_declare (UpsSigmaScope *scope, const char *spelling, UpsHolds storage, guint32 rows,
                   guint32 columns)
{
  g_autofree char *name = ups_sigma_free_name (scope, spelling, NULL),
                  *folded = g_utf8_strup (spelling, -1);
  UpsSigmaVariable *variable;

  if (g_hash_table_contains (scope->variables, spelling))
    return NULL;
  variable = g_new (UpsSigmaVariable, 1);
  *variable = (UpsSigmaVariable){
    ups_importer_add (scope->importer, UPS_ITEM_GLOBAL, name), spelling,
    columns > 1 || (rows > 1 && g_hash_table_contains (scope->tables, spelling)) ? 2 : rows > 1,
    rows, MAX (columns, 1)
  };
  variable->global->storage = storage;
  /* Real models use a subscript equal to the size. */
  if (variable->dimensions > 0)
    ups_take_text (&variable->global->size,
                   variable->dimensions == 1
                       ? g_strdup_printf ("%u", rows + 1)
                       : g_strdup_printf ("%u,%u", rows + 1, variable->columns + 1));
  if (!g_str_equal (name, spelling))
    ups_importer_remark (scope->importer, &variable->global->item, "name",
                         _ ("This was “%s”, which model code cannot use as a name."), spelling);
  g_hash_table_insert (scope->variables, (gpointer) spelling, variable);
  g_hash_table_add (scope->names, variable->global->name);
  if (!g_hash_table_contains (scope->folded, folded))
    g_hash_table_insert (scope->folded, g_steal_pointer (&folded), variable);
  return variable;
}

const UpsSigmaVariable *
ups_sigma_find_variable (const UpsSigmaScope *scope, const char *spelling)
{
  const UpsSigmaVariable *exact = g_hash_table_lookup (scope->variables, spelling);
  g_autofree char *folded = exact ? NULL : g_utf8_strup (spelling, -1);

  return exact ? exact : g_hash_table_lookup (scope->folded, folded);
}
