/* The samplers of `rand` and of other streams. Parameters are checked here, because GSL would
 * abort or loop on bad ones. Where inversion is possible it is used: a draw then takes one number
 * and rises with it, which is what common random numbers need. */
#include <float.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#include "lang/array.h"
#include "lang/convert.h"
#include "lang/number.h"
#include "lang/property.h"
#include "sim/library/rand-streams.h"
#include "sim/run/run-private.h"

/* GSL counts in unsigned int. */
#define LARGEST_COUNT 2e9
/* A uniform number has 52 bits; this leaves each whole number at least 4096 of its values. */
#define WIDEST_INTEGERS 0x1p40

static inline UpsStream *
stream_of (UpsVm *vm, const UpsCall *call)
{
  if (G_LIKELY (!ups_is_a (call->self, &ups_stream_class)))
    return &ups_run_of (vm)->streams.main;
  ups_run_of (vm)->streams.drew_from_other = TRUE;
  return &((UpsStreamObject *) ups_as_object (call->self))->stream;
}

static inline double
uniform_of (UpsVm *vm, const UpsCall *call)
{
  return G_LIKELY (call->self == ups_run_of (vm)->streams.quick_self)
             ? ups_stream_uniform (&ups_run_of (vm)->streams.main)
             : ups_stream_draw (stream_of (vm, call));
}

static const gsl_rng *
rng_of (UpsVm *vm, const UpsCall *call)
{
  ups_spend (vm, 50);
  return &stream_of (vm, call)->rng;
}

typedef enum {
  FINITE,
  POSITIVE,
  NOT_NEGATIVE,
  PROBABILITY,
  WHOLE,
  COUNT,
  POSITIVE_COUNT,
  MEAN_COUNT
} Domain;

G_NORETURN static void
refuse (UpsVm *vm, const UpsCall *call, guint index, const char *name, Domain domain)
{
  const char *function = call->member->name, *given = ups_describe (vm, ups_arg (call, index));

  switch (domain) {
  case POSITIVE:
    ups_throw (vm, UPS_RANGE_ERROR, N_ ("rand.%s: “%s” must be a number above 0, but is %s."),
               function, name, given);
  case NOT_NEGATIVE:
    ups_throw (vm, UPS_RANGE_ERROR, N_ ("rand.%s: “%s” must be a number from 0 up, but is %s."),
               function, name, given);
  case PROBABILITY:
    ups_throw (vm, UPS_RANGE_ERROR,
               N_ ("rand.%s: “%s” must be a probability from 0 to 1, but is %s."), function, name,
               given);
  case WHOLE:
    ups_throw (vm, UPS_RANGE_ERROR, N_ ("rand.%s: “%s” must be a whole number, but is %s."),
               function, name, given);
  case COUNT:
  case POSITIVE_COUNT:
    ups_throw (vm, UPS_RANGE_ERROR,
               N_ ("rand.%s: “%s” must be a whole number from %d to 2000000000, but is %s."),
               function, name, domain == POSITIVE_COUNT, given);
  case MEAN_COUNT:
    ups_throw (vm, UPS_RANGE_ERROR,
               N_ ("rand.%s: “%s” must be a number from 0 to 2000000000, but is %s."), function,
               name, given);
  default:
    ups_throw (vm, UPS_RANGE_ERROR, N_ ("rand.%s: “%s” must be a finite number, but is %s."),
               function, name, given);
  }
}

static inline gboolean
is_within (double x, Domain domain)
{
  switch (domain) {
  case POSITIVE:
    return x > 0 && x <= DBL_MAX;
  case NOT_NEGATIVE:
    return x >= 0 && x <= DBL_MAX;
  case PROBABILITY:
    return x >= 0 && x <= 1;
  case WHOLE:
    return x == floor (x) && fabs (x) <= 0x1p53;
  case COUNT:
  case POSITIVE_COUNT:
    return x == floor (x) && x >= (domain == POSITIVE_COUNT) && x <= LARGEST_COUNT;
  case MEAN_COUNT:
    return x >= 0 && x <= LARGEST_COUNT;
  default:
    return isfinite (x);
  }
}

static inline double
parameter (UpsVm *vm, const UpsCall *call, guint index, const char *name, Domain domain)
{
  double x = ups_as_number (ups_arg (call, index));

  if (G_UNLIKELY (!is_within (x, domain)))
    refuse (vm, call, index, name, domain);
  return x;
}

static void
need_order (UpsVm *vm, const UpsCall *call, double low, const char *low_name, double high,
            const char *high_name)
{
  if (G_UNLIKELY (low > high))
    ups_throw (
        vm, UPS_RANGE_ERROR,
        N_ ("rand.%s: “%s” (%s) must not be above “%s” (%s). Check the order of the arguments."),
        call->member->name, low_name, ups_describe (vm, ups_number (low)), high_name,
        ups_describe (vm, ups_number (high)));
}

/* Extreme parameters can overflow, and an infinite delay would silently drop an event. */
static inline UpsValue
finite_number (double x)
{
  return ups_number (CLAMP (x, -DBL_MAX, DBL_MAX));
}

static inline double
between (double low, double high, double share)
{
  double x = isfinite (high - low) ? low + (high - low) * share : low * (1 - share) + high * share;

  return MIN (x, high);
}

static UpsValue
draw_random (UpsVm *vm, const UpsCall *call)
{
  return ups_number (uniform_of (vm, call));
}

static UpsValue
draw_uniform (UpsVm *vm, const UpsCall *call)
{
  double a = parameter (vm, call, 0, "a", FINITE), b = parameter (vm, call, 1, "b", FINITE);

  need_order (vm, call, a, "a", b, "b");
  return ups_number (between (a, b, uniform_of (vm, call)));
}

static double
below (UpsVm *vm, const UpsCall *call, double count)
{
  return floor (uniform_of (vm, call) * count);
}

static UpsValue
draw_uniform_int (UpsVm *vm, const UpsCall *call)
{
  double a = parameter (vm, call, 0, "a", WHOLE), b = parameter (vm, call, 1, "b", WHOLE);

  need_order (vm, call, a, "a", b, "b");
  if (b - a >= WIDEST_INTEGERS)
    ups_throw (vm, UPS_RANGE_ERROR, N_ ("rand.%s can choose among at most %.0f numbers."),
               call->member->name, WIDEST_INTEGERS);
  return ups_number (a + below (vm, call, b - a + 1));
}

static UpsValue
draw_triangular (UpsVm *vm, const UpsCall *call)
{
  double low = parameter (vm, call, 0, "low", FINITE),
         high = parameter (vm, call, 1, "high", FINITE),
         mode = parameter (vm, call, 2, "mode", FINITE);
  double peak = high / 2 > low / 2 ? (mode / 2 - low / 2) / (high / 2 - low / 2) : 0, u;

  need_order (vm, call, low, "low", mode, "mode");
  need_order (vm, call, mode, "mode", high, "high");
  u = uniform_of (vm, call);
  return ups_number (
      between (low, high, u < peak ? sqrt (u * peak) : 1 - sqrt ((1 - u) * (1 - peak))));
}

static UpsValue
draw_exponential (UpsVm *vm, const UpsCall *call)
{
  double rate = parameter (vm, call, 0, "rate", POSITIVE);

  return finite_number (ups_stream_exponential (stream_of (vm, call)) / rate);
}

static double
quick_exponential (UpsVm *vm, double rate)
{
  return is_within (rate, POSITIVE) ? ups_as_number (
             finite_number (ups_stream_exponential (&ups_run_of (vm)->streams.main) / rate))
                                    : NAN;
}

static UpsValue
draw_gamma (UpsVm *vm, const UpsCall *call)
{
  double shape = parameter (vm, call, 0, "shape", POSITIVE),
         scale = parameter (vm, call, 1, "scale", POSITIVE);

  return finite_number (gsl_ran_gamma (rng_of (vm, call), shape, 1) * scale);
}

static UpsValue
draw_erlang (UpsVm *vm, const UpsCall *call)
{
  double phases = parameter (vm, call, 0, "k", POSITIVE_COUNT),
         rate = parameter (vm, call, 1, "rate", POSITIVE);

  return finite_number (gsl_ran_gamma (rng_of (vm, call), phases, 1) / rate);
}

static double
normal_with (UpsVm *vm, const UpsCall *call, const char *centre_name, const char *spread_name)
{
  double centre = parameter (vm, call, 0, centre_name, FINITE),
         spread = parameter (vm, call, 1, spread_name, NOT_NEGATIVE);

  return centre + spread * gsl_cdf_ugaussian_Pinv (uniform_of (vm, call));
}

static UpsValue
draw_normal (UpsVm *vm, const UpsCall *call)
{
  return finite_number (normal_with (vm, call, "mean", "sd"));
}

static UpsValue
draw_lognormal (UpsVm *vm, const UpsCall *call)
{
  return finite_number (exp (normal_with (vm, call, "mu", "sigma")));
}

static UpsValue
draw_pareto (UpsVm *vm, const UpsCall *call)
{
  double shape = parameter (vm, call, 0, "shape", POSITIVE);

  return finite_number (gsl_cdf_pareto_Pinv (uniform_of (vm, call), shape, 1));
}

static UpsValue
draw_weibull (UpsVm *vm, const UpsCall *call)
{
  double scale = parameter (vm, call, 0, "scale", POSITIVE),
         shape = parameter (vm, call, 1, "shape", POSITIVE);

  return finite_number (gsl_cdf_weibull_Pinv (uniform_of (vm, call), scale, shape));
}

static UpsValue
draw_beta (UpsVm *vm, const UpsCall *call)
{
  double a = parameter (vm, call, 0, "a", POSITIVE), b = parameter (vm, call, 1, "b", POSITIVE);
  double x = gsl_ran_beta (rng_of (vm, call), a, b);

  /* Shapes near the smallest number leave GSL with 0 / 0, where all the weight is at the ends. */
  return ups_number (isnan (x) ? (double) (uniform_of (vm, call) * (1 + b / a) < 1) : x);
}

static UpsValue
draw_poisson (UpsVm *vm, const UpsCall *call)
{
  return ups_number (
      gsl_ran_poisson (rng_of (vm, call), parameter (vm, call, 0, "mean", MEAN_COUNT)));
}

static UpsValue
draw_binomial (UpsVm *vm, const UpsCall *call)
{
  double trials = parameter (vm, call, 0, "n", COUNT),
         p = parameter (vm, call, 1, "p", PROBABILITY);

  return ups_number (gsl_ran_binomial (rng_of (vm, call), p, (unsigned int) trials));
}

static UpsValue
draw_bernoulli (UpsVm *vm, const UpsCall *call)
{
  return ups_number (
      gsl_ran_bernoulli (&stream_of (vm, call)->rng, parameter (vm, call, 0, "p", PROBABILITY)));
}

/* GSL's own overflows when p is small. */
static UpsValue
draw_geometric (UpsVm *vm, const UpsCall *call)
{
  double p = parameter (vm, call, 0, "p", PROBABILITY);

  parameter (vm, call, 0, "p", POSITIVE);
  return finite_number (floor (ups_stream_exponential (stream_of (vm, call)) / -log1p (-p)) + 1);
}

static UpsValue
key_as_value (UpsVm *vm, UpsValue key)
{
  const char *text = ups_is_string (key) ? ups_to_utf8 (vm, key) : "", *end;
  double number = ups_number_parse_decimal (text, &end);

  return isfinite (number) && !*end ? ups_number (number) : key;
}

static UpsValue
draw_frequency (UpsVm *vm, const UpsCall *call)
{
  UpsValue table = ups_arg (call, 0);
  const UpsArray *keys =
      ups_is_object (table) ? ups_own_keys (vm, ups_as_object (table), FALSE) : ups_array_new (vm);
  UpsArray *sums = ups_array_new (vm);
  double total = 0, point;
  guint32 chosen = 0;

  for (guint32 i = 0; i < keys->length; i++) {
    UpsValue weight = ups_get (vm, table, keys->items[i]);

    if (!is_within (ups_as_number (weight), NOT_NEGATIVE))
      ups_throw (vm, UPS_RANGE_ERROR,
                 N_ ("rand.frequency: the weight of %s must be a number from 0 up, but is %s."),
                 ups_describe (vm, keys->items[i]), ups_describe (vm, weight));
    total += ups_as_number (weight);
    ups_array_push (vm, sums, ups_number (total));
  }
  if (!is_within (total, POSITIVE))
    ups_throw (vm, UPS_RANGE_ERROR,
               N_ ("rand.frequency needs values with weights that are not all 0, as in {2: 0.3, 3: "
                   "0.7}."));
  point = uniform_of (vm, call) * total;
  while (ups_as_number (sums->items[chosen]) <= point
         && ups_as_number (sums->items[chosen]) < total)
    chosen++;
  return key_as_value (vm, keys->items[chosen]);
}

static UpsValue
draw_choice (UpsVm *vm, const UpsCall *call)
{
  const UpsArray *array = ups_is_array (ups_arg (call, 0)) ? ups_as_array (call->args[0]) : NULL;

  if (!array || array->length == 0)
    ups_throw (vm, UPS_RANGE_ERROR, N_ ("rand.choice needs an array with at least one item."));
  return ups_fill_hole (array->items[(guint32) below (vm, call, array->length)]);
}

/* gsl_ran_shuffle() could not be stopped. */
static UpsValue
shuffle (UpsVm *vm, const UpsCall *call)
{
  UpsArray *array = ups_as_open_array (ups_arg (call, 0));

  if (!array)
    ups_throw (vm, UPS_TYPE_ERROR,
               N_ ("rand.shuffle needs an array that is neither frozen nor of fixed size, but was "
                   "given %s."),
               ups_describe (vm, ups_arg (call, 0)));
  for (guint32 count = array->length; count > 1; count--) {
    UpsValue *picked = &array->items[(guint32) below (vm, call, count)], item = *picked;

    *picked = array->items[count - 1];
    array->items[count - 1] = item;
    ups_spend (vm, 8);
  }
  return call->args[0];
}

#define DRAW(name, function, length)               \
  {                                                \
    name, function, length, 0, UPS_EFFECT_VOLATILE \
  }

static const UpsMember samplers[] = {
  DRAW ("random", draw_random, 0),
  DRAW ("uniform", draw_uniform, 2),
  DRAW ("uniformInt", draw_uniform_int, 2),
  DRAW ("triangular", draw_triangular, 3),
  DRAW ("frequency", draw_frequency, 1),
  { "exponential", draw_exponential, 1, 0, UPS_EFFECT_VOLATILE, .unary = quick_exponential },
  DRAW ("gamma", draw_gamma, 2),
  DRAW ("erlang", draw_erlang, 2),
  DRAW ("normal", draw_normal, 2),
  DRAW ("lognormal", draw_lognormal, 2),
  DRAW ("pareto", draw_pareto, 1),
  DRAW ("weibull", draw_weibull, 2),
  DRAW ("beta", draw_beta, 2),
  DRAW ("poisson", draw_poisson, 1),
  DRAW ("binomial", draw_binomial, 2),
  DRAW ("bernoulli", draw_bernoulli, 1),
  DRAW ("geometric", draw_geometric, 1),
  DRAW ("choice", draw_choice, 1),
  DRAW ("stream", ups_named_stream, 1),
  { "shuffle", shuffle, 1 },
  { NULL },
};

const UpsBuiltin ups_builtin_rand = { { "rand" }, UPS_BUILTIN_RAND, samplers };
const UpsBuiltin ups_builtin_random = {
  { "Random", ups_construct_random, 1 }, UPS_BUILTIN_RANDOM, NULL, { samplers }
};
