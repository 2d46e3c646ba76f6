/* What is on the sheet already, filed by where it lies. */
#pragma once

#include "draw/diagram/curve.h"

typedef struct UpsObstacles UpsObstacles;

typedef struct {
  guint circles, boxes; /* must be avoided */
  guint line_points;    /* had better be */
} UpsCollisions;

UpsObstacles *ups_obstacles_new (void);
void ups_obstacles_free (UpsObstacles *obstacles);
void ups_obstacles_add_circle (UpsObstacles *obstacles, UpsVector centre, double radius);
void ups_obstacles_add_box (UpsObstacles *obstacles, UpsRect box);
void ups_obstacles_add_curve (UpsObstacles *obstacles, const UpsCurve *curve);
/* One obstacle may count more than once. */
UpsCollisions ups_obstacles_test (const UpsObstacles *obstacles, UpsRect box);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsObstacles, ups_obstacles_free)
