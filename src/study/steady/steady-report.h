/* What the study of one long run finds, and its words, table and JSON. */
#pragma once

#include "study/steady/steady-math.h"

/* Welch's plot cuts a run into so many slices, and its moving average takes so many to each side.
 */
#define UPS_WELCH_SLICES 500
#define UPS_WELCH_REACH 12

/* One statistic of the long run. */
typedef struct {
  char *name, *unit;
  double mean; /* as the run itself reports it */
  UpsBatchEstimate estimate;
  UpsReading *batches;
} UpsSteadyRow;

typedef struct {
  UpsProgram *program;
  const char *context; /* the program's */
  char *statistic;
  double warmup, until;

  guint replications;
  double slices[UPS_WELCH_SLICES]; /* each over all replications; NAN for no data */
  UpsMser mser;

  guint batches;
  GArray *rows; /* of UpsSteadyRow: globals, outputs, then tallies */
} UpsSteadyReport;

/* With no findings yet. */
UpsSteadyReport *ups_steady_report_new (UpsProgram *program, guint context, const char *statistic);
void ups_steady_report_free (UpsSteadyReport *report);

/* That of the chosen statistic; NULL if the long run does not have it. */
const UpsSteadyRow *ups_steady_report_get_row (const UpsSteadyReport *report);
/* The time of MSER-5's minimum, or NAN. */
double ups_steady_report_get_cut (const UpsSteadyReport *report);
/* The same, but NAN too if it is not to be trusted. */
double ups_steady_report_suggest_warmup (const UpsSteadyReport *report);
/* TIME with the model's unit. */
char *ups_steady_report_format_time (const UpsSteadyReport *report, double time);

/* Sentences about the chosen statistic. */
char *ups_steady_report_describe_warmup (const UpsSteadyReport *report);
char *ups_steady_report_describe_mean (const UpsSteadyReport *report);
/* As in study/text-table.h, with one column of text. */
GPtrArray *ups_steady_report_tabulate (const UpsSteadyReport *report);
char *ups_steady_report_to_text (const UpsSteadyReport *report);

/* steady-json.c */
char *ups_steady_report_to_json (const UpsSteadyReport *report);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsSteadyReport, ups_steady_report_free)
