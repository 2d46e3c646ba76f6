/* The entry that lies over an event while it is being named. */
#include "app/canvas/canvas-private.h"

static void
apply_name (UpsCanvas *self)
{
  g_autofree char *name =
      g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->name_entry))));
  g_autoptr (GError) error = NULL;

  if (!self->renaming)
    return;
  ups_edit_set_text (ups_workspace_get_document (self->workspace), self->renaming, "name", name,
                     &error);
  ups_set_css_class (self->name_entry, "error", error != NULL);
  gtk_widget_set_tooltip_text (self->name_entry, error ? error->message : NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ups_canvas_stop_renaming (UpsCanvas *self)
{
  if (!self->renaming)
    return;
  self->renaming = UPS_NO_ID;
  ups_document_end_burst (ups_workspace_get_document (self->workspace));
  if (gtk_widget_get_focus_child (GTK_WIDGET (self)))
    gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_widget_set_visible (self->name_entry, FALSE);
}

static void
on_activate (UpsCanvas *self)
{
  if (gtk_widget_has_css_class (self->name_entry, "error"))
    gtk_widget_error_bell (self->name_entry);
  else
    ups_canvas_stop_renaming (self);
}

static gboolean
on_key_pressed (UpsCanvas *self, guint key)
{
  if (key != GDK_KEY_Escape)
    return GDK_EVENT_PROPAGATE;
  gtk_editable_set_text (GTK_EDITABLE (self->name_entry), self->name_before);
  ups_canvas_stop_renaming (self);
  return GDK_EVENT_STOP;
}

/* Not at once: GTK is in the middle of moving the focus. */
static gboolean
stop_if_left (gpointer data)
{
  UpsCanvas *self = data;

  if (!gtk_widget_get_focus_child (GTK_WIDGET (self)))
    ups_canvas_stop_renaming (self);
  return G_SOURCE_REMOVE;
}

static void
on_focus_left (UpsCanvas *self)
{
  if (self->renaming)
    g_idle_add_full (G_PRIORITY_DEFAULT_IDLE, stop_if_left, g_object_ref (self), g_object_unref);
}

void
ups_canvas_add_name_entry (UpsCanvas *self)
{
  GtkEventController *keys = gtk_event_controller_key_new (),
                     *focus = gtk_event_controller_focus_new ();

  self->name_entry = g_object_new (GTK_TYPE_ENTRY, "visible", FALSE, "xalign", 0.5, "width-chars",
                                   11, "max-width-chars", 11, "enable-undo", FALSE, NULL);
  ups_set_accessible_label (self->name_entry, _ ("Name of the event"));
  gtk_widget_set_parent (self->name_entry, GTK_WIDGET (self));
  gtk_widget_add_controller (self->name_entry, keys);
  gtk_widget_add_controller (self->name_entry, focus);
  UPS_CONNECT (self->name_entry, "changed", apply_name, self);
  UPS_CONNECT (self->name_entry, "activate", on_activate, self);
  UPS_CONNECT (keys, "key-pressed", on_key_pressed, self);
  UPS_CONNECT (focus, "leave", on_focus_left, self);
}

void
ups_canvas_start_renaming (UpsCanvas *self, UpsId event)
{
  self->renaming = UPS_NO_ID;
  g_free (self->name_before);
  self->name_before =
      g_strdup (ups_model_lookup_event (ups_workspace_get_model (self->workspace), event)->name);
  ups_hold_primary_selection (self->name_entry);
  gtk_editable_set_text (GTK_EDITABLE (self->name_entry), self->name_before);
  gtk_widget_remove_css_class (self->name_entry, "error");
  gtk_widget_set_tooltip_text (self->name_entry, NULL);
  self->renaming = event;
  gtk_widget_set_visible (self->name_entry, TRUE);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  gtk_widget_grab_focus (self->name_entry);
}

void
ups_canvas_allocate_name_entry (UpsCanvas *self)
{
  const UpsEvent *event =
      ups_model_lookup_event (ups_workspace_get_model (self->workspace), self->renaming);
  GtkRequisition size;
  UpsVector centre;

  if (!event)
    return;
  centre = ups_canvas_to_widget (self, (UpsVector){ event->x, event->y });
  gtk_widget_get_preferred_size (self->name_entry, NULL, &size);
  gtk_widget_size_allocate (self->name_entry,
                            &(GtkAllocation){ (int) centre.x - size.width / 2,
                                              (int) centre.y - size.height / 2, size.width,
                                              size.height },
                            -1);
}
