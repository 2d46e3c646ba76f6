/* The header bar's button for what reaches runs from outside: real time, answers and hosts. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/debugger.h"

#define UPS_TYPE_INPUTS_MENU (ups_inputs_menu_get_type ())
G_DECLARE_FINAL_TYPE (UpsInputsMenu, ups_inputs_menu, UPS, INPUTS_MENU, AdwBin)

void ups_inputs_menu_bind (UpsInputsMenu *self, UpsWorkspace *workspace, UpsDebugger *debugger);
