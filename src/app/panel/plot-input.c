/* The pointer and the keys on the plots. */
#include "app/panel/plot-private.h"

#define WHEEL_ZOOM 1.25
#define KEY_ZOOM 2
/* As a share of the axis. */
#define PAN_STEP 0.1
/* A touchpad scrolls in pixels, and a wheel in clicks. */
#define PIXELS_A_CLICK 30
/* For the title of a chart, and the legend or the reset button over it. */
#define HEADROOM 56

static const UpsPlotFrame *
crossed_frame (UpsPlotView *self)
{
  return ups_plot_view_get_frame (self, self->crosshair.chart);
}

static gboolean
crosses_time (UpsPlotView *self)
{
  return self->shows_crosshair && crossed_frame (self)
         && ups_chart_is_over_time (ups_charts_nth (self->charts, self->crosshair.chart));
}

static UpsSpan
span_in_view (UpsPlotView *self)
{
  return isnan (self->charts->zoom.from) ? ups_charts_get_span (self->charts) : self->charts->zoom;
}

/* The time under the crosshair stays there. */
static void
magnify (UpsPlotView *self, UpsSpan span, double factor)
{
  double share = crosses_time (self) ? self->crosshair.x : 0.5, length = span.to - span.from,
         from = span.from + share * (length - length / factor);

  ups_plot_view_zoom (self, (UpsSpan){ from, from + length / factor });
}

static void
pan (UpsPlotView *self, UpsSpan span, double share)
{
  double shift = share * (span.to - span.from);

  ups_plot_view_zoom (self, (UpsSpan){ span.from + shift, span.to + shift });
}

static void
choose_moment (UpsPlotView *self)
{
  const UpsPlotFrame *frame = crossed_frame (self);
  double time;

  if (!crosses_time (self))
    return;
  time = ups_chart_has_markers (ups_charts_nth (self->charts, self->crosshair.chart))
             ? ups_crosshair_read (&self->crosshair, self->charts, frame, self->crosshair.run).time
             : ups_crosshair_get_x (&self->crosshair, frame);
  if (!isnan (time))
    g_signal_emit_by_name (self, "moment-chosen", self->crosshair.run, time);
}

static void
hide_crosshair (UpsPlotView *self)
{
  self->shows_crosshair = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
point_at (UpsPlotView *self, double x, double y)
{
  hide_crosshair (self);
  self->shows_crosshair =
      ups_crosshair_place (&self->crosshair, self->charts, self->frames, (UpsVector){ x, y });
}

static void
on_motion (UpsPlotView *self, double x, double y)
{
  /* GTK repeats the last motion after a new layout, which would undo what the keys did. */
  if (!self->pressed && (x != self->pointer.x || y != self->pointer.y))
    point_at (self, x, y);
  self->pointer = (UpsVector){ x, y };
}

static void
on_drag_begin (UpsPlotView *self, double x, double y)
{
  point_at (self, x, y);
  self->pressed = crosses_time (self);
  self->dragged = FALSE;
  if (self->pressed)
    self->grabbed = span_in_view (self);
  if (self->shows_crosshair)
    gtk_widget_grab_focus (GTK_WIDGET (self));
}

static void
on_drag_update (UpsPlotView *self, double across, double down)
{
  if (!self->pressed || !crossed_frame (self))
    return;
  self->dragged |= gtk_drag_check_threshold (GTK_WIDGET (self), 0, 0, (int) across, (int) down);
  if (!self->dragged)
    return;
  self->shows_crosshair = FALSE;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "grabbing");
  pan (self, self->grabbed, -across / crossed_frame (self)->area.width);
}

static void
release (UpsPlotView *self)
{
  self->pressed = FALSE;
  gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
}

static void
on_drag_end (UpsPlotView *self)
{
  gboolean clicked = self->pressed && !self->dragged;

  release (self);
  if (clicked)
    choose_moment (self);
}

static void
on_pinch_begin (UpsPlotView *self, G_GNUC_UNUSED GdkEventSequence *sequence, GtkGesture *pinch)
{
  double x, y;

  release (self);
  if (gtk_gesture_get_bounding_box_center (pinch, &x, &y))
    point_at (self, x, y);
  if (self->charts)
    self->grabbed = span_in_view (self);
}

static void
on_pinch (UpsPlotView *self, double scale)
{
  if (self->charts && scale > 0)
    magnify (self, self->grabbed, scale);
}

static gboolean
on_scroll (UpsPlotView *self, double across, double down, GtkEventControllerScroll *scroll)
{
  GdkModifierType held =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (scroll));
  double unit =
      gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_WHEEL ? 1 : PIXELS_A_CLICK;

  if (!self->charts)
    return FALSE;
  if (held & GDK_CONTROL_MASK)
    magnify (self, span_in_view (self), pow (WHEEL_ZOOM, -down / unit));
  else if (held & GDK_SHIFT_MASK || fabs (across) > fabs (down))
    pan (self, span_in_view (self), PAN_STEP * (across + down) / unit);
  else
    return FALSE;
  return TRUE;
}

/* Past the end of the axis, the times move instead. */
static void
step_crosshair (UpsPlotView *self, int direction)
{
  const UpsChart *chart = ups_charts_nth (self->charts, self->crosshair.chart);
  double x = self->crosshair.x + direction * ups_crosshair_get_step (chart, crossed_frame (self));

  self->crosshair.x = CLAMP (x, 0, 1);
  if (x != self->crosshair.x && ups_chart_is_over_time (chart))
    pan (self, span_in_view (self), x - self->crosshair.x);
}

static void
step_chart (UpsPlotView *self, int direction)
{
  guint chart = self->crosshair.chart + direction;

  while (chart < self->frames->len && !ups_plot_view_get_frame (self, chart))
    chart += direction;
  if (chart < self->frames->len)
    self->crosshair.chart = chart;
}

/* FALSE if no chart has axes. */
static gboolean
show_crosshair (UpsPlotView *self)
{
  for (guint chart = 0; !crossed_frame (self) && chart < self->frames->len; chart++)
    self->crosshair.chart = chart;
  self->shows_crosshair = crossed_frame (self) != NULL;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  return self->shows_crosshair;
}

static gboolean
obey_key (UpsPlotView *self, guint key, gboolean shifted)
{
  guint runs = self->charts->runs->len;

  switch (key) {
  case GDK_KEY_Left:
  case GDK_KEY_Right:
    self->crosshair.y = NAN;
    if (shifted)
      pan (self, span_in_view (self), key == GDK_KEY_Left ? -PAN_STEP : PAN_STEP);
    else
      step_crosshair (self, key == GDK_KEY_Left ? -1 : 1);
    return TRUE;
  case GDK_KEY_Up:
  case GDK_KEY_Down:
    self->crosshair.run = (self->crosshair.run + (key == GDK_KEY_Up ? runs - 1 : 1)) % runs;
    return TRUE;
  case GDK_KEY_Page_Up:
  case GDK_KEY_Page_Down:
    step_chart (self, key == GDK_KEY_Page_Up ? -1 : 1);
    return TRUE;
  case GDK_KEY_plus:
  case GDK_KEY_equal:
  case GDK_KEY_KP_Add:
    magnify (self, span_in_view (self), KEY_ZOOM);
    return TRUE;
  case GDK_KEY_minus:
  case GDK_KEY_KP_Subtract:
    magnify (self, span_in_view (self), 1.0 / KEY_ZOOM);
    return TRUE;
  case GDK_KEY_0:
  case GDK_KEY_KP_0:
    ups_plot_view_zoom (self, (UpsSpan){ NAN, NAN });
    return TRUE;
  case GDK_KEY_Return:
  case GDK_KEY_KP_Enter:
    choose_moment (self);
    return TRUE;
  default:
    return FALSE;
  }
}

static gboolean
on_key (UpsPlotView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType held)
{
  g_autofree char *reading = NULL;
  UpsPlotFrame frame;

  if (held & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !gtk_widget_is_focus (GTK_WIDGET (self))
      || !show_crosshair (self) || !obey_key (self, key, (held & GDK_SHIFT_MASK) != 0))
    return FALSE;
  if (!crossed_frame (self))
    return TRUE;
  frame = *crossed_frame (self);
  if (self->scrolled)
    gtk_adjustment_clamp_page (self->scrolled, frame.area.y - HEADROOM,
                               frame.area.y + frame.area.height + UPS_CROSSHAIR_DROP);
  /* A new zoom has not been drawn yet. */
  if (crosses_time (self))
    frame.x = ups_axis_fit (span_in_view (self).from, span_in_view (self).to, 2, 0);
  reading = ups_crosshair_describe (&self->crosshair, self->charts, &frame);
  ups_set_accessible_description (GTK_WIDGET (self), reading);
  return TRUE;
}

static gpointer
add_controller (UpsPlotView *self, gpointer controller)
{
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
  return controller;
}

void
ups_plot_view_add_input (UpsPlotView *self)
{
  gpointer motion = add_controller (self, gtk_event_controller_motion_new ()),
           drag = add_controller (self, gtk_gesture_drag_new ()),
           pinch = add_controller (self, gtk_gesture_zoom_new ()),
           scroll = add_controller (
               self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES)),
           keys = add_controller (self, gtk_event_controller_key_new ()),
           focus = add_controller (self, gtk_event_controller_focus_new ());

  self->crosshair = (UpsCrosshair){ .x = 0.5, .y = NAN };
  UPS_CONNECT (motion, "motion", on_motion, self);
  UPS_CONNECT (motion, "leave", hide_crosshair, self);
  UPS_CONNECT (drag, "drag-begin", on_drag_begin, self);
  UPS_CONNECT (drag, "drag-update", on_drag_update, self);
  UPS_CONNECT (drag, "cancel", release, self);
  UPS_CONNECT (drag, "drag-end", on_drag_end, self);
  UPS_CONNECT (pinch, "begin", on_pinch_begin, self);
  UPS_CONNECT (pinch, "scale-changed", on_pinch, self);
  UPS_CONNECT (scroll, "scroll", on_scroll, self);
  UPS_CONNECT (keys, "key-pressed", on_key, self);
  /* The crosshair is what shows that the plots have the focus. */
  UPS_CONNECT (focus, "enter", show_crosshair, self);
  UPS_CONNECT (focus, "leave", hide_crosshair, self);
}
