/* Clicking, dragging and scrolling on the canvas. */
#include "app/canvas/canvas-private.h"

/* In pixels, whatever the zoom. */
#define TOLERANCE 7
#define DRAG_THRESHOLD 4
#define WHEEL_STEP 48
#define WHEEL_ZOOM 1.15

static UpsHit
hit_at (UpsCanvas *self, UpsVector point)
{
  return ups_diagram_hit (ups_canvas_get_diagram (self), ups_canvas_to_model (self, point),
                          TOLERANCE / self->zoom);
}

static const UpsEvent *
event_of (UpsCanvas *self, UpsId id)
{
  return ups_model_lookup_event (ups_workspace_get_model (self->workspace), id);
}

static UpsId
selected_event (UpsCanvas *self)
{
  const UpsItem *item = ups_workspace_get_selected (self->workspace);

  return item && item->kind == UPS_ITEM_EVENT ? item->id : UPS_NO_ID;
}

UpsId
ups_canvas_get_joining (UpsCanvas *self)
{
  if (self->drag)
    return self->drag == UPS_DRAG_JOIN && self->dragged ? self->grabbed.id : UPS_NO_ID;
  return self->shift_held && !self->renaming ? selected_event (self) : UPS_NO_ID;
}

UpsRect
ups_canvas_get_band (const UpsCanvas *self)
{
  return ups_rect_union (ups_rect_around (self->drag_start, 0, 0),
                         ups_rect_around (ups_canvas_to_model (self, self->pointer), 0, 0));
}

static void
join (UpsCanvas *self, UpsId source, UpsId target)
{
  ups_workspace_select (
      self->workspace,
      ups_edit_add_edge (ups_workspace_get_document (self->workspace), source, target));
}

static void
track_pointer (UpsCanvas *self, UpsVector point)
{
  UpsHit before = self->hover;

  self->pointer = point;
  self->hover = self->drag >= UPS_DRAG_MOVE ? before : hit_at (self, point);
  gtk_widget_set_cursor_from_name (
      GTK_WIDGET (self),
      self->drag == UPS_DRAG_PAN || self->space_held                           ? "grabbing"
      : self->hover.part == UPS_PART_RIM || ups_canvas_get_joining (self)      ? "crosshair"
      : self->hover.part == UPS_PART_TAIL || self->hover.part == UPS_PART_HEAD ? "grab"
                                                                               : NULL);
  if (self->drag || self->shift_held || before.id != self->hover.id
      || before.part != self->hover.part)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
set_shift_held (UpsCanvas *self, gboolean held)
{
  if (held != self->shift_held)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->shift_held = held;
}

static GdkModifierType
modifiers_of (gpointer controller)
{
  return gtk_event_controller_get_current_event_state (controller);
}

static void
on_motion (UpsCanvas *self, double x, double y, GtkEventControllerMotion *motion)
{
  set_shift_held (self, (modifiers_of (motion) & GDK_SHIFT_MASK) != 0);
  if (!self->drag)
    track_pointer (self, (UpsVector){ x, y });
}

static void
on_leave (UpsCanvas *self)
{
  self->shift_held = FALSE;
  self->hover = (UpsHit){ UPS_NO_ID };
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static UpsDrag
press (UpsCanvas *self, UpsHit hit, GdkModifierType modifiers)
{
  if (event_of (self, hit.id) && (modifiers & GDK_SHIFT_MASK))
    return UPS_DRAG_JOIN;
  if (modifiers & GDK_CONTROL_MASK) {
    if (hit.id)
      ups_workspace_toggle (self->workspace, hit.id);
    return UPS_DRAG_NONE;
  }
  if (!ups_workspace_is_selected (self->workspace, hit.id))
    ups_workspace_select (self->workspace, hit.id);
  return hit.id ? ups_canvas_grab (self, hit) : UPS_DRAG_BAND;
}

static gboolean
is_on_name_entry (UpsCanvas *self, double x, double y)
{
  return self->renaming
         && gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT) != GTK_WIDGET (self);
}

static void
on_drag_begin (UpsCanvas *self, double x, double y, GtkGestureDrag *gesture)
{
  UpsHit hit = hit_at (self, (UpsVector){ x, y });

  if (is_on_name_entry (self, x, y))
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  ups_canvas_stop_renaming (self);
  ups_document_end_burst (ups_workspace_get_document (self->workspace));
  self->pointer = (UpsVector){ x, y };
  self->drag_start = ups_canvas_to_model (self, self->pointer);
  self->dragged = FALSE;
  self->grabbed = hit;
  self->drag =
      gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture)) != GDK_BUTTON_PRIMARY
              || self->space_held
          ? UPS_DRAG_PAN
          : press (self, hit, modifiers_of (gesture));
}

static void
select_band (UpsCanvas *self)
{
  g_autoptr (GArray) ids =
      ups_diagram_list_within (ups_canvas_get_diagram (self), ups_canvas_get_band (self));

  ups_workspace_set_selection (self->workspace, (UpsId *) ids->data, ids->len);
}

static void
on_drag_update (UpsCanvas *self, double dx, double dy, GtkGestureDrag *gesture)
{
  UpsVector start, before = self->pointer;

  self->dragged |= hypot (dx, dy) > DRAG_THRESHOLD;
  if (!self->drag || !self->dragged
      || !gtk_gesture_drag_get_start_point (gesture, &start.x, &start.y))
    return;
  track_pointer (self, (UpsVector){ start.x + dx, start.y + dy });
  if (self->drag == UPS_DRAG_PAN)
    ups_canvas_pan (self, self->pointer.x - before.x, self->pointer.y - before.y);
  else if (self->drag >= UPS_DRAG_MOVE)
    ups_canvas_drag_item (self, !(modifiers_of (gesture) & GDK_CONTROL_MASK));
  else if (self->drag == UPS_DRAG_BAND)
    select_band (self);
}

static void
on_drag_end (UpsCanvas *self, G_GNUC_UNUSED double dx, G_GNUC_UNUSED double dy,
             GtkGestureDrag *gesture)
{
  UpsDrag drag = self->drag;
  UpsId under = hit_at (self, self->pointer).id;

  self->drag = UPS_DRAG_NONE;
  if (drag == UPS_DRAG_JOIN && self->dragged) {
    if (event_of (self, under) && event_of (self, self->grabbed.id))
      join (self, self->grabbed.id, under);
  } else if (drag == UPS_DRAG_JOIN && (modifiers_of (gesture) & GDK_SHIFT_MASK)
             && selected_event (self) && event_of (self, self->grabbed.id)) {
    join (self, selected_event (self), self->grabbed.id);
  } else if (drag == UPS_DRAG_END && self->dragged) {
    ups_canvas_attach_end (self, under);
  } else if (drag == UPS_DRAG_PAN && !self->dragged
             && gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture))
                    == GDK_BUTTON_SECONDARY) {
    if (!ups_workspace_is_selected (self->workspace, under))
      ups_workspace_select (self->workspace, under);
    ups_canvas_show_menu (self, self->pointer);
  } else if (drag > UPS_DRAG_PAN && !self->dragged) {
    ups_workspace_select (self->workspace, self->grabbed.id);
  }
  self->guides[0] = self->guides[1] = UPS_NO_ID;
  self->stale |= drag >= UPS_DRAG_MOVE && self->dragged;
  ups_document_end_burst (ups_workspace_get_document (self->workspace));
  track_pointer (self, self->pointer);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* GTK's own count misses a double click that comes soon after a click somewhere else. */
static gboolean
is_second_click (UpsCanvas *self, UpsVector point, guint32 time)
{
  int interval, reach;
  gboolean is_second;

  g_object_get (gtk_widget_get_settings (GTK_WIDGET (self)), "gtk-double-click-time", &interval,
                "gtk-double-click-distance", &reach, NULL);
  is_second = self->last_click_time && time - self->last_click_time <= (guint32) interval
              && fabs (point.x - self->last_click.x) <= reach
              && fabs (point.y - self->last_click.y) <= reach;
  self->last_click = point;
  self->last_click_time = is_second ? 0 : time;
  return is_second;
}

static void
on_pressed (UpsCanvas *self, G_GNUC_UNUSED int presses, double x, double y,
            GtkGestureClick *gesture)
{
  guint32 time = gtk_event_controller_get_current_event_time (GTK_EVENT_CONTROLLER (gesture));

  self->double_clicking = is_second_click (self, (UpsVector){ x, y }, time);
  /* Such a click joins or selects, and is neither half of a double click. */
  if (modifiers_of (gesture) & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) {
    self->double_clicking = FALSE;
    self->last_click_time = 0;
  }
}

static void
on_released (UpsCanvas *self, G_GNUC_UNUSED int presses, double x, double y)
{
  UpsHit hit = hit_at (self, (UpsVector){ x, y });

  if (!self->double_clicking || is_on_name_entry (self, x, y))
    return;
  /* The drag ends after this, and as a click on the sheet it would deselect a new event. */
  if (!self->dragged)
    self->drag = UPS_DRAG_NONE;
  if (!hit.id)
    ups_canvas_add_event_at (self, ups_canvas_to_model (self, (UpsVector){ x, y }));
  else if (ups_model_lookup (ups_workspace_get_model (self->workspace), hit.id)->kind
           == UPS_ITEM_GROUP)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.toggle-collapsed", NULL);
  else if (hit.part == UPS_PART_CIRCLE)
    ups_canvas_start_renaming (self, hit.id);
  else
    g_signal_emit_by_name (self, "edit");
}

static gboolean
on_scroll (UpsCanvas *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
  double step =
      gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_WHEEL ? WHEEL_STEP : 1;

  if (modifiers_of (scroll) & GDK_CONTROL_MASK)
    ups_canvas_set_zoom (self, self->zoom * pow (WHEEL_ZOOM, -dy * step / WHEEL_STEP),
                         self->pointer);
  else if (modifiers_of (scroll) & GDK_SHIFT_MASK)
    ups_canvas_pan (self, -step * (dx + dy), 0);
  else
    ups_canvas_pan (self, -step * dx, -step * dy);
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (UpsCanvas *self)
{
  self->pinch_zoom = self->zoom;
}

static void
on_pinch (UpsCanvas *self, double scale, GtkGesture *gesture)
{
  UpsVector centre;

  if (gtk_gesture_get_bounding_box_center (gesture, &centre.x, &centre.y))
    ups_canvas_set_zoom (self, self->pinch_zoom * scale, centre);
}

static void
note_key (UpsCanvas *self, guint key, gboolean held)
{
  if (key == GDK_KEY_Shift_L || key == GDK_KEY_Shift_R)
    set_shift_held (self, held);
  if (key == GDK_KEY_space)
    self->space_held = held && !self->renaming;
}

static gboolean
on_key_pressed (UpsCanvas *self, guint key)
{
  note_key (self, key, TRUE);
  return GDK_EVENT_PROPAGATE;
}

static void
on_key_released (UpsCanvas *self, guint key)
{
  note_key (self, key, FALSE);
}

static void
on_focus_lost (UpsCanvas *self)
{
  self->space_held = FALSE;
}

static gpointer
add_controller (UpsCanvas *self, gpointer controller)
{
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
  return controller;
}

void
ups_canvas_add_gestures (UpsCanvas *self)
{
  GtkGesture *drag = add_controller (self, gtk_gesture_drag_new ()),
             *pinch = add_controller (self, gtk_gesture_zoom_new ()), *click;
  GtkEventController *motion = add_controller (self, gtk_event_controller_motion_new ()),
                     *keys = add_controller (self, gtk_event_controller_key_new ());

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  UPS_CONNECT (drag, "drag-begin", on_drag_begin, self);
  UPS_CONNECT (drag, "drag-update", on_drag_update, self);
  UPS_CONNECT (drag, "drag-end", on_drag_end, self);
  UPS_CONNECT (pinch, "begin", on_pinch_begin, self);
  UPS_CONNECT (pinch, "scale-changed", on_pinch, self);
  UPS_CONNECT (motion, "motion", on_motion, self);
  UPS_CONNECT (motion, "leave", on_leave, self);
  UPS_CONNECT (keys, "key-pressed", on_key_pressed, self);
  UPS_CONNECT (keys, "key-released", on_key_released, self);
  UPS_CONNECT (add_controller (self, gtk_event_controller_focus_new ()), "leave", on_focus_lost,
               self);
  click = add_controller (self, gtk_gesture_click_new ());
  UPS_CONNECT (click, "pressed", on_pressed, self);
  UPS_CONNECT (click, "released", on_released, self);
  UPS_CONNECT (add_controller (
                   self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES)),
               "scroll", on_scroll, self);
}
