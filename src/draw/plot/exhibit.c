#include "draw/plot/exhibit.h"

#include <glib/gi18n-lib.h>

#include "draw/picture.h"
#include "draw/plot/chart.h"
#include "system/error.h"

#define SAVED_WIDTH 590
#define SAVED_HEIGHT 380
/* For the ticks and the title under the axes. */
#define FOOT 48

static void
layer_free (gpointer data)
{
  UpsLayer *layer = data;

  g_array_unref (layer->data);
  g_free (layer->name);
  g_free (layer);
}

UpsExhibit *
ups_exhibit_new (const char *title, const char *x_title, const char *y_title)
{
  UpsExhibit *exhibit = g_new (UpsExhibit, 1);

  *exhibit = (UpsExhibit){ g_strdup (title), g_strdup (x_title), g_strdup (y_title),
                           .layers = g_ptr_array_new_with_free_func (layer_free) };
  return exhibit;
}

void
ups_exhibit_free (UpsExhibit *exhibit)
{
  if (!exhibit)
    return;
  g_ptr_array_unref (exhibit->layers);
  g_strfreev (exhibit->x_names);
  g_strfreev (exhibit->y_names);
  g_free (exhibit->title);
  g_free (exhibit->x_title);
  g_free (exhibit->y_title);
  g_free (exhibit);
}

UpsLayer *
ups_exhibit_add_layer (UpsExhibit *exhibit, UpsLayerStyle style, const char *name, guint color)
{
  UpsLayer *layer = g_new (UpsLayer, 1);

  *layer =
      (UpsLayer){ style, g_strdup (name), color, g_array_new (FALSE, FALSE, sizeof (UpsDatum)) };
  g_ptr_array_add (exhibit->layers, layer);
  return layer;
}

static void
widen (UpsSpan *span, double value)
{
  if (isfinite (value))
    *span = (UpsSpan){ MIN (span->from, value), MAX (span->to, value) };
}

static void
measure_layer (const UpsLayer *layer, UpsSpan *x, UpsSpan *y)
{
  for (guint i = 0; i < layer->data->len; i++) {
    UpsDatum datum = g_array_index (layer->data, UpsDatum, i);
    UpsSpan *reach = layer->style == UPS_LAYER_BARS ? x : y;

    widen (x, layer->style == UPS_LAYER_LEVEL ? NAN : datum.x);
    widen (y, layer->style == UPS_LAYER_UPRIGHT ? NAN : datum.y);
    widen (y, layer->style == UPS_LAYER_BARS ? 0 : NAN);
    widen (reach, layer->style == UPS_LAYER_CELLS ? NAN : datum.low);
    widen (reach, datum.high);
  }
}

static UpsAxis
fit_axis (UpsSpan span, GStrv names, double length, double spacing, gboolean whole)
{
  guint most = (guint) (length / spacing) + 1, count = names ? g_strv_length (names) : 0,
        step = (count + most - 1) / most;

  if (count > 0)
    return (UpsAxis){ -0.5, count - 0.5, step, 0, (count + step - 1) / step };
  return ups_axis_fit (span.from, span.to, most, UPS_AXIS_ROUND | (whole ? UPS_AXIS_WHOLE : 0));
}

/* Returns where it ends. */
static double
draw_heading (const UpsPen *pen, const UpsExhibit *exhibit, double width)
{
  g_autofree UpsLegendEntry *entries = g_new (UpsLegendEntry, exhibit->layers->len + 1);
  guint count = 0;

  ups_pen_text (pen, UPS_FONT_TITLE, exhibit->title, UPS_PLOT_MARGIN, UPS_PLOT_MARGIN + 4, 0,
                width - 2 * UPS_PLOT_MARGIN);
  for (guint i = 0; i < exhibit->layers->len; i++) {
    const UpsLayer *layer = exhibit->layers->pdata[i];

    if (layer->name)
      entries[count++] =
          (UpsLegendEntry){ layer->name, layer->color, layer->style != UPS_LAYER_POINTS,
                            layer->style == UPS_LAYER_POINTS
                                || layer->style == UPS_LAYER_JOINED_POINTS };
  }
  return ups_pen_legend (pen, entries, count,
                         UPS_PLOT_MARGIN + 4 + (count ? UPS_PLOT_LINE_HEIGHT : 0), width);
}

static void
draw_y_title (const UpsPen *pen, const char *title, UpsRect area)
{
  cairo_save (pen->cr);
  cairo_translate (pen->cr, UPS_PLOT_MARGIN + 6, area.y + area.height / 2);
  cairo_rotate (pen->cr, -G_PI / 2);
  ups_pen_text (pen, UPS_FONT_TICK, title, 0, 0, 0.5, area.height);
  cairo_restore (pen->cr);
}

void
ups_exhibit_draw (cairo_t *cr, const UpsExhibit *exhibit, const UpsPalette *palette, double width,
                  double height)
{
  g_autoptr (UpsTextContext) text = ups_text_context_new ();
  UpsPen pen = { cr, text, palette };
  UpsSpan x = { INFINITY, -INFINITY }, y = x;
  UpsPlotFrame frame;

  ups_set_color (cr, palette->paper, 1);
  cairo_paint (cr);
  frame.area.y = draw_heading (&pen, exhibit, width) + 12;
  frame.area.height = MAX (height - frame.area.y - FOOT, 1);
  for (guint i = 0; i < exhibit->layers->len; i++)
    measure_layer (exhibit->layers->pdata[i], &x, &y);
  if (x.from > x.to || y.from > y.to) {
    ups_pen_text (&pen, UPS_FONT_TICK, _ ("No values"), width / 2, height / 2, 0.5, width);
    return;
  }
  frame.y = fit_axis (y, exhibit->y_names, frame.area.height,
                      exhibit->y_names ? UPS_PLOT_LINE_HEIGHT : 1.5 * UPS_PLOT_Y_TICK_SPACING,
                      exhibit->counts);
  frame.area.x = UPS_PLOT_MARGIN + (exhibit->y_title ? UPS_PLOT_LINE_HEIGHT : 0)
                 + ups_pen_widest_label (&pen, &frame.y, exhibit->y_names) + 8;
  frame.area.width = MAX (width - frame.area.x - 2 * UPS_PLOT_MARGIN, 1);
  frame.x =
      fit_axis (x, exhibit->x_names, frame.area.width,
                exhibit->x_names ? UPS_PLOT_X_TICK_SPACING / 2.0 : UPS_PLOT_X_TICK_SPACING, FALSE);
  ups_pen_axes (&pen, &frame, exhibit->x_title, exhibit->x_names, exhibit->y_names);
  if (exhibit->y_title)
    draw_y_title (&pen, exhibit->y_title, frame.area);
  for (guint i = 0; i < exhibit->layers->len; i++)
    ups_layer_draw (&pen, exhibit->layers->pdata[i], &frame);
}

static void
draw_on_white (cairo_t *cr, double width, double height, gconstpointer exhibit)
{
  ups_exhibit_draw (cr, exhibit, ups_palette (FALSE), width, height);
}

typedef struct {
  const UpsExhibit *exhibits[2];
  gboolean stacked;
} Pair;

static void
draw_pair (cairo_t *cr, double width, double height, gconstpointer data)
{
  const Pair *pair = data;

  width /= pair->stacked ? 1 : 2;
  height /= pair->stacked ? 2 : 1;
  for (guint i = 0; i < G_N_ELEMENTS (pair->exhibits); i++) {
    cairo_save (cr);
    cairo_translate (cr, pair->stacked ? 0 : i * width, pair->stacked ? i * height : 0);
    cairo_new_path (cr);
    cairo_rectangle (cr, 0, 0, width, height);
    cairo_clip (cr);
    draw_on_white (cr, width, height, pair->exhibits[i]);
    cairo_restore (cr);
  }
}

gboolean
ups_exhibit_save_pair (const UpsExhibit *first, const UpsExhibit *second, double width,
                       double height, const char *path, GError **error)
{
  return ups_picture_save (path, width, height, draw_pair,
                           &(Pair){ { first, second }, height > width }, error);
}

gboolean
ups_exhibit_save (const UpsExhibit *exhibit, const char *path, GError **error)
{
  if (ups_picture_knows_suffix (path))
    return ups_picture_save (path, SAVED_WIDTH, SAVED_HEIGHT, draw_on_white, exhibit, error);
  return ups_failure (error, _ ("The name must end in .svg, .pdf or .png."));
}
