/* What the parts of the plot view share. */
#pragma once

#include "app/panel/plot-view.h"
#include "draw/plot/plot-crosshair.h"

struct _UpsPlotView {
  GtkWidget parent_instance;
  UpsWorkspace *workspace;
  UpsRunner *runner;
  UpsCharts *charts;
  GskRenderNode *picture; /* kept, so that moving the crosshair does not draw the plots again */
  GArray *frames;         /* of UpsPlotFrame, for each chart as it was last drawn */
  GtkWidget *reset_button;
  GtkAdjustment *scrolled; /* of the viewport around it, or NULL */
  double moment;
  UpsCrosshair crosshair;
  gboolean shows_crosshair;
  UpsVector pointer;
  UpsSpan grabbed; /* the times in view when a drag or a pinch began */
  gboolean pressed, dragged;
};

/* NULL if that chart has no axes. */
const UpsPlotFrame *ups_plot_view_get_frame (UpsPlotView *self, guint chart);
/* As ups_charts_zoom(). */
void ups_plot_view_zoom (UpsPlotView *self, UpsSpan span);
void ups_plot_view_add_input (UpsPlotView *self);
