/* Offering back the work of a program that did not end properly. */
#include "app/window/window-private.h"

static void
restore (UpsWindow *self, UpsDraft *draft)
{
  UpsWindow *window = ups_window_show_model (self, g_steal_pointer (&draft->model), draft->path);

  ups_workspace_set_checksum (window->workspace, draft->checksum);
  ups_document_mark_unsaved (ups_workspace_get_document (window->workspace));
  if (ups_draft_keeper_flush (window->draft_keeper))
    ups_draft_discard (draft);
}

static void
on_answered (const GPtrArray *drafts, const char *response, GtkWindow *dialog)
{
  UpsWindow *self = UPS_WINDOW (gtk_window_get_transient_for (dialog));

  for (guint i = 0; self && self->workspace && i < drafts->len; i++)
    if (g_str_equal (response, "restore"))
      restore (self, drafts->pdata[i]);
    else if (g_str_equal (response, "discard"))
      ups_draft_discard (drafts->pdata[i]);
}

void
ups_window_offer_drafts (UpsWindow *self)
{
  g_autoptr (GPtrArray) drafts = ups_drafts_find_abandoned ();
  g_autoptr (GString) body = g_string_new (_ ("Upsilon ended before these changes were saved:"));
  AdwMessageDialog *dialog;

  if (drafts->len == 0)
    return;
  g_string_append_c (body, '\n');
  for (guint i = 0; i < drafts->len; i++) {
    const UpsDraft *draft = drafts->pdata[i];
    g_autofree char *title = ups_dup_title (draft->model, draft->path),
                    *time = g_date_time_format (draft->written, "%F %R");

    g_string_append_printf (body, "\n%s, %s", title, time);
  }
  dialog = ups_dialog_new (GTK_WINDOW (self), _ ("Restore Unsaved Work?"), body->str);
  adw_message_dialog_add_responses (dialog, "later", _ ("_Later"), "discard", _ ("_Discard"),
                                    "restore", _ ("_Restore"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "restore", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "restore");
  adw_message_dialog_set_close_response (dialog, "later");
  UPS_CONNECT_DATA (dialog, "response", on_answered, g_steal_pointer (&drafts), g_ptr_array_unref);
  gtk_window_present (GTK_WINDOW (dialog));
}
