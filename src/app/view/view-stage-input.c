/* What the pointer and the keyboard do on the stage. */
#include "app/view/view-stage-private.h"

#define GRID 10
/* In pixels: less is a click. */
#define DRAG_THRESHOLD 4

static UpsDocument *
document_of (const UpsViewStage *self)
{
  return ups_workspace_get_document (self->workspace);
}

static UpsVector
to_model (const UpsViewStage *self, double x, double y)
{
  return ups_vector_step (self->origin, (UpsVector){ x, y }, 1 / self->zoom);
}

static int
handle_at (UpsViewStage *self, UpsVector point)
{
  const UpsShapeItem *shape = ups_view_stage_get_selected (self);
  UpsVector place;

  for (int handle = UPS_N_HANDLES - 1; shape && handle >= 0; handle--)
    if (ups_shape_get_handle (shape, handle, &place)
        && ups_distance (place, point) * self->zoom <= UPS_HANDLE_REACH)
      return handle;
  return -1;
}

static UpsId
shape_at (UpsViewStage *self, UpsVector point)
{
  UpsView view = ups_view_stage_get_view (self);
  const UpsShapeItem *selected = ups_view_stage_get_selected (self);
  UpsId id = ups_view_pick (&view, point, UPS_HANDLE_REACH / self->zoom);
  guint count = 1;

  /* One that is hidden has only its frame to be dragged by. */
  if (selected)
    ups_scene_get_copies (view.scene, selected, &count);
  return count == 0
                 && ups_rect_distance (
                        ups_rect_upright (ups_shape_get_box (selected, &UPS_PLAIN_COPY)), point)
                        == 0
             ? selected->item.id
             : id;
}

static gboolean
holds (GtkGesture *gesture, GdkModifierType keys)
{
  return (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture)) & keys)
         != 0;
}

static void
on_drag_begin (UpsViewStage *self, double x, double y, GtkGesture *gesture)
{
  const UpsShapeItem *shape;
  UpsId id;

  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->handle = handle_at (self, to_model (self, x, y));
  id = self->handle >= 0 ? ups_view_stage_get_selected (self)->item.id
                         : shape_at (self, to_model (self, x, y));
  if (holds (gesture, GDK_SHIFT_MASK))
    ups_workspace_toggle (self->workspace, id);
  else if (!ups_workspace_is_selected (self->workspace, id))
    ups_workspace_select (self->workspace, id);
  if (!ups_workspace_is_selected (self->workspace, id))
    return;
  shape = ups_model_lookup_shape (ups_workspace_get_model (self->workspace), id);
  self->grabbed = id;
  self->dragged = FALSE;
  self->start = (UpsRect){ shape->x, shape->y, shape->width, shape->height };
  ups_document_end_burst (document_of (self));
}

static void
place (UpsViewStage *self, const UpsShapeItem *shape, UpsRect box)
{
  if (shape->kind != UPS_SHAPE_LINE)
    box = ups_rect_upright (box);
  ups_edit_place_shape (document_of (self), shape->item.id, box.x, box.y, box.width, box.height);
}

static void
move_selection (UpsViewStage *self, double dx, double dy)
{
  const GArray *selection = ups_workspace_get_selection (self->workspace);

  ups_edit_move (document_of (self), (const UpsId *) selection->data, selection->len, dx, dy);
}

static double
snap (double coordinate, double grid)
{
  return round (coordinate / grid) * grid;
}

/* Moves one end of a side, and leaves the other. */
static void
stretch (double *from, double *length, gboolean far_end, double by, double grid)
{
  double end = *from + *length;

  if (far_end)
    end = snap (end + by, grid);
  else
    *from = snap (*from + by, grid);
  *length = end - *from;
}

static void
on_drag_update (UpsViewStage *self, double dx, double dy, GtkGesture *gesture)
{
  const UpsShapeItem *shape =
      ups_model_lookup_shape (ups_workspace_get_model (self->workspace), self->grabbed);
  double grid = holds (gesture, GDK_CONTROL_MASK) ? 1 : GRID;
  UpsRect box = self->start;

  self->dragged |= hypot (dx, dy) >= DRAG_THRESHOLD;
  if (!shape || !self->dragged)
    return;
  if (self->handle < 0) {
    move_selection (self, snap (box.x + dx / self->zoom, grid) - shape->x,
                    snap (box.y + dy / self->zoom, grid) - shape->y);
    return;
  }
  stretch (&box.x, &box.width, self->handle % 3 != 0, dx / self->zoom, grid);
  stretch (&box.y, &box.height, self->handle >= 2, dy / self->zoom, grid);
  place (self, shape, box);
}

static void
on_drag_end (UpsViewStage *self)
{
  self->grabbed = UPS_NO_ID;
  ups_document_end_burst (document_of (self));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_motion (UpsViewStage *self, double x, double y)
{
  int handle = handle_at (self, to_model (self, x, y));

  if (!self->grabbed)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), handle < 0   ? NULL
                                                        : handle % 2 ? "nesw-resize"
                                                                     : "nwse-resize");
}

void
ups_view_stage_add_gestures (UpsViewStage *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();

  UPS_CONNECT (drag, "drag-begin", on_drag_begin, self);
  UPS_CONNECT (drag, "drag-update", on_drag_update, self);
  UPS_CONNECT (drag, "drag-end", on_drag_end, self);
  UPS_CONNECT (motion, "motion", on_motion, self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
}

#define COMMAND(function)                                                  \
  static void function (GtkWidget *widget, G_GNUC_UNUSED const char *name, \
                        G_GNUC_UNUSED GVariant *parameter)

COMMAND (nudge)
{
  UpsViewStage *self = UPS_VIEW_STAGE (widget);
  const UpsShapeItem *shape = ups_view_stage_get_selected (self);
  gboolean resizes;
  int dx, dy;

  g_variant_get (parameter, "(iib)", &dx, &dy, &resizes);
  if (!resizes)
    move_selection (self, dx, dy);
  else if (shape)
    place (self, shape, (UpsRect){ shape->x, shape->y, shape->width + dx, shape->height + dy });
}

COMMAND (select_next)
{
  UpsViewStage *self = UPS_VIEW_STAGE (widget);
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  const UpsShapeItem *shape = ups_view_stage_get_selected (self);
  int step = g_variant_get_int32 (parameter), count = (int) ups_model_count (model, UPS_ITEM_SHAPE),
      position = shape ? (int) ups_model_position (model, &shape->item) : -(step > 0);

  if (count > 0)
    ups_workspace_select (
        self->workspace,
        ups_model_shape (model, (guint) ((position + step + count) % count))->item.id);
}

COMMAND (select_all_or_none)
{
  UpsWorkspace *workspace = UPS_VIEW_STAGE (widget)->workspace;
  const UpsModel *model = ups_workspace_get_model (workspace);
  guint count = g_variant_get_boolean (parameter) ? ups_model_count (model, UPS_ITEM_SHAPE) : 0;
  g_autofree UpsId *ids = g_new (UpsId, count);

  for (guint i = 0; i < count; i++)
    ids[i] = ups_model_shape (model, i)->item.id;
  ups_workspace_set_selection (workspace, ids, count);
}

COMMAND (raise_selected)
{
  const UpsShapeItem *shape = ups_view_stage_get_selected (UPS_VIEW_STAGE (widget));

  if (shape)
    ups_edit_raise_shape (document_of (UPS_VIEW_STAGE (widget)), shape->item.id,
                          g_variant_get_int32 (parameter));
}

COMMAND (edit_selected)
{
  const UpsShapeItem *shape = ups_view_stage_get_selected (UPS_VIEW_STAGE (widget));

  if (shape)
    ups_workspace_reveal (UPS_VIEW_STAGE (widget)->workspace, shape->item.id, "name");
}

/* The window's commands leave the keyboard on the graph. */
COMMAND (pass_on)
{
  gtk_widget_activate_action (widget, g_variant_get_string (parameter, NULL), NULL);
  gtk_widget_grab_focus (widget);
}

static void
add_arrow (GtkWidgetClass *class, guint key, int dx, int dy)
{
  for (int fine = 0; fine < 2; fine++)
    for (int resizes = 0; resizes < 2; resizes++)
      gtk_widget_class_add_binding_action (
          class, key, (fine ? GDK_CONTROL_MASK : 0) | (resizes ? GDK_SHIFT_MASK : 0), "stage.nudge",
          "(iib)", fine ? dx : GRID * dx, fine ? dy : GRID * dy, resizes);
}

void
ups_view_stage_add_commands (GtkWidgetClass *class)
{
  static const struct {
    guint key;
    GdkModifierType modifiers;
    const char *action;
    int number;
  } keys[] = {
    { GDK_KEY_Page_Down, 0, "stage.select-next", 1 },
    { GDK_KEY_Page_Up, 0, "stage.select-next", -1 },
    { GDK_KEY_Page_Up, GDK_CONTROL_MASK, "stage.raise", 1 },
    { GDK_KEY_Page_Down, GDK_CONTROL_MASK, "stage.raise", -1 },
    { GDK_KEY_Home, 0, "stage.raise", G_MAXINT },
    { GDK_KEY_End, 0, "stage.raise", G_MININT },
  }, edits[] = {
    { GDK_KEY_Delete, 0, "win.delete" },
    { GDK_KEY_BackSpace, 0, "win.delete" },
    { GDK_KEY_x, GDK_CONTROL_MASK, "win.cut" },
    { GDK_KEY_c, GDK_CONTROL_MASK, "win.copy" },
    { GDK_KEY_v, GDK_CONTROL_MASK, "win.paste" },
  };

  gtk_widget_class_install_action (class, "stage.nudge", "(iib)", nudge);
  gtk_widget_class_install_action (class, "stage.select-next", "i", select_next);
  gtk_widget_class_install_action (class, "stage.select-all", "b", select_all_or_none);
  gtk_widget_class_install_action (class, "stage.raise", "i", raise_selected);
  gtk_widget_class_install_action (class, "stage.edit", NULL, edit_selected);
  gtk_widget_class_install_action (class, "stage.pass-on", "s", pass_on);
  add_arrow (class, GDK_KEY_Left, -1, 0);
  add_arrow (class, GDK_KEY_Right, 1, 0);
  add_arrow (class, GDK_KEY_Up, 0, -1);
  add_arrow (class, GDK_KEY_Down, 0, 1);
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_widget_class_add_binding_action (class, keys[i].key, keys[i].modifiers, keys[i].action, "i",
                                         keys[i].number);
  for (guint i = 0; i < G_N_ELEMENTS (edits); i++)
    gtk_widget_class_add_binding_action (class, edits[i].key, edits[i].modifiers, "stage.pass-on",
                                         "s", edits[i].action);
  gtk_widget_class_add_binding_action (class, GDK_KEY_a, GDK_CONTROL_MASK, "stage.select-all", "b",
                                       TRUE);
  gtk_widget_class_add_binding_action (class, GDK_KEY_Escape, 0, "stage.select-all", "b", FALSE);
  gtk_widget_class_add_binding_action (class, GDK_KEY_Return, 0, "stage.edit", NULL);
}
