/* The only files in a web page are the data files that it holds, and they can only be read. */
#include <errno.h>

#include "system/file-private.h"
#include "system/web-private.h"

UpsFileKind
ups_file_inspect (const char *path, guint64 *size)
{
  int found = ups_host_file_size (path);

  *size = MAX (found, 0);
  errno = found == UPS_HOST_ABSENT ? ENOENT : 0;
  return found == UPS_HOST_ABSENT   ? UPS_FILE_ABSENT
         : found == UPS_HOST_FOLDER ? UPS_FILE_FOLDER
                                    : UPS_FILE_REGULAR;
}

int
ups_file_open_descriptor (const char *path, G_GNUC_UNUSED int flags, G_GNUC_UNUSED GError **error)
{
  return ups_host_file_open (path);
}

FILE *
ups_file_open_temporary (void)
{
  errno = EROFS;
  return NULL;
}

char *
ups_path_resolve (const char *path)
{
  g_autofree char *plain = g_canonicalize_filename (path, "/");

  return ups_file_kind (plain) == UPS_FILE_ABSENT ? NULL : g_steal_pointer (&plain);
}

gboolean
ups_path_is_ordinary (G_GNUC_UNUSED const char *folder, G_GNUC_UNUSED const char *path)
{
  return TRUE;
}
