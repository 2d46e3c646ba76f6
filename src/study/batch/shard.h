/* Parts of an experiment that were run apart, and joining them. A shard is a JSON result that also
 * holds the model, with its experiment, and a fingerprint of all that its numbers depend on. */
#pragma once

#include "io/json-text.h"
#include "study/batch/outcomes.h"

/* For ups_outcomes_to_json(). SHARD counts from 0; FOLDER has the data files. */
json_object *ups_shard_describe (const UpsOutcomes *outcomes, const char *folder, guint shard,
                                 guint shards);

/* The whole experiment. An error names the file, or the shards that are missing. */
UpsOutcomes *ups_shards_merge (const char *const *paths, GError **error);
