/* The watches of pending edges.
 *
 * A watch holds an instance back until its condition releases it or its end condition drops it.
 * The result is that of testing every watch, oldest first, after every event. But most tests are
 * skipped.
 *
 * Groups. If the conditions of an edge use no variable of the event's code, they are the same
 * for all its watches, which then form one group. Any other watch is a group by itself.
 *
 * Sleeping. A test records what it reads (lang/footprint.h). If the watch must go on waiting and
 * the test did nothing but read, it would give the same answer again, for every member. So the
 * group sleeps. If the test wrote, drew a random number or read too many things, the group stays
 * awake.
 *
 * Triggers. A trigger stands for one variable or property that sleeping groups have read, and
 * keeps the value that they saw. Assignments are not intercepted. Instead each round compares
 * every trigger with the present value, and wakes the sleepers of those that differ.
 *
 * Rounds. In a round, the members of the awake groups take turns in order of age. The heap
 * `turns` holds the next member of each group. When a turn may have changed something, the
 * triggers are compared again, and the groups that wake join the round with their younger
 * members. Their older members have had their chance, and wait for the next round.
 *
 * The gate. With the run setting “pending” at “one”, an instance that is released with no delay
 * shuts the gate until it has run or been cancelled. Meanwhile only end conditions are tested,
 * and groups sleep on the gate as they would on a variable. */
#pragma once

#include "sim/run/event-list.h"
#include "sim/run/run.h"

typedef struct UpsWatchGroup UpsWatchGroup;

/* All zeros means no watches. */
typedef struct {
  gsize count;
  UpsInstance *released; /* with no delay, and yet to run */
  UpsValue gate;         /* true while it is shut */
  double serial;         /* of the newest */
  double tests;          /* since the clock last advanced */
  GQueue groups, awake;
  UpsWatchGroup **shared; /* for each edge, the group of all its watches, if it has one */
  UpsEventList turns;     /* during a round: the next watch of each awake group, by age */
  GHashTable *triggers;   /* by what they read */
  GQueue trigger_list;
} UpsWatches;

/* INSTANCE is in the state of watching, and holds the delay as its time. */
void ups_watches_add (UpsRun *run, const UpsEdgePlan *edge, UpsInstance *instance,
                      UpsValue condition, UpsValue end_condition);
void ups_watches_drop (UpsRun *run, UpsInstance *instance);
/* Runs one round. */
void ups_watches_test (UpsRun *run);
/* Whether the passing of time alone could release or drop one. */
gboolean ups_watches_heed_clock (const UpsRun *run);
/* The instances that are held back, oldest first. */
GPtrArray *ups_watches_list (const UpsRun *run);
void ups_watches_mark (UpsRun *run);
void ups_watches_clear (UpsWatches *watches);
