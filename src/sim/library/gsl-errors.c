#include "sim/library/gsl-errors.h"

#include <glib.h>
#include <gsl/gsl_errno.h>

static gpointer
switch_off (G_GNUC_UNUSED gpointer unused)
{
  gsl_set_error_handler_off ();
  return NULL;
}

void
ups_gsl_return_errors (void)
{
  static GOnce once = G_ONCE_INIT;

  g_once (&once, switch_off, NULL);
}
