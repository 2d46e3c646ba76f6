#include "study/fit/fit-sample.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define MOST_DECIMALS 6
/* Beyond this many steps, a double cannot show whether a value lies on one. */
#define MOST_STEPS 1e10
#define STEP_TOLERANCE 1e-5
#define LARGEST_WHOLE 0x1p53

static int
compare_values (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static void
gather_ties (UpsSample *sample, const double *values)
{
  g_autofree double *sorted = g_memdup2 (values, sample->n * sizeof (double));
  GArray *ties = g_array_new (FALSE, FALSE, sizeof (UpsTie));

  qsort (sorted, sample->n, sizeof (double), compare_values);
  for (guint i = 0; i < sample->n; i++)
    if (i > 0 && sorted[i] == sorted[i - 1])
      g_array_index (ties, UpsTie, ties->len - 1).count++;
    else
      g_array_append_vals (ties, &(UpsTie){ sorted[i], 1 }, 1);
  sample->distinct = ties->len;
  sample->ties = (UpsTie *) g_array_free (ties, FALSE);
  sample->min = sorted[0];
  sample->max = sorted[sample->n - 1];
}

static double
common_divisor (double a, double b)
{
  while (b > 0) {
    double rest = fmod (a, b);

    a = b;
    b = rest;
  }
  return a;
}

/* The greatest step that all values are multiples of, if they have no more than DECIMALS; else 0.
 */
static double
step_with_decimals (const UpsSample *sample, int decimals)
{
  double scale = pow (10, decimals), divisor = 0;

  for (guint i = 0; i < sample->distinct; i++) {
    double steps = fabs (sample->ties[i].value) * scale;

    if (steps > MOST_STEPS || fabs (steps - round (steps)) > STEP_TOLERANCE * MIN (steps, 1))
      return 0;
    divisor = divisor == 1 ? 1 : common_divisor (round (steps), divisor);
  }
  return divisor / scale;
}

/* In units of the range, so that no square overflows or vanishes. */
static void
measure_spread (UpsSample *sample, const double *values)
{
  g_autofree double *scaled = g_new (double, sample->n);
  double range = sample->max - sample->min;

  for (guint i = 0; i < sample->n; i++)
    scaled[i] = range > 0 ? (values[i] - sample->mean) / range : 0;
  sample->spread = range * gsl_stats_sd_with_fixed_mean (scaled, 1, sample->n, 0);
  sample->correlation =
      range > 0 ? gsl_stats_lag1_autocorrelation_m (scaled, 1, sample->n, 0) : NAN;
}

UpsSample *
ups_sample_new (const char *name, const double *values, guint count)
{
  UpsSample *sample = g_new (UpsSample, 1);

  *sample = (UpsSample){ g_strdup (name), NULL, 0, count, NAN, NAN, NAN, NAN, 0, NAN, count > 0 };
  if (count == 0)
    return sample;
  gather_ties (sample, values);
  sample->mean = gsl_stats_mean (values, 1, count);
  measure_spread (sample, values);
  for (int decimals = 0; decimals <= MOST_DECIMALS && sample->step == 0; decimals++)
    sample->step = step_with_decimals (sample, decimals);
  for (guint i = 0; i < count && sample->whole; i++)
    sample->whole = values[i] == floor (values[i]) && fabs (values[i]) < LARGEST_WHOLE;
  return sample;
}

void
ups_sample_free (UpsSample *sample)
{
  if (!sample)
    return;
  g_free (sample->skipped.first_text);
  g_free (sample->ties);
  g_free (sample->name);
  g_free (sample);
}

double
ups_sample_quantile (const UpsSample *sample, double share)
{
  double passed = 0;

  for (guint i = 0; i < sample->distinct; i++) {
    passed += sample->ties[i].count;
    if (passed >= share * sample->n)
      return sample->ties[i].value;
  }
  return sample->max;
}
