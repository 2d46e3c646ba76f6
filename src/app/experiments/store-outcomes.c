#include "app/experiments/store-outcomes.h"

#include "app/widgets/widgets.h"
#include "study/batch/records.h"

typedef struct {
  UpsOutcomes *outcomes;
  char *title, *folder;
  GWeakRef parent;
} Storing;

static void
storing_free (gpointer data)
{
  Storing *storing = data;

  ups_outcomes_unref (storing->outcomes);
  g_free (storing->title);
  g_free (storing->folder);
  g_weak_ref_clear (&storing->parent);
  g_free (storing);
}

static void
store_in_thread (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                 G_GNUC_UNUSED GCancellable *cancellable)
{
  const Storing *storing = data;
  g_autoptr (UpsRecord) record =
      ups_outcomes_to_record (storing->outcomes, storing->title, storing->folder);
  g_autofree char *store = ups_store_dup_path ();
  GError *error = NULL;

  if (ups_store_add (store, record, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_stored (G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer application)
{
  Storing *storing = g_task_get_task_data (G_TASK (result));
  g_autoptr (GtkWindow) parent = g_weak_ref_get (&storing->parent);
  g_autoptr (GError) error = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error) && parent)
    ups_show_message (parent, _ ("The Results Were Not Stored"), error->message);
  g_application_release (application);
}

void
ups_store_outcomes (GtkWindow *parent, UpsWorkspace *workspace, UpsOutcomes *outcomes)
{
  GApplication *application = G_APPLICATION (gtk_window_get_application (parent));
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_stored, application);
  Storing *storing = g_new (Storing, 1);

  *storing = (Storing){ ups_outcomes_ref (outcomes), ups_workspace_dup_title (workspace),
                        ups_workspace_dup_folder (workspace) };
  g_weak_ref_init (&storing->parent, parent);
  g_application_hold (application);
  g_task_set_task_data (task, storing, storing_free);
  g_task_run_in_thread (task, store_in_thread);
}
