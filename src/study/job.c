#include <assert.h>
#include <math.h>

#include "study/job-policy.h"
#include "system/memory.h"
#include "system/thread.h"

/* More would only take memory. */
#define MOST_WORKERS 1024
/* The stacks of a thread and of its run, and a small heap. */
#define WORKER_SIZE ((gsize) 32 << 20)
#define NO_DEADLINE G_MAXINT64
/* A sliced job cannot wait for its reader, so it leaves out what one slice prints beyond this. */
#define LONGEST_SLICED_CONSOLE ((gsize) 16 << 20)

struct UpsJobWorker {
  UpsJob *job;
  GThread *thread;
  gboolean has_task;
  guint task;
};

static guint
count_workers (const UpsJobOptions *options, guint most_tasks)
{
  guint threads = MIN (options->threads ? options->threads : g_get_num_processors (), MOST_WORKERS);
  guint count = options->sliced ? 1 : CLAMP (most_tasks, 1, threads);

  while (count > 1 && !ups_memory_has_addresses (count * WORKER_SIZE))
    count /= 2;
  return count;
}

void
ups_job_init (UpsJob *job, const UpsJobPolicy *policy, UpsProgram *program,
              const UpsJobOptions *options, guint most_tasks)
{
  *job = (UpsJob){ policy,
                   ups_program_ref (program),
                   *options,
                   .began = g_get_monotonic_time (),
                   .worker_count = count_workers (options, most_tasks),
                   .console = g_string_new (NULL) };
  job->options.folder = g_strdup (options->folder);
  job->workers = g_new0 (UpsJobWorker, job->worker_count);
  g_mutex_init (&job->mutex);
  g_cond_init (&job->changed);
}

/* This and the next function let go of the mutex while the policy is at work. */
static void
plan_round (UpsJob *job)
{
  guint tasks;

  job->busy++;
  g_mutex_unlock (&job->mutex);
  tasks = job->policy->plan (job);
  g_mutex_lock (&job->mutex);
  assert (job->busy == 1);
  job->busy--;
  job->tasks = tasks;
  job->taken = 0;
  job->done = tasks == 0;
  g_cond_broadcast (&job->changed);
}

static void
work_on_task (UpsJob *job, UpsJobWorker *worker, gint64 deadline)
{
  if (!worker->has_task) {
    worker->task = job->taken++;
    job->busy++;
  }
  g_mutex_unlock (&job->mutex);
  worker->has_task = !job->policy->work (job, worker - job->workers, worker->task, deadline);
  g_mutex_lock (&job->mutex);
  job->busy -= !worker->has_task;
}

static void
work_until (UpsJob *job, UpsJobWorker *worker, gint64 deadline)
{
  gboolean done;

  g_mutex_lock (&job->mutex);
  while (!job->done) {
    if (worker->has_task
        || (job->taken < job->tasks && (job->ends_its_round || !ups_job_is_stopping (job))))
      work_on_task (job, worker, deadline);
    else if (job->busy > 0)
      g_cond_wait (&job->changed, &job->mutex);
    else
      plan_round (job);
    if (deadline != NO_DEADLINE && g_get_monotonic_time () >= deadline)
      break;
  }
  done = job->done;
  g_mutex_unlock (&job->mutex);
  if (done && job->policy->leave)
    job->policy->leave (job, worker - job->workers);
}

static gpointer
work_to_the_end (gpointer worker)
{
  work_until (((UpsJobWorker *) worker)->job, worker, NO_DEADLINE);
  return NULL;
}

void
ups_job_launch (UpsJob *job)
{
  for (guint i = 0; i < job->worker_count && !job->options.sliced; i++) {
    job->workers[i].job = job;
    job->workers[i].thread = ups_thread_new (work_to_the_end, &job->workers[i]);
  }
}

void
ups_job_stop (UpsJob *job)
{
  g_mutex_lock (&job->mutex);
  g_atomic_int_set (&job->stop, TRUE);
  g_cond_broadcast (&job->changed);
  g_mutex_unlock (&job->mutex);
  if (job->policy->stop)
    job->policy->stop (job);
}

gboolean
ups_job_wait (UpsJob *job, gint64 microseconds)
{
  gint64 deadline = g_get_monotonic_time () + microseconds;
  gboolean done;

  if (job->options.sliced && microseconds > 0 && !job->done)
    work_until (job, job->workers, deadline);
  g_mutex_lock (&job->mutex);
  while (!job->done && microseconds > 0 && !job->options.sliced
         && g_cond_wait_until (&job->changed, &job->mutex, deadline)) {
  }
  done = job->done;
  g_mutex_unlock (&job->mutex);
  return done;
}

void
ups_job_free (UpsJob *job)
{
  if (!job)
    return;
  ups_job_stop (job);
  if (job->options.sliced && !job->done)
    work_until (job, job->workers, NO_DEADLINE);
  for (guint i = 0; i < job->worker_count; i++)
    g_clear_pointer (&job->workers[i].thread, g_thread_join);
  job->policy->clear (job);
  g_mutex_clear (&job->mutex);
  g_cond_clear (&job->changed);
  g_string_free (job->console, TRUE);
  ups_program_unref (job->program);
  g_free ((char *) job->options.folder);
  g_free (job->workers);
  g_free (job);
}

UpsProgress
ups_job_get_progress (UpsJob *job)
{
  double elapsed = (double) (g_get_monotonic_time () - job->began) / G_USEC_PER_SEC;
  UPS_LOCK (job);
  UpsProgress progress = job->policy->measure (job);

  if (job->done)
    progress.fraction = 1;
  progress.seconds_left = progress.fraction > 0 ? elapsed * (1 / progress.fraction - 1) : NAN;
  return progress;
}

char *
ups_job_describe_progress (UpsJob *job)
{
  return job->policy->describe (job);
}

UpsRunOptions
ups_job_run_options (const UpsJob *job, guint context,
                     void (*print) (const char *line, gpointer data), gpointer data)
{
  const UpsJobOptions *options = &job->options;

  return (UpsRunOptions){
    context,         1,
    options->folder, options->memory_limit ? options->memory_limit : UPS_DEFAULT_MEMORY_LIMIT,
    &job->stop,      .print = options->record_console ? print : NULL,
    .data = data
  };
}

void
ups_job_print (UpsJob *job, const char *source, const char *line)
{
  UPS_LOCK (job);

  while (job->console->len > UPS_CONSOLE_BACKLOG && !ups_job_is_stopping (job)
         && !job->options.sliced)
    g_cond_wait (&job->changed, &job->mutex);
  if (job->console_is_cut)
    return;
  job->console_is_cut =
      job->options.sliced && job->console->len + strlen (line) > LONGEST_SLICED_CONSOLE;
  if (source)
    g_string_append_printf (job->console, "[%s] ", source);
  g_string_append_c (g_string_append (job->console, job->console_is_cut ? "…" : line), '\n');
}

char *
ups_job_take_console (UpsJob *job)
{
  UPS_LOCK (job);
  char *text = job->console->len > 0 ? g_strdup (job->console->str) : NULL;

  g_string_truncate (job->console, 0);
  job->console_is_cut = FALSE;
  g_cond_broadcast (&job->changed);
  return text;
}
