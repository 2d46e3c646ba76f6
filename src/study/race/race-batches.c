#include "study/race/race-batches.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "sim/library/gsl-errors.h"
#include "study/estimate.h"

#define FEWEST_BATCHES 10
#define MOST_BATCHES (2 * FEWEST_BATCHES - 1)
#define FIRST_EXPONENT (-64)
/* Means that differ by less than this part of their size differ only by rounding. */
#define ROUNDING 1e-9
/* Independent batches pass it about once in a hundred times. */
#define CORRELATION_LIMIT 2.33
/* GSL squares its argument, which must not overflow. */
#define CERTAIN_T 1e100

static guint
batches_up_to (guint mark)
{
  return FEWEST_BATCHES + mark % FEWEST_BATCHES;
}

double
ups_mark_time (guint mark)
{
  return ldexp (batches_up_to (mark), (int) (mark / FEWEST_BATCHES) + FIRST_EXPONENT);
}

/* At the end of the first BATCHES of those up to the mark LAST. */
static UpsReading
reading_after (const GArray *readings, guint last, guint batches)
{
  int doublings = (int) (last / FEWEST_BATCHES);

  for (; batches < FEWEST_BATCHES; batches *= 2)
    doublings--;
  if (doublings < 0)
    return (UpsReading){ 0 };
  return g_array_index (readings, UpsReading,
                        (guint) doublings * FEWEST_BATCHES + batches - FEWEST_BATCHES);
}

/* Returns the mean up to the mark LAST, and adds SIGN times each batch's deviation from it to
 * DEVIATIONS. A tally's batches hold unequal numbers of observations, so each deviation counts by
 * its weight, as for any ratio of sums. */
static double
add_deviations (const GArray *readings, guint last, double sign, double *deviations)
{
  UpsReading total = g_array_index (readings, UpsReading, last), before = { 0 };
  guint count = batches_up_to (last), filled = 0;
  double mean = total.sum / total.weight;

  for (guint i = 0; i < count; i++) {
    UpsReading after = reading_after (readings, last, i + 1);
    double weight = after.weight - before.weight;

    deviations[i] += sign * (after.sum - before.sum - mean * weight) * count / total.weight;
    filled += weight > 0;
    before = after;
  }
  return 2 * filled >= FEWEST_BATCHES ? mean : NAN;
}

/* SIZE is that of the values which MEAN was worked out from. */
static UpsBatchMean
summarize (double mean, double size, const double *deviations, guint count)
{
  double sd = gsl_stats_sd_m (deviations, 1, count, 0), error = sd / sqrt (count),
         /* GSL's skewness lacks the usual factor for a small sample. */
      skewness = gsl_stats_skew_m_sd (deviations, 1, count, 0, sd) * count * count
                 / ((count - 1) * (count - 2)),
         correlation = gsl_stats_lag1_autocorrelation_m (deviations, 1, count, 0);

  if (!isfinite (mean) || !isfinite (error))
    return UPS_NO_BATCH_MEAN;
  if (error <= ROUNDING * size)
    return (UpsBatchMean){ fabs (mean) <= ROUNDING * size ? 0 : mean, 0, count };
  return (UpsBatchMean){ mean, error, count,
                         (correlation + 1.0 / count) * sqrt (count + 2) > CORRELATION_LIMIT,
                         skewness };
}

UpsBatchMean
ups_batch_mean (const GArray *readings)
{
  double deviations[MOST_BATCHES] = { 0 }, mean;

  if (readings->len == 0)
    return UPS_NO_BATCH_MEAN;
  mean = add_deviations (readings, readings->len - 1, 1, deviations);
  return summarize (mean, fabs (mean), deviations, batches_up_to (readings->len - 1));
}

UpsBatchMean
ups_batch_mean_difference (const GArray *a, const GArray *b)
{
  double deviations[MOST_BATCHES] = { 0 }, mean_a, mean_b;
  guint shared = MIN (a->len, b->len);

  if (shared == 0)
    return UPS_NO_BATCH_MEAN;
  mean_a = add_deviations (a, shared - 1, 1, deviations);
  mean_b = add_deviations (b, shared - 1, -1, deviations);
  return summarize (mean_a - mean_b, fabs (mean_a), deviations, batches_up_to (shared - 1));
}

/* A run that has happened to miss the rare bad spells has both a low mean and a small error, and a
 * plain t statistic trusts it too much. Johnson's correction for that is t + lean × (1 + 2t²). */
static double
lean_of (UpsBatchMean mean)
{
  return mean.skewness / (6 * sqrt (mean.batches));
}

/* Near 0 this is t + 2 × LEAN × t², but it never turns back. Bending by -LEAN undoes it. */
static double
bend (double t, double lean)
{
  double x = 4 * lean * t;

  return x == 0 ? t : (x > 0 ? expm1 (x) : -log1p (-x)) / (4 * lean);
}

/* SIDE is -1 for the low end and 1 for the high one. */
static double
interval_end (UpsBatchMean mean, double side)
{
  double lean = lean_of (mean),
         quantile = ups_half_width (sqrt (mean.batches), mean.batches, UPS_CONFIDENCE);

  return mean.mean - mean.error * bend (-side * quantile - lean, -lean);
}

double
ups_batch_mean_low (UpsBatchMean mean)
{
  return interval_end (mean, -1);
}

double
ups_batch_mean_high (UpsBatchMean mean)
{
  return interval_end (mean, 1);
}

double
ups_batch_mean_chance_negative (UpsBatchMean mean)
{
  double lean = lean_of (mean), t = mean.mean / mean.error;

  ups_gsl_return_errors ();
  if (isnan (t))
    return 0.5;
  t = isinf (t) ? t : lean + bend (t, lean);
  return fabs (t) > CERTAIN_T ? t < 0 : gsl_cdf_tdist_Q (t, mean.batches - 1);
}
