#include "draw/diagram/diagram-moment.h"

#define BADGE_RADIUS 10
#define TRAIL_PIECES 32

static void
trace_circle (cairo_t *cr, UpsVector centre, double radius)
{
  cairo_new_path (cr);
  cairo_arc (cr, centre.x, centre.y, radius, 0, 2 * G_PI);
}

/* The point at ANGLE on the circle that is drawn for EVENT. */
static gboolean
find_rim (const UpsDiagram *diagram, UpsId event, double angle, UpsVector *point)
{
  UpsRect circle;

  if (!ups_diagram_get_item_bounds (diagram, ups_diagram_get_stand_in (diagram, event), &circle))
    return FALSE;
  *point =
      ups_vector_step (ups_rect_centre (circle), ups_vector_at_angle (angle), circle.width / 2);
  return TRUE;
}

static void
paint_trail (const UpsDiagram *diagram, cairo_t *cr, const UpsPalette *palette, UpsId edge,
             double progress)
{
  UpsVector point;

  cairo_new_path (cr);
  for (int piece = 0; piece <= TRAIL_PIECES; piece++) {
    if (!ups_diagram_get_edge_point (diagram, edge, progress * piece / TRAIL_PIECES, &point))
      return;
    cairo_line_to (cr, point.x, point.y);
  }
  ups_set_color (cr, palette->active, 0.5);
  cairo_set_line_width (cr, 7);
  cairo_stroke (cr);
  trace_circle (cr, point, progress < 1 ? 7 : 0);
  ups_set_color (cr, palette->active, 1);
  cairo_fill (cr);
}

static void
paint_glow (const UpsDiagram *diagram, cairo_t *cr, const UpsPalette *palette, UpsId event)
{
  UpsRect circle;

  if (!ups_diagram_get_item_bounds (diagram, ups_diagram_get_stand_in (diagram, event), &circle))
    return;
  trace_circle (cr, ups_rect_centre (circle), circle.width / 2 + 3);
  ups_set_color (cr, palette->active, 0.22);
  cairo_fill_preserve (cr);
  ups_set_color (cr, palette->active, 0.9);
  cairo_set_line_width (cr, 5);
  cairo_stroke (cr);
}

/* Filled for instances and hollow for watches, like the heads of their edges. */
static void
paint_badge (cairo_t *cr, PangoContext *fonts, const UpsPalette *palette, UpsVector centre,
             guint count, gboolean filled)
{
  g_autofree char *digits = g_strdup_printf ("%u", count);
  g_autoptr (PangoLayout) text = ups_text_new (fonts, UPS_FONT_TITLE, digits);
  double width, height, half;

  ups_text_get_size (text, &width, &height);
  half = MAX (width / 2 + 5 - BADGE_RADIUS, 0);
  cairo_new_path (cr);
  cairo_arc (cr, centre.x + half, centre.y, BADGE_RADIUS, -G_PI / 2, G_PI / 2);
  cairo_arc (cr, centre.x - half, centre.y, BADGE_RADIUS, G_PI / 2, 3 * G_PI / 2);
  cairo_close_path (cr);
  ups_set_color (cr, filled ? palette->accent : palette->paper, 1);
  cairo_fill_preserve (cr);
  ups_set_color (cr, palette->accent, 1);
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);
  ups_set_color (cr, filled ? palette->paper : palette->accent, 1);
  ups_text_draw (cr, text, centre.x, centre.y, 0.5, 0.5);
}

/* A collapsed group shows the sum of its members' COUNTS. */
static void
paint_badges (const UpsDiagram *diagram, cairo_t *cr, const UpsPalette *palette,
              const UpsModel *model, const guint *counts, gboolean filled)
{
  g_autoptr (GHashTable) sums = g_hash_table_new (NULL, NULL);
  g_autoptr (UpsTextContext) fonts = ups_text_context_new ();
  GHashTableIter iterator;
  gpointer node, sum;
  UpsVector point;

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++) {
    node =
        GUINT_TO_POINTER (ups_diagram_get_stand_in (diagram, ups_model_event (model, i)->item.id));
    if (counts[i] > 0)
      g_hash_table_insert (
          sums, node,
          GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (sums, node)) + counts[i]));
  }
  g_hash_table_iter_init (&iterator, sums);
  while (g_hash_table_iter_next (&iterator, &node, &sum))
    if (find_rim (diagram, GPOINTER_TO_UINT (node), filled ? -G_PI / 4 : G_PI / 4, &point))
      paint_badge (cr, fonts, palette, point, GPOINTER_TO_UINT (sum), filled);
}

void
ups_diagram_draw_moment (const UpsDiagram *diagram, cairo_t *cr, const UpsPalette *palette,
                         const UpsModel *model, const UpsMoment *moment, double progress)
{
  paint_glow (diagram, cr, palette, moment->event);
  for (guint i = 0; i < moment->edges->len; i++)
    paint_trail (diagram, cr, palette, g_array_index (moment->edges, UpsId, i), progress);
  paint_badges (diagram, cr, palette, model, moment->future.scheduled, TRUE);
  paint_badges (diagram, cr, palette, model, moment->future.watches, FALSE);
}

void
ups_diagram_draw_breakpoint (const UpsDiagram *diagram, cairo_t *cr, const UpsPalette *palette,
                             UpsId event)
{
  UpsVector point;

  if (!find_rim (diagram, event, -3 * G_PI / 4, &point))
    return;
  trace_circle (cr, point, 7);
  ups_set_color (cr, palette->error, 1);
  cairo_fill (cr);
}
