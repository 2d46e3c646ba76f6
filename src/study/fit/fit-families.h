/* The distributions of `rand` that can be fitted. Parameters are in the order of their calls. */
#pragma once

#include "study/fit/fit-sample.h"

#define UPS_MOST_PARAMETERS 3

/* Sets PARAMETERS to those of the greatest likelihood. FALSE if the family does not apply. SAMPLE
 * has at least two different values. */
typedef gboolean UpsEstimator (const UpsSample *sample, double *parameters);

typedef struct {
  const char *title; /* not yet translated */
  const char *call;  /* with $1, $2 and $3 for its parameters */
  guint parameters;
  UpsEstimator *estimate;
  /* Of the density, or for a discrete family the probability. */
  double (*log_density) (double x, const double *parameters);
  /* The probability of X or less. */
  double (*cdf) (double x, const double *parameters);
  gboolean discrete;
  gboolean above_zero; /* it has no density at 0; see ups_sample_above_zero() */
} UpsFamily;

/* The last has no title. */
extern const UpsFamily ups_families[];

/* A value that was rounded to 0 lay below half a step, and counts as the middle of that. */
static inline double
ups_sample_above_zero (const UpsSample *sample, guint position)
{
  return sample->ties[position].value == 0 ? sample->step / 4 : sample->ties[position].value;
}

double ups_gamma_log_density (double x, const double *parameters);
double ups_binomial_log_density (double x, const double *parameters);

/* fit-estimators.c */
UpsEstimator ups_fit_exponential, ups_fit_normal, ups_fit_lognormal, ups_fit_gamma, ups_fit_erlang,
    ups_fit_weibull, ups_fit_uniform, ups_fit_pareto, ups_fit_poisson, ups_fit_geometric,
    ups_fit_geometric_from_zero, ups_fit_binomial, ups_fit_uniform_int;
/* fit-search.c */
UpsEstimator ups_fit_triangular, ups_fit_beta;
