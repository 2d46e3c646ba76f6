/* The sliders beside a view. It is hidden while the model has none. */
#pragma once

#include "app/view/view-feed.h"
#include "app/widgets/widgets.h"

#define UPS_TYPE_VIEW_SLIDERS (ups_view_sliders_get_type ())
G_DECLARE_FINAL_TYPE (UpsViewSliders, ups_view_sliders, UPS, VIEW_SLIDERS, GtkBox)

void ups_view_sliders_bind (UpsViewSliders *self, UpsWorkspace *workspace, UpsViewFeed *feed);
