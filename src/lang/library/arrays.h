/* What the methods of Array share. As in JavaScript, they work on anything with a length. */
#pragma once

#include "lang/array.h"
#include "lang/convert.h"
#include "lang/function.h"
#include "lang/library.h"
#include "lang/property.h"

extern const UpsMember ups_array_changing_methods[], ups_array_callback_methods[];

typedef struct {
  UpsValue self;
  guint32 length; /* as it was at the start */
} UpsList;

static inline UpsList
ups_list_of (UpsVm *vm, const UpsCall *call)
{
  UpsValue self = ups_object (ups_to_object (vm, call->self));

  return (UpsList){ self, (guint32) ups_length_of (vm, self) };
}

/* Gives UPS_HOLE where LIST has no item at INDEX. */
static inline UpsValue
ups_list_get (UpsVm *vm, UpsValue list, guint32 index)
{
  if (ups_is_array (list))
    return index < ups_as_array (list)->length ? ups_keep (vm, ups_as_array (list)->items[index])
                                               : UPS_HOLE;
  return ups_has (vm, list, ups_number (index)) ? ups_get (vm, list, ups_number (index)) : UPS_HOLE;
}

static inline guint32
ups_list_position (UpsVm *vm, const UpsList *list, UpsValue value, guint32 if_undefined)
{
  return (guint32) ups_to_position (vm, value, list->length, if_undefined);
}

/* Appends the items of LIST from START to END, holes too. */
void ups_list_copy (UpsVm *vm, UpsArray *to, UpsValue list, guint32 start, guint32 end);
void ups_list_flatten (UpsVm *vm, UpsArray *to, UpsValue item, double depth);
