#include "lang/str.h"

#include <assert.h>

#include "lang/fault.h"

/* Shorter strings are cheaper to copy than to share. */
#define SHORTEST_SHARED 64
/* Units copied between two looks at the stop flag. */
#define CHUNK ((gsize) 1 << 18)
/* Stop cannot interrupt hashing, so only this many units at each end of a string all count. Those
 * between are sampled. */
#define HASHED_UNITS (1 << 20)
#define REPLACEMENT_CHARACTER 0xFFFD

static void
check_length (UpsVm *vm, gsize length)
{
  if (length > UPS_MAX_STRING_LENGTH)
    ups_fail (vm,
              _ ("A string has grown past the memory limit for one string, %d characters. Does "
                 "something add to it without end?"),
              UPS_MAX_STRING_LENGTH);
}

void
ups_copy_units (UpsVm *vm, gunichar2 *to, const gunichar2 *from, gsize count)
{
  for (gsize done = 0; done < count; done += CHUNK) {
    if (done > 0)
      ups_obey_stop (vm);
    memcpy (to + done, from + done, MIN (CHUNK, count - done) * sizeof *to);
  }
}

static void
string_init (UpsString *string, gsize length, gsize capacity)
{
  string->length = string->used = (guint32) length;
  string->capacity = (guint32) capacity;
  string->hash = 0;
  string->units = string->storage;
  string->owner = NULL;
}

static UpsString *
string_alloc_spare (UpsVm *vm, gsize length, gsize capacity)
{
  UpsString *string;

  check_length (vm, length);
  string = (UpsString *) ups_cell_new (vm, UPS_CELL_STRING,
                                       sizeof (UpsString) + capacity * sizeof (gunichar2));
  string_init (string, length, capacity);
  return string;
}

UpsString *
ups_string_alloc (UpsVm *vm, gsize length)
{
  return string_alloc_spare (vm, length, length);
}

UpsValue
ups_string_new (UpsVm *vm, const gunichar2 *units, gsize length)
{
  UpsString *string;

  if (length == 0)
    return ups_name (vm, UPS_NAME_EMPTY);
  string = ups_string_alloc (vm, length);
  ups_copy_units (vm, string->units, units, length);
  return ups_string (string);
}

UpsString *
ups_string_new_static (const gunichar2 *units, gsize length)
{
  UpsString *string = g_malloc (sizeof (UpsString) + length * sizeof *units);

  string->cell = (UpsCell){ .type = UPS_CELL_STRING,
                            .marked = TRUE,
                            .flags = UPS_STRING_ATOM | UPS_STRING_STATIC };
  string_init (string, length, length);
  if (length > 0)
    memcpy (string->units, units, length * sizeof *units);
  ups_string_hash (string);
  return string;
}

guint
ups_utf16_encode (gunichar character, gunichar2 units[2])
{
  if (character < 0x10000) {
    units[0] = (gunichar2) character;
    return 1;
  }
  units[0] = (gunichar2) (0xD800 + ((character - 0x10000) >> 10));
  units[1] = (gunichar2) (0xDC00 + (character & 0x3FF));
  return 2;
}

UpsValue
ups_string_from_utf8 (UpsVm *vm, const char *text)
{
  UpsString *string = ups_string_alloc (vm, strlen (text));
  guint length = 0;

  for (; *text; text = g_utf8_next_char (text))
    length += ups_utf16_encode ((guchar) *text < 0x80 ? (gunichar) *text : g_utf8_get_char (text),
                                string->units + length);
  string->length = string->used = length;
  return ups_string (string);
}

UpsValue
ups_string_slice (UpsVm *vm, const UpsString *string, gsize start, gsize end)
{
  if (start == 0 && end == string->length)
    return ups_string (string);
  return ups_string_new (vm, string->units + start, end > start ? end - start : 0);
}

UpsValue
ups_string_concat (UpsVm *vm, UpsString *left, const UpsString *right)
{
  gsize length = (gsize) left->length + right->length;
  UpsString *owner = left->owner ? left->owner : left;
  UpsString *result;

  if (left->length == 0 || right->length == 0)
    return ups_string (left->length ? left : right);
  if (owner->used == left->length && owner->capacity >= length) {
    check_length (vm, length);
    ups_spend (vm, right->length / 8);
    result = ups_string_alloc (vm, 0);
    /* The collector follows only one link from a string to its owner. */
    assert (!owner->owner);
    result->owner = owner;
    result->units = owner->units;
    result->length = owner->used = (guint32) length;
  } else {
    gboolean growing = left->length >= MAX (SHORTEST_SHARED, right->length);

    result = string_alloc_spare (vm, length, growing ? length + length / 2 : length);
    ups_copy_units (vm, result->units, left->units, left->length);
  }
  ups_copy_units (vm, result->units + left->length, right->units, right->length);
  return ups_string (result);
}

guint
ups_string_hash (UpsString *string)
{
  if (!string->hash) {
    guint32 hash = 2166136261U; /* FNV-1a */

    for (guint i = 0; i < string->length;
         i += i < HASHED_UNITS || string->length - i < HASHED_UNITS ? 1 : 1024)
      hash = (hash ^ string->units[i]) * 16777619U;
    string->hash = hash ? hash : 1;
  }
  return string->hash;
}

gboolean
ups_string_equal_units (const UpsString *a, const UpsString *b)
{
  return a->length == b->length && memcmp (a->units, b->units, a->length * sizeof (gunichar2)) == 0;
}

gboolean
ups_string_is (const UpsString *string, const char *ascii)
{
  guint i = 0;

  while (i < string->length && ascii[i] && string->units[i] == (guchar) ascii[i])
    i++;
  return i == string->length && !ascii[i];
}

int
ups_string_compare (UpsVm *vm, const UpsString *a, const UpsString *b)
{
  guint common = MIN (a->length, b->length), i = 0;

  for (; i < common && a->units[i] == b->units[i]; i++)
    ups_spend (vm, 1);
  return i < common ? a->units[i] - b->units[i] : (int) a->length - (int) b->length;
}

gunichar
ups_string_next (const UpsString *string, gsize *index)
{
  gunichar first = string->units[(*index)++];

  if ((first & 0xFC00) == 0xD800 && *index < string->length
      && (string->units[*index] & 0xFC00) == 0xDC00)
    return 0x10000 + ((first & 0x3FF) << 10) + (string->units[(*index)++] & 0x3FF);
  return first;
}

static gsize
encode_next (const UpsString *string, gsize *index, char *out)
{
  gunichar character = ups_string_next (string, index);

  return (gsize) g_unichar_to_utf8 (
      character && g_unichar_validate (character) ? character : REPLACEMENT_CHARACTER, out);
}

char *
ups_string_dup_utf8 (const UpsString *string)
{
  GString *text = g_string_sized_new (string->length);
  char bytes[6];

  for (gsize i = 0; i < string->length;)
    g_string_append_len (text, bytes, (gssize) encode_next (string, &i, bytes));
  return g_string_free (text, FALSE);
}

const char *
ups_string_to_utf8 (UpsVm *vm, const UpsString *string)
{
  UpsBuffer *buffer = ups_buffer_new (vm);
  char bytes[6];

  for (gsize i = 0; i < string->length;) {
    gsize size = encode_next (string, &i, bytes);

    memcpy (ups_buffer_extend (vm, buffer, size), bytes, size);
  }
  *ups_buffer_extend (vm, buffer, 1) = '\0';
  return buffer->bytes;
}

gboolean
ups_is_space (gunichar character)
{
  if (character < 0x80)
    return character == ' ' || (character >= '\t' && character <= '\r');
  return character == 0xFEFF || character == 0x2028 || character == 0x2029
         || g_unichar_type (character) == G_UNICODE_SPACE_SEPARATOR;
}

UpsValue
ups_intern (UpsVm *vm, UpsString *string)
{
  UpsString *atom;

  if (string->cell.flags & UPS_STRING_ATOM)
    return ups_string (string);
  ups_spend (vm, 16 + string->length);
  atom = g_hash_table_lookup (vm->image->atoms, string);
  if (!atom)
    atom = g_hash_table_lookup (vm->atoms, string);
  if (atom)
    return ups_keep (vm, ups_string (atom));

  /* An atom needs units of its own. It is compared when the collector takes it out of the table,
   * and by then the owner of shared units may have been freed. */
  if (string->owner)
    string = ups_as_string (ups_string_new (vm, string->units, string->length));
  g_hash_table_add (vm->atoms, string);
  string->cell.flags |= UPS_STRING_ATOM;
  return ups_string (string);
}

UpsValue
ups_atom (UpsVm *vm, const char *text)
{
  return ups_intern (vm, ups_as_string (ups_string_from_utf8 (vm, text)));
}

void
ups_append_units (UpsVm *vm, UpsBuffer *buffer, const gunichar2 *units, gsize length)
{
  check_length (vm, buffer->length / sizeof *units + length);
  ups_copy_units (vm, (gunichar2 *) ups_buffer_extend (vm, buffer, length * sizeof *units), units,
                  length);
}

void
ups_append_string (UpsVm *vm, UpsBuffer *buffer, const UpsString *string)
{
  ups_append_units (vm, buffer, string->units, string->length);
}

void
ups_append_character (UpsVm *vm, UpsBuffer *buffer, gunichar character)
{
  gunichar2 units[2];

  ups_append_units (vm, buffer, units, ups_utf16_encode (character, units));
}

void
ups_append_utf8 (UpsVm *vm, UpsBuffer *buffer, const char *text)
{
  for (; *text; text = g_utf8_next_char (text))
    ups_append_character (vm, buffer, g_utf8_get_char (text));
}

UpsValue
ups_buffer_to_string (UpsVm *vm, const UpsBuffer *buffer)
{
  return ups_string_new (vm, (const gunichar2 *) buffer->bytes,
                         buffer->length / sizeof (gunichar2));
}
