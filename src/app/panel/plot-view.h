/* The plots of the present or last run. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/runner.h"
#include "draw/plot/chart.h"

#define UPS_TYPE_PLOT_VIEW (ups_plot_view_get_type ())
/* Signals:
 *   "moment-chosen" (guint context, double time)   by a click or Enter on a chart over time */
G_DECLARE_FINAL_TYPE (UpsPlotView, ups_plot_view, UPS, PLOT_VIEW, GtkWidget)

void ups_plot_view_bind (UpsPlotView *self, UpsWorkspace *workspace, UpsRunner *runner);
/* NULL before the first run. */
const UpsCharts *ups_plot_view_get_charts (UpsPlotView *self);
/* Marks TIME on the charts over time; NAN for no mark. */
void ups_plot_view_set_moment (UpsPlotView *self, double time);
