#include "draw/export.h"

#include <glib/gi18n-lib.h>

#include "cli/cli.h"

UpsExit
ups_command_export (char ***arguments)
{
  g_autofree char
      *out = NULL,
      *path = ups_cli_parse (
          arguments,
          _ ("Writes a model's diagram as SVG, PDF or PNG, or its description as Markdown."), NULL,
          &out);
  g_autoptr (UpsModel) model = NULL;
  g_autoptr (GError) error = NULL;

  if (!path)
    return UPS_EXIT_USAGE;
  if (!ups_export_knows_suffix (out))
    return ups_cli_usage_error (_ ("The output file must end in .svg, .pdf, .png or .md."));
  if (ups_cli_check_destination (path, out))
    return UPS_EXIT_USAGE;
  model = ups_cli_load (path);
  if (!model)
    return UPS_EXIT_BAD_MODEL;
  if (!ups_export_model (model, out, &error))
    ups_cli_complain (_ ("%s: error: %s"), out, error->message);
  return error ? UPS_EXIT_RUN_FAILED : UPS_EXIT_OK;
}
