#include <math.h>

#include "sim/program/question-plan.h"
#include "study/batch/batch-private.h"

/* More would only take memory. */
#define MOST_WORKERS 1024

static void
warning_free (gpointer warning)
{
  ups_problem_free (((UpsWarning *) warning)->problem);
  g_free (warning);
}

/* Of this batch's shard, among so many replications. */
static guint
count_planned (const UpsBatch *batch, guint replications)
{
  guint shards = MAX (batch->options.shards, 1), all = replications * batch->design->scenarios;

  return all / shards + (batch->options.shard < all % shards);
}

static guint
count_jobs (const UpsDesign *design, const UpsBatchOptions *options)
{
  /* A person plays the contexts in turn, and in real time they keep pace side by side. */
  if (options->attended && ups_model_asks (design->model))
    return 1;
  if (options->jobs)
    return options->jobs;
  return MAX (g_get_num_processors (), options->real_time > 0 ? design->scenarios : 0);
}

static void
open_inputs (UpsBatch *batch)
{
  UpsBatchOptions *options = &batch->options;

  if (options->hosts)
    ups_hosts_ref (options->hosts);
  if (!options->answers)
    options->answers = batch->answers = ups_answers_load_for (batch->design, batch->folder);
  batch->journals = g_ptr_array_new_with_free_func ((GDestroyNotify) ups_journal_unref);
  for (guint i = 0; options->attended && i < batch->design->scenarios; i++)
    g_ptr_array_add (batch->journals, ups_journal_new ());
}

UpsBatch *
ups_batch_start (UpsProgram *program, const UpsBatchOptions *options)
{
  const UpsDesign *design = ups_program_get_design (program);
  UpsBatch *batch = g_new (UpsBatch, 1);
  guint jobs = MIN (count_jobs (design, options), MOST_WORKERS);

  *batch =
      (UpsBatch){ ups_program_ref (program),
                  design,
                  *options,
                  g_strdup (options->folder),
                  g_get_monotonic_time (),
                  .next = options->shard,
                  .replications = design->replications,
                  .precision = design->most_replications > design->replications
                                   ? ups_precision_new (design)
                                   : NULL,
                  .finished = { .clock = NAN },
                  .firsts = g_new0 (UpsFirstRun, design->scenarios),
                  .outcomes = ups_outcomes_new (program),
                  .warnings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, warning_free),
                  .console = g_string_new (NULL) };
  g_mutex_init (&batch->mutex);
  g_cond_init (&batch->changed);
  open_inputs (batch);
  for (guint i = 0; i < design->scenarios; i++)
    batch->firsts[i].series = g_ptr_array_new ();
  batch->worker_count = batch->alive =
      CLAMP (count_planned (batch, design->most_replications), 1, jobs);
  batch->workers = g_new (UpsWorker, batch->worker_count);
  for (guint i = 0; i < batch->worker_count; i++)
    batch->workers[i] =
        (UpsWorker){ batch, .trace = options->record_trace ? ups_trace_new (program) : NULL,
                     .stretch = 1 };
  for (guint i = 0; i < batch->worker_count; i++)
    batch->workers[i].thread = g_thread_new ("run", ups_worker_work, &batch->workers[i]);
  return batch;
}

void
ups_batch_free (UpsBatch *batch)
{
  if (!batch)
    return;
  ups_batch_stop (batch);
  for (guint i = 0; i < batch->worker_count; i++) {
    g_thread_join (batch->workers[i].thread);
    g_clear_pointer (&batch->workers[i].trace, ups_trace_free);
  }
  for (guint i = 0; i < batch->design->scenarios; i++) {
    g_ptr_array_unref (batch->firsts[i].series);
    ups_result_free (batch->firsts[i].result);
  }
  g_mutex_clear (&batch->mutex);
  g_cond_clear (&batch->changed);
  g_clear_pointer (&batch->precision, ups_precision_free);
  g_clear_pointer (&batch->options.hosts, ups_hosts_unref);
  ups_answers_free (batch->answers);
  g_ptr_array_unref (batch->journals);
  g_string_free (batch->console, TRUE);
  g_hash_table_unref (batch->warnings);
  ups_outcomes_unref (batch->outcomes);
  ups_program_unref (batch->program);
  g_free (batch->firsts);
  g_free (batch->workers);
  g_free (batch->folder);
  g_free (batch);
}

void
ups_batch_stop (UpsBatch *batch)
{
  UPS_LOCK (batch);

  g_atomic_int_set (&batch->stop, TRUE);
  g_cond_broadcast (&batch->changed);
}

gboolean
ups_batch_wait (UpsBatch *batch, gint64 microseconds)
{
  gint64 deadline = g_get_monotonic_time () + microseconds;
  UPS_LOCK (batch);

  while (!batch->done && microseconds > 0
         && g_cond_wait_until (&batch->changed, &batch->mutex, deadline)) {
  }
  return batch->done;
}

gboolean
ups_batch_is_done (UpsBatch *batch)
{
  return ups_batch_wait (batch, 0);
}

UpsProgress
ups_batch_get_progress (UpsBatch *batch)
{
  const UpsRunSettings *settings = ups_model_run_settings (batch->design->model);
  gboolean known =
      !isnan (settings->until) || !isnan (settings->max_events) || batch->design->experiment;
  double elapsed = (double) (g_get_monotonic_time () - batch->began) / G_USEC_PER_SEC, work = 0,
         clock = NAN;
  UpsProgress total;
  UPS_LOCK (batch);

  total = batch->finished;
  total.planned =
      count_planned (batch, MAX (batch->replications,
                                 batch->precision ? ups_precision_guess (batch->precision) : 0));
  for (const UpsWorker *worker = batch->workers; worker < batch->workers + batch->worker_count;
       worker++) {
    work += MAX (worker->progress.fraction, 0);
    known |= worker->progress.fraction > 0;
    total.events += worker->progress.events;
    clock = worker->progress.events > 0 ? fmin (clock, worker->progress.clock) : clock;
  }
  total.fraction = batch->done ? 1
                   : known     ? MIN ((total.done + work) / MAX (total.planned, 1), 1)
                               : -1;
  total.clock = !isnan (clock) ? clock : !isnan (total.clock) ? total.clock : 0;
  total.seconds_left = total.fraction > 0 ? elapsed * (1 / total.fraction - 1) : NAN;
  return total;
}

UpsProblem *
ups_batch_get_stall (UpsBatch *batch)
{
  UPS_LOCK (batch);

  for (UpsWorker *worker = batch->workers; worker < batch->workers + batch->worker_count; worker++)
    if (worker->stall && worker->answer == UPS_STALL_UNANSWERED) {
      batch->asking = worker;
      return ups_problem_copy (worker->stall);
    }
  return NULL;
}

void
ups_batch_answer_stall (UpsBatch *batch, gboolean carry_on)
{
  UPS_LOCK (batch);

  if (batch->asking)
    batch->asking->answer = carry_on ? UPS_STALL_CARRY_ON : UPS_STALL_GIVE_UP;
  batch->asking = NULL;
  g_cond_broadcast (&batch->changed);
}

UpsPrompt *
ups_batch_ref_prompt (UpsBatch *batch)
{
  UPS_LOCK (batch);

  for (UpsWorker *worker = batch->workers; worker < batch->workers + batch->worker_count;
       worker++) {
    /* Another run, or a session, may have asked about the same host. */
    if (worker->prompt && worker->prompt->address
        && ups_hosts_judge (batch->options.hosts, worker->prompt->address) != UPS_HOST_UNDECIDED) {
      worker->prompt = NULL;
      g_cond_broadcast (&batch->changed);
    }
    if (worker->prompt && !g_atomic_int_get (&batch->stop))
      return ups_prompt_ref (worker->prompt);
  }
  return NULL;
}

void
ups_batch_answer_prompt (UpsBatch *batch, const UpsPrompt *prompt)
{
  UPS_LOCK (batch);

  for (UpsWorker *worker = batch->workers; worker < batch->workers + batch->worker_count; worker++)
    if (worker->prompt == prompt)
      worker->prompt = NULL;
  g_cond_broadcast (&batch->changed);
}

GPtrArray *
ups_batch_get_journals (UpsBatch *batch)
{
  return batch->journals;
}

const UpsProgram *
ups_batch_get_program (const UpsBatch *batch)
{
  return batch->program;
}

guint
ups_batch_count_runs (const UpsBatch *batch)
{
  return batch->design->scenarios;
}

const UpsResult *
ups_batch_get_result (UpsBatch *batch, guint run)
{
  UPS_LOCK (batch);

  return batch->firsts[run].result;
}

GPtrArray *
ups_batch_get_series (UpsBatch *batch, guint run)
{
  UPS_LOCK (batch);

  return g_ptr_array_ref (batch->firsts[run].series);
}

char *
ups_batch_take_console (UpsBatch *batch)
{
  char *text;
  UPS_LOCK (batch);

  text = batch->console->len > 0 ? g_strdup (batch->console->str) : NULL;
  g_string_truncate (batch->console, 0);
  g_cond_broadcast (&batch->changed);
  return text;
}

UpsOutcomes *
ups_batch_get_outcomes (UpsBatch *batch)
{
  return batch->outcomes;
}

static int
compare_warnings (gconstpointer a, gconstpointer b)
{
  const UpsWarning *first = a, *second = b;

  return first->run != second->run ? (int) first->run - (int) second->run
                                   : strcmp (first->problem->place, second->problem->place);
}

GPtrArray *
ups_batch_list_warnings (UpsBatch *batch)
{
  g_autoptr (GList) warnings =
      g_list_sort (g_hash_table_get_values (batch->warnings), compare_warnings);
  GPtrArray *problems = ups_problems_new ();

  for (const GList *link = warnings; link; link = link->next)
    g_ptr_array_add (problems, ups_problem_copy (((UpsWarning *) link->data)->problem));
  return problems;
}

gboolean
ups_batch_write_trace (UpsBatch *batch, int output, GError **error)
{
  g_autoptr (GPtrArray) traces = g_ptr_array_new ();

  for (guint i = 0; i < batch->worker_count; i++)
    g_ptr_array_add (traces, batch->workers[i].trace);
  return ups_trace_write_all (traces, batch->replications, output, error);
}
