#include "draw/plot/axis.h"

#include <math.h>

#include "lang/number.h"

/* Beyond these, the arithmetic of an axis would overflow or lose its ticks to rounding. */
#define LARGEST 1e300
#define NARROWEST 1e-12
#define SMALLEST 1e-290

UpsAxis
ups_axis_fit (double low, double high, guint most, UpsAxisFlags flags)
{
  UpsAxis axis = { CLAMP (low, -LARGEST, LARGEST), CLAMP (high, -LARGEST, LARGEST) };
  double rough, power, last;

  if (axis.high - axis.low <= MAX (fabs (axis.high) * NARROWEST, SMALLEST)) {
    double margin = fabs (axis.high) > SMALLEST ? fabs (axis.high) / 10 : 1;

    axis.low -= axis.low == 0 ? 0 : margin;
    axis.high += margin;
  }
  rough = (axis.high - axis.low) / MAX (most, 2);
  power = pow (10, floor (log10 (rough)));
  axis.step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
  if (flags & UPS_AXIS_WHOLE)
    axis.step = MAX (axis.step, 1);

  /* The slack keeps an end that is a tick but for rounding from being passed over. */
  axis.first = flags & UPS_AXIS_ROUND ? floor (axis.low / axis.step + 1e-9)
                                      : ceil (axis.low / axis.step - 1e-9);
  last = flags & UPS_AXIS_ROUND ? ceil (axis.high / axis.step - 1e-9)
                                : floor (axis.high / axis.step + 1e-9);
  axis.ticks = (guint) (last - axis.first + 1);
  axis.low = MIN (axis.low, axis.first * axis.step);
  axis.high = MAX (axis.high, last * axis.step);
  return axis;
}

double
ups_axis_tick (const UpsAxis *axis, guint tick)
{
  return (axis->first + tick) * axis->step + 0.0;
}

char *
ups_axis_label (const UpsAxis *axis, guint tick)
{
  double value = ups_axis_tick (axis, tick), size = MAX (fabs (axis->low), fabs (axis->high));
  int finest = (int) floor (log10 (axis->step) + 1e-9);
  g_autofree char *text = NULL;

  if (value == 0)
    return g_strdup ("0");
  if (size < 1e9 && size >= 1e-4)
    text = ups_number_to_fixed (fabs (value), MAX (-finest, 0));
  else
    text = ups_number_to_exponential (fabs (value),
                                      MAX ((int) floor (log10 (fabs (value)) + 1e-9) - finest, 0));
  return g_strconcat (value < 0 ? "−" : "", text, NULL);
}

double
ups_axis_fraction (const UpsAxis *axis, double value)
{
  return (CLAMP (value, axis->low, axis->high) - axis->low) / (axis->high - axis->low);
}
