#include "sim/event-list.h"

#define FIRST_CAPACITY 16

void
ups_event_list_grow (UpsVm *vm, UpsEventList *list)
{
  gsize capacity = MAX (FIRST_CAPACITY, list->capacity + list->capacity / 2);

  list->entries = ups_resize (vm, list->entries, list->capacity * sizeof (UpsListEntry),
                              capacity * sizeof (UpsListEntry));
  list->capacity = capacity;
}

void
ups_event_list_sink (UpsEventList *list, gsize at, UpsListEntry entry)
{
  UpsListEntry *entries = list->entries;

  for (gsize first = UPS_LIST_ARITY * at + 1; first < list->count;
       first = UPS_LIST_ARITY * at + 1) {
    gsize best = first, end = MIN (first + UPS_LIST_ARITY, list->count);

    for (gsize child = first + 1; child < end; child++)
      best = ups_entry_precedes (entries[child], entries[best]) ? child : best;
    if (!ups_entry_precedes (entries[best], entry))
      break;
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
  *list = (UpsEventList){ 0 };
}
