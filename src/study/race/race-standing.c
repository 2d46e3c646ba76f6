#include "study/race/race-standing.h"

#include <math.h>

#include "study/estimate.h"

/* This part of every round is divided equally, so that a context with a bad start can recover. */
#define FLOOR_SHARE 0.2

static UpsEntrant
describe_lane (const UpsLane *lane)
{
  gboolean ended = lane->result && lane->result->stopped != UPS_STOP_INTERRUPTED,
           failed = ended && lane->result->stopped == UPS_STOP_FAILED,
           long_enough = lane->measured_events >= UPS_RACE_FEWEST_EVENTS;

  return (UpsEntrant){
    .name = lane->name,
    .stopped = ended ? lane->result->stopped : UPS_STOP_NONE,
    .ending = ended ? ups_stop_describe (lane->result->stopped, lane->result->watches) : NULL,
    .clock = lane->clock,
    .events = lane->events,
    .opening = !ended && !long_enough,
    .estimate = long_enough && !failed ? ups_batch_mean (lane->readings) : UPS_NO_BATCH_MEAN,
    .gap = UPS_NO_BATCH_MEAN,
    .chance = NAN,
  };
}

static gboolean
is_judged (const UpsEntrant *entrant)
{
  return !isnan (entrant->estimate.mean);
}

/* How much worse A is than B. */
static UpsBatchMean
gap_between (const UpsStanding *standing, const UpsLane *a, const UpsLane *b)
{
  return standing->maximize ? ups_batch_mean_difference (b->readings, a->readings)
                            : ups_batch_mean_difference (a->readings, b->readings);
}

/* The chance that it is really better than the leader. */
static double
threat_of (const UpsEntrant *entrant)
{
  return ups_batch_mean_chance_negative (entrant->gap);
}

/* To be best is to beat each of the others. Those contests tend to go the same way, so the product
 * of their chances errs on the low side (Slepian's inequality). */
static void
find_chances (UpsStanding *standing, const UpsLane *lanes)
{
  for (guint i = 0; i < standing->count; i++) {
    UpsEntrant *entrant = &standing->entrants[i];

    if (!is_judged (entrant))
      continue;
    entrant->chance = 1;
    for (guint j = 0; j < i; j++)
      if (is_judged (&standing->entrants[j])) {
        double wins = ups_batch_mean_chance_negative (gap_between (standing, &lanes[i], &lanes[j]));

        entrant->chance *= wins;
        standing->entrants[j].chance *= 1 - wins;
      }
  }
}

static gboolean
is_nearer (const UpsEntrant *a, const UpsEntrant *b)
{
  return threat_of (a) != threat_of (b) ? threat_of (a) > threat_of (b) : a->gap.mean < b->gap.mean;
}

static void
find_leader_and_rival (UpsStanding *standing, const UpsLane *lanes)
{
  UpsEntrant *entrants = standing->entrants;
  guint leader = 0;

  for (guint i = 0; i < standing->count; i++)
    if (is_judged (&entrants[i])
        && (!standing->leader || entrants[i].chance > standing->leader->chance)) {
      leader = i;
      standing->leader = &entrants[i];
    }
  for (guint i = 0; i < standing->count; i++) {
    if (!is_judged (&entrants[i]) || i == leader)
      continue;
    entrants[i].gap = gap_between (standing, &lanes[i], &lanes[leader]);
    if (!standing->rival || is_nearer (&entrants[i], standing->rival))
      standing->rival = &entrants[i];
  }
}

static UpsRaceOutcome
find_outcome (const UpsStanding *standing)
{
  for (guint i = 0; i < standing->count; i++)
    if (standing->entrants[i].opening)
      return UPS_RACE_TOO_SHORT;
  if (!standing->rival)
    return UPS_RACE_NO_CONTEST;
  /* The interval of the lead, which is shown beside the verdict, must not contradict it. */
  return standing->leader->chance >= UPS_CONFIDENCE && ups_batch_mean_low (standing->rival->gap) > 0
             ? UPS_RACE_CLEAR
             : UPS_RACE_CLOSE;
}

UpsStanding *
ups_standing_new (UpsProgram *program, const UpsRaceOptions *options, const UpsLane *lanes)
{
  UpsStanding *standing = g_atomic_rc_box_new (UpsStanding);
  guint count = ups_model_count (ups_program_get_model (program), UPS_ITEM_CONTEXT);
  double time = 0;

  *standing = (UpsStanding){ .program = ups_program_ref (program),
                             .statistic = g_strdup (options->statistic),
                             .maximize = options->maximize,
                             .budget = options->budget,
                             .count = count,
                             .entrants = g_new (UpsEntrant, count),
                             .history = g_array_new (FALSE, FALSE, sizeof (double)),
                             .problems = ups_problems_new () };
  for (guint i = 0; i < count; i++) {
    standing->entrants[i] = describe_lane (&lanes[i]);
    standing->events += lanes[i].events;
    time += MAX (lanes[i].clock, 0);
  }
  for (guint i = 0; i < count; i++)
    standing->entrants[i].share = time > 0 ? MAX (lanes[i].clock, 0) / time : NAN;
  find_chances (standing, lanes);
  find_leader_and_rival (standing, lanes);
  standing->outcome = find_outcome (standing);
  for (guint i = 0; i < count && !ups_standing_has_winner (standing); i++)
    standing->entrants[i].chance = NAN;
  return standing;
}

static void
standing_clear (gpointer data)
{
  UpsStanding *standing = data;

  for (guint i = 0; i < standing->count; i++)
    g_free (standing->entrants[i].ending);
  g_free (standing->entrants);
  g_free (standing->statistic);
  g_free (standing->unknown);
  g_array_unref (standing->history);
  g_ptr_array_unref (standing->problems);
  ups_program_unref (standing->program);
}

UPS_DEFINE_COUNTED (UpsStanding, ups_standing, standing_clear)

/* Each context claims as much as it threatens the leader, and the leader as much as the greatest
 * threat. Only time that both have run sharpens a comparison, so whichever is ahead waits. */
static void
find_claims (const UpsStanding *standing, const UpsLane *lanes, double *claims)
{
  guint leader = standing->leader ? (guint) (standing->leader - standing->entrants) : 0;
  double greatest = 0;
  gboolean is_followed = FALSE;

  for (guint i = 0; i < standing->count; i++) {
    const UpsEntrant *entrant = &standing->entrants[i];

    claims[i] = entrant->opening;
    if (!is_judged (entrant) || i == leader)
      continue;
    is_followed |= lanes[i].readings->len >= lanes[leader].readings->len;
    if (lanes[i].run && lanes[i].readings->len <= lanes[leader].readings->len)
      claims[i] = threat_of (entrant);
    if (lanes[i].run || lanes[i].readings->len > lanes[leader].readings->len)
      greatest = fmax (greatest, threat_of (entrant));
  }
  if (is_followed && lanes[leader].run)
    claims[leader] = greatest;
}

void
ups_standing_allot (const UpsStanding *standing, UpsLane *lanes, guint64 events)
{
  g_autofree double *claims = g_new0 (double, standing->count);
  double claimed = 0, running = 0, due = 0;
  guint64 given = 0;

  find_claims (standing, lanes, claims);
  for (guint i = 0; i < standing->count; i++) {
    claimed += claims[i];
    running += lanes[i].run != NULL;
  }
  /* Rounding the running total gives out every event, and none twice. */
  for (guint i = 0; i < standing->count; i++) {
    if (lanes[i].run)
      due += claimed > 0 ? FLOOR_SHARE / running + (1 - FLOOR_SHARE) * (claims[i] / claimed)
                         : 1 / running;
    lanes[i].allowance = (guint64) round (due * (double) events) - given;
    given += lanes[i].allowance;
  }
}
