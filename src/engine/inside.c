#include "engine/inside.h"

#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine/engine-file.h"

gboolean
ups_engine_get_inside (UpsInside *inside)
{
  *inside = (UpsInside){ g_getenv (UPS_ENGINE_ENV_FILE), g_getenv (UPS_ENGINE_ENV_FOLDER),
                         g_getenv (UPS_ENGINE_ENV_MODEL) };
  return inside->file && inside->folder && inside->model && g_getenv (UPS_ENGINE_ENV_CLEANER);
}

/* It would do its work unasked, but a container or a batch job ends with its main process. */
static void
wait_for_cleaner (void)
{
  char *rest;
  pid_t cleaner = (pid_t) g_ascii_strtoll (g_getenv (UPS_ENGINE_ENV_CLEANER), &rest, 10);

  close ((int) g_ascii_strtoll (rest, NULL, 10));
  waitpid (cleaner, NULL, 0);
}

void
ups_engine_settle_in (const char *name)
{
  g_autofree char *base = g_path_get_basename (name);

  prctl (PR_SET_NAME, base);
  (void) atexit (wait_for_cleaner);
}
