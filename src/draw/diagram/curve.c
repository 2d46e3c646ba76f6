#include "draw/diagram/curve.h"

/* As this many straight pieces, a curve on the screen is within a pixel or two of itself. */
#define PIECES 16
#define BISECTIONS 20

static UpsVector
mix (UpsVector a, UpsVector b, double t)
{
  return (UpsVector){ a.x + t * (b.x - a.x), a.y + t * (b.y - a.y) };
}

/* De Casteljau's three steps, each with its own parameter. Equal parameters give a point of the
 * curve, and mixed ones give the control points of a part of it. */
static UpsVector
blossom (const UpsCurve *curve, double t, double u, double v)
{
  const UpsVector *p = curve->points;
  UpsVector middle = mix (p[1], p[2], t);

  return mix (mix (mix (p[0], p[1], t), middle, u), mix (middle, mix (p[2], p[3], t), u), v);
}

UpsCurve
ups_curve_between (UpsVector a, UpsVector b, double bulge)
{
  UpsVector left = ups_left_of (ups_direction (a, b));

  /* Control points this far apart make it close to an arc of a circle. */
  return (UpsCurve){ { a, ups_vector_step (mix (a, b, 0.28), left, bulge * 4 / 3),
                       ups_vector_step (mix (a, b, 0.72), left, bulge * 4 / 3), b } };
}

UpsVector
ups_curve_at (const UpsCurve *curve, double t)
{
  return blossom (curve, t, t, t);
}

UpsVector
ups_curve_direction (const UpsCurve *curve, double t)
{
  return ups_direction (blossom (curve, t, t, 0), blossom (curve, t, t, 1));
}

UpsCurve
ups_curve_part (const UpsCurve *curve, double from, double to)
{
  return (UpsCurve){ { ups_curve_at (curve, from), blossom (curve, from, from, to),
                       blossom (curve, from, to, to), ups_curve_at (curve, to) } };
}

double
ups_curve_crossing (const UpsCurve *curve, UpsVector centre, double radius, double inside,
                    double outside)
{
  for (int i = 0; i < BISECTIONS; i++) {
    double middle = (inside + outside) / 2;

    *(ups_distance (ups_curve_at (curve, middle), centre) < radius ? &inside : &outside) = middle;
  }
  return outside;
}

static UpsVector
joint (const UpsCurve *curve, int index)
{
  return ups_curve_at (curve, (double) index / PIECES);
}

double
ups_curve_length (const UpsCurve *curve)
{
  double length = 0;

  for (int i = 0; i < PIECES; i++)
    length += ups_distance (joint (curve, i), joint (curve, i + 1));
  return length;
}

double
ups_curve_distance (const UpsCurve *curve, UpsVector point)
{
  double distance = INFINITY;

  for (int i = 0; i < PIECES; i++)
    distance =
        fmin (distance, ups_segment_distance (joint (curve, i), joint (curve, i + 1), point));
  return distance;
}

UpsRect
ups_curve_bounds (const UpsCurve *curve)
{
  UpsRect bounds = ups_rect_around (curve->points[0], 0, 0);

  for (int i = 1; i <= PIECES; i++)
    bounds = ups_rect_union (bounds, ups_rect_around (joint (curve, i), 0, 0));
  return bounds;
}
