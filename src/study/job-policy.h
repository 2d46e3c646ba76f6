/* What a kind of job has to supply, and what it gets.
 *
 * A job goes in rounds of numbered tasks. Workers take the tasks in order. When the last has ended,
 * one worker asks the policy to plan the next round. What a round holds never depends on the
 * threads, so any number of them gives the same results. After Stop, no further task is begun. */
#pragma once

#include "sim/run/run.h"
#include "study/job.h"
#include "system/lock.h"

/* Only `measure` is called with the job's mutex held. */
typedef struct {
  /* How many tasks the next round has. With 0 the job is done, and its results must be ready. No
   * task is under way meanwhile. */
  guint (*plan) (UpsJob *job);
  /* TRUE once TASK has ended. After the monotonic time DEADLINE it may give FALSE instead, and is
   * then called again with the same task. */
  gboolean (*work) (UpsJob *job, guint worker, guint task, gint64 deadline);
  UpsProgress (*measure) (const UpsJob *job);
  char *(*describe) (UpsJob *job);
  void (*clear) (UpsJob *job);
  void (*stop) (UpsJob *job);                /* may be NULL */
  void (*leave) (UpsJob *job, guint worker); /* on its thread, once the job is done; may be NULL */
} UpsJobPolicy;

typedef struct UpsJobWorker UpsJobWorker;

/* The first member of each kind of job. */
struct UpsJob {
  const UpsJobPolicy *policy;
  UpsProgram *program;
  UpsJobOptions options;   /* it owns the folder */
  gboolean ends_its_round; /* even after Stop */
  gint64 began;
  UpsJobWorker *workers;
  guint worker_count;
  gint stop;

  GMutex mutex; /* for the rest, and for whatever the policy shares between threads */
  GCond changed;
  guint tasks, taken; /* in this round */
  guint busy;         /* workers that have a task, or plan */
  gboolean done;
  GString *console;
  gboolean console_is_cut;
};

/* JOB starts a block from g_new(), which ups_job_free() frees. No round will have more than
 * MOST_TASKS. */
void ups_job_init (UpsJob *job, const UpsJobPolicy *policy, UpsProgram *program,
                   const UpsJobOptions *options, guint most_tasks);
/* Once the rest of it has been filled in. */
void ups_job_launch (UpsJob *job);

static inline gboolean
ups_job_is_stopping (const UpsJob *job)
{
  return g_atomic_int_get (&job->stop);
}

/* Those that the job settles, for replication 1 of CONTEXT. PRINT is left out if nobody reads it.
 */
UpsRunOptions ups_job_run_options (const UpsJob *job, guint context,
                                   void (*print) (const char *line, gpointer data), gpointer data);
/* Adds LINE to the console, after SOURCE in brackets unless that is NULL. */
void ups_job_print (UpsJob *job, const char *source, const char *line);
