/* A button that starts a job, and stops it while it runs. */
#pragma once

#include <gtk/gtk.h>

#include "app/workspace/job-watch.h"

#define UPS_TYPE_JOB_BUTTON (ups_job_button_get_type ())
/* Signal: "start-wanted". Answer it by giving the watch a job. */
G_DECLARE_FINAL_TYPE (UpsJobButton, ups_job_button, UPS, JOB_BUTTON, GtkButton)

/* It keeps a reference to WATCH. The labels are not copied. */
void ups_job_button_bind (UpsJobButton *self, UpsJobWatch *watch, const char *start,
                          const char *stop);
gboolean ups_job_button_is_running (UpsJobButton *self);
