/* Words for what the window only draws, for screen readers. */
#pragma once

#include "draw/plot/chart.h"
#include "draw/view/view.h"

char *ups_describe_charts (const UpsCharts *charts);
char *ups_describe_view (const UpsView *view);

/* Corrects what GTK tells a screen reader about its own widgets. Call this once. */
void ups_correct_accessibility (void);
