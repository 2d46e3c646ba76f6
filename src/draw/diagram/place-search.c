/* The places that a label may take.
 *
 * A label has a home: below its event, or at a point along its edge. The search tries places around
 * the home, and tries them again in rings that lie ever farther out. The cheapest place wins, so a
 * label gets one even in a tangle. A label that the user has placed can only choose its anchor. */
#include <assert.h>

#include "draw/diagram/place.h"

#define GAP 3
/* A line that slopes less than this counts as level or upright. */
#define LEVEL 0.36
/* Along an edge, a label slides in steps of this share of it. */
#define SLIDE 0.08
#define MOST_SLIDES 10
#define SLIDE_COST 0.6
#define NEAR_RINGS 3
/* Further rings are only for a label that could not be read otherwise. */
#define USUAL_RINGS 9

static const double rings[] = { 0, 6, 13, 24, 38, 56, 80, 112, 156, 210, 280 };

typedef struct {
  UpsJudge *judge;
  UpsPlace best;
  double ring;
  guint64 work_limit;
} Search;

/* Gives the centre for BOX at which it is DISTANCE beyond ANCHOR in DIRECTION. Beside a slanting
 * line, a corner of the box comes nearest to the anchor, and otherwise the middle of a side. */
static UpsVector
centre_beyond (UpsRect box, UpsVector anchor, UpsVector direction, double distance)
{
  UpsVector lean = { fabs (direction.x) < LEVEL ? 0 : copysign (box.width / 2, direction.x),
                     fabs (direction.y) < LEVEL ? 0 : copysign (box.height / 2, direction.y) };
  double overhang = (lean.x != 0 ? 0 : fabs (direction.x) * box.width / 2)
                    + (lean.y != 0 ? 0 : fabs (direction.y) * box.height / 2);

  return ups_vector_step (ups_vector_step (anchor, lean, 1), direction, distance + overhang);
}

/* Costs only add up, so places can be given up as soon as they cost as much as the best. */
static gboolean
could_win (const Search *search, double detour)
{
  return detour + UPS_COST_PER_PIXEL * search->ring
             + ups_place_least_cost (search->judge->placing, search->ring)
         < search->best.cost;
}

static gboolean
enter_ring (Search *search, guint ring)
{
  if (ring >= (search->best.cost < UPS_COVERING_COST ? USUAL_RINGS : G_N_ELEMENTS (rings))
      || ups_obstacles_get_work (search->judge->obstacles) > search->work_limit)
    return FALSE;
  search->ring = rings[ring];
  return could_win (search, 0);
}

static void
try_place (Search *search, UpsPlace place)
{
  const UpsEventShape *event = search->judge->placing->event;

  if (event)
    place.anchor = ups_vector_step (
        event->centre,
        ups_direction (event->centre, ups_segment_to_rect (event->centre, place.box).to),
        event->radius);
  ups_place_judge (search->judge, &place, search->best.cost);
  if (place.cost < search->best.cost)
    search->best = place;
}

/* Tries the label beyond POINT in DIRECTION, with DISTANCE to its nearest side in the first ring.
 */
static void
try_beyond (Search *search, UpsVector point, UpsVector direction, double distance, UpsVector across,
            double detour)
{
  UpsRect box = search->judge->placing->label->box;

  if (!could_win (search, detour))
    return;
  box = ups_rect_around (centre_beyond (box, point, direction, distance + search->ring), box.width,
                         box.height);
  try_place (search, (UpsPlace){ box, point, across, detour + UPS_COST_PER_PIXEL * search->ring });
}

static void
try_around_event (Search *search, const UpsEventShape *event)
{
  /* Each is tried on the right, and mirrored on the left. SHIFT moves the code along the side of
   * the event: at 1, one end of it is at the event's middle. */
  static const struct {
    UpsVector direction;
    double shift, detour;
  } ways[] = {
    { { 0, 1 }, 0, 0 },
    { { 0, 1 }, 0.25, 1.5 },
    { { 0, 1 }, 0.5, 2 },
    { { 0, 1 }, 0.75, 2.5 },
    { { 0, 1 }, 1, 3 },
    { { 1 / G_SQRT2, 1 / G_SQRT2 }, 0, 6 },
    { { 0, -1 }, 0, 7 },
    { { 1, 0 }, 0, 8 },
    { { 0, -1 }, 0.5, 8.5 },
    { { 1, 0 }, 0.8, 8.5 },
    { { 1, 0 }, -0.8, 9 },
    { { 0, -1 }, 1, 9 },
    { { 1 / G_SQRT2, -1 / G_SQRT2 }, 0, 9.5 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (ways) && could_win (search, ways[i].detour); i++)
    for (int side = 1; side >= (ways[i].direction.x != 0 || ways[i].shift != 0 ? -1 : 1);
         side -= 2) {
      UpsVector direction = { side * ways[i].direction.x, ways[i].direction.y },
                along = direction.x != 0 ? (UpsVector){ 0, event->code.box.height / 2 }
                                         : (UpsVector){ side * (event->code.box.width / 2 + 8), 0 };

      try_beyond (search, ups_vector_step (event->centre, along, ways[i].shift), direction,
                  event->radius + 2 * GAP, direction, ways[i].detour);
    }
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

/* A point of an edge at which a label may be anchored. */
typedef struct {
  UpsVector point, across; /* towards the better side */
  int steps;               /* from the home */
  double detour;
} Station;

static void
try_station (Search *search, Station station, double distance)
{
  for (int side = 1; side >= -1; side -= 2) {
    UpsVector across = { side * station.across.x, side * station.across.y };
    double detour = station.detour + (side < 0);

    try_beyond (search, station.point, across, distance, across, detour);
    /* A slanting leader can reach room that a square one cannot. */
    for (int turn = 1; turn >= -1 && search->ring > 2 * UPS_WAVE_REACH; turn -= 2)
      if (search->judge->may_slant)
        try_beyond (search, station.point,
                    ups_direction ((UpsVector){ 0, 0 },
                                   ups_vector_step (across, ups_left_of (across), turn * 0.8)),
                    distance, across, detour + 2);
  }
}

static void
search_along_edge (Search *search, const UpsEdgeShape *edge, UpsLabelKind kind)
{
  double home = home_of (edge, kind), better = better_side (edge),
         distance = kind == UPS_LABEL_CONDITION ? UPS_WAVE_REACH + GAP : GAP + 1;
  Station stations[2 * MOST_SLIDES + 1];
  guint count = 0;

  for (int slide = 0; slide <= 2 * MOST_SLIDES; slide++) {
    int steps = (slide + 1) / 2;
    /* A wave should stay near the middle, and any other label near its own end. */
    double t = home + SLIDE * (slide % 2 ? steps : -steps),
           detour = SLIDE_COST * steps + MAX (steps - (kind == UPS_LABEL_CONDITION ? 2 : 5), 0);
    UpsVector left;

    if (t < 0.05 || t > 0.95 || !could_win (search, detour))
      continue;
    left = ups_left_of (ups_curve_direction (&edge->curve, t));
    stations[count] = (Station){
      ups_curve_at (&edge->curve, t), { better * left.x, better * left.y }, steps, detour
    };
    try_station (search, stations[count++], distance);
  }
  for (guint ring = 1; enter_ring (search, ring); ring++)
    for (guint i = 0; i < count && could_win (search, stations[i].detour); i++)
      /* Far out, neighbouring stations offer much the same, so they take the rings in turn. */
      if (ring < NEAR_RINGS || (stations[i].steps + ring) % 2 == 0)
        try_station (search, stations[i], distance);
}

static void
search_anchor (Search *search, const UpsPlacing *placing)
{
  const UpsLabel *label = placing->label;
  UpsVector origin =
      placing->event ? placing->event->centre : ups_curve_at (&placing->edge->curve, 0.5);
  UpsPlace place = { ups_rect_around (
                         (UpsVector){ origin.x + label->offset.x, origin.y + label->offset.y },
                         label->box.width, label->box.height),
                     origin };

  if (placing->edge)
    place.across = ups_left_of (ups_curve_direction (&placing->edge->curve, 0.5));
  try_place (search, place);
  for (int step = 1; step < 20 && placing->edge && !ups_placing_has_wave (placing); step++) {
    place.anchor = ups_curve_at (&placing->edge->curve, step / 20.0);
    try_place (search, place);
  }
}

UpsPlace
ups_place_search (UpsJudge *judge, UpsPlace best)
{
  const UpsPlacing *placing = judge->placing;
  Search search = { judge, best,
                    .work_limit = ups_obstacles_get_work (judge->obstacles) + judge->most_work };

  assert (placing->label->box.width > 0 && placing->label->box.height > 0);
  if (ups_placing_is_by_hand (placing))
    search_anchor (&search, placing);
  else if (placing->edge)
    search_along_edge (&search, placing->edge, placing->kind);
  else
    for (guint ring = 0; enter_ring (&search, ring); ring++)
      try_around_event (&search, placing->event);
  return search.best;
}
