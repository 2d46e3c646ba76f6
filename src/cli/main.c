#include <glib/gi18n-lib.h>

#include "cli/cli.h"
#include "config.h"
#include "engine/inside.h"
#include "io/messages.h"
#include "system/platform.h"
#include "system/process.h"

static const struct {
  const char *name, *summary;
  UpsExit (*run) (char ***arguments);
} commands[] = {
  { "check", N_ ("Report a model's errors and warnings without running it"), ups_command_check },
  { "run", N_ ("Run a model and print its statistics"), ups_command_run },
  { "merge", N_ ("Join the shards of an experiment"), ups_command_merge },
  { "stored", N_ ("List, print, rerun or delete stored experiments"), ups_command_stored },
  { "steady", N_ ("Suggest a warm-up, and give intervals for one long run"), ups_command_steady },
  { "race", N_ ("Find the best context, giving more time to the likelier ones"), ups_command_race },
  { "fit", N_ ("Fit distributions to a file of observed data"), ups_command_fit },
  { "convert", N_ ("Write a Tao or SIGMA model as an Upsilon file"), ups_command_convert },
  { "export", N_ ("Write a model's diagram, description or web page"), ups_command_export },
#if UPS_HAS_ENGINES
  { "engine", N_ ("Write one executable file that runs a model anywhere"), ups_command_engine },
#endif
};

static UpsExit
print_help (void)
{
  g_autoptr (GString) text =
      g_string_new (_ ("Usage:\n  upsilon-cli COMMAND MODEL [OPTION…]\n\nRuns event-graph models "
                       "without a display.\n\nCommands:\n"));

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    g_string_append_printf (text, "  %-10s %s\n", commands[i].name, _ (commands[i].summary));
  g_string_append (text, _ ("\nOptions:\n  --help     Show this help; after a command, show its "
                            "options\n  --version  Show the version\n"));
  g_string_append (text,
                   _ ("\nExit status: 0 for success, 1 for wrong usage, 2 for a model that cannot "
                      "be read or\nfails its check, 3 for a failure while running.\n"));
  return ups_cli_output (text->str);
}

/* ARGUMENTS start with the name that the engine was called by. */
static UpsExit
run_as_engine (char ***arguments)
{
  g_set_prgname ((*arguments)[0]);
  ups_engine_settle_in ((*arguments)[0]);
  if (g_strcmp0 ((*arguments)[1], "--version") == 0)
    return ups_cli_output ("Upsilon engine " UPS_VERSION "\n");
  return ups_command_run (arguments);
}

int
main (int argc, char **argv)
{
  g_auto (GStrv) arguments = argc > 1 ? g_strdupv (argv + 1) : NULL;
  UpsInside inside;

  ups_process_prepare ();
  ups_bind_messages ();
  if (arguments && ups_engine_get_inside (&inside))
    return run_as_engine (&arguments);
  for (guint i = 0; arguments && i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (arguments[0], commands[i].name))
      return commands[i].run (&arguments);

  g_set_prgname ("upsilon-cli");
  if (!arguments)
    return ups_cli_usage_error (_ ("Give a command, such as check or run."));
  if (g_str_equal (arguments[0], "--help") || g_str_equal (arguments[0], "-h"))
    return print_help ();
  if (g_str_equal (arguments[0], "--version"))
    return ups_cli_output ("upsilon-cli " UPS_VERSION "\n");
  if (g_str_equal (arguments[0], "engine"))
    return ups_cli_usage_error (
        _ ("An engine is a Linux program, and can be written only there. "
           "Use “export MODEL OUT.mjs” for a module that runs with Node.js on any system."));
  return ups_cli_usage_error (_ ("There is no command “%s”."), arguments[0]);
}
