#include <glib/gi18n-lib.h>

#include "study/figures.h"
#include "study/formats.h"

#define TEXT_COLUMNS 2
#define COLUMNS (TEXT_COLUMNS + UPS_N_FIGURES)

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

static GPtrArray *
make_cells (UpsBatch *batch)
{
  const UpsModel *model = ups_program_get_model (ups_batch_get_program (batch));
  g_autoptr (GArray) rows = ups_figures_of_batch (batch);
  GPtrArray *cells = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (cells, g_strdup (_ ("Statistic")));
  g_ptr_array_add (cells, g_strdup (_ ("Context")));
  for (UpsFigure figure = 0; figure < UPS_N_FIGURES; figure++)
    g_ptr_array_add (cells, g_strdup (ups_figure_title (figure)));
  for (guint i = 0; i < rows->len; i++) {
    const UpsFigures *row = &g_array_index (rows, UpsFigures, i);

    g_ptr_array_add (cells, ups_figures_label (row));
    g_ptr_array_add (
        cells,
        g_strdup (
            ups_model_context (model, ups_batch_get_result (batch, row->run)->context)->name));
    for (UpsFigure figure = 0; figure < UPS_N_FIGURES; figure++)
      g_ptr_array_add (cells, ups_figure_applies (row, figure)
                                  ? ups_figure_format (row->figures[figure])
                                  : g_strdup (""));
  }
  return cells;
}

static int
width_of (const char *text)
{
  int width = 0;

  for (; *text; text = g_utf8_next_char (text))
    width += g_unichar_iszerowidth (g_utf8_get_char (text)) ? 0
             : g_unichar_iswide (g_utf8_get_char (text))    ? 2
                                                            : 1;
  return width;
}

/* A column with nothing under its title is left out. */
static void
append_cells (GString *text, const GPtrArray *cells)
{
  int widths[COLUMNS] = { 0 };

  for (guint i = cells->len; i-- > 0;)
    if (i >= COLUMNS || widths[i] > 0)
      widths[i % COLUMNS] = MAX (widths[i % COLUMNS], width_of (cells->pdata[i]));
  for (guint i = 0; i < cells->len; i++) {
    guint column = i % COLUMNS;
    int padding = widths[column] - width_of (cells->pdata[i]);

    if (column == 0)
      g_string_append_c (text, '\n');
    if (widths[column] > 0)
      g_string_append_printf (text, "%*s%s%*s",
                              (column ? 2 : 0) + (column < TEXT_COLUMNS ? 0 : padding), "",
                              (char *) cells->pdata[i], column < TEXT_COLUMNS ? padding : 0, "");
  }
  g_string_append_c (text, '\n');
}

char *
ups_batch_to_table (UpsBatch *batch)
{
  g_autoptr (GPtrArray) cells = make_cells (batch);
  GString *text = g_string_new (NULL);

  for (guint run = 0; run < ups_batch_count_runs (batch); run++) {
    g_autofree char *line = ups_batch_describe_run (batch, run);

    g_string_append_printf (text, "%s\n", line);
  }
  if (cells->len > COLUMNS)
    append_cells (text, cells);
  return g_string_free (text, FALSE);
}
