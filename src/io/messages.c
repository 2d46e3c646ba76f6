#include "io/messages.h"

#include <glib/gi18n-lib.h>

#include "system/file.h"

void
ups_bind_messages (void)
{
  const char *folder = g_getenv ("UPSILON_LOCALE_DIR");
  g_autofree char *installed = ups_path_of_messages ();

  bindtextdomain (GETTEXT_PACKAGE, folder ? folder : installed);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}
