/* An engine is a copy of upsilon-cli, so that program is asked to write it. */
#include "app/window/engine-export.h"

#include "app/widgets/widgets.h"
#include "io/model-file.h"
#include "system/file.h"

#define PROGRAM "upsilon-cli"
#define MOST_LINES 12

typedef struct {
  GWeakRef parent;
  char *path;
} Export;

/* The one of this same version: beside this program, or where a build folder has it. */
static char *
find_program (void)
{
  static const char *const places[] = { ".", "../cli" };
  g_autofree char *self = ups_path_of_program (), *folder = self ? g_path_get_dirname (self) : NULL;

  for (guint i = 0; folder && i < G_N_ELEMENTS (places); i++) {
    g_autofree char *path = g_build_filename (folder, places[i], PROGRAM, NULL);

    if (g_file_test (path, G_FILE_TEST_IS_EXECUTABLE))
      return g_steal_pointer (&path);
  }
  return g_strdup (PROGRAM);
}

/* Each line that the program SAID starts with the file that it is about. */
static void
append_remarks (GString *body, const char *said, const char *path, gboolean succeeded)
{
  g_autofree char *shown = g_utf8_make_valid (path, -1), *about = g_strconcat (shown, ": ", NULL);
  g_auto (GStrv) lines = g_strsplit (said, "\n", -1);
  guint count = 0;

  for (guint i = 0; lines[i]; i++) {
    gboolean of_model = g_str_has_prefix (lines[i], "-: ");
    const char *text = lines[i]
                       + (of_model                             ? strlen ("-: ")
                          : g_str_has_prefix (lines[i], about) ? strlen (about)
                                                               : 0);

    /* The model's warnings are under Problems already. */
    if (!*text || (of_model && succeeded))
      continue;
    if (count++ == MOST_LINES) {
      g_string_append (body, "\n…");
      return;
    }
    g_string_append (body, count == 1 ? "\n\n" : "\n");
    g_string_append_unichar (body, g_unichar_toupper (g_utf8_get_char (text)));
    g_string_append (body, g_utf8_next_char (text));
  }
}

static void
tell (GtkWindow *parent, const char *path, gboolean succeeded, const char *said)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GString) body = g_string_new (name);

  if (succeeded)
    g_string_printf (body,
                     _ ("“%s” runs this model in a terminal, even on a Linux computer without "
                        "Upsilon. Start it with --help to see its options."),
                     name);
  append_remarks (body, said, path, succeeded);
  ups_show_message (
      parent, succeeded ? _ ("The Engine Is Ready") : _ ("The Engine Was Not Exported"), body->str);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Export *export = data;
  g_autofree char *path = export->path, *said = NULL;
  g_autoptr (GtkWindow) parent = g_weak_ref_get (&export->parent);
  g_autoptr (GError) error = NULL;
  GSubprocess *process = G_SUBPROCESS (source);
  gboolean succeeded = g_subprocess_communicate_utf8_finish (process, result, NULL, &said, &error)
                       && g_spawn_check_wait_status (g_subprocess_get_status (process), &error);

  g_weak_ref_clear (&export->parent);
  if (parent && gtk_widget_get_visible (GTK_WIDGET (parent)))
    tell (parent, path, succeeded, succeeded || (said && *said) ? said : error->message);
  g_application_release (g_application_get_default ());
}

void
ups_export_engine (GtkWindow *parent, UpsWorkspace *workspace, const char *path)
{
  g_autofree char *program = find_program (), *folder = ups_workspace_dup_folder (workspace),
                  *text = ups_model_serialize (ups_workspace_get_model (workspace));
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process =
      g_subprocess_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE, &error,
                        program, "engine", "-", path, folder ? "--data" : NULL, folder, NULL);
  Export *export;

  if (!process) {
    tell (parent, path, FALSE, error->message);
    return;
  }
  export = g_new0 (Export, 1);
  export->path = g_strdup (path);
  g_weak_ref_init (&export->parent, parent);
  /* Quitting must not cut the model off on its way. */
  g_application_hold (g_application_get_default ());
  g_subprocess_communicate_utf8_async (process, text, NULL, on_finished, export);
}
