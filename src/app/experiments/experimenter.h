/* Runs one experiment on other threads, with a button that starts and stops it and its progress. */
#pragma once

#include <gtk/gtk.h>

#include "app/workspace/job-watch.h"
#include "study/batch/batch.h"

#define UPS_TYPE_EXPERIMENTER (ups_experimenter_get_type ())
/* Signal: "start-wanted". Answer it with ups_experimenter_start(). */
G_DECLARE_FINAL_TYPE (UpsExperimenter, ups_experimenter, UPS, EXPERIMENTER, GtkBox)

/* LABEL is not copied. */
void ups_experimenter_bind (UpsExperimenter *self, UpsJobWatch *watch, const char *label);
/* FOLDER may be NULL. */
void ups_experimenter_start (UpsExperimenter *self, UpsProgram *program, const char *folder,
                             UpsHosts *hosts);
UpsBatch *ups_experimenter_get_batch (UpsExperimenter *self);
