/* The agenda: what is planned to happen in a run.
 *
 * A scheduled instance is on the event list. If cancelling edges lead to its event, it is also
 * in the indexes of matches.h. An event is plain if no cancelling, pending, predecessor or
 * successor edge leads to it and it has no predecessors or successors itself. Its instances need
 * only the list.
 *
 * When an instance is placed, its predecessor and successor edges are followed at once. What
 * they place becomes its children, and may have children in turn. This tree is called a chain.
 * Cancelling an instance cancels all that is below it. When an instance runs or is discarded,
 * its children pass to its parent, so cancelling that one still reaches them.
 *
 * The list cannot take out an entry from its middle. So a cancelled instance is only marked as
 * removed, and stays until it comes first, or until about half of the list is removed and is
 * swept.
 *
 * A request to cancel is itself an instance of the target event, which holds the arguments to
 * match. With a delay it waits on the list, ahead of the events of its time. A standing one then
 * waits in its index, and discards the first matching instance that comes due. */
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

/* Gives INSTANCE its time and its place among ties, and counts it as scheduled. */
static inline void
ups_agenda_stamp (UpsAgenda *agenda, UpsPool *pool, UpsInstance *instance, double time)
{
  assert (instance->state == UPS_INSTANCE_SCHEDULED);
  instance->time = time;
  instance->order = agenda->order += agenda->order_step;
  pool->scheduled++;
}

/* Puts INSTANCE on the list at TIME, and follows its predecessor and successor edges from PLANNED.
 * It joins the chain of PARENT, unless that is NULL. */
void ups_agenda_place (UpsRun *run, UpsInstance *instance, UpsInstance *parent, double time,
                       double planned);
/* REQUEST is an instance in the state of a cancellation. Carries it out now, or puts it on the list
 * for TIME. */
void ups_agenda_cancel (UpsRun *run, UpsInstance *request);
void ups_agenda_cancel_at (UpsRun *run, UpsInstance *request, double time);
/* Call this for an instance of an event that is not plain, just taken from the list. Returns
 * FALSE if the event must not run, because the instance was a request to cancel or a standing
 * one has discarded it. The caller must then leave the instance alone. */
gboolean ups_agenda_admit (UpsRun *run, UpsInstance *instance);
/* Changes between fifo and lifo, also for the instances that are already scheduled. */
void ups_agenda_reverse_ties (UpsRun *run);
