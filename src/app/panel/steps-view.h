/* The debugger's page: its controls, the trace, the future events, the state, and why. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/debugger.h"

#define UPS_TYPE_STEPS_VIEW (ups_steps_view_get_type ())
G_DECLARE_FINAL_TYPE (UpsStepsView, ups_steps_view, UPS, STEPS_VIEW, GtkBox)

void ups_steps_view_bind (UpsStepsView *self, UpsWorkspace *workspace, UpsDebugger *debugger);
GtkAdjustment *ups_steps_view_get_speed (UpsStepsView *self);
