/* What lies inside the axes of one chart, and its titles. */
#pragma once

#include "draw/plot/chart.h"
#include "draw/plot/trail.h"

typedef struct {
  const UpsChart *chart;
  GPtrArray *series; /* for each context, the part in view, or NULL */
  UpsSpan x, y;      /* for the axes to cover; Y is reversed if there are no values */
  UpsAxisFlags x_flags, y_flags;
} UpsMarks;

UpsMarks ups_marks_of_chart (const UpsCharts *charts, const UpsChart *chart);
void ups_marks_clear (UpsMarks *marks);
void ups_marks_draw (cairo_t *cr, const UpsPalette *palette, const UpsMarks *marks,
                     const UpsPlotFrame *frame);

/* Whether it is drawn as points, and not as lines or bars. */
gboolean ups_chart_has_markers (const UpsChart *chart);
/* The height of the line of SERIES at TIME; NAN where it has none. */
double ups_chart_line_at (const UpsChart *chart, const UpsSeries *series, double time);
char *ups_chart_title (const UpsChart *chart);
char *ups_chart_x_title (const UpsCharts *charts, const UpsChart *chart);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (UpsMarks, ups_marks_clear)
