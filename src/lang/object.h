/* How objects store their own properties. A key is an atom, or a number that is an array index.
 *
 * An ordinary object holds only the values, in `slots`. Its shape says which name and flags go with
 * each slot. Shapes form a tree whose root is the empty object: adding a property moves an object
 * to a child shape, so objects that gain the same names in the same order share one. A shape's
 * names never change, and it lives as long as the machine.
 *
 * An object becomes a dictionary, with a hash table of its own, when it gains an index or a name
 * that the code does not spell out, loses a property, changes a property's flags, is closed, or
 * meets a limit on shapes. It never changes back. The items of an array are stored apart from all
 * this. Functions and built-in objects start out lazy, and get their properties when they are first
 * needed.
 *
 * Each instruction that names a property has an inline cache (UpsCache in vm.h), which property.c
 * fills and interpreter.c reads. For an own property, an equal shape proves that the value is in
 * the same slot. For an inherited property, or one that is being added, the prototypes matter too.
 * So the cache also records the object's prototype and the machine's epoch, a counter that moves on
 * whenever the layout of any prototype changes and whenever the collector runs. */
#pragma once

#include "lang/table.h"

typedef enum {
  UPS_PROPERTY_HIDDEN = 1 << 0, /* not enumerable */
  UPS_PROPERTY_READ_ONLY = 1 << 1,
  UPS_PROPERTY_FIXED = 1 << 2,    /* not configurable */
  UPS_PROPERTY_ACCESSOR = 1 << 3, /* the value is a UpsAccessor */
  UPS_PROPERTY_ALIAS = 1 << 4,    /* the value is a UpsBox: the property is a variable */
} UpsPropertyFlags;

typedef enum {
  UPS_OBJECT_PROTOTYPE = 1 << 0,  /* it is or was a prototype, so caches may depend on its layout */
  UPS_OBJECT_OWNS_SLOTS = 1 << 1, /* its slots are a separate block, not a part of its cell */
  UPS_OBJECT_CLOSED = 1 << 2,     /* not extensible */
  UPS_OBJECT_SEALED = 1 << 3,     /* these two are for the elements of an array */
  UPS_OBJECT_FROZEN = 1 << 4,
  UPS_OBJECT_SIZED = 1 << 5, /* see storage.h; bits 6 and 7 then hold its UpsStore */
} UpsObjectFlags;

#define UPS_OBJECT_STORE_SHIFT 6

struct UpsShape {
  UpsShape *parent, *first_child, *sibling;
  UpsValue key; /* of the last property */
  guint flags;
  guint count;
};

/* The shapes of dictionaries and of lazy objects. No cache ever holds them. */
extern const UpsShape ups_shape_dictionary, ups_shape_lazy;

/* What a kind of object has besides properties. Every function may be NULL. */
typedef struct {
  const char *name;
  gsize size;
  void (*mark) (UpsVm *vm, UpsObject *object);
  void (*finalize) (UpsVm *vm, UpsObject *object);
  /* Defines the properties of an object that was left lazy. */
  void (*fill) (UpsVm *vm, UpsObject *object);
  /* See ups_iterate(). */
  gboolean (*next) (UpsVm *vm, UpsObject *object, UpsValue *cursor, UpsValue *item);
  /* Like `next`, for showing a host's container. It runs no model code; the order may differ. */
  gboolean (*peek) (UpsVm *vm, UpsObject *object, UpsValue *cursor, UpsValue *item);
} UpsClass;

struct UpsObject {
  UpsCell cell;
  const UpsClass *class;
  const UpsShape *shape;
  UpsObject *prototype;
  union {
    UpsValue *slots;
    UpsTable *table;
  };
};

typedef struct {
  UpsValue value;
  UpsValue *location; /* NULL where the value is not stored as such */
  guint flags;
} UpsProperty;

extern const UpsClass ups_plain_class;

/* Zeroed beyond the UpsObject, with EXTRA bytes beyond the class's size. */
UpsObject *ups_object_new_of (UpsVm *vm, const UpsClass *class, UpsObject *prototype, gsize extra);
/* A plain object with room for about SLOTS properties. */
UpsObject *ups_object_new_sized (UpsVm *vm, UpsObject *prototype, guint slots);
UpsObject *ups_object_new (UpsVm *vm);
void ups_object_mark (UpsVm *vm, UpsObject *object);
void ups_object_finalize (UpsVm *vm, UpsObject *object);
void ups_object_set_prototype (UpsVm *vm, UpsObject *object, UpsObject *prototype);

gboolean ups_find_own (UpsVm *vm, UpsObject *object, UpsValue key, UpsProperty *property);
/* Adds or replaces a property, whatever its flags or the object's say. */
void ups_define (UpsVm *vm, UpsObject *object, UpsValue key, UpsValue value, guint flags);
void ups_define_named (UpsVm *vm, UpsObject *object, const char *name, UpsValue value, guint flags);
/* A GETTER or SETTER that is UPS_HOLE leaves that half of the accessor as it was. */
void ups_define_accessor (UpsVm *vm, UpsObject *object, UpsValue key, UpsValue getter,
                          UpsValue setter, guint flags);
void ups_remove_own (UpsVm *vm, UpsObject *object, UpsValue key);
/* Refuses new properties, and adds FLAGS (fixed, read-only) to those that there are. */
void ups_object_close (UpsVm *vm, UpsObject *object, guint flags);

typedef struct UpsArray UpsArray;
/* Lists the indices in rising order, then the names in the order in which they were added. */
UpsArray *ups_own_keys (UpsVm *vm, UpsObject *object, gboolean with_hidden);

static inline gboolean
ups_is_a (UpsValue value, const UpsClass *class)
{
  return ups_is_object (value) && ups_as_object (value)->class == class;
}
