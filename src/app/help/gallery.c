#include "app/help/gallery.h"

#include "app/help/examples.h"
#include "app/help/thumbnail.h"
#include "app/widgets/widgets.h"

#define SMALL_WIDTH 136
#define LARGE_WIDTH 220
#define THUMBNAIL_HEIGHT 84

static GtkWidget *
new_caption (const char *text, const char *style)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "max-width-chars", 1, "justify",
                       GTK_JUSTIFY_CENTER, "css-classes", (const char *[]){ style, NULL }, NULL);
}

static void
present_model (GtkWidget *card, const UpsModel *model, guint position, gboolean large)
{
  const UpsHeader *header = ups_model_header (model);
  g_autofree char *lesson = g_strndup (header->description, strcspn (header->description, ".")),
                  *title = g_strdup_printf ("%u. %s", position + 1, header->name);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 4));

  gtk_box_append (box,
                  ups_thumbnail_new (model, large ? LARGE_WIDTH : SMALL_WIDTH, THUMBNAIL_HEIGHT));
  gtk_box_append (box, large ? new_caption (title, "heading") : new_caption (header->name, NULL));
  if (large)
    gtk_box_append (box, new_caption (lesson, "dim-label"));
  g_object_set (card, "child", box, "tooltip-text", large ? NULL : lesson, NULL);
  ups_set_accessible_label (card, header->name);
}

/* An example that cannot be read keeps its card, and pressing that gives the reason. */
static GtkWidget *
new_card (guint position, gboolean large)
{
  const char *name = ups_examples[position];
  g_autoptr (UpsModel) model = ups_example_load (name, NULL);
  g_autofree char *apology = g_strdup_printf (_ ("The example “%s” cannot be read."), name);
  GtkWidget *card = g_object_new (GTK_TYPE_BUTTON, "action-target", g_variant_new_string (name),
                                  "action-name", "win.open-example", NULL);

  gtk_widget_add_css_class (card, "card");
  if (model) {
    present_model (card, model, position, large);
  } else {
    gtk_button_set_child (GTK_BUTTON (card), new_caption (apology, "dim-label"));
    ups_set_accessible_label (card, apology);
  }
  return card;
}

void
ups_add_example_cards (GtkFlowBox *cards, guint count, gboolean large)
{
  for (guint i = 0; i < count && ups_examples[i]; i++)
    gtk_flow_box_append (cards, g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", new_card (i, large),
                                              "focusable", FALSE, NULL));
}

static void
open_and_close (G_GNUC_UNUSED GSimpleAction *action, GVariant *name, gpointer gallery)
{
  GActionGroup *parent = G_ACTION_GROUP (gtk_window_get_transient_for (gallery));

  gtk_window_close (gallery);
  g_action_group_activate_action (parent, "open-example", name);
}

void
ups_show_gallery (GtkApplicationWindow *parent)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (UPS_RESOURCE ("help/gallery.ui"));
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();
  GtkWindow *gallery = GTK_WINDOW (gtk_builder_get_object (builder, "window"));

  g_action_map_add_action_entries (
      G_ACTION_MAP (actions), &(GActionEntry){ "open-example", open_and_close, "s" }, 1, gallery);
  gtk_widget_insert_action_group (GTK_WIDGET (gallery), "win", G_ACTION_GROUP (actions));
  ups_add_example_cards (GTK_FLOW_BOX (gtk_builder_get_object (builder, "cards")), G_MAXUINT, TRUE);
  gtk_window_set_transient_for (gallery, GTK_WINDOW (parent));
  gtk_window_present (gallery);
}
