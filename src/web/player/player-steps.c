/* Step, Step Back and Play. */
#include "study/session/session-words.h"
#include "web/player/player.h"

#define STRETCH_TIME (60 * G_TIME_SPAN_MILLISECOND)
/* The page lists them anew after each step. */
#define MOST_AWAITED 100

void
ups_player_end_session (UpsPlayer *player)
{
  g_clear_pointer (&player->moment, ups_moment_free);
  g_clear_pointer (&player->session, ups_session_unref);
  g_clear_pointer (&player->journal, ups_journal_unref);
  g_clear_pointer (&player->prompt, ups_prompt_unref);
}

UPS_PLAYER_REQUEST (rewind)
{
  ups_player_end_session (player);
  player->faulty = UPS_NO_ID;
}

static void
add_future (const UpsModel *model, const UpsFuture *future, json_object *reply)
{
  json_object *list = ups_reply_add_list (reply, "future");
  guint count = MIN (future->first->len, MOST_AWAITED);

  for (guint i = 0; i < count; i++) {
    const UpsAwaited *awaited = &g_array_index (future->first, UpsAwaited, i);
    json_object *entry = ups_list_add_object (list);

    ups_reply_take (entry, "time", ups_awaited_dup_time (awaited));
    ups_reply_take (entry, "name", ups_awaited_dup_name (awaited, model));
    ups_json_add_text (entry, "arguments", awaited->arguments);
  }
  if (future->count > count)
    ups_reply_take (reply, "more",
                    g_strdup_printf (_ ("and %lu more"), (gulong) (future->count - count)));
}

static void
add_variable (const GNode *node, json_object *list)
{
  const UpsVariable *variable = node->data;
  json_object *entry = ups_list_add_object (list);

  ups_json_add_text (entry, "name", variable->name);
  ups_json_add_text (entry, "value", variable->value);
  ups_json_add_flag (entry, "changed", variable->changed);
  for (const GNode *part = node->children; part; part = part->next)
    add_variable (part, ups_reply_add_list (entry, "parts"));
}

static void
add_state (const UpsModel *model, const GNode *state, gboolean constants, json_object *reply)
{
  json_object *list = ups_reply_add_list (reply, "state");

  for (const GNode *node = state->children; node; node = node->next) {
    const UpsGlobal *global = (const UpsGlobal *) ups_model_find (
        model, UPS_ITEM_GLOBAL, ((const UpsVariable *) node->data)->name);

    if ((global && global->constant) == constants)
      add_variable (node, list);
  }
}

static void
describe_moment (UpsPlayer *player, json_object *reply)
{
  const UpsMoment *moment = player->moment;
  const UpsEvent *event = ups_model_lookup_event (player->model, moment->event);
  g_autofree char *name = g_strconcat (event ? event->name : "", event ? ": " : "", NULL);
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  /* An error and a question have places of their own on the page. */
  gboolean has_news = moment->news && !moment->failure && !player->prompt;

  ups_reply_take (reply, "status",
                  ups_moment_describe (moment, player->model, name, has_news ? moment->news : ""));
  ups_json_add_number (reply, "step", moment->step);
  ups_json_add_number (reply, "clock", moment->clock);
  ups_json_add_flag (reply, "halted", moment->halt != UPS_HALT_NONE);
  ups_json_add_flag (reply, "ended", moment->halt == UPS_HALT_ENDED);
  ups_json_add_text (reply, "printed", moment->printed);
  add_future (player->model, &moment->future, reply);
  /* The list is short, so what changes comes first. */
  add_state (player->model, moment->state, FALSE, reply);
  add_state (player->model, moment->state, TRUE, reply);
  if (moment->failure)
    g_ptr_array_add (problems, ups_problem_copy (moment->failure));
  player->faulty = UPS_NO_ID;
  ups_player_report (player, problems, reply);
  ups_player_add_prompt (player, player->prompt, reply);
}

UPS_PLAYER_REQUEST (step)
{
  double steps = ups_request_number (request, "steps"),
         until = ups_request_number (request, "until");
  /* With a list of breakpoints, even an empty one, scheduler.pause() is obeyed. */
  g_autoptr (GArray) none = isnan (until) ? g_array_new (FALSE, FALSE, sizeof (UpsId)) : NULL;

  if (!player->session) {
    player->session = ups_session_new (player->model, (UpsTrial){ player->context },
                                       UPS_PLAYER_FOLDER, UPS_DEFAULT_MEMORY_LIMIT);
    player->journal = ups_journal_new ();
    ups_session_attend (player->session, player->hosts, player->journal);
  }
  ups_session_resume (player->session);
  if (steps < 0)
    ups_session_go_to (player->session, MAX (ups_session_get_step (player->session), 2) - 1);
  else
    ups_session_run (player->session,
                     &(UpsGoal){ (guint) fmin (steps, UPS_MOST_STEPS), fmin (until, INFINITY),
                                 g_get_monotonic_time () + STRETCH_TIME, none });
  g_clear_pointer (&player->moment, ups_moment_free);
  ups_prompt_unref (player->prompt);
  player->moment = ups_session_describe (player->session);
  player->prompt = ups_session_take_prompt (player->session);
  describe_moment (player, reply);
}
