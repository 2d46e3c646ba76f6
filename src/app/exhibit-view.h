/* Shows one exhibit, with a button to export it. */
#pragma once

#include <adwaita.h>

#include "app/workspace.h"
#include "draw/exhibit.h"

#define UPS_TYPE_EXHIBIT_VIEW (ups_exhibit_view_get_type ())
G_DECLARE_FINAL_TYPE (UpsExhibitView, ups_exhibit_view, UPS, EXHIBIT_VIEW, AdwBin)

/* Takes EXHIBIT, which may be NULL. WORKSPACE suggests where an export goes. */
void ups_exhibit_view_show (UpsExhibitView *self, UpsWorkspace *workspace, UpsExhibit *exhibit);
