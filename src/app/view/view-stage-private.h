/* What the parts of the stage share. */
#pragma once

#include "app/view/view-stage.h"

/* In pixels. */
#define UPS_HANDLE_REACH 7
#define UPS_N_HANDLES 4

struct _UpsViewStage {
  GtkWidget parent_instance;
  UpsWorkspace *workspace;
  UpsViewFeed *feed;
  UpsViewFiles *files;
  double zoom; /* these two stay as they are during a drag */
  UpsVector origin;
  guint fade_tick;

  UpsId grabbed; /* by the pointer, or UPS_NO_ID */
  int handle;    /* of that shape, or -1 for the whole */
  UpsRect start; /* its place when the drag began */
  gboolean dragged;
};

/* A corner, clockwise from X, Y. FALSE if the shape has none there: a line has only two. */
gboolean ups_shape_get_handle (const UpsShapeItem *shape, int handle, UpsVector *place);
/* If it is all that is selected; else NULL. */
const UpsShapeItem *ups_view_stage_get_selected (UpsViewStage *self);

/* view-stage-input.c */
void ups_view_stage_add_commands (GtkWidgetClass *class);
void ups_view_stage_add_gestures (UpsViewStage *self);
