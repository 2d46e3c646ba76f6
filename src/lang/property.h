/* Reading and writing properties as model code does: through prototypes, getters and setters. */
#pragma once

#include "lang/object.h"

/* Looks along the prototypes too, unless KEY is private. Returns the object that has KEY, or NULL.
 */
UpsObject *ups_find (UpsVm *vm, UpsObject *object, UpsValue key, UpsProperty *property);
/* The value of a property that was found, calling its getter on RECEIVER. */
UpsValue ups_property_read (UpsVm *vm, const UpsProperty *property, UpsValue receiver);

UpsValue ups_get (UpsVm *vm, UpsValue target, UpsValue key);
UpsValue ups_get_named (UpsVm *vm, UpsValue target, const char *name);
/* Where JavaScript refuses an assignment or a deletion, only STRICT code gets an error. */
void ups_set (UpsVm *vm, UpsValue target, UpsValue key, UpsValue value, gboolean strict);
/* For `super.key = value`: the search for a setter starts at START. */
void ups_set_from (UpsVm *vm, UpsObject *start, UpsValue target, UpsValue key, UpsValue value,
                   gboolean strict);
gboolean ups_delete (UpsVm *vm, UpsValue target, UpsValue key, gboolean strict);
gboolean ups_has (UpsVm *vm, UpsValue target, UpsValue key);
gboolean ups_inherits (UpsVm *vm, const UpsObject *object, const UpsObject *prototype);
gboolean ups_instance_of (UpsVm *vm, UpsValue value, UpsValue constructor);
/* Object.setPrototypeOf(), with its checks. */
void ups_change_prototype (UpsVm *vm, UpsObject *object, UpsValue prototype);

/* These also fill CACHE, where the same instruction can go faster next time. */
UpsValue ups_get_caching (UpsVm *vm, UpsValue target, UpsValue key, UpsCache *cache);
void ups_set_caching (UpsVm *vm, UpsValue target, UpsValue key, UpsValue value, gboolean strict,
                      UpsCache *cache);
void ups_init_caching (UpsVm *vm, UpsObject *object, UpsValue key, UpsValue value, UpsCache *cache);

/* One step of `for…of`. *CURSOR starts as the number 0, and may become an object. A loop in C ends
 * each round with ups_release_iterating(), which keeps it. FALSE at the end. */
gboolean ups_iterate (UpsVm *vm, UpsValue source, UpsValue *cursor, UpsValue *item);
gboolean ups_is_iterable (UpsValue value);
/* Appends the items that SOURCE gives from CURSOR on. */
void ups_append_all (UpsVm *vm, UpsArray *array, UpsValue source, UpsValue cursor);
/* The `length` of something like an array. */
double ups_length_of (UpsVm *vm, UpsValue value);
/* Its items, with holes as undefined. */
UpsArray *ups_list_from (UpsVm *vm, UpsValue array_like);

static inline void
ups_release_iterating (UpsVm *vm, guint mark, UpsValue cursor)
{
  ups_release (vm, mark);
  ups_keep (vm, cursor);
}
