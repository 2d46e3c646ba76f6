/* The build for Windows puts this before every source file, to turn some calls aside. */
#pragma once

#include <glib.h>
#include <libintl.h>
#include <stdlib.h>

/* Windows gives a thread no language of its own. So each translation asks first whether its thread
 * is within UPS_IN_ENGLISH. */
const char *ups_translate (const char *domain, const char *text) G_GNUC_FORMAT (2);
const char *ups_translate_plural (const char *domain, const char *one, const char *many,
                                  gulong count) G_GNUC_FORMAT (2) G_GNUC_FORMAT (3);

#undef gettext
#undef ngettext
#define gettext(text) ups_translate (GETTEXT_PACKAGE, text)
#define ngettext(one, many, count) ups_translate_plural (GETTEXT_PACKAGE, one, many, count)
#define g_dgettext(domain, text) ups_translate (domain, text)
#define g_dngettext(domain, one, many, count) ups_translate_plural (domain, one, many, count)

/* GLib's call uses MinGW's, which rounds wrongly just below a power of two. Windows' own takes a
 * decimal point too, since ups_process_prepare() has set it so. */
#define g_ascii_strtod(text, end) strtod (text, end)
