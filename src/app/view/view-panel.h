/* The View page: the stage, its sliders, and the controls for playing. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/debugger.h"

#define UPS_TYPE_VIEW_PANEL (ups_view_panel_get_type ())
G_DECLARE_FINAL_TYPE (UpsViewPanel, ups_view_panel, UPS, VIEW_PANEL, GtkBox)

/* SPEED is the debugger's. */
void ups_view_panel_bind (UpsViewPanel *self, UpsWorkspace *workspace, UpsDebugger *debugger,
                          GtkAdjustment *speed);
