/* Putting an experiment's results into the store, away from the window's thread. */
#pragma once

#include <gtk/gtk.h>

#include "app/workspace/workspace.h"
#include "study/batch/outcomes.h"

/* PARENT may close meanwhile, but the program does not end before the writing does. */
void ups_store_outcomes (GtkWindow *parent, UpsWorkspace *workspace, UpsOutcomes *outcomes);
