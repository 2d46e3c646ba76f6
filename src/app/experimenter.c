#include "app/experimenter.h"

#include <glib/gi18n.h>

#include "app/preferences.h"
#include "app/widgets.h"
#include "study/formats.h"

#define POLL_INTERVAL_MS 50

struct _UpsExperimenter {
  GtkBox parent_instance;
  GtkWidget *button, *progress;
  char *label;
  UpsBatch *batch;
  guint poll_source;
};

G_DEFINE_FINAL_TYPE (UpsExperimenter, ups_experimenter, GTK_TYPE_BOX)

gboolean
ups_experimenter_is_running (UpsExperimenter *self)
{
  return self->poll_source != 0;
}

static void
update (UpsExperimenter *self)
{
  gboolean running = ups_experimenter_is_running (self);

  gtk_button_set_label (GTK_BUTTON (self->button), running ? _ ("_Stop") : self->label);
  ups_set_css_class (self->button, "suggested-action", !running);
  ups_set_css_class (self->button, "destructive-action", running);
  gtk_widget_set_visible (self->progress, running);
}

static gboolean
poll_batch (gpointer data)
{
  UpsExperimenter *self = data;
  g_autofree char *text = ups_batch_describe_progress (self->batch);

  /* The runs would wait for it to be read. The debugger shows what one replication prints. */
  g_free (ups_batch_take_console (self->batch));
  g_object_set (self->progress, "text", text, "fraction",
                MAX (ups_batch_get_progress (self->batch).fraction, 0), NULL);
  if (!ups_batch_is_done (self->batch))
    return G_SOURCE_CONTINUE;
  self->poll_source = 0;
  update (self);
  g_signal_emit_by_name (self, "finished");
  return G_SOURCE_REMOVE;
}

void
ups_experimenter_start (UpsExperimenter *self, UpsProgram *program, const char *folder,
                        UpsHosts *hosts)
{
  g_return_if_fail (!ups_experimenter_is_running (self));
  ups_batch_free (self->batch);
  self->batch = ups_batch_start (
      program, &(UpsBatchOptions){ .folder = folder,
                                   .hosts = hosts,
                                   .memory_limit = ups_preferences_get_memory_limit () << 20 });
  self->poll_source =
      g_timeout_add_full (G_PRIORITY_DEFAULT_IDLE, POLL_INTERVAL_MS, poll_batch, self, NULL);
  g_object_set (self->progress, "text", "", "fraction", 0.0, NULL);
  update (self);
}

UpsBatch *
ups_experimenter_get_batch (UpsExperimenter *self)
{
  return self->batch;
}

void
ups_experimenter_set_label (UpsExperimenter *self, const char *label)
{
  ups_take_text (&self->label, g_strdup (label));
  update (self);
}

static void
on_clicked (UpsExperimenter *self)
{
  if (ups_experimenter_is_running (self))
    ups_batch_stop (self->batch);
  else
    g_signal_emit_by_name (self, "start-wanted");
}

static void
ups_experimenter_dispose (GObject *object)
{
  UpsExperimenter *self = UPS_EXPERIMENTER (object);

  g_clear_handle_id (&self->poll_source, g_source_remove);
  g_clear_pointer (&self->batch, ups_batch_free);
  g_clear_pointer (&self->label, g_free);
  G_OBJECT_CLASS (ups_experimenter_parent_class)->dispose (object);
}

static void
ups_experimenter_class_init (UpsExperimenterClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ups_experimenter_dispose;
  g_signal_new ("start-wanted", UPS_TYPE_EXPERIMENTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("finished", UPS_TYPE_EXPERIMENTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
ups_experimenter_init (UpsExperimenter *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 8, NULL);
  self->progress = g_object_new (GTK_TYPE_PROGRESS_BAR, "show-text", TRUE, "visible", FALSE,
                                 "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  self->button = g_object_new (GTK_TYPE_BUTTON, "use-underline", TRUE, NULL);
  gtk_box_append (GTK_BOX (self), self->progress);
  gtk_box_append (GTK_BOX (self), self->button);
  UPS_CONNECT (self->button, "clicked", on_clicked, self);
}
