#include "engine/engine.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

#include "cli/cli.h"
#include "io/import/import.h"
#include "io/model-file.h"
#include "sim/compile/data-copy.h"
#include "system/file.h"

#define STANDARD_INPUT "-"

static GBytes *
read_input (GError **error)
{
  g_autofree char *data = g_malloc (UPS_LARGEST_MODEL + 1);
  gsize size = fread (data, 1, UPS_LARGEST_MODEL + 1, stdin);

  if (size <= UPS_LARGEST_MODEL)
    return g_bytes_new (data, size);
  ups_failure (error, _ ("The file is larger than the limit of %u MiB."),
               (guint) (UPS_LARGEST_MODEL >> 20));
  return NULL;
}

static GStrv
list_data_files (const UpsModel *model, const char *folder, char **included)
{
  g_auto (GStrv) named = folder ? ups_model_list_data_files (model, folder) : g_new0 (char *, 1);
  g_autoptr (GStrvBuilder) all = g_strv_builder_new ();

  g_strv_builder_addv (all, (const char **) named);
  for (guint i = 0; included && included[i]; i++)
    if (!g_strv_contains ((const char *const *) named, included[i]))
      g_strv_builder_add (all, included[i]);
  return g_strv_builder_end (all);
}

static UpsExit
write_engine (const UpsEngineContents *contents, const char *out)
{
  g_autoptr (GError) error = NULL;
  gboolean lacks_http;

  if (!ups_engine_write (contents, out, &lacks_http, &error)) {
    ups_cli_complain (_ ("%s: error: %s"), out, error->message);
    return UPS_EXIT_RUN_FAILED;
  }
  for (guint i = 0; contents->data_files[i]; i++)
    ups_cli_complain (_ ("%s: it holds the data file “%s”."), out, contents->data_files[i]);
  if (!contents->data_files[0] && ups_model_reads_data (contents->model))
    ups_cli_complain (_ ("%s: warning: %s"), out,
                      _ ("The model reads data files, but none was found by a name in its code."));
  if (lacks_http)
    ups_cli_complain (
        _ ("%s: warning: %s"), out,
        _ ("This machine lacks libsoup 3 or GIO's TLS module, so the engine does too."));
  return UPS_EXIT_OK;
}

static UpsExit
make_engine (const char *path, const char *folder, char **included, const char *out)
{
  gboolean piped = g_str_equal (path, STANDARD_INPUT);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) source =
      piped ? read_input (&error) : ups_file_read (path, UPS_LARGEST_MODEL, &error);
  g_autoptr (UpsModel) model = source ? ups_model_import (source, NULL, &error) : NULL;
  g_autoptr (UpsProgram) program = model ? ups_cli_compile (path, model) : NULL;
  g_auto (GStrv) files = program ? list_data_files (model, folder, included) : NULL;
  g_autofree char *name = g_path_get_basename (piped ? "model" UPS_MODEL_SUFFIX : path);

  if (error)
    ups_cli_complain (_ ("%s: error: %s"), path, error->message);
  if (!program)
    return UPS_EXIT_BAD_MODEL;
  return write_engine (
      &(UpsEngineContents){ model, source, name, folder, (const char *const *) files }, out);
}

UpsExit
ups_command_engine (char ***arguments)
{
  g_autofree char *folder = NULL, *out = NULL;
  g_auto (GStrv) included = NULL;
  const GOptionEntry entries[] = {
    { "include", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &included,
      N_ ("Add a data file whose name the model works out as it runs"), N_ ("FILE") },
    { "data", 0, 0, G_OPTION_ARG_FILENAME, &folder,
      N_ ("Take the data files from here, not from the model's folder"), N_ ("FOLDER") },
    { NULL },
  };
  g_autofree char *path = ups_cli_parse (
      arguments,
      _ ("Writes one executable file that holds a model and its data, takes the options of “run”,\n"
         "and needs nothing installed. With - for MODEL, reads the model from standard input."),
      entries, &out);

  if (!path || ups_cli_check_destination (path, out))
    return UPS_EXIT_USAGE;
  if (folder && ups_file_kind (folder) != UPS_FILE_FOLDER)
    return ups_cli_usage_error (_ ("--data: there is no folder “%s”."), folder);
  if (!folder && !g_str_equal (path, STANDARD_INPUT))
    folder = g_path_get_dirname (path);
  if (!folder && included)
    return ups_cli_usage_error (_ ("For a model from standard input, --include needs --data."));
  return make_engine (path, folder, included, out);
}
