/* The page of the Experiments view that suggests a warm-up and gives batch-means intervals. */
#pragma once

#include <gtk/gtk.h>

#include "app/workspace/job-watch.h"
#include "app/workspace/workspace.h"

#define UPS_TYPE_STEADY_PAGE (ups_steady_page_get_type ())
G_DECLARE_FINAL_TYPE (UpsSteadyPage, ups_steady_page, UPS, STEADY_PAGE, GtkBox)

GtkWidget *ups_steady_page_new (UpsWorkspace *workspace, UpsJobWatch *watch);
