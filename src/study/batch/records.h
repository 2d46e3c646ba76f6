/* Outcomes as records of the results store. */
#pragma once

#include "io/store.h"
#include "study/batch/outcomes.h"

/* OUTCOMES are those of an experiment. FOLDER may be NULL. The final values of globals are not
 * kept. */
UpsRecord *ups_outcomes_to_record (const UpsOutcomes *outcomes, const char *model_name,
                                   const char *folder);
UpsOutcomes *ups_outcomes_from_record (const UpsRecord *record, GError **error);

/* Whether every run of BEFORE has the very same figures in AGAIN. */
gboolean ups_outcomes_repeat (const UpsOutcomes *before, const UpsOutcomes *again);

/* The same in a sentence. */
const char *ups_describe_repeat (const UpsOutcomes *before, const UpsOutcomes *again);

/* Of RECORDS, as in text-table.h. All but the last column is text. */
#define UPS_RECORD_TEXT_COLUMNS 4
GPtrArray *ups_records_tabulate (const GPtrArray *records);
