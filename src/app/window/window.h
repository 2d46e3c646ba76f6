/* The window of one model. */
#pragma once

#include "app/widgets/widgets.h"
#include "study/batch/outcomes.h"

#define UPS_TYPE_WINDOW (ups_window_get_type ())
G_DECLARE_FINAL_TYPE (UpsWindow, ups_window, UPS, WINDOW, AdwApplicationWindow)

UpsWindow *ups_window_new (GtkApplication *application);

/* A model that has no file, with its data files in FOLDER, which may be NULL. Returns its window.
 */
UpsWindow *ups_window_show_copy (UpsWindow *self, const UpsModel *model, const char *folder);
/* Steps through RUN: here if this window has the model that made it, and else in a new one. */
void ups_window_debug (UpsWindow *self, const UpsOutcomes *outcomes, const UpsOutcome *run,
                       const char *folder);
/* Asks about any work that a crash has left unsaved. */
void ups_window_offer_drafts (UpsWindow *self);

/* In this window if it is still empty, else in the one that has the file or a new one. A file that
 * cannot be read, or is not local, is reported and changes nothing. */
void ups_window_open_file (UpsWindow *self, GFile *file);
