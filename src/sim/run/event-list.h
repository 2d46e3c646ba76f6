/* Instances in order of a key: a heap with four children to a node, which halves the cache misses
 * of a long list. Equal keys fall back on the order of events. */
#pragma once

#include "sim/run/instance.h"

#define UPS_LIST_ARITY 4

typedef struct {
  double key;
  UpsInstance *instance;
} UpsListEntry;

/* All zeros is an empty list. */
typedef struct {
  UpsListEntry *entries;
  gsize count, capacity;
} UpsEventList;

void ups_event_list_grow (UpsVm *vm, UpsEventList *list);
/* Restores the order after entries have been changed or taken out in place. */
void ups_event_list_reorder (UpsEventList *list);
void ups_event_list_clear (UpsEventList *list);

static inline gboolean
ups_entry_precedes (UpsListEntry a, UpsListEntry b)
{
  return G_LIKELY (a.key != b.key) ? a.key < b.key : ups_instance_precedes (a.instance, b.instance);
}

static inline void
ups_event_list_insert (UpsEventList *list, double key, UpsInstance *instance)
{
  UpsListEntry entry = { key, instance };
  gsize at;

  assert (list->count < list->capacity);
  for (at = list->count++;
       at > 0 && ups_entry_precedes (entry, list->entries[(at - 1) / UPS_LIST_ARITY]);
       at = (at - 1) / UPS_LIST_ARITY)
    list->entries[at] = list->entries[(at - 1) / UPS_LIST_ARITY];
  list->entries[at] = entry;
}

static inline void
ups_event_list_push (UpsVm *vm, UpsEventList *list, double key, UpsInstance *instance)
{
  if (G_UNLIKELY (list->count == list->capacity))
    ups_event_list_grow (vm, list);
  ups_event_list_insert (list, key, instance);
}

/* Fills the gap at AT with ENTRY, which sinks below any children that precede it. */
void ups_event_list_sink (UpsEventList *list, gsize at, UpsListEntry entry);

/* NULL if the list is empty. */
static inline UpsInstance *
ups_event_list_first (const UpsEventList *list)
{
  return list->count > 0 ? list->entries[0].instance : NULL;
}

static inline UpsInstance *
ups_event_list_pop (UpsEventList *list)
{
  UpsInstance *first = list->entries[0].instance;

  assert (list->count > 0 && first->state != UPS_INSTANCE_FREE);
  if (--list->count > 1)
    ups_event_list_sink (list, 0, list->entries[list->count]);
  else
    list->entries[0] = list->entries[list->count];
  return first;
}
