/* Finds the instances that a cancellation matches, without scanning the event list.
 *
 * An event has one index for each set of parameters that its cancelling edges compare; “next”
 * compares none. Within an index, the instances whose arguments for those parameters are ===
 * share a bucket. One hash table holds the buckets of all events and indexes, and a bucket is
 * freed when its last instance leaves.
 *
 * A bucket has three pairing heaps, in the order of events: one for scheduled instances, one for
 * those that watches hold back, and one for standing cancellations. So the first match is the
 * root of a heap. A pairing heap is a tree in which no node comes before its parent. Adding
 * takes constant time, and any node can be cut out, after which its children are melded back in.
 * The nodes are part of the instances (UpsLinks), so the heaps allocate nothing. */
#pragma once

#include "sim/run/instance.h"

typedef struct {
  UpsVm *vm;
  const UpsProgram *program;
  GHashTable *buckets; /* NULL before the first */
} UpsMatches;

/* Files a scheduled or watching instance in all indexes of its event, and a standing cancellation
 * in that of its edge. Its state and order must not change until it is removed. */
void ups_matches_add (UpsMatches *matches, UpsInstance *instance);
void ups_matches_remove (UpsMatches *matches, UpsInstance *instance);
/* The first instance in STATE that agrees with LIKE on the parameters of INDEX, or NULL. */
UpsInstance *ups_matches_first (const UpsMatches *matches, const UpsInstance *like, guint index,
                                UpsInstanceState state);
void ups_matches_clear (UpsMatches *matches);
