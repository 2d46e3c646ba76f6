/* A job that runs every scenario and replication of a program's design. After Stop, an experiment
 * keeps only the runs that finished; other runs count as UPS_STOP_INTERRUPTED. */
#pragma once

#include "sim/results/series.h"
#include "sim/run/run.h"
#include "study/batch/observations.h"
#include "study/batch/outcomes.h"
#include "study/job.h"

typedef struct {
  UpsJobOptions job;            /* a sliced one cannot ask on a stall */
  gboolean record_series;       /* for ups_batch_get_series() */
  gboolean record_globals;      /* their final values, in the outcomes */
  gboolean record_trace;        /* for ups_batch_write_trace() */
  gboolean record_observations; /* for ups_batch_get_observations() */
  gint most_observations;       /* 0 for no limit */
  gboolean ask_on_stall;        /* at the stall limit, wait for an answer instead of failing */
  guint shard, shards;          /* to take only the runs of one shard, from 0; see ups_shard_of() */
  UpsHosts *hosts;              /* these three as in UpsOutside */
  const UpsAnswers *answers;    /* in place of the experiment's; it must outlive the batch */
  double real_time;
  /* For a program without an experiment: a person answers its prompts, and each run has a journal.
   */
  gboolean attended;
  /* Those of an earlier batch of the same model, to carry on from; or NULL. A sliced batch cannot
   * wait, so it stops at a prompt. Answering that fills in a journal, for the next batch. */
  GPtrArray *journals;
} UpsBatchOptions;

/* Runs are dealt out to the shards in the order in which they are taken. */
static inline guint
ups_shard_of (const UpsDesign *design, guint scenario, guint replication, guint shards)
{
  return ((replication - 1) * design->scenarios + scenario) % shards;
}

UpsBatch *ups_batch_start (UpsProgram *program, const UpsBatchOptions *options);

/* With ask_on_stall: the problem of a run that waits at the stall limit, for the caller to free,
 * or NULL. Answer it with ups_batch_answer_stall(): on for as many events again, or fail. */
UpsProblem *ups_batch_get_stall (UpsBatch *batch);
void ups_batch_answer_stall (UpsBatch *batch, gboolean carry_on);

/* When attended: a new reference to what a run waits for, or NULL. Fill in its answers or decide on
 * its host, and then hand it back. */
UpsPrompt *ups_batch_ref_prompt (UpsBatch *batch);
void ups_batch_answer_prompt (UpsBatch *batch, const UpsPrompt *prompt);
/* When attended: of UpsJournal, one for each context. */
GPtrArray *ups_batch_get_journals (UpsBatch *batch);

const UpsProgram *ups_batch_get_program (const UpsBatch *batch);
/* These three are about replication 1 of each scenario. */
guint ups_batch_count_runs (const UpsBatch *batch);
/* NULL until that run has ended. */
const UpsResult *ups_batch_get_result (UpsBatch *batch, guint run);
/* A new reference to an array of UpsSeries that will not change: each variable that has held a
 * number so far, then each observed name. Renewed about ten times a second while the run goes. */
GPtrArray *ups_batch_get_series (UpsBatch *batch, guint run);

/* The rest is for a batch that is done. */
UpsOutcomes *ups_batch_get_outcomes (UpsBatch *batch);
/* Of UpsProblem: each warning of an experiment once, from the first run that had it. */
GPtrArray *ups_batch_list_warnings (UpsBatch *batch);
UpsObservations *ups_batch_get_observations (UpsBatch *batch);
/* The trace of all runs as CSV. */
gboolean ups_batch_write_trace (UpsBatch *batch, int output, GError **error);
