/* Reading a data file and fitting one of its columns, away from the window's thread. */
#pragma once

#include <gio/gio.h>

#include "study/fit/fit.h"

typedef struct {
  char *path;
  char *column; /* NULL, or one that the file lacks, for the likeliest */
  char decimal;
  UpsValueKind kind;
  gint stop;

  /* Once it is done. An error may come after the names. */
  GStrv names;
  guint position; /* of the column that was fitted */
  UpsFit *fit;
  GError *error;
} UpsFitJob;

typedef void (*UpsFitDoneFunc) (gpointer data);

UpsFitJob *ups_fit_job_start (const char *path, const char *column, char decimal, UpsValueKind kind,
                              UpsFitDoneFunc on_done, gpointer data);
/* Does not wait for one that is under way: that is stopped, and its ON_DONE is never called. */
void ups_fit_job_drop (UpsFitJob *job);
