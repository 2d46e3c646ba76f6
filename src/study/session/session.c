/* Stepping, recording and replaying.
 *
 * A run cannot be copied or undone, but it can be repeated. So to go back, the session frees its
 * run, starts a new one, and takes steps until it is at the wanted step. Three things make the new
 * run the same as the old. The seed is the same. Each intervention, which is something that the
 * user did by hand, is done again just after the same step. Answers and replies come from the
 * journal, so nobody is asked and nothing is sent twice.
 *
 * The history outlasts the runs. A step that it holds already adds nothing to it, and prints
 * nothing. Only an intervention or a new answer makes it forget the steps after the present one.
 *
 * Replaying is also how the session recovers. Stop, a question that has no answer yet, or a fault
 * in the user's expression can leave a run half changed. The session then replays up to the last
 * whole step. A replay heeds no pause. Stop only makes it start over, unless the session has been
 * closed. */
#include <assert.h>
#include <math.h>

#include "sim/compile/compile.h"
#include "study/figures.h"
#include "study/job.h"
#include "study/session/session-private.h"

#define STEPS_BETWEEN_LOOKS 16
#define DIGITS 6

static gboolean
is_new (const UpsSession *session)
{
  return session->step >= ups_history_count_steps (session->history);
}

static void
on_print (const char *line, gpointer data)
{
  const UpsSession *session = data;

  if (is_new (session) && session->printed->len < UPS_CONSOLE_BACKLOG)
    g_string_append_printf (session->printed, "%s\n", line);
}

static void
on_trace (const UpsTraceRow *row, gpointer data)
{
  g_string_assign (((UpsSession *) data)->arguments, row->arguments);
}

static void
on_follow (gconstpointer instance, const UpsEdge *edge, gboolean is_release, gpointer data)
{
  const UpsSession *session = data;
  UpsCause *cause = g_hash_table_lookup (session->causes, instance);
  guint step = (guint) ups_run_get_events (session->run);

  if (!cause) {
    cause = g_new0 (UpsCause, 1);
    g_hash_table_insert (session->causes, (gpointer) instance, cause);
  }
  if (is_release)
    cause->released = step;
  else
    *cause =
        (UpsCause){ step, edge ? edge->item.id : UPS_NO_ID, .by_code = !edge && session->stepping };
  if (edge)
    g_array_append_val (session->edges, edge->item.id);
}

UpsSession *
ups_session_new (const UpsModel *model, UpsTrial trial, const char *folder, gsize memory_limit)
{
  UpsSession *session = g_atomic_rc_box_new0 (UpsSession);
  g_autoptr (GPtrArray) problems = ups_problems_new ();

  session->revisions = g_ptr_array_new_with_free_func ((GDestroyNotify) ups_snapshot_unref);
  session->expressions = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (session->revisions, (gpointer) ups_model_snapshot (model));
  g_ptr_array_add (session->expressions, g_strdup (""));
  session->interventions = g_array_new (FALSE, FALSE, sizeof (UpsIntervention));
  session->history = ups_history_new (session->revisions->pdata[0]);
  session->experiment = trial.experiment;
  session->program = ups_program_compile_live (session->revisions, trial.experiment,
                                               session->expressions, problems);
  session->folder = g_strdup (folder);
  session->options = (UpsRunOptions){ trial.context,       MAX (trial.replication, 1),
                                      session->folder,     memory_limit,
                                      &session->stop,      trial.combination,
                                      .print = on_print,   .trace = on_trace,
                                      .follow = on_follow, .data = session };
  session->causes = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  session->edges = g_array_new (FALSE, FALSE, sizeof (UpsId));
  session->arguments = g_string_new (NULL);
  session->changes = g_string_new (NULL);
  session->printed = g_string_new (NULL);
  session->values = g_new (double, ups_program_count_sampled (session->program));
  session->changed = g_new0 (gboolean, ups_program_count_sampled (session->program));
  ups_session_open_inputs (session);
  ups_session_replay (session, 0);
  return session;
}

static void
session_clear (gpointer data)
{
  UpsSession *session = data;

  ups_run_free (session->run);
  ups_session_close_inputs (session);
  ups_program_unref (session->program);
  g_ptr_array_unref (session->revisions);
  g_ptr_array_unref (session->expressions);
  g_array_unref (session->interventions);
  ups_history_free (session->history);
  g_hash_table_unref (session->causes);
  g_array_unref (session->edges);
  g_string_free (session->arguments, TRUE);
  g_string_free (session->changes, TRUE);
  g_string_free (session->printed, TRUE);
  g_clear_pointer (&session->before, ups_state_free);
  g_free (session->values);
  g_free (session->changed);
  g_free (session->folder);
  g_free (session->news);
}

UPS_DEFINE_COUNTED (UpsSession, ups_session, session_clear)

UpsHistory *
ups_session_get_history (const UpsSession *session)
{
  return session->history;
}

guint
ups_session_get_step (const UpsSession *session)
{
  return session->step;
}

void
ups_session_pause (UpsSession *session, gboolean at_once)
{
  g_atomic_int_set (&session->pausing, TRUE);
  if (at_once)
    g_atomic_int_set (&session->stop, TRUE);
}

void
ups_session_resume (UpsSession *session)
{
  g_atomic_int_set (&session->pausing, FALSE);
  g_atomic_int_set (&session->stop, FALSE);
}

void
ups_session_close (UpsSession *session)
{
  g_atomic_int_set (&session->closed, TRUE);
  ups_session_pause (session, TRUE);
}

/* Takes NEWS. Always FALSE. */
static gboolean
halt (UpsSession *session, UpsHalt why, char *news)
{
  g_free (session->news);
  session->halt = why;
  session->news = news;
  return FALSE;
}

static void
note_changes (const UpsSession *session, gboolean in_words)
{
  g_string_truncate (session->changes, 0);
  for (guint i = 0; i < ups_program_count_sampled (session->program); i++) {
    double value = ups_probe_sampled (session->run, i);
    g_autofree char *text = NULL;

    session->changed[i] = !isnan (value) && value != session->values[i];
    session->values[i] = value;
    if (!session->changed[i] || !in_words)
      continue;
    text = ups_figure_round (value, DIGITS);
    g_string_append_printf (session->changes, "%s%s = %s", session->changes->len ? ", " : "",
                            ups_program_sampled_name (session->program, i), text);
  }
}

static void
record (UpsSession *session, UpsStep step)
{
  const UpsEvent *event = ups_model_lookup_event (session->revisions->pdata[0], step.event);

  note_changes (session, is_new (session));
  step.arguments = session->arguments->str;
  step.changes = session->changes->str;
  if (is_new (session))
    ups_history_add_step (session->history, step, event->trace);
  session->step++;
  assert (ups_run_get_events (session->run) == session->step);
  assert (session->step <= ups_history_count_steps (session->history));
  /* They have all succeeded before. */
  ups_session_intervene (session, NULL);
}

static UpsStep
foresee (const UpsSession *session)
{
  UpsAwaited next = ups_probe_peek (session->run);
  const UpsCause *cause = g_hash_table_lookup (session->causes, next.instance);

  if (session->step == 0)
    return (UpsStep){ 0, ups_model_start_event (session->revisions->pdata[0])->item.id };
  return (UpsStep){ next.time, next.event, cause ? *cause : (UpsCause){ 0 } };
}

/* Runs one event, and whatever comes before it. FALSE if it halted instead. */
static gboolean
take_step (UpsSession *session, double until)
{
  g_autoptr (GArray) edges_before = g_array_copy (session->edges);

  g_array_set_size (session->edges, 0);
  g_string_truncate (session->arguments, 0);
  ups_probe_take_pause (session->run);
  while (!ups_probe_stop (session->run)
         && (session->replaying || !g_atomic_int_get (&session->pausing))) {
    UpsStep step = foresee (session);
    gsize printed = session->printed->len;

    if ((isfinite (step.time) ? step.time : ups_run_get_clock (session->run)) > until)
      break;
    session->stepping = TRUE;
    ups_run_advance (session->run, 1);
    session->stepping = FALSE;
    if (ups_probe_stop (session->run) == UPS_STOP_INTERRUPTED) {
      /* It will be printed when the step is tried again. */
      if (session->prompt)
        g_string_truncate (session->printed, printed);
      break;
    }
    if (ups_run_get_events (session->run) > session->step) {
      record (session, step);
      return TRUE;
    }
    if (ups_run_get_stall (session->run) && is_new (session))
      return halt (session, UPS_HALT_STALLED,
                   ups_problem_format (ups_run_get_stall (session->run)));
  }
  g_array_prepend_vals (session->edges, edges_before->data, edges_before->len);
  return halt (session, UPS_HALT_PAUSED, NULL);
}

/* What changes in the last step can be shown only if the state before it is known. */
static gboolean
take_last_step (UpsSession *session, double until)
{
  g_clear_pointer (&session->before, ups_state_free);
  session->before = session->step > 0 ? ups_probe_state (session->run) : NULL;
  session->step_before = session->step;
  return take_step (session, until);
}

static void
run_to (UpsSession *session, guint step)
{
  halt (session, UPS_HALT_NONE, NULL);
  while (session->step < step
         && (session->step + 1 < step ? take_step : take_last_step) (session, INFINITY))
    ;
}

static void
start_again (UpsSession *session)
{
  ups_run_free (session->run);
  ups_program_use_revision (session->program, 0);
  session->run = ups_run_new (session->program, &session->options);
  session->step = session->interventions_done = 0;
  g_hash_table_remove_all (session->causes);
  g_array_set_size (session->edges, 0);
  for (guint i = 0; i < ups_program_count_sampled (session->program); i++)
    session->values[i] = NAN;
}

void
ups_session_replay (UpsSession *session, guint step)
{
  assert (!session->replaying);
  session->replaying = TRUE;
  do {
    g_atomic_int_set (&session->stop, FALSE);
    start_again (session);
    if (g_atomic_int_get (&session->closed))
      break;
    run_to (session, step);
  } while (g_atomic_int_get (&session->stop));
  session->replaying = FALSE;
}

/* An abandoned step has left the run half changed. */
static void
recover (UpsSession *session)
{
  if (ups_probe_stop (session->run) != UPS_STOP_INTERRUPTED)
    return;
  ups_session_replay (session, session->step);
  if (session->prompt)
    halt (session, UPS_HALT_ASKING, g_strdup (_ ("The next event waits for your answer.")));
  else
    halt (session, UPS_HALT_PAUSED,
          g_strdup (_ ("Paused in the middle of the next event, which has been taken back.")));
}

void
ups_session_go_to (UpsSession *session, guint step)
{
  if (step <= session->step && session->step > 0)
    ups_session_replay (session, MAX (step, 1));
  else
    run_to (session, step);
  recover (session);
}

/* MET tells whether it has just become true. */
static gboolean
test_condition (UpsSession *session, gboolean *met, GError **error)
{
  gboolean held = session->condition_held;

  session->condition_held = FALSE;
  if (session->step > 0 && !ups_probe_stop (session->run)
      && !ups_text_is_blank (session->expressions->pdata[0])
      && !ups_probe_test (session->run, 0, &session->condition_held, error))
    return FALSE;
  *met = session->condition_held && !held;
  return TRUE;
}

static gboolean
passes_condition (UpsSession *session, gboolean may_halt)
{
  g_autoptr (GError) error = NULL;
  gboolean met;

  if (!test_condition (session, &met, &error)) {
    ups_session_replay (session, session->step);
    return halt (session, UPS_HALT_FAULTY_CONDITION,
                 g_strdup_printf (_ ("The condition to pause at has a fault. %s"), error->message));
  }
  return !(met && may_halt)
         || halt (session, UPS_HALT_BREAKPOINT, g_strdup (_ ("The condition has become true.")));
}

static gboolean
passes_breakpoints (UpsSession *session, const GArray *breakpoints)
{
  UpsStep step = { 0 };

  ups_history_get_step (session->history, session->step, &step);
  for (guint i = 0; i < breakpoints->len; i++)
    if (g_array_index (breakpoints, UpsId, i) == step.event)
      return halt (session, UPS_HALT_BREAKPOINT, g_strdup (_ ("Paused at a breakpoint.")));
  if (ups_probe_take_pause (session->run))
    return halt (session, UPS_HALT_BREAKPOINT, g_strdup (_ ("The model has asked for a pause.")));
  return passes_condition (session, TRUE);
}

void
ups_session_run (UpsSession *session, const UpsGoal *goal)
{
  gboolean going = !goal->breakpoints || passes_condition (session, FALSE);

  if (going)
    halt (session, UPS_HALT_NONE, NULL);
  for (guint taken = 1; going && taken <= goal->steps; taken++) {
    if (session->step >= UPS_MOST_STEPS) {
      halt (session, UPS_HALT_ENDED,
            g_strdup_printf (_ ("Stepping keeps at most %u events. Use Run to go further."),
                             UPS_MOST_STEPS));
      break;
    }
    going = (taken < goal->steps ? take_step : take_last_step) (session, goal->time)
            && (!goal->breakpoints || passes_breakpoints (session, goal->breakpoints))
            && (!goal->deadline || taken % STEPS_BETWEEN_LOOKS != 0
                || g_get_monotonic_time () < goal->deadline);
  }
  recover (session);
}
