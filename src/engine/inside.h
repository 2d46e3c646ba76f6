/* What upsilon-cli knows when it is running as an engine. */
#pragma once

#include <glib.h>

typedef struct {
  const char *file;   /* the engine itself */
  const char *folder; /* where it is unpacked */
  const char *model;  /* within that */
} UpsInside;

/* FALSE unless an engine has started this process. */
gboolean ups_engine_get_inside (UpsInside *inside);
/* Call it once, at the start. Names the process, and has its exit wait until the folder is gone. */
void ups_engine_settle_in (const char *name);
