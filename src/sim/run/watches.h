/* The watches of pending edges.
 *
 * The result is that of testing every watch after every event, but most tests are skipped. A test
 * that fails, and did nothing but read, sleeps until something that it read has another value. And
 * watches with the very same conditions form a group, which one such test answers for. */
#pragma once

#include "sim/run/event-list.h"
#include "sim/run/run.h"

typedef struct UpsWatchGroup UpsWatchGroup;

/* All zeros is none. */
typedef struct {
  gsize count;
  UpsInstance *released; /* with no delay, and yet to run */
  UpsValue gate;         /* true while that holds the others back; tests read it like a variable */
  double serial;         /* of the newest */
  double tests;          /* since the clock last advanced */
  GQueue groups, awake;
  UpsWatchGroup **shared; /* for each edge, the group of all its watches, if it has one */
  UpsEventList turns;     /* during a round: the next watch of each awake group, by age */
  GHashTable *triggers;   /* by what they read */
  GQueue trigger_list;
} UpsWatches;

/* INSTANCE holds the delay as its time. */
void ups_watches_add (UpsRun *run, const UpsEdgePlan *edge, UpsInstance *instance,
                      UpsValue condition, UpsValue end_condition);
void ups_watches_drop (UpsRun *run, UpsInstance *instance);
void ups_watches_test (UpsRun *run);
/* Whether the passing of time alone could release or drop one. */
gboolean ups_watches_heed_clock (const UpsRun *run);
/* Of UpsInstance, oldest first. */
GPtrArray *ups_watches_list (const UpsRun *run);
void ups_watches_mark (UpsRun *run);
void ups_watches_clear (UpsWatches *watches);
