/* What a web page does for the player, in src/web/page/host.js. */
#pragma once

#include <glib.h>

#define UPS_HOST_ABSENT (-1)
#define UPS_HOST_FOLDER (-2)

/* Of a data file that the page holds; or one of the two above. */
int ups_host_file_size (const char *path);
/* A descriptor to read from. */
int ups_host_file_open (const char *path);
/* For the caller to free, or NULL. FORM is 1 for the plural. */
char *ups_host_translate (const char *message, guint form);

/* GLib's own messages pass through this. */
const char *glib_gettext (const char *message);
