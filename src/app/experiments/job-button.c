#include "app/experiments/job-button.h"

#include "app/widgets/widgets.h"

struct _UpsJobButton {
  GtkButton parent_instance;
  const char *start_label, *stop_label;
  UpsJobWatch *watch;
};

G_DEFINE_FINAL_TYPE (UpsJobButton, ups_job_button, GTK_TYPE_BUTTON)

gboolean
ups_job_button_is_running (UpsJobButton *self)
{
  return ups_job_watch_is_running (self->watch);
}

static void
update (UpsJobButton *self)
{
  gboolean running = ups_job_button_is_running (self);

  gtk_button_set_label (GTK_BUTTON (self), running ? self->stop_label : self->start_label);
  ups_set_css_class (GTK_WIDGET (self), "suggested-action", !running);
  ups_set_css_class (GTK_WIDGET (self), "destructive-action", running);
}

void
ups_job_button_bind (UpsJobButton *self, UpsJobWatch *watch, const char *start, const char *stop)
{
  self->watch = g_object_ref (watch);
  self->start_label = start;
  self->stop_label = stop;
  UPS_CONNECT (watch, "changed", update, self);
  update (self);
}

static void
ups_job_button_clicked (GtkButton *button)
{
  if (ups_job_button_is_running (UPS_JOB_BUTTON (button)))
    ups_job_watch_stop (UPS_JOB_BUTTON (button)->watch);
  else
    g_signal_emit_by_name (button, "start-wanted");
}

static void
ups_job_button_dispose (GObject *object)
{
  g_clear_object (&UPS_JOB_BUTTON (object)->watch);
  G_OBJECT_CLASS (ups_job_button_parent_class)->dispose (object);
}

static void
ups_job_button_class_init (UpsJobButtonClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ups_job_button_dispose;
  GTK_BUTTON_CLASS (class)->clicked = ups_job_button_clicked;
  UPS_SIGNAL (UPS_TYPE_JOB_BUTTON, "start-wanted", 0);
}

static void
ups_job_button_init (UpsJobButton *self)
{
  gtk_button_set_use_underline (GTK_BUTTON (self), TRUE);
}
