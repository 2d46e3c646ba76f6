#include "cli/input-flags.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "lang/number.h"

void
ups_input_flags_clear (UpsInputFlags *flags)
{
  g_free (flags->answers_path);
  g_free (flags->factor);
  g_strfreev (flags->host_names);
  g_clear_pointer (&flags->hosts, ups_hosts_unref);
  ups_answers_free (flags->answers);
}

UpsExit
ups_input_flags_apply (UpsInputFlags *flags, const UpsModel *model, UpsBatchOptions *options)
{
  g_autoptr (GError) error = NULL;

  options->hosts = flags->hosts = ups_hosts_new (UPS_HOST_DENIED);
  for (guint i = 0; flags->host_names && flags->host_names[i]; i++)
    if (!ups_hosts_decide (flags->hosts, flags->host_names[i], UPS_HOST_ALLOWED))
      return ups_cli_usage_error (
          _ ("--allow-http needs one host, as in example.org or 127.0.0.1:8000, not “%s”."),
          flags->host_names[i]);
  options->real_time = flags->factor ? ups_number_parse (flags->factor) : 0;
  if (flags->factor && !(options->real_time > 0 && isfinite (options->real_time)))
    return ups_cli_usage_error (
        _ ("--real-time needs a number above 0, the model's time for each second, not “%s”."),
        flags->factor);
  if (flags->answers_path)
    options->answers = flags->answers = ups_answers_load (flags->answers_path, model, &error);
  if (error)
    ups_cli_complain (_ ("%s: error: %s"), flags->answers_path, error->message);
  return error ? UPS_EXIT_USAGE : UPS_EXIT_OK;
}
