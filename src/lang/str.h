/* Strings: immutable runs of UTF-16 units, as in JavaScript. */
#pragma once

#include "lang/vm.h"

/* Comparing two strings cannot be interrupted, and at this length stays well within a Stop. */
#define UPS_MAX_STRING_LENGTH (1 << 26)

typedef enum {
  UPS_STRING_ATOM = 1 << 0,    /* the only one with its text that serves as a property key */
  UPS_STRING_STATIC = 1 << 1,  /* part of the compiled code */
  UPS_STRING_PRIVATE = 1 << 2, /* the key of a #field: equal to no other string */
} UpsStringFlags;

/* A string made by `+` may have room to spare. What is appended to it goes there, and the result
 * shares its units, so building a long text piece by piece takes linear time. */
struct UpsString {
  UpsCell cell;
  guint32 length;
  guint32 hash; /* 0 until needed */
  gunichar2 *units;
  UpsString *owner; /* of the units, if not this string */
  guint32 used, capacity;
  gunichar2 storage[];
};

/* With LENGTH units for the caller to fill. */
UpsString *ups_string_alloc (UpsVm *vm, gsize length);
UpsValue ups_string_new (UpsVm *vm, const gunichar2 *units, gsize length);
UpsValue ups_string_from_utf8 (UpsVm *vm, const char *text);
UpsValue ups_string_slice (UpsVm *vm, const UpsString *string, gsize start, gsize end);
UpsValue ups_string_concat (UpsVm *vm, UpsString *left, const UpsString *right);
/* memcpy() that Stop can interrupt. */
void ups_copy_units (UpsVm *vm, gunichar2 *to, const gunichar2 *from, gsize count);
/* For compiled code; free it with g_free(). */
UpsString *ups_string_new_static (const gunichar2 *units, gsize length);

guint ups_string_hash (UpsString *string);
gboolean ups_string_equal_units (const UpsString *a, const UpsString *b);
gboolean ups_string_is (const UpsString *string, const char *ascii);
int ups_string_compare (UpsVm *vm, const UpsString *a, const UpsString *b);
/* The character at *INDEX, which moves past it. Half a surrogate pair comes back as it is. */
gunichar ups_string_next (const UpsString *string, gsize *index);
/* NUL and half a surrogate pair become U+FFFD. */
char *ups_string_dup_utf8 (const UpsString *string);
/* The same, owned by the collector. */
const char *ups_string_to_utf8 (UpsVm *vm, const UpsString *string);
/* Writes one or two units, and returns how many. */
guint ups_utf16_encode (gunichar character, gunichar2 units[2]);
/* White space and line ends as JavaScript counts them. */
gboolean ups_is_space (gunichar character);

UpsValue ups_intern (UpsVm *vm, UpsString *string);
UpsValue ups_atom (UpsVm *vm, const char *text);

/* Building a string in a buffer. */
void ups_append_units (UpsVm *vm, UpsBuffer *buffer, const gunichar2 *units, gsize length);
void ups_append_string (UpsVm *vm, UpsBuffer *buffer, const UpsString *string);
void ups_append_character (UpsVm *vm, UpsBuffer *buffer, gunichar character);
void ups_append_utf8 (UpsVm *vm, UpsBuffer *buffer, const char *text);
UpsValue ups_buffer_to_string (UpsVm *vm, const UpsBuffer *buffer);

static inline gboolean
ups_key_is_private (UpsValue key)
{
  return ups_is_string (key) && (ups_as_cell (key)->flags & UPS_STRING_PRIVATE);
}

static inline gboolean
ups_string_equal (const UpsString *a, const UpsString *b)
{
  return a == b
         || (!(a->cell.flags & b->cell.flags & UPS_STRING_ATOM) && ups_string_equal_units (a, b));
}
