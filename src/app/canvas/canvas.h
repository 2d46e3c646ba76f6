/* The sheet on which the graph is drawn and edited. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/debugger.h"
#include "app/workspace/workspace.h"

#define UPS_TYPE_CANVAS (ups_canvas_get_type ())
/* Its signal "edit" asks for the inspector to take the keyboard. */
G_DECLARE_FINAL_TYPE (UpsCanvas, ups_canvas, UPS, CANVAS, GtkWidget)

void ups_canvas_set_workspace (UpsCanvas *self, UpsWorkspace *workspace);
void ups_canvas_set_debugger (UpsCanvas *self, UpsDebugger *debugger);
void ups_canvas_zoom_by (UpsCanvas *self, double factor);
void ups_canvas_zoom_to_fit (UpsCanvas *self);
void ups_canvas_zoom_to_normal (UpsCanvas *self);
/* At a free place in view, ready to be named. */
void ups_canvas_add_event (UpsCanvas *self);
void ups_canvas_add_note (UpsCanvas *self);
