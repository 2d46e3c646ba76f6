/* The half of the window for what comes after one run. */
#pragma once

#include <gtk/gtk.h>

#include "app/workspace/workspace.h"

#define UPS_TYPE_EXPERIMENTS_VIEW (ups_experiments_view_get_type ())
G_DECLARE_FINAL_TYPE (UpsExperimentsView, ups_experiments_view, UPS, EXPERIMENTS_VIEW, GtkBox)

/* Its pages are made when they are first shown. */
void ups_experiments_view_bind (UpsExperimentsView *self, UpsWorkspace *workspace);

void ups_experiments_view_show_page (UpsExperimentsView *self, const char *name);
/* Stops the work of the page that is shown. */
void ups_experiments_view_stop (UpsExperimentsView *self);
