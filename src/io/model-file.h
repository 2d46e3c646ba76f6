/* NAME.upsilon.json: reading and saving. */
#pragma once

#include "model/model.h"

#define UPS_FORMAT_VERSION 1
#define UPS_MODEL_SUFFIX ".upsilon.json"
#define UPS_LARGEST_MODEL ((gsize) 16 << 20)

/* An error gives the line and the cause, but not the file's name. */
UpsModel *ups_model_load (const char *path, GError **error);
/* BYTES may be in any encoding that ups_text_decode() knows. */
UpsModel *ups_model_parse (GBytes *bytes, GError **error);

/* Equal models give equal bytes, in every locale. */
char *ups_model_serialize (const UpsModel *model);
/* Atomic: on failure the old file is whole. */
gboolean ups_model_save (const UpsModel *model, const char *path, GError **error);

/* The key under which a file holds the items of KIND; NULL for the header, which is its top level.
 */
const char *ups_section_key (UpsItemKind kind);
