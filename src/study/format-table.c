#include <glib/gi18n-lib.h>

#include "study/figures.h"
#include "study/formats.h"

static char *
format_clock (const UpsBatch *batch, double clock)
{
  const char *unit =
      ups_model_header (ups_program_get_model (ups_batch_get_program (batch)))->time_unit;
  g_autofree char *number = ups_figure_format (clock);

  return g_strjoin (" ", number, *unit ? unit : NULL, NULL);
}

static char *
format_position (const UpsBatch *batch, double time, guint64 count)
{
  g_autofree char *clock = format_clock (batch, time), *events = ups_figure_format ((double) count);

  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "clock %s, %s event", "clock %s, %s events", (gulong) count),
      clock, events);
}

char *
ups_batch_describe_run (UpsBatch *batch, guint run)
{
  const UpsResult *result = ups_batch_get_result (batch, run);
  g_autofree char *why = ups_result_describe_stop (result),
                  *position = format_position (batch, result->clock, result->events);

  return g_strdup_printf (
      "%s: %s; %s",
      ups_model_context (ups_program_get_model (ups_batch_get_program (batch)), result->context)
          ->name,
      why, position);
}

char *
ups_batch_describe_progress (UpsBatch *batch)
{
  UpsProgress progress = ups_batch_get_progress (batch);
  g_autofree char *position = format_position (batch, progress.clock, progress.events);

  return progress.fraction < 0
             ? g_steal_pointer (&position)
             : g_strdup_printf (_ ("%d%%, %s"), (int) (100 * progress.fraction), position);
}

GPtrArray *
ups_batch_tabulate (UpsBatch *batch)
{
  const UpsModel *model = ups_program_get_model (ups_batch_get_program (batch));
  g_autoptr (GArray) rows = ups_figures_of_batch (batch);
  GPtrArray *table = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);

  for (guint i = 0; i <= rows->len; i++) {
    const UpsFigures *row = i > 0 ? &g_array_index (rows, UpsFigures, i - 1) : NULL;
    GStrv cells = g_new0 (char *, UPS_TABLE_COLUMNS + 1);

    cells[0] = row ? ups_figures_label (row) : g_strdup (_ ("Statistic"));
    cells[1] = g_strdup (
        row ? ups_model_context (model, ups_batch_get_result (batch, row->run)->context)->name
            : _ ("Context"));
    for (UpsFigure figure = 0; figure < UPS_N_FIGURES; figure++)
      cells[UPS_TABLE_TEXT_COLUMNS + figure] = !row ? g_strdup (ups_figure_title (figure))
                                               : ups_figure_applies (row, figure)
                                                   ? ups_figure_format (row->figures[figure])
                                                   : g_strdup ("");
    g_ptr_array_add (table, cells);
  }
  return table;
}

char *
ups_batch_to_table (UpsBatch *batch)
{
  g_autoptr (GPtrArray) table = ups_batch_tabulate (batch);
  GString *text = g_string_new (NULL);

  for (guint run = 0; run < ups_batch_count_runs (batch); run++) {
    g_autofree char *line = ups_batch_describe_run (batch, run);

    g_string_append_printf (text, "%s\n", line);
  }
  if (table->len > 1)
    ups_table_append (text, table, UPS_TABLE_TEXT_COLUMNS);
  return g_string_free (text, FALSE);
}
