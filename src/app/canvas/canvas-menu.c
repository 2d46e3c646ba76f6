/* The context menu of the sheet and of what is on it. */
#include "app/canvas/canvas-private.h"

static const char *
menu_name (UpsCanvas *self)
{
  const UpsItem *item = ups_workspace_get_selected (self->workspace);

  if (!item)
    return ups_workspace_get_selection (self->workspace)->len > 0 ? "several" : "sheet";
  return item->kind == UPS_ITEM_EVENT   ? "event"
         : item->kind == UPS_ITEM_EDGE  ? "edge"
         : item->kind == UPS_ITEM_GROUP ? "group"
                                        : "note";
}

void
ups_canvas_show_menu (UpsCanvas *self, UpsVector point)
{
  g_autoptr (GtkBuilder) menus =
      gtk_builder_new_from_resource (UPS_RESOURCE ("canvas/canvas-menus.ui"));

  self->menu_point = ups_canvas_to_model (self, point);
  g_clear_pointer (&self->menu, gtk_widget_unparent);
  self->menu = gtk_popover_menu_new_from_model (
      G_MENU_MODEL (gtk_builder_get_object (menus, menu_name (self))));
  g_object_set (self->menu, "has-arrow", FALSE, "halign", GTK_ALIGN_START, "pointing-to",
                &(GdkRectangle){ (int) point.x, (int) point.y, 1, 1 }, NULL);
  gtk_widget_set_parent (self->menu, GTK_WIDGET (self));
  gtk_popover_popup (GTK_POPOVER (self->menu));
}
