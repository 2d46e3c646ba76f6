#include "draw/plot/plot-crosshair.h"
#include "draw/plot/plot.h"
#include "model/edits.h"
#include "sim/compile/compile.h"
#include "support.h"

/* x is 0 until time 2, and then 8 in the first context and 2 in the second. */
#define MODEL                                                                                     \
  "'globals': [{'name': 'x', 'value': '0'}, {'name': 'top', 'value': '8'}], 'events': [{'name': " \
  "'Run'}, {'name': 'Up', 'code': 'x = top'}], 'edges': [{'source': 'Run', 'target': 'Up', "      \
  "'delay': '2'}, {'source': 'Run', 'target': 'Up', 'delay': '20'}], 'run': {'until': 10}, "      \
  "'contexts': [{'name': 'A'}, {'name': 'B', 'values': {'top': '2'}}], 'plots': [{'variable': "   \
  "'x'}, {'variable': 'x', 'style': 'mean'}, {'variable': 'x', 'style': 'histogram'}, "           \
  "{'variable': 'x', 'against': 'top'}]"

enum { STEPS, MEAN, HISTOGRAM, PAIRS, N_CHARTS };

static UpsCharts *
run_charts (const char *keys)
{
  g_autoptr (UpsModel) model = test_model (keys);
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  g_autoptr (UpsProgram) program = ups_program_compile (model, problems);
  g_autoptr (UpsBatch) batch =
      ups_batch_start (program, &(UpsBatchOptions){ .record_series = TRUE });

  while (!ups_job_wait (UPS_JOB (batch), G_TIME_SPAN_SECOND)) {
  }
  return ups_charts_new (batch, model);
}

static void
draw (const UpsCharts *charts, UpsPlotFrame *frames)
{
  cairo_surface_t *surface = cairo_recording_surface_create (CAIRO_CONTENT_COLOR, NULL);
  cairo_t *cr = cairo_create (surface);

  ups_plots_draw (cr, charts, ups_palette (FALSE), 800, 600, frames);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
test_crosshair (void)
{
  static const struct {
    UpsCrosshair crosshair;
    const char *reading;
  } cases[] = {
    { { STEPS, 0, 0.19, NAN }, "x. Time 1.9. A: 0" },
    { { STEPS, 1, 0.5, NAN }, "x. Time 5. B: 2" },
    { { MEAN, 0, 0.5, NAN }, "Running mean of x. Time 5. A: 4.8" },
    { { HISTOGRAM, 0, 1, NAN }, "x, % of the time. Value 8. A: 80%" },
    { { HISTOGRAM, 1, 0, NAN }, "x, % of the time. Value 0. B: 20%" },
    { { PAIRS, 0, 0.9, 0.9 }, "x. Nearest point. A: 8 at 8" },
    { { PAIRS, 0, 0.9, 0.1 }, "x. Nearest point. A: 0 at 8" },
  };
  g_autoptr (UpsCharts) charts = run_charts (MODEL);
  UpsPlotFrame frames[N_CHARTS];

  draw (charts, frames);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *reading =
        ups_crosshair_describe (&cases[i].crosshair, charts, &frames[cases[i].crosshair.chart]);

    g_assert_cmpstr (reading, ==, cases[i].reading);
  }
  g_assert_cmpfloat_with_epsilon (
      ups_crosshair_read (&(UpsCrosshair){ MEAN, 0, 0.37 }, charts, &frames[MEAN], 0).value,
      8 * 1.7 / 3.7, 1e-12);
  g_assert_cmpuint (
      ups_crosshair_nearest_run (&(UpsCrosshair){ STEPS, 0, 0.5, 0.6 }, charts, frames), ==, 1);
  g_assert_cmpuint (
      ups_crosshair_nearest_run (&(UpsCrosshair){ STEPS, 0, 0.5, 0.7 }, charts, frames), ==, 0);
}

static void
test_zoom (void)
{
  g_autoptr (UpsCharts) charts = run_charts (MODEL);
  UpsPlotFrame frames[N_CHARTS];

  ups_charts_zoom (charts, (UpsSpan){ 9, 12 });
  draw (charts, frames);
  g_assert_cmpfloat (frames[MEAN].x.low, ==, 7);
  g_assert_cmpfloat (frames[STEPS].x.high, ==, 10);
  /* No point lies in view, but the lines cross it. */
  g_assert_cmpfloat (frames[STEPS].y.high, ==, 8);
  g_assert_cmpfloat (frames[HISTOGRAM].x.low, ==, -0.5);
  ups_charts_zoom (charts, (UpsSpan){ 0, 2.5 });
  draw (charts, frames);
  g_assert_cmpfloat_with_epsilon (frames[MEAN].y.high, 1.6, 0.41);
  ups_charts_zoom (charts, (UpsSpan){ 5, 5 });
  g_assert_cmpfloat (charts->zoom.to, >, 5);
  ups_charts_zoom (charts, (UpsSpan){ 5, 20 });
  g_assert_true (isnan (charts->zoom.from));
}

static void
test_thinning_is_shown (void)
{
  g_autoptr (UpsCharts) charts = run_charts (
      "'globals': [{'name': 'x', 'value': '0'}], 'events': [{'name': 'A', 'code': 'x++'}], "
      "'edges': [{'source': 'A', 'target': 'A', 'delay': '1'}], 'run': {'until': 20000}");
  g_autofree char *title = NULL, *reading = NULL;
  UpsPlotFrame frame;

  ups_charts_zoom (charts, (UpsSpan){ 100, 200 });
  draw (charts, &frame);
  title = ups_chart_x_title (charts, ups_charts_nth (charts, 0));
  reading = ups_crosshair_describe (&(UpsCrosshair){ .x = 0.5 }, charts, &frame);
  g_assert_cmpstr (title, ==, "Time, thinned");
  assert_contains (reading, "≈");
}

static void
test_moment_is_marked_only_in_view (void)
{
  UpsPlotFrame frame = { { 0, 10, 100, 20 }, { 20, 30 }, { 0, 1 } };
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, 100, 40);
  cairo_t *cr = cairo_create (surface);
  const double times[] = { NAN, 19, 23, 31 };
  const guchar *row;

  for (guint i = 0; i < G_N_ELEMENTS (times); i++)
    ups_moment_draw (cr, ups_palette (FALSE), &frame, times[i]);
  cairo_surface_flush (surface);
  row = cairo_image_surface_get_data (surface) + 20 * cairo_image_surface_get_stride (surface);
  for (guint x = 0; x < 100; x++)
    g_assert_cmpuint (row[x], ==, x == 29 || x == 30 ? 255 : 0);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
test_against_follows_its_variable (void)
{
  g_autoptr (UpsDocument) document = ups_document_new (test_model (MODEL));
  const UpsModel *model = ups_document_get_model (document);
  UpsId top = ups_model_global (model, 1)->item.id;

  ups_edit_set_text (document, top, "name", "peak", NULL);
  g_assert_cmpstr (ups_model_plot (model, PAIRS)->against, ==, "peak");
  g_assert_cmpstr (ups_model_plot (model, STEPS)->against, ==, "");
  ups_edit_remove (document, top);
  g_assert_cmpstr (ups_model_plot (model, PAIRS)->against, ==, "");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plots/crosshair", test_crosshair);
  g_test_add_func ("/plots/zoom", test_zoom);
  g_test_add_func ("/plots/thinning-is-shown", test_thinning_is_shown);
  g_test_add_func ("/plots/moment-is-marked-only-in-view", test_moment_is_marked_only_in_view);
  g_test_add_func ("/plots/against-follows-its-variable", test_against_follows_its_variable);
  return g_test_run ();
}
