#include "app/view/view-sliders.h"

#include "lang/number.h"

/* Each is several widgets, and a file may list thousands. */
#define MOST_SLIDERS 50

typedef struct {
  UpsId id;
  GtkWidget *box;
  GtkLabel *name, *value;
  GtkRange *scale;
} Row;

struct _UpsViewSliders {
  GtkBox parent_instance;
  UpsWorkspace *workspace;
  UpsViewFeed *feed;
  GArray *rows;
};

G_DEFINE_FINAL_TYPE (UpsViewSliders, ups_view_sliders, GTK_TYPE_BOX)

static UpsId
id_of (UpsViewSliders *self, GtkWidget *part)
{
  for (guint i = 0; i < self->rows->len; i++)
    if (gtk_widget_is_ancestor (part, g_array_index (self->rows, Row, i).box))
      return g_array_index (self->rows, Row, i).id;
  g_return_val_if_reached (UPS_NO_ID);
}

/* The scale moves only when the model has. */
static gboolean
on_slid (UpsViewSliders *self, G_GNUC_UNUSED GtkScrollType scroll, double value, GtkWidget *scale)
{
  ups_view_feed_slide (self->feed, id_of (self, scale), value);
  return GDK_EVENT_STOP;
}

static void
on_edit (UpsViewSliders *self, GtkWidget *button)
{
  ups_workspace_reveal (self->workspace, id_of (self, button), "min");
}

static void
end_burst (UpsViewSliders *self)
{
  if (self->workspace)
    ups_document_end_burst (ups_workspace_get_document (self->workspace));
}

/* Each drag is undone by itself. */
static gboolean
on_event (UpsViewSliders *self, GdkEvent *event)
{
  if (gdk_event_get_event_type (event) == GDK_BUTTON_PRESS)
    end_burst (self);
  return GDK_EVENT_PROPAGATE;
}

static void
add_row (UpsViewSliders *self)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6),
            *button =
                g_object_new (GTK_TYPE_BUTTON, "icon-name", "document-edit-symbolic", "has-frame",
                              FALSE, "tooltip-text", _ ("Edit the Slider"), NULL);
  Row row = {
    .box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0),
    .name = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                          PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL),
    .value = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 10,
                           NULL),
    .scale = g_object_new (GTK_TYPE_SCALE, NULL),
  };

  gtk_widget_add_css_class (GTK_WIDGET (row.name), "field-title");
  gtk_widget_add_css_class (GTK_WIDGET (row.value), "numeric");
  ups_set_accessible_label (button, _ ("Edit the Slider"));
  gtk_box_append (GTK_BOX (line), GTK_WIDGET (row.name));
  gtk_box_append (GTK_BOX (line), GTK_WIDGET (row.value));
  gtk_box_append (GTK_BOX (line), button);
  gtk_box_append (GTK_BOX (row.box), line);
  gtk_box_append (GTK_BOX (row.box), GTK_WIDGET (row.scale));
  gtk_box_append (GTK_BOX (self), row.box);
  UPS_CONNECT (row.scale, "change-value", on_slid, self);
  UPS_CONNECT (button, "clicked", on_edit, self);
  g_array_append_val (self->rows, row);
}

static void
show_row (UpsViewSliders *self, Row *row, const UpsSlider *slider)
{
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  const UpsGlobal *constant = ups_slider_get_constant (model, slider);
  double value =
      constant ? ups_constant_get_number (model, constant, ups_view_feed_get_context (self->feed))
               : NAN;
  gboolean works = constant && slider->min < slider->max && isfinite (slider->max - slider->min);
  char digits[UPS_NUMBER_SIZE];
  g_autofree char *text = !constant || isnan (value)
                              ? g_strdup ("…")
                              : g_strconcat (ups_number_format (value, digits),
                                             *constant->unit ? " " : "", constant->unit, NULL);

  row->id = slider->item.id;
  gtk_label_set_text (row->name, slider->variable);
  gtk_label_set_text (row->value, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (row->name),
                               constant && *constant->description ? constant->description : NULL);
  ups_set_accessible_label (GTK_WIDGET (row->scale), slider->variable);
  gtk_widget_set_sensitive (GTK_WIDGET (row->scale), works);
  if (works)
    gtk_adjustment_configure (
        gtk_range_get_adjustment (row->scale), isnan (value) ? slider->min : value, slider->min,
        slider->max, slider->step, MAX (slider->step, (slider->max - slider->min) / 10), 0);
}

static void
update (UpsViewSliders *self)
{
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  guint count = MIN (ups_model_count (model, UPS_ITEM_SLIDER), MOST_SLIDERS);

  if (ups_workspace_is_only_moving (self->workspace))
    return;
  while (self->rows->len > count) {
    GtkWidget *last = g_array_index (self->rows, Row, self->rows->len - 1).box;

    ups_release_focus (last);
    gtk_box_remove (GTK_BOX (self), last);
    g_array_set_size (self->rows, self->rows->len - 1);
  }
  while (self->rows->len < count)
    add_row (self);
  for (guint i = 0; i < count; i++)
    show_row (self, &g_array_index (self->rows, Row, i), ups_model_slider (model, i));
  gtk_widget_set_visible (GTK_WIDGET (self), count > 0);
}

void
ups_view_sliders_bind (UpsViewSliders *self, UpsWorkspace *workspace, UpsViewFeed *feed)
{
  self->workspace = g_object_ref (workspace);
  self->feed = g_object_ref (feed);
  UPS_CONNECT (workspace, "changed", update, self);
  UPS_CONNECT (feed, "changed", update, self);
  update (self);
}

static void
ups_view_sliders_dispose (GObject *object)
{
  UpsViewSliders *self = UPS_VIEW_SLIDERS (object);

  g_clear_pointer (&self->rows, g_array_unref);
  g_clear_object (&self->feed);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (ups_view_sliders_parent_class)->dispose (object);
}

static void
ups_view_sliders_class_init (UpsViewSlidersClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ups_view_sliders_dispose;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "sliders");
}

static void
ups_view_sliders_init (UpsViewSliders *self)
{
  GtkEventController *events = gtk_event_controller_legacy_new ();

  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  gtk_event_controller_set_propagation_phase (events, GTK_PHASE_CAPTURE);
  UPS_CONNECT (events, "event", on_event, self);
  gtk_widget_add_controller (GTK_WIDGET (self), events);
}
