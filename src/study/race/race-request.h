/* What a race is asked to do, and reading that from what the user has typed. */
#pragma once

#include "study/job.h"

typedef struct {
  const char *statistic; /* from ups_race_parse_statistic() */
  gboolean maximize;
  guint64 budget; /* events of all contexts together, with their warm-ups */
  UpsJobOptions job;
} UpsRaceOptions;

/* The name in TEXT, which may end in “.mean”. One that is not listed is accepted, since only a run
 * can tell which names its code makes up. */
char *ups_race_parse_statistic (const UpsModel *model, const char *text, GError **error);
/* The message for a NAME that no run has had. TALLIES are the names that they have had. */
char *ups_race_describe_unknown (const UpsModel *model, const char *name, const GPtrArray *tallies);

gboolean ups_race_parse_budget (const char *text, guint64 *budget, GError **error);
