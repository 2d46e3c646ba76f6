/* A cubic Bézier curve. T runs from 0 to 1 along it. */
#pragma once

#include "draw/geometry.h"

typedef struct {
  UpsVector points[4];
} UpsCurve;

/* From A to B, passing BULGE to the left of their midpoint. */
UpsCurve ups_curve_between (UpsVector a, UpsVector b, double bulge);
UpsVector ups_curve_at (const UpsCurve *curve, double t);
UpsVector ups_curve_direction (const UpsCurve *curve, double t);
UpsCurve ups_curve_part (const UpsCurve *curve, double from, double to);
/* Where, between INSIDE and OUTSIDE, it is RADIUS from CENTRE. */
double ups_curve_crossing (const UpsCurve *curve, UpsVector centre, double radius, double inside,
                           double outside);
double ups_curve_length (const UpsCurve *curve);
double ups_curve_distance (const UpsCurve *curve, UpsVector point);
UpsRect ups_curve_bounds (const UpsCurve *curve);
