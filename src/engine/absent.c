/* Where there are no engines, this takes the place of all the other files. */
#include "engine/inside.h"

gboolean
ups_engine_get_inside (G_GNUC_UNUSED UpsInside *inside)
{
  return FALSE;
}

void
ups_engine_settle_in (G_GNUC_UNUSED const char *name)
{
}
