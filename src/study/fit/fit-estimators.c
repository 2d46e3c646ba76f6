/* The maximum-likelihood estimates that have a formula, or need a search along one line only. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <gsl/gsl_sf_psi.h>

#include "study/fit/fit-families.h"

/* As far as `rand` goes. */
#define LARGEST_COUNT 2e9
#define WIDEST_INTEGERS 0x1p40
/* With more, a gamma or a Weibull is lost in rounding. The normal serves for such narrow data. */
#define LARGEST_SHAPE 1e7
/* A binomial with more trials for each success is a Poisson. */
#define MOST_TRIALS_A_SUCCESS 1000
#define MOST_ITERATIONS 100
#define TOLERANCE 1e-10

/* The root of a rising function, which is negative at LOW; NAN if no shape is large enough. */
static double
solve_for_shape (double (*function) (double shape, void *data), gconstpointer data, double low)
{
  gsl_function equation = { function, (void *) data };
  gsl_root_fsolver *solver;
  double root = NAN;
  int status;

  while (low > 0 && low < LARGEST_SHAPE && GSL_FN_EVAL (&equation, 2 * low) < 0)
    low *= 2;
  if (!(low > 0 && low < LARGEST_SHAPE))
    return NAN;
  solver = gsl_root_fsolver_alloc (gsl_root_fsolver_brent);
  status = gsl_root_fsolver_set (solver, &equation, low, 2 * low);
  for (guint i = 0; i < MOST_ITERATIONS && !status && isnan (root); i++) {
    status = gsl_root_fsolver_iterate (solver);
    if (gsl_root_fsolver_x_upper (solver) - gsl_root_fsolver_x_lower (solver) <= TOLERANCE * low)
      root = gsl_root_fsolver_root (solver);
  }
  gsl_root_fsolver_free (solver);
  return root;
}

static double
mean_above_zero (const UpsSample *sample)
{
  return sample->mean
         + (ups_sample_above_zero (sample, 0) - sample->min) * sample->ties[0].count / sample->n;
}

/* Of the values in units of UNIT. */
static double
mean_logarithm (const UpsSample *sample, double unit)
{
  double sum = 0;

  for (guint i = 0; i < sample->distinct; i++)
    sum += sample->ties[i].count * log (ups_sample_above_zero (sample, i) / unit);
  return sum / sample->n;
}

gboolean
ups_fit_exponential (const UpsSample *sample, double *parameters)
{
  parameters[0] = 1 / sample->mean;
  return sample->min >= 0;
}

gboolean
ups_fit_normal (const UpsSample *sample, double *parameters)
{
  parameters[0] = sample->mean;
  parameters[1] = sample->spread;
  return TRUE;
}

gboolean
ups_fit_lognormal (const UpsSample *sample, double *parameters)
{
  double mu = mean_logarithm (sample, 1), squares = 0;

  for (guint i = 0; i < sample->distinct; i++)
    squares += sample->ties[i].count * gsl_pow_2 (log (ups_sample_above_zero (sample, i)) - mu);
  parameters[0] = mu;
  parameters[1] = sqrt (squares / sample->n);
  return TRUE;
}

static double
gamma_equation (double shape, void *gap)
{
  return *(double *) gap - log (shape) + gsl_sf_psi (shape);
}

gboolean
ups_fit_gamma (const UpsSample *sample, double *parameters)
{
  double mean = mean_above_zero (sample), gap = -mean_logarithm (sample, mean);

  /* The shape lies between a half and the whole of 1 / gap. */
  parameters[0] = solve_for_shape (gamma_equation, &gap, 0.4 / gap);
  parameters[1] = mean / parameters[0];
  return isfinite (parameters[0]);
}

static double
phases_likelihood (const UpsSample *sample, double phases)
{
  double gamma[] = { phases, mean_above_zero (sample) / phases }, sum = 0;

  for (guint i = 0; i < sample->distinct; i++)
    sum += sample->ties[i].count * ups_gamma_log_density (ups_sample_above_zero (sample, i), gamma);
  return sum;
}

gboolean
ups_fit_erlang (const UpsSample *sample, double *parameters)
{
  double phases;

  if (!ups_fit_gamma (sample, parameters) || parameters[0] < 1)
    return FALSE;
  phases = floor (parameters[0]);
  phases += phases_likelihood (sample, phases + 1) > phases_likelihood (sample, phases);
  parameters[0] = phases;
  parameters[1] = phases / mean_above_zero (sample);
  /* One phase is the exponential. */
  return phases > 1;
}

/* The values are taken as shares of the greatest, so that no power of them overflows. */
typedef struct {
  const UpsSample *sample;
  double mean_logarithm;
  double mean_power; /* for the last shape that was tried */
} WeibullSums;

static double
weibull_equation (double shape, void *data)
{
  WeibullSums *sums = data;
  const UpsSample *sample = sums->sample;
  double powers = 0, weighted = 0;

  for (guint i = 0; i < sample->distinct; i++) {
    double logarithm = log (ups_sample_above_zero (sample, i) / sample->max),
           power = sample->ties[i].count * exp (shape * logarithm);

    powers += power;
    weighted += power * logarithm;
  }
  sums->mean_power = powers / sample->n;
  return weighted / powers - 1 / shape - sums->mean_logarithm;
}

gboolean
ups_fit_weibull (const UpsSample *sample, double *parameters)
{
  WeibullSums sums = { sample, mean_logarithm (sample, sample->max) };
  double shape = solve_for_shape (weibull_equation, &sums, -0.9 / sums.mean_logarithm);

  weibull_equation (shape, &sums);
  parameters[0] = sample->max * pow (sums.mean_power, 1 / shape);
  parameters[1] = shape;
  return isfinite (shape);
}

gboolean
ups_fit_uniform (const UpsSample *sample, double *parameters)
{
  parameters[0] = sample->min;
  parameters[1] = sample->max;
  return TRUE;
}

gboolean
ups_fit_pareto (const UpsSample *sample, double *parameters)
{
  parameters[0] = sample->min;
  parameters[1] = 1 / mean_logarithm (sample, sample->min);
  return sample->min > 0;
}

gboolean
ups_fit_poisson (const UpsSample *sample, double *parameters)
{
  parameters[0] = sample->mean;
  return sample->min >= 0 && sample->mean <= LARGEST_COUNT;
}

gboolean
ups_fit_geometric (const UpsSample *sample, double *parameters)
{
  parameters[0] = 1 / sample->mean;
  return sample->min >= 1;
}

gboolean
ups_fit_geometric_from_zero (const UpsSample *sample, double *parameters)
{
  parameters[0] = 1 / (sample->mean + 1);
  return sample->min == 0;
}

static double
trials_likelihood (const UpsSample *sample, double trials)
{
  double binomial[] = { trials, sample->mean / trials }, sum = 0;

  for (guint i = 0; i < sample->distinct; i++)
    sum += sample->ties[i].count * ups_binomial_log_density (sample->ties[i].value, binomial);
  return sum;
}

gboolean
ups_fit_binomial (const UpsSample *sample, double *parameters)
{
  double low = sample->max, high = MIN (sample->max * MOST_TRIALS_A_SUCCESS, LARGEST_COUNT);

  /* With a variance as large as the mean, more trials are always likelier. Else there is a peak. */
  if (sample->min < 0 || low > high || gsl_pow_2 (sample->spread) >= sample->mean)
    return FALSE;
  while (low < high) {
    double third = floor ((high - low) / 3);

    if (trials_likelihood (sample, low + third) < trials_likelihood (sample, high - third))
      low += third + 1;
    else
      high -= third + 1;
  }
  parameters[0] = low;
  parameters[1] = sample->mean / low;
  return TRUE;
}

gboolean
ups_fit_uniform_int (const UpsSample *sample, double *parameters)
{
  return ups_fit_uniform (sample, parameters) && sample->max - sample->min < WIDEST_INTEGERS;
}
