/* The debugger's moment on the sheet: what has just run, what awaits, and the breakpoints. */
#include "app/canvas/canvas-private.h"

#include "draw/diagram/diagram-moment.h"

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

void
ups_canvas_paint_moment (UpsCanvas *self, cairo_t *cr, const UpsPalette *palette)
{
  const UpsMoment *moment = ups_debugger_get_moment (self->debugger);
  const GArray *breakpoints = ups_debugger_get_breakpoints (self->debugger);

  if (moment)
    ups_diagram_draw_moment (self->diagram, cr, palette, ups_debugger_get_model (self->debugger),
                             moment, progress_of (self));
  for (guint i = 0; i < breakpoints->len; i++)
    ups_diagram_draw_breakpoint (self->diagram, cr, palette, g_array_index (breakpoints, UpsId, i));
}
