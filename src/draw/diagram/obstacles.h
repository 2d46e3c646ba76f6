/* What is on the sheet already. It is filed in a grid, so that a test looks only at what is near. A
 * curve is filed as a row of points. */
#pragma once

#include "draw/diagram/curve.h"

typedef struct UpsObstacles UpsObstacles;

typedef struct {
  guint circles, boxes; /* a label must avoid these */
  guint line_points;    /* and should avoid these if it can */
} UpsCollisions;

UpsObstacles *ups_obstacles_new (void);
void ups_obstacles_free (UpsObstacles *obstacles);
void ups_obstacles_add_circle (UpsObstacles *obstacles, UpsVector centre, double radius);
void ups_obstacles_add_box (UpsObstacles *obstacles, UpsRect box);
void ups_obstacles_add_curve (UpsObstacles *obstacles, const UpsCurve *curve);
/* Counts what BOX touches. An obstacle counts once for each cell of the grid that both reach. */
UpsCollisions ups_obstacles_test (const UpsObstacles *obstacles, UpsRect box);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsObstacles, ups_obstacles_free)
