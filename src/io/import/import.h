/* Opening a model of any kind: Upsilon's own, its web page, Tao's or SIGMA's, told apart by
 * content. */
#pragma once

#include <math.h>

#include "model/model.h"

/* Something that an import could not carry over exactly, or is not sure of. */
typedef struct {
  UpsId item;
  const char *key; /* of the field, or NULL */
  char *message;
} UpsRemark;

/* An array that owns its remarks. */
GPtrArray *ups_remarks_new (void);

/* REMARKS may be NULL. An error gives the line and the cause, but not the file's name. */
UpsModel *ups_model_load (const char *path, GPtrArray *remarks, GError **error);
UpsModel *ups_model_import (GBytes *bytes, GPtrArray *remarks, GError **error);

/* Whether PATH is a file of Tao or SIGMA, even a damaged one. Such a file is never overwritten. */
gboolean ups_file_is_foreign (const char *path);
/* FALSE, with the reason, if it is. */
gboolean ups_file_check_not_foreign (const char *path, GError **error);
/* As safe as ups_file_write(). Refuses to replace a web page, or a file of Tao or SIGMA. */
gboolean ups_model_save (const UpsModel *model, const char *path, GError **error);

/* What SIGMA makes of an initial value. */
static inline double
ups_sigma_cut (double value)
{
  return (float) (trunc ((float) value * 1000.0) / 1000);
}
