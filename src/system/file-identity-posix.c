/* Making a new file pass for an old one. GIO copies neither the owner nor an access control list.
 */
#include <errno.h>
#include <linux/limits.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "system/file-private.h"

/* A new file inherits an access control list from its folder. */
static gboolean
drop_other_attributes (int file, const char *path)
{
  g_autofree char *names = g_malloc (XATTR_LIST_MAX);
  gssize size = flistxattr (file, names, XATTR_LIST_MAX);

  for (gssize at = 0; at < size; at += strlen (names + at) + 1)
    if (getxattr (path, names + at, NULL, 0) < 0 && fremovexattr (file, names + at) != 0)
      return FALSE;
  return size >= 0 || errno == ENOTSUP;
}

static gboolean
copy_attributes (int file, const char *path)
{
  g_autofree char *names = g_malloc (XATTR_LIST_MAX), *value = g_malloc (XATTR_SIZE_MAX),
                  *present = g_malloc (XATTR_SIZE_MAX);
  gssize size = listxattr (path, names, XATTR_LIST_MAX);

  for (gssize at = 0; at < size; at += strlen (names + at) + 1) {
    gssize length = getxattr (path, names + at, value, XATTR_SIZE_MAX);

    if (length < 0)
      return FALSE;
    /* A security label is mostly right already, and few may set one. */
    if ((fgetxattr (file, names + at, present, XATTR_SIZE_MAX) != length
         || memcmp (present, value, length) != 0)
        && fsetxattr (file, names + at, value, length, 0) != 0)
      return FALSE;
  }
  return size >= 0 || errno == ENOTSUP;
}

gboolean
ups_file_take_identity (int file, const char *path, const GStatBuf *status)
{
  GStatBuf now;

  if (fstat (file, &now) != 0
      || ((now.st_uid != status->st_uid || now.st_gid != status->st_gid)
          && fchown (file, status->st_uid, status->st_gid) != 0)
      || !drop_other_attributes (file, path) || !copy_attributes (file, path))
    return FALSE;
  /* Only the outcome counts: some file systems refuse every change, and others ignore it. */
  (void) fchmod (file, status->st_mode & 07777);
  return fstat (file, &now) == 0 && now.st_uid == status->st_uid && now.st_gid == status->st_gid
         && now.st_mode == status->st_mode;
}
