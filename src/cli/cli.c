#include "cli/cli.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>

#include "engine/engine-file.h"
#include "engine/inside.h"
#include "io/import/import.h"
#include "sim/compile/compile.h"
#include "sim/compile/data-copy.h"
#include "system/file.h"

char *
ups_cli_defuse (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *safe = g_string_new (NULL);

  for (const char *at = valid; *at; at = g_utf8_next_char (at)) {
    gunichar c = g_utf8_get_char (at);

    g_string_append_unichar (safe, g_unichar_iscntrl (c) && c != '\n' && c != '\t' ? 0xFFFD : c);
  }
  return g_string_free (safe, FALSE);
}

static const char *
program_name (void)
{
  UpsInside inside;

  return ups_engine_get_inside (&inside) ? g_get_prgname () : "upsilon-cli";
}

/* An engine speaks of itself, and not of the folder that it is unpacked in. */
static char *
hide_unpacked (const char *text)
{
  GString *shown = g_string_new (text);
  UpsInside inside;

  if (ups_engine_get_inside (&inside)) {
    g_autofree char *data = g_build_filename (inside.folder, UPS_ENGINE_DATA, NULL);

    g_string_replace (shown, inside.model, program_name (), 0);
    g_string_replace (shown, data, program_name (), 0);
    g_string_replace (shown, inside.folder, program_name (), 0);
  }
  return g_string_free (shown, FALSE);
}

void
ups_cli_say (const char *text)
{
  g_autofree char *shown = hide_unpacked (text), *safe = ups_cli_defuse (shown);

  (void) fputs (safe, stderr);
  (void) fflush (stderr);
}

void
ups_cli_erase_line (void)
{
  (void) fputs ("\r\033[K", stderr);
  (void) fflush (stderr);
}

G_GNUC_PRINTF (1, 0) static void say_line (const char *format, va_list args)
{
  g_autofree char *text = g_strdup_vprintf (format, args);

  ups_cli_say (text);
  ups_cli_say ("\n");
}

void
ups_cli_complain (const char *format, ...)
{
  va_list args;

  va_start (args, format);
  say_line (format, args);
  va_end (args);
}

UpsExit
ups_cli_usage_error (const char *format, ...)
{
  va_list args;

  ups_cli_say (program_name ());
  ups_cli_say (": ");
  va_start (args, format);
  say_line (format, args);
  va_end (args);
  ups_cli_complain (_ ("Try “%s --help”."), g_get_prgname ());
  return UPS_EXIT_USAGE;
}

UpsExit
ups_cli_output (const char *text)
{
  if (fputs (text, stdout) != EOF && fflush (stdout) == 0)
    return UPS_EXIT_OK;
  ups_cli_complain (_ ("%s: cannot write the output: %s."), program_name (), g_strerror (errno));
  return UPS_EXIT_RUN_FAILED;
}

void
ups_cli_report (const char *path, const GPtrArray *problems)
{
  for (guint i = 0; i < problems->len; i++) {
    const UpsProblem *problem = problems->pdata[i];
    g_autofree char *text = ups_problem_format (problem);

    ups_cli_complain (problem->severity == UPS_SEVERITY_ERROR ? _ ("%s: error: %s")
                                                              : _ ("%s: warning: %s"),
                      path, text);
  }
}

GStrv
ups_cli_parse_any (char ***arguments, const char *summary, const GOptionEntry *entries,
                   const char *usage)
{
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);
  g_autofree char *name = g_strconcat ("upsilon-cli ", (*arguments)[0], NULL);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) words = NULL;
  const GOptionEntry rest[] = {
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &words, NULL, usage }, { NULL }
  };
  UpsInside inside;

  if (!ups_engine_get_inside (&inside))
    g_set_prgname (name);
  g_option_context_set_summary (context, summary);
  g_option_context_add_main_entries (context, rest, GETTEXT_PACKAGE);
  if (entries)
    g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  if (g_option_context_parse_strv (context, arguments, &error))
    return words ? g_steal_pointer (&words) : g_new0 (char *, 1);
  ups_cli_usage_error ("%s", error->message);
  return NULL;
}

static char *
parse_in_engine (char ***arguments, const GOptionEntry *entries, const UpsInside *inside)
{
  g_autofree char *name = g_filename_display_basename (inside->model),
                  *safe = ups_cli_defuse (name),
                  *summary = g_strdup_printf (
                      _ ("Runs the model “%s”, which this file holds, and prints its statistics."),
                      safe);
  g_auto (GStrv) words = ups_cli_parse_any (arguments, summary, entries, NULL);

  if (words && words[0])
    ups_cli_usage_error (_ ("An engine holds its model and takes only options, not “%s”."),
                         words[0]);
  return words && !words[0] ? g_strdup (inside->model) : NULL;
}

char *
ups_cli_parse (char ***arguments, const char *summary, const GOptionEntry *entries, char **out)
{
  g_auto (GStrv) paths = NULL;
  UpsInside inside;

  if (ups_engine_get_inside (&inside))
    return parse_in_engine (arguments, entries, &inside);
  paths = ups_cli_parse_any (arguments, summary, entries, out ? N_ ("MODEL OUT") : N_ ("MODEL"));
  if (!paths)
    return NULL;
  if (g_strv_length (paths) != (out ? 2 : 1)) {
    ups_cli_usage_error (out ? _ ("Give one model file and one output file.")
                             : _ ("Give exactly one model file."));
    return NULL;
  }
  if (out)
    *out = g_strdup (paths[1]);
  return g_strdup (paths[0]);
}

UpsExit
ups_cli_check_destination (const char *model_path, const char *path)
{
  g_autofree char *folder = path ? g_path_get_dirname (path) : NULL;
  UpsInside inside;

  if (path && ups_file_is_same (path, ups_engine_get_inside (&inside) ? inside.file : model_path))
    return ups_cli_usage_error (_ ("“%s” is the model itself, and would be overwritten."), path);
  if (path && ups_file_is_foreign (path))
    return ups_cli_usage_error (
        _ ("“%s” is a file of Tao or SIGMA, which Upsilon never overwrites."), path);
  if (path && !ups_file_is_stream (path) && ups_file_kind (folder) != UPS_FILE_FOLDER)
    return ups_cli_usage_error (_ ("“%s” cannot be written: there is no folder “%s”."), path,
                                folder);
  return UPS_EXIT_OK;
}

UpsExit
ups_cli_spare (const char *input, const char *path)
{
  if (input && path && ups_file_is_same (path, input))
    return ups_cli_usage_error (_ ("“%s” is read by the model, and would be overwritten."), path);
  return UPS_EXIT_OK;
}

UpsExit
ups_cli_spare_data (const char *model_path, const UpsModel *model, const char *path)
{
  g_autofree char *folder = g_path_get_dirname (model_path);

  return path && ups_model_reads_file (model, folder, path) ? ups_cli_spare (path, path)
                                                            : UPS_EXIT_OK;
}

char *
ups_cli_dup_lasting_folder (const char *folder)
{
  UpsInside inside;

  return ups_engine_get_inside (&inside) ? g_path_get_dirname (inside.file) : g_strdup (folder);
}

UpsModel *
ups_cli_load (const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) remarks = ups_remarks_new (), problems = ups_problems_new ();
  UpsModel *model = ups_model_load (path, remarks, &error);

  if (!model)
    ups_cli_complain (_ ("%s: error: %s"), path, error->message);
  ups_problems_add_remarks (problems, model, remarks);
  ups_cli_report (path, problems);
  return model;
}

UpsProgram *
ups_cli_compile (const char *path, const UpsModel *model)
{
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  UpsProgram *program = ups_program_compile (model, problems);

  ups_cli_report (path, problems);
  return program;
}
