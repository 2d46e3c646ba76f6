/* Values are 64-bit words. A number is its own bits; everything else hides among the NaNs that no
 * arithmetic produces. So arithmetic need not check types first: if the result is not NaN, both
 * operands were numbers. */
#pragma once

#include <glib.h>
#include <string.h>

typedef guint64 UpsValue;

typedef struct UpsVm UpsVm;
typedef struct UpsObject UpsObject;
typedef struct UpsString UpsString;
typedef struct UpsCell UpsCell;

#define UPS_TAG_SPECIAL G_GUINT64_CONSTANT (0xFFF9000000000000)
#define UPS_TAG_STRING G_GUINT64_CONSTANT (0xFFFA000000000000)
#define UPS_TAG_INTERNAL G_GUINT64_CONSTANT (0xFFFB000000000000)
#define UPS_TAG_OBJECT G_GUINT64_CONSTANT (0xFFFC000000000000)
#define UPS_POINTER_BITS G_GUINT64_CONSTANT (0x0000FFFFFFFFFFFF)

#define UPS_UNDEFINED (UPS_TAG_SPECIAL | 0)
#define UPS_NULL (UPS_TAG_SPECIAL | 1)
#define UPS_FALSE (UPS_TAG_SPECIAL | 2)
#define UPS_TRUE (UPS_TAG_SPECIAL | 3)
/* A gap in an array, or a variable before its declaration. Model code never holds one. */
#define UPS_HOLE (UPS_TAG_SPECIAL | 4)

typedef enum __attribute__ ((packed)) {
  UPS_CELL_STRING,
  UPS_CELL_OBJECT,
  UPS_CELL_BOX,
  UPS_CELL_ACCESSOR,
  UPS_CELL_BUFFER,
} UpsCellType;

/* The start of everything that the collector manages. */
struct UpsCell {
  UpsCell *next;
  guint32 size;
  UpsCellType type;
  guint8 marked;
  guint8 flags;         /* UpsStringFlags or UpsObjectFlags */
  guint8 slot_capacity; /* of an object */
};

/* A variable that outlives its function. */
typedef struct {
  UpsCell cell;
  UpsValue value;
  UpsValue *location; /* what a property that aliases this box reads and writes */
} UpsBox;

typedef struct {
  UpsCell cell;
  UpsValue getter, setter;
} UpsAccessor;

static inline UpsValue
ups_number (double number)
{
  UpsValue value;

  memcpy (&value, &number, sizeof value);
  return value;
}

/* NaN for anything but a number. */
static inline double
ups_as_number (UpsValue value)
{
  double number;

  memcpy (&number, &value, sizeof number);
  return number;
}

static inline UpsValue
ups_boolean (gboolean truth)
{
  return truth ? UPS_TRUE : UPS_FALSE;
}

static inline UpsValue
ups_string (const UpsString *string)
{
  return UPS_TAG_STRING | (guintptr) string;
}

static inline UpsValue
ups_object (const UpsObject *object)
{
  return UPS_TAG_OBJECT | (guintptr) object;
}

static inline UpsValue
ups_internal (const UpsCell *cell)
{
  return UPS_TAG_INTERNAL | (guintptr) cell;
}

static inline gboolean
ups_is_number (UpsValue value)
{
  return value < UPS_TAG_SPECIAL;
}

static inline gboolean
ups_is_nullish (UpsValue value)
{
  return (value | 1) == UPS_NULL;
}

static inline gboolean
ups_is_boolean (UpsValue value)
{
  return (value | 1) == UPS_TRUE;
}

static inline gboolean
ups_is_string (UpsValue value)
{
  return value >> 48 == UPS_TAG_STRING >> 48;
}

static inline gboolean
ups_is_object (UpsValue value)
{
  return value >= UPS_TAG_OBJECT;
}

static inline gboolean
ups_is_cell (UpsValue value)
{
  return value >= UPS_TAG_STRING;
}

static inline UpsCell *
ups_as_cell (UpsValue value)
{
  return (UpsCell *) (guintptr) (value & UPS_POINTER_BITS);
}

static inline UpsString *
ups_as_string (UpsValue value)
{
  return (UpsString *) ups_as_cell (value);
}

static inline UpsObject *
ups_as_object (UpsValue value)
{
  return (UpsObject *) ups_as_cell (value);
}

static inline UpsBox *
ups_as_box (UpsValue value)
{
  return (UpsBox *) ups_as_cell (value);
}
