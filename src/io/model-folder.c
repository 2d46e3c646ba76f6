#include "io/model-folder.h"

#include <errno.h>
#include <glib/gi18n-lib.h>

#include "io/csv.h"
#include "system/file.h"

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
  g_autofree char *found = ups_path_resolve (path);

  if (found || errno != ENOENT)
    return g_steal_pointer (&found);
  names = g_strsplit (path + strlen (base), G_DIR_SEPARATOR_S, -1);
  found = g_strdup (base);
  for (guint i = 0; names[i] && ups_file_kind (found) == UPS_FILE_FOLDER; i++) {
    g_autofree char *folder = found, *name = respell (folder, names[i]);

    found = g_build_filename (folder, name, NULL);
    if (!names[i + 1])
      return ups_path_resolve (found);
  }
  errno = ENOENT;
  return NULL;
}

char *
ups_file_find_within (const char *folder, const char *name, GError **error)
{
  /* A model made on Windows has backslashes. */
  g_autofree char *relative = g_strdelimit (g_strdup (name), "\\", '/'),
                  *base = ups_path_resolve (folder);
  g_autofree char *plain = base ? g_canonicalize_filename (relative, base) : NULL, *real = NULL;

  /* The name alone is judged first, so that a model cannot learn what exists elsewhere. */
  if (!base
      || (lies_within (base, plain) && !g_path_is_absolute (relative)
          && ups_path_is_ordinary (base, plain) && !(real = resolve_in_any_case (base, plain))))
    ups_fail_with_errno (error);
  else if (real && lies_within (base, real))
    return g_steal_pointer (&real);
  else
    ups_failure (
        error, _ ("A model may read only files in its own folder and below it, named from there."));
  return NULL;
}

GBytes *
ups_file_read_within (const char *folder, const char *name, GError **error)
{
  g_autofree char *path = ups_file_find_within (folder, name, error);

  return path ? ups_file_read (path, UPS_LARGEST_DATA_FILE, error) : NULL;
}
