/* Finding, reading and writing files. */
#pragma once

#include <gio/gio.h>

/* file.c */
/* A regular file of at most LIMIT bytes. An error does not name the file. */
GBytes *ups_file_read (const char *path, gsize limit, GError **error);
/* The real path of NAME, in any letter case, if it lies in FOLDER or below, wherever links lead;
 * else NULL. */
char *ups_file_find_within (const char *folder, const char *name, GError **error);
/* The bytes of the file that model code in FOLDER would know as NAME. */
GBytes *ups_data_file_dup_bytes (const char *folder, const char *name, GError **error);
/* Whether both paths lead to one existing file. */
gboolean ups_file_is_same (const char *a, const char *b);

/* file-write.c */
/* Writes the contents to FILE with ups_file_put(). */
typedef gboolean (*UpsFileWriter) (int file, gpointer data, GError **error);
gboolean ups_file_put (int file, const char *data, gsize size, GError **error);
/* Follows links, and keeps the file's owner, permissions and other names. After a failure the old
 * file is whole, or else the error says where the new contents are. A stream is simply written to.
 */
gboolean ups_file_write (const char *path, UpsFileWriter writer, gpointer data, GError **error);
gboolean ups_file_replace (const char *path, const char *data, gsize size, GError **error);
/* Whether PATH is a pipe, a terminal or the like, or an open output such as /dev/stdout. */
gboolean ups_file_is_stream (const char *path);
