/* The files that a model may read: those in its own folder and below it. */
#pragma once

#include <glib.h>

/* The real path of NAME, in any letter case, if it lies in FOLDER or below, wherever links lead;
 * else NULL. */
char *ups_file_find_within (const char *folder, const char *name, GError **error);
/* The bytes of the file that model code in FOLDER would know as NAME. */
GBytes *ups_file_read_within (const char *folder, const char *name, GError **error);
