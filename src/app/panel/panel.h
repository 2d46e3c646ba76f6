/* The pages under the canvas, with the run's progress. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/debugger.h"
#include "app/workspace/runner.h"
#include "draw/plot/chart.h"

#define UPS_TYPE_PANEL (ups_panel_get_type ())
G_DECLARE_FINAL_TYPE (UpsPanel, ups_panel, UPS, PANEL, GtkBox)

/* The panel is the end child of PANED, and moves its handle as it opens and closes. */
void ups_panel_bind (UpsPanel *self, UpsWorkspace *workspace, UpsRunner *runner, GtkPaned *paned);
void ups_panel_bind_debugger (UpsPanel *self, UpsDebugger *debugger);
/* Opens the panel at a page that panel.ui names. */
void ups_panel_show_page (UpsPanel *self, const char *name);
void ups_panel_focus_page (UpsPanel *self);
void ups_panel_toggle (UpsPanel *self);
/* NULL before the first run. */
const UpsCharts *ups_panel_get_charts (UpsPanel *self);
