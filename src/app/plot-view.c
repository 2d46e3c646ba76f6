#include "app/plot-view.h"

#include "draw/plot.h"

struct _UpsPlotView {
  GtkWidget parent_instance;
  UpsWorkspace *workspace;
  UpsRunner *runner;
  UpsCharts *charts;
};

G_DEFINE_FINAL_TYPE (UpsPlotView, ups_plot_view, GTK_TYPE_WIDGET)

static void
refresh (UpsPlotView *self)
{
  UpsBatch *batch = ups_runner_get_batch (self->runner);

  ups_charts_free (self->charts);
  self->charts = batch ? ups_charts_new (batch, ups_workspace_get_model (self->workspace)) : NULL;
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
  self->workspace = g_object_ref (workspace);
  self->runner = g_object_ref (runner);
  UPS_CONNECT (runner, "updated", refresh, self);
  UPS_CONNECT (workspace, "changed", on_model_changed, self);
  UPS_CONNECT (adw_style_manager_get_default (), "notify::dark", gtk_widget_queue_draw, self);
}

const UpsCharts *
ups_plot_view_get_charts (UpsPlotView *self)
{
  return self->charts;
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
ups_plot_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  const UpsCharts *charts = UPS_PLOT_VIEW (widget)->charts;
  cairo_t *cr =
      charts ? gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height))
             : NULL;

  if (!cr)
    return;
  ups_plots_draw (cr, charts, ups_current_palette (), width, height);
  cairo_destroy (cr);
}

static void
ups_plot_view_dispose (GObject *object)
{
  UpsPlotView *self = UPS_PLOT_VIEW (object);

  g_clear_pointer (&self->charts, ups_charts_free);
  g_clear_object (&self->workspace);
  g_clear_object (&self->runner);
  G_OBJECT_CLASS (ups_plot_view_parent_class)->dispose (object);
}

static void
ups_plot_view_class_init (UpsPlotViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ups_plot_view_dispose;
  widget_class->get_request_mode = ups_plot_view_get_request_mode;
  widget_class->measure = ups_plot_view_measure;
  widget_class->snapshot = ups_plot_view_snapshot;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ups_plot_view_init (UpsPlotView *self)
{
  ups_set_accessible_label (GTK_WIDGET (self), _ ("Plots"));
}
