/* The fields of the selected event or edge, or of the model when nothing is selected. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/workspace.h"

#define UPS_TYPE_INSPECTOR (ups_inspector_get_type ())
G_DECLARE_FINAL_TYPE (UpsInspector, ups_inspector, UPS, INSPECTOR, GtkBox)

void ups_inspector_set_workspace (UpsInspector *self, UpsWorkspace *workspace);
/* Gives the keyboard to the field of the selection that is most often wanted. */
void ups_inspector_edit (UpsInspector *self);
