#include "draw/diagram/obstacles.h"

#define CELL_SIZE 96
/* Closer than a label is high, so that no line slips through one. */
#define POINT_SPACING 9
/* These two bound the time that a tangle takes, where no layout could help anyway. */
#define MOST_POINTS 160
#define MOST_IN_CELL 120

typedef enum { CIRCLE, BOX, LINE_POINT } Kind;

typedef struct {
  UpsRect box;
  Kind kind;
} Obstacle;

struct UpsObstacles {
  GHashTable *cells; /* of GArray of Obstacle */
};

UpsObstacles *
ups_obstacles_new (void)
{
  UpsObstacles *obstacles = g_new (UpsObstacles, 1);

  obstacles->cells = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  return obstacles;
}

void
ups_obstacles_free (UpsObstacles *obstacles)
{
  g_hash_table_unref (obstacles->cells);
  g_free (obstacles);
}

static int
cell_of (double coordinate)
{
  return (int) floor (coordinate / CELL_SIZE);
}

static gpointer
key_of (int column, int row)
{
  return GUINT_TO_POINTER ((guint) column * 65599U + (guint) row);
}

static void
add (UpsObstacles *obstacles, Obstacle obstacle)
{
  for (int row = cell_of (obstacle.box.y); row <= cell_of (obstacle.box.y + obstacle.box.height);
       row++)
    for (int column = cell_of (obstacle.box.x);
         column <= cell_of (obstacle.box.x + obstacle.box.width); column++) {
      GArray *cell = g_hash_table_lookup (obstacles->cells, key_of (column, row));

      if (!cell)
        g_hash_table_insert (obstacles->cells, key_of (column, row),
                             cell = g_array_new (FALSE, FALSE, sizeof (Obstacle)));
      if (cell->len < (obstacle.kind == LINE_POINT ? MOST_IN_CELL / 2 : MOST_IN_CELL))
        g_array_append_val (cell, obstacle);
    }
}

void
ups_obstacles_add_circle (UpsObstacles *obstacles, UpsVector centre, double radius)
{
  add (obstacles, (Obstacle){ ups_rect_around (centre, 2 * radius, 2 * radius), CIRCLE });
}

void
ups_obstacles_add_box (UpsObstacles *obstacles, UpsRect box)
{
  add (obstacles, (Obstacle){ box, BOX });
}

void
ups_obstacles_add_curve (UpsObstacles *obstacles, const UpsCurve *curve)
{
  int count = (int) CLAMP (ups_curve_length (curve) / POINT_SPACING, 1, MOST_POINTS);

  for (int i = 0; i <= count; i++)
    add (obstacles, (Obstacle){ ups_rect_around (ups_curve_at (curve, (double) i / count), 2, 2),
                                LINE_POINT });
  /* The arrowhead. */
  add (obstacles, (Obstacle){ ups_rect_around (ups_vector_step (curve->points[3],
                                                                ups_curve_direction (curve, 1), -8),
                                               10, 10),
                              LINE_POINT });
}

UpsCollisions
ups_obstacles_test (const UpsObstacles *obstacles, UpsRect box)
{
  UpsCollisions collisions = { 0 };

  for (int row = cell_of (box.y); row <= cell_of (box.y + box.height); row++)
    for (int column = cell_of (box.x); column <= cell_of (box.x + box.width); column++) {
      const GArray *cell = g_hash_table_lookup (obstacles->cells, key_of (column, row));

      for (guint i = 0; cell && i < cell->len; i++) {
        const Obstacle *obstacle = &g_array_index (cell, Obstacle, i);

        if (!ups_rects_meet (box, obstacle->box))
          continue;
        collisions.boxes += obstacle->kind == BOX;
        collisions.line_points += obstacle->kind == LINE_POINT;
        collisions.circles +=
            obstacle->kind == CIRCLE
            && ups_rect_distance (box, ups_rect_centre (obstacle->box)) < obstacle->box.width / 2;
      }
    }
  return collisions;
}
