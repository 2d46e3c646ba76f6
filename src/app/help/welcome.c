#include "app/help/welcome.h"

#include "app/help/gallery.h"
#include "app/workspace/preferences.h"

#define SHOWN_EXAMPLES 5
#define SHOWN_RECENT 4

struct _UpsWelcome {
  GtkBox parent_instance;
  GtkFlowBox *examples;
  GtkBox *recent;
};

G_DEFINE_FINAL_TYPE (UpsWelcome, ups_welcome, GTK_TYPE_BOX)

static void
add_recent_files (UpsWelcome *self)
{
  g_auto (GStrv) paths = ups_preferences_get_recent ();

  for (guint i = 0; paths[i] && i < SHOWN_RECENT; i++) {
    g_autofree char *name = g_filename_display_basename (paths[i]),
                    *whole = g_filename_display_name (paths[i]);
    GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", name, "ellipsize",
                                     PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 26, NULL);

    gtk_box_append (self->recent, g_object_new (GTK_TYPE_BUTTON, "child", label, "action-target",
                                                g_variant_new_bytestring (paths[i]), "action-name",
                                                "win.open-recent", "tooltip-text", whole, NULL));
  }
  gtk_widget_set_visible (GTK_WIDGET (self->recent), paths[0] != NULL);
}

static void
ups_welcome_class_init (UpsWelcomeClass *class)
{
  UPS_SET_TEMPLATE (class, UpsWelcome, "help/welcome.ui", UPS_CHILD (examples), UPS_CHILD (recent));
}

static void
ups_welcome_init (UpsWelcome *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ups_add_example_cards (self->examples, SHOWN_EXAMPLES, FALSE);
  add_recent_files (self);
}
