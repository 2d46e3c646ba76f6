/* What the program remembers between starts. It is a key file, not GSettings, so that the program
 * works from its build folder with nothing installed. Trouble with the file only loses a
 * preference. */
#pragma once

#include <glib.h>

/* Paths of files that still exist, the latest first. */
GStrv ups_preferences_get_recent (void);
void ups_preferences_add_recent (const char *path);

/* In MiB, for each run. */
gsize ups_preferences_get_memory_limit (void);
void ups_preferences_set_memory_limit (gsize mebibytes);
