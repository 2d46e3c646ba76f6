#include "app/workspace/file-chooser.h"

#include <glib/gi18n.h>

#include "app/widgets/widgets.h"
#include "io/import/import.h"
#include "io/model-file.h"
#include "sim/compile/data-copy.h"
#include "system/file.h"

/* It lasts until it is answered or its asker is destroyed. */
typedef struct {
  GtkWidget *asker;
  GtkFileChooserNative *chooser;
  UpsWorkspace *workspace;
  gboolean saves_model;
  UpsChosenFunc on_chosen;
} Question;

static void
question_free (Question *question)
{
  g_signal_handlers_disconnect_by_data (question->chooser, question);
  g_object_unref (question->chooser);
  g_object_unref (question->workspace);
  g_free (question);
}

void
ups_show_file_error (GtkWidget *asker, const char *heading, const char *path, const GError *error)
{
  g_autofree char *name = g_filename_display_basename (path),
                  *body = g_strconcat (name, "\n\n", error->message, NULL);

  ups_show_message (GTK_WINDOW (gtk_widget_get_root (asker)), heading, body);
}

static gboolean
check_destination (const Question *question, const char *path, GError **error)
{
  const char *own = ups_workspace_get_path (question->workspace), *refusal;
  g_autofree char *folder = ups_workspace_dup_folder (question->workspace);

  if (!ups_file_check_not_foreign (path, error))
    return FALSE;
  if (!question->saves_model && own && ups_file_is_same (own, path))
    refusal = _ ("That file is the model itself. Choose another name.");
  else if (folder
           && ups_model_reads_file (ups_workspace_get_model (question->workspace), folder, path))
    refusal = _ ("The model reads that file, so it must not be overwritten. Choose another name.");
  else
    return TRUE;
  return ups_failure (error, "%s", refusal);
}

static void
on_response (Question *question, int response)
{
  g_autoptr (GtkWidget) asker = g_object_ref (question->asker);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (question->chooser);
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;
  const char *path = file ? g_file_peek_path (file) : NULL;
  g_autoptr (GError) error = NULL;

  g_signal_handlers_disconnect_by_data (asker, question);
  if (file && !path)
    ups_show_message (GTK_WINDOW (gtk_widget_get_root (asker)), _ ("This Is Not a Local File"),
                      _ ("Choose a folder on this computer."));
  else if (path && gtk_file_chooser_get_action (chooser) == GTK_FILE_CHOOSER_ACTION_SAVE
           && !check_destination (question, path, &error))
    ups_show_file_error (asker, _ ("Nothing Was Saved"), path, error);
  question->on_chosen (asker, error ? NULL : path);
  question_free (question);
}

static void
add_filter (GtkFileChooser *chooser, const char *name, const char *const *suffixes)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, name);
  if (!suffixes)
    gtk_file_filter_add_pattern (filter, "*");
  for (guint i = 0; suffixes && suffixes[i]; i++)
    gtk_file_filter_add_suffix (filter, suffixes[i]);
  gtk_file_chooser_add_filter (chooser, filter);
}

/* The path bar of GTK 4.8 gives its two arrows no place until another thread has read the folder's
 * names, and a frame that comes first draws them with a warning. It shows them again by itself as
 * it places them. */
static gboolean
hide_unplaced_arrows (G_GNUC_UNUSED GSignalInvocationHint *hint, G_GNUC_UNUSED guint count,
                      const GValue *arguments, G_GNUC_UNUSED gpointer data)
{
  GtkWidget *bar = g_value_get_object (arguments);

  if (!g_str_equal (G_OBJECT_TYPE_NAME (bar), "GtkPathBar"))
    return TRUE;
  for (GtkWidget *child = gtk_widget_get_first_child (bar); child;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_has_css_class (child, "slider-button") && gtk_widget_get_width (child) == 0)
      gtk_widget_set_child_visible (child, FALSE);
  return TRUE;
}

gboolean
ups_choose_file (GtkWidget *asker, UpsWorkspace *workspace, const UpsFileRequest *request,
                 UpsChosenFunc on_chosen)
{
  static gulong hook;
  g_autofree char *stem = ups_workspace_dup_title (workspace),
                  *name = g_strconcat (g_strdelimit (stem, UPS_NOT_IN_FILE_NAMES, '-'),
                                       request->suffix, NULL),
                  *folder_path = ups_workspace_dup_folder (workspace);
  g_autoptr (GFile) folder = folder_path ? g_file_new_for_path (folder_path) : NULL;
  GtkFileChooserNative *chooser;
  Question *question;

  /* Only an open question has this handler on its asker. */
  if (g_signal_handler_find (asker, G_SIGNAL_MATCH_FUNC, 0, 0, NULL, question_free, NULL))
    return FALSE;
  if (!hook)
    hook = g_signal_add_emission_hook (g_signal_lookup ("map", GTK_TYPE_WIDGET), 0,
                                       hide_unplaced_arrows, NULL, NULL);
  chooser = gtk_file_chooser_native_new (
      request->title, GTK_WINDOW (gtk_widget_get_root (asker)),
      request->suffix ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  question = g_new (Question, 1);
  *question =
      (Question){ asker, chooser, g_object_ref (workspace),
                  request->suffix && ups_model_suffix_length (request->suffix) > 0, on_chosen };
  g_signal_connect_swapped (asker, "destroy", G_CALLBACK (question_free), question);
  if (folder)
    gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (chooser), folder, NULL);
  if (request->suffix) {
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), name);
    /* The system's chooser then adds the ending itself, before it asks about replacing a file. */
    if (UPS_GOES_BY_LAST_ENDING && question->saves_model)
      add_filter (GTK_FILE_CHOOSER (chooser), _ ("Upsilon Models"),
                  (const char *[]){ "upsilon", NULL });
  } else {
    add_filter (GTK_FILE_CHOOSER (chooser), request->filter, request->suffixes);
    add_filter (GTK_FILE_CHOOSER (chooser), _ ("All Files"), NULL);
  }
  g_signal_connect_swapped (chooser, "response", G_CALLBACK (on_response), question);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
  return TRUE;
}

char *
ups_complete_file_name (const char *path, const char *suffix)
{
  g_autofree char *name = g_path_get_basename (path), *completed = g_strconcat (path, suffix, NULL);

  return strchr (name, '.') || ups_file_kind (completed) != UPS_FILE_ABSENT
             ? g_strdup (path)
             : g_steal_pointer (&completed);
}

void
ups_write_chosen_file (GtkWidget *asker, const char *chosen, const char *suffix, const char *text,
                       const char *heading)
{
  g_autofree char *path = ups_complete_file_name (chosen, suffix);
  g_autoptr (GError) error = NULL;

  if (!ups_file_replace (path, text, strlen (text), &error))
    ups_show_file_error (asker, heading, path, error);
}
