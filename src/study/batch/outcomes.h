/* The figures of many runs of one program, kept small. Once closed, it never changes. */
#pragma once

#include "sim/program/program.h"
#include "sim/results/result.h"
#include "study/estimate.h"
#include "study/lead.h"
#include "system/counted.h"

/* A global, an output or a tally. */
typedef struct {
  char *name, *unit;
  gboolean observed;
} UpsMeasure;

/* The measures of a run, in its order. Most runs share one. */
typedef struct {
  GArray *measures;      /* of UpsMeasure */
  GHashTable *positions; /* by name, from 1 */
  guint figure_count;    /* of each */
} UpsMeasureList;

typedef struct {
  guint scenario, replication;
  UpsStop stopped;
  double clock;
  guint64 events, watches;
  GPtrArray *globals; /* as in a result, or NULL */
  char *failure;      /* in words, or NULL */
  const UpsMeasureList *measure_list;
  double figures[]; /* those of each measure in turn */
} UpsOutcome;

/* An lvalue: a figure of the measure at POSITION in the list of RUN. */
#define UPS_OUTCOME_FIGURE(run, position, figure) \
  (run)->figures[(gsize) (position) * (run)->measure_list->figure_count + (figure)]

/* One figure of one measure, such as queue.mean. */
typedef struct {
  const UpsMeasure *measure;
  UpsFigure figure;
  const UpsPercentile *percentile; /* if it is one */
  char *key;
  UpsTrend trend; /* of the measure, as the runs have borne it out */
} UpsColumn;

typedef struct {
  UpsProgram *program;
  const UpsDesign *design;
  GPtrArray *runs; /* of UpsOutcome; once closed, by scenario and then replication */
  GHashTable *measure_lists;
  gboolean cut_short; /* by the user */
  /* These are there once it is closed. */
  GArray *columns; /* of UpsColumn, in the order in which the runs first have them */
  guint *starts;   /* of each scenario's runs, and then their end */
} UpsOutcomes;

UpsOutcomes *ups_outcomes_new (UpsProgram *program);
UPS_DECLARE_COUNTED (UpsOutcomes, ups_outcomes)

/* MEASURES, of UpsMeasure, are copied if no list has them yet. */
const UpsMeasureList *ups_outcomes_intern (UpsOutcomes *outcomes, const GArray *measures);
/* With every figure NAN, for the caller to fill and add to the runs. */
UpsOutcome *ups_outcome_new (guint scenario, guint replication, const UpsMeasureList *measure_list);
void ups_outcome_free (UpsOutcome *outcome);
/* Drops the runs after replication LAST. */
void ups_outcomes_close (UpsOutcomes *outcomes, guint last);

static inline const UpsOutcome *
ups_outcomes_run (const UpsOutcomes *outcomes, guint index)
{
  return outcomes->runs->pdata[index];
}

static inline const UpsColumn *
ups_outcomes_column (const UpsOutcomes *outcomes, guint index)
{
  return &g_array_index (outcomes->columns, UpsColumn, index);
}

/* NAN if the run has no such measure. */
double ups_outcome_get (const UpsOutcome *outcome, const char *name, UpsFigure figure);
/* KEY is NAME.FIGURE, or a name alone for its mean. */
double ups_outcome_get_by_key (const UpsDesign *design, const UpsOutcome *outcome, const char *key);
/* The same among the columns; NULL if there is none. */
const UpsColumn *ups_outcomes_find (const UpsOutcomes *outcomes, const char *key);
/* The one that the experiment names, or NULL. */
const UpsColumn *ups_outcomes_get_statistic (const UpsOutcomes *outcomes);
/* The columns for a reader: each measure's lead, then its other figures unless they are the same.
 */
GPtrArray *ups_outcomes_list_for_reading (const UpsOutcomes *outcomes);
/* Its figure in plain words. */
char *ups_column_describe (const UpsColumn *column);
/* The same after its measure's name, for a list to choose from. */
char *ups_column_describe_with_name (const UpsColumn *column);
/* Its key with its unit. */
char *ups_column_label (const UpsColumn *column);

/* Of double: one for each run of SCENARIO. */
GArray *ups_outcomes_list (const UpsOutcomes *outcomes, guint scenario, const UpsColumn *column);
UpsEstimate ups_outcomes_estimate (const UpsOutcomes *outcomes, guint scenario,
                                   const UpsColumn *column);
guint ups_outcomes_count_failures (const UpsOutcomes *outcomes);
/* The highest replication number. */
guint ups_outcomes_count_replications (const UpsOutcomes *outcomes);
