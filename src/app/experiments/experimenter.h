/* Runs one experiment on other threads, with a button that starts and stops it and its progress. */
#pragma once

#include <gtk/gtk.h>

#include "study/batch/batch.h"

#define UPS_TYPE_EXPERIMENTER (ups_experimenter_get_type ())
/* Signals:
 *   "start-wanted"   answer with ups_experimenter_start()
 *   "finished"       see ups_experimenter_get_batch() */
G_DECLARE_FINAL_TYPE (UpsExperimenter, ups_experimenter, UPS, EXPERIMENTER, GtkBox)

/* LABEL is not copied. */
void ups_experimenter_set_label (UpsExperimenter *self, const char *label);
/* FOLDER may be NULL. */
void ups_experimenter_start (UpsExperimenter *self, UpsProgram *program, const char *folder,
                             UpsHosts *hosts);
gboolean ups_experimenter_is_running (UpsExperimenter *self);
UpsBatch *ups_experimenter_get_batch (UpsExperimenter *self);
