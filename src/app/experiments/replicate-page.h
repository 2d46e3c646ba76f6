/* Where a model's experiments are defined, run and read. */
#pragma once

#include <gtk/gtk.h>

#include "app/workspace/job-watch.h"
#include "app/workspace/workspace.h"

#define UPS_TYPE_REPLICATE_PAGE (ups_replicate_page_get_type ())
G_DECLARE_FINAL_TYPE (UpsReplicatePage, ups_replicate_page, UPS, REPLICATE_PAGE, GtkBox)

GtkWidget *ups_replicate_page_new (UpsWorkspace *workspace, UpsJobWatch *watch);
