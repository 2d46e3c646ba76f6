/* An event's question, and the reader's answers. */
#include "study/session/session-words.h"
#include "web/player/player.h"

static void
add_bindings (const UpsModel *model, const GPtrArray *bindings, json_object *list)
{
  for (guint i = 0; i < bindings->len; i++) {
    const UpsBinding *binding = bindings->pdata[i];
    const UpsGlobal *global =
        (const UpsGlobal *) ups_model_find (model, UPS_ITEM_GLOBAL, binding->name);
    json_object *entry = ups_list_add_object (list);

    ups_json_add_text (entry, "name", binding->name);
    ups_json_add_text (entry, "value", binding->expression);
    ups_json_add_text (entry, "unit", global ? global->unit : "");
  }
}

void
ups_player_add_prompt (const UpsPlayer *player, const UpsPrompt *prompt, json_object *reply)
{
  const UpsModel *model = player->model;
  json_object *entry = prompt ? ups_json_add_object (reply, "prompt") : NULL;

  if (!prompt)
    return;
  ups_json_add_text (entry, "text",
                     ups_text_is_blank (prompt->text) ? prompt->event : prompt->text);
  ups_reply_take (entry, "moment", ups_prompt_describe_moment (prompt, model));
  add_bindings (model, prompt->shown, ups_reply_add_list (entry, "shown"));
  add_bindings (model, prompt->answers, ups_reply_add_list (entry, "answers"));
  for (guint i = 0; prompt->choices && prompt->choices[i]; i++)
    ups_list_take (ups_reply_add_list (entry, "choices"), g_strdup (prompt->choices[i]));
}

/* Without any typed answers, this question and the later ones take their defaults. */
static gboolean
fill_in (UpsPrompt *prompt, json_object *request, json_object *reply)
{
  g_autofree const char **typed = g_new0 (const char *, prompt->answers->len + 1);
  g_autoptr (GError) error = NULL;
  guint refused;

  prompt->is_last = !json_object_object_get (request, "typed");
  for (guint i = 0; i < ups_request_count (request, "typed"); i++)
    typed[i] = json_object_get_string (ups_request_nth (request, "typed", i));
  if (prompt->is_last || ups_prompt_fill_in (prompt, typed, &refused, &error))
    return TRUE;
  ups_json_add_text (reply, "error", error->message);
  ups_json_add_number (reply, "refused", refused);
  return FALSE;
}

UPS_PLAYER_REQUEST (answer)
{
  g_autoptr (UpsPrompt) prompt = ups_request_flag (request, "inSteps")
                                     ? ups_prompt_ref (player->prompt)
                                     : ups_batch_ref_prompt (player->run);

  if (!fill_in (prompt, request, reply))
    return;
  if (prompt == player->prompt)
    ups_journal_add_answer (player->journal, prompt);
  else
    ups_batch_answer_prompt (player->run, prompt);
}
