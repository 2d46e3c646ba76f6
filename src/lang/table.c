#include "lang/table.h"

#include <math.h>

#include "lang/convert.h"
#include "lang/fault.h"
#include "lang/str.h"

#define FIRST_CAPACITY 4
#define ENTRIES_BETWEEN_STOP_CHECKS 0xFFFF

static gsize
block_size (guint32 capacity)
{
  return (gsize) capacity * (sizeof (UpsEntry) + sizeof (guint32));
}

guint
ups_value_hash (UpsValue value)
{
  if (ups_is_string (value))
    value = ups_string_hash (ups_as_string (value));
  else if (ups_is_number (value) && (ups_as_number (value) == 0 || isnan (ups_as_number (value))))
    value = 0;
  value = (value ^ (value >> 32)) * G_GUINT64_CONSTANT (0x9E3779B97F4A7C15);
  value = (value ^ (value >> 29)) * G_GUINT64_CONSTANT (0xBF58476D1CE4E5B9);
  return (guint) (value >> 32);
}

static guint32 *
chain_of (const UpsTable *table, UpsValue key)
{
  return (guint32 *) (table->entries + table->capacity)
         + (ups_value_hash (key) & (table->capacity - 1));
}

/* If A and B are strings, their hashes must have been worked out already. */
static inline gboolean
is_same_key (UpsVm *vm, UpsValue a, UpsValue b)
{
  if (a != b && ups_is_string (a) && ups_is_string (b)) {
    if (ups_as_string (a)->hash != ups_as_string (b)->hash)
      return FALSE;
    ups_spend_on (vm, a);
  }
  return ups_same_value_zero (a, b);
}

UpsEntry *
ups_table_find (UpsVm *vm, const UpsTable *table, UpsValue key)
{
  if (ups_is_string (key) && !ups_as_string (key)->hash) {
    ups_spend_on (vm, key);
    ups_string_hash (ups_as_string (key));
  }
  if (table->count == 0)
    return NULL;
  for (guint32 at = *chain_of (table, key); at; at = table->entries[at - 1].next)
    if (is_same_key (vm, table->entries[at - 1].key, key))
      return &table->entries[at - 1];
  return NULL;
}

static void
link_last (UpsTable *table)
{
  UpsEntry *entry = &table->entries[table->used++];
  guint32 *chain = chain_of (table, entry->key);

  entry->next = *chain;
  *chain = table->used;
}

static void
rebuild (UpsVm *vm, UpsTable *table)
{
  guint32 old_used = table->used;

  if (table->count >= table->capacity / 2) {
    guint32 capacity = MAX (FIRST_CAPACITY, table->capacity * 2);

    if (capacity <= table->capacity)
      ups_fail_memory (vm);
    table->entries =
        ups_resize (vm, table->entries, block_size (table->capacity), block_size (capacity));
    table->capacity = capacity;
  }
  memset (table->entries + table->capacity, 0, table->capacity * sizeof (guint32));
  table->used = 0;
  for (guint32 i = 0; i < old_used; i++) {
    if ((i & ENTRIES_BETWEEN_STOP_CHECKS) == ENTRIES_BETWEEN_STOP_CHECKS)
      ups_obey_stop (vm);
    if (table->entries[i].key == UPS_HOLE)
      continue;
    table->entries[table->used] = table->entries[i];
    link_last (table);
  }
}

UpsEntry *
ups_table_ensure (UpsVm *vm, UpsTable *table, UpsValue key)
{
  UpsEntry *entry = ups_table_find (vm, table, key);

  if (entry)
    return entry;
  ups_spend (vm, 32);
  if (table->used == table->capacity)
    rebuild (vm, table);
  entry = &table->entries[table->used];
  *entry = (UpsEntry){ .key = key == ups_number (-0.0) ? ups_number (0) : key,
                       .value = UPS_UNDEFINED,
                       .serial = table->next_serial++ };
  link_last (table);
  table->count++;
  return entry;
}

void
ups_table_remove (UpsTable *table, UpsEntry *entry)
{
  guint32 *link = chain_of (table, entry->key);

  while (&table->entries[*link - 1] != entry)
    link = &table->entries[*link - 1].next;
  *link = entry->next;
  entry->key = UPS_HOLE;
  entry->value = UPS_UNDEFINED;
  entry->next = 0;
  table->count--;
}

static guint32
position_of (const UpsTable *table, guint64 serial)
{
  guint32 low = 0, high = table->used;

  /* Until a rebuild drops removed entries, serials and positions run in step. */
  if (high > 0 && serial - table->entries[0].serial < high
      && table->entries[serial - table->entries[0].serial].serial == serial)
    return (guint32) (serial - table->entries[0].serial);
  while (low < high) {
    guint32 middle = low + (high - low) / 2;

    if (table->entries[middle].serial < serial)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

UpsEntry *
ups_table_next (UpsVm *vm, const UpsTable *table, guint64 *cursor)
{
  guint32 start = position_of (table, *cursor), at = start;

  /* A removed entry's link counts the removed ones known to follow it, so that taking the first
   * entry again and again, as from a queue, does not walk over them all each time. */
  while (at < table->used && table->entries[at].key == UPS_HOLE) {
    at += 1 + table->entries[at].next;
    ups_spend (vm, 1);
  }
  if (at > start)
    table->entries[start].next = at - start - 1;
  if (at == table->used)
    return NULL;
  *cursor = table->entries[at].serial + 1;
  return &table->entries[at];
}

void
ups_table_mark (UpsVm *vm, const UpsTable *table)
{
  for (guint32 i = 0; i < table->used; i++) {
    ups_mark (vm, table->entries[i].key);
    ups_mark (vm, table->entries[i].value);
    if ((i & ENTRIES_BETWEEN_STOP_CHECKS) == ENTRIES_BETWEEN_STOP_CHECKS)
      ups_obey_stop (vm);
  }
}

void
ups_table_clear (UpsVm *vm, UpsTable *table)
{
  ups_resize (vm, table->entries, block_size (table->capacity), 0);
  *table = (UpsTable){ .next_serial = table->next_serial };
}
