/* Writing an engine: one executable file that runs one model on a machine without Upsilon. It holds
 * a copy of the calling program, so only upsilon-cli can write one. */
#pragma once

#include "model/model.h"

typedef struct {
  const UpsModel *model;
  GBytes *source; /* the model's file as it is, which may be Tao's or SIGMA's */
  const char *file_name;
  const char *folder;            /* of the data files; may be NULL if there are none */
  const char *const *data_files; /* as model code names them */
} UpsEngineContents;

/* Atomic: on failure the old file is whole. *LACKS_HTTP is set if the model may need libraries for
 * HTTP that this machine does not have. */
gboolean ups_engine_write (const UpsEngineContents *contents, const char *path,
                           gboolean *lacks_http, GError **error);
