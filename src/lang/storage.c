#include "lang/storage.h"

#include <glib/gi18n-lib.h>

#include "lang/convert.h"
#include "lang/fault.h"

static UpsValue
convert (UpsVm *vm, UpsStore store, const char *name, UpsValue value)
{
  double number = ups_is_boolean (value) ? value == UPS_TRUE : ups_as_number (value);

  if (store == UPS_STORE_ANY)
    return value;
  if (store == UPS_STORE_INTEGER && !isfinite (number))
    ups_throw (vm, UPS_TYPE_ERROR, N_ ("“%s” holds whole numbers, but was given %s."), name,
               ups_describe (vm, value));
  if (!ups_is_number (value) && !ups_is_boolean (value))
    ups_throw (vm, UPS_TYPE_ERROR, N_ ("“%s” holds numbers, but was given %s."), name,
               ups_describe (vm, value));
  return ups_number (store == UPS_STORE_INTEGER  ? trunc (number) + 0.0
                     : store == UPS_STORE_SINGLE ? (float) number
                                                 : number);
}

static const char *
subject_of (const UpsVm *vm)
{
  return ups_current_subject (vm) ? ups_current_subject (vm) : "[…]";
}

/* With COLUMNS, an array of arrays, which cannot themselves be replaced. */
static UpsValue
make_array (UpsVm *vm, UpsStore store, guint32 length, guint32 columns, const char *name,
            UpsValue value)
{
  const UpsArray *given = ups_is_array (value) ? ups_as_array (value) : NULL;
  UpsArray *array = ups_array_new (vm);

  if (given && given->length > length)
    ups_throw (vm, UPS_RANGE_ERROR, N_ ("“%s” has room for %u elements, but was given %u."), name,
               length, given->length);
  ups_array_set_length (vm, array, length);
  for (guint32 i = 0, mark = ups_kept (vm); i < length; i++, ups_release (vm, mark)) {
    UpsValue item = !given ? value : i < given->length ? given->items[i] : UPS_HOLE;

    item = item == UPS_HOLE ? ups_number (0) : item;
    array->items[i] =
        columns ? make_array (vm, store, columns, 0, name, item) : convert (vm, store, name, item);
  }
  ups_object_close (vm, &array->object,
                    UPS_PROPERTY_FIXED | (columns ? UPS_PROPERTY_READ_ONLY : 0));
  array->object.cell.flags |= UPS_OBJECT_SIZED | store << UPS_OBJECT_STORE_SHIFT;
  return ups_array (array);
}

UpsValue
ups_storage_convert (UpsVm *vm, guint slot, UpsValue value)
{
  const UpsSlot *declared = &g_array_index (vm->image->slots, UpsSlot, slot);
  UpsStorage storage = declared->storage;

  if (!ups_storage_is_declared (storage))
    return value;
  ups_keep (vm, value);
  return storage.rows
             ? make_array (vm, storage.store, storage.rows, storage.columns, declared->text, value)
             : convert (vm, storage.store, declared->text, value);
}

UpsValue
ups_storage_convert_element (UpsVm *vm, const UpsObject *array, UpsValue value)
{
  return convert (vm, array->cell.flags >> UPS_OBJECT_STORE_SHIFT, subject_of (vm), value);
}

void
ups_storage_check_index (UpsVm *vm, const UpsArray *array, UpsValue index)
{
  double position = ups_as_number (index);

  if (!ups_is_string (index)
      && !(position >= 0 && position < array->length && position == floor (position)))
    ups_throw (vm, UPS_RANGE_ERROR, N_ ("“%s” has no element %s. Its subscripts are 0 to %u."),
               subject_of (vm), ups_describe (vm, index), array->length - 1);
}
