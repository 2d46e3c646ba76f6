/* What is planned to happen in a run. */
#pragma once

#include "sim/run/event-list.h"
#include "sim/run/matches.h"
#include "sim/run/run.h"

typedef struct {
  UpsEventList list;
  UpsPool *pools;    /* for each event */
  gint64 order;      /* of the last instance scheduled */
  gint64 order_step; /* 1, or -1 under lifo */
  gsize removed;     /* instances still on the list that will not run */
  UpsMatches matches;
  UpsInstance *planning; /* whose predecessor and successor edges are being followed */
  double planned_time;   /* from which those edges count their delays */
} UpsAgenda;

static inline void
ups_agenda_stamp (UpsAgenda *agenda, UpsPool *pool, UpsInstance *instance, double time)
{
  assert (instance->state == UPS_INSTANCE_SCHEDULED);
  instance->time = time;
  instance->order = agenda->order += agenda->order_step;
  pool->scheduled++;
}

/* Puts INSTANCE on the list at TIME, and follows its predecessor and successor edges from PLANNED.
 * If those of another instance are being followed, it joins that one's chain. */
void ups_agenda_place (UpsRun *run, UpsInstance *instance, double time, double planned);
/* REQUEST is an instance in the state of a cancellation. Carries it out now, or puts it on the list
 * for TIME. */
void ups_agenda_cancel (UpsRun *run, UpsInstance *request);
void ups_agenda_cancel_at (UpsRun *run, UpsInstance *request, double time);
/* For an instance of an event that is not plain, just taken from the list. FALSE if that was the
 * end of it: it was a cancellation, or a standing one has discarded it. */
gboolean ups_agenda_admit (UpsRun *run, UpsInstance *instance);
/* Reverses the order of ties. */
void ups_agenda_reverse_ties (UpsRun *run);
