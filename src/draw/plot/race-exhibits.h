/* The plots of a race. */
#pragma once

#include "draw/plot/exhibit.h"
#include "study/race/race-standing.h"

/* How each context's share of the simulated time has moved. */
UpsExhibit *ups_race_exhibit_shares (const UpsStanding *standing);
/* How far each is behind the leader, with its interval. */
UpsExhibit *ups_race_exhibit_gaps (const UpsStanding *standing);
