/* What a batch and its workers share. */
#pragma once

#include "study/batch/batch.h"
#include "study/batch/precision.h"
#include "study/batch/trace.h"
#include "study/lock.h"

typedef enum { UPS_STALL_UNANSWERED, UPS_STALL_CARRY_ON, UPS_STALL_GIVE_UP } UpsStallAnswer;

/* Everything from the progress on is guarded by the batch's mutex. */
typedef struct {
  UpsBatch *batch;
  GThread *thread;
  UpsTrace *trace;
  const UpsRun *run;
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
  UpsProgram *program;
  const UpsDesign *design;
  UpsBatchOptions options;
  char *folder;
  gint64 began;
  UpsAnswers *answers; /* of the experiment */
  GPtrArray *journals;
  UpsWorker *workers;
  guint worker_count;
  gint stop;

  GMutex mutex;
  GCond changed;
  guint next;         /* run; they are numbered by replication and then scenario */
  guint replications; /* that may be taken for now */
  guint busy, alive;  /* workers */
  gboolean done;
  UpsPrecision *precision; /* while there is a width still to reach */
  UpsProgress finished;    /* of the runs that have ended */
  UpsFirstRun *firsts;
  UpsOutcomes *outcomes;
  GHashTable *warnings; /* of UpsWarning, by place */
  GString *console;
  UpsWorker *asking; /* whose stall the caller has been given */
};

/* The body of the thread of the worker DATA. */
gpointer ups_worker_work (gpointer data);
