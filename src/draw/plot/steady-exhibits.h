/* The two plots of a study of one long run. */
#pragma once

#include "draw/plot/exhibit.h"
#include "study/steady/steady-report.h"

UpsExhibit *ups_welch_exhibit_new (const UpsSteadyReport *report);
UpsExhibit *ups_batch_means_exhibit_new (const UpsSteadyReport *report);
/* Both, one above the other and on white; see ups_picture_save(). */
gboolean ups_steady_exhibits_save (const UpsSteadyReport *report, const char *path, GError **error);
