#include "app/welcome.h"

#include "app/examples.h"
#include "app/preferences.h"
#include "draw/diagram.h"

#define THUMBNAIL_WIDTH 136
#define THUMBNAIL_HEIGHT 84
#define SHOWN_RECENT 4

struct _UpsWelcome {
  GtkBox parent_instance;
  GtkFlowBox *examples;
  GtkBox *recent;
};

G_DEFINE_FINAL_TYPE (UpsWelcome, ups_welcome, GTK_TYPE_BOX)

static void
draw_thumbnail (G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                gpointer diagram)
{
  ups_diagram_draw_fitted (diagram, cr, &(UpsDiagramStyle){ ups_current_palette () }, width,
                           height);
}

static GtkWidget *
new_button (GtkWidget *child, const char *action, GVariant *target, const char *tooltip)
{
  return g_object_new (GTK_TYPE_BUTTON, "child", child, "action-target", target, "action-name",
                       action, "tooltip-text", tooltip, NULL);
}

static GtkWidget *
new_example (const char *name)
{
  g_autoptr (UpsModel) model = ups_example_load (name);
  const UpsHeader *header = ups_model_header (model);
  g_autofree char *lesson = g_strndup (header->description, strcspn (header->description, "."));
  GtkWidget *thumbnail = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", THUMBNAIL_WIDTH,
                                       "content-height", THUMBNAIL_HEIGHT, NULL);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4),
            *button = new_button (box, "win.open-example", g_variant_new_string (name), lesson);
  UpsDiagram *diagram = ups_diagram_new ();

  ups_diagram_update (diagram, model);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (thumbnail), draw_thumbnail, diagram,
                                  (GDestroyNotify) ups_diagram_free);
  UPS_CONNECT (adw_style_manager_get_default (), "notify::dark", gtk_widget_queue_draw, thumbnail);
  gtk_box_append (GTK_BOX (box), thumbnail);
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", header->name, "wrap", TRUE,
                                "max-width-chars", 1, "justify", GTK_JUSTIFY_CENTER, NULL));
  gtk_widget_add_css_class (button, "card");
  ups_set_accessible_label (button, header->name);
  return button;
}

static void
add_recent_files (UpsWelcome *self)
{
  g_auto (GStrv) paths = ups_preferences_get_recent ();

  for (guint i = 0; paths[i] && i < SHOWN_RECENT; i++) {
    g_autofree char *name = g_filename_display_basename (paths[i]),
                    *whole = g_filename_display_name (paths[i]);
    GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", name, "ellipsize",
                                     PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 26, NULL);

    gtk_box_append (self->recent, new_button (label, "win.open-recent",
                                              g_variant_new_bytestring (paths[i]), whole));
  }
  gtk_widget_set_visible (GTK_WIDGET (self->recent), paths[0] != NULL);
}

static void
ups_welcome_class_init (UpsWelcomeClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class, UPS_RESOURCE ("welcome.ui"));
  gtk_widget_class_bind_template_child (widget_class, UpsWelcome, examples);
  gtk_widget_class_bind_template_child (widget_class, UpsWelcome, recent);
}

static void
ups_welcome_init (UpsWelcome *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; ups_examples[i]; i++)
    gtk_flow_box_append (self->examples,
                         g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child",
                                       new_example (ups_examples[i]), "focusable", FALSE, NULL));
  add_recent_files (self);
}
