/* Writing an engine from the window. */
#pragma once

#include "app/workspace/workspace.h"

#include <gtk/gtk.h>

/* Of the model as it is now, saved or not. Returns at once, and later tells how it went in a dialog
 * over PARENT. */
void ups_export_engine (GtkWindow *parent, UpsWorkspace *workspace, const char *path);
