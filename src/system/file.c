/* What is done with files in the same way on every system. */
#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>

#include "system/file-private.h"

gboolean
ups_path_has_suffix (const char *path, const char *suffix)
{
  return strlen (path) >= strlen (suffix)
         && g_ascii_strcasecmp (path + strlen (path) - strlen (suffix), suffix) == 0;
}

gboolean
ups_file_check_regular (UpsFileKind kind, GError **error)
{
  if (kind == UPS_FILE_ABSENT)
    return ups_fail_with_errno (error);
  if (kind != UPS_FILE_REGULAR)
    g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                         kind == UPS_FILE_FOLDER ? _ ("This is a folder, not a file.")
                                                 : _ ("This is not an ordinary file."));
  return kind == UPS_FILE_REGULAR;
}

UpsFileKind
ups_file_kind (const char *path)
{
  guint64 size;

  return ups_file_inspect (path, &size);
}

FILE *
ups_file_open (const char *path, gsize limit, gsize *size, GError **error)
{
  guint64 whole = 0;
  int descriptor;
  FILE *file;

  if (!ups_file_check_regular (ups_file_inspect (path, &whole), error))
    return NULL;
  if (whole > limit) {
    ups_failure (error, _ ("The file is larger than the limit of %u MiB."), (guint) (limit >> 20));
    return NULL;
  }
  *size = (gsize) whole;
  descriptor = ups_file_open_descriptor (path, O_RDONLY, error);
  file = descriptor >= 0 ? fdopen (descriptor, "rb") : NULL;
  if (!file && descriptor >= 0) {
    ups_fail_with_errno (error);
    g_close (descriptor, NULL);
  }
  return file;
}

GBytes *
ups_file_read (const char *path, gsize limit, GError **error)
{
  gsize size = 0;
  FILE *file = ups_file_open (path, limit, &size, error);
  g_autofree char *data = file ? g_try_malloc (size + 1) : NULL;
  gboolean good;

  if (!file)
    return NULL;
  size = data ? fread (data, 1, size, file) : 0;
  good = (data && !ferror (file)) || ups_fail_with_errno (error);
  (void) fclose (file);
  if (!good || !data)
    return NULL;
  data[size] = '\0';
  return g_bytes_new_take (g_steal_pointer (&data), size);
}

gboolean
ups_file_create (const char *path, GBytes *bytes, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  gboolean written;
  int file;

  ups_folder_make (folder);
  file = ups_file_open_descriptor (path, O_WRONLY | O_CREAT | O_EXCL, error);
  if (file < 0)
    return FALSE;
  written = ups_file_put (file, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);
  written &= g_close (file, written ? error : NULL);
  if (!written)
    ups_file_remove (path);
  return written;
}

gboolean
ups_file_write_directly (const char *path, UpsFileWriter writer, gpointer data, GError **error)
{
  int file = ups_file_open_descriptor (path, O_WRONLY, error);
  gboolean written = file >= 0 && writer (file, data, error);

  if (file >= 0)
    g_close (file, NULL);
  return written;
}

char *
ups_path_of_part (const char *folder, const char *target)
{
  /* Leaves room for the endings within the 255 bytes of a name. */
  const gsize longest_stem = 200;
  g_autofree char *name = g_filename_display_basename (target);

  if (strlen (name) > longest_stem)
    *g_utf8_find_prev_char (name, name + longest_stem) = '\0';
  return g_strconcat (folder, G_DIR_SEPARATOR_S, name, ".XXXXXX" UPS_PART_SUFFIX, NULL);
}

typedef struct {
  const char *data;
  gsize size;
} Block;

static gboolean
write_block (int file, gpointer block, GError **error)
{
  return ups_file_put (file, ((Block *) block)->data, ((Block *) block)->size, error);
}

gboolean
ups_file_replace (const char *path, const char *data, gsize size, GError **error)
{
  return ups_file_write (path, write_block, &(Block){ data, size }, error);
}
