/* Every event that a debugging session has run, with its cause. One thread may add while others
 * read. */
#pragma once

#include "sim/probe/probe.h"

/* A row takes about a hundred bytes. */
#define UPS_MOST_STEPS 5000000

/* Its texts last as long as the history. */
typedef struct {
  double time;
  UpsId event;
  UpsCause cause;
  const char *arguments, *changes;
} UpsStep;

/* A line of the trace: a traced step, or something done by hand after that step. */
typedef struct {
  guint step;
  const char *note; /* or NULL */
} UpsRow;

typedef struct UpsHistory UpsHistory;

UpsHistory *ups_history_new (const UpsModel *model);
void ups_history_free (UpsHistory *history);

void ups_history_add_step (UpsHistory *history, UpsStep step, gboolean traced);
/* Forgets all that comes after STEP, and then adds NOTE. Later steps use MODEL, unless it is NULL.
 */
void ups_history_branch (UpsHistory *history, guint step, const char *note, const UpsModel *model);
/* The edge of CAUSE as it was when it was followed, or NULL. It lasts as long as the history. */
const UpsEdge *ups_history_get_edge (UpsHistory *history, UpsCause cause);

guint ups_history_count_steps (UpsHistory *history);
guint ups_history_count_rows (UpsHistory *history);
guint ups_history_count_branches (UpsHistory *history);
/* These give FALSE for one that is not there. Steps count from 1, rows from 0. */
gboolean ups_history_get_step (UpsHistory *history, guint number, UpsStep *step);
gboolean ups_history_get_row (UpsHistory *history, guint position, UpsRow *row);
/* How many rows there are up to STEP, and with it. */
guint ups_history_count_rows_until (UpsHistory *history, guint step);
/* The step before the first that is later than TIME; 0 if none is later. */
guint ups_history_find_time (UpsHistory *history, double time);
