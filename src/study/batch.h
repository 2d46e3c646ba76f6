/* Runs every context of a program, in parallel on threads of its own.
 * Call these functions from one thread; only ups_batch_wait() blocks. */
#pragma once

#include <gio/gio.h>

#include "sim/program.h"
#include "sim/result.h"
#include "sim/series.h"

typedef struct {
  const char *folder;      /* where model code may read data files; NULL for nowhere */
  gsize memory_limit;      /* bytes for each run; 0 for UPS_DEFAULT_MEMORY_LIMIT */
  guint jobs;              /* threads; 0 for one a core */
  gboolean record_series;  /* for ups_batch_get_series() */
  gboolean record_globals; /* their final values, in the results */
  gboolean record_trace;   /* for ups_batch_write_trace() */
  gboolean ask_on_stall;   /* at the stall limit, wait for an answer instead of failing */
} UpsBatchOptions;

#define UPS_DEFAULT_MEMORY_LIMIT ((gsize) 1 << 30)

typedef struct {
  double fraction; /* from 0 to 1; negative if the model sets neither end time nor event count */
  double clock;    /* of the run that is furthest behind */
  guint64 events;  /* of all runs */
} UpsProgress;

typedef struct UpsBatch UpsBatch;

UpsBatch *ups_batch_start (UpsProgram *program, const UpsBatchOptions *options);
/* Stops the runs and waits for their threads. */
void ups_batch_free (UpsBatch *batch);

/* Asks the runs to end; they do so within moments, as UPS_STOP_INTERRUPTED. */
void ups_batch_stop (UpsBatch *batch);
gboolean ups_batch_is_done (UpsBatch *batch);
/* Waits at most MICROSECONDS, and tells whether the batch is done. */
gboolean ups_batch_wait (UpsBatch *batch, gint64 microseconds);
UpsProgress ups_batch_get_progress (UpsBatch *batch);

/* With ask_on_stall: the problem of a run that waits at the stall limit, for the caller to free,
 * or NULL. Answer it with ups_batch_answer_stall(): on for as many events again, or fail. */
UpsProblem *ups_batch_get_stall (UpsBatch *batch);
void ups_batch_answer_stall (UpsBatch *batch, gboolean carry_on);

const UpsProgram *ups_batch_get_program (const UpsBatch *batch);
/* Runs are in the order of the model's contexts. */
guint ups_batch_count_runs (const UpsBatch *batch);
/* NULL until that run has ended. */
const UpsResult *ups_batch_get_result (UpsBatch *batch, guint run);
/* A new reference to an array of UpsSeries that will not change: each variable that has held a
 * number so far, then each observed name. Renewed about ten times a second while the run goes. */
GPtrArray *ups_batch_get_series (UpsBatch *batch, guint run);
/* What console.log() has written since the last call, or NULL. A run waits while a megabyte lies
 * unread, so call this regularly. */
char *ups_batch_take_console (UpsBatch *batch);
/* When the batch is done: the trace of all runs as CSV. */
gboolean ups_batch_write_trace (UpsBatch *batch, GOutputStream *stream, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsBatch, ups_batch_free)
