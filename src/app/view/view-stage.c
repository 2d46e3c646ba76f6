#include "app/view/view-stage-private.h"

#include "app/widgets/screen-reader.h"

#define MARGIN 6
#define HANDLE_SIZE 8

G_DEFINE_FINAL_TYPE (UpsViewStage, ups_view_stage, GTK_TYPE_WIDGET)

UpsView
ups_view_stage_get_view (UpsViewStage *self)
{
  return (UpsView){ ups_workspace_get_model (self->workspace),
                    ups_view_feed_get_scene (self->feed),
                    self->files,
                    ups_current_palette (),
                    ups_view_feed_get_flash,
                    self->feed };
}

const UpsShapeItem *
ups_view_stage_get_selected (UpsViewStage *self)
{
  const UpsItem *item = ups_workspace_get_selected (self->workspace);

  return item && item->kind == UPS_ITEM_SHAPE ? (const UpsShapeItem *) item : NULL;
}

gboolean
ups_shape_get_handle (const UpsShapeItem *shape, int handle, UpsVector *place)
{
  *place = (UpsVector){ shape->x + (handle % 3 ? shape->width : 0),
                        shape->y + (handle >= 2 ? shape->height : 0) };
  return shape->kind != UPS_SHAPE_LINE || handle % 2 == 0;
}

static void
fit (UpsViewStage *self, UpsRect sheet, double width, double height)
{
  self->zoom =
      MAX (MIN ((width - 2 * MARGIN) / sheet.width, (height - 2 * MARGIN) / sheet.height), 1e-5);
  self->origin =
      ups_vector_step (ups_rect_centre (sheet), (UpsVector){ width, height }, -0.5 / self->zoom);
}

/* The frame is where the shape was placed, wherever its expressions take it. */
static void
draw_selection (UpsViewStage *self, cairo_t *cr, const UpsShapeItem *shape)
{
  const UpsPalette *palette = ups_current_palette ();
  double pixel = 1 / self->zoom;
  UpsVector place;

  ups_view_trace (cr, shape->kind == UPS_SHAPE_LINE ? UPS_SHAPE_LINE : UPS_SHAPE_RECTANGLE,
                  ups_shape_get_box (shape, &UPS_PLAIN_COPY));
  ups_set_color (cr, palette->paper, 1);
  cairo_set_line_width (cr, 1.5 * pixel);
  cairo_stroke_preserve (cr);
  ups_set_color (cr, palette->ink, 1);
  cairo_set_dash (cr, (const double[]){ 4 * pixel }, 1, 0);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
  for (int handle = 0; shape == ups_view_stage_get_selected (self) && handle < UPS_N_HANDLES;
       handle++) {
    if (!ups_shape_get_handle (shape, handle, &place))
      continue;
    cairo_arc (cr, place.x, place.y, HANDLE_SIZE * pixel / 2, 0, 2 * G_PI);
    ups_set_color (cr, palette->paper, 1);
    cairo_fill_preserve (cr);
    ups_set_color (cr, palette->accent, 1);
    cairo_stroke (cr);
  }
}

static void
ups_view_stage_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  UpsViewStage *self = UPS_VIEW_STAGE (widget);
  UpsView view = ups_view_stage_get_view (self);
  UpsRect sheet = ups_view_get_sheet (view.model);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, 0, (float) width, (float) height));
  gboolean editing = FALSE;

  if (!self->grabbed)
    fit (self, sheet, width, height);
  ups_set_color (cr, view.palette->paper, 1);
  cairo_paint (cr);
  cairo_scale (cr, self->zoom, self->zoom);
  cairo_translate (cr, -self->origin.x, -self->origin.y);
  ups_view_draw (&view, cr);
  for (guint i = 0; i < ups_model_count (view.model, UPS_ITEM_SHAPE); i++)
    if (ups_workspace_is_selected (self->workspace, ups_model_shape (view.model, i)->item.id)) {
      draw_selection (self, cr, ups_model_shape (view.model, i));
      editing = TRUE;
    }
  if (editing) {
    cairo_rectangle (cr, sheet.x, sheet.y, sheet.width, sheet.height);
    ups_set_color (cr, view.palette->grid, 1);
    cairo_set_line_width (cr, 1 / self->zoom);
    cairo_stroke (cr);
  }
  cairo_destroy (cr);
}

static gboolean
fade (GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
  UpsViewStage *self = UPS_VIEW_STAGE (widget);

  gtk_widget_queue_draw (widget);
  if (!ups_view_feed_is_fading (self->feed))
    self->fade_tick = 0;
  return self->fade_tick != 0;
}

static void
refresh (UpsViewStage *self)
{
  UpsView view = ups_view_stage_get_view (self);
  g_autofree char *description =
      gtk_widget_get_mapped (GTK_WIDGET (self)) ? ups_describe_view (&view) : NULL;

  ups_set_accessible_description (GTK_WIDGET (self), description);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_scene (UpsViewStage *self)
{
  refresh (self);
  if (!self->fade_tick && ups_view_feed_is_fading (self->feed))
    self->fade_tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), fade, NULL, NULL);
}

static void
read_files_again (UpsViewStage *self)
{
  g_autofree char *folder = ups_workspace_dup_folder (self->workspace);

  g_clear_pointer (&self->files, ups_view_files_free);
  self->files = ups_view_files_new (folder);
  refresh (self);
}

/* Each name on the way to the one that is being typed would count against the limit. */
static void
on_changed (UpsViewStage *self)
{
  if (ups_view_stage_get_selected (self) && !ups_workspace_is_only_moving (self->workspace))
    read_files_again (self);
  else
    refresh (self);
}

void
ups_view_stage_bind (UpsViewStage *self, UpsWorkspace *workspace, UpsViewFeed *feed)
{
  self->workspace = g_object_ref (workspace);
  self->feed = g_object_ref (feed);
  read_files_again (self);
  UPS_CONNECT (feed, "changed", on_scene, self);
  UPS_CONNECT (workspace, "changed", on_changed, self);
  UPS_CONNECT (workspace, "selection-changed", gtk_widget_queue_draw, self);
  UPS_CONNECT (workspace, "saved", read_files_again, self);
  UPS_CONNECT (workspace, "replaced", read_files_again, self);
  UPS_CONNECT (self, "map", read_files_again, self);
}

static void
ups_view_stage_dispose (GObject *object)
{
  UpsViewStage *self = UPS_VIEW_STAGE (object);

  g_clear_pointer (&self->files, ups_view_files_free);
  g_clear_object (&self->feed);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (ups_view_stage_parent_class)->dispose (object);
}

static void
ups_view_stage_class_init (UpsViewStageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ups_view_stage_dispose;
  widget_class->snapshot = ups_view_stage_snapshot;
  gtk_widget_class_set_css_name (widget_class, "stage");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  ups_view_stage_add_commands (widget_class);
}

static void
ups_view_stage_init (UpsViewStage *self)
{
  self->zoom = 1;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  ups_set_accessible_label (GTK_WIDGET (self), _ ("View"));
  ups_view_stage_add_gestures (self);
  UPS_CONNECT (adw_style_manager_get_default (), "notify::dark", gtk_widget_queue_draw, self);
}
