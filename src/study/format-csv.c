#include <math.h>

#include "io/csv-write.h"
#include "lang/number.h"
#include "study/figures.h"
#include "study/formats.h"

static const UpsContext *
context_of (UpsBatch *batch, guint run)
{
  return ups_model_context (ups_program_get_model (ups_batch_get_program (batch)),
                            ups_batch_get_result (batch, run)->context);
}

/* LINES holds the header, then a row for each run. */
static GString *
row_of (const GPtrArray *lines, guint run)
{
  return lines->pdata[run + 1];
}

static void
add_value_column (UpsBatch *batch, const GPtrArray *lines, const UpsGlobal *global)
{
  gboolean varied = FALSE;

  for (guint run = 0; run < ups_batch_count_runs (batch); run++)
    varied |= ups_bindings_get (context_of (batch, run)->values, global->name) != NULL;
  if (varied)
    ups_csv_add_text (lines->pdata[0], global->name);
  for (guint run = 0; varied && run < ups_batch_count_runs (batch); run++) {
    const char *own = ups_bindings_get (context_of (batch, run)->values, global->name),
               *value = own ? own : global->value;

    if (isfinite (ups_number_parse (value)))
      ups_csv_add_number (row_of (lines, run), ups_number_parse (value));
    else
      ups_csv_add_text (row_of (lines, run), value);
  }
}

/* The columns of one statistic, whose COUNT rows start at FIRST. */
static void
add_figure_columns (const GPtrArray *lines, const UpsFigures *first, guint count)
{
  for (UpsFigure figure = 0; figure < UPS_N_FIGURES; figure++) {
    g_autofree char *title = g_strconcat (first->name, ".", ups_figure_key (figure), NULL);

    if (!ups_figure_applies (first, figure))
      continue;
    ups_csv_add_text (lines->pdata[0], title);
    for (guint run = 0, next = 0; run + 1 < lines->len; run++)
      ups_csv_add_number (row_of (lines, run), next < count && first[next].run == run
                                                   ? first[next++].figures[figure]
                                                   : NAN);
  }
}

char *
ups_batch_to_csv (UpsBatch *batch)
{
  const UpsModel *model = ups_program_get_model (ups_batch_get_program (batch));
  g_autoptr (GArray) figures = ups_figures_of_batch (batch);
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();
  GString *text = g_string_new (NULL);

  g_ptr_array_add (lines, g_string_new ("context,replication,stopped,clock,events,"));
  for (guint run = 0; run < ups_batch_count_runs (batch); run++) {
    const UpsResult *result = ups_batch_get_result (batch, run);
    GString *row = g_string_new (NULL);

    ups_csv_add_text (row, context_of (batch, run)->name);
    ups_csv_add_number (row, result->replication);
    ups_csv_add_text (row, ups_stop_name (result->stopped));
    ups_csv_add_number (row, result->clock);
    ups_csv_add_number (row, (double) result->events);
    g_ptr_array_add (lines, row);
  }
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_GLOBAL); i++)
    add_value_column (batch, lines, ups_model_global (model, i));
  for (guint start = 0, end = 0; start < figures->len; start = end) {
    while (end < figures->len
           && g_str_equal (g_array_index (figures, UpsFigures, end).name,
                           g_array_index (figures, UpsFigures, start).name))
      end++;
    add_figure_columns (lines, &g_array_index (figures, UpsFigures, start), end - start);
  }
  for (guint i = 0; i < lines->len; i++) {
    g_autoptr (GString) line = lines->pdata[i];

    ups_csv_end_row (line);
    g_string_append (text, line->str);
  }
  return g_string_free (text, FALSE);
}
