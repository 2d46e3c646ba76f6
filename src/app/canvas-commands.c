/* What the keyboard does on the canvas, and the edits that it shares with the pointer. */
#include "app/canvas-private.h"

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

void
ups_canvas_add_event (UpsCanvas *self)
{
  UpsRect visible = ups_canvas_get_visible (self);
  UpsVector place = { visible.x + ELBOW_ROOM / 2.0, visible.y + visible.height / 3 };

  while (!is_free (ups_workspace_get_model (self->workspace), place)) {
    place.x += UPS_GRID;
    if (place.x > visible.x + visible.width - ELBOW_ROOM / 2.0)
      place = (UpsVector){ visible.x + ELBOW_ROOM / 2.0, place.y + ELBOW_ROOM };
  }
  ups_canvas_add_event_at (self, place);
  ups_workspace_reveal (self->workspace, self->renaming, NULL);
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
  UpsWorkspace *workspace = UPS_CANVAS (widget)->workspace;
  const UpsModel *model = ups_workspace_get_model (workspace);
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (UpsId));

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++)
    g_array_append_val (ids, ups_model_event (model, i)->item.id);
  ups_workspace_set_selection (workspace, (UpsId *) ids->data, ids->len);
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
  ups_canvas_edit_selection (UPS_CANVAS (widget));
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

  gtk_widget_class_install_action (class, "canvas.nudge", "(ii)", nudge);
  gtk_widget_class_install_action (class, "canvas.select-all", NULL, select_all);
  gtk_widget_class_install_action (class, "canvas.select-none", NULL, select_none);
  gtk_widget_class_install_action (class, "canvas.rename", NULL, rename_selected);
  gtk_widget_class_install_action (class, "canvas.edit", NULL, edit_selected);
  for (guint i = 0; i < G_N_ELEMENTS (arrows); i++) {
    gtk_widget_class_add_binding_action (class, arrows[i].key, 0, "canvas.nudge", "(ii)",
                                         UPS_GRID * arrows[i].dx, UPS_GRID * arrows[i].dy);
    gtk_widget_class_add_binding_action (class, arrows[i].key, GDK_CONTROL_MASK, "canvas.nudge",
                                         "(ii)", arrows[i].dx, arrows[i].dy);
  }
  gtk_widget_class_add_binding_action (class, GDK_KEY_a, GDK_CONTROL_MASK, "canvas.select-all",
                                       NULL);
  gtk_widget_class_add_binding_action (class, GDK_KEY_Escape, 0, "canvas.select-none", NULL);
  gtk_widget_class_add_binding_action (class, GDK_KEY_F2, 0, "canvas.rename", NULL);
  gtk_widget_class_add_binding_action (class, GDK_KEY_Return, 0, "canvas.edit", NULL);
  gtk_widget_class_add_binding_action (class, GDK_KEY_Delete, 0, "win.delete", NULL);
  gtk_widget_class_add_binding_action (class, GDK_KEY_BackSpace, 0, "win.delete", NULL);
}
