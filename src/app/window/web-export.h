/* Writing a web page from the window. */
#pragma once

#include <gtk/gtk.h>

#include "app/workspace/workspace.h"

/* Returns at once, and tells the outcome in a dialog. */
void ups_export_web_page (GtkWindow *parent, UpsWorkspace *workspace, const char *path);
