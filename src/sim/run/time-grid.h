/* Rounding the times of events to the resolution, and to SIGMA's 32 bits. */
#pragma once

#include <glib.h>

typedef struct {
  gboolean rounds;               /* in either way */
  gboolean is_single;            /* times have 32 bits */
  double numerator, denominator; /* the resolution as an exact fraction; over 0 if there is none */
} UpsTimeGrid;

/* RESOLUTION is NAN for none. */
UpsTimeGrid ups_time_grid_for (double resolution, gboolean is_single);
/* FROM + DELAY on a grid that rounds. */
double ups_time_grid_add (const UpsTimeGrid *grid, double from, double delay);
