#include "app/experiments/job-button.h"

#include "app/widgets/widgets.h"

struct _UpsJobButton {
  GtkButton parent_instance;
  const char *start_label, *stop_label;
  guint poll_source;
};

G_DEFINE_FINAL_TYPE (UpsJobButton, ups_job_button, GTK_TYPE_BUTTON)

enum { START_WANTED, STOP_WANTED, POLL, N_SIGNALS };
static guint signals[N_SIGNALS];

gboolean
ups_job_button_is_running (UpsJobButton *self)
{
  return self->poll_source != 0;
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
ups_job_button_set_labels (UpsJobButton *self, const char *start, const char *stop)
{
  self->start_label = start;
  self->stop_label = stop;
  update (self);
}

static gboolean
on_poll_due (gpointer self)
{
  g_signal_emit (self, signals[POLL], 0);
  return G_SOURCE_CONTINUE;
}

void
ups_job_button_begin (UpsJobButton *self, guint poll_interval_ms)
{
  g_return_if_fail (!ups_job_button_is_running (self));
  /* Below redrawing and input, so that busy runs cannot make the window deaf to Stop. */
  self->poll_source =
      g_timeout_add_full (G_PRIORITY_DEFAULT_IDLE, poll_interval_ms, on_poll_due, self, NULL);
  update (self);
}

void
ups_job_button_end (UpsJobButton *self)
{
  g_clear_handle_id (&self->poll_source, g_source_remove);
  update (self);
}

void
ups_job_buttons_stop (GtkWidget *root)
{
  if (UPS_IS_JOB_BUTTON (root) && ups_job_button_is_running (UPS_JOB_BUTTON (root)))
    g_signal_emit (root, signals[STOP_WANTED], 0);
  for (GtkWidget *child = gtk_widget_get_first_child (root); child;
       child = gtk_widget_get_next_sibling (child))
    ups_job_buttons_stop (child);
}

static void
ups_job_button_clicked (GtkButton *button)
{
  gboolean running = ups_job_button_is_running (UPS_JOB_BUTTON (button));

  g_signal_emit (button, signals[running ? STOP_WANTED : START_WANTED], 0);
}

static void
ups_job_button_dispose (GObject *object)
{
  g_clear_handle_id (&UPS_JOB_BUTTON (object)->poll_source, g_source_remove);
  G_OBJECT_CLASS (ups_job_button_parent_class)->dispose (object);
}

static void
ups_job_button_class_init (UpsJobButtonClass *class)
{
  static const char *const names[N_SIGNALS] = { "start-wanted", "stop-wanted", "poll" };

  G_OBJECT_CLASS (class)->dispose = ups_job_button_dispose;
  GTK_BUTTON_CLASS (class)->clicked = ups_job_button_clicked;
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new (names[i], UPS_TYPE_JOB_BUTTON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);
}

static void
ups_job_button_init (UpsJobButton *self)
{
  gtk_button_set_use_underline (GTK_BUTTON (self), TRUE);
}
