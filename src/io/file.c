/* Finding and reading files. */
#include <errno.h>
#include <glib/gi18n-lib.h>
#include <stdlib.h>

#include "io/csv.h"
#include "io/file-private.h"
#include "io/file.h"

gboolean
ups_fail_with_errno (GError **error)
{
  int code = errno;

  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), "%s.", g_strerror (code));
  return FALSE;
}

gboolean
ups_file_check_regular (const GStatBuf *status, GError **error)
{
  if (!S_ISREG (status->st_mode))
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE,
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
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                 _ ("The file is larger than the limit of %u MiB."), (guint) (limit >> 20));
    return NULL;
  }
  return g_file_get_contents (path, &data, &size, error) ? g_bytes_new_take (data, size) : NULL;
}

static gboolean
lies_within (const char *folder, const char *path)
{
  gsize length = strlen (folder);

  return strncmp (path, folder, length) == 0
         && (G_IS_DIR_SEPARATOR (path[length]) || G_IS_DIR_SEPARATOR (folder[length - 1])
             || !path[length]);
}

/* The entry of FOLDER that is NAME but for letter case, or else NAME. */
static char *
respell (const char *folder, const char *name)
{
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  g_autofree char *wanted = g_utf8_casefold (name, -1);
  char *found = NULL;

  for (const char *entry; listing && (entry = g_dir_read_name (listing));) {
    g_autofree char *folded =
        g_utf8_validate (entry, -1, NULL) ? g_utf8_casefold (entry, -1) : NULL;

    if (g_strcmp0 (folded, wanted) == 0
        && (!found || g_str_equal (entry, name)
            || (strcmp (entry, found) < 0 && !g_str_equal (found, name)))) {
      g_free (found);
      found = g_strdup (entry);
    }
  }
  return found ? found : g_strdup (name);
}

/* PATH lies within BASE. Windows, where many models are made, ignores letter case. */
static char *
resolve_in_any_case (const char *base, const char *path)
{
  g_auto (GStrv) names = NULL;
  g_autofree char *found = realpath (path, NULL);

  if (found || errno != ENOENT)
    return g_steal_pointer (&found);
  names = g_strsplit (path + strlen (base), "/", -1);
  found = g_strdup (base);
  for (guint i = 0; names[i] && g_file_test (found, G_FILE_TEST_IS_DIR); i++) {
    g_autofree char *folder = found, *name = respell (folder, names[i]);

    found = g_build_filename (folder, name, NULL);
    if (!names[i + 1])
      return realpath (found, NULL);
  }
  errno = ENOENT;
  return NULL;
}

char *
ups_file_find_within (const char *folder, const char *name, GError **error)
{
  /* A model made on Windows has backslashes. */
  g_autofree char *relative = g_strdelimit (g_strdup (name), "\\", '/'),
                  *base = realpath (folder, NULL);
  g_autofree char *plain = base ? g_canonicalize_filename (relative, base) : NULL, *real = NULL;

  /* The name alone is judged first, so that a model cannot learn what exists elsewhere. */
  if (!base
      || (lies_within (base, plain) && !g_path_is_absolute (relative)
          && !(real = resolve_in_any_case (base, plain))))
    ups_fail_with_errno (error);
  else if (real && lies_within (base, real))
    return g_steal_pointer (&real);
  else
    g_set_error_literal (
        error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED,
        _ ("A model may read only files in its own folder and below it, named from there."));
  return NULL;
}

gboolean
ups_file_is_same (const char *a, const char *b)
{
  GStatBuf first, second;

  return g_stat (a, &first) == 0 && g_stat (b, &second) == 0 && first.st_dev == second.st_dev
         && first.st_ino == second.st_ino;
}

GBytes *
ups_data_file_dup_bytes (const char *folder, const char *name, GError **error)
{
  g_autofree char *path = ups_file_find_within (folder, name, error);

  return path ? ups_file_read (path, UPS_LARGEST_DATA_FILE, error) : NULL;
}
