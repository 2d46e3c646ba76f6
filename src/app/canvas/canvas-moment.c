/* The debugger's moment on the sheet: what has just run, what awaits, and the breakpoints. */
#include "app/canvas/canvas-private.h"

#define BADGE_RADIUS 10
#define TRAIL_PIECES 32

static double
progress_of (const UpsCanvas *self)
{
  double elapsed = (double) (g_get_monotonic_time () - self->moment_began) / G_USEC_PER_SEC;

  return elapsed < self->moment_pace ? elapsed / self->moment_pace : 1;
}

static gboolean
animate (GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
  UpsCanvas *self = UPS_CANVAS (widget);

  gtk_widget_queue_draw (widget);
  if (progress_of (self) >= 1)
    self->moment_tick = 0;
  return self->moment_tick != 0;
}

static void
on_moved (UpsCanvas *self)
{
  self->moment_began = g_get_monotonic_time ();
  self->moment_pace =
      adw_get_enable_animations (GTK_WIDGET (self)) ? ups_debugger_get_pace (self->debugger) : 0;
  if (!self->moment_tick)
    self->moment_tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), animate, NULL, NULL);
}

void
ups_canvas_set_debugger (UpsCanvas *self, UpsDebugger *debugger)
{
  self->debugger = g_object_ref (debugger);
  UPS_CONNECT (debugger, "moved", on_moved, self);
  UPS_CONNECT (debugger, "changed", gtk_widget_queue_draw, self);
}

static void
trace_circle (cairo_t *cr, UpsVector centre, double radius)
{
  cairo_new_path (cr);
  cairo_arc (cr, centre.x, centre.y, radius, 0, 2 * G_PI);
}

/* The point at ANGLE on the circle that is drawn for EVENT. */
static gboolean
find_rim (const UpsCanvas *self, UpsId event, double angle, UpsVector *point)
{
  UpsRect circle;

  if (!ups_diagram_get_item_bounds (self->diagram, ups_diagram_get_stand_in (self->diagram, event),
                                    &circle))
    return FALSE;
  *point =
      ups_vector_step (ups_rect_centre (circle), ups_vector_at_angle (angle), circle.width / 2);
  return TRUE;
}

static void
paint_trail (const UpsCanvas *self, cairo_t *cr, const UpsPalette *palette, UpsId edge)
{
  double progress = progress_of (self);
  UpsVector point;

  cairo_new_path (cr);
  for (int piece = 0; piece <= TRAIL_PIECES; piece++) {
    if (!ups_diagram_get_edge_point (self->diagram, edge, progress * piece / TRAIL_PIECES, &point))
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
paint_glow (const UpsCanvas *self, cairo_t *cr, const UpsPalette *palette, UpsId event)
{
  UpsRect circle;

  if (!ups_diagram_get_item_bounds (self->diagram, ups_diagram_get_stand_in (self->diagram, event),
                                    &circle))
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
paint_badges (const UpsCanvas *self, cairo_t *cr, const UpsPalette *palette, const guint *counts,
              gboolean filled)
{
  const UpsModel *model = ups_debugger_get_model (self->debugger);
  g_autoptr (GHashTable) sums = g_hash_table_new (NULL, NULL);
  g_autoptr (UpsTextContext) fonts = ups_text_context_new ();
  GHashTableIter iterator;
  gpointer node, sum;
  UpsVector point;

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++) {
    node = GUINT_TO_POINTER (
        ups_diagram_get_stand_in (self->diagram, ups_model_event (model, i)->item.id));
    if (counts[i] > 0)
      g_hash_table_insert (
          sums, node,
          GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (sums, node)) + counts[i]));
  }
  g_hash_table_iter_init (&iterator, sums);
  while (g_hash_table_iter_next (&iterator, &node, &sum))
    if (find_rim (self, GPOINTER_TO_UINT (node), filled ? -G_PI / 4 : G_PI / 4, &point))
      paint_badge (cr, fonts, palette, point, GPOINTER_TO_UINT (sum), filled);
}

void
ups_canvas_paint_moment (UpsCanvas *self, cairo_t *cr, const UpsPalette *palette)
{
  const UpsMoment *moment = ups_debugger_get_moment (self->debugger);
  const GArray *breakpoints = ups_debugger_get_breakpoints (self->debugger);
  UpsVector point;

  if (moment) {
    paint_glow (self, cr, palette, moment->event);
    for (guint i = 0; i < moment->edges->len; i++)
      paint_trail (self, cr, palette, g_array_index (moment->edges, UpsId, i));
    paint_badges (self, cr, palette, moment->future.scheduled, TRUE);
    paint_badges (self, cr, palette, moment->future.watches, FALSE);
  }
  for (guint i = 0; i < breakpoints->len; i++)
    if (find_rim (self, g_array_index (breakpoints, UpsId, i), -3 * G_PI / 4, &point)) {
      trace_circle (cr, point, 7);
      ups_set_color (cr, palette->error, 1);
      cairo_fill (cr);
    }
}
