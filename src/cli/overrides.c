#include "cli/overrides.h"

#include <glib/gi18n-lib.h>

#include "lang/spelling.h"

UpsExit
ups_cli_override_setting (UpsModel *model, const char *key, const char *given)
{
  g_autofree char *text = given ? g_utf8_make_valid (given, -1) : NULL;
  g_autoptr (GError) error = NULL;

  if (!text
      || ups_field_set_text (ups_field_find (UPS_ITEM_RUN, key),
                             ups_model_modify (model, ups_model_run_settings (model)->item.id),
                             text, &error))
    return UPS_EXIT_OK;
  return ups_cli_usage_error ("--%s: %s.", key, error->message);
}

UpsExit
ups_cli_override_global (UpsModel *model, const char *given)
{
  g_autofree char *assignment = g_utf8_make_valid (given, -1);
  g_auto (GStrv) parts = g_strsplit (assignment, "=", 2);
  UpsSpelling spelling = { parts[0] ? g_strstrip (parts[0]) : "" };

  if (!parts[0] || ups_text_is_blank (parts[1]))
    return ups_cli_usage_error (_ ("--set needs NAME=EXPR, as in --set rate=0.2, not “%s”."),
                                assignment);
  if (!ups_model_find (model, UPS_ITEM_GLOBAL, spelling.word)) {
    for (guint i = 0; i < ups_model_count (model, UPS_ITEM_GLOBAL); i++)
      ups_spelling_offer (&spelling, ups_model_global (model, i)->name);
    if (spelling.best)
      return ups_cli_usage_error (_ ("--set: the model has no global “%s”. Did you mean “%s”?"),
                                  spelling.word, spelling.best);
    return ups_cli_usage_error (_ ("--set: the model has no global “%s”."), spelling.word);
  }
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_CONTEXT); i++)
    ups_bindings_set (
        ((UpsContext *) ups_model_modify (model, ups_model_context (model, i)->item.id))->values,
        spelling.word, parts[1]);
  return UPS_EXIT_OK;
}
