#include "app/panel/plot-private.h"

#include "app/widgets/screen-reader.h"
#include "draw/plot/plot.h"

/* Marks reach a little outside the axes. */
#define OVERHANG 8

G_DEFINE_FINAL_TYPE (UpsPlotView, ups_plot_view, GTK_TYPE_WIDGET)

static void
redraw (UpsPlotView *self)
{
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ups_plot_view_zoom (UpsPlotView *self, UpsSpan span)
{
  gboolean zoomed;

  if (self->charts)
    ups_charts_zoom (self->charts, span);
  zoomed = self->charts && !isnan (self->charts->zoom.from);
  if (!zoomed && gtk_widget_is_focus (self->reset_button))
    gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_widget_set_visible (self->reset_button, zoomed);
  redraw (self);
}

static void
reset_zoom (UpsPlotView *self)
{
  ups_plot_view_zoom (self, (UpsSpan){ NAN, NAN });
}

static void
refresh (UpsPlotView *self)
{
  UpsBatch *batch = ups_runner_get_batch (self->runner);
  UpsSpan zoom = self->charts ? self->charts->zoom : (UpsSpan){ NAN, NAN };
  g_autofree char *description = NULL;

  ups_charts_free (self->charts);
  self->charts = batch ? ups_charts_new (batch, ups_workspace_get_model (self->workspace)) : NULL;
  g_array_set_size (self->frames, batch ? self->charts->charts->len : 0);
  if (batch && self->crosshair.run >= self->charts->runs->len)
    self->crosshair.run = 0;
  ups_plot_view_zoom (self, zoom);
  description = batch ? ups_describe_charts (self->charts) : NULL;
  ups_set_accessible_description (GTK_WIDGET (self), description);
  gtk_widget_set_focusable (GTK_WIDGET (self), batch != NULL);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

/* Most edits leave the plots as they are, and a long run's take a while to draw. */
static void
on_model_changed (UpsPlotView *self)
{
  if (self->charts && !ups_charts_match (self->charts, ups_workspace_get_model (self->workspace)))
    refresh (self);
}

void
ups_plot_view_bind (UpsPlotView *self, UpsWorkspace *workspace, UpsRunner *runner)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (GTK_WIDGET (self), GTK_TYPE_VIEWPORT);

  if (viewport) {
    /* Otherwise a click would move the charts from under the pointer. */
    gtk_viewport_set_scroll_to_focus (GTK_VIEWPORT (viewport), FALSE);
    self->scrolled = g_object_ref (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport)));
    UPS_CONNECT (self->scrolled, "value-changed", gtk_widget_queue_allocate, self);
  }
  self->workspace = g_object_ref (workspace);
  self->runner = g_object_ref (runner);
  UPS_CONNECT (runner, "started", reset_zoom, self);
  UPS_CONNECT (runner, "updated", refresh, self);
  UPS_CONNECT (workspace, "changed", on_model_changed, self);
  UPS_CONNECT (adw_style_manager_get_default (), "notify::dark", redraw, self);
}

const UpsCharts *
ups_plot_view_get_charts (UpsPlotView *self)
{
  return self->charts;
}

void
ups_plot_view_set_moment (UpsPlotView *self, double time)
{
  self->moment = time;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

const UpsPlotFrame *
ups_plot_view_get_frame (UpsPlotView *self, guint chart)
{
  return ups_frames_get (self->frames, chart);
}

static GtkSizeRequestMode
ups_plot_view_get_request_mode (G_GNUC_UNUSED GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
ups_plot_view_measure (GtkWidget *widget, GtkOrientation orientation, int width, int *minimum,
                       int *natural, G_GNUC_UNUSED int *minimum_baseline,
                       G_GNUC_UNUSED int *natural_baseline)
{
  const UpsCharts *charts = UPS_PLOT_VIEW (widget)->charts;

  *minimum = *natural = orientation == GTK_ORIENTATION_VERTICAL && charts
                            ? (int) ups_plots_get_height (charts, width < 0 ? G_MAXINT : width)
                            : 0;
}

static void
ups_plot_view_size_allocate (GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline)
{
  UpsPlotView *self = UPS_PLOT_VIEW (widget);
  int top = self->scrolled ? (int) gtk_adjustment_get_value (self->scrolled) : 0;
  graphene_rect_t drawn = { 0 };
  GtkRequisition size;

  if (self->picture)
    gsk_render_node_get_bounds (self->picture, &drawn);
  if (!graphene_rect_equal (&drawn, &GRAPHENE_RECT_INIT (0, 0, width, height)))
    redraw (self);
  if (!self->reset_button || !gtk_widget_should_layout (self->reset_button))
    return;
  gtk_widget_get_preferred_size (self->reset_button, NULL, &size);
  gtk_widget_size_allocate (
      self->reset_button, &(GtkAllocation){ width - size.width, top, size.width, size.height }, -1);
}

static GskRenderNode *
draw_picture (UpsPlotView *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self)),
      height = gtk_widget_get_height (GTK_WIDGET (self));
  GskRenderNode *picture = gsk_cairo_node_new (&GRAPHENE_RECT_INIT (0, 0, width, height));
  cairo_t *cr = gsk_cairo_node_get_draw_context (picture);

  ups_plots_draw (cr, self->charts, ups_current_palette (), width, height,
                  (UpsPlotFrame *) self->frames->data);
  cairo_destroy (cr);
  return picture;
}

static void
draw_overlay (UpsPlotView *self, GtkSnapshot *snapshot, guint chart)
{
  const UpsPlotFrame *frame = ups_plot_view_get_frame (self, chart);
  gboolean crossed = self->shows_crosshair && self->crosshair.chart == chart,
           marked = !isnan (self->moment)
                    && ups_chart_is_over_time (ups_charts_nth (self->charts, chart));
  cairo_t *cr;

  if (!frame || !(crossed || marked))
    return;
  cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, (int) frame->area.y - OVERHANG,
                                     gtk_widget_get_width (GTK_WIDGET (self)),
                                     (int) frame->area.height + UPS_CROSSHAIR_DROP + OVERHANG));
  if (marked)
    ups_moment_draw (cr, ups_current_palette (), frame, self->moment);
  if (crossed)
    ups_crosshair_draw (cr, ups_current_palette (), self->charts, frame, &self->crosshair);
  cairo_destroy (cr);
}

static void
ups_plot_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  UpsPlotView *self = UPS_PLOT_VIEW (widget);

  if (!self->charts)
    return;
  if (!self->picture)
    self->picture = draw_picture (self);
  gtk_snapshot_append_node (snapshot, self->picture);
  for (guint chart = 0; chart < self->frames->len; chart++)
    draw_overlay (self, snapshot, chart);
  gtk_widget_snapshot_child (widget, self->reset_button, snapshot);
}

static void
ups_plot_view_dispose (GObject *object)
{
  UpsPlotView *self = UPS_PLOT_VIEW (object);

  g_clear_pointer (&self->charts, ups_charts_free);
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  g_clear_pointer (&self->reset_button, gtk_widget_unparent);
  g_array_set_size (self->frames, 0);
  g_clear_object (&self->scrolled);
  g_clear_object (&self->workspace);
  g_clear_object (&self->runner);
  G_OBJECT_CLASS (ups_plot_view_parent_class)->dispose (object);
}

static void
ups_plot_view_finalize (GObject *object)
{
  g_array_unref (UPS_PLOT_VIEW (object)->frames);
  G_OBJECT_CLASS (ups_plot_view_parent_class)->finalize (object);
}

static void
ups_plot_view_class_init (UpsPlotViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ups_plot_view_dispose;
  G_OBJECT_CLASS (class)->finalize = ups_plot_view_finalize;
  widget_class->size_allocate = ups_plot_view_size_allocate;
  widget_class->get_request_mode = ups_plot_view_get_request_mode;
  widget_class->measure = ups_plot_view_measure;
  widget_class->snapshot = ups_plot_view_snapshot;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  UPS_SIGNAL (UPS_TYPE_PLOT_VIEW, "moment-chosen", 2, G_TYPE_UINT, G_TYPE_DOUBLE);
}

static GtkWidget *
new_reset_button (void)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", _ ("Show the Whole Run"), "tooltip-text",
                    _ ("Reset the Zoom (0)"), "visible", FALSE, NULL);
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  /* Low enough for the line of the legend, and opaque for when charts scroll under it. */
  gtk_css_provider_load_from_data (
      style,
      "button { min-height: 22px; padding: 0 10px; margin: 3px 14px 0; font-size: 90%;"
      "  background: mix(@view_bg_color, @view_fg_color, 0.12); }"
      "button:hover { background: mix(@view_bg_color, @view_fg_color, 0.2); }",
      -1);
  gtk_style_context_add_provider (gtk_widget_get_style_context (button), GTK_STYLE_PROVIDER (style),
                                  GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  return button;
}

static void
ups_plot_view_init (UpsPlotView *self)
{
  self->moment = NAN;
  self->frames = g_array_new (FALSE, TRUE, sizeof (UpsPlotFrame));
  self->reset_button = new_reset_button ();
  gtk_widget_set_parent (self->reset_button, GTK_WIDGET (self));
  UPS_CONNECT (self->reset_button, "clicked", reset_zoom, self);
  ups_set_accessible_label (GTK_WIDGET (self), _ ("Plots"));
  ups_plot_view_add_input (self);
}
