/* The statistics of a run as rows of one table, for the window, the terminal and files alike. */
#pragma once

#include "sim/program/design.h"
#include "sim/results/result.h"

/* The percentiles of a design are further figures, from UPS_N_FIGURES on. */
typedef enum {
  UPS_FIGURE_FINAL,
  UPS_FIGURE_COUNT,
  UPS_FIGURE_MEAN,
  UPS_FIGURE_SD,
  UPS_FIGURE_MIN,
  UPS_FIGURE_MAX,
  UPS_N_FIGURES
} UpsFigure;

/* One statistic of one run. Its strings belong to the result. */
typedef struct {
  const char *name, *unit;

  gboolean observed;
  double figures[UPS_N_FIGURES];
  const double *percentiles;
} UpsFigures;

static inline double
ups_figures_get (const UpsFigures *row, UpsFigure figure)
{
  return figure < UPS_N_FIGURES ? row->figures[figure] : row->percentiles[figure - UPS_N_FIGURES];
}

static inline guint
ups_count_figures (const UpsDesign *design)
{
  return UPS_N_FIGURES + design->percentiles->len;
}

/* Of UpsFigures. */
GArray *ups_figures_of_run (const UpsResult *result);
char *ups_label_with_unit (const char *name, const char *unit);

/* A time-weighted statistic has no count or standard deviation, and a tally no final value. */
gboolean ups_figure_applies (gboolean observed, UpsFigure figure);
/* As in JSON results. */
const char *ups_figure_key (UpsFigure figure);
/* These two know the percentiles too. */
const char *ups_design_figure_key (const UpsDesign *design, UpsFigure figure);
const char *ups_figure_title (const UpsDesign *design, UpsFigure figure);
/* For reading: whole numbers in full, others to six digits, and a word for no data. */
char *ups_figure_format (double figure);

char *ups_figure_round (double figure, int digits);
/* A reading of the clock. */
char *ups_format_time (double time);
/* “95%” for 0.95. */
char *ups_confidence_format (double confidence);
