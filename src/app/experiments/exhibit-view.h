/* Shows one exhibit, with a button to export it. */
#pragma once

#include <adwaita.h>

#include "app/workspace/workspace.h"
#include "draw/plot/exhibit.h"
#include "system/english.h"

#define UPS_TYPE_EXHIBIT_VIEW (ups_exhibit_view_get_type ())
G_DECLARE_FINAL_TYPE (UpsExhibitView, ups_exhibit_view, UPS, EXHIBIT_VIEW, AdwBin)

/* Takes SHOWN and EXPORTED, which are both NULL or neither. WORKSPACE suggests where an export
 * goes. */
void ups_exhibit_view_take (UpsExhibitView *self, UpsWorkspace *workspace, UpsExhibit *shown,
                            UpsExhibit *exported);

/* MAKING is an expression that makes an exhibit, or NULL. It is evaluated a second time, for
 * export. */
#define UPS_SHOW_EXHIBIT(self, workspace, making) \
  ups_exhibit_view_take (self, workspace, making, UPS_ENGLISH (making))
