/* What the reading and the writing of files share. */
#pragma once

#include <glib/gstdio.h>

/* file.c */
gboolean ups_file_check_regular (const GStatBuf *status, GError **error);

/* file-identity.c */
/* Gives the open FILE the owner, group, mode, access control list and other extended attributes of
 * PATH, whose STATUS is known. FALSE unless all of them could be given. */
gboolean ups_file_take_identity (int file, const char *path, const GStatBuf *status);
