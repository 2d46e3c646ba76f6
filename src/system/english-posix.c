#include "system/english.h"

#include <locale.h>

UpsFormerLocale
ups_english_begin (void)
{
  /* In the C locale, gettext ignores $LANGUAGE too. Only messages change, so text stays UTF-8. */
  locale_t present = duplocale (uselocale (NULL)),
           english = present ? newlocale (LC_MESSAGES_MASK | LC_NUMERIC_MASK, "C", present) : NULL;

  if (!english)
    g_error ("out of memory");
  return uselocale (english);
}

void
ups_english_end (UpsFormerLocale former)
{
  freelocale (uselocale (former));
}
