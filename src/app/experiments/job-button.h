/* A button that starts and stops work on other threads, and keeps asking how that work stands. */
#pragma once

#include <gtk/gtk.h>

#define UPS_TYPE_JOB_BUTTON (ups_job_button_get_type ())
/* Signals:
 *   "start-wanted"   if the work starts, answer with ups_job_button_begin()
 *   "stop-wanted"
 *   "poll"           often, until ups_job_button_end() */
G_DECLARE_FINAL_TYPE (UpsJobButton, ups_job_button, UPS, JOB_BUTTON, GtkButton)

/* They are not copied. */
void ups_job_button_set_labels (UpsJobButton *self, const char *start, const char *stop);
void ups_job_button_begin (UpsJobButton *self, guint poll_interval_ms);
void ups_job_button_end (UpsJobButton *self);
gboolean ups_job_button_is_running (UpsJobButton *self);

/* Stops the work of every such button inside ROOT. */
void ups_job_buttons_stop (GtkWidget *root);
