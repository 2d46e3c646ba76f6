#include "lang/array.h"

#include "lang/convert.h"
#include "lang/fault.h"
#include "lang/library.h"

#define FIRST_CAPACITY 4
/* Items filled or moved between two looks at the stop flag. */
#define CHUNK 65536
/* Where a size has 32 bits, that of a larger block would wrap round, alone or added to the heap. */
#define MOST_ITEMS MIN (G_MAXUINT32, G_MAXSSIZE / sizeof (UpsValue))

static UpsValue *
block_of (const UpsArray *array)
{
  return array->items ? array->items - array->offset : NULL;
}

static gsize
block_size (const UpsArray *array)
{
  return ((gsize) array->offset + array->capacity) * sizeof (UpsValue);
}

static void
array_mark (UpsVm *vm, UpsObject *object)
{
  const UpsArray *array = (UpsArray *) object;

  ups_mark_all (vm, array->items, array->length);
  if (array->memo)
    ups_mark (vm, ups_internal (&array->memo->cell));
}

static void
array_finalize (UpsVm *vm, UpsObject *object)
{
  ups_resize (vm, block_of ((UpsArray *) object), block_size ((UpsArray *) object), 0);
}

static gboolean
array_next (UpsVm *vm, UpsObject *object, UpsValue *cursor, UpsValue *item)
{
  const UpsArray *array = (UpsArray *) object;
  double index = ups_as_number (*cursor);

  if (index >= array->length)
    return FALSE;
  *item = ups_keep (vm, ups_fill_hole (array->items[(guint32) index]));
  *cursor = ups_number (index + 1);
  return TRUE;
}

const UpsClass ups_array_class = { "Array", sizeof (UpsArray), array_mark, array_finalize,
                                   .next = array_next };

UpsArray *
ups_array_new (UpsVm *vm)
{
  return (UpsArray *) ups_object_new_of (vm, &ups_array_class,
                                         ups_prototype (vm, &ups_builtin_array), 0);
}

/* memmove() that Stop can interrupt. */
static void
move_items (UpsVm *vm, UpsValue *to, const UpsValue *from, gsize count)
{
  while (count > 0) {
    gsize chunk = MIN (count, CHUNK);

    count -= chunk;
    if ((guintptr) to > (guintptr) from) {
      memmove (to + count, from + count, chunk * sizeof *to);
    } else {
      memmove (to, from, chunk * sizeof *to);
      to += chunk;
      from += chunk;
    }
    vm->fuel -= (gint64) chunk / 4;
    if (count > 0)
      ups_obey_stop (vm);
  }
}

static void
fill_holes (UpsVm *vm, UpsValue *items, gsize count)
{
  for (gsize i = 0; i < count; i++) {
    items[i] = UPS_HOLE;
    if (i % CHUNK == CHUNK - 1)
      ups_obey_stop (vm);
  }
  vm->fuel -= (gint64) count;
}

UpsArray *
ups_array_new_from (UpsVm *vm, const UpsValue *items, gsize count)
{
  UpsArray *array = ups_array_new (vm);

  ups_array_reserve (vm, array, count);
  move_items (vm, array->items, items, count);
  array->length = (guint32) count;
  return array;
}

UpsValue
ups_pair (UpsVm *vm, UpsValue first, UpsValue second)
{
  return ups_array (ups_array_new_from (vm, (UpsValue[]){ first, second }, 2));
}

/* Gives the array a block of SIZE items, of which the first OFFSET are spare. */
static void
lay_out (UpsVm *vm, UpsArray *array, gsize offset, gsize size)
{
  UpsValue *block = block_of (array), *old_items;

  if (size > MOST_ITEMS)
    ups_fail_memory (vm);
  if (size * sizeof (UpsValue) != block_size (array))
    block = ups_resize (vm, block, block_size (array), size * sizeof (UpsValue));
  old_items = block + array->offset;
  array->items = block + offset;
  array->offset = (guint32) offset;
  array->capacity = (guint32) (size - offset);
  if (array->items != old_items)
    move_items (vm, array->items, old_items, array->length);
}

void
ups_array_reserve (UpsVm *vm, UpsArray *array, gsize length)
{
  gsize size = (gsize) array->offset + array->capacity;

  if (length <= array->capacity)
    return;
  /* Moving the items to the start of the block pays only if half of it is then free. Otherwise the
   * block grows. */
  if (length > size / 2)
    size = MAX (MAX (length, FIRST_CAPACITY), size + size / 2);
  lay_out (vm, array, 0, size);
}

void
ups_array_set_length (UpsVm *vm, UpsArray *array, gsize length)
{
  ups_array_drop_memo (array);
  if (length > array->length) {
    ups_array_reserve (vm, array, length);
    fill_holes (vm, array->items + array->length, length - array->length);
  }
  array->length = (guint32) length;
}

void
ups_array_splice (UpsVm *vm, UpsArray *array, guint32 start, guint32 removed, guint32 added)
{
  guint32 after = array->length - start - removed;
  gint64 growth = (gint64) added - removed;

  if (growth != 0 && start < after) {
    if (growth > array->offset) {
      gsize offset = (gsize) growth + array->length / 2;

      lay_out (vm, array, offset,
               MAX (offset + array->length, (gsize) array->offset + array->capacity));
    }
    move_items (vm, array->items - growth, array->items, start);
    array->items -= growth;
    array->offset = (guint32) (array->offset - growth);
    array->capacity = (guint32) (array->capacity + growth);
  } else if (growth != 0) {
    ups_array_reserve (vm, array, (gsize) (array->length + growth));
    move_items (vm, array->items + start + added, array->items + start + removed, after);
  }
  if (added > 0)
    fill_holes (vm, array->items + start, added);
  array->length = (guint32) (array->length + growth);
}

guint32
ups_to_array_length (UpsVm *vm, UpsValue value)
{
  double length = ups_to_number (vm, value);

  if (!(length >= 0 && length <= G_MAXUINT32 && length == (guint32) length))
    ups_throw (vm, UPS_RANGE_ERROR,
               N_ ("The length of an array must be a whole number from 0 up, not %s."),
               ups_describe (vm, value));
  return (guint32) length;
}

gboolean
ups_array_define (UpsVm *vm, UpsArray *array, UpsValue key, UpsValue value, guint flags)
{
  if (key == ups_name (vm, UPS_NAME_LENGTH)) {
    ups_array_set_length (vm, array, ups_to_array_length (vm, value));
    return TRUE;
  }
  if (!ups_is_number (key))
    return FALSE;
  if (flags)
    ups_fail (vm, _ ("Property attributes on the elements of an array are not supported."));
  if (ups_as_number (key) >= array->length)
    ups_array_set_length (vm, array, (gsize) ups_as_number (key) + 1);
  ups_array_drop_memo (array);
  array->items[(guint32) ups_as_number (key)] = value;
  return TRUE;
}

/* A merge sort: g_qsort_with_data() would leak when a comparison throws. */
void
ups_array_sort (UpsVm *vm, UpsArray *array, UpsPrecedesFunc precedes, UpsValue context)
{
  gsize count = array->length;
  UpsValue *from = array->items, *to = ups_array_new_from (vm, from, count)->items, *swap;
  guint mark = ups_kept (vm);

  for (gsize run = 1; run < count; run *= 2, swap = from, from = to, to = swap)
    for (gsize start = 0; start < count; start += 2 * run) {
      gsize left = start, middle = MIN (start + run, count), right = middle,
            end = MIN (middle + run, count);

      for (gsize out = start; out < end; out++) {
        gboolean take_right =
            left == middle || (right < end && precedes (vm, from[right], from[left], context));

        to[out] = take_right ? from[right++] : from[left++];
        ups_release (vm, mark);
      }
    }
  if (from != array->items)
    move_items (vm, array->items, from, count);
}
