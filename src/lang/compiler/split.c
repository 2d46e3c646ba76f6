/* Taking source text apart without compiling it. */
#include "lang/compiler/token.h"
#include "lang/compiler/unit.h"

GStrv
ups_split_array_literal (const char *text)
{
  g_autoptr (UpsUnit) unit = ups_unit_new ("", "");
  g_autoptr (GArray) tokens =
      strlen (text) <= UPS_MAX_SOURCE_SIZE ? ups_tokenize (unit, 0, text) : NULL;
  g_autoptr (GStrvBuilder) items = g_strv_builder_new ();
  const UpsToken *open = tokens ? &g_array_index (tokens, UpsToken, 0) : NULL, *close;

  if (!open || open->kind != UPS_TOKEN_OPEN_BRACKET || !open->partner
      || open[open->partner + 1].kind != UPS_TOKEN_END)
    return NULL;
  close = open + open->partner;
  for (const UpsToken *first = open + 1, *after; first < close; first = after + 1) {
    g_autofree char *item = NULL;

    if (first->kind == UPS_TOKEN_COMMA || first->kind == UPS_TOKEN_ELLIPSIS)
      return NULL;
    for (after = first; after < close && after->kind != UPS_TOKEN_COMMA;
         after += after->partner + 1)
      if (after->kind == UPS_TOKEN_TEMPLATE && !after->closes_template)
        return NULL;
    item = g_strndup (first->start, (gsize) (MIN (after, close)[-1].end - first->start));
    g_strv_builder_add (items, item);
  }
  return g_strv_builder_end (items);
}
