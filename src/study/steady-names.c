#include "study/steady.h"

static void
add_name (GPtrArray *names, const char *name)
{
  if (!g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
    g_ptr_array_add (names, g_strdup (name));
}

/* Only a guess, for a menu: a name that the code works out is known only after a run. */
static void
add_observed (GPtrArray *names, const GRegex *call, const char *code)
{
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (call, code, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL)) {
    g_autofree char *name = g_match_info_fetch (match, 2);

    add_name (names, name);
  }
}

GPtrArray *
ups_steady_list_statistics (const UpsModel *model)
{
  g_autoptr (GRegex) call =
      g_regex_new ("\\bobserve\\s*\\(\\s*([\"'])((?:(?!\\1)[^\\\\\\n])+)\\1\\s*,", 0, 0, NULL);
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++)
    add_observed (names, call, ups_model_event (model, i)->code);
  add_observed (names, call, ups_model_header (model)->definitions);
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_OUTPUT); i++)
    add_name (names, ups_model_output (model, i)->name);
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_GLOBAL); i++)
    if (!ups_model_global (model, i)->constant)
      add_name (names, ups_model_global (model, i)->name);
  return names;
}
