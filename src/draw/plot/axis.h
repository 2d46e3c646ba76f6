/* An axis with round ticks. */
#pragma once

#include <glib.h>

/* The ticks are at FIRST × STEP, (FIRST + 1) × STEP, and so on. */
typedef struct {
  double low, high;
  double step, first;
  guint ticks;
} UpsAxis;

typedef enum {
  UPS_AXIS_WHOLE = 1 << 0, /* no ticks between whole numbers */
  UPS_AXIS_ROUND = 1 << 1, /* reach out to a tick at each end */
} UpsAxisFlags;

/* Covers LOW to HIGH, which are finite, with at most about MOST ticks. */
UpsAxis ups_axis_fit (double low, double high, guint most, UpsAxisFlags flags);
double ups_axis_tick (const UpsAxis *axis, guint tick);
char *ups_axis_label (const UpsAxis *axis, guint tick);
/* 0 at the low end, 1 at the high one. */
double ups_axis_fraction (const UpsAxis *axis, double value);
