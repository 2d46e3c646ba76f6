/* A copy of how a session stands, for another thread to show. */
#include "study/session/session-private.h"

static UpsVariable *
variable_of (const GNode *node)
{
  return node->data;
}

/* Mostly that is HINT, the one in the same place. */
static const GNode *
find_namesake (const GNode *parent, const GNode *hint, const char *name)
{
  if (hint && g_str_equal (variable_of (hint)->name, name))
    return hint;
  for (const GNode *node = parent->children; node; node = node->next)
    if (g_str_equal (variable_of (node)->name, name))
      return node;
  return NULL;
}

static gboolean
mark_differences (const GNode *now, const GNode *before)
{
  const GNode *hint = before->children;
  gboolean any = FALSE;

  for (const GNode *node = now->children; node; node = node->next) {
    const GNode *old = find_namesake (before, hint, variable_of (node)->name);

    variable_of (node)->changed =
        !old || mark_differences (node, old)
        || !g_str_equal (variable_of (node)->value, variable_of (old)->value);
    any |= variable_of (node)->changed;
    hint = old ? old->next : NULL;
  }
  return any;
}

/* After a run that was not known to end here, only the numbers are known to have changed. */
static void
mark_changes (const UpsSession *session, const GNode *state)
{
  if (session->before && session->step_before + 1 == session->step) {
    mark_differences (state, session->before);
    return;
  }
  for (guint i = 0; i < ups_program_count_sampled (session->program); i++) {
    const GNode *node =
        session->changed[i] && session->step > 1
            ? find_namesake (state, NULL, ups_program_sampled_name (session->program, i))
            : NULL;

    if (node)
      variable_of (node)->changed = TRUE;
  }
}

static void
describe_ending (const UpsSession *session, UpsMoment *moment)
{
  g_autofree char *reason =
      ups_stop_describe (ups_probe_stop (session->run), ups_probe_count_watches (session->run));
  const UpsProblem *failure = ups_probe_failure (session->run);

  moment->halt = UPS_HALT_ENDED;
  moment->failure = failure ? ups_problem_copy (failure) : NULL;
  moment->news = failure ? g_strdup_printf (_ ("Error in %s: %s"), failure->place, failure->message)
                         : g_strdup_printf (_ ("The run is over: %s."), reason);
}

static char *
warn_of_later_edit (const UpsSession *session)
{
  for (guint i = session->interventions_done; i < session->interventions->len; i++) {
    const UpsIntervention *later = &g_array_index (session->interventions, UpsIntervention, i);

    if (later->kind == UPS_BY_HAND_REVISE)
      return g_strdup_printf (
          _ ("Your edit takes effect after step %u. Start again to use it throughout."),
          later->step);
  }
  return NULL;
}

UpsMoment *
ups_session_describe (UpsSession *session)
{
  UpsMoment *moment = g_new (UpsMoment, 1);
  UpsStep step = { 0 };

  ups_history_get_step (session->history, session->step, &step);
  *moment = (UpsMoment){ session->step,
                         ups_run_get_clock (session->run),
                         step.event,
                         g_array_copy (session->edges),
                         ups_probe_future (session->run),
                         ups_probe_state (session->run),
                         session->halt,
                         .printed = g_strdup (session->printed->str),
                         .scene = ups_probe_scene (session->run) };
  g_string_truncate (session->printed, 0);
  for (guint i = 0; i < moment->future.first->len; i++) {
    UpsAwaited *awaited = &g_array_index (moment->future.first, UpsAwaited, i);

    awaited->cause = *(const UpsCause *) g_hash_table_lookup (session->causes, awaited->instance);
  }
  mark_changes (session, moment->state);
  if (ups_probe_stop (session->run))
    describe_ending (session, moment);
  else
    moment->news = session->news ? g_strdup (session->news) : warn_of_later_edit (session);
  return moment;
}

void
ups_moment_free (UpsMoment *moment)
{
  g_array_unref (moment->edges);
  ups_future_clear (&moment->future);
  ups_state_free (moment->state);
  ups_scene_unref (moment->scene);
  ups_problem_free (moment->failure);
  g_free (moment->news);
  g_free (moment->printed);
  g_free (moment);
}
