/* Opening and exporting. */
#include "app/help/examples.h"
#include "app/window/engine-export.h"
#include "app/window/observations-export.h"
#include "app/window/web-export.h"
#include "app/window/window-private.h"
#include "app/workspace/file-chooser.h"
#include "app/workspace/preferences.h"
#include "draw/diagram/diagram-export.h"
#include "draw/plot/plot.h"
#include "io/import/import.h"
#include "study/batch/formats.h"
#include "system/file.h"
#include "system/platform.h"
#include "web/export.h"

static void
report (UpsWindow *self, const char *heading, const char *path, const GError *error)
{
  ups_show_file_error (GTK_WIDGET (self), heading, path, error);
}

static void
on_file_chosen (GtkWidget *window, const char *path)
{
  if (path)
    UPS_WINDOW (window)->on_chosen (UPS_WINDOW (window), path);
  else
    UPS_WINDOW (window)->closing = FALSE;
}

void
ups_window_choose_file (UpsWindow *self, const char *title, const char *suffix,
                        UpsPathFunc on_chosen)
{
  if (ups_choose_file (GTK_WIDGET (self), self->workspace,
                       &(UpsFileRequest){ title, suffix, _ ("Upsilon, Tao and SIGMA Models"),
                                          (const char *[]){ "upsilon", "json", "txt", "mod", "bak",
                                                            "html", NULL } },
                       on_file_chosen))
    self->on_chosen = on_chosen;
}

UpsWindow *
ups_window_show_model (UpsWindow *self, UpsModel *model, const char *path)
{
  UpsWindow *window = ups_workspace_is_pristine (self->workspace)
                          ? self
                          : ups_window_new (gtk_window_get_application (GTK_WINDOW (self)));

  gtk_widget_grab_focus (GTK_WIDGET (window->canvas));
  ups_workspace_replace (window->workspace, model, path);
  if (path)
    ups_preferences_add_recent (ups_workspace_get_path (window->workspace));
  gtk_window_present (GTK_WINDOW (window));
  return window;
}

UpsWindow *
ups_window_show_copy (UpsWindow *self, const UpsModel *model, const char *folder)
{
  UpsWindow *window = ups_window_show_model (self, ups_model_copy (model), NULL);

  ups_workspace_borrow_folder (window->workspace, folder);
  gtk_stack_set_visible_child_name (window->views, "model");
  return window;
}

/* In this window if it is still empty, else in the one that has the file or a new one. A file that
 * cannot be read is reported, and changes nothing. */
static void
open_path (UpsWindow *self, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) remarks = ups_remarks_new ();
  UpsModel *model;

  for (const GList *link =
           gtk_application_get_windows (gtk_window_get_application (GTK_WINDOW (self)));
       link; link = link->next) {
    const char *shown = UPS_IS_WINDOW (link->data)
                            ? ups_workspace_get_path (UPS_WINDOW (link->data)->workspace)
                            : NULL;

    if (shown && ups_file_is_same (shown, path)) {
      gtk_window_present (link->data);
      return;
    }
  }
  model = ups_model_load (path, remarks, &error);
  if (model)
    ups_workspace_add_remarks (ups_window_show_model (self, model, path)->workspace, remarks);
  else
    report (self, _ ("The Model Cannot Be Opened"), path, error);
}

void
ups_window_open_file (UpsWindow *self, GFile *file)
{
  g_autofree char *name = g_file_get_parse_name (file);

  open_path (self, g_file_peek_path (file) ? g_file_peek_path (file) : name);
}

UPS_ACTION (open_chosen)
{
  ups_window_choose_file (window, _ ("Open Model"), NULL, open_path);
}

UPS_ACTION (open_recent)
{
  open_path (window, g_variant_get_bytestring (parameter));
}

UPS_ACTION (open_example)
{
  const char *name = g_variant_get_string (parameter, NULL);
  g_autoptr (GError) error = NULL;
  UpsModel *model = ups_example_load (name, &error);

  if (model)
    ups_window_show_model (window, model, NULL);
  else
    report (window, _ ("The Model Cannot Be Opened"), name, error);
}

static void
write_results (UpsWindow *self, const char *chosen)
{
  g_autofree char *text =
      ups_outcomes_to_csv (ups_batch_get_outcomes (ups_runner_get_batch (self->runner)));

  ups_write_chosen_file (GTK_WIDGET (self), chosen, ".csv", text,
                         _ ("The Results Were Not Exported"));
}

static void
write_observations (UpsWindow *self, const char *chosen)
{
  g_autofree char *path = ups_complete_file_name (chosen, ".csv");

  ups_export_observations (GTK_WINDOW (self),
                           ups_batch_get_observations (ups_runner_get_batch (self->runner)), path);
}

static void
write_plots (UpsWindow *self, const char *chosen)
{
  g_autofree char *path = ups_complete_file_name (chosen, ".svg"),
                  *thinned = ups_plots_describe_thinning (ups_panel_get_charts (self->panel), path),
                  *advice =
                      thinned ? g_strdup_printf (
                          _ ("%s To get every value that is given to observe(), choose Export "
                             "Observations. The figures under Results use every value."),
                          thinned)
                              : NULL;
  g_autoptr (GError) error = NULL;

  if (!ups_plots_knows_suffix (path))
    ups_failure (&error, _ ("The name must end in .svg, .pdf, .png or .csv."));
  if (error || !ups_plots_save (ups_panel_get_charts (self->panel), path, &error))
    report (self, _ ("The Plots Were Not Exported"), path, error);
  else if (advice)
    ups_show_message (GTK_WINDOW (self), _ ("Only Some Points Were Exported"), advice);
}

static void
write_model (UpsWindow *self, const char *chosen, const char *suffix)
{
  g_autofree char *path = ups_complete_file_name (chosen, suffix);
  g_autoptr (GError) error = NULL;

  if (!ups_export_knows_suffix (path))
    ups_failure (&error, _ ("The name must end in .svg, .pdf, .png or .md."));
  if (error || !ups_export_model (ups_workspace_get_model (self->workspace), path, &error))
    report (self, _ ("The Model Was Not Exported"), path, error);
}

static void
write_diagram (UpsWindow *self, const char *chosen)
{
  write_model (self, chosen, ".svg");
}

static void
write_description (UpsWindow *self, const char *chosen)
{
  write_model (self, chosen, ".md");
}

static void
write_engine (UpsWindow *self, const char *path)
{
  ups_export_engine (GTK_WINDOW (self), self->workspace, path);
}

static void
write_web_page (UpsWindow *self, const char *chosen)
{
  g_autofree char *path = ups_complete_file_name (chosen, ".html");

  ups_export_web_page (GTK_WINDOW (self), self->workspace, path);
}

UPS_ACTION (export_web_page)
{
  g_autoptr (GError) error = NULL;

  /* Nobody should choose a name for a file that cannot be written. */
  if (ups_web_check_player (&error))
    ups_window_choose_file (window, _ ("Export as Web Page"), ".html", write_web_page);
  else
    ups_show_message (GTK_WINDOW (window), _ ("The Web Page Was Not Exported"), error->message);
}

UPS_ACTION (export_engine)
{
  ups_window_choose_file (window, _ ("Export Engine"), ".run", write_engine);
}

UPS_ACTION (export_diagram)
{
  ups_window_choose_file (window, _ ("Export Diagram as SVG, PDF or PNG"), ".svg", write_diagram);
}

UPS_ACTION (export_description)
{
  ups_window_choose_file (window, _ ("Export Description as Markdown"), ".md", write_description);
}

UPS_ACTION (export_results)
{
  ups_window_choose_file (window, _ ("Export Results"), ".csv", write_results);
}

UPS_ACTION (export_observations)
{
  ups_window_choose_file (window, _ ("Export Observations"), ".observations.csv",
                          write_observations);
}

UPS_ACTION (export_plots)
{
  ups_window_choose_file (window, _ ("Export Plots as SVG, PDF, PNG or CSV"), ".svg", write_plots);
}

void
ups_window_add_file_actions (UpsWindow *self)
{
  static const GActionEntry entries[] = {
    { "open", open_chosen },
    { "open-recent", open_recent, "ay" },
    { "open-example", open_example, "s" },
    { "export-diagram", export_diagram },
    { "export-description", export_description },
    { "export-results", export_results },
    { "export-observations", export_observations },
    { "export-plots", export_plots },
    { "export-web-page", export_web_page },
    { "export-engine", export_engine },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  if (!UPS_HAS_ENGINES)
    g_action_map_remove_action (G_ACTION_MAP (self), "export-engine");
}
