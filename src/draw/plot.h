/* Draws charts in a grid under one legend. */
#pragma once

#include "draw/chart.h"
#include "draw/style.h"

/* The least height at which they are easy to read. */
double ups_plots_get_height (const UpsCharts *charts, double width);
void ups_plots_draw (cairo_t *cr, const UpsCharts *charts, const UpsPalette *palette, double width,
                     double height);
/* On white, as a figure for a page; see ups_picture_save(). */
gboolean ups_plots_save (const UpsCharts *charts, const char *path, GError **error);
