#include "app/workspace/preferences.h"

#include "study/batch/batch.h"
#include "system/file.h"

#define GROUP "Upsilon"
#define MOST_RECENT 10

static char *
file_path (void)
{
  return g_build_filename (g_get_user_config_dir (), "upsilon", "preferences.ini", NULL);
}

static GKeyFile *
load (void)
{
  g_autofree char *path = file_path ();
  GKeyFile *file = g_key_file_new ();

  g_key_file_load_from_file (file, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
  return file;
}

static void
save (GKeyFile *file)
{
  g_autofree char *path = file_path (), *folder = g_path_get_dirname (path);

  if (g_mkdir_with_parents (folder, 0700) == 0)
    g_key_file_save_to_file (file, path, NULL);
}

GStrv
ups_preferences_get_recent (void)
{
  g_autoptr (GKeyFile) file = load ();
  g_auto (GStrv) uris = g_key_file_get_string_list (file, GROUP, "recent", NULL, NULL);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (guint i = 0; uris && uris[i]; i++) {
    g_autofree char *path = g_filename_from_uri (uris[i], NULL, NULL);

    if (path && ups_file_kind (path) == UPS_FILE_REGULAR)
      g_strv_builder_add (paths, path);
  }
  return g_strv_builder_end (paths);
}

void
ups_preferences_add_recent (const char *path)
{
  g_autoptr (GKeyFile) file = load ();
  g_auto (GStrv) before = g_key_file_get_string_list (file, GROUP, "recent", NULL, NULL);
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  const char *uris[MOST_RECENT] = { uri };
  gsize count = 1;

  for (guint i = 0; before && before[i] && count < MOST_RECENT; i++)
    if (!g_str_equal (before[i], uri))
      uris[count++] = before[i];
  g_key_file_set_string_list (file, GROUP, "recent", uris, count);
  save (file);
}

gsize
ups_preferences_get_memory_limit (void)
{
  g_autoptr (GKeyFile) file = load ();
  int limit = g_key_file_get_integer (file, GROUP, "memory-limit", NULL);

  return limit > 0 ? (gsize) limit : UPS_DEFAULT_MEMORY_LIMIT >> 20;
}

void
ups_preferences_set_memory_limit (gsize mebibytes)
{
  g_autoptr (GKeyFile) file = load ();

  g_key_file_set_uint64 (file, GROUP, "memory-limit", mebibytes);
  save (file);
}
