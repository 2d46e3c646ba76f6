/* Finding, reading and writing files. On Windows, GLib's own calls fail on a path of more than 260
 * characters, so a path that the user chose is given only to these. */
#pragma once

#include <stdio.h>

#include "system/error.h"

typedef enum { UPS_FILE_ABSENT, UPS_FILE_REGULAR, UPS_FILE_FOLDER, UPS_FILE_OTHER } UpsFileKind;

/* file.c */
/* In any letter case. */
gboolean ups_path_has_suffix (const char *path, const char *suffix);
/* Follows links. */
UpsFileKind ups_file_kind (const char *path);
/* These two take a regular file of at most LIMIT bytes. An error does not name the file. */
FILE *ups_file_open (const char *path, gsize limit, gsize *size, GError **error);
GBytes *ups_file_read (const char *path, gsize limit, GError **error);
/* Makes its folders too. Fails if PATH is there already. After a failure there is no new file. */
gboolean ups_file_create (const char *path, GBytes *bytes, GError **error);
/* See ups_file_write(). */
gboolean ups_file_replace (const char *path, const char *data, gsize size, GError **error);

/* file-SYSTEM.c and path-windows.c */
/* These three give NULL or -1, and set errno, if they fail. */
/* A file that goes when it is closed. */
FILE *ups_file_open_temporary (void);
/* Makes the file PATH and locks it, unless another program has. To unlock it, give the result to
 * g_close(). The system unlocks it when its holder dies, however that happens. */
int ups_file_lock (const char *path);
/* The absolute path, with every link followed. */
char *ups_path_resolve (const char *path);
/* PATH is FOLDER and more names. FALSE if one of those is more than a name to the system, so that
 * even to resolve PATH might reach a device, a hidden stream or another machine. */
gboolean ups_path_is_ordinary (const char *folder, const char *path);
/* Of the program that is running, or NULL. */
char *ups_path_of_program (void);
/* The folder of the installed translations. */
char *ups_path_of_messages (void);
/* Whether both paths lead to one existing file. */
gboolean ups_file_is_same (const char *a, const char *b);

/* file-write-SYSTEM.c */
/* Writes the contents to FILE with ups_file_put(). */
typedef gboolean (*UpsFileWriter) (int file, gpointer data, GError **error);
gboolean ups_file_put (int file, const char *data, gsize size, GError **error);
/* Follows links, and keeps the file's permissions; on Linux also its owner and its other names.
 * After a failure the old file is whole, or else the error says where the new contents are. A
 * stream is simply written to. */
gboolean ups_file_write (const char *path, UpsFileWriter writer, gpointer data, GError **error);
/* Whether PATH is a pipe, a terminal or the like, or an open output such as /dev/stdout. */
gboolean ups_file_is_stream (const char *path);
