/* A file must be the same bytes in every language, so the words in it are not translated. */
#pragma once

#include <glib.h>

typedef gpointer UpsFormerLocale;

UpsFormerLocale ups_english_begin (void);
void ups_english_end (UpsFormerLocale former);

G_DEFINE_AUTO_CLEANUP_FREE_FUNC (UpsFormerLocale, ups_english_end, NULL)

/* Until the end of the block, this thread translates nothing. */
#define UPS_IN_ENGLISH G_GNUC_UNUSED g_auto (UpsFormerLocale) former_locale = ups_english_begin ()

/* The value of EXPRESSION, untranslated. */
#define UPS_ENGLISH(expression) \
  ({                            \
    UPS_IN_ENGLISH;             \
    expression;                 \
  })
