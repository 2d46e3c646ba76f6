/* Replicating until every scenario's interval is narrow enough. The count that it settles on is the
 * first at which they all are, however many runs the threads have made beyond it. */
#pragma once

#include "study/batch/outcomes.h"

typedef struct UpsPrecision UpsPrecision;

UpsPrecision *ups_precision_new (const UpsDesign *design);
void ups_precision_free (UpsPrecision *precision);
void ups_precision_add (UpsPrecision *precision, const UpsOutcome *run);

/* Once all runs up to *REPLICATIONS have been added. TRUE if that is enough, with the count to
 * keep; else with the count to run next. */
gboolean ups_precision_judge (UpsPrecision *precision, guint *replications);
/* How many replications it now seems to need. */
guint ups_precision_guess (const UpsPrecision *precision);
