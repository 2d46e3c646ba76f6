/* The inspector's page for an edge. Which fields it has depends on the edge's kind and target. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/workspace.h"

#define UPS_TYPE_EDGE_PAGE (ups_edge_page_get_type ())
G_DECLARE_FINAL_TYPE (UpsEdgePage, ups_edge_page, UPS, EDGE_PAGE, GtkBox)

GtkWidget *ups_edge_page_new (UpsWorkspace *workspace, UpsId edge);
