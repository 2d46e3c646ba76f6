#include "app/experiments/store-outcomes.h"

#include "app/widgets/widgets.h"
#include "app/workspace/errand.h"
#include "study/batch/records.h"

typedef struct {
  UpsErrand errand; /* of the application */
  UpsOutcomes *outcomes;
  char *title, *folder;
  GtkWindow *parent; /* NULL once it is gone */
} Storing;

static void
store (gpointer data)
{
  Storing *storing = data;
  g_autoptr (UpsRecord) record =
      ups_outcomes_to_record (storing->outcomes, storing->title, storing->folder);
  g_autofree char *path = ups_store_dup_path ();

  ups_store_add (path, record, &storing->errand.error);
}

/* It is never dropped, and so needs no `clear`. */
static void
on_stored (gpointer data)
{
  Storing *storing = data;

  if (storing->errand.error && storing->parent)
    ups_show_message (storing->parent, _ ("The Results Were Not Stored"),
                      storing->errand.error->message);
  g_clear_weak_pointer (&storing->parent);
  ups_outcomes_unref (storing->outcomes);
  g_free (storing->title);
  g_free (storing->folder);
  g_application_release (storing->errand.owner);
}

void
ups_store_outcomes (GtkWindow *parent, UpsWorkspace *workspace, UpsOutcomes *outcomes)
{
  GApplication *application = G_APPLICATION (gtk_window_get_application (parent));
  Storing *storing = (Storing *) UPS_START_ERRAND (
      Storing, { application, store, on_stored }, ups_outcomes_ref (outcomes),
      ups_workspace_dup_title (workspace), ups_workspace_dup_folder (workspace));

  g_set_weak_pointer (&storing->parent, parent);
  g_application_hold (application);
}
