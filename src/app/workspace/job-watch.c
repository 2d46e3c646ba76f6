#include "app/workspace/job-watch.h"

#include "app/widgets/widgets.h"
#include "app/workspace/preferences.h"

#define POLL_INTERVAL_MS 20
#define POLLS_BETWEEN_UPDATES 5

struct _UpsJobWatch {
  GObject parent_instance;
  UpsJob *job;
  guint timer, polls;
};

G_DEFINE_FINAL_TYPE (UpsJobWatch, ups_job_watch, G_TYPE_OBJECT)

enum { CHANGED, POLLED, UPDATED, FINISHED, N_SIGNALS };
static guint signals[N_SIGNALS];

UpsJobOptions
ups_job_options_for_window (const char *folder)
{
  return (UpsJobOptions){ folder, ups_preferences_get_memory_limit () << 20 };
}

static gboolean
poll_job (gpointer data)
{
  g_autoptr (UpsJobWatch) self = g_object_ref (data);
  gboolean done = ups_job_wait (self->job, 0);

  g_signal_emit (self, signals[POLLED], 0);
  if (done) {
    self->timer = 0;
    g_signal_emit (self, signals[CHANGED], 0);
    g_signal_emit (self, signals[FINISHED], 0);
  } else if (self->polls++ % POLLS_BETWEEN_UPDATES == 0) {
    g_signal_emit (self, signals[UPDATED], 0);
  }
  return !done;
}

void
ups_job_watch_take (UpsJobWatch *self, UpsJob *job)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  ups_job_free (self->job);
  self->job = job;
  self->polls = 0;
  /* Below redrawing and input, so that busy runs cannot make the window deaf to Stop. */
  if (job)
    self->timer =
        g_timeout_add_full (G_PRIORITY_DEFAULT_IDLE, POLL_INTERVAL_MS, poll_job, self, NULL);
  g_signal_emit (self, signals[CHANGED], 0);
}

void
ups_job_watch_stop (UpsJobWatch *self)
{
  if (self->timer)
    ups_job_stop (self->job);
}

gboolean
ups_job_watch_is_running (UpsJobWatch *self)
{
  return self->timer != 0;
}

static void
ups_job_watch_dispose (GObject *object)
{
  g_clear_handle_id (&UPS_JOB_WATCH (object)->timer, g_source_remove);
  g_clear_pointer (&UPS_JOB_WATCH (object)->job, ups_job_free);
  G_OBJECT_CLASS (ups_job_watch_parent_class)->dispose (object);
}

static void
ups_job_watch_class_init (UpsJobWatchClass *class)
{
  static const char *const names[N_SIGNALS] = { "changed", "polled", "updated", "finished" };

  G_OBJECT_CLASS (class)->dispose = ups_job_watch_dispose;
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = UPS_SIGNAL (UPS_TYPE_JOB_WATCH, names[i], 0);
}

static void
ups_job_watch_init (G_GNUC_UNUSED UpsJobWatch *self)
{
}
