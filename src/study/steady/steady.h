/* The study of one long run, on threads of its own: replications for Welch's plot and MSER-5, and
 * batch means of replication 1. Call these functions from one thread. */
#pragma once

#include "study/steady/steady-report.h"

#define UPS_STEADY_REPLICATIONS 10
#define UPS_STEADY_BATCHES 20
#define UPS_STEADY_FEWEST_BATCHES 2
/* Every replication keeps its slices until the end, and every statistic its batches. */
#define UPS_STEADY_MOST_REPLICATIONS 10000
#define UPS_STEADY_MOST_BATCHES 1000

#define UPS_STEADY_ERROR (ups_steady_error_quark ())
GQuark ups_steady_error_quark (void);

typedef enum {
  UPS_STEADY_ERROR_REQUEST, /* the settings or the statistic do not allow the study */
  UPS_STEADY_ERROR_RUN,     /* a run has failed, stalled or ended early */
  UPS_STEADY_ERROR_STOPPED,
} UpsSteadyError;

typedef struct {
  guint context; /* its position in the model */
  const char *statistic;
  guint replications, batches;
  guint jobs;         /* threads; 0 for one a core */
  const char *folder; /* where model code may read data files; NULL for nowhere */
  gsize memory_limit; /* bytes for each run */
  /* For console.log() of the long run, on its thread. May be NULL. */
  void (*print) (const char *line, gpointer unused);
} UpsSteadyOptions;

typedef struct UpsSteady UpsSteady;

UpsSteady *ups_steady_start (UpsProgram *program, const UpsSteadyOptions *options, GError **error);
/* Stops the runs and waits for their threads. */
void ups_steady_free (UpsSteady *steady);

void ups_steady_stop (UpsSteady *steady);
/* Waits at most MICROSECONDS, and tells whether the study is done. */
gboolean ups_steady_wait (UpsSteady *steady, gint64 microseconds);
double ups_steady_get_fraction (UpsSteady *steady);

/* These two are for a study that is done. The error, like the report, is the same for any number of
 * threads. */
UpsSteadyReport *ups_steady_report (UpsSteady *steady, GError **error);
/* That of the long run, for its warnings and names. NULL if it was stopped before it began. */
const UpsResult *ups_steady_get_result (UpsSteady *steady);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsSteady, ups_steady_free)
