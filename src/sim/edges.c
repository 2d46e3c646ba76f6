#include "sim/edges.h"

#include "lang/convert.h"
#include "lang/number.h"
#include "sim/run-private.h"

#define DEFAULT_PRIORITY 5

G_NORETURN static void
refuse (UpsRun *run, const UpsEdgePlan *edge, const char *key, UpsValue value)
{
  const char *given = ups_describe (run->vm, value);

  run->blame = (UpsPlace){ edge->item->item.id, key, NULL, 1, 1 };
  if (ups_is_nan (value))
    ups_fail (run->vm, _ ("This must be a number, but is NaN. That comes from 0 / 0, or from "
                          "arithmetic on something undefined."));
  ups_fail (run->vm,
            ups_is_number (value) ? _ ("%s leaves no time to place the event at.")
                                  : _ ("This must be a number, but is %s."),
            given);
}

/* An instance of the target with the priority and arguments of CALL. */
static inline UpsInstance *
instantiate (UpsRun *run, const UpsCall *call, const UpsEdgePlan *edge, double *delay)
{
  const UpsValue *given = call->args;
  UpsValue given_delay = edge->has_delay ? *given++ : ups_number (0),
           priority = edge->has_priority ? *given++ : ups_number (DEFAULT_PRIORITY);
  guint parameters = run->program->events[edge->target].parameters;
  UpsInstance *instance;

  *delay = ups_as_number (given_delay);
  if (G_UNLIKELY (isunordered (*delay, ups_as_number (priority))))
    refuse (run, edge, isnan (*delay) ? "delay" : "priority",
            isnan (*delay) ? given_delay : priority);
  instance = ups_agenda_take (run, edge->target);
  instance->priority = ups_as_number (priority);
  for (guint i = 0; edge->arguments < parameters && i < parameters; i++)
    instance->arguments[i] = UPS_UNDEFINED;
  for (guint i = 0; i < edge->arguments; i++)
    instance->arguments[edge->positions[i]] = given[i];
  return instance;
}

static inline double
on_grid (const UpsRun *run, double time)
{
  return G_UNLIKELY (run->grid_denominator > 0) ? ups_run_round_time (run, time) : time;
}

G_GNUC_NO_INLINE static void
note_negative_delay (UpsRun *run, const UpsEdgePlan *edge, double delay)
{
  guint8 *warned = &run->warned[edge - run->program->edges];
  g_autofree char *message = NULL;
  char number[UPS_NUMBER_SIZE];

  if (isinf (ups_run_now (run) + delay))
    refuse (run, edge, "delay", ups_number (delay));
  if (*warned)
    return;
  *warned = TRUE;
  message = g_strdup_printf (_ ("The delay is negative (%s), so the clock goes back. If that is "
                                "not meant, use Math.max(0, …)."),
                             ups_number_format (delay, number));
  ups_run_warn (run, (UpsPlace){ edge->item->item.id, "delay" }, message);
}

static inline double
time_after (UpsRun *run, const UpsEdgePlan *edge, double delay)
{
  if (G_UNLIKELY (delay < 0))
    note_negative_delay (run, edge, delay);
  return on_grid (run, ups_run_now (run) + delay);
}

static inline const UpsEdgePlan *
edge_of (const UpsRun *run, const UpsCall *call)
{
  return &run->program->edges[call->member->data];
}

static UpsValue
schedule_plain (UpsVm *vm, const UpsCall *call)
{
  UpsRun *run = ups_run_of (vm);
  const UpsEdgePlan *edge = edge_of (run, call);
  double delay;
  UpsInstance *instance = instantiate (run, call, edge, &delay);

  ups_agenda_place_plain (run, instance, time_after (run, edge, delay));
  return UPS_UNDEFINED;
}

void
ups_edge_schedule (UpsRun *run, const UpsEdgePlan *edge, UpsInstance *instance, double delay)
{
  double time = time_after (run, edge, delay);

  ups_agenda_place (run, instance, time, time);
}

static UpsValue
schedule (UpsVm *vm, const UpsCall *call)
{
  UpsRun *run = ups_run_of (vm);
  double delay;
  UpsInstance *instance = instantiate (run, call, edge_of (run, call), &delay);

  ups_edge_schedule (run, edge_of (run, call), instance, delay);
  return UPS_UNDEFINED;
}

static UpsValue
cancel (UpsVm *vm, const UpsCall *call)
{
  UpsRun *run = ups_run_of (vm);
  const UpsEdgePlan *edge = edge_of (run, call);
  double delay;
  UpsInstance *order = instantiate (run, call, edge, &delay);

  order->state = UPS_INSTANCE_CANCELLATION;
  ups_instance_links (&run->program->events[edge->target], order)->edge = edge;
  if (delay > 0)
    ups_agenda_cancel_at (run, order, time_after (run, edge, delay));
  else
    ups_agenda_cancel (run, order);
  return UPS_UNDEFINED;
}

static UpsValue
watch (UpsVm *vm, const UpsCall *call)
{
  UpsRun *run = ups_run_of (vm);
  double delay;
  UpsInstance *instance = instantiate (run, call, edge_of (run, call), &delay);

  instance->time = delay;
  ups_watches_add (run, edge_of (run, call), instance, call->args[call->count - 2],
                   call->args[call->count - 1]);
  return UPS_UNDEFINED;
}

static UpsValue
place_relative (UpsVm *vm, const UpsCall *call)
{
  UpsRun *run = ups_run_of (vm);
  const UpsEdgePlan *edge = edge_of (run, call);
  double delay;
  UpsInstance *instance = instantiate (run, call, edge, &delay);
  double planned = on_grid (run, run->planned_time
                                     + (edge->item->kind == UPS_EDGE_PREDECESSOR ? -delay : delay));

  if (isnan (planned))
    refuse (run, edge, "delay", ups_number (delay));
  ups_agenda_place (run, instance, MAX (planned, ups_run_now (run)), planned);
  return UPS_UNDEFINED;
}

UpsNativeFunc
ups_edge_function (const UpsEdgePlan *edge, const UpsEventPlan *target)
{
  switch (edge->item->kind) {
  case UPS_EDGE_SCHEDULING:
    return target->plain ? schedule_plain : schedule;
  case UPS_EDGE_CANCELLING:
    return cancel;
  case UPS_EDGE_PENDING:
    return watch;
  default:
    return place_relative;
  }
}
