/* The results of a batch in which no run has failed, as text. Equal runs give equal bytes. */
#pragma once

#include "study/batch.h"

char *ups_batch_to_json (UpsBatch *batch);
/* One run a row. */
char *ups_batch_to_csv (UpsBatch *batch);
/* For people, in their language. */
char *ups_batch_to_table (UpsBatch *batch);
/* How one run ended, in a sentence. */
char *ups_batch_describe_run (UpsBatch *batch, guint run);

/* How far a batch has got, in a line. */
char *ups_batch_describe_progress (UpsBatch *batch);
