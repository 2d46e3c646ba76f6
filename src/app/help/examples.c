#include "app/help/examples.h"

#include "app/widgets/widgets.h"
#include "io/model-file.h"

const char *const ups_examples[] = { "car-wash",
                                     "mmc-queue",
                                     "service-desk",
                                     "service-desks-as-objects",
                                     "machine-breakdowns",
                                     "impatient-callers",
                                     "hydrazine",
                                     "prime-then-paint",
                                     "month-and-day",
                                     "inventory",
                                     "wafer-yield",
                                     "car-following",
                                     "epidemic",
                                     "lemonade-stand",
                                     "load-balancer",
                                     "staffing-race",
                                     NULL };

UpsModel *
ups_model_load_resource (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);

  return bytes ? ups_model_parse (bytes, error) : NULL;
}

UpsModel *
ups_example_load (const char *name, GError **error)
{
  g_autofree char *path = g_strconcat (UPS_RESOURCE ("examples/"), name, UPS_MODEL_SUFFIX, NULL);

  return ups_model_load_resource (path, error);
}
