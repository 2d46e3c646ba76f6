/* A reply's body in gzip or deflate. libsoup would unpack it too, but takes a part for the whole.
 */
#pragma once

#include "io/http/exchange.h"

typedef enum { UPS_PACKING_NONE, UPS_PACKING_GZIP, UPS_PACKING_DEFLATE } UpsPacking;

/* Of a Content-Encoding, which may be NULL. */
UpsPacking ups_packing_from_name (const char *name);
/* Replaces *BODY by what it holds, which may be MOST_BYTES long. A body that only claims to be
 * packed stays as it is. */
UpsHttpFailure ups_unpack (GBytes **body, UpsPacking packing, gsize most_bytes);
