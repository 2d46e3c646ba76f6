/* The canvas as a widget, and the part of the sheet that it shows. */
#include "app/canvas/canvas-private.h"

#include "app/canvas/outline.h"

#define SMALLEST_ZOOM 0.05
#define LARGEST_ZOOM 4.0
#define LARGEST_FITTED_ZOOM 1.25
#define FIT_MARGIN 28

G_DEFINE_FINAL_TYPE (UpsCanvas, ups_canvas, GTK_TYPE_WIDGET)

const UpsDiagram *
ups_canvas_get_diagram (UpsCanvas *self)
{
  if (self->stale && self->drag >= UPS_DRAG_MOVE && !self->reshaped)
    ups_diagram_follow_drag (self->diagram, ups_workspace_get_model (self->workspace));
  else if (self->stale)
    ups_diagram_update (self->diagram, ups_workspace_get_model (self->workspace));
  self->stale = self->reshaped = FALSE;
  return self->diagram;
}

UpsVector
ups_canvas_to_model (const UpsCanvas *self, UpsVector point)
{
  return ups_vector_step (self->origin, point, 1 / self->zoom);
}

UpsVector
ups_canvas_to_widget (const UpsCanvas *self, UpsVector point)
{
  return (UpsVector){ (point.x - self->origin.x) * self->zoom,
                      (point.y - self->origin.y) * self->zoom };
}

static UpsVector
size_of (UpsCanvas *self)
{
  return (UpsVector){ gtk_widget_get_width (GTK_WIDGET (self)),
                      gtk_widget_get_height (GTK_WIDGET (self)) };
}

static UpsVector
middle_of (UpsCanvas *self)
{
  return (UpsVector){ size_of (self).x / 2, size_of (self).y / 2 };
}

UpsRect
ups_canvas_get_visible (UpsCanvas *self)
{
  return (UpsRect){ self->origin.x, self->origin.y, size_of (self).x / self->zoom,
                    size_of (self).y / self->zoom };
}

static void
set_view (UpsCanvas *self, double zoom, UpsVector model_point, UpsVector widget_point)
{
  self->zoom = CLAMP (zoom, SMALLEST_ZOOM, LARGEST_ZOOM);
  self->origin = ups_vector_step (model_point, widget_point, -1 / self->zoom);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
take_over_view (UpsCanvas *self, double zoom, UpsVector model_point, UpsVector widget_point)
{
  self->fitting = FALSE;
  set_view (self, zoom, model_point, widget_point);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

void
ups_canvas_set_zoom (UpsCanvas *self, double zoom, UpsVector fixed)
{
  take_over_view (self, zoom, ups_canvas_to_model (self, fixed), fixed);
}

void
ups_canvas_pan (UpsCanvas *self, double dx, double dy)
{
  take_over_view (self, self->zoom, self->origin, (UpsVector){ dx, dy });
}

void
ups_canvas_zoom_by (UpsCanvas *self, double factor)
{
  ups_canvas_set_zoom (self, self->zoom * factor, middle_of (self));
}

void
ups_canvas_zoom_to_normal (UpsCanvas *self)
{
  ups_canvas_set_zoom (self, 1, middle_of (self));
}

static void
fit (UpsCanvas *self)
{
  UpsRect bounds = ups_diagram_get_bounds (ups_canvas_get_diagram (self));
  UpsVector room = { size_of (self).x - 2 * FIT_MARGIN, size_of (self).y - 2 * FIT_MARGIN };

  if (bounds.width > 0)
    set_view (self, MIN (LARGEST_FITTED_ZOOM, MIN (room.x / bounds.width, room.y / bounds.height)),
              ups_rect_centre (bounds), middle_of (self));
}

void
ups_canvas_zoom_to_fit (UpsCanvas *self)
{
  self->fitting = TRUE;
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static gboolean
is_in_view (UpsCanvas *self, UpsRect area)
{
  return ups_rect_overlap (area, ups_canvas_get_visible (self)) >= 0.999 * area.width * area.height;
}

static void
on_reveal (UpsCanvas *self, UpsId id)
{
  UpsRect bounds;

  if (ups_diagram_get_item_bounds (ups_canvas_get_diagram (self), id, &bounds)
      && !is_in_view (self, ups_rect_grow (bounds, 4)))
    take_over_view (self, self->zoom, ups_rect_centre (bounds), middle_of (self));
}

static void
describe_selection (UpsCanvas *self)
{
  const UpsItem *item = ups_workspace_get_selected (self->workspace);
  g_autofree char *text =
      item && item->kind != UPS_ITEM_SHAPE && item->kind != UPS_ITEM_SLIDER
          ? ups_outline_describe (ups_workspace_get_model (self->workspace), item)
          : NULL;

  ups_set_accessible_description (GTK_WIDGET (self), text);
}

static void
redraw_spotlight (UpsCanvas *self)
{
  g_clear_pointer (&self->spotlight_marks, g_hash_table_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_changed (UpsCanvas *self)
{
  self->stale = TRUE;
  self->reshaped |= !self->drag_is_editing;
  redraw_spotlight (self);
  self->fitting = FALSE;
  self->hover = (UpsHit){ UPS_NO_ID };
  if (self->renaming
      && !ups_model_lookup (ups_workspace_get_model (self->workspace), self->renaming))
    ups_canvas_stop_renaming (self);
}

static void
on_selection_changed (UpsCanvas *self)
{
  const GArray *selection = ups_workspace_get_selection (self->workspace);

  ups_diagram_reveal (self->diagram, (UpsId *) selection->data, selection->len);
  if (ups_model_header (ups_workspace_get_model (self->workspace))->hide_labels)
    self->stale = self->reshaped = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
ups_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  UpsCanvas *self = UPS_CANVAS (widget);
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, 0, (float) size_of (self).x, (float) size_of (self).y));

  ups_canvas_paint (self, cr);
  cairo_destroy (cr);
  gtk_widget_snapshot_child (widget, self->name_entry, snapshot);
}

static void
ups_canvas_size_allocate (GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline)
{
  UpsCanvas *self = UPS_CANVAS (widget);
  UpsRect bounds = ups_diagram_get_bounds (ups_canvas_get_diagram (self)),
          before = { self->origin.x, self->origin.y, self->size.x / self->zoom,
                     self->size.y / self->zoom };

  /* A panel that opens must not cover a graph that was all in view. */
  self->fitting |= ups_rect_overlap (bounds, before) >= 0.999 * bounds.width * bounds.height
                   && (width < self->size.x || height < self->size.y) && !is_in_view (self, bounds);
  self->size = (UpsVector){ width, height };
  if (self->fitting)
    fit (self);
  ups_canvas_allocate_name_entry (self);
  if (self->menu)
    gtk_popover_present (GTK_POPOVER (self->menu));
}

static void
ups_canvas_dispose (GObject *object)
{
  UpsCanvas *self = UPS_CANVAS (object);

  self->renaming = UPS_NO_ID;
  g_clear_pointer (&self->name_entry, gtk_widget_unparent);
  g_clear_pointer (&self->menu, gtk_widget_unparent);
  g_clear_pointer (&self->spotlight_marks, g_hash_table_unref);
  g_clear_pointer (&self->diagram, ups_diagram_free);
  g_clear_pointer (&self->name_before, g_free);
  g_clear_object (&self->debugger);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (ups_canvas_parent_class)->dispose (object);
}

static void
ups_canvas_class_init (UpsCanvasClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ups_canvas_dispose;
  widget_class->snapshot = ups_canvas_snapshot;
  widget_class->size_allocate = ups_canvas_size_allocate;
  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  UPS_SIGNAL (UPS_TYPE_CANVAS, "edit", 0);
  ups_canvas_add_commands (widget_class);
}

static void
ups_canvas_init (UpsCanvas *self)
{
  self->diagram = ups_diagram_new ();
  self->zoom = 1;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  ups_set_accessible_label (GTK_WIDGET (self), _ ("Event graph"));
  ups_canvas_add_gestures (self);
  ups_canvas_add_name_entry (self);
  UPS_CONNECT (adw_style_manager_get_default (), "notify::dark", gtk_widget_queue_draw, self);
}

void
ups_canvas_set_workspace (UpsCanvas *self, UpsWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  UPS_CONNECT (workspace, "changed", on_changed, self);
  UPS_CONNECT (workspace, "replaced", ups_canvas_zoom_to_fit, self);
  UPS_CONNECT (workspace, "reveal", on_reveal, self);
  UPS_CONNECT (workspace, "selection-changed", on_selection_changed, self);
  UPS_CONNECT (workspace, "changed", describe_selection, self);
  UPS_CONNECT (workspace, "selection-changed", describe_selection, self);
  UPS_CONNECT (workspace, "spotlight-changed", redraw_spotlight, self);
  UPS_CONNECT (workspace, "problems-changed", gtk_widget_queue_draw, self);
}
