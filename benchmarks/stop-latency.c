/* How long Stop takes inside heavy work, as a share of the 200 ms that it may. */
#include "model/field.h"
#include "sim/compile/compile.h"
#include "study/batch/batch.h"

#define ALLOWED (200 * G_TIME_SPAN_MILLISECOND)
#define TRIES 8
#define SPACING (130 * G_TIME_SPAN_MILLISECOND)

/* Each prepares its data, says so, and then works without end. */
static const char *const works[][3] = {
  { "an endless loop", "", "{}" },
  { "sorting", "const a = Array.from({length: 2e6}, Math.random);", "a.slice().sort();" },
  { "filling 400 MB", "", "new Array(5e7).fill(1);" },
  { "long strings", "", "'ab'.repeat(3e7).toUpperCase().indexOf('AA');" },
  { "a long key", "", "({})['ab'.repeat(3e7)] = 1;" },
  { "searching", "const s = 'a'.repeat(1e7), t = 'a'.repeat(1e6) + 'b';", "s.includes(t);" },
  { "JSON", "const a = Array.from({length: 1e6}, (_, i) => ({i}));",
    "JSON.parse(JSON.stringify(a));" },
  { "a growing Map", "", "{ const m = new Map(); for (let i = 0; i < 8e6; i++) m.set(i, i); }" },
  { "collecting 700 MB", "const a = Array.from({length: 6e6}, (_, i) => ({i}));",
    "new Array(1e7);" },
};

static UpsProgram *
compile (const char *const work[3])
{
  g_autofree char *code = g_strdup_printf ("%s console.log(); for (;;) %s", work[1], work[2]);
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  g_autoptr (UpsModel) model = ups_model_new ();
  UpsItem *event = ups_item_new (UPS_ITEM_EVENT);

  ((UpsRunSettings *) ups_model_modify (model, ups_model_run_settings (model)->item.id))
      ->work_limit = 1e15;
  ups_field_set_text (ups_field_find (UPS_ITEM_EVENT, "code"), event, code, NULL);
  ups_model_append (model, event);
  return ups_program_compile (model, problems);
}

static gint64
time_stop (UpsProgram *program, gint64 after)
{
  g_autoptr (UpsBatch) batch =
      ups_batch_start (program, &(UpsBatchOptions){ { .memory_limit = 2 * UPS_DEFAULT_MEMORY_LIMIT,
                                                      .record_console = TRUE } });
  char *printed;
  gint64 asked;

  while (!(printed = ups_job_take_console (UPS_JOB (batch))))
    g_assert_false (ups_job_wait (UPS_JOB (batch), 1000));
  g_free (printed);
  g_assert_false (ups_job_wait (UPS_JOB (batch), after));
  asked = g_get_monotonic_time ();
  ups_job_stop (UPS_JOB (batch));
  g_assert_true (ups_job_wait (UPS_JOB (batch), G_TIME_SPAN_MINUTE));
  return g_get_monotonic_time () - asked;
}

int
main (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (works); i++) {
    g_autoptr (UpsProgram) program = compile (works[i]);
    gint64 slowest = 0;

    for (int try = 0; try < TRIES; try++) {
      gint64 taken = time_stop (program, 1000 + try * SPACING);

      slowest = MAX (slowest, taken);
    }
    g_print ("Stop during %-20s %6.1f ms, %.2f of what is allowed\n", works[i][0],
             (double) slowest / G_TIME_SPAN_MILLISECOND, (double) slowest / ALLOWED);
  }
  return 0;
}
