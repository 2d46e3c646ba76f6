/* Holds one job at a time, and turns what becomes of it into signals on the window's thread. */
#pragma once

#include <glib-object.h>

#include "study/job.h"

#define UPS_TYPE_JOB_WATCH (ups_job_watch_get_type ())
/* Signals:
 *   "changed"    whether it is running
 *   "polled"     fifty times a second while it runs, and once more when the job is done
 *   "updated"    ten times a second while it runs, for what takes longer to show
 *   "finished"   the job is done, and stays until it is dropped or replaced */
G_DECLARE_FINAL_TYPE (UpsJobWatch, ups_job_watch, UPS, JOB_WATCH, GObject)

/* With the memory limit of the preferences. FOLDER may be NULL. */
UpsJobOptions ups_job_options_for_window (const char *folder);

/* Takes JOB in the place of the last one. With NULL it only drops that, without "finished". */
void ups_job_watch_take (UpsJobWatch *self, UpsJob *job);
void ups_job_watch_stop (UpsJobWatch *self);
gboolean ups_job_watch_is_running (UpsJobWatch *self);
