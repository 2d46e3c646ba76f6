/* The history of one variable, for plotting, in bounded memory.
 *
 * A full series is thinned: time is cut into at most UPS_SERIES_SLICES equal slices, and each keeps
 * its first, lowest, highest and last point in their order. So every peak survives. */
#pragma once

#include <glib.h>

#define UPS_SERIES_SLICES 2048
#define UPS_SERIES_CAPACITY (8 * UPS_SERIES_SLICES)

/* A value that is not finite is a gap. Times fall only where a model turns the clock back. */
typedef struct {
  double time, value;
} UpsPoint;

typedef struct {
  char *name;
  char *unit;
  gboolean observed; /* a point for each observe(); otherwise one for each change of value */
  double end_time;   /* how far the run has got: the last value holds until here */
  GArray *points;    /* of UpsPoint */
} UpsSeries;

UpsSeries *ups_series_new (const char *name, const char *unit, gboolean observed);
UpsSeries *ups_series_copy (const UpsSeries *series);
void ups_series_free (UpsSeries *series);
void ups_series_add (UpsSeries *series, double time, double value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsSeries, ups_series_free)
