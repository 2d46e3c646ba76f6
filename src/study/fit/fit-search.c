/* The maximum-likelihood estimates that need a search over two parameters at once. */
#include <gsl/gsl_multimin.h>
#include <gsl/gsl_sf_gamma.h>

#include "study/fit/fit-families.h"

#define MOST_ITERATIONS 500
#define TOLERANCE 1e-8
/* A triangle is tried some hundred times, so a large sample is condensed for it: the values at each
 * end stay as they are, for they decide its feet, and those between are merged into groups. */
#define KEPT_AT_AN_END 250
#define MOST_GROUPS 2000

/* Moves POINT to where COST is least, and returns that cost. */
static double
minimize (double (*cost) (const gsl_vector *point, void *data), void *data, double point[2],
          double first_step)
{
  gsl_multimin_fminimizer *search =
      gsl_multimin_fminimizer_alloc (gsl_multimin_fminimizer_nmsimplex2, 2);
  gsl_multimin_function function = { cost, 2, data };
  gsl_vector_view start = gsl_vector_view_array (point, 2),
                  steps = gsl_vector_view_array ((double[]){ first_step, first_step }, 2);
  int status = gsl_multimin_fminimizer_set (search, &function, &start.vector, &steps.vector);

  for (guint i = 0;
       i < MOST_ITERATIONS && !status && gsl_multimin_fminimizer_size (search) > TOLERANCE; i++)
    status = gsl_multimin_fminimizer_iterate (search);
  gsl_vector_memcpy (&start.vector, gsl_multimin_fminimizer_x (search));
  gsl_multimin_fminimizer_free (search);
  return cost (&start.vector, data);
}

/* The point holds the logarithms of the shapes, and DATA the means of log x and log (1 − x). */
static double
beta_cost (const gsl_vector *point, void *data)
{
  const double *means = data;
  double a = exp (gsl_vector_get (point, 0)), b = exp (gsl_vector_get (point, 1));

  return gsl_sf_lnbeta (a, b) - (a - 1) * means[0] - (b - 1) * means[1];
}

gboolean
ups_fit_beta (const UpsSample *sample, double *parameters)
{
  double means[2] = { 0 },
         size = sample->mean * (1 - sample->mean) / gsl_pow_2 (sample->spread) - 1,
         point[] = { log (sample->mean * size), log ((1 - sample->mean) * size) };

  if (sample->max >= 1 || !isfinite (point[0] + point[1]))
    return FALSE;
  for (guint i = 0; i < sample->distinct; i++) {
    means[0] += sample->ties[i].count / sample->n * log (ups_sample_above_zero (sample, i));
    means[1] += sample->ties[i].count / sample->n * log1p (-ups_sample_above_zero (sample, i));
  }
  minimize (beta_cost, means, point, 0.5);
  parameters[0] = exp (point[0]);
  parameters[1] = exp (point[1]);
  return TRUE;
}

typedef struct {
  GArray *ties; /* of UpsTie, with values from 0 to 1 and counts that sum to 1 */
  double mode;  /* the best for the last feet that were tried */
} Triangle;

static GArray *
condense (const UpsSample *sample)
{
  GArray *ties = g_array_new (FALSE, FALSE, sizeof (UpsTie));
  guint group_size = sample->distinct / MOST_GROUPS + 1;
  UpsTie group = { 0 };

  for (guint i = 0; i < sample->distinct; i++) {
    double value = (sample->ties[i].value - sample->min) / (sample->max - sample->min),
           share = sample->ties[i].count / sample->n;

    group.count += share;
    group.value += (value - group.value) * (share / group.count);
    if (i < KEPT_AT_AN_END || i + KEPT_AT_AN_END >= sample->distinct || i % group_size == 0) {
      g_array_append_val (ties, group);
      group = (UpsTie){ 0 };
    }
  }
  return ties;
}

/* The point holds the square roots of how far the feet lie outside the values. The likeliest mode
 * is always one of the values, and running sums try them all in one pass. */
static double
triangle_cost (const gsl_vector *point, void *data)
{
  Triangle *triangle = data;
  const UpsTie *ties = (const UpsTie *) triangle->ties->data;
  /* A value on a foot would have a likelihood of 0, and GSL cannot go on from an infinite cost. */
  double left = gsl_pow_2 (gsl_vector_get (point, 0)) + DBL_MIN,
         right = gsl_pow_2 (gsl_vector_get (point, 1)) + DBL_MIN;
  double rising = 0, falling = 0, passed = 0, best = -INFINITY;

  for (guint i = 0; i < triangle->ties->len; i++)
    falling += ties[i].count * log (1 - ties[i].value + right);
  for (guint i = 0; i < triangle->ties->len; i++) {
    double from_left = log (ties[i].value + left), from_right = log (1 - ties[i].value + right),
           likelihood;

    passed += ties[i].count;
    rising += ties[i].count * from_left;
    falling -= ties[i].count * from_right;
    likelihood = rising - passed * from_left + falling - (1 - passed) * from_right;
    if (likelihood > best) {
      best = likelihood;
      triangle->mode = ties[i].value;
    }
  }
  return log (1 + left + right) - best;
}

gboolean
ups_fit_triangular (const UpsSample *sample, double *parameters)
{
  /* A mode in the middle, and one at either end, may each have a peak of its own. */
  double starts[][2] = { { 0.2, 0.2 }, { 0, 0.3 }, { 0.3, 0 } };
  g_autoptr (GArray) ties = condense (sample);
  Triangle triangle = { ties };
  double range = sample->max - sample->min, least = INFINITY;

  for (guint i = 0; i < G_N_ELEMENTS (starts); i++) {
    double cost = minimize (triangle_cost, &triangle, starts[i], 0.1);

    if (cost < least) {
      least = cost;
      parameters[0] = sample->min - (triangle.mode > 0 ? range * gsl_pow_2 (starts[i][0]) : 0);
      parameters[1] = sample->max + (triangle.mode < 1 ? range * gsl_pow_2 (starts[i][1]) : 0);
      parameters[2] = triangle.mode < 1 ? sample->min + range * triangle.mode : sample->max;
    }
  }
  return isfinite (least);
}
