/* Slots that are declared to hold only numbers, or a fixed array of them. Whatever is assigned to
 * such a slot, or to an element of its array, is converted on the way in. */
#pragma once

#include "lang/array.h"

/* What SLOT would hold if given VALUE. An array is copied; one value fills every element. */
UpsValue ups_storage_convert (UpsVm *vm, guint slot, UpsValue value);

static inline gboolean
ups_is_sized (UpsValue value)
{
  return ups_is_object (value) && (ups_as_cell (value)->flags & UPS_OBJECT_SIZED);
}

/* These are for an array that is sized. INDEX must be a name, or lie within the array. */
UpsValue ups_storage_convert_element (UpsVm *vm, const UpsObject *array, UpsValue value);
void ups_storage_check_index (UpsVm *vm, const UpsArray *array, UpsValue index);
