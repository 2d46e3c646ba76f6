#include <assert.h>
#include <math.h>

#include "sim/program/question-plan.h"
#include "study/batch/batch-private.h"

static void
warning_free (gpointer warning)
{
  ups_problem_free (((UpsWarning *) warning)->problem);
  g_free (warning);
}

/* Of the shard, among so many replications. */
static guint
count_planned (const UpsDesign *design, const UpsBatchOptions *options, guint replications)
{
  guint shards = MAX (options->shards, 1), all = replications * design->scenarios;

  return all / shards + (options->shard < all % shards);
}

static guint
count_threads (const UpsDesign *design, const UpsBatchOptions *options)
{
  /* A person plays the contexts in turn, and in real time they keep pace side by side. */
  if (options->attended && ups_model_asks (design->model))
    return 1;
  if (options->job.threads)
    return options->job.threads;
  return MAX (g_get_num_processors (), options->real_time > 0 ? design->scenarios : 0);
}

static void
open_inputs (UpsBatch *batch)
{
  UpsBatchOptions *options = &batch->options;

  if (options->hosts)
    ups_hosts_ref (options->hosts);
  if (!options->answers)
    options->answers = batch->answers =
        ups_answers_load_for (batch->design, batch->job.options.folder);
  batch->journals = g_ptr_array_new_with_free_func ((GDestroyNotify) ups_journal_unref);
  for (guint i = 0; options->attended && i < batch->design->scenarios; i++)
    g_ptr_array_add (batch->journals, options->journals
                                          ? ups_journal_ref (options->journals->pdata[i])
                                          : ups_journal_new ());
}

/* A round is all the replications that are planned. With a width to reach, there may be more. */
static guint
plan (UpsJob *job)
{
  UpsBatch *batch = (UpsBatch *) job;
  gboolean gives_up = ups_job_is_stopping (job) && batch->design->experiment;
  guint done, planned;

  g_mutex_lock (&job->mutex);
  done = batch->earlier_runs = batch->finished.done;
  if (!gives_up && done > 0 && batch->precision
      && ups_precision_judge (batch->precision, &batch->replications))
    g_clear_pointer (&batch->precision, ups_precision_free);
  planned = count_planned (batch->design, &batch->options, batch->replications);
  g_mutex_unlock (&job->mutex);
  if (!gives_up && done < planned)
    return planned - done;
  batch->outcomes->cut_short |= batch->precision || done < planned;
  ups_outcomes_close (batch->outcomes, batch->replications);
  if (batch->observations)
    ups_observations_close (batch->observations, batch->replications);
  return 0;
}

static UpsProgress
measure (const UpsJob *job)
{
  const UpsBatch *batch = (const UpsBatch *) job;
  const UpsRunSettings *settings = ups_model_run_settings (batch->design->model);
  gboolean known =
      !isnan (settings->until) || !isnan (settings->max_events) || batch->design->experiment;
  double work = 0, clock = NAN;
  UpsProgress total = batch->finished;

  total.planned = count_planned (
      batch->design, &batch->options,
      MAX (batch->replications, batch->precision ? ups_precision_guess (batch->precision) : 0));
  for (const UpsWorker *worker = batch->workers; worker < batch->workers + job->worker_count;
       worker++) {
    work += MAX (worker->progress.fraction, 0);
    known |= worker->progress.fraction > 0;
    total.events += worker->progress.events;
    clock = worker->progress.events > 0 ? fmin (clock, worker->progress.clock) : clock;
  }
  total.fraction = known ? MIN ((total.done + work) / MAX (total.planned, 1), 1) : -1;
  total.clock = !isnan (clock) ? clock : !isnan (total.clock) ? total.clock : 0;
  return total;
}

/* Freeing a large heap takes a while, so the last run is freed only after the results are out. */
static void
leave (UpsJob *job, guint worker)
{
  g_clear_pointer (&((UpsBatch *) job)->workers[worker].run, ups_run_free);
}

static void
clear (UpsJob *job)
{
  UpsBatch *batch = (UpsBatch *) job;

  for (guint i = 0; i < job->worker_count; i++)
    g_clear_pointer (&batch->workers[i].trace, ups_trace_free);
  for (guint i = 0; i < batch->design->scenarios; i++) {
    g_ptr_array_unref (batch->firsts[i].series);
    ups_result_free (batch->firsts[i].result);
  }
  g_clear_pointer (&batch->precision, ups_precision_free);
  g_clear_pointer (&batch->options.hosts, ups_hosts_unref);
  ups_answers_free (batch->answers);
  ups_prompt_unref (batch->unanswered);
  g_ptr_array_unref (batch->journals);
  g_hash_table_unref (batch->warnings);
  ups_outcomes_unref (batch->outcomes);
  ups_observations_unref (batch->observations);
  g_free (batch->firsts);
  g_free (batch->workers);
}

UpsBatch *
ups_batch_start (UpsProgram *program, const UpsBatchOptions *options)
{
  static const UpsJobPolicy policy = { plan,  ups_batch_work, measure, ups_batch_describe_progress,
                                       clear, .leave = leave };
  const UpsDesign *design = ups_program_get_design (program);
  UpsBatch *batch = g_new (UpsBatch, 1);

  assert (!options->job.sliced || !options->ask_on_stall);
  *batch = (UpsBatch){ .design = design,
                       .options = *options,
                       .replications = design->replications,
                       .precision = design->most_replications > design->replications
                                        ? ups_precision_new (design)
                                        : NULL,
                       .finished = { .clock = NAN },
                       .firsts = g_new0 (UpsFirstRun, design->scenarios),
                       .outcomes = ups_outcomes_new (program),
                       .warnings =
                           g_hash_table_new_full (g_str_hash, g_str_equal, g_free, warning_free) };
  batch->options.job.threads = count_threads (design, options);
  ups_job_init (&batch->job, &policy, program, &batch->options.job,
                count_planned (design, options, design->most_replications));
  /* Without an experiment, even a run that is stopped before its start has a result. */
  batch->job.ends_its_round = !design->experiment;
  open_inputs (batch);
  for (guint i = 0; i < design->scenarios; i++)
    batch->firsts[i].series = g_ptr_array_new ();
  if (options->record_observations)
    batch->observations =
        ups_observations_new (program, batch->job.worker_count, options->most_observations);
  batch->workers = g_new (UpsWorker, batch->job.worker_count);
  for (guint i = 0; i < batch->job.worker_count; i++)
    batch->workers[i] =
        (UpsWorker){ batch, .trace = options->record_trace ? ups_trace_new (program) : NULL,
                     .stretch = 1 };
  ups_job_launch (&batch->job);
  return batch;
}

UpsProblem *
ups_batch_get_stall (UpsBatch *batch)
{
  UPS_LOCK (&batch->job);

  for (UpsWorker *worker = batch->workers; worker < batch->workers + batch->job.worker_count;
       worker++)
    if (worker->stall && worker->answer == UPS_STALL_UNANSWERED) {
      batch->asking = worker;
      return ups_problem_copy (worker->stall);
    }
  return NULL;
}

void
ups_batch_answer_stall (UpsBatch *batch, gboolean carry_on)
{
  UPS_LOCK (&batch->job);

  if (batch->asking)
    batch->asking->answer = carry_on ? UPS_STALL_CARRY_ON : UPS_STALL_GIVE_UP;
  batch->asking = NULL;
  g_cond_broadcast (&batch->job.changed);
}

UpsPrompt *
ups_batch_ref_prompt (UpsBatch *batch)
{
  UPS_LOCK (&batch->job);

  for (UpsWorker *worker = batch->workers; worker < batch->workers + batch->job.worker_count;
       worker++) {
    /* Another run, or a session, may have asked about the same host. */
    if (worker->prompt && worker->prompt->address
        && ups_hosts_judge (batch->options.hosts, worker->prompt->address) != UPS_HOST_UNDECIDED) {
      worker->prompt = NULL;
      g_cond_broadcast (&batch->job.changed);
    }
    if (worker->prompt && !ups_job_is_stopping (&batch->job))
      return ups_prompt_ref (worker->prompt);
  }
  return batch->unanswered ? ups_prompt_ref (batch->unanswered) : NULL;
}

void
ups_batch_answer_prompt (UpsBatch *batch, const UpsPrompt *prompt)
{
  UPS_LOCK (&batch->job);

  for (UpsWorker *worker = batch->workers; worker < batch->workers + batch->job.worker_count;
       worker++)
    if (worker->prompt == prompt)
      worker->prompt = NULL;
  if (prompt == batch->unanswered)
    ups_journal_add_answer (batch->unanswered_in, batch->unanswered);
  g_cond_broadcast (&batch->job.changed);
}

GPtrArray *
ups_batch_get_journals (UpsBatch *batch)
{
  return batch->journals;
}

const UpsProgram *
ups_batch_get_program (const UpsBatch *batch)
{
  return batch->job.program;
}

guint
ups_batch_count_runs (const UpsBatch *batch)
{
  return batch->design->scenarios;
}

const UpsResult *
ups_batch_get_result (UpsBatch *batch, guint run)
{
  UPS_LOCK (&batch->job);

  return batch->firsts[run].result;
}

GPtrArray *
ups_batch_get_series (UpsBatch *batch, guint run)
{
  UPS_LOCK (&batch->job);

  return g_ptr_array_ref (batch->firsts[run].series);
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
  int by_place = strcmp (first->problem->place, second->problem->place);

  if (first->run != second->run)
    return (int) first->run - (int) second->run;
  return by_place ? by_place : strcmp (first->problem->message, second->problem->message);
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

UpsObservations *
ups_batch_get_observations (UpsBatch *batch)
{
  return batch->observations;
}

gboolean
ups_batch_write_trace (UpsBatch *batch, int output, GError **error)
{
  g_autoptr (GPtrArray) traces = g_ptr_array_new ();

  for (guint i = 0; i < batch->job.worker_count; i++)
    g_ptr_array_add (traces, batch->workers[i].trace);
  return ups_trace_write_all (traces, batch->replications, output, error);
}
