#include "app/window/web-export.h"

#include "app/widgets/widgets.h"
#include "app/workspace/errand.h"
#include "app/workspace/file-chooser.h"
#include "sim/compile/compile.h"
#include "system/error.h"
#include "web/export.h"

#define MOST_REMARKS 12

typedef struct {
  UpsErrand errand; /* of the application */
  UpsSnapshot *model;
  char *folder, *path;
  GStrv remarks;
  GtkWindow *parent; /* NULL once it is gone */
} Export;

static void
write_page (gpointer data)
{
  Export *export = data;
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  g_autoptr (UpsProgram) program = ups_program_compile (export->model, problems);
  g_autofree char *fault =
      program ? NULL : ups_problem_format (ups_problems_first_error (problems));

  if (!ups_web_names_page (export->path))
    ups_failure (&export->errand.error, _ ("The name must end in .html."));
  else if (fault)
    ups_failure (&export->errand.error, _ ("The model has an error in %s"), fault);
  else
    export->remarks =
        ups_web_export (export->model, export->folder, export->path, &export->errand.error);
}

static void
tell_of_success (const Export *export)
{
  g_autofree char *name = g_filename_display_basename (export->path);
  g_autoptr (GString) body = g_string_new (NULL);

  g_string_printf (body,
                   _ ("“%s” runs this model in a browser, with nothing to install. Send that one "
                      "file, or put it on a web site."),
                   name);
  for (guint i = 0; export->remarks[i] && i <= MOST_REMARKS; i++)
    g_string_append_printf (body, "%s%s", i ? "\n" : "\n\n",
                            i < MOST_REMARKS ? export->remarks[i] : "…");
  ups_show_message (export->parent, _ ("The Web Page Is Ready"), body->str);
}

/* It is never dropped, and so needs no `clear`. */
static void
on_written (gpointer data)
{
  Export *export = data;

  if (export->parent && export->remarks)
    tell_of_success (export);
  else if (export->parent)
    ups_show_file_error (GTK_WIDGET (export->parent), _ ("The Web Page Was Not Exported"),
                         export->path, export->errand.error);
  g_clear_weak_pointer (&export->parent);
  ups_snapshot_unref (export->model);
  g_strfreev (export->remarks);
  g_free (export->folder);
  g_free (export->path);
  g_application_release (export->errand.owner);
}

void
ups_export_web_page (GtkWindow *parent, UpsWorkspace *workspace, const char *path)
{
  GApplication *application = G_APPLICATION (gtk_window_get_application (parent));
  Export *export = (Export *) UPS_START_ERRAND (
      Export, { application, write_page, on_written }, ups_workspace_snapshot (workspace),
      ups_workspace_dup_folder (workspace), g_strdup (path));

  g_set_weak_pointer (&export->parent, parent);
  g_application_hold (application);
}
