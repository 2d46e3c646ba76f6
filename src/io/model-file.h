/* NAME.upsilon.json, or NAME.upsilon: reading and saving. */
#pragma once

#include "io/json-text.h"
#include "model/model.h"
#include "system/platform.h"

#define UPS_FORMAT_VERSION 1
#define UPS_MODEL_SUFFIX ".upsilon.json"
#define UPS_SHORT_MODEL_SUFFIX ".upsilon"
/* For a model that is saved under a new name. */
#define UPS_NEW_MODEL_SUFFIX (UPS_GOES_BY_LAST_ENDING ? UPS_SHORT_MODEL_SUFFIX : UPS_MODEL_SUFFIX)
#define UPS_LARGEST_MODEL ((gsize) 16 << 20)

/* Thirty times a graph of a thousand events. json-c needs a hundred times the room of its text. */
#define UPS_MOST_ITEMS 20000
#define UPS_MOST_MEMBERS 1000

/* Only Upsilon's own format; see import.h for any. BYTES may be in any encoding that
 * ups_text_decode() knows. An error gives the line and the cause. */
UpsModel *ups_model_parse (GBytes *bytes, GError **error);
/* The same in two steps. */
UpsJson *ups_model_read_json (const char *text, GError **error);
UpsModel *ups_model_from_json (const UpsJson *json, GError **error);

/* The length of the one of those two endings that NAME has, in any letter case; else 0. */
gsize ups_model_suffix_length (const char *name);

/* Equal models give equal bytes, in every locale. */
char *ups_model_serialize (const UpsModel *model);

/* The key under which a file holds the items of KIND; NULL for the header, which is its top level.
 */
const char *ups_section_key (UpsItemKind kind);
