/* Points and rectangles, with y downwards. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  double x, y;
} UpsVector;

typedef struct {
  double x, y, width, height;
} UpsRect;

/* FROM plus SCALE times STEP. */
static inline UpsVector
ups_vector_step (UpsVector from, UpsVector step, double scale)
{
  return (UpsVector){ from.x + scale * step.x, from.y + scale * step.y };
}

static inline UpsVector
ups_vector_at_angle (double angle)
{
  return (UpsVector){ cos (angle), sin (angle) };
}

static inline double
ups_distance (UpsVector a, UpsVector b)
{
  return sqrt ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline double
ups_angle_towards (UpsVector from, UpsVector to)
{
  return atan2 (to.y - from.y, to.x - from.x);
}

/* Of length 1; to the right if the points are one. */
static inline UpsVector
ups_direction (UpsVector from, UpsVector to)
{
  double length = ups_distance (from, to);

  return length > 0 ? (UpsVector){ (to.x - from.x) / length, (to.y - from.y) / length }
                    : (UpsVector){ 1, 0 };
}

/* A quarter turn to the left, as one looks along DIRECTION on the page. */
static inline UpsVector
ups_left_of (UpsVector direction)
{
  return (UpsVector){ direction.y, -direction.x };
}

static inline UpsRect
ups_rect_around (UpsVector centre, double width, double height)
{
  return (UpsRect){ centre.x - width / 2, centre.y - height / 2, width, height };
}

static inline UpsVector
ups_rect_centre (UpsRect rect)
{
  return (UpsVector){ rect.x + rect.width / 2, rect.y + rect.height / 2 };
}

static inline UpsRect
ups_rect_grow (UpsRect rect, double margin)
{
  return (UpsRect){ rect.x - margin, rect.y - margin, rect.width + 2 * margin,
                    rect.height + 2 * margin };
}

static inline UpsRect
ups_rect_union (UpsRect a, UpsRect b)
{
  double x = MIN (a.x, b.x), y = MIN (a.y, b.y);

  return (UpsRect){ x, y, MAX (a.x + a.width, b.x + b.width) - x,
                    MAX (a.y + a.height, b.y + b.height) - y };
}

static inline gboolean
ups_rects_meet (UpsRect a, UpsRect b)
{
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height
         && b.y <= a.y + a.height;
}

/* The area that they share. */
static inline double
ups_rect_overlap (UpsRect a, UpsRect b)
{
  double width = MIN (a.x + a.width, b.x + b.width) - MAX (a.x, b.x),
         height = MIN (a.y + a.height, b.y + b.height) - MAX (a.y, b.y);

  return width > 0 && height > 0 ? width * height : 0;
}

/* 0 inside it. */
static inline double
ups_rect_distance (UpsRect rect, UpsVector point)
{
  return ups_distance (point, (UpsVector){ CLAMP (point.x, rect.x, rect.x + rect.width),
                                           CLAMP (point.y, rect.y, rect.y + rect.height) });
}

static inline double
ups_segment_distance (UpsVector a, UpsVector b, UpsVector point)
{
  UpsVector along = ups_direction (a, b);
  double reach = (point.x - a.x) * along.x + (point.y - a.y) * along.y;

  return ups_distance (point, ups_vector_step (a, along, CLAMP (reach, 0, ups_distance (a, b))));
}
