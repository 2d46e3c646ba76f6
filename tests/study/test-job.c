/* The life of a job is the same for a batch, a race and a long run, on threads or in slices. */
#include "sim/compile/compile.h"
#include "study/batch/formats.h"
#include "study/race/race-report.h"
#include "study/race/race.h"
#include "study/steady/steady.h"
#include "support.h"

#define PATIENCE (600 * G_TIME_SPAN_SECOND)
#define QUEUE                                                                                      \
  "'globals': [{'name': 'n'}, {'name': 'stay', 'value': '1'}], 'events': [{'name': 'In', 'code': " \
  "'if (now == 0) console.log(stay); n++;'}, {'name': 'Out', 'code': 'n--;'}], 'edges': "          \
  "[{'source': 'In', 'target': 'In', 'delay': 'rand.exponential(1)'}, {'source': 'In', 'target': " \
  "'Out', 'delay': 'rand.exponential(1 / stay)'}], 'contexts': [{'name': 'A'}, {'name': 'B', "     \
  "'values': {'stay': '1.1'}}], 'experiments': [{'name': 'E', 'replications': 3, 'statistic': "    \
  "'n', 'width': 0.1}], "

typedef struct {
  const char *name;
  /* LENGTH is the end time of the model, and sets the budget of a race. */
  UpsJob *(*start) (double length, UpsJobOptions options);
  char *(*results) (UpsJob *job);
  const char *first_line;
} Kind;

static UpsProgram *
compile (double length, gboolean as_experiment)
{
  g_autofree char *keys = g_strdup_printf (QUEUE "'run': {'until': %.0f}", length);
  g_autoptr (UpsModel) model = test_model (keys);
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  UpsId experiment = as_experiment ? ups_model_nth (model, UPS_ITEM_EXPERIMENT, 0)->id : UPS_NO_ID;
  UpsProgram *program = ups_program_compile_experiment (model, experiment, problems);

  g_assert_nonnull (program);
  return program;
}

static UpsJob *
start_batch (double length, UpsJobOptions options)
{
  g_autoptr (UpsProgram) program = compile (length, TRUE);
  UpsBatch *batch = ups_batch_start (program, &(UpsBatchOptions){ options });

  return UPS_JOB (batch);
}

static char *
batch_results (UpsJob *job)
{
  const UpsOutcomes *outcomes = ups_batch_get_outcomes ((UpsBatch *) job);

  /* So it has gone in more than one round. */
  g_assert_cmpuint (ups_outcomes_count_replications (outcomes), >, 3);
  return ups_outcomes_to_json (outcomes, NULL);
}

static UpsJob *
start_race (double length, UpsJobOptions options)
{
  g_autoptr (UpsProgram) program = compile (length, FALSE);
  UpsRace *race = ups_race_start (
      program, &(UpsRaceOptions){ "n", FALSE, 50 * (guint64) length, options }, NULL);

  return UPS_JOB (race);
}

static char *
race_results (UpsJob *job)
{
  g_autoptr (UpsStanding) standing = ups_race_ref_standing ((UpsRace *) job);

  return ups_standing_to_json (standing);
}

static UpsJob *
start_steady (double length, UpsJobOptions options)
{
  g_autoptr (UpsProgram) program = compile (length, FALSE);
  UpsSteady *steady =
      ups_steady_start (program, &(UpsSteadyOptions){ 0, "n", 3, 4, options }, NULL);

  return UPS_JOB (steady);
}

static char *
steady_results (UpsJob *job)
{
  g_autoptr (UpsSteadyReport) report = ups_steady_report ((UpsSteady *) job, NULL);

  return ups_steady_report_to_json (report);
}

static void
test_slices_give_the_results_of_threads (gconstpointer data)
{
  const Kind *kind = data;
  g_autoptr (UpsJob) threaded = kind->start (1500, (UpsJobOptions){ .threads = 3 }),
                     sliced = kind->start (1500, (UpsJobOptions){ .sliced = TRUE });
  g_autofree char *expected = NULL, *got = NULL;
  guint slices = 1;

  g_assert_true (ups_job_wait (threaded, PATIENCE));
  g_assert_cmpfloat (ups_job_get_progress (sliced).fraction, ==, 0);
  while (!ups_job_wait (sliced, 1))
    slices++;
  g_assert_cmpuint (slices, >, 10);
  g_assert_cmpfloat (ups_job_get_progress (sliced).fraction, ==, 1);
  expected = kind->results (threaded);
  got = kind->results (sliced);
  g_assert_cmpstr (got, ==, expected);
  g_assert_null (ups_job_take_console (sliced));
}

static UpsJob *
start_endless (const Kind *kind, gboolean sliced)
{
  UpsJob *job =
      kind->start (1e12, (UpsJobOptions){ .threads = 1, .record_console = TRUE, .sliced = sliced });
  g_autofree char *printed = NULL;

  while (!(printed = ups_job_take_console (job)))
    g_assert_false (ups_job_wait (job, 1000));
  g_assert_true (g_str_has_prefix (printed, kind->first_line));
  return job;
}

static void
test_an_endless_job_can_be_stopped_or_freed (gconstpointer kind)
{
  for (int sliced = FALSE; sliced <= TRUE; sliced++) {
    g_autoptr (UpsJob) job = start_endless (kind, sliced);

    ups_job_stop (job);
    g_assert_true (ups_job_wait (job, PATIENCE));
    ups_job_free (start_endless (kind, sliced));
  }
}

int
main (int argc, char **argv)
{
  static const Kind kinds[] = { { "batch", start_batch, batch_results, "[A #1] 1\n" },
                                { "race", start_race, race_results, "[A] 1\n" },
                                { "steady", start_steady, steady_results, "1\n" } };

  g_test_init (&argc, &argv, NULL);
  for (const Kind *kind = kinds; kind < kinds + G_N_ELEMENTS (kinds); kind++) {
    g_autofree char *slices = g_strconcat ("/job/slices/", kind->name, NULL),
                    *stop = g_strconcat ("/job/stop/", kind->name, NULL);

    g_test_add_data_func (slices, kind, test_slices_give_the_results_of_threads);
    g_test_add_data_func (stop, kind, test_an_endless_job_can_be_stopped_or_freed);
  }
  return g_test_run ();
}
