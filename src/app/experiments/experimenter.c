#include "app/experiments/experimenter.h"

#include <glib/gi18n.h>

#include "app/experiments/job-button.h"
#include "app/widgets/widgets.h"
#include "app/workspace/preferences.h"
#include "study/batch/formats.h"

#define POLL_INTERVAL_MS 50

struct _UpsExperimenter {
  GtkBox parent_instance;
  UpsJobButton *button;
  GtkWidget *progress;
  UpsBatch *batch;
};

G_DEFINE_FINAL_TYPE (UpsExperimenter, ups_experimenter, GTK_TYPE_BOX)

gboolean
ups_experimenter_is_running (UpsExperimenter *self)
{
  return ups_job_button_is_running (self->button);
}

static void
poll_batch (UpsExperimenter *self)
{
  g_autofree char *text = ups_batch_describe_progress (self->batch);

  /* The runs would wait for it to be read. The debugger shows what one replication prints. */
  g_free (ups_batch_take_console (self->batch));
  g_object_set (self->progress, "text", text, "fraction",
                MAX (ups_batch_get_progress (self->batch).fraction, 0), NULL);
  ups_set_accessible_description (self->progress, text);
  if (!ups_batch_is_done (self->batch))
    return;
  ups_job_button_end (self->button);
  gtk_widget_hide (self->progress);
  g_signal_emit_by_name (self, "finished");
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
  ups_job_button_begin (self->button, POLL_INTERVAL_MS);
  g_object_set (self->progress, "text", "", "fraction", 0.0, "visible", TRUE, NULL);
}

UpsBatch *
ups_experimenter_get_batch (UpsExperimenter *self)
{
  return self->batch;
}

void
ups_experimenter_set_label (UpsExperimenter *self, const char *label)
{
  ups_job_button_set_labels (self->button, label, _ ("_Stop"));
}

static void
start (UpsExperimenter *self)
{
  g_signal_emit_by_name (self, "start-wanted");
}

static void
stop (UpsExperimenter *self)
{
  ups_batch_stop (self->batch);
}

static void
ups_experimenter_dispose (GObject *object)
{
  UpsExperimenter *self = UPS_EXPERIMENTER (object);

  g_clear_pointer (&self->batch, ups_batch_free);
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
  ups_set_accessible_label (self->progress, _ ("Progress of the experiment"));
  self->button = g_object_new (UPS_TYPE_JOB_BUTTON, NULL);
  gtk_box_append (GTK_BOX (self), self->progress);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->button));
  UPS_CONNECT (self->button, "start-wanted", start, self);
  UPS_CONNECT (self->button, "stop-wanted", stop, self);
  UPS_CONNECT (self->button, "poll", poll_batch, self);
}
