/* The manifest in data/windows makes UTF-8 the code page of the process. So the arguments of main()
 * and the paths that the libraries give to the C library may be in any script. */
#include <libintl.h>
#include <locale.h>

#include "system/process.h"
#include "system/windows-private.h"

void
ups_process_prepare (void)
{
  g_autofree char *cache = g_build_filename (g_get_user_data_dir (), "upsilon", "cache", NULL);

  (void) setlocale (LC_ALL, "");
  (void) setlocale (LC_NUMERIC, "C");
  ups_console_prepare ();
  /* Only Fontconfig finds the fonts that come with the program. It keeps its lists in the cache. */
  g_setenv ("PANGOCAIRO_BACKEND", "fc", TRUE);
  g_setenv ("XDG_CACHE_HOME", cache, TRUE);
  /* Drawing without the graphics card works with every driver, and over Remote Desktop. */
  g_setenv ("GSK_RENDERER", "cairo", FALSE);
  g_setenv ("GDK_DISABLE", "gl", FALSE);
  /* GIO would otherwise start a bus of its own, which outlives the program. */
  g_setenv ("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
  /* GTK would leave its own settings in the registry. */
  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
}
