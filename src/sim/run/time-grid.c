/* Rounding the times of events to the resolution. */
#include <float.h>

#include "sim/run/run-private.h"

/* A whole number of steps times the numerator is exact, and one division then gives the double
 * nearest to the decimal that the user has in mind: 3 × 1 / 10 is 0.3, where 3 × 0.1 is not. */
void
ups_run_set_grid (UpsRun *run, double resolution)
{
  run->grid_numerator = resolution;
  run->grid_denominator = isnan (resolution) ? 0 : 1;
  if (resolution < 1 && 1 / round (1 / resolution) == resolution) {
    run->grid_numerator = 1;
    run->grid_denominator = round (1 / resolution);
    return;
  }
  for (int digits = 1; digits <= DBL_DIG && resolution > floor (resolution); digits++) {
    double scale = pow (10, digits);

    if (round (resolution * scale) / scale == resolution) {
      run->grid_numerator = round (resolution * scale);
      run->grid_denominator = scale;
      return;
    }
  }
}

static double
time_of_step (const UpsRun *run, double steps)
{
  return steps * run->grid_numerator / run->grid_denominator + 0.0;
}

static double
round_to_grid (const UpsRun *run, double from, double delay)
{
  double start = from * run->grid_denominator / run->grid_numerator,
         length = delay * run->grid_denominator / run->grid_numerator;
  /* Rounding the sum would send a half step up from some starts and down from others. */
  double steps = time_of_step (run, round (start)) == from
                     ? round (start) + floor (length) + (length - floor (length) >= 0.5)
                     : round (start + length);

  return fabs (steps) < 0x1p53 ? time_of_step (run, steps) : from + delay;
}

double
ups_run_round_time (const UpsRun *run, double from, double delay)
{
  if (run->grid_denominator > 0)
    return ups_run_is_sigma (run) ? (float) round_to_grid (run, from, delay)
                                  : round_to_grid (run, from, delay);
  return (float) (from + (float) delay);
}
