/* Fits of values that `rand` itself has drawn, so that a call means the same on both sides. */

#include <math.h>

#include "sim/compile/compile.h"
#include "sim/run/run.h"
#include "study/fit/fit.h"
#include "support.h"

#define DRAWS 3000
/* Kolmogorov's statistic passes this by chance once in a thousand. */
#define CRITICAL 1.95

typedef struct {
  const char *name, *source, *call;
  double parameters[UPS_MOST_PARAMETERS];
  double tolerance; /* as a share of each parameter */
} Case;

static const Case cases[] = {
  { "exponential", "rand.exponential(0.25)", "rand.exponential($1)", { 0.25 }, 0.06 },
  { "normal", "rand.normal(-40, 3)", "rand.normal($1, $2)", { -40, 3 }, 0.05 },
  { "narrow", "rand.normal(1e6 + 0.3, 0.01)", "rand.normal($1, $2)", { 1e6, 0.01 }, 0.05 },
  { "lognormal", "rand.lognormal(2, 0.7)", "rand.lognormal($1, $2)", { 2, 0.7 }, 0.05 },
  { "gamma", "rand.gamma(0.6, 8)", "rand.gamma($1, $2)", { 0.6, 8 }, 0.1 },
  { "erlang", "rand.erlang(3, 0.2)", "rand.erlang($1, $2)", { 3, 0.2 }, 0.05 },
  { "weibull", "rand.weibull(9e20, 1.7)", "rand.weibull($1, $2)", { 9e20, 1.7 }, 0.05 },
  { "uniform", "rand.uniform(2, 7)", "rand.uniform($1, $2)", { 2, 7 }, 0.01 },
  { "triangle", "rand.triangular(3, 9, 4)", "rand.triangular($1, $2, $3)", { 3, 9, 4 }, 0.04 },
  { "ramp", "rand.triangular(3, 9, 9)", "rand.triangular($1, $2, $3)", { 3, 9, 9 }, 0.04 },
  { "beta", "rand.beta(0.7, 3)", "rand.beta($1, $2)", { 0.7, 3 }, 0.1 },
  { "pareto", "5 * rand.pareto(2.5)", "$1 * rand.pareto($2)", { 5, 2.5 }, 0.06 },
  { "poisson", "rand.poisson(4.5)", "rand.poisson($1)", { 4.5 }, 0.03 },
  { "large-poisson", "rand.poisson(3e5)", "rand.poisson($1)", { 3e5 }, 0.001 },
  { "geometric", "rand.geometric(0.3)", "rand.geometric($1)", { 0.3 }, 0.05 },
  { "from-zero", "rand.geometric(0.3) - 1", "rand.geometric($1) - 1", { 0.3 }, 0.05 },
  { "binomial", "rand.binomial(12, 0.7)", "rand.binomial($1, $2)", { 12, 0.7 }, 0.02 },
  { "uniform-int", "rand.uniformInt(-2, 6)", "rand.uniformInt($1, $2)", { -2, 6 }, 1e-9 },
  { "rounded", "Math.round(rand.gamma(1.5, 4))", "rand.gamma($1, $2)", { 1.5, 4 }, 0.1 },
};

static void
keep_draw (const UpsTraceRow *row, gpointer values)
{
  g_array_append_vals (values, row->values, 1);
}

static UpsSample *
draw (const char *call, guint count, guint seed)
{
  g_autofree char *keys = g_strdup_printf (
      "'globals': [{'name': 'x'}], 'events': [{'name': 'T', 'code': 'x = %s;'}], 'edges': "
      "[{'source': 'T', 'target': 'T', 'delay': 1}], 'run': {'maxEvents': %u, 'seed': %u}",
      call, count, seed);
  g_autoptr (UpsModel) model = test_model (keys);
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  g_autoptr (UpsProgram) program = ups_program_compile (model, problems);
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));
  UpsRunOptions options = {
    .replication = 1, .memory_limit = 1 << 26, .trace = keep_draw, .data = values
  };
  g_autoptr (UpsRun) run = ups_run_new (program, &options);

  ups_run_advance (run, G_MAXUINT);
  ups_result_free (ups_run_finish (run));
  g_assert_cmpuint (values->len, ==, count);
  return ups_sample_new ("x", (double *) values->data, count);
}

static const UpsCandidate *
find (const UpsFit *fit, const char *call)
{
  for (guint i = 0; i < fit->candidates->len; i++)
    if (g_str_equal (((UpsCandidate *) fit->candidates->pdata[i])->family->call, call))
      return fit->candidates->pdata[i];
  g_error ("%s was not fitted", call);
}

static void
assert_call_draws_from (const UpsCandidate *candidate)
{
  g_autoptr (UpsSample) drawn = draw (candidate->call, DRAWS, 2);

  for (guint tenth = 1; tenth < 10; tenth++) {
    double x = ups_candidate_quantile (candidate, drawn, tenth / 10.0), below = 0;

    for (guint i = 0; i < drawn->distinct && drawn->ties[i].value <= x; i++)
      below += drawn->ties[i].count;
    g_assert_cmpfloat_with_epsilon (below / DRAWS, ups_candidate_cdf (candidate, x),
                                    CRITICAL / sqrt (DRAWS));
  }
}

static void
test_recovers (gconstpointer data)
{
  const Case *known = data;
  g_autoptr (UpsFit) fit = ups_fit_new (draw (known->source, DRAWS, 1), UPS_VALUES_AUTOMATIC, NULL);
  const UpsCandidate *found = find (fit, known->call), *best = fit->candidates->pdata[0];

  for (guint i = 0; i < found->family->parameters; i++)
    g_assert_cmpfloat_with_epsilon (found->parameters[i] / known->parameters[i], 1,
                                    known->tolerance);
  g_assert_cmpint (found->grade, ==, UPS_GRADE_PLAUSIBLE);
  /* A wider family that holds the true one may be a little ahead. */
  g_assert_cmpfloat (found->aic - best->aic, <, 6);
  assert_call_draws_from (found);
}

static double
likelihood (const UpsFamily *family, const double *parameters, const UpsSample *sample)
{
  double sum = 0;

  for (guint i = 0; i < sample->distinct; i++)
    sum += sample->ties[i].count * family->log_density (sample->ties[i].value, parameters);
  return sum;
}

static void
test_no_nearby_parameters_are_likelier (void)
{
  g_autoptr (UpsFit) fit = ups_fit_new (draw ("rand.beta(3, 6)", 200, 1), 0, NULL);

  g_assert_cmpuint (fit->candidates->len, ==, 10);
  for (guint i = 0; i < fit->candidates->len; i++) {
    const UpsCandidate *candidate = fit->candidates->pdata[i];
    double peak = likelihood (candidate->family, candidate->parameters, fit->sample);

    for (guint change = 0; change < 2 * candidate->family->parameters; change++) {
      UpsCandidate moved = *candidate;
      gboolean is_phases = strstr (candidate->call, "erlang") && change < 2;

      moved.parameters[change / 2] +=
          (change % 2 ? 1 : -1) * (is_phases ? 1 : moved.parameters[change / 2] / 1000);
      g_assert_cmpfloat (likelihood (moved.family, moved.parameters, fit->sample), <, peak);
    }
  }
}

static void
test_statistics_by_hand (void)
{
  g_autoptr (UpsFit) spread = ups_fit_new (
      ups_sample_new ("x", (double[]){ 0, G_PI, 2 * G_PI, 3 * G_PI, 10 * G_PI }, 5), 0, NULL);
  double throws[40];
  g_autoptr (UpsFit) die = NULL;

  g_assert_cmpfloat_with_epsilon (find (spread, "rand.uniform($1, $2)")->distance, 0.8 - 0.3,
                                  1e-12);
  g_assert_cmpfloat_with_epsilon (find (spread, "rand.uniform($1, $2)")->aic,
                                  2 * 2 + 2 * 5 * log (10 * G_PI), 1e-9);
  for (guint i = 0; i < G_N_ELEMENTS (throws); i++)
    throws[i] = i < 16 ? 1 : 2 + i % 3;
  die = ups_fit_new (ups_sample_new ("x", throws, G_N_ELEMENTS (throws)), 0, NULL);
  g_assert_cmpuint (find (die, "rand.uniformInt($1, $2)")->classes, ==, 4);
  g_assert_cmpfloat_with_epsilon (find (die, "rand.uniformInt($1, $2)")->chi_square,
                                  (6 * 6 + 3 * 2 * 2) / 10.0, 1e-9);
}

static guint
count_poor (const char *source, const char *call, guint samples)
{
  guint poor = 0;

  for (guint seed = 1; seed <= samples; seed++) {
    g_autoptr (UpsFit) fit = ups_fit_new (draw (source, 100, seed), UPS_VALUES_COUNTS, NULL);
    const UpsCandidate *candidate = call ? find (fit, call) : fit->candidates->pdata[0];

    poor += candidate->grade == UPS_GRADE_POOR;
  }
  return poor;
}

static void
test_poor_means_poor (void)
{
  g_assert_cmpuint (count_poor ("rand.exponential(2)", "rand.exponential($1)", 40), <=, 2);
  g_assert_cmpuint (count_poor ("rand.poisson(3)", "rand.poisson($1)", 40), <=, 2);
  g_assert_cmpuint (count_poor ("rand.normal(rand.choice([10, 20]), 1)", NULL, 10), ==, 10);
  g_assert_cmpuint (count_poor ("rand.poisson(rand.choice([1, 15]))", NULL, 10), >=, 9);
}

/* Whatever is offered must be a call that `rand` accepts. */
static void
test_extreme_values (void)
{
  static const char *const sources[] = {
    "rand.uniform(-1e99, 1e99)",          "rand.exponential(1e300)",
    "Math.exp(rand.uniform(-700, 200))",  "1 + rand.uniformInt(0, 1) * 2.3e-16",
    "rand.uniformInt(0, 1) * 4e15",       "1e9 + rand.uniformInt(0, 3)",
    "now == 7 ? 1e12 : rand.random()",    "rand.beta(0.01, 0.01)",
    "now == 0 ? 0 : rand.exponential(1)", "rand.bernoulli(0.1)",
  };

  for (guint i = 0; i < G_N_ELEMENTS (sources); i++) {
    g_autoptr (UpsFit) fit = ups_fit_new (draw (sources[i], 40, 1), 0, NULL);

    g_assert_cmpuint (fit->candidates->len, >, 0);
    for (guint j = 0; j < fit->candidates->len; j++) {
      const UpsCandidate *candidate = fit->candidates->pdata[j];
      g_autoptr (UpsSample) drawn = draw (candidate->call, 5, 1);

      g_assert_true (isfinite (candidate->aic) && isfinite (drawn->max));
      g_assert_true (candidate->distance >= 0 && candidate->distance <= 1);
    }
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *path = g_strconcat ("/fit/recovers/", cases[i].name, NULL);

    g_test_add_data_func (path, &cases[i], test_recovers);
  }
  g_test_add_func ("/fit/no-nearby-parameters-are-likelier",
                   test_no_nearby_parameters_are_likelier);
  g_test_add_func ("/fit/statistics-by-hand", test_statistics_by_hand);
  g_test_add_func ("/fit/poor-means-poor", test_poor_means_poor);
  g_test_add_func ("/fit/extreme-values", test_extreme_values);
  return g_test_run ();
}
