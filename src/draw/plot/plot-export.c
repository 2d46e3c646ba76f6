/* Plots as files. */
#include <glib/gi18n-lib.h>

#include "draw/picture.h"
#include "draw/plot/plot.h"
#include "io/csv-write.h"
#include "model/field.h"
#include "system/file.h"

#define FIGURE_WIDTH 590

static gboolean
is_csv (const char *path)
{
  return ups_path_has_suffix (path, ".csv");
}

gboolean
ups_plots_knows_suffix (const char *path)
{
  return is_csv (path) || ups_picture_knows_suffix (path);
}

static void
add_rows (GString *table, const char *context, const UpsChart *chart, const UpsSeries *series)
{
  const char *style = ups_field_find (UPS_ITEM_PLOT, "style")->choices[chart->style];

  for (guint i = 0; series && i < series->points->len; i++) {
    UpsPoint point = g_array_index (series->points, UpsPoint, i);
    double end = NAN;

    if (chart->style == UPS_PLOT_HISTOGRAM)
      end = point.time + chart->bin_width;
    else if (chart->style == UPS_PLOT_STEP && !*chart->against)
      end = i + 1 < series->points->len ? g_array_index (series->points, UpsPoint, i + 1).time
                                        : series->end_time;
    ups_csv_add_text (table, context);
    ups_csv_add_text (table, chart->variable);
    ups_csv_add_text (table, style);
    ups_csv_add_text (table, chart->against);
    ups_csv_add_number (table, point.time);
    ups_csv_add_number (table, end);
    ups_csv_add_number (table, isfinite (point.value) ? point.value : NAN);
    ups_csv_end_row (table);
  }
}

static gboolean
save_table (const UpsCharts *charts, const char *path, GError **error)
{
  g_autoptr (GString) table = g_string_new ("context,variable,style,against,x,xEnd,y\n");

  for (guint i = 0; i < charts->charts->len; i++)
    for (guint run = 0; run < charts->runs->len; run++)
      add_rows (table, charts->contexts->pdata[run], ups_charts_nth (charts, i),
                ups_charts_nth (charts, i)->series[run]);
  return ups_file_replace (path, table->str, table->len, error);
}

char *
ups_plots_describe_thinning (const UpsCharts *charts, const char *path)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; is_csv (path) && i < charts->charts->len; i++) {
    const UpsChart *chart = ups_charts_nth (charts, i);

    if (chart->thinned || chart->sampled)
      g_string_append_printf (g_string_append (names, names->len ? ", " : ""), _ ("“%s”"),
                              chart->variable);
  }
  return names->len
             ? g_strdup_printf (_ ("This table is thinned: it has only some of the points of %s, "
                                   "so do not work out a mean or a count from its rows."),
                                names->str)
             : NULL;
}

static void
draw_figure (cairo_t *cr, double width, double height, gconstpointer charts)
{
  ups_plots_draw (cr, charts, ups_palette (FALSE), width, height, NULL);
}

gboolean
ups_plots_save (const UpsCharts *charts, const char *path, GError **error)
{
  if (is_csv (path))
    return save_table (charts, path, error);
  return ups_picture_save (
      path, FIGURE_WIDTH,
      MAX (1.3 * ups_plots_get_height (charts, FIGURE_WIDTH), FIGURE_WIDTH / 2.0), draw_figure,
      charts, error);
}
