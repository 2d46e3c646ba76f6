/* One replication that is read in parts of equal time, from its warm-up to its end time. */
#pragma once

#include "sim/run/meter.h"

typedef struct {
  const UpsProgram *program;
  UpsRunOptions options;
  const char *statistic; /* NULL for every one */
  guint parts;
  gint stop, thousandths; /* other threads may set the first and read the second */
  UpsRun *run;            /* while it is under way */
  guint part;

  /* What it leaves. */
  GHashTable *readings; /* by name, an array of UpsReading with each part's own share */
  gboolean restarted;   /* the model's code has moved the warm-up while it was being read */
  UpsResult *result;
} UpsSteadyRun;

/* FALSE if the monotonic time DEADLINE comes before its end. The next call then goes on. */
gboolean ups_steady_run_advance (UpsSteadyRun *self, gint64 deadline);
void ups_steady_run_clear (UpsSteadyRun *self);
/* FALSE, with the reason, if it has not reached the end time or its parts cannot be used. */
gboolean ups_steady_run_check (const UpsSteadyRun *self, GError **error);
