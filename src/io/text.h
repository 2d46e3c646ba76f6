/* Text files as people really save them, and saving without risk. */
#pragma once

#include <gio/gio.h>

/* UTF-8 with \n for every line end. BYTES may be UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark; anything else is taken for Windows-1252. */
char *ups_text_decode (GBytes *bytes, GError **error);
/* The same for BYTES that are said to be in CHARSET, which may be NULL. A byte-order mark overrules
 * it, and one that is unknown is taken for UTF-8. NULL if they do not fit. */
char *ups_text_decode_labelled (GBytes *bytes, const char *charset);

/* Sets ERROR to “Line LINE: cause.”, and gives FALSE. */
gboolean ups_reject_line (GError **error, guint line, const char *format, ...) G_GNUC_PRINTF (3, 4);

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
