#include "io/http/soup.h"

#include <gmodule.h>

#define FIND(name) &&g_module_symbol (module, "soup_" #name, (gpointer *) &soup.name)

static gpointer
load (G_GNUC_UNUSED gpointer data)
{
  static UpsSoup soup;
  GModule *module = g_module_open (UPS_SOUP_LIBRARY, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);

  if (!(module UPS_SOUP_FUNCTIONS (FIND)))
    return NULL;
  /* The first session registers types, which several threads should not do at once. */
  g_object_unref (soup.session_new_with_options ("proxy-resolver", NULL, NULL));
  return &soup;
}

const UpsSoup *
ups_soup_load (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load, NULL);
}
