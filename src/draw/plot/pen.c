#include "draw/plot/pen.h"

#define SAMPLE_WIDTH 22
#define WIDEST_NAME 220
#define MOST_IN_LEGEND 21

static PangoLayout *
short_text (const UpsPen *pen, UpsFont font, const char *text, double width)
{
  PangoLayout *layout = ups_text_new (pen->text, font, text);

  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_width (layout, pango_units_from_double (MAX (width, 1)));
  return layout;
}

void
ups_pen_text (const UpsPen *pen, UpsFont font, const char *text, double x, double y,
              double x_fraction, double width)
{
  g_autoptr (PangoLayout) layout = short_text (pen, font, text, width);

  ups_set_color (pen->cr, font == UPS_FONT_TICK ? pen->palette->soft_ink : pen->palette->ink, 1);
  ups_text_draw (pen->cr, layout, x, y, x_fraction, 0.5);
}

double
ups_pen_legend (const UpsPen *pen, const UpsLegendEntry *entries, guint count, double y,
                double width)
{
  double x = UPS_PLOT_MARGIN, name_width, name_height;

  for (guint i = 0; i < MIN (count, MOST_IN_LEGEND + 1); i++) {
    g_autoptr (PangoLayout) name =
        short_text (pen, UPS_FONT_LABEL, i < MOST_IN_LEGEND ? entries[i].name : "…", WIDEST_NAME);

    ups_text_get_size (name, &name_width, &name_height);
    if (x > UPS_PLOT_MARGIN && x + SAMPLE_WIDTH + 6 + name_width > width - UPS_PLOT_MARGIN) {
      x = UPS_PLOT_MARGIN;
      y += UPS_PLOT_LINE_HEIGHT;
    }
    if (pen->cr) {
      if (i < MOST_IN_LEGEND)
        ups_trail_draw_sample (pen->cr, pen->palette, entries[i].color, entries[i].with_line,
                               entries[i].with_marker, (UpsRect){ x, y, SAMPLE_WIDTH, 0 });
      ups_set_color (pen->cr, pen->palette->ink, 1);
      ups_text_draw (pen->cr, name, x + SAMPLE_WIDTH + 6, y, 0, 0.5);
    }
    x += SAMPLE_WIDTH + name_width + 24;
  }
  return y + UPS_PLOT_LINE_HEIGHT / 2.0;
}

static char *
label_of (const UpsAxis *axis, guint tick, GStrv names)
{
  return names ? g_strdup (names[(guint) ups_axis_tick (axis, tick)]) : ups_axis_label (axis, tick);
}

double
ups_pen_widest_label (const UpsPen *pen, const UpsAxis *axis, GStrv names)
{
  double widest = 0, width, height;

  for (guint tick = 0; tick < axis->ticks; tick++) {
    g_autofree char *label = label_of (axis, tick, names);
    g_autoptr (PangoLayout) text = short_text (pen, UPS_FONT_TICK, label, WIDEST_NAME);

    ups_text_get_size (text, &width, &height);
    widest = MAX (widest, width);
  }
  return widest;
}

/* A thin line that is level or upright. */
static void
draw_rule (const UpsPen *pen, UpsColor color, double x, double y, double across, double down)
{
  ups_set_color (pen->cr, color, 1);
  cairo_set_line_width (pen->cr, 1);
  cairo_move_to (pen->cr, across != 0 ? x : floor (x) + 0.5, down != 0 ? y : floor (y) + 0.5);
  cairo_rel_line_to (pen->cr, across, down);
  cairo_stroke (pen->cr);
}

void
ups_pen_axes (const UpsPen *pen, const UpsPlotFrame *frame, const char *x_title, GStrv x_names,
              GStrv y_names)
{
  const UpsRect *area = &frame->area;
  double bottom = area->y + area->height;

  for (guint tick = 0; tick < frame->y.ticks; tick++) {
    g_autofree char *label = label_of (&frame->y, tick, y_names);
    double y = ups_frame_y (frame, ups_axis_tick (&frame->y, tick));

    draw_rule (pen, pen->palette->grid, area->x, y, area->width, 0);
    ups_pen_text (pen, UPS_FONT_TICK, label, area->x - 8, y, 1, WIDEST_NAME);
  }
  for (guint tick = 0; tick < frame->x.ticks; tick++) {
    g_autofree char *label = label_of (&frame->x, tick, x_names);
    double x = ups_frame_x (frame, ups_axis_tick (&frame->x, tick));

    draw_rule (pen, pen->palette->soft_ink, x, bottom + 4, 0, 4);
    ups_pen_text (pen, UPS_FONT_TICK, label, x, bottom + 17, 0.5,
                  x_names ? area->width / frame->x.ticks - 4 : area->width);
  }
  draw_rule (pen, pen->palette->soft_ink, area->x, bottom + 4, area->width, 0);
  ups_pen_text (pen, UPS_FONT_TICK, x_title, area->x + area->width / 2, bottom + 33, 0.5,
                area->width);
}
