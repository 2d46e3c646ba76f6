/* What the methods of String share. */
#pragma once

#include "lang/array.h"
#include "lang/convert.h"
#include "lang/library.h"

extern const UpsMember ups_string_search_methods[], ups_string_letter_methods[];

static inline UpsString *
ups_string_of (UpsVm *vm, const UpsCall *call)
{
  return ups_to_string (
      vm, ups_is_nullish (call->self) ? ups_need_primitive (vm, call, ups_is_string) : call->self);
}

/* An index held between 0 and the length; one below 0 does not count from the end. */
static inline gsize
ups_string_clamp (UpsVm *vm, const UpsString *string, UpsValue value, gsize if_undefined)
{
  double index = value == UPS_UNDEFINED ? (double) if_undefined : ups_to_integer (vm, value);

  return (gsize) CLAMP (index, 0, string->length);
}
