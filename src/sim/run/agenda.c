/* Placing and removing instances. agenda.h explains how the parts fit. */
#include "sim/run/run-private.h"

/* A sweep rebuilds the whole list, which does not pay for fewer removed instances than this. */
#define FEWEST_TO_SWEEP 64

static void
join_chain (const UpsProgram *program, UpsInstance *instance, UpsInstance *parent)
{
  UpsLinks *links = ups_instance_links (program, instance);
  UpsInstance **first = &ups_instance_links (program, parent)->first_child;

  assert (!program->events[instance->event].plain);
  links->parent = parent;
  links->next = *first;
  if (links->next)
    ups_instance_links (program, links->next)->previous = instance;
  *first = instance;
}

static void
leave_parent (const UpsProgram *program, UpsInstance *instance)
{
  UpsLinks *links = ups_instance_links (program, instance);

  if (!links->parent)
    return;
  *(links->previous ? &ups_instance_links (program, links->previous)->next
                    : &ups_instance_links (program, links->parent)->first_child) = links->next;
  if (links->next)
    ups_instance_links (program, links->next)->previous = links->previous;
  links->parent = links->next = links->previous = NULL;
}

/* Takes INSTANCE out of its chain, and hands its children to its parent. */
static void
leave_chain (const UpsProgram *program, UpsInstance *instance)
{
  UpsLinks *links = ups_instance_links (program, instance);

  while (links->first_child) {
    UpsInstance *child = links->first_child;

    leave_parent (program, child);
    if (links->parent)
      join_chain (program, child, links->parent);
  }
  leave_parent (program, instance);
}

static void
follow_relatives (UpsVm *vm, gpointer data)
{
  const UpsInstance *instance = data;
  const UpsEventPlan *plan = &ups_run_of (vm)->program->events[instance->event];

  ups_call_code (vm, plan->relatives, instance->arguments, plan->parameters);
}

void
ups_agenda_place (UpsRun *run, UpsInstance *instance, UpsInstance *parent, double time,
                  double planned)
{
  const UpsEventPlan *plan = &run->program->events[instance->event];
  UpsInstance *outer = run->agenda.planning;
  double outer_time = run->agenda.planned_time;
  guint mark = ups_kept (run->vm);
  gboolean followed;

  ups_agenda_stamp (&run->agenda, &run->agenda.pools[instance->event], instance, time);
  ups_event_list_push (run->vm, &run->agenda.list, time, instance);
  ups_matches_add (&run->agenda.matches, instance);
  if (parent)
    join_chain (run->program, instance, parent);
  if (!plan->relatives)
    return;
  run->agenda.planning = instance;
  run->agenda.planned_time = planned;
  /* Model code may catch an exception from these edges, and what it places next is in no chain. */
  followed = ups_protect (run->vm, follow_relatives, instance);
  ups_release (run->vm, mark);
  run->agenda.planning = outer;
  run->agenda.planned_time = outer_time;
  if (!followed)
    ups_unwind (run->vm);
}

/* INSTANCE can no longer be cancelled, and no longer holds watches back. */
static void
withdraw (UpsRun *run, UpsInstance *instance)
{
  ups_matches_remove (&run->agenda.matches, instance);
  if (run->watches.released == instance)
    run->watches.released = NULL;
}

static void
remove_with_chain (UpsRun *run, UpsInstance *instance)
{
  while (ups_instance_links (run->program, instance)->first_child)
    remove_with_chain (run, ups_instance_links (run->program, instance)->first_child);
  leave_parent (run->program, instance);
  withdraw (run, instance);
  instance->state = UPS_INSTANCE_REMOVED;
  run->agenda.pools[instance->event].cancelled++;
  run->agenda.removed++;
}

static void
sweep_removed (UpsAgenda *agenda)
{
  gsize kept = 0;

  if (agenda->removed < FEWEST_TO_SWEEP || agenda->removed < agenda->list.count / 2)
    return;
  for (gsize i = 0; i < agenda->list.count; i++) {
    UpsInstance *instance = agenda->list.entries[i].instance;

    if (instance->state == UPS_INSTANCE_REMOVED)
      ups_pool_return (&agenda->pools[instance->event], instance);
    else
      agenda->list.entries[kept++] = agenda->list.entries[i];
  }
  assert (kept + agenda->removed == agenda->list.count);
  agenda->list.count = kept;
  agenda->removed = 0;
  ups_event_list_reorder (&agenda->list);
}

/* Cancellations of the same time act oldest first, even under lifo. */
static void
stamp_cancellation (UpsAgenda *agenda, UpsInstance *request, double time)
{
  agenda->order += agenda->order_step;
  request->time = time;
  request->priority = 0;
  request->order = ABS (agenda->order);
}

void
ups_agenda_cancel (UpsRun *run, UpsInstance *request)
{
  const UpsEdgePlan *edge = ups_instance_links (run->program, request)->edge;
  gboolean all = edge->item->cancel == UPS_CANCEL_ALL;
  UpsMatches *matches = &run->agenda.matches;
  UpsInstance *match;

  assert (request->state == UPS_INSTANCE_CANCELLATION && request->event == edge->target);
  if (edge->item->standing && !all) {
    stamp_cancellation (&run->agenda, request, 0);
    ups_matches_add (matches, request);
    return;
  }
  do {
    match = ups_matches_first (matches, request, edge->index, UPS_INSTANCE_SCHEDULED);
    if (match)
      remove_with_chain (run, match);
    ups_spend (run->vm, 20);
  } while (match && all);
  while (all && (match = ups_matches_first (matches, request, edge->index, UPS_INSTANCE_WATCHING)))
    ups_watches_drop (run, match);
  ups_pool_return (&run->agenda.pools[request->event], request);
  sweep_removed (&run->agenda);
}

void
ups_agenda_cancel_at (UpsRun *run, UpsInstance *request, double time)
{
  stamp_cancellation (&run->agenda, request, time);
  ups_event_list_push (run->vm, &run->agenda.list, time, request);
}

/* The oldest standing cancellation that matches INSTANCE, or NULL. */
static UpsInstance *
standing_cancellation (const UpsRun *run, const UpsInstance *instance)
{
  UpsInstance *oldest = NULL;

  for (guint index = 0; index < run->program->events[instance->event].indexes->len; index++) {
    UpsInstance *request =
        ups_matches_first (&run->agenda.matches, instance, index, UPS_INSTANCE_CANCELLATION);

    if (request && (!oldest || request->order < oldest->order))
      oldest = request;
  }
  return oldest;
}

gboolean
ups_agenda_admit (UpsRun *run, UpsInstance *instance)
{
  UpsPool *pool = &run->agenda.pools[instance->event];
  UpsInstance *request;

  if (instance->state == UPS_INSTANCE_CANCELLATION) {
    ups_agenda_cancel (run, instance);
    return FALSE;
  }
  assert (instance->state == UPS_INSTANCE_SCHEDULED && !pool->plan->plain);
  request = standing_cancellation (run, instance);
  withdraw (run, instance);
  leave_chain (run->program, instance);
  if (!request)
    return TRUE;
  ups_matches_remove (&run->agenda.matches, request);
  ups_pool_return (pool, request);
  ups_pool_return (pool, instance);
  pool->cancelled++;
  return FALSE;
}

void
ups_agenda_reverse_ties (UpsRun *run)
{
  UpsAgenda *agenda = &run->agenda;

  agenda->order = -agenda->order;
  agenda->order_step = -agenda->order_step;
  ups_spend (run->vm, 20 * agenda->list.count);
  /* The heaps of the indexes depend on the order, so all leave them before any order changes. */
  for (gsize i = 0; i < agenda->list.count; i++)
    if (agenda->list.entries[i].instance->state == UPS_INSTANCE_SCHEDULED)
      ups_matches_remove (&agenda->matches, agenda->list.entries[i].instance);
  for (gsize i = 0; i < agenda->list.count; i++) {
    UpsInstance *instance = agenda->list.entries[i].instance;

    if (instance->state != UPS_INSTANCE_SCHEDULED)
      continue;
    instance->order = -instance->order;
    ups_matches_add (&agenda->matches, instance);
  }
  ups_event_list_reorder (&agenda->list);
}
