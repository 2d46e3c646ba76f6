/* The page of the Experiments view that races the model's contexts. */
#pragma once

#include <gtk/gtk.h>

#include "app/workspace/job-watch.h"
#include "app/workspace/workspace.h"

#define UPS_TYPE_RACE_PAGE (ups_race_page_get_type ())
G_DECLARE_FINAL_TYPE (UpsRacePage, ups_race_page, UPS, RACE_PAGE, GtkBox)

GtkWidget *ups_race_page_new (UpsWorkspace *workspace, UpsJobWatch *watch);
