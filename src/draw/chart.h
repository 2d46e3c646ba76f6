/* What to plot: for each chosen variable, its series in every context. */
#pragma once

#include "study/batch.h"

/* A model that chooses no plots gets at most this many. */
#define UPS_DEFAULT_CHARTS 12

typedef struct {
  char *variable;
  UpsPlotStyle style;
  const UpsSeries **series; /* for each context; NULL where it has none */
  double *means;            /* the same; NAN until its run has ended */
} UpsChart;

typedef struct {
  GPtrArray *runs;     /* for each context, its array of UpsSeries */
  GPtrArray *contexts; /* their names */
  GArray *charts;      /* of UpsChart */
  char *time_unit;
  double warmup;
  gboolean chosen; /* by the model, and not by default */
} UpsCharts;

/* BATCH as it is now, with the plots that MODEL chooses. */
UpsCharts *ups_charts_new (UpsBatch *batch, const UpsModel *model);
void ups_charts_free (UpsCharts *charts);
/* Whether MODEL still chooses these plots. */
gboolean ups_charts_match (const UpsCharts *charts, const UpsModel *model);
/* One UpsSeries for each variable that some context has. The array does not own them. */
GPtrArray *ups_charts_list_variables (const UpsCharts *charts);
UpsPlotStyle ups_default_style (const UpsSeries *series);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsCharts, ups_charts_free)
