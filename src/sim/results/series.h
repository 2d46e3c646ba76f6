/* The history of one variable, for plotting, in bounded memory.
 *
 * A full series is thinned: time is cut into at most UPS_SERIES_SLICES equal slices, and each keeps
 * its first, lowest, highest and last point in their order. So every peak survives. */
#pragma once

#include "sim/results/histogram.h"
#include "sim/results/states.h"

#define UPS_SERIES_SLICES 2048
#define UPS_SERIES_CAPACITY (8 * UPS_SERIES_SLICES)

/* A value that is not finite is a gap. Times fall only where a model turns the clock back. */
typedef struct {
  double time, value;
} UpsPoint;

typedef struct UpsSeries {
  char *name;
  char *unit;
  gboolean observed; /* a point for each observe(); otherwise one for each change of value */
  double end_time;   /* how far the run has got: the last value holds until here */
  GArray *points;    /* of UpsPoint */
  gboolean thinned;

  /* These start when the warm-up ends, and are fed every value, so thinning does not touch them. */
  struct UpsSeries *mean; /* the running mean, or NULL */
  UpsHistogram histogram;
  UpsStates *states; /* the values that held together with this one's, or NULL */
  guint column;      /* its own there. A global or output has the same one in every table */
} UpsSeries;

UpsSeries *ups_series_new (const char *name, const char *unit, gboolean observed);
/* The copy has no states: many series share one table. */
UpsSeries *ups_series_copy (const UpsSeries *series);
void ups_series_free (UpsSeries *series);
void ups_series_add (UpsSeries *series, double time, double value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsSeries, ups_series_free)
