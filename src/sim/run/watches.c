#include "sim/run/watches.h"

#include "lang/convert.h"
#include "lang/footprint.h"
#include "sim/run/edges.h"
#include "sim/run/run-private.h"

/* Each test counts as this much work when the clock stands still; see count_test(). */
#define WORK_OF_A_TEST 40

/* Something that sleeping groups have read, with the value that they saw. */
typedef struct {
  UpsSource source;
  UpsValue value;
  GQueue sleepers;
  GList link;
} Trigger;

typedef struct {
  Trigger *trigger;
  GList link; /* in its sleepers */
} Subscription;

struct UpsWatchGroup {
  const UpsEdgePlan *edge;
  UpsValue condition, end_condition;
  GQueue members; /* oldest first */
  GList link, awake_link;
  gboolean awake;
  guint subscribed, room;
  Subscription *subscriptions;
};

struct UpsWatch {
  UpsInstance *instance;
  UpsWatchGroup *group;
  double serial;
  GList link;
};

static guint
source_hash (gconstpointer key)
{
  const UpsSource *source = key;

  return ups_value_hash (((guintptr) source->location + source->holder * 3 + source->key * 5)
                         & UPS_POINTER_BITS);
}

static void
unsubscribe (UpsRun *run, UpsWatchGroup *group)
{
  assert (!group->awake || group->subscribed == 0);
  for (; group->subscribed > 0; group->subscribed--) {
    Subscription *subscription = &group->subscriptions[group->subscribed - 1];

    g_queue_unlink (&subscription->trigger->sleepers, &subscription->link);
  }
  if (group->awake)
    g_queue_unlink (&run->watches.awake, &group->awake_link);
  group->awake = FALSE;
}

static void
wake (UpsRun *run, UpsWatchGroup *group)
{
  unsubscribe (run, group);
  group->awake = TRUE;
  g_queue_push_tail_link (&run->watches.awake, &group->awake_link);
}

static Trigger *
trigger_for (UpsRun *run, const UpsSource *source)
{
  UpsWatches *watches = &run->watches;
  Trigger *trigger = g_hash_table_lookup (watches->triggers, source);

  if (!trigger) {
    UpsValue value = ups_keep (run->vm, ups_source_peek (run->vm, source));

    trigger = ups_resize (run->vm, NULL, 0, sizeof *trigger);
    *trigger = (Trigger){ *source, value, .link = { trigger } };
    g_hash_table_add (watches->triggers, trigger);
    g_queue_push_tail_link (&watches->trigger_list, &trigger->link);
  } else if (trigger->sleepers.length == 0) {
    trigger->value = ups_source_peek (run->vm, source);
  }
  return trigger;
}

static void
put_to_sleep (UpsRun *run, UpsWatchGroup *group, const UpsFootprint *footprint)
{
  unsubscribe (run, group);
  for (guint i = 0; i < footprint->count; i++) {
    ups_keep (run->vm, footprint->sources[i].holder);
    ups_keep (run->vm, footprint->sources[i].key);
  }
  if (footprint->count > group->room) {
    group->subscriptions =
        ups_resize (run->vm, group->subscriptions, group->room * sizeof (Subscription),
                    footprint->count * sizeof (Subscription));
    group->room = footprint->count;
  }
  for (; group->subscribed < footprint->count; group->subscribed++) {
    Subscription *subscription = &group->subscriptions[group->subscribed];

    *subscription =
        (Subscription){ trigger_for (run, &footprint->sources[group->subscribed]), { group } };
    g_queue_push_tail_link (&subscription->trigger->sleepers, &subscription->link);
  }
}

/* Wakes the groups that have read something which has changed, and drops unused triggers. */
static void
poll_triggers (UpsRun *run)
{
  UpsWatches *watches = &run->watches;
  guint mark = ups_kept (run->vm);

  for (GList *link = watches->trigger_list.head, *next; link; link = next) {
    Trigger *trigger = link->data;
    UpsValue value = trigger->source.location ? *trigger->source.location
                                              : ups_source_peek (run->vm, &trigger->source);

    next = link->next;
    if (trigger->sleepers.length == 0) {
      g_queue_unlink (&watches->trigger_list, link);
      g_hash_table_steal (watches->triggers, trigger);
      ups_resize (run->vm, trigger, sizeof *trigger, 0);
    } else if (value != trigger->value) {
      trigger->value = value;
      while (trigger->sleepers.head)
        wake (run, trigger->sleepers.head->data);
    }
    ups_release (run->vm, mark);
  }
}

static UpsWatchGroup *
group_new (UpsRun *run, const UpsEdgePlan *edge, UpsValue condition, UpsValue end_condition)
{
  UpsWatchGroup *group = ups_resize (run->vm, NULL, 0, sizeof *group);

  *group =
      (UpsWatchGroup){ edge, condition, end_condition, .link = { group }, .awake_link = { group } };
  g_queue_push_tail_link (&run->watches.groups, &group->link);
  wake (run, group);
  return group;
}

void
ups_watches_add (UpsRun *run, const UpsEdgePlan *edge, UpsInstance *instance, UpsValue condition,
                 UpsValue end_condition)
{
  UpsWatches *watches = &run->watches;
  UpsWatchGroup *group, **shared;
  UpsWatch *watch;

  assert (instance->state == UPS_INSTANCE_WATCHING);
  if (!watches->shared) {
    watches->shared = g_new0 (UpsWatchGroup *, run->program->edge_count);
    watches->triggers =
        g_hash_table_new_full (source_hash, (GEqualFunc) ups_source_equal, g_free, NULL);
  }
  shared = &watches->shared[edge - run->program->edges];
  group = *shared ? *shared : group_new (run, edge, condition, end_condition);
  *shared = edge->alike_watches ? group : NULL;

  watch = ups_instance_links (run->program, instance)->watch =
      ups_resize (run->vm, NULL, 0, sizeof *watch);
  *watch = (UpsWatch){ instance, group, ++watches->serial, { watch } };
  g_queue_push_tail_link (&group->members, &watch->link);
  watches->count++;
  run->quiet_until = 0;
  ups_matches_add (&run->agenda.matches, instance);
}

static void
end_watch (UpsRun *run, UpsWatch *watch)
{
  UpsWatchGroup *group = watch->group;

  assert (run->watches.count > 0 && watch->instance->state == UPS_INSTANCE_WATCHING);
  ups_matches_remove (&run->agenda.matches, watch->instance);
  g_queue_unlink (&group->members, &watch->link);
  ups_resize (run->vm, watch, sizeof *watch, 0);
  run->watches.count--;
  if (group->members.length > 0)
    return;
  unsubscribe (run, group);
  g_queue_unlink (&run->watches.groups, &group->link);
  run->watches.shared[group->edge - run->program->edges] = NULL;
  ups_resize (run->vm, group->subscriptions, group->room * sizeof (Subscription), 0);
  ups_resize (run->vm, group, sizeof *group, 0);
}

void
ups_watches_drop (UpsRun *run, UpsInstance *instance)
{
  end_watch (run, ups_instance_links (run->program, instance)->watch);
  ups_pool_return (&run->agenda.pools[instance->event], instance);
}

static void
update_gate (UpsRun *run)
{
  run->watches.gate =
      ups_boolean (run->watches.released && run->settings.pending == UPS_PENDING_ONE);
}

static void
release (UpsRun *run, UpsWatch *watch)
{
  const UpsEdgePlan *edge = watch->group->edge;
  UpsInstance *instance = watch->instance;
  double delay = instance->time;

  end_watch (run, watch);
  instance->state = UPS_INSTANCE_SCHEDULED;
  if (G_UNLIKELY (run->options.follow))
    run->options.follow (instance, edge->item, TRUE, run->options.data);
  ups_edge_schedule (run, edge, instance, delay);
  if (delay <= 0 || instance->time <= ups_run_now (run))
    run->watches.released = instance;
  update_gate (run);
}

static gboolean
holds (UpsVm *vm, UpsValue condition)
{
  return ups_is_true (
      ups_is_boolean (condition) ? condition : ups_call (vm, condition, UPS_UNDEFINED, NULL, 0));
}

typedef enum { WAIT, DROP, RELEASE } Verdict;

static Verdict
judge (UpsRun *run, const UpsWatchGroup *group, UpsFootprint *footprint)
{
  UpsVm *vm = run->vm;
  Verdict verdict = WAIT;

  footprint->effect = UPS_EFFECT_NONE;
  footprint->guard = NULL;
  footprint->count = 0;
  run->report.doing = group->edge->item->item.id;
  vm->footprint = footprint;
  ups_reset_work (vm);
  if (holds (vm, group->end_condition))
    verdict = DROP;
  else if (run->watches.gate == UPS_TRUE)
    ups_footprint_note_source (footprint,
                               (UpsSource){ &run->watches.gate, UPS_UNDEFINED, UPS_UNDEFINED });
  else if (holds (vm, group->condition))
    verdict = RELEASE;
  vm->footprint = NULL;
  return verdict;
}

static void
give_turn (UpsRun *run, const GList *member)
{
  if (member)
    ups_event_list_push (run->vm, &run->watches.turns, ((UpsWatch *) member->data)->serial,
                         ((UpsWatch *) member->data)->instance);
}

/* Wakes the groups whose triggers have changed. Each of them, and unless ONLY_WOKEN each that was
 * awake before, gets a turn for its oldest watch that is younger than SERIAL. */
static void
wake_and_give_turns (UpsRun *run, gboolean only_woken, double serial)
{
  const GList *seen = only_woken ? run->watches.awake.tail : NULL;

  update_gate (run);
  poll_triggers (run);
  for (const GList *link = seen ? seen->next : run->watches.awake.head; link; link = link->next) {
    const GList *member = ((UpsWatchGroup *) link->data)->members.head;

    while (member && ((UpsWatch *) member->data)->serial <= serial)
      member = member->next;
    give_turn (run, member);
  }
}

static void
take_turn (UpsRun *run, UpsWatch *watch)
{
  UpsFootprint footprint;
  Verdict verdict = judge (run, watch->group, &footprint);
  gboolean wrote =
      footprint.effect == UPS_EFFECT_WRITES
      || (verdict == RELEASE && run->program->events[watch->instance->event].relatives);
  double serial = watch->serial;

  if (verdict == WAIT && footprint.effect == UPS_EFFECT_NONE)
    put_to_sleep (run, watch->group, &footprint);
  else
    give_turn (run, watch->link.next);
  if (verdict == DROP)
    ups_watches_drop (run, watch->instance);
  else if (verdict == RELEASE)
    release (run, watch);
  /* A younger watch must see in this same round what the test has changed. */
  if (wrote)
    wake_and_give_turns (run, TRUE, serial);
}

/* A cycle with no delay that keeps adding watches makes every round longer, and would take very
 * long to reach the stall limit. So its tests count against the work limit. */
static void
count_test (UpsRun *run)
{
  if (run->limits.stalled > 0 && ++run->watches.tests * WORK_OF_A_TEST > run->settings.work_limit)
    ups_fail (
        run->vm,
        _ ("Watches have been tested %.0f times without the clock advancing, which passes the "
           "work limit (“workLimit”) of the run settings. Does a cycle of edges have no delay?"),
        run->watches.tests);
}

void
ups_watches_test (UpsRun *run)
{
  guint mark = ups_kept (run->vm);

  if (run->limits.stalled <= 1)
    run->watches.tests = 0;
  ups_reset_work (run->vm);
  wake_and_give_turns (run, FALSE, 0);
  while (run->watches.turns.count > 0) {
    ups_obey_stop (run->vm);
    count_test (run);
    take_turn (run,
               ups_instance_links (run->program, ups_event_list_pop (&run->watches.turns))->watch);
    ups_release (run->vm, mark);
  }
}

gboolean
ups_watches_heed_clock (const UpsRun *run)
{
  const Trigger *clock = g_hash_table_lookup (
      run->watches.triggers, &(UpsSource){ run->clock, UPS_UNDEFINED, UPS_UNDEFINED });

  return run->watches.awake.length > 0 || (clock && clock->sleepers.length > 0);
}

static int
compare_ages (gconstpointer a, gconstpointer b)
{
  double first = (*(UpsWatch *const *) a)->serial, second = (*(UpsWatch *const *) b)->serial;

  return (first > second) - (first < second);
}

GPtrArray *
ups_watches_list (const UpsRun *run)
{
  GPtrArray *list = g_ptr_array_new ();

  for (const GList *group = run->watches.groups.head; group; group = group->next)
    for (const GList *link = ((UpsWatchGroup *) group->data)->members.head; link; link = link->next)
      g_ptr_array_add (list, link->data);
  g_ptr_array_sort (list, compare_ages);
  for (guint i = 0; i < list->len; i++)
    list->pdata[i] = ((UpsWatch *) list->pdata[i])->instance;
  return list;
}

void
ups_watches_mark (UpsRun *run)
{
  for (const GList *link = run->watches.groups.head; link; link = link->next) {
    ups_mark (run->vm, ((UpsWatchGroup *) link->data)->condition);
    ups_mark (run->vm, ((UpsWatchGroup *) link->data)->end_condition);
  }
  for (const GList *link = run->watches.trigger_list.head; link; link = link->next) {
    ups_source_mark (run->vm, &((Trigger *) link->data)->source);
    ups_mark (run->vm, ((Trigger *) link->data)->value);
  }
}

void
ups_watches_clear (UpsWatches *watches)
{
  while (watches->groups.head) {
    UpsWatchGroup *group = g_queue_pop_head_link (&watches->groups)->data;

    while (group->members.head)
      g_free (g_queue_pop_head_link (&group->members)->data);
    g_free (group->subscriptions);
    g_free (group);
  }
  g_clear_pointer (&watches->triggers, g_hash_table_unref);
  ups_event_list_clear (&watches->turns);
  g_free (watches->shared);
}
