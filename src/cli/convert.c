#include <glib/gi18n-lib.h>

#include "cli/cli.h"
#include "io/import/import.h"
#include "sim/compile/data-copy.h"
#include "system/file.h"

static UpsExit
write_model (const UpsModel *model, const char *path, const char *out)
{
  g_autofree char *from = g_path_get_dirname (path), *to = g_path_get_dirname (out);
  g_autoptr (GStrvBuilder) copied = g_strv_builder_new ();
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) names = NULL;

  /* A stream has no folder to take the data files. */
  if (!ups_model_save (model, out, &error)
      || (!ups_file_is_stream (out)
          && !ups_model_copy_data_files (model, from, to, copied, &error)))
    ups_cli_complain (_ ("%s: error: %s"), out, error->message);
  names = g_strv_builder_end (copied);
  for (guint i = 0; names[i]; i++)
    ups_cli_complain (_ ("%s: the data file “%s” was copied beside it."), out, names[i]);
  return error ? UPS_EXIT_RUN_FAILED : UPS_EXIT_OK;
}

UpsExit
ups_command_convert (char ***arguments)
{
  g_autofree char
      *out = NULL,
      *path = ups_cli_parse (
          arguments,
          _ ("Writes a Tao or SIGMA model as an Upsilon file, with its data files beside it."),
          NULL, &out);
  g_autoptr (UpsModel) model = NULL;
  UpsProgram *program;

  if (!path || ups_cli_check_destination (path, out))
    return UPS_EXIT_USAGE;
  model = ups_cli_load (path);
  if (!model)
    return UPS_EXIT_BAD_MODEL;
  if (ups_cli_spare_data (path, model, out))
    return UPS_EXIT_USAGE;
  /* A model with faulty code is written all the same, to be mended in the window. */
  program = ups_cli_compile (path, model);
  g_clear_pointer (&program, ups_program_unref);
  return write_model (model, path, out);
}
