#include "study/figures.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "lang/number.h"

#define SHOWN_DIGITS 6

GArray *
ups_figures_of_run (const UpsResult *result, guint run)
{
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (UpsFigures));

  for (guint i = 0; i < result->timed->len; i++) {
    const UpsTimeStatistic *timed = &g_array_index (result->timed, UpsTimeStatistic, i);
    UpsFigures row = { timed->name,
                       timed->unit,
                       run,
                       FALSE,
                       { timed->final, NAN, timed->mean, NAN, timed->min, timed->max } };

    g_array_append_val (rows, row);
  }
  for (guint i = 0; i < result->tallies->len; i++) {
    const UpsTallyStatistic *tally = &g_array_index (result->tallies, UpsTallyStatistic, i);
    UpsFigures row = { tally->name,
                       "",
                       run,
                       TRUE,
                       { NAN, (double) tally->count, tally->mean, tally->sd, tally->min,
                         tally->max } };

    g_array_append_val (rows, row);
  }
  return rows;
}

static int
compare_ranks (gconstpointer a, gconstpointer b, gpointer ranks)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (ranks, ((const UpsFigures *) a)->name))
         - GPOINTER_TO_INT (g_hash_table_lookup (ranks, ((const UpsFigures *) b)->name));
}

GArray *
ups_figures_of_batch (UpsBatch *batch)
{
  g_autoptr (GHashTable) ranks = g_hash_table_new (g_str_hash, g_str_equal);
  GArray *all = g_array_new (FALSE, FALSE, sizeof (UpsFigures));

  for (guint run = 0; run < ups_batch_count_runs (batch); run++) {
    const UpsResult *result = ups_batch_get_result (batch, run);
    g_autoptr (GArray) rows =
        result && result->stopped != UPS_STOP_FAILED ? ups_figures_of_run (result, run) : NULL;

    if (rows)
      g_array_append_vals (all, rows->data, rows->len);
  }
  for (guint i = all->len; i-- > 0;)
    g_hash_table_insert (ranks, (gpointer) g_array_index (all, UpsFigures, i).name,
                         GUINT_TO_POINTER (i));
  g_array_sort_with_data (all, compare_ranks, ranks);
  return all;
}

gboolean
ups_figure_applies (const UpsFigures *row, UpsFigure figure)
{
  return row->observed ? figure != UPS_FIGURE_FINAL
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
ups_figure_title (UpsFigure figure)
{
  return _ (names[figure].title);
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
ups_figures_label (const UpsFigures *row)
{
  return *row->unit ? g_strdup_printf ("%s (%s)", row->name, row->unit) : g_strdup (row->name);
}
