/* GSL has the densities too, but they vanish far out in a tail, where their logarithms do not. */
#include "study/fit/fit-families.h"

#include <glib/gi18n-lib.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_sf_gamma.h>

/* From here GSL's series may not converge, and the cube root is normal to within a millionth. */
#define LARGE_SHAPE 1e4

static double
exponential_log_density (double x, const double *p)
{
  return x < 0 ? -INFINITY : log (p[0]) - p[0] * x;
}

static double
exponential_cdf (double x, const double *p)
{
  return gsl_cdf_exponential_P (x, 1 / p[0]);
}

static double
normal_log_density (double x, const double *p)
{
  return -gsl_pow_2 ((x - p[0]) / p[1]) / 2 - log (p[1]) - (M_LN2 + M_LNPI) / 2;
}

static double
normal_cdf (double x, const double *p)
{
  return gsl_cdf_gaussian_P (x - p[0], p[1]);
}

static double
lognormal_log_density (double x, const double *p)
{
  return x <= 0 ? -INFINITY : normal_log_density (log (x), p) - log (x);
}

static double
lognormal_cdf (double x, const double *p)
{
  return x <= 0 ? 0 : normal_cdf (log (x), p);
}

double
ups_gamma_log_density (double x, const double *p)
{
  return x <= 0 ? -INFINITY : p[0] * log (x / p[1]) - x / p[1] - log (x) - gsl_sf_lngamma (p[0]);
}

static double
gamma_cdf (double x, const double *p)
{
  if (p[0] < LARGE_SHAPE || x <= 0)
    return gsl_cdf_gamma_P (x, p[0], p[1]);
  return gsl_cdf_gaussian_P (cbrt (x / p[1] / p[0]) - 1 + 1 / (9 * p[0]), 1 / sqrt (9 * p[0]));
}

static double
erlang_log_density (double x, const double *p)
{
  return ups_gamma_log_density (x, (double[]){ p[0], 1 / p[1] });
}

static double
erlang_cdf (double x, const double *p)
{
  return gamma_cdf (x, (double[]){ p[0], 1 / p[1] });
}

static double
weibull_log_density (double x, const double *p)
{
  return x <= 0 ? -INFINITY : log (p[1] / x) + p[1] * log (x / p[0]) - pow (x / p[0], p[1]);
}

static double
weibull_cdf (double x, const double *p)
{
  return x <= 0 ? 0 : gsl_cdf_weibull_P (x, p[0], p[1]);
}

static double
uniform_log_density (double x, const double *p)
{
  return x < p[0] || x > p[1] ? -INFINITY : -log (p[1] - p[0]);
}

static double
uniform_cdf (double x, const double *p)
{
  return gsl_cdf_flat_P (x, p[0], p[1]);
}

/* From 0 at either end to 1 at the mode. */
static double
triangle_height (double x, const double *p)
{
  return x == p[2] ? 1 : x < p[2] ? (x - p[0]) / (p[2] - p[0]) : (p[1] - x) / (p[1] - p[2]);
}

static double
triangular_log_density (double x, const double *p)
{
  return x < p[0] || x > p[1] ? -INFINITY : log (2 * triangle_height (x, p) / (p[1] - p[0]));
}

static double
triangular_cdf (double x, const double *p)
{
  if (x <= p[0] || x >= p[1])
    return x >= p[1];
  return x < p[2] ? triangle_height (x, p) * (x - p[0]) / (p[1] - p[0])
                  : 1 - triangle_height (x, p) * (p[1] - x) / (p[1] - p[0]);
}

static double
beta_log_density (double x, const double *p)
{
  return x <= 0 || x >= 1
             ? -INFINITY
             : (p[0] - 1) * log (x) + (p[1] - 1) * log1p (-x) - gsl_sf_lnbeta (p[0], p[1]);
}

static double
beta_cdf (double x, const double *p)
{
  return gsl_cdf_beta_P (x, p[0], p[1]);
}

static double
pareto_log_density (double x, const double *p)
{
  return x < p[0] ? -INFINITY : log (p[1] / x) - p[1] * log (x / p[0]);
}

static double
pareto_cdf (double x, const double *p)
{
  return gsl_cdf_pareto_P (x, p[1], p[0]);
}

static double
poisson_log_density (double x, const double *p)
{
  return x < 0 ? -INFINITY : x * log (p[0]) - p[0] - gsl_sf_lngamma (x + 1);
}

static double
poisson_cdf (double x, const double *p)
{
  return x < 0 ? 0 : 1 - gamma_cdf (p[0], (double[]){ floor (x) + 1, 1 });
}

static double
geometric_log_density (double x, const double *p)
{
  return x < 1 ? -INFINITY : log (p[0]) + (x - 1) * log1p (-p[0]);
}

static double
geometric_cdf (double x, const double *p)
{
  return x < 1 ? 0 : -expm1 (floor (x) * log1p (-p[0]));
}

static double
geometric_from_zero_log_density (double x, const double *p)
{
  return geometric_log_density (x + 1, p);
}

static double
geometric_from_zero_cdf (double x, const double *p)
{
  return geometric_cdf (x + 1, p);
}

double
ups_binomial_log_density (double x, const double *p)
{
  return x < 0 || x > p[0] ? -INFINITY
                           : gsl_sf_lnchoose ((unsigned int) p[0], (unsigned int) x)
                                 + x * log (p[1]) + (p[0] - x) * log1p (-p[1]);
}

static double
binomial_cdf (double x, const double *p)
{
  return x < 0 || x >= p[0] ? x >= 0
                            : gsl_cdf_binomial_P ((unsigned int) x, p[1], (unsigned int) p[0]);
}

static double
uniform_int_log_density (double x, const double *p)
{
  return x < p[0] || x > p[1] ? -INFINITY : -log (p[1] - p[0] + 1);
}

static double
uniform_int_cdf (double x, const double *p)
{
  return gsl_cdf_flat_P (floor (x), p[0] - 1, p[1]);
}

#define FUNCTIONS(name) ups_fit_##name, name##_log_density, name##_cdf

const UpsFamily ups_families[] = {
  { N_ ("Exponential"), "rand.exponential($1)", 1, FUNCTIONS (exponential) },
  { N_ ("Normal"), "rand.normal($1, $2)", 2, FUNCTIONS (normal) },
  { N_ ("Lognormal"), "rand.lognormal($1, $2)", 2, FUNCTIONS (lognormal), .above_zero = TRUE },
  { N_ ("Gamma"), "rand.gamma($1, $2)", 2, ups_fit_gamma, ups_gamma_log_density, gamma_cdf,
    .above_zero = TRUE },
  { N_ ("Erlang"), "rand.erlang($1, $2)", 2, FUNCTIONS (erlang), .above_zero = TRUE },
  { N_ ("Weibull"), "rand.weibull($1, $2)", 2, FUNCTIONS (weibull), .above_zero = TRUE },
  { N_ ("Uniform"), "rand.uniform($1, $2)", 2, FUNCTIONS (uniform) },
  { N_ ("Triangular"), "rand.triangular($1, $2, $3)", 3, FUNCTIONS (triangular) },
  { N_ ("Beta"), "rand.beta($1, $2)", 2, FUNCTIONS (beta), .above_zero = TRUE },
  { N_ ("Pareto"), "$1 * rand.pareto($2)", 2, FUNCTIONS (pareto) },
  { N_ ("Poisson"), "rand.poisson($1)", 1, FUNCTIONS (poisson), TRUE },
  { N_ ("Geometric"), "rand.geometric($1)", 1, FUNCTIONS (geometric), TRUE },
  { N_ ("Geometric from 0"), "rand.geometric($1) - 1", 1, FUNCTIONS (geometric_from_zero), TRUE },
  { N_ ("Binomial"), "rand.binomial($1, $2)", 2, ups_fit_binomial, ups_binomial_log_density,
    binomial_cdf, TRUE },
  { N_ ("Uniform"), "rand.uniformInt($1, $2)", 2, FUNCTIONS (uniform_int), TRUE },
  { NULL },
};
