/* The application: its windows, its own actions and its shortcuts. */
#include <gtksourceview/gtksource.h>
#include <locale.h>

#include "app/help/help.h"
#include "app/widgets/screen-reader.h"
#include "app/window/preferences-window.h"
#include "app/window/window.h"
#include "config.h"
#include "io/messages.h"
#include "system/platform.h"
#include "system/process.h"

static const struct {
  const char *action, *keys[4];
} shortcuts[] = {
  { "app.new-window", { "<Control>n" } },
  { "app.preferences", { "<Control>comma" } },
  { "app.quit", { "<Control>q" } },
  { "window.close", { "<Control>w" } },
  { "win.open", { "<Control>o" } },
  { "win.show-gallery", { "<Control><Shift>o" } },
  { "win.save", { "<Control>s" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.export-results", { "<Control><Shift>r" } },
  { "win.undo", { "<Control>z" } },
  { "win.redo", { "<Control><Shift>z", "<Control>y" } },
  { "win.add-event", { "<Control>e" } },
  { "win.add-edge", { "<Control>j" } },
  { "win.add-note", { "<Control>t" } },
  { "win.duplicate", { "<Control>d" } },
  { "win.group", { "<Control>g" } },
  { "win.ungroup", { "<Control><Shift>g" } },
  { "win.toggle-collapsed", { "<Control>k" } },
  { "win.export-diagram", { "<Control><Shift>d" } },
  { "win.new-seed", { "F6" } },
  { "win.show-shortcuts", { "<Control>question" } },
  { "app.help", { "F1" } },
  { "win.run", { "F5", "<Control>r" } },
  { "win.stop", { "<Shift>F5", "<Control>period" } },
  { "win.step", { "F8" } },
  { "win.step-back", { "<Shift>F8" } },
  { "win.toggle-playing", { "F7" } },
  { "win.restart", { "<Control>F8" } },
  { "win.toggle-breakpoint", { "<Control>b" } },
  { "win.fire", { "<Control>Return" } },
  { "win.zoom-in", { "<Control>plus", "<Control>equal", "<Control>KP_Add" } },
  { "win.zoom-out", { "<Control>minus", "<Control>KP_Subtract" } },
  { "win.zoom-to-fit", { "<Control>0" } },
  { "win.zoom-to-normal", { "<Control>1" } },
  { "win.hide-labels", { "<Control>l" } },
  { "win.experiments", { "F4" } },
  { "win.show-experiments::replicate", { "<Control><Alt>1" } },
  { "win.show-experiments::steady", { "<Control><Alt>2" } },
  { "win.show-experiments::race", { "<Control><Alt>3" } },
  { "win.show-experiments::fit", { "<Control><Alt>4" } },
  { "win.show-experiments::stored", { "<Control><Alt>5" } },
  { "win.toggle-panel", { "F9" } },
  { "win.show-page::plots", { "<Alt>1" } },
  { "win.show-page::results", { "<Alt>2" } },
  { "win.show-page::problems", { "<Alt>3" } },
  { "win.show-page::console", { "<Alt>4" } },
  { "win.show-page::outline", { "<Alt>5" } },
  { "win.show-page::steps", { "<Alt>6" } },
  { "win.show-page::view", { "<Alt>7" } },
};

static UpsWindow *
present_new_window (GtkApplication *application)
{
  UpsWindow *window = ups_window_new (application);

  gtk_window_present (GTK_WINDOW (window));
  return window;
}

static void
new_window (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
            gpointer application)
{
  present_new_window (application);
}

/* Each window gets its chance to ask about unsaved work. */
static void
quit (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer application)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (application));

  for (const GList *link = windows; link; link = link->next)
    gtk_window_close (link->data);
}

static void
show_preferences (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                  gpointer application)
{
  ups_show_preferences (gtk_application_get_active_window (application));
}

static void
show_help (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
           gpointer application)
{
  ups_show_help (application);
}

static void
show_about (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
            gpointer application)
{
  adw_show_about_window (gtk_application_get_active_window (application), "application-name",
                         "Upsilon", "application-icon", UPS_APP_ID, "version", UPS_VERSION,
                         "comments", _ ("Draw an event graph, run it, and see its plots."),
                         "license-type", GTK_LICENSE_GPL_3_0, NULL);
}

static void
on_startup (GtkApplication *application)
{
  static const GActionEntry entries[] = { { "new-window", new_window },
                                          { "quit", quit },
                                          { "preferences", show_preferences },
                                          { "help", show_help },
                                          { "about", show_about } };

  /* Model code has a decimal point in every language, so the figures beside it have one too. */
  (void) setlocale (LC_NUMERIC, "C");
  if (UPS_INTERFACE_FONT)
    g_object_set (gtk_settings_get_default (), "gtk-font-name", UPS_INTERFACE_FONT, NULL);
  gtk_source_init ();
  ups_correct_accessibility ();
  gtk_window_set_default_icon_name (UPS_APP_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries),
                                   application);
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_application_set_accels_for_action (application, shortcuts[i].action, shortcuts[i].keys);
}

static void
on_open (GtkApplication *application, GFile **files, int count)
{
  GtkWindow *active = gtk_application_get_active_window (application);
  UpsWindow *window =
      UPS_IS_WINDOW (active) ? UPS_WINDOW (active) : present_new_window (application);

  for (int i = 0; i < count; i++)
    ups_window_open_file (window, files[i]);
  ups_window_offer_drafts (window);
}

static void
on_activate (GtkApplication *application)
{
  ups_window_offer_drafts (present_new_window (application));
}

static int
on_local_options (G_GNUC_UNUSED GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("upsilon %s\n", UPS_VERSION);
  return EXIT_SUCCESS;
}

int
main (int argc, char **argv)
{
  g_autoptr (AdwApplication) application = NULL;

  ups_process_prepare ();
  ups_bind_messages ();
  textdomain (GETTEXT_PACKAGE);
  g_set_application_name ("Upsilon");
  application =
      adw_application_new (UPS_APP_ID, G_APPLICATION_HANDLES_OPEN
                                           | (UPS_HAS_SESSION_BUS ? 0 : G_APPLICATION_NON_UNIQUE));
  g_application_set_option_context_parameter_string (G_APPLICATION (application), _ ("[MODEL…]"));
  g_application_add_main_option (G_APPLICATION (application), "version", 0, 0, G_OPTION_ARG_NONE,
                                 _ ("Show the version"), NULL);
  g_signal_connect (application, "handle-local-options", G_CALLBACK (on_local_options), NULL);
  g_signal_connect (application, "startup", G_CALLBACK (on_startup), NULL);
  g_signal_connect (application, "activate", G_CALLBACK (on_activate), NULL);
  g_signal_connect (application, "open", G_CALLBACK (on_open), NULL);
  return g_application_run (G_APPLICATION (application), argc, argv);
}
