#include "app/help/help.h"

#include "app/help/markdown-view.h"
#include "io/text.h"

static const char *const pages[] = {
  "tutorial.md",   "edges.md",       "window.md",         "plots.md",        "warnings.md",
  "debugging.md",  "running.md",     "experiments.md",    "steady-state.md", "race.md",
  "fitting.md",    "reliability.md", "language-sheet.md", "language.md",     "rand.md",
  "data-files.md", "objects.md",     "views.md",          "questions.md",    "http.md",
  "from-sigma.md", "from-tao.md",    "command-line.md",   "web.md",          "engine.md",
  "library.md",    "installing.md",  "windows.md",        "file-format.md",  "limits.md",
  "performance.md"
};

static gboolean
follow_link (GtkLabel *label, const char *uri)
{
  GtkStack *stack = GTK_STACK (gtk_widget_get_ancestor (GTK_WIDGET (label), GTK_TYPE_STACK));
  g_autofree char *name = g_strndup (uri, strcspn (uri, "#"));

  if (gtk_stack_get_child_by_name (stack, name))
    gtk_stack_set_visible_child_name (stack, name);
  return TRUE;
}

static char *
read_page (const char *name)
{
  g_autofree char *path = g_strconcat (UPS_RESOURCE ("docs/"), name, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  char *text = bytes ? ups_text_decode (bytes, NULL) : NULL;

  return text ? text : g_strdup_printf ("# %s\n\n%s", name, _ ("This page cannot be read."));
}

static void
add_page (GtkStack *stack, const char *name)
{
  g_autofree char *text = read_page (name);
  const char *heading = text + strspn (text, "# ");
  g_autofree char *title = g_strndup (heading, strcspn (heading, "\n"));
  GtkWidget *clamp = g_object_new (ADW_TYPE_CLAMP, "maximum-size", 780, "tightening-threshold", 700,
                                   "child", ups_markdown_view_new (text, follow_link), NULL);

  gtk_stack_add_titled (stack,
                        g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                      GTK_POLICY_NEVER, "child", clamp, NULL),
                        name, title);
}

void
ups_show_help (GtkApplication *application)
{
  g_autoptr (GtkBuilder) builder = NULL;
  GtkWindow *window;

  for (const GList *link = gtk_application_get_windows (application); link; link = link->next)
    if (gtk_widget_has_css_class (link->data, "manual")) {
      gtk_window_present (link->data);
      return;
    }
  builder = gtk_builder_new_from_resource (UPS_RESOURCE ("help/help-window.ui"));
  window = GTK_WINDOW (gtk_builder_get_object (builder, "window"));
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    add_page (GTK_STACK (gtk_builder_get_object (builder, "pages")), pages[i]);
  gtk_window_set_application (window, application);
  gtk_window_present (window);
}
