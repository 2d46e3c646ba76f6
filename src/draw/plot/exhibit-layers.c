/* What lies inside the axes of an exhibit. */
#include "draw/plot/exhibit.h"
#include "study/figures.h"

#define CAP_REACH 4
#define CELL_DIGITS 4
/* A smaller cell has no room for its number. */
#define NARROWEST_CELL 38
#define LOWEST_CELL 15

static UpsDatum
datum_at (const UpsLayer *layer, guint index)
{
  return g_array_index (layer->data, UpsDatum, index);
}

static void
draw_line (cairo_t *cr, const UpsLayer *layer, const UpsPlotFrame *frame)
{
  for (guint i = 0; i < layer->data->len; i++)
    if (isfinite (datum_at (layer, i).y))
      cairo_line_to (cr, ups_frame_x (frame, datum_at (layer, i).x),
                     ups_frame_y (frame, datum_at (layer, i).y));
    else
      cairo_new_sub_path (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
}

static void
draw_points (const UpsPen *pen, const UpsLayer *layer, const UpsPlotFrame *frame)
{
  cairo_set_dash (pen->cr, NULL, 0, 0);
  for (guint i = 0; i < layer->data->len; i++) {
    UpsDatum datum = datum_at (layer, i);
    double x = ups_frame_x (frame, datum.x),
           ends[] = { ups_frame_y (frame, datum.low), ups_frame_y (frame, datum.high) };

    if (!isfinite (datum.y))
      continue;
    for (guint end = 0; end < G_N_ELEMENTS (ends) && isfinite (datum.high - datum.low); end++) {
      cairo_move_to (pen->cr, x - CAP_REACH, ends[end]);
      cairo_rel_line_to (pen->cr, 2 * CAP_REACH, 0);
      cairo_move_to (pen->cr, x, ends[end]);
      cairo_line_to (pen->cr, x, ups_frame_y (frame, datum.y));
    }
    cairo_stroke (pen->cr);
    ups_trail_draw_sample (pen->cr, pen->palette, layer->color, FALSE, TRUE,
                           (UpsRect){ x, ups_frame_y (frame, datum.y), 0, 0 });
  }
}

static void
draw_bars (cairo_t *cr, const UpsLayer *layer, const UpsPlotFrame *frame)
{
  for (guint i = 0; i < layer->data->len; i++) {
    UpsDatum bar = datum_at (layer, i);
    double left = ups_frame_x (frame, bar.low), width = ups_frame_x (frame, bar.high) - left,
           gap = MIN (0.5, width / 8);

    if (isfinite (bar.y))
      cairo_rectangle (cr, left + gap, ups_frame_y (frame, 0), width - 2 * gap,
                       ups_frame_y (frame, bar.y) - ups_frame_y (frame, 0));
  }
  cairo_fill (cr);
}

/* Each cell gives its own number, so the shades need no key. Where there is no room for that, the
 * lowest and the highest stand above the map. */
static void
draw_cells (const UpsPen *pen, const UpsLayer *layer, const UpsPlotFrame *frame)
{
  double width = frame->area.width / (frame->x.high - frame->x.low),
         height = frame->area.height / (frame->y.high - frame->y.low);
  double least = NAN, most = NAN;
  g_autofree char *from = NULL, *to = NULL, *key = NULL;

  for (guint i = 0; i < layer->data->len; i++) {
    least = fmin (least, datum_at (layer, i).low);
    most = fmax (most, datum_at (layer, i).low);
  }
  for (guint i = 0; i < layer->data->len; i++) {
    UpsDatum cell = datum_at (layer, i);
    double x = ups_frame_x (frame, cell.x), y = ups_frame_y (frame, cell.y),
           share = most > least ? (cell.low - least) / (most - least) : 0.5;
    g_autofree char *number = ups_figure_round (cell.low, CELL_DIGITS);

    cairo_rectangle (pen->cr, x - width / 2, y - height / 2, width, height);
    ups_set_color (pen->cr, pen->palette->paper, 1);
    cairo_fill_preserve (pen->cr);
    ups_set_color (pen->cr, pen->palette->accent, isnan (cell.low) ? 0 : 0.07 + 0.68 * share);
    cairo_fill (pen->cr);
    if (width >= NARROWEST_CELL && height >= LOWEST_CELL)
      ups_pen_text (pen, UPS_FONT_LABEL, number, x, y, 0.5, width);
  }
  if (width >= NARROWEST_CELL && height >= LOWEST_CELL)
    return;
  from = ups_figure_round (least, CELL_DIGITS);
  to = ups_figure_round (most, CELL_DIGITS);
  key = g_strdup_printf ("░ %s   █ %s", from, to);
  ups_pen_text (pen, UPS_FONT_TICK, key, frame->area.x + frame->area.width, frame->area.y - 9, 1,
                frame->area.width);
}

static void
draw_guides (cairo_t *cr, const UpsLayer *layer, const UpsPlotFrame *frame)
{
  gboolean level = layer->style == UPS_LAYER_LEVEL;

  for (guint i = 0; i < layer->data->len; i++) {
    UpsDatum datum = datum_at (layer, i);

    if (!isfinite (level ? datum.y : datum.x))
      continue;
    cairo_move_to (cr, level ? frame->area.x : ups_frame_x (frame, datum.x),
                   level ? ups_frame_y (frame, datum.y) : frame->area.y);
    cairo_rel_line_to (cr, level ? frame->area.width : 0, level ? 0 : frame->area.height);
  }
  cairo_set_dash (cr, (double[]){ 6, 4 }, 2, 0);
  cairo_stroke (cr);
}

void
ups_layer_draw (const UpsPen *pen, const UpsLayer *layer, const UpsPlotFrame *frame)
{
  UpsLayerStyle style = layer->style;

  cairo_save (pen->cr);
  cairo_new_path (pen->cr);
  ups_set_color (pen->cr, ups_series_color (pen->palette, layer->color),
                 style == UPS_LAYER_FAINT_LINE ? 0.35
                 : style == UPS_LAYER_BARS     ? 0.6
                                               : 1);
  ups_set_series_dashes (pen->cr, layer->color);
  cairo_set_line_width (pen->cr, style == UPS_LAYER_FAINT_LINE ? 1
                                 : style == UPS_LAYER_LINE     ? 2
                                                               : 1.4);
  if (style == UPS_LAYER_LINE || style == UPS_LAYER_FAINT_LINE || style == UPS_LAYER_JOINED_POINTS)
    draw_line (pen->cr, layer, frame);
  if (style == UPS_LAYER_POINTS || style == UPS_LAYER_JOINED_POINTS)
    draw_points (pen, layer, frame);
  else if (style == UPS_LAYER_BARS)
    draw_bars (pen->cr, layer, frame);
  else if (style == UPS_LAYER_CELLS)
    draw_cells (pen, layer, frame);
  else if (style >= UPS_LAYER_LEVEL)
    draw_guides (pen->cr, layer, frame);
  cairo_restore (pen->cr);
}
