/* Saving, and what is asked before anyone's changes would be lost. */
#include "app/window/window-private.h"
#include "app/workspace/file-chooser.h"
#include "app/workspace/preferences.h"
#include "io/import/import.h"
#include "io/import/page.h"
#include "io/model-file.h"
#include "sim/compile/data-copy.h"
#include "system/file.h"

static gboolean
destroy_window (gpointer window)
{
  gtk_window_destroy (window);
  return G_SOURCE_REMOVE;
}

/* Not at once: the dialog that asked still needs its parent. */
static void
close_for_good (UpsWindow *self)
{
  g_idle_add_full (G_PRIORITY_DEFAULT, destroy_window, g_object_ref (self), g_object_unref);
}

static gboolean
is_imported (UpsWindow *self)
{
  const char *path = ups_workspace_get_path (self->workspace);

  return path && (ups_file_is_foreign (path) || ups_file_is_page (path));
}

static void
write_model (UpsWindow *self, const char *path)
{
  g_autofree char *source_folder = is_imported (self) || !ups_workspace_get_path (self->workspace)
                                       ? ups_workspace_dup_folder (self->workspace)
                                       : NULL,
                  *folder = g_path_get_dirname (path);
  g_autoptr (GError) error = NULL;
  gboolean closing = self->closing;

  self->closing = FALSE;
  if (!ups_workspace_save (self->workspace, path, &error)) {
    ups_show_file_error (GTK_WIDGET (self), _ ("The Model Was Not Saved"), path, error);
    return;
  }
  ups_preferences_add_recent (ups_workspace_get_path (self->workspace));
  if (source_folder
      && !ups_model_copy_data_files (ups_workspace_get_model (self->workspace), source_folder,
                                     folder, NULL, &error))
    ups_show_file_error (GTK_WIDGET (self), _ ("The Model Was Saved Without Its Data"), path,
                         error);
  else if (closing)
    close_for_good (self);
}

static void
on_conflict_answered (UpsWindow *self, const char *response)
{
  g_autofree char *path = g_strdup (ups_workspace_get_path (self->workspace));

  if (g_str_equal (response, "replace"))
    write_model (self, path);
  else if (g_str_equal (response, "save-as"))
    g_action_group_activate_action (G_ACTION_GROUP (self), "save-as", NULL);
  else
    self->closing = FALSE;
}

static void
ask_before_replacing (UpsWindow *self, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  AdwMessageDialog *dialog =
      ups_dialog_new (GTK_WINDOW (self), _ ("Replace the Changed File?"), NULL);

  adw_message_dialog_format_body (
      dialog,
      _ ("Another program has changed “%s”. If you replace the file, those changes are lost. To "
         "keep both versions, save yours under another name."),
      name);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "replace", _ ("_Replace"),
                                    "save-as", _ ("Save _As…"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "save-as");
  adw_message_dialog_set_close_response (dialog, "cancel");
  UPS_CONNECT (dialog, "response", on_conflict_answered, self);
  gtk_window_present (GTK_WINDOW (dialog));
}

/* The disk is asked, since a file monitor misses a link's target and network folders. */
static void
save_to (UpsWindow *self, const char *path)
{
  const char *own = ups_workspace_get_path (self->workspace);

  if (own && ups_file_is_same (own, path)
      && ups_workspace_check_disk (self->workspace) == UPS_DISK_CHANGED)
    ask_before_replacing (self, own);
  else
    write_model (self, path);
}

static void
save_chosen (UpsWindow *self, const char *chosen)
{
  /* The chooser selects “.upsilon” along with the name, so typing over that leaves only “.json”. */
  g_autofree char *stem = g_strndup (
      chosen, strlen (chosen)
                  - (g_str_has_suffix (chosen, ".json") && ups_file_kind (chosen) == UPS_FILE_ABSENT
                         ? strlen (".json")
                         : 0));
  g_autofree char *completed = ups_complete_file_name (stem, UPS_NEW_MODEL_SUFFIX);

  save_to (self, g_str_equal (completed, stem) ? chosen : completed);
}

UPS_ACTION (save_as)
{
  ups_window_choose_file (window, _ ("Save Model"), UPS_NEW_MODEL_SUFFIX, save_chosen);
}

UPS_ACTION (save)
{
  g_autofree char *path = g_strdup (ups_workspace_get_path (UPS_WINDOW (window)->workspace));

  if (path && !is_imported (window))
    save_to (window, path);
  else
    save_as (action, parameter, window);
}

void
ups_window_add_save_actions (UpsWindow *self)
{
  static const GActionEntry entries[] = { { "save", save }, { "save-as", save_as } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
}

static void
on_close_answered (UpsWindow *self, const char *response)
{
  self->closing = g_str_equal (response, "save");
  if (self->closing)
    save (NULL, NULL, self);
  else if (g_str_equal (response, "discard"))
    close_for_good (self);
}

gboolean
ups_window_ask_before_closing (UpsWindow *self)
{
  g_autofree char *title = ups_workspace_dup_title (self->workspace);
  AdwMessageDialog *dialog;

  if (!ups_document_is_modified (ups_workspace_get_document (self->workspace)))
    return FALSE;
  dialog = ups_dialog_new (GTK_WINDOW (self), _ ("Save Changes?"), NULL);
  adw_message_dialog_format_body (dialog, _ ("“%s” has changes that are not saved."), title);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "discard", _ ("_Discard"),
                                    "save", _ ("_Save"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  adw_message_dialog_set_close_response (dialog, "cancel");
  UPS_CONNECT (dialog, "response", on_close_answered, self);
  gtk_window_present (GTK_WINDOW (dialog));
  return TRUE;
}
