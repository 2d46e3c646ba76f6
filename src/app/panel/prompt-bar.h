/* The bar in which a run or a session asks its question, or for leave to contact a host. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/debugger.h"
#include "app/workspace/runner.h"

#define UPS_TYPE_PROMPT_BAR (ups_prompt_bar_get_type ())
G_DECLARE_FINAL_TYPE (UpsPromptBar, ups_prompt_bar, UPS, PROMPT_BAR, GtkBox)

void ups_prompt_bar_bind (UpsPromptBar *self, UpsWorkspace *workspace, UpsRunner *runner,
                          UpsDebugger *debugger);
