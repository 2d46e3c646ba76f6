/* A hash table of values that keeps the order of insertion: Map, Set and large objects.
 * GHashTable has no order, and its memory could not be counted against a run's cap. */
#pragma once

#include "lang/vm.h"

typedef struct {
  UpsValue key; /* UPS_HOLE once removed */
  UpsValue value;
  guint64 serial; /* rises along the table, so a cursor survives any change */
  guint32 next;   /* in its chain, counted from 1 */
  guint32 flags;
} UpsEntry;

/* All zeros is an empty table. */
typedef struct {
  UpsEntry *entries; /* followed by the heads of the chains */
  guint32 count, used, capacity;
  guint64 next_serial;
} UpsTable;

/* Keys are equal as for Array's includes(). An entry may move at the next insertion. */
UpsEntry *ups_table_find (UpsVm *vm, const UpsTable *table, UpsValue key);
/* Finds KEY or adds it with the value undefined. */
UpsEntry *ups_table_ensure (UpsVm *vm, UpsTable *table, UpsValue key);
void ups_table_remove (UpsTable *table, UpsEntry *entry);
/* The first entry at or after *CURSOR, which starts at 0 and is moved past it; NULL at the end. */
UpsEntry *ups_table_next (UpsVm *vm, const UpsTable *table, guint64 *cursor);
void ups_table_mark (UpsVm *vm, const UpsTable *table);
void ups_table_clear (UpsVm *vm, UpsTable *table);

/* Equal for values that ups_same_value_zero() finds equal. */
guint ups_value_hash (UpsValue value);
