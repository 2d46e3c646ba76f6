/* Finding and opening files, on Linux and its kin. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "config.h"
#include "system/file-private.h"

UpsFileKind
ups_file_inspect (const char *path, guint64 *size)
{
  GStatBuf status;

  if (g_stat (path, &status) != 0)
    return UPS_FILE_ABSENT;
  *size = (guint64) status.st_size;
  return S_ISREG (status.st_mode)   ? UPS_FILE_REGULAR
         : S_ISDIR (status.st_mode) ? UPS_FILE_FOLDER
                                    : UPS_FILE_OTHER;
}

int
ups_file_open_descriptor (const char *path, int flags, GError **error)
{
  int file = g_open (path, flags | O_NOCTTY | O_CLOEXEC, 0666);

  if (file < 0)
    ups_fail_with_errno (error);
  return file;
}

void
ups_file_remove (const char *path)
{
  g_unlink (path);
}

void
ups_folder_make (const char *path)
{
  (void) g_mkdir_with_parents (path, 0777);
}

gboolean
ups_file_is_same (const char *a, const char *b)
{
  GStatBuf first, second;

  return g_stat (a, &first) == 0 && g_stat (b, &second) == 0 && first.st_dev == second.st_dev
         && first.st_ino == second.st_ino;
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

gboolean
ups_path_is_ordinary (G_GNUC_UNUSED const char *folder, G_GNUC_UNUSED const char *path)
{
  return TRUE;
}

char *
ups_path_of_program (void)
{
  return g_file_read_link ("/proc/self/exe", NULL);
}

char *
ups_path_of_messages (void)
{
  return g_strdup (UPS_LOCALEDIR);
}
