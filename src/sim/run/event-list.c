#include "sim/run/event-list.h"

#include <math.h>

#define FIRST_CAPACITY 16

void
ups_event_list_grow (UpsVm *vm, UpsEventList *list)
{
  gsize capacity = MAX (FIRST_CAPACITY, list->capacity + list->capacity / 2);

  list->entries = ups_resize (vm, list->entries, list->capacity * sizeof (UpsListEntry),
                              capacity * sizeof (UpsListEntry));
  list->capacity = capacity;
}

/* The position of the earliest of the siblings that start at FIRST. */
static inline gsize
earliest_child (const UpsEventList *list, gsize first)
{
  const UpsListEntry *children = &list->entries[first];
  gsize best = 0;

  /* Which comes first cannot be predicted, so without ties it is worked out with no branch. */
  if (first + UPS_LIST_ARITY <= list->count) {
    gsize left = children[1].key < children[0].key, right = 2 + (children[3].key < children[2].key);

    if (G_LIKELY (islessgreater (children[0].key, children[1].key)
                  && islessgreater (children[2].key, children[3].key)
                  && islessgreater (children[left].key, children[right].key)))
      return first + left + ((right - left) & -(gsize) (children[right].key < children[left].key));
  }
  for (gsize child = 1; child < MIN (UPS_LIST_ARITY, list->count - first); child++)
    best = ups_entry_precedes (children[child], children[best]) ? child : best;
  return first + best;
}

void
ups_event_list_sink (UpsEventList *list, gsize at, UpsListEntry entry)
{
  UpsListEntry *entries = list->entries;

  for (gsize first = UPS_LIST_ARITY * at + 1; first < list->count;
       first = UPS_LIST_ARITY * at + 1) {
    gsize best;

    /* In a long list the next level is not in the cache, whichever child wins. */
    for (gsize line = 0;
         line <= UPS_LIST_ARITY && UPS_LIST_ARITY * (first + UPS_LIST_ARITY) < list->count; line++)
      __builtin_prefetch (&entries[UPS_LIST_ARITY * (first + line)]);
    best = earliest_child (list, first);
    if (!ups_entry_precedes (entries[best], entry))
      break;
    if (at == 0)
      __builtin_prefetch (entries[best].instance);
    entries[at] = entries[best];
    at = best;
  }
  entries[at] = entry;
}

void
ups_event_list_reorder (UpsEventList *list)
{
  for (gsize at = list->count; at-- > 0;)
    ups_event_list_sink (list, at, list->entries[at]);
}

void
ups_event_list_clear (UpsEventList *list)
{
  g_free (list->entries);
}
