#include "app/experiments/store-outcomes.h"

#include "app/widgets/widgets.h"
#include "study/batch/records.h"

typedef struct {
  UpsOutcomes *outcomes;
  char *title, *folder;
  GWeakRef parent;
} Keepsake;

static void
keepsake_free (gpointer data)
{
  Keepsake *keepsake = data;

  ups_outcomes_unref (keepsake->outcomes);
  g_free (keepsake->title);
  g_free (keepsake->folder);
  g_weak_ref_clear (&keepsake->parent);
  g_free (keepsake);
}

static void
keep_in_thread (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                G_GNUC_UNUSED GCancellable *cancellable)
{
  const Keepsake *keepsake = data;
  g_autoptr (UpsRecord) record =
      ups_archive_pack (keepsake->outcomes, keepsake->title, keepsake->folder);
  g_autofree char *store = ups_store_dup_path ();
  GError *error = NULL;

  if (ups_store_add (store, record, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_kept (G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer application)
{
  Keepsake *keepsake = g_task_get_task_data (G_TASK (result));
  g_autoptr (GtkWindow) parent = g_weak_ref_get (&keepsake->parent);
  g_autoptr (GError) error = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error) && parent)
    ups_show_error (parent, _ ("The Results Were Not Stored"), error->message);
  g_application_release (application);
}

void
ups_keep_outcomes (GtkWindow *parent, UpsWorkspace *workspace, UpsOutcomes *outcomes)
{
  GApplication *application = G_APPLICATION (gtk_window_get_application (parent));
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_kept, application);
  Keepsake *keepsake = g_new (Keepsake, 1);

  *keepsake = (Keepsake){ ups_outcomes_ref (outcomes), ups_workspace_dup_title (workspace),
                          ups_workspace_dup_folder (workspace) };
  g_weak_ref_init (&keepsake->parent, parent);
  g_application_hold (application);
  g_task_set_task_data (task, keepsake, keepsake_free);
  g_task_run_in_thread (task, keep_in_thread);
}
