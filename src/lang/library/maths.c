#include "lang/convert.h"
#include "lang/library.h"

/* Halves go up, where C's round() takes them away from zero. */
static double
round_half_up (double x)
{
  return copysign (x - floor (x) >= 0.5 ? floor (x) + 1 : floor (x), x);
}

static double
sign (double x)
{
  return x == 0 || isnan (x) ? x : copysign (1, x);
}

static double
to_single (double x)
{
  return (float) x;
}

static double
leading_zeros (double x)
{
  return ups_to_int32 (x) ? 32 - g_bit_storage ((guint32) ups_to_int32 (x)) : 32;
}

/* The C library's cube root of a perfect cube can be a hair off. */
static double
cube_root (double x)
{
  double root = cbrt (x), whole = round (root);

  return whole * whole * whole == x ? whole : root;
}

/* musl's gives a number for some arguments far below 0. */
static double
area_cosine (double x)
{
  return x < 1 ? NAN : acosh (x);
}

static double
multiply_int32 (double x, double y)
{
  return (gint32) ((guint32) ups_to_int32 (x) * (guint32) ups_to_int32 (y));
}

#define UNARY_FUNCTIONS(X)   \
  X ("abs", fabs)            \
  X ("floor", floor)         \
  X ("ceil", ceil)           \
  X ("round", round_half_up) \
  X ("trunc", trunc)         \
  X ("sign", sign)           \
  X ("sqrt", sqrt)           \
  X ("cbrt", cube_root)      \
  X ("exp", exp)             \
  X ("expm1", expm1)         \
  X ("log", log)             \
  X ("log2", log2)           \
  X ("log10", log10)         \
  X ("log1p", log1p)         \
  X ("sin", sin)             \
  X ("cos", cos)             \
  X ("tan", tan)             \
  X ("asin", asin)           \
  X ("acos", acos)           \
  X ("atan", atan)           \
  X ("sinh", sinh)           \
  X ("cosh", cosh)           \
  X ("tanh", tanh)           \
  X ("asinh", asinh)         \
  X ("acosh", area_cosine)   \
  X ("atanh", atanh)         \
  X ("fround", to_single)    \
  X ("clz32", leading_zeros)
#define BINARY_FUNCTIONS(X) \
  X ("pow", ups_power)      \
  X ("atan2", atan2)        \
  X ("imul", multiply_int32)

#define DEFINE_UNARY(name, function)                                      \
  static double quick_##function (G_GNUC_UNUSED UpsVm *vm, double x)      \
  {                                                                       \
    return function (x);                                                  \
  }                                                                       \
  static UpsValue math_##function (UpsVm *vm, const UpsCall *call)        \
  {                                                                       \
    return ups_number (function (ups_to_number (vm, ups_arg (call, 0)))); \
  }
#define DEFINE_BINARY(name, function)                                        \
  static UpsValue math_##function (UpsVm *vm, const UpsCall *call)           \
  {                                                                          \
    double x = ups_to_number (vm, ups_arg (call, 0));                        \
    return ups_number (function (x, ups_to_number (vm, ups_arg (call, 1)))); \
  }

UNARY_FUNCTIONS (DEFINE_UNARY)
BINARY_FUNCTIONS (DEFINE_BINARY)

/* The member's data is 1 for the largest and -1 for the smallest. */
static UpsValue
extreme (UpsVm *vm, const UpsCall *call)
{
  double direction = call->member->data, best = -INFINITY;

  for (guint i = 0; i < call->count; i++) {
    double x = direction * ups_to_number (vm, call->args[i]);

    if (x > best || isnan (x) || (x == best && !signbit (x)))
      best = x;
  }
  return ups_number (direction * best);
}

static UpsValue
hypotenuse (UpsVm *vm, const UpsCall *call)
{
  double length = 0;

  for (guint i = 0; i < call->count; i++)
    length = hypot (length, ups_to_number (vm, call->args[i]));
  return ups_number (length);
}

static UpsValue
draw (UpsVm *vm, G_GNUC_UNUSED const UpsCall *call)
{
  return ups_number (vm->host->random (vm->host));
}

#define UNARY_MEMBER(name, function) \
  { name, math_##function, 1, 0, UPS_EFFECT_NONE, .unary = quick_##function },
#define BINARY_MEMBER(name, function) { name, math_##function, 2, 0, UPS_EFFECT_NONE },

static const UpsMember members[] = {
  { "max", extreme, 2, 1, UPS_EFFECT_NONE, .optional = UPS_ANY_NUMBER },
  { "min", extreme, 2, -1, UPS_EFFECT_NONE, .optional = UPS_ANY_NUMBER },
  { "hypot", hypotenuse, 2, 0, UPS_EFFECT_NONE, .optional = UPS_ANY_NUMBER },
  { "random", draw, 0, 0, UPS_EFFECT_VOLATILE },
  UPS_NUMBER_MEMBER ("E", M_E),
  UPS_NUMBER_MEMBER ("PI", M_PI),
  UPS_NUMBER_MEMBER ("LN2", M_LN2),
  UPS_NUMBER_MEMBER ("LN10", M_LN10),
  UPS_NUMBER_MEMBER ("LOG2E", M_LOG2E),
  UPS_NUMBER_MEMBER ("LOG10E", M_LOG10E),
  UPS_NUMBER_MEMBER ("SQRT2", M_SQRT2),
  UPS_NUMBER_MEMBER ("SQRT1_2", M_SQRT1_2),
  UNARY_FUNCTIONS (UNARY_MEMBER) BINARY_FUNCTIONS (BINARY_MEMBER){ NULL },
};

const UpsBuiltin ups_builtin_math = { { "Math" }, UPS_BUILTIN_MATH, members };
