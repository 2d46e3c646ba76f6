/* The page holds the translations, and these stand in for GLib's calls of gettext. */
#include "system/english.h"
#include "system/web-private.h"

static guint english_depth;

UpsFormerLocale
ups_english_begin (void)
{
  english_depth++;
  return &english_depth;
}

void
ups_english_end (G_GNUC_UNUSED UpsFormerLocale former)
{
  english_depth--;
}

static const char *
translate (const char *message, guint form, const char *english)
{
  g_autofree char *translated = english_depth == 0 ? ups_host_translate (message, form) : NULL;

  return translated ? g_intern_string (translated) : english;
}

const char *
g_dgettext (G_GNUC_UNUSED const char *domain, const char *message)
{
  return translate (message, 0, message);
}

const char *
g_dngettext (G_GNUC_UNUSED const char *domain, const char *one, const char *many, gulong count)
{
  return translate (one, count != 1, count == 1 ? one : many);
}

const char *
glib_gettext (const char *message)
{
  return message;
}
