/* Observed values, sorted and summed up for fitting. */
#pragma once

#include <glib.h>

/* A value, and how often it occurs. */
typedef struct {
  double value, count;
} UpsTie;

/* The cells of a column that gave no value. */
typedef struct {
  guint empty, texts;
  guint first_text_line, totals_line; /* 0 for none */
  char *first_text;
} UpsSkippedCells;

/* What the values cannot give is NAN. */
typedef struct {
  char *name;
  UpsTie *ties; /* rising */
  guint distinct, n;
  double min, max, mean;
  double spread;      /* the standard deviation with n, not n − 1, as its divisor */
  double step;        /* what they seem to be rounded to, or 0 */
  double correlation; /* of each value with the next, in the order given */
  gboolean whole;
  UpsSkippedCells skipped;
} UpsSample;

/* VALUES are finite. */
UpsSample *ups_sample_new (const char *name, const double *values, guint count);
void ups_sample_free (UpsSample *sample);
/* The least value that has at least SHARE of them at or below it. The sample is not empty. */
double ups_sample_quantile (const UpsSample *sample, double share);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsSample, ups_sample_free)
