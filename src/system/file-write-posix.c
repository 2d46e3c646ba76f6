/* Writing a file, so that it stays the same file and no failure loses it.
 *
 * The contents first go to NAME.XXXXXX.part. If that can be given the owner, mode and attributes of
 * NAME, it is renamed to NAME. Otherwise, or if NAME has other links, it is renamed to
 * NAME.XXXXXX.whole, copied into NAME, and removed. GIO's g_file_replace() will not do: in those
 * cases it empties the file before it writes, and keeps no copy of the new contents. */
#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "system/file-private.h"

/* As many as Linux follows. */
#define MOST_LINKS 40
#define WHOLE ".whole"

/* The new contents, in a file of their own that goes unless its path is taken away. */
typedef struct {
  int file;
  char *path;
} Copy;

static void
copy_clear (Copy *copy)
{
  if (copy->file >= 0)
    close (copy->file);
  if (copy->path)
    g_unlink (copy->path);
  g_free (copy->path);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Copy, copy_clear)

gboolean
ups_file_put (int file, const char *data, gsize size, GError **error)
{
  while (size > 0) {
    gssize written = write (file, data, size);

    if (written >= 0) {
      data += written;
      size -= written;
    } else if (errno == EAGAIN) {
      g_poll (&(GPollFD){ file, G_IO_OUT }, 1, -1);
    } else if (errno != EINTR) {
      return ups_fail_with_errno (error);
    }
  }
  return TRUE;
}

/* N for /dev/fd/N, else -1. */
static int
descriptor_named (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path), *name = g_path_get_basename (path);
  guint64 number;

  return g_ascii_string_to_unsigned (name, 10, 0, G_MAXINT, &number, NULL)
                 && ups_file_is_same (folder, "/proc/self/fd")
             ? (int) number
             : -1;
}

/* Unlike realpath(), also to a file that is not there yet, and no further than to /dev/fd/N. */
static char *
follow_links (const char *path)
{
  char *at = g_strdup (path), *link;

  for (guint i = 0;
       i < MOST_LINKS && descriptor_named (at) < 0 && (link = g_file_read_link (at, NULL)); i++) {
    g_autofree char *folder = g_path_get_dirname (at);

    g_free (at);
    at = g_path_is_absolute (link) ? g_strdup (link) : g_build_filename (folder, link, NULL);
    g_free (link);
  }
  return at;
}

/* The descriptor by which the process has PATH open for output, or -1. To open it anew would write
 * over what the shell and the rest of the program put there. */
static int
find_descriptor (const char *path)
{
  g_autofree char *target = follow_links (path);
  int number = descriptor_named (target);

  return number >= 0                                  ? number
         : ups_file_is_same (path, "/proc/self/fd/1") ? STDOUT_FILENO
         : ups_file_is_same (path, "/proc/self/fd/2") ? STDERR_FILENO
                                                      : -1;
}

gboolean
ups_file_is_stream (const char *path)
{
  GStatBuf status;

  return find_descriptor (path) >= 0
         || (g_stat (path, &status) == 0
             && (S_ISFIFO (status.st_mode) || S_ISCHR (status.st_mode)));
}

static gboolean
write_stream (const char *path, UpsFileWriter writer, gpointer data, GError **error)
{
  int file = find_descriptor (path);

  /* With this flag it is none that the process was given, but one of its own files. */
  if (file >= 0 && (fcntl (file, F_GETFD) & FD_CLOEXEC)) {
    errno = EBADF;
    return ups_fail_with_errno (error);
  }
  return file >= 0 ? writer (file, data, error)
                   : ups_file_write_directly (path, writer, data, error);
}

static gboolean
create_copy (Copy *copy, const char *folder, const char *target, int mode)
{
  g_autofree char *path = ups_path_of_part (folder, target);

  copy->file = g_mkstemp_full (path, O_RDWR | O_CLOEXEC, mode);
  if (copy->file >= 0)
    copy->path = g_steal_pointer (&path);
  return copy->file >= 0;
}

/* For a file that may be changed in a folder that may not. A restart would empty /tmp. */
static gboolean
create_copy_elsewhere (Copy *copy, const char *target)
{
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "upsilon", NULL);

  return g_mkdir_with_parents (folder, 0700) == 0 && create_copy (copy, folder, target, 0600);
}

/* Some file systems cannot sync at all. */
static gboolean
sync_file (int file, GError **error)
{
  return g_fsync (file) == 0 || errno == EINVAL || ups_fail_with_errno (error);
}

static gboolean
rename_durably (const char *from, const char *to)
{
  g_autofree char *name = g_path_get_dirname (to);
  int folder;

  if (g_rename (from, to) != 0)
    return FALSE;
  folder = g_open (name, O_RDONLY | O_CLOEXEC, 0);
  if (folder >= 0) {
    sync_file (folder, NULL);
    close (folder);
  }
  return TRUE;
}

/* The bytes from START up to END, to the same place in TO. */
static gboolean
copy_range (int from, int to, goffset start, goffset end, GError **error)
{
  char block[65536];

  if (lseek (to, start, SEEK_SET) < 0)
    return ups_fail_with_errno (error);
  while (start < end) {
    gssize size = pread (from, block, MIN ((goffset) sizeof block, end - start), start);

    if (size == 0)
      errno = EIO;
    if (size <= 0)
      return ups_fail_with_errno (error);
    if (!ups_file_put (to, block, size, error))
      return FALSE;
    start += size;
  }
  return sync_file (to, error);
}

static gboolean
overwrite (Copy *copy, int file, GError **error)
{
  goffset old_size = lseek (file, 0, SEEK_END), size = lseek (copy->file, 0, SEEK_END);
  g_autoptr (GError) cause = NULL;

  /* The file grows first, so that a full disk shows before any of the old contents has gone. */
  if (size > old_size && !copy_range (copy->file, file, old_size, size, error)) {
    (void) !ftruncate (file, old_size);
    return FALSE;
  }
  if (copy_range (copy->file, file, 0, MIN (size, old_size), &cause)
      && (ftruncate (file, size) == 0 || ups_fail_with_errno (&cause)) && sync_file (file, &cause))
    return TRUE;
  g_set_error (error, cause->domain, cause->code,
               _ ("%s The file is only partly written, but its new contents are whole in “%s”."),
               cause->message, copy->path);
  g_clear_pointer (&copy->path, g_free);
  return FALSE;
}

static gboolean
write_in_place (Copy *copy, const char *target, GError **error)
{
  g_autofree char *whole = g_strdup_printf (
      "%.*s" WHOLE, (int) (strlen (copy->path) - strlen (UPS_PART_SUFFIX)), copy->path);
  gboolean written = FALSE;
  int file;

  if (!rename_durably (copy->path, whole))
    return ups_fail_with_errno (error);
  g_free (copy->path);
  copy->path = g_steal_pointer (&whole);
  file = g_open (target, O_WRONLY | O_CLOEXEC, 0);
  if (file < 0)
    return ups_fail_with_errno (error);
  /* Two saves at once would leave a mixture. */
  if (flock (file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_AGAIN,
                         _ ("Another program has locked this file. Try again in a moment."));
  else
    written = overwrite (copy, file, error);
  close (file);
  return written;
}

/* OLD is NULL for a new file. */
static gboolean
write_regular (const char *target, const GStatBuf *old, UpsFileWriter writer, gpointer data,
               GError **error)
{
  g_autofree char *folder = g_path_get_dirname (target);
  g_auto (Copy) copy = { -1 };
  gboolean may_rename = create_copy (&copy, folder, target, old ? 0600 : 0666);

  if (!may_rename
      && !(old && (errno == EACCES || errno == EPERM || errno == EROFS)
           && create_copy_elsewhere (&copy, target)))
    return ups_fail_with_errno (error);
  if (!writer (copy.file, data, error))
    return FALSE;
  if (old && may_rename)
    may_rename = old->st_nlink == 1 && ups_file_take_identity (copy.file, target, old);
  if (!sync_file (copy.file, error))
    return FALSE;
  if (may_rename && rename_durably (copy.path, target)) {
    g_clear_pointer (&copy.path, g_free);
    return TRUE;
  }
  /* A file that is mounted on its own, as in a container, cannot be replaced by renaming either. */
  return old && (!may_rename || errno == EBUSY) ? write_in_place (&copy, target, error)
                                                : ups_fail_with_errno (error);
}

gboolean
ups_file_write (const char *path, UpsFileWriter writer, gpointer data, GError **error)
{
  g_autofree char *target = follow_links (path);
  GStatBuf old;

  if (ups_file_is_stream (path))
    return write_stream (path, writer, data, error);
  /* By PATH, so that the system judges whether its links may be followed. */
  if (g_stat (path, &old) != 0)
    return errno == ENOENT ? write_regular (target, NULL, writer, data, error)
                           : ups_fail_with_errno (error);
  if (g_access (path, W_OK) != 0)
    return ups_fail_with_errno (error);
  return ups_file_check_regular (ups_file_kind (path), error)
         && write_regular (target, &old, writer, data, error);
}
