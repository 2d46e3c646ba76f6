/* Looking into a run between its steps, which changes nothing; and changing it by hand. */
#pragma once

#include "sim/run/run.h"

typedef enum { UPS_AWAITED_EVENT, UPS_AWAITED_CANCELLATION, UPS_AWAITED_WATCH } UpsAwaitedKind;

/* Why an instance exists. Steps count events, from 1. */
typedef struct {
  guint step;       /* during or after which it was made; 0 for the start event */
  UpsId edge;       /* UPS_NO_ID if it was fired by hand */
  guint released;   /* for a pending edge, the step after which its watch ended; else 0 */
  gboolean by_code; /* it has no edge because code has placed it */
} UpsCause;

typedef struct {
  gconstpointer instance; /* as given to the run's `follow` */
  UpsAwaitedKind kind;
  UpsId event;
  double time; /* NAN for a watch */
  char *arguments;
  UpsCause cause; /* for the caller to fill */
} UpsAwaited;

typedef struct {
  GArray *first; /* of UpsAwaited: instances in the order of running, then watches, oldest first */
  gsize count;   /* of all */
  guint *scheduled, *watches; /* for each event, by position */
} UpsFuture;

/* The data of a GNode. */
typedef struct {
  char *name, *value;
  gboolean changed; /* for the caller to fill */
} UpsVariable;

/* The entry at the head of the event list. Its instance is NULL if there is none. */
UpsAwaited ups_probe_peek (const UpsRun *run);
UpsFuture ups_probe_future (UpsRun *run);
void ups_future_clear (UpsFuture *future);
/* A tree whose top level is the declared globals, in order, then other globals and the outputs. */
GNode *ups_probe_state (UpsRun *run);
void ups_state_free (GNode *state);
/* As last sampled; NAN if it holds no number. */
double ups_probe_sampled (const UpsRun *run, guint index);
UpsStop ups_probe_stop (const UpsRun *run);
guint64 ups_probe_count_watches (const UpsRun *run);
/* Whether scheduler.pause() has been called since this was last asked. */
gboolean ups_probe_take_pause (UpsRun *run);
/* Of a run that has failed. */
const UpsProblem *ups_probe_failure (const UpsRun *run);

/* EXPRESSION is a position in those of a live program. After an error the run may have been
 * disturbed, and must be replayed. */
gboolean ups_probe_test (UpsRun *run, guint expression, gboolean *holds, GError **error);
gboolean ups_probe_assign (UpsRun *run, UpsId global, guint expression, GError **error);
/* Places EVENT to run next, with the items of an array as its arguments. */
gboolean ups_probe_fire (UpsRun *run, UpsId event, guint expression, GError **error);
