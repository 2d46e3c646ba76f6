#include "io/messages.h"

#include <glib/gi18n-lib.h>

#include "config.h"

void
ups_bind_messages (void)
{
  const char *folder = g_getenv ("UPSILON_LOCALE_DIR");

  bindtextdomain (GETTEXT_PACKAGE, folder ? folder : UPS_LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}
