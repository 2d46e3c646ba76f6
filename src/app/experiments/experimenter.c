#include "app/experiments/experimenter.h"

#include <glib/gi18n.h>

#include "app/experiments/job-button.h"
#include "app/widgets/widgets.h"

struct _UpsExperimenter {
  GtkBox parent_instance;
  UpsJobButton *button;
  GtkWidget *progress;
  UpsJobWatch *watch;
  UpsBatch *batch; /* the watch owns it */
};

G_DEFINE_FINAL_TYPE (UpsExperimenter, ups_experimenter, GTK_TYPE_BOX)

static void
show_progress (UpsExperimenter *self)
{
  g_autofree char *text = ups_job_describe_progress (UPS_JOB (self->batch));

  g_object_set (self->progress, "text", text, "fraction",
                MAX (ups_job_get_progress (UPS_JOB (self->batch)).fraction, 0), NULL);
  ups_set_accessible_description (self->progress, text);
}

void
ups_experimenter_start (UpsExperimenter *self, UpsProgram *program, const char *folder,
                        UpsHosts *hosts)
{
  self->batch = ups_batch_start (
      program, &(UpsBatchOptions){ ups_job_options_for_window (folder), .hosts = hosts });
  ups_job_watch_take (self->watch, UPS_JOB (self->batch));
  g_object_set (self->progress, "text", "", "fraction", 0.0, "visible", TRUE, NULL);
}

UpsBatch *
ups_experimenter_get_batch (UpsExperimenter *self)
{
  return self->batch;
}

void
ups_experimenter_bind (UpsExperimenter *self, UpsJobWatch *watch, const char *label)
{
  self->watch = watch;
  ups_job_button_bind (self->button, watch, label, _ ("_Stop"));
  UPS_CONNECT (watch, "updated", show_progress, self);
  UPS_CONNECT (watch, "finished", gtk_widget_hide, self->progress);
}

static void
start (UpsExperimenter *self)
{
  g_signal_emit_by_name (self, "start-wanted");
}

static void
ups_experimenter_class_init (G_GNUC_UNUSED UpsExperimenterClass *class)
{
  UPS_SIGNAL (UPS_TYPE_EXPERIMENTER, "start-wanted", 0);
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
}
