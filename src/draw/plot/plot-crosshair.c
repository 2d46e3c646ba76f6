#include "draw/plot/plot-crosshair.h"

#include <glib/gi18n-lib.h>

#include "study/figures.h"

#define ROW_HEIGHT 17
#define PADDING 7
#define GAP 12
#define SAMPLE_WIDTH 12
#define WIDEST_NAME 130
#define VALUE_DIGITS 4
/* A line along an axis can be reached from both sides. */
#define REACH 8
#define KEY_STEP 0.02

static double
distance_to (const UpsCrosshair *crosshair, const UpsPlotFrame *frame, UpsPoint point)
{
  double across = (ups_axis_fraction (&frame->x, point.time) - crosshair->x) * frame->area.width,
         up = (ups_axis_fraction (&frame->y, point.value) - crosshair->y) * frame->area.height;

  return hypot (across, isnan (up) ? 0 : up);
}

static UpsPoint
nearest_point (const UpsCrosshair *crosshair, const UpsPlotFrame *frame, const UpsSeries *series)
{
  UpsPoint nearest = { NAN, NAN };
  double least = INFINITY;

  for (guint i = 0; i < series->points->len; i++) {
    UpsPoint point = g_array_index (series->points, UpsPoint, i);
    double distance = distance_to (crosshair, frame, point);

    if (isfinite (point.value) && point.time >= frame->x.low && point.time <= frame->x.high
        && distance <= least) {
      least = distance;
      nearest = point;
    }
  }
  return nearest;
}

/* A line between two points is only a guide to the eye, so its values are not read off. */
static gboolean
reads_points (const UpsChart *chart)
{
  return *chart->against || chart->style == UPS_PLOT_SCATTER || chart->style == UPS_PLOT_LINE
         || (chart->style == UPS_PLOT_MEAN && chart->observed);
}

UpsPoint
ups_crosshair_read (const UpsCrosshair *crosshair, const UpsCharts *charts,
                    const UpsPlotFrame *frame, guint run)
{
  const UpsChart *chart = ups_charts_nth (charts, crosshair->chart);
  const UpsSeries *series = chart->series[run];
  double x = ups_crosshair_get_x (crosshair, frame), value;
  UpsCrosshair upright = { .x = crosshair->x, .y = NAN };

  if (!series)
    return (UpsPoint){ x, NAN };
  if (chart->style == UPS_PLOT_HISTOGRAM)
    return g_array_index (
        series->points, UpsPoint,
        (guint) CLAMP (crosshair->x * series->points->len, 0, series->points->len - 1));
  if (reads_points (chart))
    return nearest_point (*chart->against || ups_chart_has_markers (chart) ? crosshair : &upright,
                          frame, series);
  value = ups_chart_line_at (chart, series, x);
  return (UpsPoint){ x, isfinite (value) ? value : NAN };
}

guint
ups_crosshair_nearest_run (const UpsCrosshair *crosshair, const UpsCharts *charts,
                           const UpsPlotFrame *frame)
{
  const UpsChart *chart = ups_charts_nth (charts, crosshair->chart);
  gboolean lines = ups_chart_is_over_time (chart) && !ups_chart_has_markers (chart);
  double least = INFINITY, x = ups_crosshair_get_x (crosshair, frame);
  guint nearest = 0;

  for (guint run = 0; run < charts->runs->len; run++) {
    UpsPoint point = lines && chart->series[run]
                         ? (UpsPoint){ x, ups_chart_line_at (chart, chart->series[run], x) }
                         : ups_crosshair_read (crosshair, charts, frame, run);

    if (!isnan (point.value) && distance_to (crosshair, frame, point) < least) {
      least = distance_to (crosshair, frame, point);
      nearest = run;
    }
  }
  return nearest;
}

/* With digits enough to tell one pixel from the next. */
static char *
format_x (const UpsPlotFrame *frame, double x)
{
  double digits = ceil (log10 (fabs (x) / (frame->x.high - frame->x.low))) + 3;

  return ups_figure_round (x, (int) CLAMP (digits, VALUE_DIGITS, 15));
}

static char *
format_heading (const UpsCrosshair *crosshair, const UpsCharts *charts, const UpsPlotFrame *frame)
{
  const UpsChart *chart = ups_charts_nth (charts, crosshair->chart);
  double x = ups_crosshair_get_x (crosshair, frame);
  g_autofree char *from = NULL, *to = NULL;

  if (reads_points (chart))
    return g_strdup (_ ("Nearest point"));
  if (chart->style != UPS_PLOT_HISTOGRAM) {
    from = format_x (frame, x);
    return g_strdup_printf (_ ("Time %s"), from);
  }
  x = ups_crosshair_read (crosshair, charts, frame,
                          ups_crosshair_nearest_run (crosshair, charts, frame))
          .time;
  from = format_x (frame, x);
  to = format_x (frame, x + chart->bin_width);
  return chart->whole_bins ? g_strdup_printf (_ ("Value %s"), from)
                           : g_strdup_printf (_ ("From %s to under %s"), from, to);
}

static char *
format_reading (const UpsChart *chart, const UpsPlotFrame *frame, UpsPoint point)
{
  g_autofree char *x = NULL, *value = NULL;

  if (isnan (point.value))
    return g_strdup ("–");
  value = ups_figure_round (point.value, VALUE_DIGITS);
  if (chart->style == UPS_PLOT_HISTOGRAM)
    return g_strdup_printf (_ ("%s%%"), value);
  if (!reads_points (chart))
    return g_strconcat (chart->thinned ? "≈ " : "", value, NULL);
  x = format_x (frame, point.time);
  return g_strdup_printf (_ ("%s at %s"), value, x);
}

char *
ups_crosshair_describe (const UpsCrosshair *crosshair, const UpsCharts *charts,
                        const UpsPlotFrame *frame)
{
  const UpsChart *chart = ups_charts_nth (charts, crosshair->chart);
  g_autofree char *title = ups_chart_title (chart),
                  *heading = format_heading (crosshair, charts, frame),
                  *value = format_reading (
                      chart, frame, ups_crosshair_read (crosshair, charts, frame, crosshair->run));

  return g_strdup_printf ("%s. %s. %s: %s", title, heading,
                          (char *) charts->contexts->pdata[crosshair->run], value);
}

static void
draw_upright (cairo_t *cr, const UpsPlotFrame *frame, double x, double width)
{
  cairo_rectangle (cr, round (x - width / 2), frame->area.y, width, frame->area.height + 4);
  cairo_fill (cr);
}

static void
draw_dot (cairo_t *cr, const UpsPalette *palette, const UpsPlotFrame *frame, guint run,
          UpsPoint point, double radius)
{
  cairo_new_path (cr);
  cairo_arc (cr, ups_frame_x (frame, point.time), ups_frame_y (frame, point.value), radius, 0,
             2 * G_PI);
  ups_set_color (cr, ups_series_color (palette, run), 1);
  cairo_fill_preserve (cr);
  ups_set_color (cr, palette->paper, 1);
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);
}

/* Returns its width. */
static double
add_text (GPtrArray *texts, PangoContext *context, const char *text, gboolean bold, int widest)
{
  PangoLayout *layout = ups_text_new (context, UPS_FONT_TICK, text);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  double width, height;

  if (bold)
    pango_attr_list_insert (attributes, pango_attr_weight_new (PANGO_WEIGHT_BOLD));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_width (layout, widest < 0 ? -1 : widest * PANGO_SCALE);
  ups_text_get_size (layout, &width, &height);
  g_ptr_array_add (texts, layout);
  return width;
}

/* Beside X, on the side that has more room. */
static UpsRect
draw_box (cairo_t *cr, const UpsPalette *palette, const UpsPlotFrame *frame, double x, double width,
          double height)
{
  double left = x < ups_rect_centre (frame->area).x ? x + GAP : x - GAP - width,
         furthest = frame->area.x + frame->area.width - width;
  UpsRect box = { floor (MAX (MIN (left, furthest), 0)) + 0.5, floor (frame->area.y) + 0.5,
                  ceil (width), height };

  cairo_rectangle (cr, box.x, box.y, box.width, box.height);
  ups_set_color (cr, palette->paper, 0.94);
  cairo_fill_preserve (cr);
  ups_set_color (cr, palette->soft_ink, 0.5);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  return box;
}

/* As many contexts as fit, among them the one that stands out. */
static void
draw_values (cairo_t *cr, const UpsPalette *palette, const UpsCharts *charts,
             const UpsPlotFrame *frame, const UpsCrosshair *crosshair)
{
  const UpsChart *chart = ups_charts_nth (charts, crosshair->chart);
  g_autoptr (UpsTextContext) context = ups_text_context_new ();
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_object_unref);
  g_autofree char *heading = format_heading (crosshair, charts, frame);
  guint fitting = (guint) MAX (
            (frame->area.height + UPS_CROSSHAIR_DROP - PADDING - 2) / ROW_HEIGHT - 1, 1),
        count = MIN (fitting, charts->runs->len),
        first = crosshair->run < count ? 0 : crosshair->run + 1 - count;
  double width = add_text (texts, context, heading, FALSE, -1);
  UpsRect box;

  for (guint run = first; run < first + count; run++) {
    UpsPoint point = ups_crosshair_read (crosshair, charts, frame, run);
    g_autofree char *value = format_reading (chart, frame, point);
    gboolean chosen = run == crosshair->run;
    double row = add_text (texts, context, charts->contexts->pdata[run], chosen, WIDEST_NAME);

    row += SAMPLE_WIDTH + PADDING + GAP + add_text (texts, context, value, chosen, -1);
    width = MAX (width, row);
    if (!isnan (point.value) && chart->style != UPS_PLOT_HISTOGRAM)
      draw_dot (cr, palette, frame, run, point, chosen ? 5 : 4);
  }
  box = draw_box (cr, palette, frame, frame->area.x + crosshair->x * frame->area.width,
                  width + 2 * PADDING, (count + 1) * ROW_HEIGHT + PADDING);
  ups_set_color (cr, palette->soft_ink, 1);
  ups_text_draw (cr, texts->pdata[0], box.x + PADDING, box.y + (PADDING + ROW_HEIGHT) / 2.0, 0,
                 0.5);
  ups_set_color (cr, palette->ink, 1);
  for (guint i = 0; i < count; i++) {
    double y = box.y + PADDING / 2.0 + (i + 1.5) * ROW_HEIGHT;

    ups_trail_draw_sample (cr, palette, first + i, !ups_chart_has_markers (chart),
                           ups_chart_has_markers (chart),
                           (UpsRect){ box.x + PADDING, y, SAMPLE_WIDTH, 0 });
    ups_text_draw (cr, texts->pdata[2 * i + 1], box.x + 2 * PADDING + SAMPLE_WIDTH, y, 0, 0.5);
    ups_text_draw (cr, texts->pdata[2 * i + 2], box.x + box.width - PADDING, y, 1, 0.5);
  }
}

void
ups_crosshair_draw (cairo_t *cr, const UpsPalette *palette, const UpsCharts *charts,
                    const UpsPlotFrame *frame, const UpsCrosshair *crosshair)
{
  double level = ups_crosshair_read (crosshair, charts, frame, crosshair->run).value;

  ups_set_color (cr, palette->ink, 0.6);
  draw_upright (cr, frame, frame->area.x + crosshair->x * frame->area.width, 1);
  if (!isnan (level)) {
    ups_set_color (cr, palette->ink, 0.25);
    cairo_rectangle (cr, frame->area.x, floor (ups_frame_y (frame, level)), frame->area.width, 1);
    cairo_fill (cr);
  }
  draw_values (cr, palette, charts, frame, crosshair);
}

void
ups_moment_draw (cairo_t *cr, const UpsPalette *palette, const UpsPlotFrame *frame, double time)
{
  double x = round (ups_frame_x (frame, time));

  if (!(time >= frame->x.low && time <= frame->x.high))
    return;
  ups_set_color (cr, palette->active, 1);
  draw_upright (cr, frame, x, 2);
  cairo_move_to (cr, x, frame->area.y + 2);
  cairo_rel_line_to (cr, -6, -8);
  cairo_rel_line_to (cr, 12, 0);
  cairo_fill (cr);
}

const UpsPlotFrame *
ups_frames_get (const GArray *frames, guint chart)
{
  const UpsPlotFrame *frame =
      chart < frames->len ? &g_array_index (frames, UpsPlotFrame, chart) : NULL;

  return frame && frame->area.width > 0 ? frame : NULL;
}

gboolean
ups_crosshair_place (UpsCrosshair *crosshair, const UpsCharts *charts, const GArray *frames,
                     UpsVector point)
{
  for (guint chart = frames->len; chart-- > 0;) {
    const UpsPlotFrame *frame = ups_frames_get (frames, chart);
    UpsRect area;

    if (!frame || ups_rect_distance (frame->area, point) > REACH)
      continue;
    area = frame->area;
    *crosshair = (UpsCrosshair){ chart, 0, CLAMP ((point.x - area.x) / area.width, 0, 1),
                                 1 - (point.y - area.y) / area.height };
    crosshair->run = ups_crosshair_nearest_run (crosshair, charts, frame);
    return TRUE;
  }
  return FALSE;
}

double
ups_crosshair_get_step (const UpsChart *chart, const UpsPlotFrame *frame)
{
  return chart->style == UPS_PLOT_HISTOGRAM ? chart->bin_width / (frame->x.high - frame->x.low)
                                            : KEY_STEP;
}
