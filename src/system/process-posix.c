#include <glib.h>
#include <locale.h>

#include "system/process.h"

void
ups_process_prepare (void)
{
  (void) setlocale (LC_ALL, "");
  (void) setlocale (LC_NUMERIC, "C");
  /* GLib would write question marks in its help wherever the locale is plain C. */
  if (!g_get_charset (NULL))
    (void) setlocale (LC_CTYPE, "C.UTF-8");
}
