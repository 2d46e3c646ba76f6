#include "study/batch.h"

#include <math.h>

#include "sim/run.h"
#include "study/trace.h"

/* A run is advanced in stretches that take about this long, and reports after each. */
#define STRETCH_TIME (10 * G_TIME_SPAN_MILLISECOND)
#define SERIES_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)
#define CONSOLE_BACKLOG (1 << 20)

/* Until the end of the block. */
#define LOCK(batch) \
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&(batch)->mutex)

typedef enum { UNANSWERED, CARRY_ON, GIVE_UP } Answer;

/* Everything below the trace is guarded by the batch's mutex. */
typedef struct {
  UpsBatch *batch;
  guint index;
  UpsTrace *trace;
  UpsProgress progress;
  GPtrArray *series;
  const UpsProblem *stall;
  Answer answer;
  UpsResult *result;
} Job;

struct UpsBatch {
  UpsProgram *program;
  UpsBatchOptions options;
  char *folder;
  GThreadPool *threads;
  Job *jobs;
  guint count;
  GPtrArray *traces;
  gint stop;
  GMutex mutex;
  GCond changed;
  guint unfinished;
  GString *console;
  Job *asking; /* whose stall the caller has been given */
};

static void
print_line (const char *line, gpointer data)
{
  const Job *job = data;
  UpsBatch *batch = job->batch;
  LOCK (batch);

  while (batch->console->len > CONSOLE_BACKLOG && !g_atomic_int_get (&batch->stop))
    g_cond_wait (&batch->changed, &batch->mutex);
  if (batch->count > 1)
    g_string_append_printf (
        batch->console, "[%s] ",
        ups_model_context (ups_program_get_model (batch->program), job->index)->name);
  g_string_append (batch->console, line);
  g_string_append_c (batch->console, '\n');
}

static void
trace_row (const UpsTraceRow *row, gpointer job)
{
  ups_trace_add (((Job *) job)->trace, row);
}

static void
publish (Job *job, const UpsRun *run, gboolean with_series)
{
  g_autoptr (GPtrArray) series =
      with_series && job->batch->options.record_series ? ups_run_copy_series (run) : NULL;
  LOCK (job->batch);

  job->progress = (UpsProgress){ ups_run_get_fraction (run), ups_run_get_clock (run),
                                 ups_run_get_events (run) };
  if (series) {
    g_ptr_array_unref (job->series);
    job->series = g_steal_pointer (&series);
  }
}

static gboolean
may_carry_on (Job *job, const UpsProblem *stall)
{
  UpsBatch *batch = job->batch;
  LOCK (batch);

  job->stall = stall;
  job->answer = batch->options.ask_on_stall ? UNANSWERED : GIVE_UP;
  while (job->answer == UNANSWERED && !g_atomic_int_get (&batch->stop))
    g_cond_wait (&batch->changed, &batch->mutex);
  job->stall = NULL;
  return job->answer == CARRY_ON;
}

static void
drive (Job *job, UpsRun *run)
{
  gint64 began = g_get_monotonic_time (), series_due = began;
  guint64 steps = 1;

  while (!g_atomic_int_get (&job->batch->stop) && ups_run_advance (run, steps)) {
    const UpsProblem *stall = ups_run_get_stall (run);
    gint64 now = g_get_monotonic_time ();

    steps = now - began < STRETCH_TIME && !stall ? steps * 2 : MAX (steps / 2, 1);
    began = now;
    publish (job, run, now >= series_due || stall);
    if (now >= series_due)
      series_due = now + SERIES_INTERVAL;
    if (stall && !may_carry_on (job, stall))
      break;
  }
}

static void
work (gpointer data, G_GNUC_UNUSED gpointer unused)
{
  Job *job = data;
  UpsBatch *batch = job->batch;
  UpsRunOptions options = {
    .context = job->index,
    .replication = 1,
    .folder = batch->folder,
    .memory_limit =
        batch->options.memory_limit ? batch->options.memory_limit : UPS_DEFAULT_MEMORY_LIMIT,
    .stop = &batch->stop,
    .record_series = batch->options.record_series,
    .record_globals = batch->options.record_globals,
    .print = print_line,
    .trace = job->trace ? trace_row : NULL,
    .data = job,
  };
  g_autoptr (UpsRun) run = ups_run_new (batch->program, &options);
  UpsResult *result;

  drive (job, run);
  publish (job, run, TRUE);
  result = ups_run_finish (run);

  /* Freeing a large heap takes a while, so the result goes out first. */
  g_mutex_lock (&batch->mutex);
  job->result = result;
  batch->unfinished--;
  g_cond_broadcast (&batch->changed);
  g_mutex_unlock (&batch->mutex);
}

static GPtrArray *
series_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ups_series_free);
}

UpsBatch *
ups_batch_start (UpsProgram *program, const UpsBatchOptions *options)
{
  UpsBatch *batch = g_new0 (UpsBatch, 1);
  const UpsRunSettings *settings = ups_model_run_settings (ups_program_get_model (program));

  batch->program = ups_program_ref (program);
  batch->options = *options;
  batch->folder = g_strdup (options->folder);
  batch->count = batch->unfinished =
      ups_model_count (ups_program_get_model (program), UPS_ITEM_CONTEXT);
  batch->jobs = g_new0 (Job, batch->count);
  batch->traces = g_ptr_array_new_with_free_func ((GDestroyNotify) ups_trace_free);
  batch->console = g_string_new (NULL);
  g_mutex_init (&batch->mutex);
  g_cond_init (&batch->changed);
  batch->threads = g_thread_pool_new (
      work, NULL, (int) MIN (options->jobs ? options->jobs : g_get_num_processors (), batch->count),
      TRUE, NULL);
  for (guint i = 0; i < batch->count; i++) {
    batch->jobs[i] = (Job){ batch,
                            i,
                            options->record_trace ? ups_trace_new (program, i, 1) : NULL,
                            { isnan (settings->until) && isnan (settings->max_events) ? -1 : 0 },
                            series_array_new () };
    if (options->record_trace)
      g_ptr_array_add (batch->traces, batch->jobs[i].trace);
    g_thread_pool_push (batch->threads, &batch->jobs[i], NULL);
  }
  return batch;
}

void
ups_batch_free (UpsBatch *batch)
{
  if (!batch)
    return;
  ups_batch_stop (batch);
  g_thread_pool_free (batch->threads, TRUE, TRUE);
  for (guint i = 0; i < batch->count; i++) {
    g_ptr_array_unref (batch->jobs[i].series);
    ups_result_free (batch->jobs[i].result);
  }
  g_mutex_clear (&batch->mutex);
  g_cond_clear (&batch->changed);
  g_string_free (batch->console, TRUE);
  g_ptr_array_unref (batch->traces);
  ups_program_unref (batch->program);
  g_free (batch->jobs);
  g_free (batch->folder);
  g_free (batch);
}

void
ups_batch_stop (UpsBatch *batch)
{
  LOCK (batch);

  g_atomic_int_set (&batch->stop, TRUE);
  g_cond_broadcast (&batch->changed);
}

gboolean
ups_batch_wait (UpsBatch *batch, gint64 microseconds)
{
  gint64 deadline = g_get_monotonic_time () + microseconds;
  LOCK (batch);

  while (batch->unfinished > 0 && microseconds > 0
         && g_cond_wait_until (&batch->changed, &batch->mutex, deadline)) {
  }
  return batch->unfinished == 0;
}

gboolean
ups_batch_is_done (UpsBatch *batch)
{
  return ups_batch_wait (batch, 0);
}

UpsProgress
ups_batch_get_progress (UpsBatch *batch)
{
  UpsProgress total = { 0, NAN, 0 };
  gboolean known = TRUE;
  LOCK (batch);

  for (const Job *job = batch->jobs; job < batch->jobs + batch->count; job++) {
    known &= job->result || job->progress.fraction >= 0;
    total.fraction += (job->result ? 1 : job->progress.fraction) / batch->count;
    total.events += job->progress.events;
    if (job->progress.events > 0 && (!job->result || batch->unfinished == 0))
      total.clock = fmin (total.clock, job->progress.clock);
  }
  return (UpsProgress){ known ? MIN (total.fraction, 1) : -1, isnan (total.clock) ? 0 : total.clock,
                        total.events };
}

UpsProblem *
ups_batch_get_stall (UpsBatch *batch)
{
  LOCK (batch);

  for (Job *job = batch->jobs; job < batch->jobs + batch->count; job++)
    if (job->stall && job->answer == UNANSWERED) {
      batch->asking = job;
      return ups_problem_copy (job->stall);
    }
  return NULL;
}

void
ups_batch_answer_stall (UpsBatch *batch, gboolean carry_on)
{
  LOCK (batch);

  if (batch->asking)
    batch->asking->answer = carry_on ? CARRY_ON : GIVE_UP;
  batch->asking = NULL;
  g_cond_broadcast (&batch->changed);
}

const UpsProgram *
ups_batch_get_program (const UpsBatch *batch)
{
  return batch->program;
}

guint
ups_batch_count_runs (const UpsBatch *batch)
{
  return batch->count;
}

const UpsResult *
ups_batch_get_result (UpsBatch *batch, guint run)
{
  LOCK (batch);

  return batch->jobs[run].result;
}

GPtrArray *
ups_batch_get_series (UpsBatch *batch, guint run)
{
  LOCK (batch);

  return g_ptr_array_ref (batch->jobs[run].series);
}

char *
ups_batch_take_console (UpsBatch *batch)
{
  char *text;
  LOCK (batch);

  text = batch->console->len > 0 ? g_strdup (batch->console->str) : NULL;
  g_string_truncate (batch->console, 0);
  g_cond_broadcast (&batch->changed);
  return text;
}

gboolean
ups_batch_write_trace (UpsBatch *batch, GOutputStream *stream, GError **error)
{
  return ups_trace_write_all (batch->traces, stream, error);
}
