/* The experiments in the results store. */
#pragma once

#include <gtk/gtk.h>

#include "app/workspace/job-watch.h"
#include "app/workspace/workspace.h"

#define UPS_TYPE_STORED_PAGE (ups_stored_page_get_type ())
G_DECLARE_FINAL_TYPE (UpsStoredPage, ups_stored_page, UPS, STORED_PAGE, GtkBox)

GtkWidget *ups_stored_page_new (UpsWorkspace *workspace, UpsJobWatch *watch);
