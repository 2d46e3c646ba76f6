/* Where each label goes: the nearest place to where it belongs that covers no circle and no other
 * label, and few lines.
 *
 * Labels are placed one at a time, and each then becomes an obstacle to the later ones; none is
 * moved again. Those that the user has placed come first. Then come the code of the events, and the
 * labels of the edges kind by kind.
 *
 * A label has a home: below its event, or at a point along its edge. The search tries places around
 * the home, and tries them again in rings that lie ever farther out. A place costs a little for
 * being away from the home and for each line that it crosses, and far more for covering a circle or
 * a box. The cheapest place wins, so a label gets one even in a tangle. If that is far out, the
 * label is `displaced`, and is drawn with a line to its anchor. */
#include <assert.h>

#include "draw/diagram/diagram-private.h"

#define GAP 3
/* A line that slopes less than this counts as level or upright. */
#define LEVEL 0.36
#define RING_WIDTH 12
#define MOST_RINGS 14
/* From this ring on, a reader could not tell whose label it is. */
#define DISPLACED_RING 3
#define COVERING_COST 1000
#define LINE_POINT_COST 1.2
#define RING_COST 1.6

/* The label holds the best place so far. COST and DIRECTION are those of that place. */
typedef struct {
  UpsObstacles *obstacles;
  UpsLabel *label;
  double cost;
  UpsVector direction;
} Search;

/* Gives the centre for BOX at which it is DISTANCE beyond ANCHOR in DIRECTION. Beside a slanting
 * line, a corner of the box comes nearest to the anchor, and otherwise the middle of a side. */
static UpsVector
centre_beyond (UpsRect box, UpsVector anchor, UpsVector direction, double distance)
{
  UpsVector lean = { fabs (direction.x) < LEVEL ? 0 : copysign (box.width / 2, direction.x),
                     fabs (direction.y) < LEVEL ? 0 : copysign (box.height / 2, direction.y) };
  double overhang = (lean.x ? 0 : fabs (direction.x) * box.width / 2)
                    + (lean.y ? 0 : fabs (direction.y) * box.height / 2);

  return ups_vector_step (ups_vector_step (anchor, lean, 1), direction, distance + overhang);
}

/* Tries the label beyond ANCHOR in DIRECTION, with DISTANCE to its nearest side. */
static void
try_place (Search *search, UpsVector anchor, UpsVector direction, double distance, int ring,
           double cost)
{
  UpsRect box = search->label->box;
  UpsCollisions collisions;

  /* Costs only add up, so a place can be given up as soon as it costs as much as the best. */
  assert (cost >= 0 && box.width > 0 && box.height > 0);
  cost += RING_COST * ring;
  if (cost >= search->cost)
    return;
  box = ups_rect_around (centre_beyond (box, anchor, direction, distance + RING_WIDTH * ring),
                         box.width, box.height);
  collisions = ups_obstacles_test (search->obstacles, ups_rect_grow (box, 1));
  cost += COVERING_COST * (collisions.circles + collisions.boxes)
          + LINE_POINT_COST * collisions.line_points + (collisions.line_points ? 3 : 0);
  if (cost >= search->cost)
    return;
  search->cost = cost;
  search->direction = direction;
  *search->label = (UpsLabel){ search->label->caption, box, anchor, ring >= DISPLACED_RING,
                               search->label->offset };
}

static void
place_code (UpsObstacles *obstacles, UpsEventShape *event)
{
  Search search = { obstacles, &event->code, INFINITY };
  double aside = event->code.box.width / 2 + 8;
  UpsVector bottom = { event->centre.x, event->centre.y + event->radius };

  for (int ring = 0; ring < MOST_RINGS; ring++) {
    try_place (&search, bottom, (UpsVector){ 0, 1 }, 2 * GAP, ring, 0);
    for (int side = 1; side >= -1; side -= 2) {
      try_place (&search, (UpsVector){ bottom.x + side * aside / 2, bottom.y }, (UpsVector){ 0, 1 },
                 2 * GAP, ring, 2 + ring);
      try_place (&search, (UpsVector){ bottom.x + side * aside, bottom.y }, (UpsVector){ 0, 1 },
                 GAP, ring, 3 + ring);
      try_place (&search, event->centre, (UpsVector){ side, 0 }, event->radius + 2 * GAP, ring, 8);
    }
    try_place (&search, event->centre, (UpsVector){ 0, -1 }, event->radius + 2 * GAP, ring, 7);
  }
  assert (isfinite (search.cost));
  event->code.anchor = ups_vector_step (
      event->centre, ups_direction (event->centre, ups_rect_centre (event->code.box)),
      event->radius);
  ups_obstacles_add_box (obstacles, event->code.box);
}

/* 1 for the left of the edge or -1 for its right: the outside of a bend, or else the upper side. */
static double
better_side (const UpsEdgeShape *edge)
{
  const UpsVector *points = edge->curve.points;
  UpsVector middle = ups_curve_at (&edge->curve, 0.5),
            left = ups_left_of (ups_curve_direction (&edge->curve, 0.5));
  double bulge = (middle.x - (points[0].x + points[3].x) / 2) * left.x
                 + (middle.y - (points[0].y + points[3].y) / 2) * left.y;

  if (fabs (bulge) > 1)
    return bulge > 0 ? 1 : -1;
  return left.y < -0.01 || (left.y < 0.01 && left.x > 0) ? 1 : -1;
}

/* Where along the edge a label belongs, from 0 at the tail to 1 at the head. */
static double
home_of (const UpsEdgeShape *edge, UpsLabelKind kind)
{
  UpsVector along = ups_curve_direction (&edge->curve, 0.5);
  const UpsRect *box = &edge->labels[kind].box;
  double inset;

  if (kind == UPS_LABEL_CONDITION)
    return 0.5;
  if (edge->source == edge->target)
    return kind == UPS_LABEL_DELAY ? (edge->labels[UPS_LABEL_CONDITION].caption ? 0.22 : 0.5)
                                   : 0.78;
  inset = ((kind == UPS_LABEL_DELAY ? 10 : 22) + (fabs (along.y) < LEVEL ? box->width / 2 : 14))
          / MAX (ups_curve_length (&edge->curve), 1);
  return kind == UPS_LABEL_DELAY ? MIN (inset, 0.5) : MAX (1 - inset, 0.5);
}

static void
place_along (UpsObstacles *obstacles, UpsEdgeShape *edge, UpsLabelKind kind)
{
  Search search = { obstacles, &edge->labels[kind], INFINITY };
  double home = home_of (edge, kind), better = better_side (edge),
         distance = kind == UPS_LABEL_CONDITION ? UPS_WAVE_REACH + GAP : GAP + 1;
  /* The wave goes with the condition, and should stay near the middle. */
  int reach = kind == UPS_LABEL_CONDITION ? 2 : 5;

  for (int ring = 0; ring < MOST_RINGS && RING_COST * ring < search.cost; ring++)
    for (int slide = 0; slide <= 2 * reach; slide++) {
      int steps = (slide + 1) / 2;
      double t = home + 0.08 * (slide % 2 ? steps : -steps);
      UpsVector point = ups_curve_at (&edge->curve, t),
                left = ups_left_of (ups_curve_direction (&edge->curve, t));

      if (t < 0.05 || t > 0.95)
        continue;
      try_place (&search, point, (UpsVector){ better * left.x, better * left.y }, distance, ring,
                 0.6 * steps);
      try_place (&search, point, (UpsVector){ -better * left.x, -better * left.y }, distance, ring,
                 0.6 * steps + 1);
    }
  /* Some slide always lies on the edge, so a place was found. */
  assert (isfinite (search.cost));
  ups_obstacles_add_box (obstacles, search.label->box);
  if (kind != UPS_LABEL_CONDITION)
    return;
  edge->wave_direction = search.direction;
  ups_obstacles_add_box (obstacles, ups_rect_around (search.label->anchor, 2 * UPS_WAVE_REACH - 4,
                                                     2 * UPS_WAVE_REACH - 4));
}

/* Puts LABEL where the user has dragged it. Its offset counts from ORIGIN. */
static void
place_by_hand (UpsObstacles *obstacles, UpsLabel *label, UpsVector origin, UpsVector anchor)
{
  label->box =
      ups_rect_around ((UpsVector){ origin.x + label->offset.x, origin.y + label->offset.y },
                       label->box.width, label->box.height);
  label->anchor = anchor;
  label->displaced = ups_rect_distance (label->box, anchor) > DISPLACED_RING * RING_WIDTH;
  ups_obstacles_add_box (obstacles, label->box);
}

static UpsVector
nearest_point (const UpsCurve *curve, UpsVector point)
{
  UpsVector nearest = curve->points[0];

  for (int step = 1; step <= 20; step++)
    if (ups_distance (ups_curve_at (curve, step / 20.0), point) < ups_distance (nearest, point))
      nearest = ups_curve_at (curve, step / 20.0);
  return nearest;
}

static void
place_event_label (UpsObstacles *obstacles, UpsEventShape *event, gboolean by_hand)
{
  UpsVector towards = ups_direction ((UpsVector){ 0, 0 },
                                     (UpsVector){ event->code.offset.x, event->code.offset.y });

  if (event->settled || !event->code.caption || (isnan (event->code.offset.x) == 0) != by_hand)
    return;
  if (by_hand)
    place_by_hand (obstacles, &event->code, event->centre,
                   ups_vector_step (event->centre, towards, event->radius));
  else
    place_code (obstacles, event);
}

static void
place_edge_label (UpsObstacles *obstacles, UpsEdgeShape *edge, UpsLabelKind kind, gboolean by_hand)
{
  UpsLabel *label = &edge->labels[kind];
  UpsVector middle;

  if (edge->settled || !label->caption || (isnan (label->offset.x) == 0) != by_hand)
    return;
  if (!by_hand) {
    place_along (obstacles, edge, kind);
    return;
  }
  middle = ups_curve_at (&edge->curve, 0.5);
  place_by_hand (obstacles, label, middle,
                 kind == UPS_LABEL_CONDITION
                     ? middle
                     : nearest_point (&edge->curve, (UpsVector){ middle.x + label->offset.x,
                                                                 middle.y + label->offset.y }));
  if (kind == UPS_LABEL_CONDITION)
    edge->wave_direction = ups_left_of (ups_curve_direction (&edge->curve, 0.5));
}

void
ups_place_labels (UpsDiagram *diagram, UpsObstacles *obstacles)
{
  for (int by_hand = TRUE; by_hand >= FALSE; by_hand--) {
    for (guint i = 0; i < diagram->event_count; i++)
      place_event_label (obstacles, &diagram->events[i], by_hand);
    for (UpsLabelKind kind = 0; kind < UPS_N_LABELS; kind++)
      for (guint i = 0; i < diagram->edge_count; i++)
        place_edge_label (obstacles, &diagram->edges[i], kind, by_hand);
  }
}
