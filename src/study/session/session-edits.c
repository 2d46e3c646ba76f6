/* What the user does to a paused run. Each needs new code, so the program is compiled again and the
 * run replayed. */

#include <assert.h>

#include "sim/compile/compile.h"
#include "study/session/session-private.h"
#include "system/error.h"

gboolean
ups_session_intervene (UpsSession *session, GError **error)
{
  gboolean done = TRUE;

  while (done && session->interventions_done < session->interventions->len) {
    UpsIntervention next =
        g_array_index (session->interventions, UpsIntervention, session->interventions_done);

    if (next.step != session->step)
      break;
    session->interventions_done++;
    if (next.kind == UPS_BY_HAND_REVISE)
      ups_program_use_revision (session->program, next.index);
    else
      done = (next.kind == UPS_BY_HAND_FIRE ? ups_probe_fire : ups_probe_assign) (
          session->run, next.item, next.index, error);
    for (guint i = 0; i < ups_program_count_sampled (session->program); i++)
      session->values[i] = ups_probe_sampled (session->run, i);
  }
  return done;
}

static gboolean
recompile (UpsSession *session, GError **error)
{
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  UpsProgram *program = ups_program_compile_live (session->revisions, session->experiment,
                                                  session->expressions, problems);
  guint step = session->step;

  if (!program)
    return ups_failure (error, "%s", ups_problems_first_error (problems)->message);
  g_clear_pointer (&session->run, ups_run_free);
  ups_program_unref (session->program);
  session->program = program;
  ups_session_replay (session, step);
  return TRUE;
}

gboolean
ups_session_set_condition (UpsSession *session, const char *condition, GError **error)
{
  char *before = session->expressions->pdata[0];

  if (g_str_equal (before, condition))
    return TRUE;
  session->expressions->pdata[0] = g_strdup (condition);
  if (recompile (session, error)) {
    g_free (before);
    return TRUE;
  }
  g_free (session->expressions->pdata[0]);
  session->expressions->pdata[0] = before;
  return FALSE;
}

void
ups_session_set_view (UpsSession *session, const UpsModel *model)
{
  UpsHalt halt = session->halt;
  gboolean had_ended = ups_probe_stop (session->run);
  UpsModel *first;
  char *news;

  if (ups_model_binds_alike (session->revisions->pdata[0], model))
    return;
  news = g_steal_pointer (&session->news);
  first = ups_model_copy (session->revisions->pdata[0]);
  ups_model_take_shapes (first, model);
  ups_snapshot_unref (session->revisions->pdata[0]);
  session->revisions->pdata[0] = (gpointer) ups_model_freeze (first);
  /* A replay ends with the last event, and the end of the run may lie beyond that. */
  if (recompile (session, NULL) && had_ended)
    ups_session_run (session, &(UpsGoal){ 1, INFINITY });
  session->halt = halt;
  ups_take_text (&session->news, news);
}

/* The intervention's expression or revision is the last of LIST. */
static gboolean
add_intervention (UpsSession *session, UpsIntervention intervention, GPtrArray *list,
                  const char *note, GError **error)
{
  g_autoptr (GArray) before = NULL;
  gboolean done = recompile (session, error);

  if (done && (session->step == 0 || ups_probe_stop (session->run)))
    done = ups_failure (error, _ ("The run has ended here. Step back first."));
  if (!done) {
    g_ptr_array_set_size (list, (int) list->len - 1);
    return FALSE;
  }
  assert (session->interventions_done <= session->interventions->len);
  intervention.step = session->step;
  intervention.index = list->len - 1;
  before = session->interventions;
  session->interventions = g_array_copy (before);
  g_array_set_size (session->interventions, session->interventions_done);
  g_array_append_val (session->interventions, intervention);
  g_clear_pointer (&session->before, ups_state_free);
  session->before = ups_probe_state (session->run);
  session->step_before = session->step - 1;
  if (ups_session_intervene (session, error)) {
    ups_session_forget_answers (session);
    ups_history_branch (session->history, session->step, note,
                        intervention.kind == UPS_BY_HAND_REVISE ? list->pdata[intervention.index]
                                                                : NULL);
    return TRUE;
  }
  g_array_unref (session->interventions);
  session->interventions = g_steal_pointer (&before);
  g_ptr_array_set_size (list, (int) list->len - 1);

  ups_session_replay (session, session->step);
  return FALSE;
}

/* NULL, with an error, for an item that was added after the run began. */
static const char *
name_of (const UpsSession *session, UpsId id, GError **error)
{
  const UpsItem *item = ups_model_lookup (session->revisions->pdata[0], id);

  if (!item)
    ups_failure (error, _ ("That was added after this run began. Start again to use it."));
  return item ? ups_item_get_name (item) : NULL;
}

gboolean
ups_session_assign (UpsSession *session, UpsId global, const char *expression, GError **error)
{
  const char *name = name_of (session, global, error);
  g_autofree char *note = name ? g_strdup_printf (_ ("Set %s = %s"), name, expression) : NULL;

  if (!name)
    return FALSE;
  if (ups_text_is_blank (expression))
    return ups_failure (error, _ ("Type the new value."));
  g_ptr_array_add (session->expressions, g_strdup (expression));
  return add_intervention (session, (UpsIntervention){ UPS_BY_HAND_ASSIGN, .item = global },
                           session->expressions, note, error);
}

gboolean
ups_session_fire (UpsSession *session, UpsId event, const char *arguments, GError **error)
{
  const char *name = name_of (session, event, error);
  g_autofree char *note = name ? g_strdup_printf (_ ("Fired %s(%s)"), name, arguments) : NULL;

  if (!name)
    return FALSE;
  g_ptr_array_add (session->expressions, g_strdup_printf ("[%s\n]", arguments));
  return add_intervention (session, (UpsIntervention){ UPS_BY_HAND_FIRE, .item = event },
                           session->expressions, note, error);
}

static const UpsModel *
latest_revision (const UpsSession *session)
{
  for (guint i = session->interventions->len; i-- > 0;) {
    const UpsIntervention *done = &g_array_index (session->interventions, UpsIntervention, i);

    if (done->kind == UPS_BY_HAND_REVISE)
      return session->revisions->pdata[done->index];
  }
  return session->revisions->pdata[0];
}

gboolean
ups_session_revise (UpsSession *session, const UpsModel *model, GError **error)
{
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  g_autoptr (UpsProgram) checked = NULL;
  g_autofree char *fault = NULL;

  ups_session_set_view (session, model);
  if (ups_model_runs_like (latest_revision (session), model))
    return TRUE;
  if (!ups_model_can_follow (session->revisions->pdata[0], model))
    return ups_failure (error,
                        _ ("Only events’ code and edges can change during a run. Start again to "
                           "use the other changes, or undo them."));
  checked = ups_program_compile (model, problems);
  if (!checked) {
    fault = ups_problem_format (ups_problems_first_error (problems));
    return ups_failure (error, "%s", fault);
  }
  /* The edit is presumably the cure, so the step that failed is tried again. */
  if (ups_probe_stop (session->run) == UPS_STOP_FAILED && session->step > 1)
    ups_session_replay (session, session->step - 1);
  g_ptr_array_add (session->revisions,
                   (gpointer) ups_model_snapshot (ups_program_get_model (checked)));
  return add_intervention (session, (UpsIntervention){ UPS_BY_HAND_REVISE }, session->revisions,
                           _ ("Edited the model"), error);
}
