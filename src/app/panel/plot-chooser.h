/* A list of the variables of a run, to choose which are plotted and how. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/workspace.h"
#include "draw/plot/chart.h"

/* Starts from the plots of CHARTS, and writes each change to the model. */
GtkWidget *ups_plot_chooser_new (UpsWorkspace *workspace, const UpsCharts *charts);
