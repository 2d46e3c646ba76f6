/* How often a race picks the known best beside equal allocation, and whether it is as sure as it
 * says. Each model given has a statistic “cost” to minimize, and an output “exactCost”. */
#include "study/race/race.h"
#include "io/import/import.h"
#include "io/model-file.h"
#include "sim/compile/compile.h"

#define SEEDS 200

static const guint64 budgets[] = { 100000, 300000, 1000000 };

typedef struct {
  guint right, equal_right, clear, clear_right, lead_covered, mean_covered;
  double chance;
} Score;

static UpsProgram *
compile (UpsModel *model, guint seed)
{
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  UpsProgram *program;

  ((UpsRunSettings *) ups_model_modify (model, ups_model_run_settings (model)->item.id))->seed =
      seed;
  program = ups_program_compile (model, problems);
  g_assert_nonnull (program);
  return program;
}

/* The mean of NAME in a plain run, with the random numbers that the race gets. */
static double
mean_over (const UpsProgram *program, guint context, const char *name, guint64 events)
{
  g_autoptr (UpsRun) run = ups_run_new (
      program, &(UpsRunOptions){ context, 1, .memory_limit = UPS_DEFAULT_MEMORY_LIMIT });
  UpsReading reading;

  ups_run_lift_limits (run);
  while (ups_run_get_events (run) < events)
    g_assert_true (ups_run_advance (run, events - ups_run_get_events (run)));
  g_assert_true (ups_run_read (run, name, ups_run_get_clock (run), &reading));
  return reading.sum / reading.weight;
}

/* Fills MEANS from an equal part of BUDGET each, and returns the lowest. */
static guint
allocate_equally (const UpsProgram *program, const char *name, guint64 budget, double *means)
{
  guint count = ups_model_count (ups_program_get_model (program), UPS_ITEM_CONTEXT), lowest = 0;

  for (guint i = 0; i < count; i++) {
    means[i] = mean_over (program, i, name, budget / count);
    lowest = means[i] < means[lowest] ? i : lowest;
  }
  return lowest;
}

static gboolean
covers (UpsBatchMean estimate, double exact)
{
  return ups_batch_mean_low (estimate) <= exact && exact <= ups_batch_mean_high (estimate);
}

static void
score_race (Score *score, UpsProgram *program, guint64 budget, const double *exact, guint best)
{
  UpsRaceOptions options = { "cost", FALSE, budget, { .threads = 1 } };
  g_autoptr (UpsRace) race = ups_race_start (program, &options, NULL);
  g_autoptr (UpsStanding) standing =
      ups_job_wait (UPS_JOB (race), G_TIME_SPAN_HOUR) ? ups_race_ref_standing (race) : NULL;
  gssize winner, rival;

  g_assert_true (standing && ups_standing_has_winner (standing));
  winner = standing->leader - standing->entrants;
  rival = standing->rival - standing->entrants;
  score->right += winner == best;
  score->chance += standing->leader->chance;
  score->clear += standing->outcome == UPS_RACE_CLEAR;
  score->clear_right += standing->outcome == UPS_RACE_CLEAR && winner == best;
  score->mean_covered += covers (standing->leader->estimate, exact[winner]);
  score->lead_covered += covers (standing->rival->gap, exact[rival] - exact[winner]);
}

static void
measure (UpsModel *model, guint64 budget)
{
  guint count = ups_model_count (model, UPS_ITEM_CONTEXT);
  g_autofree double *exact = g_new0 (double, count), *means = g_new0 (double, count);
  g_autoptr (UpsProgram) first = compile (model, 1);
  guint best = allocate_equally (first, "exactCost", budget, exact);
  Score score = { 0 };

  for (guint seed = 1; seed <= SEEDS; seed++) {
    g_autoptr (UpsProgram) program = compile (model, seed);

    score_race (&score, program, budget, exact, best);
    score.equal_right += allocate_equally (program, "cost", budget, means) == best;
  }
  g_print ("%8" G_GUINT64_FORMAT " %6.1f%% %6.1f%% %7.1f%% %6u of %3u %6.1f%% %6.1f%%\n", budget,
           100.0 * score.right / SEEDS, 100.0 * score.equal_right / SEEDS,
           100 * score.chance / SEEDS, score.clear_right, score.clear,
           100.0 * score.mean_covered / SEEDS, 100.0 * score.lead_covered / SEEDS);
}

int
main (int argc, char **argv)
{
  for (int i = 1; i < argc; i++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (GPtrArray) remarks = ups_remarks_new ();
    g_autoptr (UpsModel) model = ups_model_load (argv[i], remarks, &error);

    g_assert_no_error (error);
    g_print ("%s, %d seeds\n"
             "          Picks the best   Stated  Right when      Interval covers\n"
             "  Budget    race   equal   chance  called clear     mean    lead\n",
             ups_model_header (model)->name, SEEDS);
    for (guint j = 0; j < G_N_ELEMENTS (budgets); j++)
      measure (model, budgets[j]);
  }
  return 0;
}
