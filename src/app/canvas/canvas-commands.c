/* What the keyboard does on the canvas, and the edits that it shares with the pointer. */
#include "app/canvas/canvas-private.h"

/* A new event keeps this far from the others. */
#define ELBOW_ROOM 160

UpsVector
ups_snap_to_grid (UpsVector point)
{
  return (UpsVector){ round (point.x / UPS_GRID) * UPS_GRID + 0.0,
                      round (point.y / UPS_GRID) * UPS_GRID + 0.0 };
}

void
ups_canvas_add_event_at (UpsCanvas *self, UpsVector point)
{
  UpsVector place = ups_snap_to_grid (point);
  UpsId event = ups_edit_add_event (ups_workspace_get_document (self->workspace), place.x, place.y);

  ups_workspace_select (self->workspace, event);
  ups_canvas_start_renaming (self, event);
}

static gboolean
is_free (const UpsModel *model, UpsVector place)
{
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++)
    if (ups_distance (place,
                      (UpsVector){ ups_model_event (model, i)->x, ups_model_event (model, i)->y })
        < ELBOW_ROOM)
      return FALSE;
  return TRUE;
}

static UpsVector
find_free_place (UpsCanvas *self)
{
  UpsRect visible = ups_canvas_get_visible (self);
  UpsVector place = { visible.x + ELBOW_ROOM / 2.0, visible.y + visible.height / 3 };

  while (!is_free (ups_workspace_get_model (self->workspace), place)) {
    place.x += UPS_GRID;
    if (place.x > visible.x + visible.width - ELBOW_ROOM / 2.0)
      place = (UpsVector){ visible.x + ELBOW_ROOM / 2.0, place.y + ELBOW_ROOM };
  }
  return place;
}

void
ups_canvas_add_event (UpsCanvas *self)
{
  ups_canvas_add_event_at (self, find_free_place (self));
  ups_workspace_reveal (self->workspace, self->renaming, NULL);
}

static void
add_note_at (UpsCanvas *self, UpsVector point)
{
  UpsVector place = ups_snap_to_grid (point);

  ups_workspace_reveal (
      self->workspace,
      ups_edit_add_note (ups_workspace_get_document (self->workspace), place.x, place.y), "text");
}

void
ups_canvas_add_note (UpsCanvas *self)
{
  add_note_at (self, find_free_place (self));
}

void
ups_canvas_move_selection (UpsCanvas *self, UpsVector by)
{
  const GArray *selection = ups_workspace_get_selection (self->workspace);

  ups_edit_move (ups_workspace_get_document (self->workspace), (const UpsId *) selection->data,
                 selection->len, by.x, by.y);
}

static void
nudge (GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *parameter)
{
  UpsCanvas *self = UPS_CANVAS (widget);
  int dx, dy;

  g_variant_get (parameter, "(ii)", &dx, &dy);
  if (self->renaming)
    return;
  if (ups_workspace_get_selection (self->workspace)->len > 0)
    ups_canvas_move_selection (self, (UpsVector){ dx, dy });
  else
    ups_canvas_pan (self, -2 * dx, -2 * dy);
}

static void
select_all (GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
  const UpsDiagram *diagram = ups_canvas_get_diagram (UPS_CANVAS (widget));
  g_autoptr (GArray) ids =
      ups_diagram_list_within (diagram, ups_rect_grow (ups_diagram_get_bounds (diagram), 1));

  ups_workspace_set_selection (UPS_CANVAS (widget)->workspace, (UpsId *) ids->data, ids->len);
}

/* Goes through all that is drawn, in the order of the file. */
static void
select_next (GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *step)
{
  static const UpsItemKind kinds[] = { UPS_ITEM_EVENT, UPS_ITEM_GROUP, UPS_ITEM_EDGE,
                                       UPS_ITEM_NOTE };
  UpsCanvas *self = UPS_CANVAS (widget);
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  const UpsItem *selected = ups_workspace_get_selected (self->workspace);
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (UpsId));
  int position = g_variant_get_int32 (step) > 0 ? -1 : 0;
  UpsRect bounds;

  for (guint kind = 0; kind < G_N_ELEMENTS (kinds); kind++)
    for (guint i = 0; i < ups_model_count (model, kinds[kind]); i++) {
      const UpsItem *item = ups_model_nth (model, kinds[kind], i);

      position = item == selected ? (int) ids->len : position;
      if (ups_diagram_get_item_bounds (ups_canvas_get_diagram (self), item->id, &bounds))
        g_array_append_val (ids, item->id);
    }
  position += g_variant_get_int32 (step) + (int) ids->len;
  if (ids->len > 0)
    ups_workspace_reveal (self->workspace, g_array_index (ids, UpsId, (guint) position % ids->len),
                          NULL);
}

static void
add_here (GtkWidget *widget, const char *name, G_GNUC_UNUSED GVariant *parameter)
{
  UpsCanvas *self = UPS_CANVAS (widget);

  (g_str_equal (name, "canvas.add-event") ? ups_canvas_add_event_at
                                          : add_note_at) (self, self->menu_point);
}

static void
show_menu (GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
  UpsCanvas *self = UPS_CANVAS (widget);
  const UpsItem *item = ups_workspace_get_selected (self->workspace);
  UpsRect area = ups_canvas_get_visible (self), bounds;

  if (item && ups_diagram_get_item_bounds (ups_canvas_get_diagram (self), item->id, &bounds)
      && ups_rect_distance (area, ups_rect_centre (bounds)) == 0)
    area = bounds;
  ups_canvas_show_menu (self, ups_canvas_to_widget (self, ups_rect_centre (area)));
}

static void
select_none (GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
  UPS_CANVAS (widget)->drag = UPS_DRAG_NONE;
  ups_workspace_select (UPS_CANVAS (widget)->workspace, UPS_NO_ID);
}

static void
rename_selected (GtkWidget *widget, G_GNUC_UNUSED const char *name,
                 G_GNUC_UNUSED GVariant *parameter)
{
  const UpsItem *item = ups_workspace_get_selected (UPS_CANVAS (widget)->workspace);

  if (item && item->kind == UPS_ITEM_EVENT)
    ups_canvas_start_renaming (UPS_CANVAS (widget), item->id);
}

static void
edit_selected (GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
  g_signal_emit_by_name (widget, "edit");
}

void
ups_canvas_add_commands (GtkWidgetClass *class)
{
  static const struct {
    guint key;
    int dx, dy;
  } arrows[] = {
    { GDK_KEY_Left, -1, 0 }, { GDK_KEY_Right, 1, 0 }, { GDK_KEY_Up, 0, -1 }, { GDK_KEY_Down, 0, 1 }
  };
  static const struct {
    guint key;
    GdkModifierType modifiers;
    const char *action;
  } keys[] = {
    { GDK_KEY_a, GDK_CONTROL_MASK, "canvas.select-all" },
    { GDK_KEY_Escape, 0, "canvas.select-none" },
    { GDK_KEY_F2, 0, "canvas.rename" },
    { GDK_KEY_Return, 0, "canvas.edit" },
    { GDK_KEY_Menu, 0, "canvas.menu" },
    { GDK_KEY_F10, GDK_SHIFT_MASK, "canvas.menu" },
    { GDK_KEY_BackSpace, 0, "win.delete" },
    { GDK_KEY_Delete, 0, "win.delete" }, /* menus show the last */
    { GDK_KEY_x, GDK_CONTROL_MASK, "win.cut" },
    { GDK_KEY_c, GDK_CONTROL_MASK, "win.copy" },
    { GDK_KEY_v, GDK_CONTROL_MASK, "win.paste" },
  };

  gtk_widget_class_install_action (class, "canvas.nudge", "(ii)", nudge);
  gtk_widget_class_install_action (class, "canvas.select-all", NULL, select_all);
  gtk_widget_class_install_action (class, "canvas.select-none", NULL, select_none);
  gtk_widget_class_install_action (class, "canvas.select-next", "i", select_next);
  gtk_widget_class_install_action (class, "canvas.add-event", NULL, add_here);
  gtk_widget_class_install_action (class, "canvas.add-note", NULL, add_here);
  gtk_widget_class_install_action (class, "canvas.menu", NULL, show_menu);
  gtk_widget_class_install_action (class, "canvas.rename", NULL, rename_selected);
  gtk_widget_class_install_action (class, "canvas.edit", NULL, edit_selected);
  for (guint i = 0; i < G_N_ELEMENTS (arrows); i++) {
    gtk_widget_class_add_binding_action (class, arrows[i].key, 0, "canvas.nudge", "(ii)",
                                         UPS_GRID * arrows[i].dx, UPS_GRID * arrows[i].dy);
    gtk_widget_class_add_binding_action (class, arrows[i].key, GDK_CONTROL_MASK, "canvas.nudge",
                                         "(ii)", arrows[i].dx, arrows[i].dy);
  }
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_widget_class_add_binding_action (class, keys[i].key, keys[i].modifiers, keys[i].action,
                                         NULL);
  gtk_widget_class_add_binding_action (class, GDK_KEY_Page_Down, 0, "canvas.select-next", "i", 1);
  gtk_widget_class_add_binding_action (class, GDK_KEY_Page_Up, 0, "canvas.select-next", "i", -1);
}
