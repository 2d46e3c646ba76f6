/* What the reading and the writing of files share. */
#pragma once

#include <glib/gstdio.h>

#include "system/file.h"

#define UPS_PART_SUFFIX ".part"

/* file.c */
/* For an absent file, errno gives the cause. */
gboolean ups_file_check_regular (UpsFileKind kind, GError **error);
/* Without a copy, as for a pipe or a device. */
gboolean ups_file_write_directly (const char *path, UpsFileWriter writer, gpointer data,
                                  GError **error);
/* A pattern for g_mkstemp(): where in FOLDER the new contents of TARGET go first. */
char *ups_path_of_part (const char *folder, const char *target);

/* file-SYSTEM.c */
/* Sets *SIZE, or errno if the file is absent. */
UpsFileKind ups_file_inspect (const char *path, guint64 *size);
/* As g_open(), but bytes pass unchanged and no other program inherits it. */
int ups_file_open_descriptor (const char *path, int flags, GError **error);
void ups_file_remove (const char *path);
/* With the folders above it. A failure shows when it is used. */
void ups_folder_make (const char *path);

/* file-identity-posix.c */
/* Gives the open FILE the owner, group, mode, access control list and other extended attributes of
 * PATH, whose STATUS is known. FALSE unless all of them could be given. */
gboolean ups_file_take_identity (int file, const char *path, const GStatBuf *status);
