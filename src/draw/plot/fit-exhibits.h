/* The plots of a fit. CHOSEN is the position of one of its candidates. */
#pragma once

#include "draw/plot/exhibit.h"
#include "study/fit/fit.h"

/* With the chosen candidate over it, and its best rivals faintly. */
UpsExhibit *ups_fit_histogram (const UpsFit *fit, guint chosen);
UpsExhibit *ups_fit_quantile_plot (const UpsFit *fit, guint chosen);
/* Both side by side, on white; see ups_picture_save(). */
gboolean ups_fit_save_plots (const UpsFit *fit, guint chosen, const char *path, GError **error);
