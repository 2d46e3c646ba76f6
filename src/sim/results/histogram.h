/* How much weight lies at each value, in bounded memory.
 *
 * The width of the bins is a power of two and their edges are multiples of it. So a wider bin is
 * made of whole narrower ones, and no weight is ever put in the wrong bin. */
#pragma once

#include <glib.h>

#define UPS_HISTOGRAM_BINS 64

/* All zero when empty. */
typedef struct {
  double low, high; /* of the values */
  double width;
  double first; /* bin I starts at (FIRST + I) × WIDTH */
  double total;
  gboolean fractional; /* some value is not a whole number */
  double weights[UPS_HISTOGRAM_BINS];
} UpsHistogram;

/* VALUE is finite and WEIGHT positive. */
void ups_histogram_add (UpsHistogram *histogram, double value, double weight);
/* Widens the bins, from WIDTH or more, until at most MOST of them cover LOW to HIGH. That range
 * holds every value so far. */
void ups_histogram_cover (UpsHistogram *histogram, double low, double high, double width,
                          guint most);
