/* The statistics of the last run as a table. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/runner.h"

#define UPS_TYPE_RESULTS_VIEW (ups_results_view_get_type ())
G_DECLARE_FINAL_TYPE (UpsResultsView, ups_results_view, UPS, RESULTS_VIEW, GtkBox)

void ups_results_view_bind (UpsResultsView *self, UpsRunner *runner);
