/* What the parts of a run share. */
#pragma once

#include "lang/fault.h"
#include "lang/table.h"
#include "sim/run/event-list.h"
#include "sim/run/matches.h"
#include "sim/run/random-stream.h"
#include "sim/run/run-inputs.h"
#include "sim/run/run.h"
#include "sim/run/statistics.h"
#include "sim/run/watches.h"

struct UpsRun {
  UpsHost host;
  UpsVm *vm;
  const UpsProgram *program;
  UpsValue *clock; /* the slot of `now` */
  UpsEventList list;
  UpsPool *pools;
  gint64 order;      /* of the last instance scheduled */
  gint64 order_step; /* 1, or -1 under lifo */
  guint64 events;
  guint64 stalled; /* events since the clock last advanced */
  double until;    /* these three follow the settings, in a form that is quick to test */
  guint64 max_events, stall_limit;
  /* Before this many events, a step ends with its event's own code and sampling. Whatever gives a
   * step more to do sets it to 0. */
  guint64 quiet_until;
  UpsStop ending; /* why the run will stop after the next event, if it will */
  UpsStatistics statistics;
  UpsWatches watches;
  UpsStream stream;
  /* The `this` of a direct call to a sampler, which then takes the quick way. With SIGMA's
   * generator it is a value that no call has, so that other runs make no further test. */
  UpsValue plain_self;

  UpsRunOptions options;
  UpsRunSettings settings; /* model code may change them */
  UpsValue stop_when;      /* from model code: a function, or null; undefined for the model's own */
  double grid_numerator, grid_denominator; /* the resolution as an exact fraction */
  gboolean rounds_time;                    /* to that, or to 32 bits */
  gboolean pause_wanted;                   /* since a probe last cleared it */
  gsize removed;                           /* instances still on the list that will not run */
  UpsMatches matches;
  UpsInstance *planning; /* whose predecessor and successor edges are being followed */
  double planned_time;
  UpsTable streams;                /* by name */
  gboolean drew_from_other_stream; /* since a probe last cleared it */

  UpsTable objects; /* that model code has registered, by id */
  double last_object_id;

  gboolean started;
  UpsStop stopped;
  UpsId doing;    /* the item whose code is running, or ran last */
  UpsPlace blame; /* the place of the coming fault, if not where the code is */
  guint8 *warned; /* for each edge, whether of a negative delay */
  UpsProblem *stall;
  char *traced_arguments;
  GPtrArray *problems;
  UpsInputs inputs;
};

static inline UpsRun *
ups_run_of (const UpsVm *vm)
{
  return (UpsRun *) vm->host;
}

static inline gboolean
ups_run_is_sigma (const UpsRun *run)
{
  return run->settings.compatibility == UPS_COMPATIBILITY_SIGMA;
}

static inline double
ups_run_now (const UpsRun *run)
{
  return ups_as_number (*run->clock);
}

static inline void
ups_run_set_clock (UpsRun *run, double time)
{
  *run->clock = ups_number (time);
  ups_statistics_reach (&run->statistics, time);
}

/* run.c */
/* Call it after changing run->settings. */
void ups_run_apply_settings (UpsRun *run);

/* run-setup.c: the definitions, the initial values and the setup code. */
void ups_run_set_up (UpsRun *run);
/* Gives the globals their initial values, in a run that will never advance. FALSE if that fails. */
gboolean ups_run_only_set_up (UpsRun *run);

/* time-grid.c */
void ups_run_set_grid (UpsRun *run, double resolution);
/* FROM + DELAY in a run that rounds its times. */
double ups_run_round_time (const UpsRun *run, double from, double delay);

/* FROM + DELAY in any run. */
static inline double
ups_run_add_time (const UpsRun *run, double from, double delay)
{
  return G_UNLIKELY (run->rounds_time) ? ups_run_round_time (run, from, delay) : from + delay;
}

/* report.c */
/* A problem that names the present moment. */
UpsProblem *ups_run_problem_new (const UpsRun *run, UpsSeverity severity, UpsPlace place,
                                 const char *message);
void ups_run_warn (UpsRun *run, UpsPlace place, const char *message);
/* Ends the run because of vm->fault. */
void ups_run_report_fault (UpsRun *run);
/* The arguments in vm->stack as text, which lasts until the next call. */
const char *ups_run_describe_arguments (UpsRun *run, const UpsEventPlan *event);
void ups_run_trace (UpsRun *run, const UpsPool *pool, const char *arguments);

/* agenda.c: what is planned to happen. */
static inline UpsInstance *
ups_agenda_take (UpsRun *run, guint32 event)
{
  UpsPool *pool = &run->pools[event];
  UpsInstance *instance;

  /* Nothing may allocate between here and the instance's arguments being set. */
  if (G_UNLIKELY (!pool->free))
    ups_pool_grow (run->vm, pool, event);
  instance = pool->free;
  pool->free = instance->next_free;
  return instance;
}

static inline void
ups_agenda_stamp (UpsRun *run, UpsPool *pool, UpsInstance *instance, double time)
{
  instance->time = time;
  instance->order = run->order += run->order_step;
  instance->state = UPS_INSTANCE_SCHEDULED;
  pool->scheduled++;
}

/* Puts INSTANCE on the list at TIME, and follows its predecessor and successor edges from PLANNED.
 * If those of another instance are being followed, it joins that one's chain. */
void ups_agenda_place (UpsRun *run, UpsInstance *instance, double time, double planned);
/* Carries out the cancellation ORDER now, or puts it on the list for TIME. */
void ups_agenda_cancel (UpsRun *run, UpsInstance *order);
void ups_agenda_cancel_at (UpsRun *run, UpsInstance *order, double time);
/* For an instance of an event that is not plain, just taken from the list. FALSE if that was the
 * end of it: it was a cancellation, or a standing one has discarded it. */
gboolean ups_agenda_admit (UpsRun *run, UpsInstance *instance);
/* Reverses the order of ties. */
void ups_agenda_reverse_ties (UpsRun *run);
