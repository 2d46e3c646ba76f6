#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "system/file-private.h"
#include "system/file.h"

gboolean
ups_file_check_regular (const GStatBuf *status, GError **error)
{
  if (!S_ISREG (status->st_mode))
    g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                         S_ISDIR (status->st_mode) ? _ ("This is a folder, not a file.")
                                                   : _ ("This is not an ordinary file."));
  return S_ISREG (status->st_mode);
}

GBytes *
ups_file_read (const char *path, gsize limit, GError **error)
{
  GStatBuf status;
  char *data;
  gsize size;

  if (g_stat (path, &status) != 0) {
    ups_fail_with_errno (error);
    return NULL;
  }
  if (!ups_file_check_regular (&status, error))
    return NULL;
  if ((guint64) status.st_size > limit) {
    ups_failure (error, _ ("The file is larger than the limit of %u MiB."), (guint) (limit >> 20));
    return NULL;
  }
  return g_file_get_contents (path, &data, &size, error) ? g_bytes_new_take (data, size) : NULL;
}

gboolean
ups_file_is_same (const char *a, const char *b)
{
  GStatBuf first, second;

  return g_stat (a, &first) == 0 && g_stat (b, &second) == 0 && first.st_dev == second.st_dev
         && first.st_ino == second.st_ino;
}

gboolean
ups_file_create (const char *path, GBytes *bytes, GError **error)
{
  int file = g_open (path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  gboolean written;

  if (file < 0)
    return ups_fail_with_errno (error);
  written = ups_file_put (file, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);
  written &= g_close (file, written ? error : NULL);
  if (!written)
    g_unlink (path);
  return written;
}

/* tmpfile() ignores TMPDIR, and a machine may have no /tmp. */
FILE *
ups_file_open_temporary (void)
{
  g_autofree char *path = g_build_filename (g_get_tmp_dir (), "upsilon-XXXXXX", NULL);
  int file = g_mkstemp_full (path, O_RDWR | O_CLOEXEC, 0600);

  if (file < 0)
    return NULL;
  unlink (path);
  return fdopen (file, "w+b");
}

int
ups_file_lock (const char *path)
{
  int lock = g_open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

  if (lock < 0 || flock (lock, LOCK_EX | LOCK_NB) == 0)
    return lock;
  close (lock);
  return -1;
}

char *
ups_path_resolve (const char *path)
{
  return realpath (path, NULL);
}

char *
ups_path_of_program (void)
{
  return g_file_read_link ("/proc/self/exe", NULL);
}
