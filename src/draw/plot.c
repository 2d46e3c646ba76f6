#include "draw/plot.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "draw/chart-marks.h"
#include "study/figures.h"

#define NARROWEST_CHART 300
#define LOWEST_CHART 170
#define MARGIN 14
#define LINE_HEIGHT 22
#define MEAN_WIDTH 68
#define MEAN_DIGITS 3
#define SAMPLE_WIDTH 22
#define WIDEST_NAME 220
#define MOST_IN_LEGEND 21
#define X_TICK_SPACING 68
#define Y_TICK_SPACING 28

typedef struct {
  cairo_t *cr; /* NULL when only measuring */
  PangoContext *text;
  const UpsCharts *charts;
  const UpsPalette *palette;
} Plotter;

static PangoLayout *
short_text (const Plotter *plotter, UpsFont font, const char *text, double width)
{
  PangoLayout *layout = ups_text_new (plotter->text, font, text);

  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_width (layout, pango_units_from_double (MAX (width, 1)));
  return layout;
}

static void
put_text (const Plotter *plotter, UpsFont font, const char *text, double x, double y,
          double x_fraction, double width)
{
  g_autoptr (PangoLayout) layout = short_text (plotter, font, text, width);

  ups_set_color (plotter->cr,
                 font == UPS_FONT_TICK ? plotter->palette->soft_ink : plotter->palette->ink, 1);
  ups_text_draw (plotter->cr, layout, x, y, x_fraction, 0.5);
}

static gboolean
has_style (const UpsCharts *charts, gboolean scatter)
{
  for (guint i = 0; i < charts->charts->len; i++)
    if (ups_chart_has_markers (ups_charts_nth (charts, i)) == scatter)
      return TRUE;
  return FALSE;
}

/* Returns its height. */
static double
lay_out_legend (const Plotter *plotter, double width)
{
  const GPtrArray *names = plotter->charts->contexts;
  double x = MARGIN, y = MARGIN, name_width, name_height;

  for (guint i = 0; i < MIN (names->len, MOST_IN_LEGEND + 1); i++) {
    g_autoptr (PangoLayout) name = short_text (
        plotter, UPS_FONT_LABEL, i < MOST_IN_LEGEND ? names->pdata[i] : "…", WIDEST_NAME);

    ups_text_get_size (name, &name_width, &name_height);
    if (x > MARGIN && x + SAMPLE_WIDTH + 6 + name_width > width - MARGIN) {
      x = MARGIN;
      y += LINE_HEIGHT;
    }
    if (plotter->cr) {
      if (i < MOST_IN_LEGEND)
        ups_trail_draw_sample (plotter->cr, plotter->palette, i, has_style (plotter->charts, FALSE),
                               has_style (plotter->charts, TRUE),
                               (UpsRect){ x, y, SAMPLE_WIDTH, 0 });
      ups_set_color (plotter->cr, plotter->palette->ink, 1);
      ups_text_draw (plotter->cr, name, x + SAMPLE_WIDTH + 6, y, 0, 0.5);
    }
    x += SAMPLE_WIDTH + name_width + 24;
  }
  return y + LINE_HEIGHT / 2.0;
}

static double
widest_label (const Plotter *plotter, const UpsAxis *axis)
{
  double widest = 0, width, height;

  for (guint tick = 0; tick < axis->ticks; tick++) {
    g_autofree char *label = ups_axis_label (axis, tick);
    g_autoptr (PangoLayout) text = ups_text_new (plotter->text, UPS_FONT_TICK, label);

    ups_text_get_size (text, &width, &height);
    widest = MAX (widest, width);
  }
  return widest;
}

static void
rule (const Plotter *plotter, UpsColor color, double x, double y, double across, double down)
{
  ups_set_color (plotter->cr, color, 1);
  cairo_set_line_width (plotter->cr, 1);
  cairo_move_to (plotter->cr, across ? x : floor (x) + 0.5, down ? y : floor (y) + 0.5);
  cairo_rel_line_to (plotter->cr, across, down);
  cairo_stroke (plotter->cr);
}

static void
draw_axes (const Plotter *plotter, const UpsPlotFrame *frame, const char *title)
{
  const UpsRect *area = &frame->area;
  double bottom = area->y + area->height;

  for (guint tick = 0; tick < frame->y.ticks; tick++) {
    g_autofree char *label = ups_axis_label (&frame->y, tick);
    double y = ups_frame_y (frame, ups_axis_tick (&frame->y, tick));

    rule (plotter, plotter->palette->grid, area->x, y, area->width, 0);
    put_text (plotter, UPS_FONT_TICK, label, area->x - 8, y, 1, area->width);
  }
  for (guint tick = 0; tick < frame->x.ticks; tick++) {
    g_autofree char *label = ups_axis_label (&frame->x, tick);
    double x = ups_frame_x (frame, ups_axis_tick (&frame->x, tick));

    rule (plotter, plotter->palette->soft_ink, x, bottom + 4, 0, 4);
    put_text (plotter, UPS_FONT_TICK, label, x, bottom + 17, 0.5, area->width);
  }
  rule (plotter, plotter->palette->soft_ink, area->x, bottom + 4, area->width, 0);
  put_text (plotter, UPS_FONT_TICK, title, area->x + area->width / 2, bottom + 33, 0.5,
            area->width);
}

static void
shade_warmup (const Plotter *plotter, const UpsPlotFrame *frame)
{
  double width = ups_frame_x (frame, plotter->charts->warmup) - frame->area.x;

  if (plotter->charts->warmup <= 0)
    return;
  ups_set_color (plotter->cr, plotter->palette->soft_ink, 0.13);
  cairo_rectangle (plotter->cr, frame->area.x, frame->area.y, width, frame->area.height);
  cairo_fill (plotter->cr);
  if (width > 60)
    put_text (plotter, UPS_FONT_TICK, _ ("warm-up"), frame->area.x + width / 2, frame->area.y + 10,
              0.5, width);
}

/* From RIGHT leftwards, if they all fit in ROOM. Returns the width that they take. */
static double
draw_means (const Plotter *plotter, const UpsChart *chart, double right, double y, double room)
{
  guint count = plotter->charts->runs->len;
  double x = right;

  if ((count + 0.6) * MEAN_WIDTH > room)
    return 0;
  for (guint run = count; run-- > 0;) {
    g_autofree char *text =
        isnan (chart->means[run]) ? NULL : ups_figure_round (chart->means[run], MEAN_DIGITS);

    if (!text)
      continue;
    x -= MEAN_WIDTH;
    ups_trail_draw_sample (plotter->cr, plotter->palette, run, !ups_chart_has_markers (chart),
                           ups_chart_has_markers (chart), (UpsRect){ x + 6, y, 10, 0 });
    put_text (plotter, UPS_FONT_TICK, text, x + 22, y, 0, MEAN_WIDTH - 22);
  }
  if (x < right)
    put_text (plotter, UPS_FONT_TICK, _ ("mean"), x - 2, y, 1, MEAN_WIDTH);
  return x < right ? right - x + 0.6 * MEAN_WIDTH : 0;
}

static UpsPlotFrame
draw_chart (const Plotter *plotter, const UpsChart *chart, UpsRect cell)
{
  g_auto (UpsMarks) marks = ups_marks_of_chart (plotter->charts, chart);
  g_autofree char *title = ups_chart_title (chart),
                  *x_title = ups_chart_x_title (plotter->charts, chart);
  UpsPlotFrame frame = { .area = { .y = cell.y + LINE_HEIGHT + 8,
                                   .height = MAX (cell.height - LINE_HEIGHT - 8 - 46, 1) } };
  double room = cell.width - 2 * MARGIN, title_y = cell.y + LINE_HEIGHT / 2.0, label_width;
  g_autoptr (PangoLayout) heading = ups_text_new (plotter->text, UPS_FONT_TITLE, title);
  double title_width, title_height;

  /* The title of a summary is what tells it from the variable's own chart, so it is not cut. */
  ups_text_get_size (heading, &title_width, &title_height);
  room -= draw_means (plotter, chart, cell.x + cell.width - MARGIN, title_y,
                      chart->style >= UPS_PLOT_MEAN || chart->sampled ? room - title_width - 1
                                                                      : 0.76 * room);
  put_text (plotter, UPS_FONT_TITLE, title, cell.x + MARGIN, title_y, 0, room);
  if (marks.y.from > marks.y.to) {
    put_text (plotter, UPS_FONT_TICK, _ ("No values"), cell.x + cell.width / 2,
              cell.y + cell.height / 2, 0.5, cell.width);
    return (UpsPlotFrame){ 0 };
  }
  frame.y = ups_axis_fit (marks.y.from, marks.y.to,
                          (guint) (frame.area.height / Y_TICK_SPACING) + 1, marks.y_flags);
  frame.area.x = cell.x + MARGIN + MAX (widest_label (plotter, &frame.y), 16) + 8;
  frame.area.width = MAX (cell.x + cell.width - frame.area.x - MARGIN, 1);
  frame.x = ups_axis_fit (marks.x.from, marks.x.to, (guint) (frame.area.width / X_TICK_SPACING) + 1,
                          marks.x_flags);
  label_width = widest_label (plotter, &frame.x);
  frame.area.width = MAX (frame.area.width - label_width / 2, 1);

  if (ups_chart_is_over_time (chart))
    shade_warmup (plotter, &frame);
  draw_axes (plotter, &frame, x_title);
  ups_marks_draw (plotter->cr, plotter->palette, &marks, &frame);
  return frame;
}

static guint
count_rows (const UpsCharts *charts, double width)
{
  guint fitting = (guint) MAX (width / NARROWEST_CHART, 1);

  return MAX ((charts->charts->len + fitting - 1) / fitting, 1);
}

double
ups_plots_get_height (const UpsCharts *charts, double width)
{
  g_autoptr (UpsTextContext) text = ups_text_context_new ();

  return lay_out_legend (&(Plotter){ NULL, text, charts }, width)
         + count_rows (charts, width) * LOWEST_CHART;
}

void
ups_plots_draw (cairo_t *cr, const UpsCharts *charts, const UpsPalette *palette, double width,
                double height, UpsPlotFrame *frames)
{
  g_autoptr (UpsTextContext) text = ups_text_context_new ();
  Plotter plotter = { cr, text, charts, palette };
  guint rows = count_rows (charts, width), columns = (charts->charts->len + rows - 1) / rows;
  double top;

  ups_set_color (cr, palette->paper, 1);
  cairo_paint (cr);
  if (columns == 0) {
    put_text (&plotter, UPS_FONT_LABEL, _ ("Nothing to plot: no global or output holds a number."),
              width / 2, height / 2, 0.5, width);
    return;
  }
  top = lay_out_legend (&plotter, width);
  for (guint i = 0; i < charts->charts->len; i++) {
    guint row = i / columns;
    UpsPlotFrame frame =
        draw_chart (&plotter, ups_charts_nth (charts, i),
                    (UpsRect){ width / columns * (i % columns), top + (height - top) / rows * row,
                               width / columns, (height - top) / rows });

    if (frames)
      frames[i] = frame;
  }
}
