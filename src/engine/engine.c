#include "engine/engine.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include "engine/engine-file.h"
#include "engine/parts.h"
#include "io/model-file.h"
#include "io/model-folder.h"
#include "system/file.h"

/* It is put together in memory, and unpacked at every start. */
#define LARGEST_ENGINE ((gsize) 1 << 30)

gboolean
ups_engine_add (UpsEngineParts *parts, const char *name, const char *data, gsize size,
                GError **error)
{
  UpsEngineEntry entry = { strlen (name) + 1, size };

  if (!g_hash_table_add (parts->names, g_strdup (name)))
    return TRUE;
  if (parts->bytes->len + size > LARGEST_ENGINE)
    return ups_failure (error, _ ("The engine would be larger than the limit of %u MiB."),
                        (guint) (LARGEST_ENGINE >> 20));
  g_string_append_len (parts->bytes, (const char *) &entry, sizeof entry);
  g_string_append_len (parts->bytes, name, (gssize) entry.name_size);
  g_string_append_len (parts->bytes, data, (gssize) size);
  return TRUE;
}

static gboolean
add_bytes (UpsEngineParts *parts, const char *name, GBytes *bytes, GError **error)
{
  return ups_engine_add (parts, name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                         error);
}

gboolean
ups_engine_add_file (UpsEngineParts *parts, const char *name, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = ups_file_read (path, LARGEST_ENGINE, error);

  if (!bytes)
    g_prefix_error (error, _ ("“%s”, which the engine needs, cannot be read. "), path);
  return bytes && add_bytes (parts, name, bytes, error);
}

static gboolean
add_data_file (UpsEngineParts *parts, const char *folder, const char *name, const char *engine,
               GError **error)
{
  g_autofree char *source = ups_file_find_within (folder, name, error),
                  *relative = g_strdelimit (g_strdup (name), "\\", '/'),
                  *place = g_canonicalize_filename (relative, "/" UPS_ENGINE_DATA),
                  *elsewhere = g_canonicalize_filename (relative, "/x/x");
  const char *refusal = NULL;
  g_autoptr (GBytes) bytes = NULL;

  if (!source)
    return FALSE;
  if (ups_file_is_same (source, engine))
    refusal = _ ("The engine would overwrite it.");
  /* Two bases, since a name may leave one of them and come back by chance. */
  else if (!g_str_has_prefix (place, "/" UPS_ENGINE_DATA "/")
           || !g_str_has_prefix (elsewhere, "/x/x/"))
    refusal = _ ("Its name leads out of the model's folder and back in.");
  if (refusal)
    ups_failure (error, "%s", refusal);
  else
    bytes = ups_file_read_within (folder, name, error);
  return bytes && add_bytes (parts, place + 1, bytes, error);
}

static gboolean
add_model (UpsEngineParts *parts, const UpsEngineContents *contents, const char *engine,
           GError **error)
{
  g_autofree char *name = g_build_filename (UPS_ENGINE_DATA, contents->file_name, NULL);

  if (!add_bytes (parts, name, contents->source, error))
    return FALSE;
  for (const char *const *file = contents->data_files; *file; file++)
    if (!add_data_file (parts, contents->folder, *file, engine, error)) {
      g_prefix_error (error, _ ("The data file “%s” cannot go into the engine. "), *file);
      return FALSE;
    }
  return TRUE;
}

static void
seal (GString *bytes)
{
  UpsEngineTrailer trailer = { ups_launcher_size, 0, UPS_ENGINE_MAGIC };
  gsize summed = bytes->len + offsetof (UpsEngineTrailer, checksum);

  g_string_append_len (bytes, (const char *) &trailer, sizeof trailer);
  trailer.checksum = ups_engine_checksum (bytes->str, summed);
  memcpy (bytes->str + summed, &trailer.checksum, sizeof trailer.checksum);
}

/* For whoever may read it. */
static gboolean
make_executable (const char *path, GError **error)
{
  GStatBuf status;
  int code;

  /* Only its owner may change the mode, even to what it is. */
  if (g_stat (path, &status) == 0) {
    mode_t mode = status.st_mode | (status.st_mode & 0444) >> 2;

    if (!S_ISREG (mode) || mode == status.st_mode || g_chmod (path, mode & 07777) == 0)
      return TRUE;
  }
  code = errno;
  return ups_failure (error, _ ("The engine was written, but cannot be made executable: %s."),
                      g_strerror (code));
}

gboolean
ups_engine_write (const UpsEngineContents *contents, const char *path, gboolean *lacks_http,
                  GError **error)
{
  g_autoptr (GString) bytes = g_string_new_len (ups_launcher, (gssize) ups_launcher_size);
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *text = ups_model_serialize (contents->model);
  gboolean wants_http = ups_model_code_holds (contents->model, "http"), has_http = wants_http;
  UpsEngineParts parts = { bytes, names };

  if (!add_model (&parts, contents, path, error)
      || !ups_engine_add_program (&parts, &has_http, error)
      || !ups_engine_add_fonts (&parts, text, error))
    return FALSE;
  *lacks_http = wants_http && !has_http;
  seal (bytes);
  return ups_file_replace (path, bytes->str, bytes->len, error) && make_executable (path, error);
}
