#include "study/figures.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "lang/number.h"

#define SHOWN_DIGITS 6
#define TIME_DECIMALS 3

GArray *
ups_figures_of_run (const UpsResult *result)
{
  GArray *rows = g_array_sized_new (FALSE, FALSE, sizeof (UpsFigures),
                                    result->timed->len + result->tallies->len);

  for (guint i = 0; i < result->timed->len; i++) {
    const UpsTimeStatistic *timed = &g_array_index (result->timed, UpsTimeStatistic, i);
    UpsFigures row = { timed->name,
                       timed->unit,
                       FALSE,
                       { timed->final, NAN, timed->mean, NAN, timed->min, timed->max } };

    g_array_append_val (rows, row);
  }
  for (guint i = 0; i < result->tallies->len; i++) {
    const UpsTallyStatistic *tally = &g_array_index (result->tallies, UpsTallyStatistic, i);
    UpsFigures row = { tally->name,
                       "",
                       TRUE,
                       { NAN, (double) tally->count, tally->mean, tally->sd, tally->min,
                         tally->max } };

    g_array_append_val (rows, row);
  }
  for (guint i = 0; result->percentiles && i < rows->len; i++)
    g_array_index (rows, UpsFigures, i).percentiles = &g_array_index (
        result->percentiles, double, (gsize) i *(result->percentiles->len / rows->len));
  return rows;
}

gboolean
ups_figure_applies (gboolean observed, UpsFigure figure)
{
  return observed ? figure != UPS_FIGURE_FINAL
                  : figure != UPS_FIGURE_COUNT && figure != UPS_FIGURE_SD;
}

static const struct {
  const char *key, *title;
} names[UPS_N_FIGURES] = { { "final", N_ ("Final") }, { "count", N_ ("Count") },
                           { "mean", N_ ("Mean") },   { "sd", N_ ("SD") },
                           { "min", N_ ("Min") },     { "max", N_ ("Max") } };

const char *
ups_figure_key (UpsFigure figure)
{
  return names[figure].key;
}

const char *
ups_design_figure_key (const UpsDesign *design, UpsFigure figure)
{
  return figure < UPS_N_FIGURES ? ups_figure_key (figure)
                                : ups_design_percentile (design, figure - UPS_N_FIGURES)->key;
}

const char *
ups_figure_title (const UpsDesign *design, UpsFigure figure)
{
  return figure < UPS_N_FIGURES ? _ (names[figure].title) : ups_design_figure_key (design, figure);
}

char *
ups_figure_format (double figure)
{
  return ups_figure_round (figure, SHOWN_DIGITS);
}

char *
ups_figure_round (double figure, int digits)
{
  g_autofree char *rounded = NULL;
  char text[UPS_NUMBER_SIZE];

  if (isnan (figure))
    return g_strdup (_ ("undefined"));
  if ((figure == round (figure) || fabs (figure) >= pow (10, digits - 1)) && fabs (figure) < 1e15)
    return g_strdup (ups_number_format (round (figure), text));
  rounded = isfinite (figure) ? ups_number_to_precision (figure, digits) : NULL;
  return g_strdup (ups_number_format (rounded ? ups_number_parse (rounded) : figure, text));
}

char *
ups_confidence_format (double confidence)
{
  g_autofree char *number = ups_figure_format (100 * confidence);

  return g_strdup_printf (_ ("%s%%"), number);
}

char *
ups_label_with_unit (const char *name, const char *unit)
{
  return *unit ? g_strdup_printf ("%s (%s)", name, unit) : g_strdup (name);
}

char *
ups_format_time (double time)
{
  return time == floor (time) || fabs (time) < 0.1 ? ups_figure_round (time, TIME_DECIMALS + 2)
                                                   : ups_number_to_fixed (time, TIME_DECIMALS);
}
