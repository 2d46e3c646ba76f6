/* Axes, legends and short texts, for every kind of plot. */
#pragma once

#include "draw/plot/trail.h"

#define UPS_PLOT_MARGIN 14
#define UPS_PLOT_LINE_HEIGHT 22
#define UPS_PLOT_X_TICK_SPACING 68
#define UPS_PLOT_Y_TICK_SPACING 28

typedef struct {
  cairo_t *cr; /* NULL when only measuring */
  PangoContext *text;
  const UpsPalette *palette;
} UpsPen;

typedef struct {
  const char *name;
  guint color;
  gboolean with_line, with_marker;
} UpsLegendEntry;

/* One line, cut to WIDTH, with its middle at Y. */
void ups_pen_text (const UpsPen *pen, UpsFont font, const char *text, double x, double y,
                   double x_fraction, double width);

/* An axis with NAMES has one for each whole number from 0. They may be NULL. */
double ups_pen_widest_label (const UpsPen *pen, const UpsAxis *axis, GStrv names);
void ups_pen_axes (const UpsPen *pen, const UpsPlotFrame *frame, const char *x_title, GStrv x_names,
                   GStrv y_names);

/* With the middle of its first line at Y. Returns where it ends. */
double ups_pen_legend (const UpsPen *pen, const UpsLegendEntry *entries, guint count, double y,
                       double width);
