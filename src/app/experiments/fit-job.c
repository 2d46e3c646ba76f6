#include "app/experiments/fit-job.h"

#include "study/fit/fit-file.h"

/* The caller and the task each hold a reference. */
typedef struct {
  UpsFitJob job;
  UpsFitDoneFunc on_done;
  gpointer data;
} SharedJob;

static void
job_clear (gpointer data)
{
  UpsFitJob *job = data;

  g_free (job->path);
  g_free (job->column);
  g_strfreev (job->names);
  ups_fit_free (job->fit);
  g_clear_error (&job->error);
}

static void
job_release (gpointer job)
{
  g_atomic_rc_box_release_full (job, job_clear);
}

static void
work (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
      G_GNUC_UNUSED GCancellable *cancellable)
{
  UpsFitJob *job = data;
  g_autoptr (UpsDataFile) file =
      ups_data_file_read (job->path, job->decimal, &job->stop, &job->error);
  UpsSample *sample = NULL;

  if (file && !g_atomic_int_get (&job->stop)) {
    job->names = g_strdupv ((char **) ups_data_file_get_names (file));
    while (job->names[job->position] && g_strcmp0 (job->names[job->position], job->column) != 0)
      job->position++;
    if (!job->names[job->position])
      job->position = ups_data_file_suggest_column (file);
    sample = ups_data_file_sample (file, job->position, &job->error);
  }
  job->fit = sample ? ups_fit_new (sample, job->kind, &job->stop) : NULL;
  g_task_return_boolean (task, TRUE);
}

static void
finish (G_GNUC_UNUSED GObject *source, G_GNUC_UNUSED GAsyncResult *result, gpointer data)
{
  SharedJob *shared = data;

  if (!g_atomic_int_get (&shared->job.stop))
    shared->on_done (shared->data);
}

UpsFitJob *
ups_fit_job_start (const char *path, const char *column, char decimal, UpsValueKind kind,
                   UpsFitDoneFunc on_done, gpointer data)
{
  SharedJob *shared = g_atomic_rc_box_new (SharedJob);
  g_autoptr (GTask) task = g_task_new (NULL, NULL, finish, shared);

  *shared = (SharedJob){ { g_strdup (path), g_strdup (column), decimal, kind }, on_done, data };
  g_task_set_task_data (task, g_atomic_rc_box_acquire (shared), job_release);
  g_task_run_in_thread (task, work);
  return &shared->job;
}

void
ups_fit_job_drop (UpsFitJob *job)
{
  g_atomic_int_set (&job->stop, TRUE);
  job_release (job);
}
