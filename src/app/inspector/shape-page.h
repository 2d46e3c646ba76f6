/* The inspector's page for a shape of the view. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/workspace.h"

GtkWidget *ups_shape_page_new (UpsWorkspace *workspace, UpsId shape);
const char *ups_shape_kind_title (UpsShapeKind kind);
