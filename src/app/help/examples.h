/* The example models that are built into the program. */
#pragma once

#include "model/model.h"

/* In the order of the lessons, then NULL. */
extern const char *const ups_examples[];

UpsModel *ups_example_load (const char *name, GError **error);
/* Any model among the program's resources, by its whole PATH. */
UpsModel *ups_model_load_resource (const char *path, GError **error);
