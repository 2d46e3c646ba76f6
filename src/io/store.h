/* The results store: finished experiments in a SQLite file. Each call opens it for itself, so any
 * thread or process may make one. An error names the file. */
#pragma once

#include <glib.h>

#define UPS_STORE_VERSION 1

typedef struct {
  gint64 id;
  gint64 finished; /* in seconds since 1970 */
  char *model_name, *experiment;
  char *folder; /* of the data files, or NULL */
  guint runs;
  gboolean cut_short;
  /* These two are NULL in a list. */
  char *model;     /* the text of a model file */
  GBytes *results; /* see study/batch/records.h */
} UpsRecord;

void ups_record_free (UpsRecord *record);

/* In the user's data folder. */
char *ups_store_dup_path (void);

/* All of it or nothing, and durably. Sets its id. */
gboolean ups_store_add (const char *path, UpsRecord *record, GError **error);
/* Of UpsRecord, the latest first. A store that is not there is empty. */
GPtrArray *ups_store_list (const char *path, GError **error);
UpsRecord *ups_store_load (const char *path, gint64 id, GError **error);
gboolean ups_store_remove (const char *path, gint64 id, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsRecord, ups_record_free)
