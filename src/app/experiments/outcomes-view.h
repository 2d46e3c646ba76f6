/* What an experiment found: its tables, plots and comparisons. */
#pragma once

#include <adwaita.h>

#include "app/workspace/workspace.h"
#include "study/batch/outcomes.h"

#define UPS_TYPE_OUTCOMES_VIEW (ups_outcomes_view_get_type ())
G_DECLARE_FINAL_TYPE (UpsOutcomesView, ups_outcomes_view, UPS, OUTCOMES_VIEW, AdwBin)

/* EXPLANATION stands in it while it is empty. */
void ups_outcomes_view_bind (UpsOutcomesView *self, UpsWorkspace *workspace,
                             const char *explanation);
/* Each may be NULL. FOLDER has the data files; REMARK is said after how the experiment went. */
void ups_outcomes_view_show (UpsOutcomesView *self, UpsOutcomes *outcomes, const char *folder,
                             const char *remark);

/* Says so if MODEL would no longer give the outcomes that are shown. */
void ups_outcomes_view_compare (UpsOutcomesView *self, const UpsModel *model);
