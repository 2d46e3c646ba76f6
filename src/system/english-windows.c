#include "system/english.h"
#include "system/prelude-windows.h"

/* How many English blocks the thread is within. */
static GPrivate depth;

static guint
get_depth (void)
{
  return GPOINTER_TO_UINT (g_private_get (&depth));
}

UpsFormerLocale
ups_english_begin (void)
{
  g_private_set (&depth, GUINT_TO_POINTER (get_depth () + 1));
  return &depth;
}

void
ups_english_end (G_GNUC_UNUSED UpsFormerLocale former)
{
  g_private_set (&depth, GUINT_TO_POINTER (get_depth () - 1));
}

/* The brackets keep the macros of the same names away. */
const char *
ups_translate (const char *domain, const char *text)
{
  return get_depth () > 0 ? text : (g_dgettext) (domain, text);
}

const char *
ups_translate_plural (const char *domain, const char *one, const char *many, gulong count)
{
  return get_depth () == 0 ? (g_dngettext) (domain, one, many, count) : count == 1 ? one : many;
}
