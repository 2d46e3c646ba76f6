/* One worker of a batch, which makes run after run. */
#include <math.h>

#include "sim/run/run.h"
#include "study/batch/batch-private.h"

/* A run is advanced in stretches that take about this long, and reports after each. */
#define STRETCH_TIME (10 * G_TIME_SPAN_MILLISECOND)
/* A stretch that ends early, to wait for the wall clock or a reply, also seems too short. */
#define LONGEST_STRETCH (1 << 20)
#define SERIES_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)
#define MOST_WARNINGS 100

static void
print_line (const char *line, gpointer data)
{
  const UpsWorker *worker = data;
  const UpsDesign *design = worker->batch->design;
  g_autofree char *scenario = ups_design_describe (design, worker->scenario),
                  *numbered = design->most_replications > 1
                                  ? g_strdup_printf ("%s #%u", scenario, worker->replication)
                                  : NULL;

  ups_job_print (&worker->batch->job,
                 numbered                ? numbered
                 : design->scenarios > 1 ? scenario
                                         : NULL,
                 line);
}

static void
trace_row (const UpsTraceRow *row, gpointer worker)
{
  ups_trace_add (((UpsWorker *) worker)->trace, row);
}

static guint
position_of (const UpsWorker *worker)
{
  return (guint) (worker - worker->batch->workers);
}

static void
note_observation (const char *name, double time, double value, gpointer data)
{
  const UpsWorker *worker = data;

  ups_observations_add (worker->batch->observations, position_of (worker), name, time, value);
}

static gboolean
records_series (const UpsWorker *worker)
{
  return worker->batch->options.record_series && worker->replication == 1;
}

static void
publish (UpsWorker *worker, const UpsRun *run, gboolean with_series)
{
  g_autoptr (GPtrArray) series =
      with_series && records_series (worker) ? ups_run_copy_series (run) : NULL;
  UpsFirstRun *first = &worker->batch->firsts[worker->scenario];
  UPS_LOCK (&worker->batch->job);

  worker->progress = (UpsProgress){ ups_run_get_fraction (run), ups_run_get_clock (run),
                                    ups_run_get_events (run) };
  if (series) {
    g_ptr_array_unref (first->series);
    first->series = g_steal_pointer (&series);
  }
}

static gboolean
may_carry_on (UpsWorker *worker, const UpsProblem *stall)
{
  UpsBatch *batch = worker->batch;
  UPS_LOCK (&batch->job);

  worker->stall = stall;
  worker->answer = batch->options.ask_on_stall ? UPS_STALL_UNANSWERED : UPS_STALL_GIVE_UP;
  while (worker->answer == UPS_STALL_UNANSWERED && !ups_job_is_stopping (&batch->job))
    g_cond_wait (&batch->job.changed, &batch->job.mutex);
  worker->stall = NULL;
  return worker->answer == UPS_STALL_CARRY_ON;
}

static gboolean
ask_person (UpsPrompt *prompt, gpointer data)
{
  UpsWorker *worker = data;
  UpsBatch *batch = worker->batch;
  gboolean answered;

  /* The person may want to see the plots first. */
  publish (worker, worker->run, TRUE);
  if (batch->job.options.sliced) {
    batch->unanswered = ups_prompt_ref (prompt);
    batch->unanswered_in = batch->journals->pdata[worker->scenario];
    ups_job_stop (&batch->job);
    return FALSE;
  }
  g_mutex_lock (&batch->job.mutex);
  worker->prompt = prompt;
  while (worker->prompt && !ups_job_is_stopping (&batch->job))
    g_cond_wait (&batch->job.changed, &batch->job.mutex);
  answered = g_steal_pointer (&worker->prompt) == NULL;
  g_mutex_unlock (&batch->job.mutex);
  return answered;
}

/* FALSE at the DEADLINE. The stretch carries over from run to run, so that a short run is made in
 * one go. */
static gboolean
drive (UpsWorker *worker, UpsRun *run, gint64 deadline)
{
  gint64 began = g_get_monotonic_time ();

  while (!ups_job_is_stopping (&worker->batch->job) && ups_run_advance (run, worker->stretch)) {
    const UpsProblem *stall = ups_run_get_stall (run);
    gint64 now = g_get_monotonic_time ();

    worker->stretch = now - began < STRETCH_TIME && !stall
                          ? MIN (worker->stretch * 2, LONGEST_STRETCH)
                          : MAX (worker->stretch / 2, 1);
    began = now;
    publish (worker, run, now >= worker->series_due || stall);
    if (now >= worker->series_due)
      worker->series_due = now + SERIES_INTERVAL;
    if (stall && !may_carry_on (worker, stall))
      break;
    if (now >= deadline)
      return FALSE;
  }
  if (records_series (worker))
    publish (worker, run, TRUE);
  return TRUE;
}

static gboolean
fits_measure_list (const UpsMeasureList *measure_list, const GArray *rows)
{
  gboolean fits = measure_list && measure_list->measures->len == rows->len;

  for (guint i = 0; fits && i < rows->len; i++)
    fits = g_str_equal (g_array_index (measure_list->measures, UpsMeasure, i).name,
                        g_array_index (rows, UpsFigures, i).name);
  return fits;
}

static void
find_measure_list (UpsWorker *worker, const GArray *rows)
{
  g_autoptr (GArray) measures = g_array_new (FALSE, FALSE, sizeof (UpsMeasure));
  UPS_LOCK (&worker->batch->job);

  for (guint i = 0; i < rows->len; i++) {
    const UpsFigures *row = &g_array_index (rows, UpsFigures, i);

    g_array_append_vals (measures,
                         &(UpsMeasure){ (char *) row->name, (char *) row->unit, row->observed }, 1);
  }
  worker->measure_list = ups_outcomes_intern (worker->batch->outcomes, measures);
}

/* A run that has failed has no figures. */
static UpsOutcome *
outcome_of (UpsWorker *worker, const UpsResult *result)
{
  const UpsProblem *failure = ups_problems_first_error (result->problems);
  g_autoptr (GArray) rows = ups_figures_of_run (result);
  UpsOutcome *outcome;

  if (failure)
    g_array_set_size (rows, 0);
  if (!fits_measure_list (worker->measure_list, rows))
    find_measure_list (worker, rows);
  outcome = ups_outcome_new (worker->scenario, worker->replication, worker->measure_list);
  outcome->stopped = result->stopped;
  outcome->clock = result->clock;
  outcome->events = result->events;
  outcome->watches = result->watches;
  outcome->globals = result->globals->len > 0 ? g_ptr_array_ref (result->globals) : NULL;
  outcome->failure = failure ? ups_problem_format (failure) : NULL;
  for (guint i = 0; i < rows->len; i++)
    for (UpsFigure figure = 0; figure < worker->measure_list->figure_count; figure++)
      UPS_OUTCOME_FIGURE (outcome, i, figure) =
          ups_figures_get (&g_array_index (rows, UpsFigures, i), figure);
  return outcome;
}

static void
note_warnings (const UpsWorker *worker, const GPtrArray *problems)
{
  GHashTable *warnings = worker->batch->warnings;
  guint run = (worker->replication - 1) * worker->batch->design->scenarios + worker->scenario;

  for (guint i = 0; i < problems->len; i++) {
    const UpsProblem *problem = problems->pdata[i];
    g_autoptr (GString) key = g_string_new (problem->place);
    const UpsWarning *known;

    /* One call may warn twice in a run, as of two data files. */
    for (guint j = 0; j < MIN (i, MOST_WARNINGS); j++)
      if (g_str_equal (((const UpsProblem *) problems->pdata[j])->place, problem->place))
        g_string_append_c (key, '\n');
    known = g_hash_table_lookup (warnings, key->str);
    if (problem->severity == UPS_SEVERITY_WARNING
        && (known ? run < known->run : g_hash_table_size (warnings) < MOST_WARNINGS))
      g_hash_table_insert (
          warnings, g_strdup (key->str),
          g_memdup2 (&(UpsWarning){ run, ups_problem_copy (problem) }, sizeof (UpsWarning)));
  }
}

/* Takes RESULT and OUTCOME. */
static void
hand_in (UpsWorker *worker, UpsResult *result, UpsOutcome *outcome)
{
  UpsBatch *batch = worker->batch;
  UPS_LOCK (&batch->job);

  note_warnings (worker, result->problems);
  batch->finished.done++;
  batch->finished.events += result->events;
  batch->finished.clock = fmin (batch->finished.clock, result->clock);
  worker->progress = (UpsProgress){ 0 };
  if (batch->precision)
    ups_precision_add (batch->precision, outcome);
  if (result->stopped == UPS_STOP_INTERRUPTED && batch->design->experiment) {
    batch->outcomes->cut_short = TRUE;
    ups_outcome_free (outcome);
  } else {
    g_ptr_array_add (batch->outcomes->runs, outcome);
  }
  if (worker->replication == 1)
    batch->firsts[worker->scenario].result = result;
  else
    ups_result_free (result);
}

static UpsOutside
outside_of (const UpsWorker *worker)
{
  const UpsBatchOptions *options = &worker->batch->options;

  return (UpsOutside){
    options->hosts,     options->answers,
    options->real_time, options->attended ? worker->batch->journals->pdata[worker->scenario] : NULL,
    options->attended,  options->attended ? ask_person : NULL
  };
}

/* Runs are numbered by replication and then by scenario. */
static void
start_run (UpsWorker *worker, guint number)
{
  const UpsBatch *batch = worker->batch;
  UpsRunOptions options;

  ups_run_free (worker->run);
  worker->scenario = number % batch->design->scenarios;
  worker->replication = number / batch->design->scenarios + 1;
  options = ups_job_run_options (&batch->job, ups_design_context (batch->design, worker->scenario),
                                 print_line, worker);
  options.combination = worker->scenario % batch->design->combinations;
  options.replication = worker->replication;
  options.record_series = records_series (worker);
  options.record_globals = batch->options.record_globals;
  options.trace = worker->trace ? trace_row : NULL;
  options.observe = batch->observations ? note_observation : NULL;
  options.outside = outside_of (worker);
  if (worker->trace)
    ups_trace_begin (worker->trace, worker->scenario, worker->replication);
  if (batch->observations)
    ups_observations_begin (batch->observations, position_of (worker), worker->scenario,
                            worker->replication);
  if (options.record_series)
    worker->stretch = 1;
  worker->series_due = 0;
  worker->run = ups_run_new (batch->job.program, &options);
}

gboolean
ups_batch_work (UpsJob *job, guint position, guint task, gint64 deadline)
{
  UpsBatch *batch = (UpsBatch *) job;
  UpsWorker *worker = &batch->workers[position];
  UpsResult *result;

  if (!worker->running)
    start_run (worker, batch->options.shard
                           + (batch->earlier_runs + task) * MAX (batch->options.shards, 1));
  worker->running = !drive (worker, worker->run, deadline);
  if (worker->running)
    return FALSE;
  result = ups_run_finish (worker->run);
  hand_in (worker, result, outcome_of (worker, result));
  return TRUE;
}
