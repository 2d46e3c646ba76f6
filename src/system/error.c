#include "system/error.h"

#include <errno.h>

/* G_DEFINE_QUARK keeps its value in a static variable, for which threads would race. */
GQuark
ups_failure_quark (void)
{
  return g_quark_from_static_string ("ups_failure");
}

gboolean
ups_failure (GError **error, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_propagate_error (error, g_error_new_valist (UPS_FAILURE, UPS_FAILURE_PLAIN, format, args));
  va_end (args);
  return FALSE;
}

gboolean
ups_fail_with_errno (GError **error)
{
  int code = errno;

  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (code), "%s.", g_strerror (code));
  return FALSE;
}
