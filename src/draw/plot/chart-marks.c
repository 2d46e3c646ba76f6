#include "draw/plot/chart-marks.h"

#include "study/figures.h"
#include <glib/gi18n-lib.h>

/* Of its bin. */
#define BAR_SHARE 0.86

gboolean
ups_chart_has_markers (const UpsChart *chart)
{
  /* Lines between pairs that did not follow each other would mislead. */
  return chart->style == UPS_PLOT_SCATTER
         || (*chart->against && (chart->style == UPS_PLOT_STEP || chart->sampled));
}

double
ups_chart_line_at (const UpsChart *chart, const UpsSeries *series, double time)
{
  const UpsPoint *points = (const UpsPoint *) series->points->data;
  guint next = series->points->len;
  UpsPoint before, after;
  double share;

  while (next > 0 && points[next - 1].time > time)
    next--;
  if (next == 0 || time > series->end_time)
    return NAN;
  before = points[next - 1];
  if (next == series->points->len)
    return series->observed && chart->style == UPS_PLOT_LINE ? NAN : before.value;
  after = points[next];
  if (chart->style == UPS_PLOT_STEP || !isfinite (after.value))
    return before.value;
  share = (time - before.time) / (after.time - before.time);
  /* It is the area under the variable that grows evenly, and not its mean. */
  if (chart->style == UPS_PLOT_MEAN && !series->observed && time > points[0].time)
    share *= (after.time - points[0].time) / (time - points[0].time);
  return before.value + share * (after.value - before.value);
}

/* The x at which the bar of the bin that starts at START begins. */
static double
bar_start (const UpsChart *chart, double start)
{
  return chart->whole_bins ? start - 0.5 : start;
}

/* A line that leaves the view gets a point where it does so. */
static UpsSeries *
clip (const UpsChart *chart, const UpsSeries *series, UpsSpan span)
{
  UpsSeries *part = ups_series_new (series->name, series->unit, series->observed);
  gboolean cut = !isnan (span.from) && !ups_chart_has_markers (chart);
  UpsPoint entry = { span.from, cut ? ups_chart_line_at (chart, series, span.from) : NAN },
           leaving = { span.to, cut ? ups_chart_line_at (chart, series, span.to) : NAN };

  if (!isnan (entry.value))
    g_array_append_val (part->points, entry);
  for (guint i = 0; i < series->points->len; i++) {
    UpsPoint point = g_array_index (series->points, UpsPoint, i);

    if (!(point.time < span.from || point.time > span.to))
      g_array_append_val (part->points, point);
  }
  if (!isnan (leaving.value))
    g_array_append_val (part->points, leaving);
  part->end_time = fmin (series->end_time, span.to);
  return part;
}

static void
widen (UpsSpan *span, UpsAxisFlags *flags, double value)
{
  *span = (UpsSpan){ MIN (span->from, value), MAX (span->to, value) };
  if (value != floor (value))
    *flags &= ~UPS_AXIS_WHOLE;
}

UpsMarks
ups_marks_of_chart (const UpsCharts *charts, const UpsChart *chart)
{
  gboolean over_time = ups_chart_is_over_time (chart);
  UpsMarks marks = { chart,
                     g_ptr_array_new_with_free_func ((GDestroyNotify) ups_series_free),
                     over_time ? ups_charts_get_span (charts) : (UpsSpan){ INFINITY, -INFINITY },
                     { INFINITY, -INFINITY },
                     over_time ? 0 : UPS_AXIS_ROUND | UPS_AXIS_WHOLE,
                     UPS_AXIS_ROUND | UPS_AXIS_WHOLE };
  UpsSpan zoom = over_time ? charts->zoom : (UpsSpan){ NAN, NAN };

  for (guint run = 0; run < charts->runs->len; run++) {
    UpsSeries *series = chart->series[run] ? clip (chart, chart->series[run], zoom) : NULL;

    g_ptr_array_add (marks.series, series);
    for (guint i = 0; series && i < series->points->len; i++) {
      UpsPoint point = g_array_index (series->points, UpsPoint, i);

      if (!isfinite (point.value))
        continue;
      widen (&marks.x, &marks.x_flags, point.time);
      widen (&marks.y, &marks.y_flags, point.value);
    }
  }
  if (!isnan (zoom.from)) {
    marks.x = zoom;
    /* An empty stretch keeps its axes, so that it can be dragged away. */
    if (marks.y.from > marks.y.to)
      marks.y = (UpsSpan){ 0, 1 };
  }
  if (chart->style == UPS_PLOT_HISTOGRAM) {
    marks.x = (UpsSpan){ bar_start (chart, marks.x.from),
                         bar_start (chart, marks.x.to) + chart->bin_width };
    marks.x_flags = chart->whole_bins ? UPS_AXIS_WHOLE : 0;
    marks.y.from = 0;
  }
  /* Sizes compare truly only from zero, so the axis starts there unless that hides the change. */
  if (marks.y.from > 0 && (marks.y.from <= marks.y.to / 2 || marks.y.from == marks.y.to))
    marks.y.from = 0;
  return marks;
}

void
ups_marks_clear (UpsMarks *marks)
{
  g_clear_pointer (&marks->series, g_ptr_array_unref);
}

/* The contexts stand side by side in each bin. */
static void
draw_bars (cairo_t *cr, const UpsMarks *marks, guint run, const UpsPlotFrame *frame)
{
  const UpsSeries *bins = marks->series->pdata[run];
  double width = marks->chart->bin_width, own = BAR_SHARE * width / marks->series->len,
         base = ups_frame_y (frame, 0);

  for (guint i = 0; i < bins->points->len; i++) {
    UpsPoint bin = g_array_index (bins->points, UpsPoint, i);
    double start = bar_start (marks->chart, bin.time) + (1 - BAR_SHARE) / 2 * width + run * own,
           left = ups_frame_x (frame, start);

    /* A rare value still shows. */
    if (bin.value > 0)
      cairo_rectangle (cr, left, base, ups_frame_x (frame, start + own) - left,
                       MIN (ups_frame_y (frame, bin.value) - base, -1));
  }
  cairo_fill (cr);
}

/* Unlike a line over time, this one may turn back. */
static void
draw_path (cairo_t *cr, const UpsSeries *pairs, const UpsPlotFrame *frame)
{
  for (guint i = 0; i < pairs->points->len; i++) {
    UpsPoint pair = g_array_index (pairs->points, UpsPoint, i);

    cairo_line_to (cr, ups_frame_x (frame, pair.time), ups_frame_y (frame, pair.value));
  }
  cairo_set_line_width (cr, 1.2);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_stroke (cr);
}

void
ups_marks_draw (cairo_t *cr, const UpsPalette *palette, const UpsMarks *marks,
                const UpsPlotFrame *frame)
{
  const UpsChart *chart = marks->chart;

  for (guint run = 0; run < marks->series->len; run++) {
    const UpsSeries *series = marks->series->pdata[run];

    if (!series)
      continue;
    cairo_save (cr);
    ups_set_color (cr, ups_series_color (palette, run), 0.85);
    ups_set_series_dashes (cr, run);
    if (chart->style == UPS_PLOT_HISTOGRAM)
      draw_bars (cr, marks, run, frame);
    else if (ups_chart_has_markers (chart))
      ups_trail_draw (cr, palette, run, UPS_PLOT_SCATTER, series, frame);
    else if (*chart->against)
      draw_path (cr, series, frame);
    else
      ups_trail_draw (cr, palette, run,
                      chart->style == UPS_PLOT_STEP ? UPS_PLOT_STEP : UPS_PLOT_LINE, series, frame);
    cairo_restore (cr);
  }
}

char *
ups_chart_title (const UpsChart *chart)
{
  g_autofree char *name = ups_label_with_unit (chart->variable, chart->unit);

  if (chart->style == UPS_PLOT_HISTOGRAM)
    return g_strdup_printf (
        chart->observed ? _ ("%s, %% of observations") : _ ("%s, %% of the time"), chart->variable);
  if (chart->style == UPS_PLOT_MEAN)
    return g_strdup_printf (_ ("Running mean of %s"), name);
  return chart->sampled ? g_strdup_printf (_ ("%s, a sample"), name) : g_steal_pointer (&name);
}

char *
ups_chart_x_title (const UpsCharts *charts, const UpsChart *chart)
{
  g_autofree char *time = ups_label_with_unit (_ ("Time"), charts->time_unit);

  if (chart->style == UPS_PLOT_HISTOGRAM)
    return ups_label_with_unit (chart->variable, chart->unit);
  if (*chart->against)
    return ups_label_with_unit (chart->against, chart->against_unit);
  /* Thinning shows only from close up. */
  return chart->thinned && !isnan (charts->zoom.from) ? g_strdup_printf (_ ("%s, thinned"), time)
                                                      : g_steal_pointer (&time);
}
