#include "study/steady/steady-math.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "study/estimate.h"

/* The last few groups may agree by chance, which would make a false minimum. */
#define FEWEST_KEPT_GROUPS 5
/* Parts are differences of running totals. A spread below this share of their size is rounding. */
#define ROUNDING 1e-11
/* How often batches that are independent are called correlated. */
#define FALSE_ALARMS 0.05

double
ups_reading_mean (UpsReading part)
{
  return part.weight > 0 && isfinite (part.sum) ? part.sum / part.weight : NAN;
}

static double
mser_score (const double *groups, guint count)
{
  double mean = gsl_stats_mean (groups, 1, count),
         squares = gsl_stats_tss_m (groups, 1, count, mean);

  return sqrt (squares / count) <= ROUNDING * fabs (mean) ? 0 : squares / count / count;
}

UpsMser
ups_mser5 (const double *values, guint count)
{
  g_autofree double *groups = g_new0 (double, count / UPS_MSER_GROUP + 1);
  g_autofree guint *starts = g_new0 (guint, count / UPS_MSER_GROUP + 1);
  UpsMser best = { UPS_MSER_TOO_FEW, 0, NAN };
  guint seen = 0, whole;

  for (guint i = 0; i < count; i++) {
    if (!isfinite (values[i]))
      continue;
    groups[seen / UPS_MSER_GROUP] += values[i] / UPS_MSER_GROUP;
    if (++seen % UPS_MSER_GROUP == 0)
      starts[seen / UPS_MSER_GROUP] = i + 1;
  }
  whole = seen / UPS_MSER_GROUP;
  if (whole < UPS_MSER_FEWEST_GROUPS)
    return best;
  for (guint dropped = 0; dropped + FEWEST_KEPT_GROUPS <= whole; dropped++) {
    double score = mser_score (groups + dropped, whole - dropped);

    if (isfinite (score) && (isnan (best.score) || score < best.score))
      best = (UpsMser){ 2 * dropped < whole ? UPS_MSER_SETTLED : UPS_MSER_UNSETTLED,
                        starts[dropped], score };
  }
  return best;
}

double
ups_moving_average (const double *values, guint count, guint position, guint reach)
{
  guint side = MIN (position, reach);

  if (position + reach >= count)
    return NAN;
  return ups_estimate (values + position - side, 2 * side + 1, UPS_CONFIDENCE).mean;
}

/* The lag-1 autocorrelation of N independent values is about normal, with a mean of −1/N. */
static double
highest_chance_correlation (double n)
{
  return -1 / n + gsl_cdf_ugaussian_Qinv (FALSE_ALARMS) * (n - 2) / (n * sqrt (n - 1));
}

UpsBatchEstimate
ups_estimate_from_batches (const UpsReading *batches, guint count, double confidence)
{
  g_autofree double *residuals = g_new (double, count + 1);
  UpsBatchEstimate estimate = { 0, NAN, NAN, NAN };
  UpsReading total = { 0 };
  double sd;

  for (guint i = 0; i < count; i++)
    if (batches[i].weight > 0) {
      total = (UpsReading){ total.sum + batches[i].sum, total.weight + batches[i].weight };
      estimate.n++;
    }
  estimate.mean = ups_reading_mean (total);
  if (estimate.n < 2 || isnan (estimate.mean))
    return estimate;
  /* With equal weights, these are the distances of the batch means from their mean. */
  for (guint i = 0, n = 0; i < count; i++)
    if (batches[i].weight > 0)
      residuals[n++] =
          (batches[i].sum - estimate.mean * batches[i].weight) / (total.weight / estimate.n);
  sd = gsl_stats_sd_m (residuals, 1, estimate.n, 0);
  if (sd <= ROUNDING * fabs (estimate.mean))
    sd = 0;
  estimate.half_width = ups_half_width (sd, estimate.n, confidence);
  if (sd > 0 && estimate.n > 2)
    estimate.lag1 = gsl_stats_lag1_autocorrelation (residuals, 1, estimate.n);
  estimate.correlated = estimate.lag1 > highest_chance_correlation (estimate.n);
  return estimate;
}
