/* The page that fits distributions to observed data. */
#pragma once

#include <gtk/gtk.h>

#include "app/workspace/workspace.h"

#define UPS_TYPE_FIT_PAGE (ups_fit_page_get_type ())
G_DECLARE_FINAL_TYPE (UpsFitPage, ups_fit_page, UPS, FIT_PAGE, GtkBox)

GtkWidget *ups_fit_page_new (UpsWorkspace *workspace);
