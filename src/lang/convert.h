/* JavaScript's conversions, equalities and operators on values of any type. */
#pragma once

#include <math.h>

#include "lang/str.h"

static inline gboolean
ups_is_true (UpsValue value)
{
  if (ups_is_number (value))
    return fabs (ups_as_number (value)) > 0;
  if (!ups_is_cell (value))
    return value == UPS_TRUE;
  return !ups_is_string (value) || ups_as_string (value)->length > 0;
}

/* The NaN that undefined turns into. Arithmetic hands its payload on, which tells a missing value
 * from Infinity - Infinity. */
#define UPS_NAN_OF_UNDEFINED G_GUINT64_CONSTANT (0x7FF8000000000001)

static inline gboolean
ups_stems_from_undefined (UpsValue value)
{
  return value << 1 == UPS_NAN_OF_UNDEFINED << 1;
}

double ups_coerce_to_number (UpsVm *vm, UpsValue value);

static inline double
ups_to_number (UpsVm *vm, UpsValue value)
{
  return G_LIKELY (ups_is_number (value)) ? ups_as_number (value)
                                          : ups_coerce_to_number (vm, value);
}

/* Without its fraction; NaN gives 0. */
double ups_to_integer (UpsVm *vm, UpsValue value);
/* An index that counts from the end if negative, held between 0 and LENGTH. */
double ups_to_position (UpsVm *vm, UpsValue value, double length, double if_undefined);

static inline gint32
ups_to_int32 (double number)
{
  /* From 2^84 up the low 32 bits are all zero, and fmod() would be slow to say so. */
  if (G_UNLIKELY (!(fabs (number) < 0x1p63)))
    number = fabs (number) < 0x1p84 ? fmod (number, 0x1p32) : 0;
  return (gint32) (guint32) (gint64) number;
}

UpsString *ups_to_string (UpsVm *vm, UpsValue value);
const char *ups_to_utf8 (UpsVm *vm, UpsValue value);
UpsValue ups_to_key (UpsVm *vm, UpsValue value);
/* Wraps a primitive; undefined and null are errors. */
UpsObject *ups_to_object (UpsVm *vm, UpsValue value);
UpsValue ups_type_of (UpsVm *vm, UpsValue value);
/* A few words for a message: 3, "abc", an array. Runs no model code. */
const char *ups_describe (UpsVm *vm, UpsValue value);

static inline gboolean
ups_strict_equal (UpsValue a, UpsValue b)
{
  if (ups_is_number (a))
    return ups_as_number (a) == ups_as_number (b);
  return a == b
         || (ups_is_string (a) && ups_is_string (b)
             && ups_string_equal (ups_as_string (a), ups_as_string (b)));
}

static inline gboolean
ups_is_nan (UpsValue value)
{
  return ups_is_number (value) && isnan (ups_as_number (value));
}

/* Strict equality, but NaN equals itself. */
static inline gboolean
ups_same_value_zero (UpsValue a, UpsValue b)
{
  return a == b || ups_strict_equal (a, b) || (ups_is_nan (a) && ups_is_nan (b));
}

/* The same, but 0 and -0 differ. */
gboolean ups_same_value (UpsVm *vm, UpsValue a, UpsValue b);
gboolean ups_loose_equal (UpsVm *vm, UpsValue a, UpsValue b);
/* Negative, zero or positive; NaN if they have no order. */
double ups_compare (UpsVm *vm, UpsValue a, UpsValue b);
/* Any of the instructions from ADD to SHIFT_UNSIGNED. */
UpsValue ups_arithmetic (UpsVm *vm, UpsOpcode op, UpsValue a, UpsValue b);
double ups_power (double base, double exponent);

/* Counts the work of comparing a value, which matters when it is a long string. */
static inline void
ups_spend_on (UpsVm *vm, UpsValue value)
{
  if (ups_is_string (value))
    ups_spend (vm, ups_as_string (value)->length / (ups_as_string (value)->hash ? 8 : 1));
}
