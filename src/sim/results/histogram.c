#include "sim/results/histogram.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Keeps the number of a bin far below 2^53, where it would skip. */
#define FINEST_EXPONENT (-40)

static guint
bin_of (const UpsHistogram *histogram, double value)
{
  return (guint) CLAMP (floor (value / histogram->width) - histogram->first, 0,
                        UPS_HISTOGRAM_BINS - 1);
}

void
ups_histogram_cover (UpsHistogram *histogram, double low, double high, double width, guint most)
{
  UpsHistogram old = *histogram;

  histogram->width = MAX (old.width, width);
  while (!(floor (high / histogram->width) - floor (low / histogram->width) < most))
    histogram->width *= 2;
  histogram->low = low;
  histogram->high = high;
  histogram->first = floor (low / histogram->width);
  memset (histogram->weights, 0, sizeof histogram->weights);
  for (guint i = 0; i < UPS_HISTOGRAM_BINS; i++)
    if (old.weights[i] > 0)
      histogram->weights[bin_of (histogram, (old.first + i) * old.width)] += old.weights[i];
}

void
ups_histogram_add (UpsHistogram *histogram, double value, double weight)
{
  if (histogram->total == 0)
    ups_histogram_cover (histogram, value, value,
                         value == 0 ? DBL_MIN
                                    : MAX (ldexp (1, ilogb (value) + FINEST_EXPONENT), DBL_MIN),
                         UPS_HISTOGRAM_BINS);
  else if (value < histogram->low || value > histogram->high)
    ups_histogram_cover (histogram, MIN (histogram->low, value), MAX (histogram->high, value), 0,
                         UPS_HISTOGRAM_BINS);
  histogram->weights[bin_of (histogram, value)] += weight;
  histogram->total += weight;
  histogram->fractional |= value != floor (value);
}
