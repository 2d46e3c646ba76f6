/* Shows a view, and lets the user select, move, resize and order its shapes. */
#pragma once

#include "app/view/view-feed.h"
#include "app/widgets/widgets.h"
#include "draw/view/view.h"

#define UPS_TYPE_VIEW_STAGE (ups_view_stage_get_type ())
G_DECLARE_FINAL_TYPE (UpsViewStage, ups_view_stage, UPS, VIEW_STAGE, GtkWidget)

void ups_view_stage_bind (UpsViewStage *self, UpsWorkspace *workspace, UpsViewFeed *feed);
/* What it shows. It lasts until the next edit or scene. */
UpsView ups_view_stage_get_view (UpsViewStage *self);
