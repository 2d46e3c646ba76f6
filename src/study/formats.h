/* The results of a batch in which no run has failed, as text. Equal runs give equal bytes. */
#pragma once

#include "study/figures.h"
#include "study/text-table.h"

char *ups_batch_to_json (UpsBatch *batch);
/* One run a row. */
char *ups_batch_to_csv (UpsBatch *batch);
/* For people, in their language. */
char *ups_batch_to_table (UpsBatch *batch);
/* How one run ended, in a sentence. */
char *ups_batch_describe_run (UpsBatch *batch, guint run);

/* How far a batch has got, in a line. */
char *ups_batch_describe_progress (UpsBatch *batch);

#define UPS_TABLE_TEXT_COLUMNS 2
#define UPS_TABLE_COLUMNS (UPS_TABLE_TEXT_COLUMNS + UPS_N_FIGURES)

/* Rows of cells, each a GStrv. The first holds the titles. Failed runs are left out. */
GPtrArray *ups_batch_tabulate (UpsBatch *batch);
