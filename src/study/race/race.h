/* Runs a program's contexts side by side on threads of its own, and gives more of the simulated
 * time to those that may be the best. Call these functions from one thread. */
#pragma once

#include "study/race/race-standing.h"

typedef struct UpsRace UpsRace;

/* NULL if the model has fewer than two contexts. */
UpsRace *ups_race_start (UpsProgram *program, const UpsRaceOptions *options, GError **error);
/* Stops it, and waits for its threads. */
void ups_race_free (UpsRace *race);

/* It then finishes within moments, with what it has. */
void ups_race_stop (UpsRace *race);
/* Waits at most MICROSECONDS for it to finish. Returns a reference to the latest standing. */
UpsStanding *ups_race_wait (UpsRace *race, gint64 microseconds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsRace, ups_race_free)
