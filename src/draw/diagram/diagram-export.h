/* A model as a file for a page: its diagram, or its description. */
#pragma once

#include "model/model.h"

/* Whether PATH ends in .svg, .pdf, .png or .md. */
gboolean ups_export_knows_suffix (const char *path);
/* A diagram is whole, and on white. */
gboolean ups_export_model (const UpsModel *model, const char *path, GError **error);
