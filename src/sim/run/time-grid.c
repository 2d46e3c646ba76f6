#include "sim/run/time-grid.h"

#include <float.h>
#include <math.h>

/* A whole number of steps times the numerator is exact, and one division then gives the double
 * nearest to the decimal that the user has in mind: 3 × 1 / 10 is 0.3, where 3 × 0.1 is not. */
UpsTimeGrid
ups_time_grid_for (double resolution, gboolean is_single)
{
  if (isnan (resolution))
    return (UpsTimeGrid){ is_single, is_single };
  if (resolution < 1 && 1 / round (1 / resolution) == resolution)
    return (UpsTimeGrid){ TRUE, is_single, 1, round (1 / resolution) };
  for (int digits = 1; digits <= DBL_DIG && resolution > floor (resolution); digits++) {
    double scale = pow (10, digits);

    if (round (resolution * scale) / scale == resolution)
      return (UpsTimeGrid){ TRUE, is_single, round (resolution * scale), scale };
  }
  return (UpsTimeGrid){ TRUE, is_single, resolution, 1 };
}

static double
time_of_step (const UpsTimeGrid *grid, double steps)
{
  return steps * grid->numerator / grid->denominator + 0.0;
}

static double
round_to_grid (const UpsTimeGrid *grid, double from, double delay)
{
  double start = from * grid->denominator / grid->numerator,
         length = delay * grid->denominator / grid->numerator;
  /* Rounding the sum would send a half step up from some starts and down from others. */
  double steps = time_of_step (grid, round (start)) == from
                     ? round (start) + floor (length) + (length - floor (length) >= 0.5)
                     : round (start + length);

  return fabs (steps) < 0x1p53 ? time_of_step (grid, steps) : from + delay;
}

double
ups_time_grid_add (const UpsTimeGrid *grid, double from, double delay)
{
  if (grid->denominator > 0)
    return grid->is_single ? (float) round_to_grid (grid, from, delay)
                           : round_to_grid (grid, from, delay);
  return (float) (from + (float) delay);
}
