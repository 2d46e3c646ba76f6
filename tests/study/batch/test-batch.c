#include <math.h>

#include "sim/compile/compile.h"
#include "study/batch/batch-private.h"
#include "support.h"

#define PATIENCE (60 * G_TIME_SPAN_SECOND)

static UpsBatch *
start (const char *keys, UpsBatchOptions options)
{
  g_autoptr (UpsModel) model = test_model (keys);
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  g_autoptr (UpsProgram) program = ups_program_compile (model, problems);

  g_assert_nonnull (program);
  return ups_batch_start (program, &options);
}

static double
plotted_until (UpsBatch *batch, guint run)
{
  g_autoptr (GPtrArray) series = ups_batch_get_series (batch, run);

  return series->len > 0 ? ((UpsSeries *) series->pdata[0])->end_time : 0;
}

/* Neither run ever ends, so both can grow only if they run at the same time. */
static void
test_contexts_run_together_and_plots_grow (void)
{
  g_autoptr (UpsBatch) batch =
      start ("'globals': [{'name': 'n'}], 'events': [{'name': 'T', 'code': 'n++;'}], 'edges': "
             "[{'source': 'T', 'target': 'T', 'delay': 1}],"
             "'contexts': [{'name': 'A'}, {'name': 'B'}]",
             (UpsBatchOptions){ .job.threads = 2, .record_series = TRUE });

  for (guint turn = 0; turn < 4; turn++)
    for (double before = plotted_until (batch, turn % 2);
         plotted_until (batch, turn % 2) == before;)
      g_assert_false (ups_job_wait (UPS_JOB (batch), 1000));
  g_assert_cmpfloat (ups_job_get_progress (UPS_JOB (batch)).fraction, <, 0);
  ups_job_stop (UPS_JOB (batch));
  g_assert_true (ups_job_wait (UPS_JOB (batch), PATIENCE));
  g_assert_cmpint (ups_batch_get_result (batch, 1)->stopped, ==, UPS_STOP_INTERRUPTED);
  g_assert_cmpfloat (
      g_array_index (ups_batch_get_result (batch, 1)->timed, UpsTimeStatistic, 0).final, >, 1);
}

/* Each wait ends a stretch early. Were it doubled without end, it would overflow to no steps. */
static void
test_waits_leave_the_stretch_bounded (void)
{
  g_autoptr (UpsBatch) batch = start ("'events': [{'name': 'T'}], 'edges': [{'source': 'T', "
                                      "'target': 'T', 'delay': 1}], 'run': {'until': 50}",
                                      (UpsBatchOptions){ .job.threads = 1, .real_time = 500 });

  g_assert_true (ups_job_wait (UPS_JOB (batch), PATIENCE));
  g_assert_cmpuint (ups_batch_get_result (batch, 0)->events, ==, 51);
  g_assert_cmpuint (batch->workers[0].stretch, <=, 1 << 20);
}

static void
test_stop_reaches_inside_an_event (void)
{
  g_autoptr (UpsBatch) batch = start ("'events': [{'name': 'T', 'code': 'console.log(1); for (;;) "
                                      "try { for (;;); } catch {}'}], 'run': {'workLimit': 9e15}",
                                      (UpsBatchOptions){ .job.record_console = TRUE });
  g_autofree char *printed = NULL;

  while (!(printed = ups_job_take_console (UPS_JOB (batch))))
    g_assert_false (ups_job_wait (UPS_JOB (batch), 1000));
  g_assert_cmpstr (printed, ==, "1\n");
  ups_job_stop (UPS_JOB (batch));
  g_assert_true (ups_job_wait (UPS_JOB (batch), PATIENCE));
  g_assert_cmpint (ups_batch_get_result (batch, 0)->stopped, ==, UPS_STOP_INTERRUPTED);
}

static void
test_stall_asks (void)
{
  g_autoptr (UpsBatch) batch = start ("'events': [{'name': 'T'}], 'edges': [{'source': 'T', "
                                      "'target': 'T'}], 'run': {'stallLimit': 10}",
                                      (UpsBatchOptions){ .ask_on_stall = TRUE });

  for (int carry_on = TRUE; carry_on >= FALSE; carry_on--) {
    g_autoptr (UpsProblem) stall = NULL;

    while (!(stall = ups_batch_get_stall (batch)))
      g_assert_false (ups_job_wait (UPS_JOB (batch), 1000));
    assert_contains (stall->message, "10 events in a row");
    ups_batch_answer_stall (batch, carry_on);
  }
  g_assert_true (ups_job_wait (UPS_JOB (batch), PATIENCE));
  g_assert_cmpint (ups_batch_get_result (batch, 0)->stopped, ==, UPS_STOP_FAILED);
  g_assert_cmpuint (ups_batch_get_result (batch, 0)->events, ==, 21);
}

#define POINTS 1000000
#define PEAK_SPACING 9973

static void
test_thinning_keeps_every_peak (void)
{
  g_autoptr (GRand) rng = g_rand_new_with_seed (1);
  g_autoptr (UpsSeries) series = ups_series_new ("x", "", FALSE);
  guint peaks = 0, troughs = 0;

  for (int i = 0; i < POINTS; i++) {
    ups_series_add (series, i * 0.37,
                    i % PEAK_SPACING == 5   ? 10 + i
                    : i % PEAK_SPACING == 6 ? -10
                                            : g_rand_double (rng));
    g_assert_cmpuint (series->points->len, <=, UPS_SERIES_CAPACITY);
  }
  for (guint i = 0; i < series->points->len; i++) {
    const UpsPoint *point = &g_array_index (series->points, UpsPoint, i);

    g_assert_true (i == 0 || point[-1].time < point->time);
    g_assert_true (point->value < 10 || point->time == (point->value - 10) * 0.37);
    peaks += point->value >= 10;
    troughs += point->value == -10;
  }
  g_assert_cmpuint (peaks, ==, POINTS / PEAK_SPACING + 1);
  g_assert_cmpuint (troughs, ==, peaks);
}

static void
test_series_are_bounded_whatever_the_clock_does (void)
{
  g_autoptr (GRand) rng = g_rand_new_with_seed (1);

  for (int way = 0; way < 5; way++) {
    g_autoptr (UpsSeries) series = ups_series_new ("x", "", FALSE);

    for (int i = 0; i < 5 * UPS_SERIES_CAPACITY; i++) {
      const double times[] = { 7, -i, g_rand_double_range (rng, -1e300, 1e300), exp (i / 200.0),
                               1e15 + i };

      ups_series_add (series, times[way], i % 100 ? g_rand_double (rng) : NAN);
      g_assert_cmpuint (series->points->len, <=, UPS_SERIES_CAPACITY);
    }
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/batch/contexts-run-together-and-plots-grow",
                   test_contexts_run_together_and_plots_grow);
  g_test_add_func ("/batch/stop-reaches-inside-an-event", test_stop_reaches_inside_an_event);
  g_test_add_func ("/batch/waits-leave-the-stretch-bounded", test_waits_leave_the_stretch_bounded);
  g_test_add_func ("/batch/stall-asks", test_stall_asks);
  g_test_add_func ("/series/thinning-keeps-every-peak", test_thinning_keeps_every_peak);
  g_test_add_func ("/series/bounded-whatever-the-clock-does",
                   test_series_are_bounded_whatever_the_clock_does);
  return g_test_run ();
}
