#include "app/window/preferences-window.h"

#include "app/workspace/preferences.h"

static void
on_memory_changed (GtkSpinButton *button)
{
  ups_preferences_set_memory_limit ((gsize) gtk_spin_button_get_value_as_int (button));
}

static gboolean
take_typed_value (GtkSpinButton *button)
{
  gtk_spin_button_update (button);
  return GDK_EVENT_PROPAGATE;
}

void
ups_show_preferences (GtkWindow *parent)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (UPS_RESOURCE ("window/preferences-window.ui"));
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "window"));
  GtkSpinButton *memory = GTK_SPIN_BUTTON (gtk_builder_get_object (builder, "memory"));

  gtk_spin_button_set_value (memory, (double) ups_preferences_get_memory_limit ());
  g_signal_connect (memory, "value-changed", G_CALLBACK (on_memory_changed), NULL);
  g_signal_connect_swapped (window, "close-request", G_CALLBACK (take_typed_value), memory);
  gtk_window_set_transient_for (window, parent);
  gtk_window_present (window);
}
