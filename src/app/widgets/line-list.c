#include "app/widgets/line-list.h"

#define INDENT 14
/* A longer detail may be cut short, and so gets a tooltip. */
#define SHORT_DETAIL 16

G_DEFINE_FINAL_TYPE (UpsLine, ups_line, G_TYPE_OBJECT)

static void
ups_line_finalize (GObject *object)
{
  UpsLine *self = UPS_LINE (object);

  g_free (self->number);
  g_free (self->time);
  g_free (self->name);
  g_free (self->detail);
  g_free (self->path);
  g_clear_pointer (&self->why, g_variant_unref);
  G_OBJECT_CLASS (ups_line_parent_class)->finalize (object);
}

static void
ups_line_class_init (UpsLineClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ups_line_finalize;
}

static void
ups_line_init (G_GNUC_UNUSED UpsLine *self)
{
}

UpsLine *
ups_line_new (void)
{
  return g_object_new (UPS_TYPE_LINE, NULL);
}

static void
add_label (GtkBox *box, const char *style, int width)
{
  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "xalign", width ? 1.0 : 0.0, "width-chars",
                                     width, "single-line-mode", TRUE, "ellipsize",
                                     width ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END, "hexpand",
                                     g_str_equal (style, "detail"), "css-classes",
                                     (const char *[]){ style, "numeric", NULL }, NULL));
}

static void
set_up_row (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *row)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));

  gtk_box_append (box, gtk_image_new ());
  add_label (box, "dim-label", 3);
  add_label (box, "time", 6);
  add_label (box, "name", 0);
  add_label (box, "detail", 0);
  /* A long detail is cut short before the name is. */
  gtk_label_set_max_width_chars (GTK_LABEL (gtk_widget_get_last_child (GTK_WIDGET (box))), 1);
  gtk_box_append (
      box, g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, "focus-on-click", FALSE, NULL));
  gtk_list_item_set_child (row, GTK_WIDGET (box));
}

/* A click on the row of a global changes it, but opens it if it is an object. So only an object
 * gets a Change button. */
static void
bind_button (GtkWidget *button, const UpsLine *line)
{
  gtk_widget_set_visible (button, line->why || (line->global && line->path));
  if (line->why)
    g_object_set (button, "label", _ ("Why?"), "action-target", line->why, "action-name",
                  "steps.why", NULL);
  else if (line->global)
    g_object_set (button, "label", _ ("Change"), "action-target",
                  g_variant_new_uint32 (line->global), "action-name", "win.assign", NULL);
}

static void
bind_row (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *row)
{
  const UpsLine *line = gtk_list_item_get_item (row);
  GtkWidget *box = gtk_list_item_get_child (row), *child = gtk_widget_get_first_child (box);
  const char *const texts[] = { line->number, line->time, line->name, line->detail };

  gtk_widget_set_css_classes (box, (const char *[]){ "line", line->style, NULL });
  gtk_widget_set_tooltip_text (
      box, line->detail && strlen (line->detail) > SHORT_DETAIL ? line->detail : NULL);
  g_object_set (child, "icon-name", line->icon && *line->icon ? line->icon : NULL, "visible",
                line->icon != NULL, "margin-start", line->indent * INDENT, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++) {
    child = gtk_widget_get_next_sibling (child);
    g_object_set (child, "label", texts[i], "visible", texts[i] != NULL, NULL);
  }
  bind_button (gtk_widget_get_next_sibling (child), line);
}

/* Tab goes to the row's button and then out of the list, not through a million rows. */
static gboolean
on_key_pressed (GtkWidget *view, guint key)
{
  GtkRoot *root = gtk_widget_get_root (view);
  GtkWidget *focus = gtk_root_get_focus (root), *box = gtk_widget_get_first_child (focus);

  if (key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab)
    return GDK_EVENT_PROPAGATE;
  if (key == GDK_KEY_Tab && GTK_IS_BOX (box)
      && gtk_widget_get_visible (gtk_widget_get_last_child (box)))
    return gtk_widget_grab_focus (gtk_widget_get_last_child (box));
  gtk_widget_set_can_focus (view, FALSE);
  g_signal_emit_by_name (root, "move-focus",
                         key == GDK_KEY_Tab ? GTK_DIR_TAB_FORWARD : GTK_DIR_TAB_BACKWARD);
  gtk_widget_set_can_focus (view, TRUE);
  return GDK_EVENT_STOP;
}

void
ups_line_list_bind (GtkListView *view, GListModel *lines)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkNoSelection) selection = gtk_no_selection_new (lines);
  GtkEventController *keys = gtk_event_controller_key_new ();

  UPS_CONNECT (keys, "key-pressed", on_key_pressed, view);
  gtk_widget_add_controller (GTK_WIDGET (view), keys);
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_row), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row), NULL);
  g_object_set (view, "factory", factory, "model", selection, NULL);
}

GListModel *
ups_line_list_get_lines (GtkListView *view)
{
  return gtk_no_selection_get_model (GTK_NO_SELECTION (gtk_list_view_get_model (view)));
}

static gboolean
look_alike (const UpsLine *a, const UpsLine *b)
{
  return !g_strcmp0 (a->number, b->number) && !g_strcmp0 (a->time, b->time)
         && !g_strcmp0 (a->name, b->name) && !g_strcmp0 (a->detail, b->detail)
         && !g_strcmp0 (a->path, b->path) && !g_strcmp0 (a->style, b->style)
         && !g_strcmp0 (a->icon, b->icon) && a->indent == b->indent && a->step == b->step
         && a->global == b->global
         && (a->why && b->why ? g_variant_equal (a->why, b->why) : a->why == b->why);
}

/* How many of the rows on show come before the one with the focus, or -1. */
static int
find_focus (GtkWidget *view)
{
  GtkWidget *row = gtk_widget_get_focus_child (view);
  int place = -1;

  for (; row; row = gtk_widget_get_prev_sibling (row))
    place++;
  return place;
}

/* Until the next frame GTK leaves the focus on a row that has gone, and loses any key. */
static void
restore_focus (GtkWidget *view, int place)
{
  GtkRoot *root = gtk_widget_get_root (view);
  GtkWidget *focus = root ? gtk_root_get_focus (root) : NULL,
            *row = gtk_widget_get_first_child (view);

  if (!focus || gtk_widget_get_root (focus))
    return;
  for (; place > 0 && row && gtk_widget_get_next_sibling (row); place--)
    row = gtk_widget_get_next_sibling (row);
  if (!row || !gtk_widget_grab_focus (row))
    gtk_root_set_focus (root, NULL);
}

/* Row by row, so that the list keeps its place. */
void
ups_line_list_replace (GtkListView *view, GPtrArray *lines)
{
  GListModel *store = ups_line_list_get_lines (view);
  guint count = g_list_model_get_n_items (store), shared = MIN (count, lines->len);
  int focus = find_focus (GTK_WIDGET (view));

  for (guint i = 0; i < shared; i++) {
    g_autoptr (UpsLine) old = g_list_model_get_item (store, i);

    if (!look_alike (old, lines->pdata[i]))
      g_list_store_splice (G_LIST_STORE (store), i, 1, &lines->pdata[i], 1);
  }
  g_list_store_splice (G_LIST_STORE (store), shared, count - shared,
                       shared < lines->len ? &lines->pdata[shared] : NULL, lines->len - shared);
  g_ptr_array_unref (lines);
  if (focus >= 0)
    restore_focus (GTK_WIDGET (view), focus);
}
