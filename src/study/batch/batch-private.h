/* What a batch and its workers share. */
#pragma once

#include "study/batch/batch.h"
#include "study/batch/precision.h"
#include "study/batch/trace.h"
#include "study/job-policy.h"

typedef enum { UPS_STALL_UNANSWERED, UPS_STALL_CARRY_ON, UPS_STALL_GIVE_UP } UpsStallAnswer;

/* Everything from the progress on is guarded by the job's mutex. */
typedef struct {
  UpsBatch *batch;
  UpsTrace *trace;
  UpsRun *run; /* the present one, or the last */
  gboolean running;
  gint64 series_due;
  const UpsMeasureList *measure_list; /* of its last run */
  guint64 stretch;                    /* steps between two reports */
  guint scenario, replication;
  UpsProgress progress; /* of its present run; no events if there is none */
  const UpsProblem *stall;
  UpsStallAnswer answer;
  UpsPrompt *prompt; /* that it waits with */
} UpsWorker;

typedef struct {
  GPtrArray *series;
  UpsResult *result;
} UpsFirstRun;

typedef struct {
  guint run;
  UpsProblem *problem;
} UpsWarning;

struct UpsBatch {
  UpsJob job;
  const UpsDesign *design;
  UpsBatchOptions options;
  UpsAnswers *answers; /* of the experiment */
  GPtrArray *journals;
  UpsPrompt *unanswered; /* that a sliced batch has stopped at, and the journal of its run */
  UpsJournal *unanswered_in;
  UpsObservations *observations; /* or NULL */
  UpsWorker *workers;
  guint earlier_runs; /* in the rounds before this one */

  /* The job's mutex guards the rest. */
  guint replications;      /* that are planned so far */
  UpsPrecision *precision; /* while there is a width still to reach */
  UpsProgress finished;    /* of the runs that have ended */
  UpsFirstRun *firsts;
  UpsOutcomes *outcomes;
  GHashTable *warnings; /* of UpsWarning, by place */
  UpsWorker *asking;    /* whose stall the caller has been given */
};

/* batch-worker.c: as the `work` of a policy. A task is one run. */
gboolean ups_batch_work (UpsJob *job, guint position, guint task, gint64 deadline);
/* format-words.c */
char *ups_batch_describe_progress (UpsJob *job);
