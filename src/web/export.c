#include "web/export.h"

#include <glib/gi18n-lib.h>

#include "io/model-file.h"
#include "io/model-folder.h"
#include "sim/compile/data-copy.h"
#include "system/file.h"

#define LARGEST_PLAYER ((gsize) 8 << 20)
/* A browser holds them several times over while it opens the page. */
#define MOST_DATA ((gsize) 64 << 20)

gboolean
ups_web_names_page (const char *path)
{
  return ups_path_has_suffix (path, ".html");
}

gboolean
ups_web_knows_suffix (const char *path)
{
  return ups_web_names_page (path) || ups_path_has_suffix (path, ".mjs");
}

/* An installed program has it in the folder beside its own. One in a checkout is in PLACE/src/cli
 * or PLACE/src/app, where PLACE is _build/release or a build folder of the user's own. */
static char *
find_player (const char *name, GError **error)
{
  static const char *const places[] = { "../share/upsilon/player", "../../../player",
                                        "../../../_build/player" };
  g_autofree char *program = ups_path_of_program (),
                  *folder = program ? g_path_get_dirname (program) : NULL;

  for (guint i = 0; folder && i < G_N_ELEMENTS (places); i++) {
    g_autofree char *path = g_build_filename (folder, places[i], name, NULL);

    if (ups_file_kind (path) == UPS_FILE_REGULAR)
      return g_steal_pointer (&path);
  }
  ups_failure (error, _ ("This copy of Upsilon lacks the player, which runs a model in a browser. "
                         "To build it, run build-aux/make-web in the folder of Upsilon's source. "
                         "If you have installed Upsilon, install it again afterwards."));
  return NULL;
}

gboolean
ups_web_check_player (GError **error)
{
  g_autofree char *player = find_player ("player.html", error);

  return player != NULL;
}

/* Without a “<”, nothing in it can end the script element that it stands in. */
static char *
write_for_script (json_object *value)
{
  g_autofree char *json = ups_json_write (value);
  g_auto (GStrv) pieces = g_strsplit (json, "<", -1);

  return g_strjoinv ("\\u003c", pieces);
}

static char *
describe_model (const UpsModel *model, const char *path, GStrv files)
{
  g_autoptr (json_object) held = json_object_new_object ();
  json_object *names = json_object_new_array ();
  g_autofree char *text = ups_model_serialize (model), *name = g_filename_display_basename (path);

  *strrchr (name, '.') = '\0';
  ups_json_add_text (held, "name", name);
  ups_json_add_text (held, "model", text);
  ups_json_add (held, "files", names);
  for (guint i = 0; files[i]; i++)
    json_object_array_add (names, json_object_new_string (files[i]));
  return write_for_script (held);
}

static char *
encode_files (const char *folder, GStrv files, GError **error)
{
  g_autoptr (GString) list = g_string_new ("[");
  gsize total = 0;

  for (guint i = 0; files[i]; i++) {
    g_autofree char *path = ups_file_find_within (folder, files[i], error), *encoded = NULL;
    g_autoptr (GBytes) bytes = path ? ups_file_read (path, MOST_DATA, error) : NULL;

    if (!bytes) {
      g_prefix_error (error, _ ("The data file “%s” cannot be taken along. "), files[i]);
      return NULL;
    }
    total += g_bytes_get_size (bytes);
    if (total > MOST_DATA) {
      ups_failure (error, _ ("Together, the data files are larger than the limit of %u MiB."),
                   (guint) (MOST_DATA >> 20));
      return NULL;
    }
    encoded = g_base64_encode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
    g_string_append_printf (list, "%s\"%s\"", i ? ",\n" : "", encoded);
  }
  return g_string_free (g_string_append_c (g_steal_pointer (&list), ']'), FALSE);
}

/* Copies the player from *REST up to MARK, and then TEXT. So users' text is never searched. */
static void
fill_in (GString *output, const char **rest, const char *mark, const char *text)
{
  const char *found = strstr (*rest, mark);

  if (!found)
    return;
  g_string_append (g_string_append_len (output, *rest, found - *rest), text);
  *rest = found + strlen (mark);
}

static GStrv
list_remarks (const UpsModel *model, GStrv files)
{
  g_autoptr (GStrvBuilder) remarks = g_strv_builder_new ();

  for (guint i = 0; files[i]; i++) {
    g_autofree char *remark = g_strdup_printf (_ ("It holds the data file “%s”."), files[i]);

    g_strv_builder_add (remarks, remark);
  }
  if (!files[0] && ups_model_reads_data (model))
    g_strv_builder_add (
        remarks, _ ("The model reads data files, but none was found by a name in its code."));
  if (ups_model_code_holds (model, "http."))
    g_strv_builder_add (remarks, _ ("It has no network, so the model's requests will be denied."));
  return g_strv_builder_end (remarks);
}

GStrv
ups_web_export (const UpsModel *model, const char *folder, const char *path, GError **error)
{
  g_autofree char *source =
      find_player (ups_web_names_page (path) ? "player.html" : "player.mjs", error);
  g_autoptr (GBytes) player = source ? ups_file_read (source, LARGEST_PLAYER, error) : NULL;
  g_auto (GStrv) files = folder ? ups_model_list_data_files (model, folder) : g_new0 (char *, 1);
  g_autofree char *data = player ? encode_files (folder, files, error) : NULL,
                  *held = describe_model (model, path, files),
                  *title = g_markup_escape_text (ups_model_header (model)->name, -1);
  g_autoptr (GString) output = g_string_new (NULL);
  const char *rest = data ? g_bytes_get_data (player, NULL) : NULL;

  if (!rest)
    return NULL;
  fill_in (output, &rest, "@TITLE@", title);
  fill_in (output, &rest, "\"@MODEL@\"", held);
  fill_in (output, &rest, "\"@DATA@\"", data);
  g_string_append (output, rest);
  return ups_file_replace (path, output->str, output->len, error) ? list_remarks (model, files)
                                                                  : NULL;
}
