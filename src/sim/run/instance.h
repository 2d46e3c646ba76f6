/* One planned occurrence of an event. Each event has a pool of them, so scheduling allocates
 * nothing. */
#pragma once

#include <assert.h>

#include "lang/array.h"
#include "sim/program/plan.h"

#define UPS_DEFAULT_PRIORITY 5

typedef enum __attribute__ ((packed)) {
  UPS_INSTANCE_CANCELLATION, /* not the event, but a request to cancel it */
  UPS_INSTANCE_SCHEDULED,
  UPS_INSTANCE_WATCHING, /* its time is still only the delay */
  UPS_INSTANCE_REMOVED,  /* left on the event list until it surfaces */
  UPS_INSTANCE_FREE,
} UpsInstanceState;

typedef struct UpsInstance UpsInstance;
struct UpsInstance {
  union {
    double time;
    UpsInstance *next_free;
  };
  double priority;
  gint64 order; /* rises with each one scheduled; falls under lifo */
  guint32 event;
  UpsInstanceState state;
  UpsValue arguments[]; /* then its UpsLinks, unless the event is plain */
};

/* The order of events. */
static inline gboolean
ups_instance_precedes (const UpsInstance *a, const UpsInstance *b)
{
  if (a->time != b->time)
    return a->time < b->time;
  if ((a->state == UPS_INSTANCE_CANCELLATION) != (b->state == UPS_INSTANCE_CANCELLATION))
    return a->state == UPS_INSTANCE_CANCELLATION;
  return a->priority != b->priority ? a->priority < b->priority : a->order < b->order;
}

typedef struct UpsWatch UpsWatch;
typedef struct UpsBucket UpsBucket;

/* An instance's place in one index of cancellable instances. */
typedef struct UpsMatchNode UpsMatchNode;
struct UpsMatchNode {
  UpsMatchNode *child, *next, *previous; /* the previous of a first child is its parent */
  UpsInstance *instance;
  UpsBucket *bucket; /* NULL while it is in none */
};

typedef struct {
  UpsInstance *parent, *first_child, *next, *previous; /* its place in a chain */
  UpsWatch *watch;
  const UpsEdgePlan *edge; /* of a cancellation */
  UpsMatchNode nodes[];    /* one for each index of its event */
} UpsLinks;

/* What a run keeps for each event. */
typedef struct {
  const UpsEventPlan *plan;
  UpsInstance *free;
  guint64 executed, scheduled, cancelled;
  GPtrArray *blocks; /* of instances; NULL before the first */
} UpsPool;

void ups_pool_grow (UpsVm *vm, UpsPool *pool, guint32 event);
void ups_pool_mark (UpsVm *vm, const UpsPool *pool);
void ups_pool_clear (UpsPool *pool);

/* Takes a free instance from POOL and fills it. VALUES are the arguments that EDGE gives, in its
 * order, and the rest of the event's PARAMETERS are undefined. With no edge, VALUES are the items
 * of an array that has one for each parameter. */
static inline __attribute__ ((always_inline)) UpsInstance *
ups_pool_take (UpsPool *pool, guint parameters, UpsInstanceState state, double priority,
               const UpsEdgePlan *edge, const UpsValue *values)
{
  UpsInstance *instance = pool->free;

  assert (instance && instance->state == UPS_INSTANCE_FREE);
  pool->free = instance->next_free;
  instance->priority = priority;
  for (guint i = 0; (!edge || edge->arguments < parameters) && i < parameters; i++)
    instance->arguments[i] = edge ? UPS_UNDEFINED : ups_fill_hole (values[i]);
  for (guint i = 0; edge && i < edge->arguments; i++)
    instance->arguments[edge->positions[i]] = values[i];
  instance->state = state;
  return instance;
}

static inline void
ups_pool_return (UpsPool *pool, UpsInstance *instance)
{
  assert (instance->state != UPS_INSTANCE_FREE);
  instance->state = UPS_INSTANCE_FREE;
  instance->next_free = pool->free;
  pool->free = instance;
}

/* Only instances of an event that is not plain have links. */
static inline UpsLinks *
ups_instance_links (const UpsProgram *program, UpsInstance *instance)
{
  return (UpsLinks *) (instance->arguments + program->events[instance->event].parameters);
}
