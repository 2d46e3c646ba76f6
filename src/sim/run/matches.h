/* Finds the instances that a cancellation matches without scanning the event list. Instances of an
 * event that agree on the parameters of an index share a bucket, where they lie in order. */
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
