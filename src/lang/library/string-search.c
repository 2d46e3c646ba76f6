/* The methods of String that look for one string in another. */
#include "lang/function.h"
#include "lang/library/strings.h"

static gboolean
occurs_at (UpsVm *vm, const UpsString *string, const UpsString *wanted, gsize index)
{
  ups_spend (vm, 1);
  if (index + wanted->length > string->length)
    return FALSE;
  if (wanted->length > 0 && string->units[index] != wanted->units[0])
    return FALSE;
  ups_spend (vm, wanted->length / 16);
  return memcmp (string->units + index, wanted->units, wanted->length * sizeof (gunichar2)) == 0;
}

/* Searches from INDEX in the direction STEP, which is 1 or -1. Gives -1 if there is no match. */
static gssize
find (UpsVm *vm, const UpsString *string, const UpsString *wanted, gssize index, int step)
{
  for (; index >= 0 && (gsize) index <= string->length; index += step)
    if (occurs_at (vm, string, wanted, (gsize) index))
      return index;
  return -1;
}

static UpsValue
index_of (UpsVm *vm, const UpsCall *call)
{
  const UpsString *string = ups_string_of (vm, call),
                  *wanted = ups_to_string (vm, ups_arg (call, 0));
  double from = ups_to_number (vm, ups_arg (call, 1));
  int step = call->member->data;

  return ups_number (
      (double) find (vm, string, wanted,
                     (gssize) ups_string_clamp (
                         vm, string, ups_number (isnan (from) && step < 0 ? INFINITY : from), 0),
                     step));
}

static UpsValue
includes (UpsVm *vm, const UpsCall *call)
{
  return ups_boolean (ups_as_number (index_of (vm, call)) >= 0);
}

/* The member's data is TRUE for endsWith(), whose position is where the match must end. */
static UpsValue
starts_or_ends_with (UpsVm *vm, const UpsCall *call)
{
  const UpsString *string = ups_string_of (vm, call),
                  *wanted = ups_to_string (vm, ups_arg (call, 0));
  gboolean ends = call->member->data;
  gsize position = ups_string_clamp (vm, string, ups_arg (call, 1), ends ? string->length : 0);
  gsize back = ends ? wanted->length : 0;

  return ups_boolean (position >= back && occurs_at (vm, string, wanted, position - back));
}

static UpsValue
split (UpsVm *vm, const UpsCall *call)
{
  const UpsString *string = ups_string_of (vm, call);
  guint32 limit = ups_arg (call, 1) == UPS_UNDEFINED
                      ? G_MAXUINT32
                      : (guint32) ups_to_int32 (ups_to_number (vm, call->args[1]));
  const UpsString *separator = ups_to_string (vm, ups_arg (call, 0));
  UpsArray *parts = ups_array_new (vm);
  gssize start = 0, end = 0;

  if (string->length == 0 && separator->length == 0)
    return ups_array (parts);
  for (guint mark = ups_kept (vm); end >= 0 && parts->length < limit;
       start = end + separator->length, ups_release (vm, mark)) {
    if (ups_arg (call, 0) == UPS_UNDEFINED)
      end = -1;
    else if (separator->length == 0)
      end = (gsize) start + 1 < string->length ? start + 1 : -1;
    else
      end = find (vm, string, separator, start, 1);
    ups_array_push (
        vm, parts,
        ups_string_slice (vm, string, (gsize) start, end < 0 ? string->length : (gsize) end));
  }
  return ups_array (parts);
}

/* Expands the patterns $$, $&, $` and $' in REPLACEMENT, for a match from START to END. */
static void
append_replacement (UpsVm *vm, UpsBuffer *text, const UpsString *replacement,
                    const UpsString *string, gsize start, gsize end)
{
  for (gsize i = 0; i < replacement->length; i++) {
    gunichar2 code =
        replacement->units[i] == '$' && i + 1 < replacement->length ? replacement->units[i + 1] : 0;

    if (code == '&')
      ups_append_units (vm, text, string->units + start, end - start);
    else if (code == '`')
      ups_append_units (vm, text, string->units, start);
    else if (code == '\'')
      ups_append_units (vm, text, string->units + end, string->length - end);
    else
      ups_append_units (vm, text, replacement->units + i, 1);
    i += code == '&' || code == '`' || code == '\'' || code == '$';
  }
}

static UpsValue
replace (UpsVm *vm, const UpsCall *call)
{
  const UpsString *string = ups_string_of (vm, call),
                  *wanted = ups_to_string (vm, ups_arg (call, 0));
  const UpsString *replacement =
      ups_is_function (ups_arg (call, 1)) ? NULL : ups_to_string (vm, ups_arg (call, 1));
  UpsBuffer *text = ups_buffer_new (vm);
  gsize copied = 0;
  guint mark = ups_kept (vm);

  for (gssize at = find (vm, string, wanted, 0, 1); at >= 0; ups_release (vm, mark)) {
    ups_append_units (vm, text, string->units + copied, (gsize) at - copied);
    copied = (gsize) at + wanted->length;
    if (replacement)
      append_replacement (vm, text, replacement, string, (gsize) at, copied);
    else
      ups_append_string (
          vm, text,
          ups_to_string (vm, ups_call (vm, call->args[1], UPS_UNDEFINED,
                                       (UpsValue[]){ ups_string (wanted), ups_number ((double) at),
                                                     ups_string (string) },
                                       3)));
    at = call->member->data ? find (vm, string, wanted, at + MAX (wanted->length, 1), 1) : -1;
  }
  ups_append_units (vm, text, string->units + copied, string->length - copied);
  return ups_buffer_to_string (vm, text);
}

const UpsMember ups_string_search_methods[] = {
  { "indexOf", index_of, 1, 1, UPS_EFFECT_VOLATILE, .optional = 1 },
  { "lastIndexOf", index_of, 1, -1, UPS_EFFECT_VOLATILE, .optional = 1 },
  { "includes", includes, 1, 1, UPS_EFFECT_VOLATILE, .optional = 1 },
  { "startsWith", starts_or_ends_with, 1, FALSE, UPS_EFFECT_VOLATILE, .optional = 1 },
  { "endsWith", starts_or_ends_with, 1, TRUE, UPS_EFFECT_VOLATILE, .optional = 1 },
  { "split", split, 2 },
  { "replace", replace, 2, FALSE },
  { "replaceAll", replace, 2, TRUE },
  { "match", ups_unsupported, 1 },
  { "matchAll", ups_unsupported, 1 },
  { "search", ups_unsupported, 1 },
  { NULL },
};
