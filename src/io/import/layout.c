/* Other tools draw small nodes with no labels, so their graphs need stretching. */
#include <gsl/gsl_statistics_double.h>

#include "io/import/importer.h"
#include "model/field.h"

/* Between the centres of neighbours: for most of them, and for any two. */
#define USUAL_GAP 155
#define LEAST_GAP 118
#define PUSHES 40
/* A flat graph may be made so much taller, or a slim one wider, to give its labels room. */
#define MOST_STRETCH 2.2
/* The sheet in a new window. */
#define VIEW_WIDTH 860
#define VIEW_HEIGHT 700
#define MARGIN 120
#define GRID 10
/* Neighbours are found by trying every pair. */
#define MOST_MEASURED 500
/* The room that a character of a label takes, how much of a label is drawn, and the share of the
 * sheet past which labels hide the graph. */
#define CHARACTER_AREA 130
#define DRAWN_OF_EXPRESSION 38
#define DRAWN_OF_CODE 200
#define CROWDED_SHARE 0.3

typedef struct {
  double x, y;
} Pair;

static UpsEvent *
event_at (UpsModel *model, guint position)
{
  return (UpsEvent *) ups_model_modify (model, ups_model_event (model, position)->item.id);
}

/* The median distance to the nearest other event; 0 if there is none. */
static double
usual_gap (const UpsModel *model, Pair scale)
{
  guint count = MIN (ups_model_count (model, UPS_ITEM_EVENT), MOST_MEASURED), found = 0;
  double gaps[MOST_MEASURED];

  for (guint i = 0; i < count; i++) {
    const UpsEvent *event = ups_model_event (model, i);
    double nearest = INFINITY;

    for (guint j = 0; j < count; j++) {
      double gap = hypot (scale.x * (event->x - ups_model_event (model, j)->x),
                          scale.y * (event->y - ups_model_event (model, j)->y));

      nearest = gap > 1e-3 ? MIN (nearest, gap) : nearest;
    }
    if (isfinite (nearest))
      gaps[found++] = nearest;
  }
  return found > 0 ? gsl_stats_median (gaps, 1, found) : 0;
}

/* A graph of SIZE that will not fit the view as it is takes on more of the view's shape. */
static Pair
choose_scale (const UpsModel *model, Pair size, double smallest)
{
  double gap = usual_gap (model, (Pair){ 1, 1 }),
         even = gap > 0 ? MAX (USUAL_GAP / gap, smallest) : 1;
  double flatness = (size.x / VIEW_WIDTH) / (size.y / VIEW_HEIGHT), scale;
  Pair stretch = { CLAMP (0.8 / flatness, 1, MOST_STRETCH),
                   CLAMP (0.8 * flatness, 1, MOST_STRETCH) };

  if (gap == 0 || (even * size.x <= VIEW_WIDTH && even * size.y <= VIEW_HEIGHT))
    return (Pair){ even, even };
  scale = MAX (USUAL_GAP / usual_gap (model, stretch), smallest);
  return (Pair){ scale * stretch.x, scale * stretch.y };
}

static void
push_apart (UpsEvent *a, UpsEvent *b)
{
  double gap = hypot (b->x - a->x, b->y - a->y), push = (LEAST_GAP - gap) / 2;
  Pair away = gap > 1 ? (Pair){ (b->x - a->x) / gap, (b->y - a->y) / gap } : (Pair){ 0.8, 0.6 };

  if (push <= 0)
    return;
  a->x -= push * away.x;
  a->y -= push * away.y;
  b->x += push * away.x;
  b->y += push * away.y;
}

static void
separate (UpsModel *model)
{
  guint count = MIN (ups_model_count (model, UPS_ITEM_EVENT), MOST_MEASURED);
  UpsEvent *events[MOST_MEASURED];

  for (guint i = 0; i < count; i++)
    events[i] = event_at (model, i);
  for (guint round = 0; round < PUSHES; round++)
    for (guint i = 0; i < count; i++)
      for (guint j = i + 1; j < count; j++)
        push_apart (events[i], events[j]);
}

/* Gives the top left corner of the events' centres, and their SIZE. */
static Pair
measure (const UpsModel *model, Pair *size)
{
  Pair low = { INFINITY, INFINITY }, high = { -INFINITY, -INFINITY };

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++) {
    const UpsEvent *event = ups_model_event (model, i);

    low = (Pair){ MIN (low.x, event->x), MIN (low.y, event->y) };
    high = (Pair){ MAX (high.x, event->x), MAX (high.y, event->y) };
  }
  *size = (Pair){ high.x - low.x, high.y - low.y };
  return low;
}

static gboolean
is_crowded (const UpsModel *model, Pair size)
{
  gsize characters = 0;

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++)
    characters += MIN (strlen (ups_model_event (model, i)->code), DRAWN_OF_CODE);
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EDGE); i++) {
    const UpsEdge *edge = ups_model_edge (model, i);

    characters += MIN (strlen (edge->condition), DRAWN_OF_EXPRESSION)
                  + MIN (strlen (edge->delay), DRAWN_OF_EXPRESSION)
                  + MIN (6 * edge->arguments->len, DRAWN_OF_EXPRESSION);
  }
  return (double) characters * CHARACTER_AREA
         > CROWDED_SHARE * MAX (size.x, VIEW_WIDTH) * MAX (size.y, VIEW_HEIGHT);
}

static double
place (double distance)
{
  return MIN (MARGIN + GRID * round (distance / GRID), UPS_LARGEST_COORDINATE);
}

void
ups_import_lay_out (UpsImporter *importer, double smallest_scale)
{
  UpsModel *model = importer->model;
  Pair size, corner, scale;

  measure (model, &size);
  scale = choose_scale (model, size, smallest_scale);
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++) {
    event_at (model, i)->x *= scale.x;
    event_at (model, i)->y *= scale.y;
  }
  separate (model);
  corner = measure (model, &size);
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++) {
    UpsEvent *event = event_at (model, i);

    event->x = place (event->x - corner.x);
    event->y = place (event->y - corner.y);
  }
  ups_importer_header (importer)->hide_labels = is_crowded (model, size);
}
