#include "draw/chart.h"

#include <math.h>

#include "study/figures.h"

static const UpsSeries *
find_series (const GPtrArray *series, const char *name)
{
  for (guint i = 0; i < series->len; i++)
    if (g_str_equal (((UpsSeries *) series->pdata[i])->name, name))
      return series->pdata[i];
  return NULL;
}

static double
find_mean (const UpsResult *result, const char *name)
{
  g_autoptr (GArray) rows =
      result && result->stopped != UPS_STOP_FAILED ? ups_figures_of_run (result, 0) : NULL;

  for (guint i = 0; rows && i < rows->len; i++)
    if (g_str_equal (g_array_index (rows, UpsFigures, i).name, name))
      return g_array_index (rows, UpsFigures, i).figures[UPS_FIGURE_MEAN];
  return NAN;
}

static void
add_chart (UpsCharts *charts, UpsBatch *batch, const char *variable, UpsPlotStyle style)
{
  UpsChart chart = { g_strdup (variable), style, g_new (const UpsSeries *, charts->runs->len),
                     g_new (double, charts->runs->len) };

  for (guint run = 0; run < charts->runs->len; run++) {
    chart.series[run] = find_series (charts->runs->pdata[run], variable);
    chart.means[run] = find_mean (ups_batch_get_result (batch, run), variable);
  }
  g_array_append_val (charts->charts, chart);
}

static void
chart_clear (gpointer chart)
{
  g_free (((UpsChart *) chart)->variable);
  g_free (((UpsChart *) chart)->series);
  g_free (((UpsChart *) chart)->means);
}

GPtrArray *
ups_charts_list_variables (const UpsCharts *charts)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *variables = g_ptr_array_new ();

  for (guint run = 0; run < charts->runs->len; run++) {
    const GPtrArray *series = charts->runs->pdata[run];

    for (guint i = 0; i < series->len; i++)
      if (g_hash_table_add (seen, ((UpsSeries *) series->pdata[i])->name))
        g_ptr_array_add (variables, series->pdata[i]);
  }
  return variables;
}

UpsPlotStyle
ups_default_style (const UpsSeries *series)
{
  return series->observed ? UPS_PLOT_SCATTER : UPS_PLOT_STEP;
}

UpsCharts *
ups_charts_new (UpsBatch *batch, const UpsModel *model)
{
  const UpsModel *ran = ups_program_get_model (ups_batch_get_program (batch));
  UpsCharts *charts = g_new (UpsCharts, 1);
  g_autoptr (GPtrArray) variables = NULL;

  *charts = (UpsCharts){
    .runs = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref),
    .contexts = g_ptr_array_new_with_free_func (g_free),
    .charts = g_array_new (FALSE, FALSE, sizeof (UpsChart)),
    .time_unit = g_strdup (ups_model_header (ran)->time_unit),
    .warmup = ups_model_run_settings (ran)->warmup,
    .chosen = ups_model_count (model, UPS_ITEM_PLOT) > 0,
  };
  g_array_set_clear_func (charts->charts, chart_clear);
  for (guint run = 0; run < ups_batch_count_runs (batch); run++) {
    g_ptr_array_add (charts->runs, ups_batch_get_series (batch, run));
    g_ptr_array_add (charts->contexts, g_strdup (ups_model_context (ran, run)->name));
  }
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_PLOT); i++)
    add_chart (charts, batch, ups_model_plot (model, i)->variable,
               ups_model_plot (model, i)->style);
  variables = !charts->chosen ? ups_charts_list_variables (charts) : NULL;
  for (guint i = 0; variables && i < MIN (variables->len, UPS_DEFAULT_CHARTS); i++)
    add_chart (charts, batch, ((UpsSeries *) variables->pdata[i])->name,
               ups_default_style (variables->pdata[i]));
  return charts;
}

void
ups_charts_free (UpsCharts *charts)
{
  if (!charts)
    return;
  g_array_unref (charts->charts);
  g_ptr_array_unref (charts->runs);
  g_ptr_array_unref (charts->contexts);
  g_free (charts->time_unit);
  g_free (charts);
}

gboolean
ups_charts_match (const UpsCharts *charts, const UpsModel *model)
{
  guint count = ups_model_count (model, UPS_ITEM_PLOT);

  if (count != (charts->chosen ? charts->charts->len : 0))
    return FALSE;
  for (guint i = 0; i < count; i++) {
    const UpsChart *chart = &g_array_index (charts->charts, UpsChart, i);

    if (chart->style != ups_model_plot (model, i)->style
        || !g_str_equal (chart->variable, ups_model_plot (model, i)->variable))
      return FALSE;
  }
  return TRUE;
}
