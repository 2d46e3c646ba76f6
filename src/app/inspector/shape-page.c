#include "app/inspector/shape-page.h"

#include "app/inspector/field-row.h"
#include "app/workspace/file-chooser.h"
#include "model/view.h"

#define UPS_TYPE_SHAPE_PAGE (ups_shape_page_get_type ())
G_DECLARE_FINAL_TYPE (UpsShapePage, ups_shape_page, UPS, SHAPE_PAGE, GtkBox)

struct _UpsShapePage {
  GtkBox parent_instance;
  UpsWorkspace *workspace;
  UpsId id;
  UpsShapeKind kind;
  GtkDropDown *event;
};

G_DEFINE_FINAL_TYPE (UpsShapePage, ups_shape_page, GTK_TYPE_BOX)

const char *
ups_shape_kind_title (UpsShapeKind kind)
{
  static const char *const titles[] = { N_ ("Rectangle"), N_ ("Circle"), N_ ("Line"), N_ ("Text"),
                                        N_ ("Image"),     N_ ("Queue"),  N_ ("Grid") };

  return _ (titles[kind]);
}

static const UpsShapeItem *
shape_of (const UpsShapePage *self)
{
  return ups_model_lookup_shape (ups_workspace_get_model (self->workspace), self->id);
}

static GtkBox *
add_line (GtkBox *parent)
{
  GtkWidget *line = g_object_new (GTK_TYPE_BOX, "spacing", 10, "homogeneous", TRUE, NULL);

  gtk_box_append (parent, line);
  return GTK_BOX (line);
}

static void
add_label (UpsShapePage *self, const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                   "max-width-chars", 1, NULL);

  gtk_widget_add_css_class (label, style);
  gtk_box_append (GTK_BOX (self), label);
}

static UpsFieldRow *
add_field (GtkBox *line, const char *key, const char *title, const char *placeholder)
{
  GtkWidget *row = g_object_new (UPS_TYPE_FIELD_ROW, "key", key, "title", title, "placeholder",
                                 placeholder, "choices", _ ("Centre\nLeft\nRight"), NULL);

  gtk_box_append (line, row);
  return UPS_FIELD_ROW (row);
}

static void
add_bound (const UpsShapePage *self, GtkBox *line, UpsBind bind, const char *title,
           const char *example)
{
  if (ups_bind_applies (bind, self->kind))
    ups_field_row_set_member (add_field (line, "bind", title, example), ups_bind_key (bind));
}

static void
add_button (GtkBox *line, const char *label, GCallback handler, UpsShapePage *self)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (label);

  gtk_widget_set_valign (button, GTK_ALIGN_END);
  UPS_CONNECT (button, "clicked", handler, self);
  gtk_box_append (line, button);
}

static void
on_image_chosen (GtkWidget *page, const char *path)
{
  UpsShapePage *self = UPS_SHAPE_PAGE (page);
  g_autofree char *folder = self->workspace ? ups_workspace_dup_folder (self->workspace) : NULL;
  g_autoptr (GFile) base = folder ? g_file_new_for_path (folder) : NULL,
                    file = path ? g_file_new_for_path (path) : NULL;
  g_autofree char *name = base && file ? g_file_get_relative_path (base, file) : NULL;

  if (!path || !gtk_widget_get_root (page) || !shape_of (self))
    return;
  if (name && g_utf8_validate (name, -1, NULL))
    ups_edit_set_text (ups_workspace_get_document (self->workspace), self->id, "file", name, NULL);
  else
    ups_show_message (GTK_WINDOW (gtk_widget_get_root (page)),
                      _ ("The Image Is Not Beside the Model"),
                      _ ("Save the model, and put the image in its folder or below it."));
}

static void
choose_image (UpsShapePage *self)
{
  static const char *const suffixes[] = { "png", NULL };

  ups_choose_file (GTK_WIDGET (self), self->workspace,
                   &(UpsFileRequest){ _ ("Open Image"), NULL, _ ("PNG Images"), suffixes },
                   on_image_chosen);
}

static void
add_looks (UpsShapePage *self)
{
  GtkBox *line = add_line (GTK_BOX (self));

  add_field (line, "name", _ ("_Name"), NULL);
  if (self->kind != UPS_SHAPE_IMAGE)
    add_field (line, "color", _ ("_Colour"), _ ("green, #1c71d8, none"));
  line = add_line (GTK_BOX (self));
  add_field (line, "x", _ ("Left"), NULL);
  add_field (line, "y", _ ("Top"), NULL);
  add_field (line, "width", _ ("Width"), NULL);
  add_field (line, "height", _ ("Height"), NULL);
  if (self->kind == UPS_SHAPE_LINE) {
    add_field (line, "thickness", _ ("Thickness"), NULL);
  } else if (self->kind == UPS_SHAPE_IMAGE) {
    line = add_line (GTK_BOX (self));
    add_field (line, "file", _ ("_File"), "car.png");
    add_button (line, _ ("_Choose…"), G_CALLBACK (choose_image), self);
  } else if (ups_bind_applies (UPS_BIND_ITEMS, self->kind)) {
    add_field (line, "textSize", _ ("Text size"), NULL);
  } else {
    line = add_line (GTK_BOX (self));
    add_field (line, "text", _ ("_Text"), NULL);
    line = add_line (line);
    add_field (line, "textSize", _ ("Text size"), NULL);
    add_field (line, "align", _ ("Align"), NULL);
  }
}

static void
add_expressions (UpsShapePage *self)
{
  gboolean is_grid = self->kind == UPS_SHAPE_GRID, is_queue = self->kind == UPS_SHAPE_QUEUE;
  GtkBox *line;

  add_label (self, _ ("Follow the Model"), "heading");
  add_label (
      self,
      is_grid    ? _ ("Cells are a list, or a list of rows. Colour and text are for each, and can "
                         "use cell, row and column.")
      : is_queue ? _ ("Dots are a count or a list. Colour and text are for each, and can use "
                      "dot and place.")
                 : _ ("Expressions, worked out again after each step."),
      "field-hint");
  if (is_grid || is_queue) {
    line = add_line (GTK_BOX (self));
    add_bound (self, line, UPS_BIND_ITEMS, is_grid ? _ ("Ce_lls") : _ ("_Dots"), NULL);
    add_bound (self, line, UPS_BIND_COLUMNS, _ ("Columns"), NULL);
  }
  add_bound (self, GTK_BOX (self), UPS_BIND_COLOR, _ ("Colo_ur"),
             is_grid || is_queue ? NULL : "busy ? \"red\" : \"green\"");
  add_bound (self, GTK_BOX (self), UPS_BIND_TEXT, _ ("Te_xt"),
             is_grid || is_queue ? NULL : "`${queue} waiting`");
  add_bound (self, GTK_BOX (self), UPS_BIND_FILE, _ ("File"), "busy ? \"on.png\" : \"off.png\"");
  line = add_line (GTK_BOX (self));
  add_bound (self, line, UPS_BIND_DX, _ ("Move _right by"), NULL);
  add_bound (self, line, UPS_BIND_DY, _ ("Move down by"), NULL);
  line = add_line (GTK_BOX (self));
  add_bound (self, line, UPS_BIND_WIDTH, _ ("_Width"), NULL);
  add_bound (self, line, UPS_BIND_HEIGHT, _ ("_Height"), NULL);
  line = add_line (GTK_BOX (self));
  add_bound (self, line, UPS_BIND_VISIBLE, _ ("_Visible if"), NULL);
  add_bound (self, line, UPS_BIND_EACH, _ ("Once for _each of"), NULL);
  add_label (self, _ ("With a list or a count there, the others can use item and index."),
             "field-hint");
}

static void
on_event_chosen (UpsShapePage *self)
{
  guint chosen = gtk_drop_down_get_selected (self->event);

  if (chosen != GTK_INVALID_LIST_POSITION && shape_of (self))
    ups_edit_set_event (
        ups_workspace_get_document (self->workspace), self->id, "event",
        chosen ? ups_model_event (ups_workspace_get_model (self->workspace), chosen - 1)->item.id
               : UPS_NO_ID);
}

static void
list_events (UpsShapePage *self)
{
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  const UpsShapeItem *shape = shape_of (self);
  guint count = ups_model_count (model, UPS_ITEM_EVENT);
  g_autofree const char **names = g_new0 (const char *, count + 2);

  if (!shape || ups_workspace_is_only_moving (self->workspace))
    return;
  names[0] = _ ("No event");
  for (guint i = 0; i < count; i++)
    names[i + 1] = ups_model_event (model, i)->name;
  g_signal_handlers_block_by_func (self->event, on_event_chosen, self);
  ups_drop_down_fill (
      self->event, names,
      shape->event ? ups_model_position (model, ups_model_lookup (model, shape->event)) + 1 : 0);
  g_signal_handlers_unblock_by_func (self->event, on_event_chosen, self);
}

static void
add_event_fields (UpsShapePage *self)
{
  GtkBox *line;

  add_label (self, _ ("When an Event Happens"), "heading");
  line = add_line (GTK_BOX (self));
  self->event = GTK_DROP_DOWN (gtk_drop_down_new_from_strings ((const char *const[]){ NULL }));
  ups_set_accessible_label (GTK_WIDGET (self->event), _ ("When an Event Happens"));
  gtk_box_append (line, GTK_WIDGET (self->event));
  gtk_widget_set_valign (GTK_WIDGET (add_field (line, "flash", _ ("Flash the shape"), NULL)),
                         GTK_ALIGN_CENTER);
  add_field (GTK_BOX (self), "sound", _ ("_Play a sound"),
             _ ("beep, click, ding, buzz, or a WAV file"));
  UPS_CONNECT (self->event, "notify::selected", on_event_chosen, self);
  UPS_CONNECT (self->workspace, "changed", list_events, self);
  list_events (self);
}

static void
to_front (UpsShapePage *self)
{
  ups_edit_raise_shape (ups_workspace_get_document (self->workspace), self->id, G_MAXINT);
}

static void
to_back (UpsShapePage *self)
{
  ups_edit_raise_shape (ups_workspace_get_document (self->workspace), self->id, G_MININT);
}

GtkWidget *
ups_shape_page_new (UpsWorkspace *workspace, UpsId shape)
{
  UpsShapePage *self = g_object_new (UPS_TYPE_SHAPE_PAGE, NULL);
  GtkBox *line;

  self->workspace = g_object_ref (workspace);
  self->id = shape;
  self->kind = shape_of (self)->kind;
  add_looks (self);
  add_expressions (self);
  add_event_fields (self);
  line = add_line (GTK_BOX (self));
  add_button (line, _ ("Br_ing to Front"), G_CALLBACK (to_front), self);
  add_button (line, _ ("Send to _Back"), G_CALLBACK (to_back), self);
  ups_field_rows_bind (GTK_WIDGET (self), workspace, shape);
  return GTK_WIDGET (self);
}

static void
ups_shape_page_dispose (GObject *object)
{
  UpsShapePage *self = UPS_SHAPE_PAGE (object);

  if (self->workspace) {
    g_signal_handlers_disconnect_by_data (self->event, self);
    g_signal_handlers_disconnect_by_data (self->workspace, self);
  }
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (ups_shape_page_parent_class)->dispose (object);
}

static void
ups_shape_page_class_init (UpsShapePageClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ups_shape_page_dispose;
}

static void
ups_shape_page_init (UpsShapePage *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 9, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "page");
}
