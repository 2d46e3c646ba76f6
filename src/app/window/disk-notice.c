#include "app/window/disk-notice.h"

#include "io/import/import.h"

struct _UpsDiskNotice {
  AdwBin parent_instance;
  UpsWorkspace *workspace;
  GFileMonitor *monitor;
  GtkInfoBar *bar, *draft_bar;
  GtkLabel *message, *draft_message;
  GtkButton *reload;
};

G_DEFINE_FINAL_TYPE (UpsDiskNotice, ups_disk_notice, ADW_TYPE_BIN)

static void
compare (UpsDiskNotice *self)
{
  UpsDiskState state = ups_workspace_check_disk (self->workspace);

  gtk_label_set_text (self->message, state == UPS_DISK_GONE
                                         ? _ ("This model’s file has been moved or removed.")
                                         : _ ("Another program has changed this model’s file."));
  gtk_widget_set_visible (GTK_WIDGET (self->reload), state == UPS_DISK_CHANGED);
  gtk_widget_set_visible (GTK_WIDGET (self->bar), state != UPS_DISK_SAME);
}

static void
follow_file (UpsDiskNotice *self)
{
  const char *path = ups_workspace_get_path (self->workspace);
  g_autoptr (GFile) file = path ? g_file_new_for_path (path) : NULL;

  g_clear_object (&self->monitor);
  self->monitor = file ? g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL) : NULL;
  if (self->monitor)
    UPS_CONNECT (self->monitor, "changed", compare, self);
  gtk_widget_set_visible (GTK_WIDGET (self->bar), FALSE);
}

static void
name_button (UpsDiskNotice *self)
{
  gtk_button_set_label (self->reload,
                        ups_document_is_modified (ups_workspace_get_document (self->workspace))
                            ? _ ("Discard My Changes and Re_load")
                            : _ ("Re_load"));
}

static void
on_response (UpsDiskNotice *self, int response)
{
  g_autofree char *path = g_strdup (ups_workspace_get_path (self->workspace));
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) remarks = ups_remarks_new ();
  UpsModel *model =
      response == GTK_RESPONSE_ACCEPT && path ? ups_model_load (path, remarks, &error) : NULL;

  if (model) {
    ups_workspace_replace (self->workspace, model, path);
    ups_workspace_add_remarks (self->workspace, remarks);
  } else if (error) {
    ups_show_message (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))),
                      _ ("The Model Cannot Be Opened"), error->message);
  } else {
    gtk_widget_set_visible (GTK_WIDGET (self->bar), FALSE);
  }
}

/* No dialog, which would take the keys from someone who is typing. */
static void
on_draft_failed (UpsDiskNotice *self, const char *reason)
{
  g_autofree char *text = g_strdup_printf (
      _ ("Drafts cannot be written, so a crash would lose unsaved changes. Save often. (%s)"),
      reason);

  gtk_label_set_text (self->draft_message, text);
  gtk_widget_set_visible (GTK_WIDGET (self->draft_bar), TRUE);
}

static void
on_draft_response (UpsDiskNotice *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->draft_bar), FALSE);
}

void
ups_disk_notice_bind (UpsDiskNotice *self, UpsWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  UPS_CONNECT (workspace, "replaced", follow_file, self);
  UPS_CONNECT (workspace, "saved", follow_file, self);
  UPS_CONNECT (workspace, "changed", name_button, self);
  UPS_CONNECT (workspace, "draft-failed", on_draft_failed, self);
}

static void
ups_disk_notice_dispose (GObject *object)
{
  UpsDiskNotice *self = UPS_DISK_NOTICE (object);

  UPS_LET_GO (self, workspace);
  g_clear_object (&self->monitor);
  G_OBJECT_CLASS (ups_disk_notice_parent_class)->dispose (object);
}

static void
ups_disk_notice_class_init (UpsDiskNoticeClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ups_disk_notice_dispose;
}

static GtkInfoBar *
add_bar (GtkWidget *box, GtkLabel **message, GtkButton **button)
{
  GtkInfoBar *bar =
      g_object_new (GTK_TYPE_INFO_BAR, "message-type", GTK_MESSAGE_WARNING, "visible", FALSE, NULL);
  /* The bar's own close button has no name for a screen reader. */
  GtkWidget *close = g_object_new (GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic",
                                   "has-frame", FALSE, NULL);

  *message = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                           "xalign", 0.0, NULL);
  gtk_info_bar_add_child (bar, GTK_WIDGET (*message));
  if (button)
    *button = GTK_BUTTON (gtk_info_bar_add_button (bar, "", GTK_RESPONSE_ACCEPT));
  ups_set_accessible_label (close, _ ("Close This Notice"));
  gtk_info_bar_add_action_widget (bar, close, GTK_RESPONSE_CLOSE);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (bar));
  return bar;
}

static void
ups_disk_notice_init (UpsDiskNotice *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  self->bar = add_bar (box, &self->message, &self->reload);
  self->draft_bar = add_bar (box, &self->draft_message, NULL);
  adw_bin_set_child (ADW_BIN (self), box);
  UPS_CONNECT (self->bar, "response", on_response, self);
  UPS_CONNECT (self->draft_bar, "response", on_draft_response, self);
}
