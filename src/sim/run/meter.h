/* Reading a statistic while its run goes on, for means over parts of the run. It changes nothing.
 */
#pragma once

#include "sim/run/run.h"

/* Since the warm-up: the area under a variable and the time for which it held a number, or the sum
 * and the count of a tally. The mean between two readings is the ratio of their differences. */
typedef struct {
  double sum, weight;
} UpsReading;

/* As of TIME, which must not lie beyond the next event; a time that the run has passed stands for
 * its furthest. FALSE, with zeros, if the run has no such global, output or tally so far. */
gboolean ups_run_read (const UpsRun *run, const char *name, double time, UpsReading *reading);
/* The same by POSITION, which a statistic keeps throughout a run. Returns its name, or NULL after
 * the last. */
const char *ups_run_read_nth (const UpsRun *run, guint position, double time, UpsReading *reading);

/* Before its first step: the run ignores the model's end time and most events. */
void ups_run_lift_limits (UpsRun *run);

/* Takes the steps up to and at TIME, but at most STEPS. TRUE if there are more of them, unless the
 * run has ended or stalled. */
gboolean ups_run_advance_to (UpsRun *run, double time, guint64 steps);
