/* Draws one series inside a pair of axes. */
#pragma once

#include "draw/geometry.h"
#include "draw/plot/axis.h"
#include "draw/style.h"
#include "model/item.h"
#include "sim/results/series.h"

typedef struct {
  UpsRect area;
  UpsAxis x, y;
} UpsPlotFrame;

static inline double
ups_frame_x (const UpsPlotFrame *frame, double time)
{
  return frame->area.x + frame->area.width * ups_axis_fraction (&frame->x, time);
}

static inline double
ups_frame_y (const UpsPlotFrame *frame, double value)
{
  return frame->area.y + frame->area.height * (1 - ups_axis_fraction (&frame->y, value));
}

/* INDEX, of the context, chooses the colour, the dashes and the marker. */
void ups_trail_draw (cairo_t *cr, const UpsPalette *palette, guint index, UpsPlotStyle style,
                     const UpsSeries *series, const UpsPlotFrame *frame);
/* For a legend: along the top of WHERE. */
void ups_trail_draw_sample (cairo_t *cr, const UpsPalette *palette, guint index, gboolean with_line,
                            gboolean with_marker, UpsRect where);
