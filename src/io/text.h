/* Text as people really save it. */
#pragma once

#include <glib.h>

/* UTF-8 with \n for every line end. BYTES may be UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark; anything else is taken for Windows-1252. */
char *ups_text_decode (GBytes *bytes, GError **error);
/* The same for BYTES that are said to be in CHARSET, which may be NULL. A byte-order mark overrules
 * it, and one that is unknown is taken for UTF-8. NULL if they do not fit. */
char *ups_text_decode_labelled (GBytes *bytes, const char *charset);

/* Sets ERROR to “Line LINE: cause.”, and gives FALSE. */
gboolean ups_reject_line (GError **error, guint line, const char *format, ...) G_GNUC_PRINTF (3, 4);
