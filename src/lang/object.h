/* How objects store their own properties. A key is an atom, or a number that is an array index.
 *
 * Objects that gain the same names in the same order share a shape, which says where each value
 * lies, so an instruction can remember it. An object that is used as a dictionary has a table. */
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
  UPS_OBJECT_PROTOTYPE = 1 << 0, /* caches may depend on its layout */
  UPS_OBJECT_OWNS_SLOTS = 1 << 1,
  UPS_OBJECT_CLOSED = 1 << 2, /* not extensible */
  UPS_OBJECT_SEALED = 1 << 3, /* these two are for the elements of an array */
  UPS_OBJECT_FROZEN = 1 << 4,
  UPS_OBJECT_SIZED = 1 << 5, /* see storage.h; the two bits above are its UpsStore */
} UpsObjectFlags;

#define UPS_OBJECT_STORE_SHIFT 6

struct UpsShape {
  UpsShape *parent, *first_child, *sibling;
  UpsValue key; /* of the last property */
  guint flags;
  guint count;
};

/* Stand in for a shape, and match no cache. */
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
  /* The same for showing a host's container: it runs no model code, and the order may differ. */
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
/* Sets the halves that are not UPS_HOLE. */
void ups_define_accessor (UpsVm *vm, UpsObject *object, UpsValue key, UpsValue getter,
                          UpsValue setter, guint flags);
void ups_remove_own (UpsVm *vm, UpsObject *object, UpsValue key);
/* Refuses new properties, and adds FLAGS (fixed, read-only) to those that there are. */
void ups_object_close (UpsVm *vm, UpsObject *object, guint flags);

typedef struct UpsArray UpsArray;
/* Indices in rising order, then names as they were added. */
UpsArray *ups_own_keys (UpsVm *vm, UpsObject *object, gboolean with_hidden);

static inline gboolean
ups_is_a (UpsValue value, const UpsClass *class)
{
  return ups_is_object (value) && ups_as_object (value)->class == class;
}
