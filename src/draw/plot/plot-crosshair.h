/* Reads values off a chart, and draws what lies over it. */
#pragma once

#include "draw/plot/chart-marks.h"

/* The box of values may hang this far below the axes. */
#define UPS_CROSSHAIR_DROP 44

typedef struct {
  guint chart;
  guint run;   /* the context that stands out */
  double x, y; /* fractions of the axes; Y is NAN if only X matters */
} UpsCrosshair;

/* What the context RUN has under CROSSHAIR: the value of its line, its bin, or its nearest point.
 * The value is NAN if it has none. */
UpsPoint ups_crosshair_read (const UpsCrosshair *crosshair, const UpsCharts *charts,
                             const UpsPlotFrame *frame, guint run);
guint ups_crosshair_nearest_run (const UpsCrosshair *crosshair, const UpsCharts *charts,
                                 const UpsPlotFrame *frame);
/* Of FRAMES, as ups_plots_draw() has filled them in. NULL if that chart has no axes. */
const UpsPlotFrame *ups_frames_get (const GArray *frames, guint chart);
/* Puts it at POINT. FALSE if that is in none of the FRAMES, of UpsPlotFrame. */
gboolean ups_crosshair_place (UpsCrosshair *crosshair, const UpsCharts *charts,
                              const GArray *frames, UpsVector point);
/* How far an arrow key moves it, as a share of the axis. */
double ups_crosshair_get_step (const UpsChart *chart, const UpsPlotFrame *frame);
/* For a screen reader: the reading of the context that stands out. */
char *ups_crosshair_describe (const UpsCrosshair *crosshair, const UpsCharts *charts,
                              const UpsPlotFrame *frame);
void ups_crosshair_draw (cairo_t *cr, const UpsPalette *palette, const UpsCharts *charts,
                         const UpsPlotFrame *frame, const UpsCrosshair *crosshair);
void ups_moment_draw (cairo_t *cr, const UpsPalette *palette, const UpsPlotFrame *frame,
                      double time);

static inline double
ups_crosshair_get_x (const UpsCrosshair *crosshair, const UpsPlotFrame *frame)
{
  return frame->x.low + crosshair->x * (frame->x.high - frame->x.low);
}
