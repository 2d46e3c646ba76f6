#include "study/steady/steady.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "lang/spelling.h"
#include "sim/compile/compile.h"
#include "study/estimate.h"
#include "study/figures.h"
#include "study/lock.h"
#include "study/steady/steady-run.h"

struct UpsSteady {
  UpsProgram *program, *cold_program; /* the second has no warm-up */
  UpsSteadyOptions options;
  char *statistic, *folder;
  UpsSteadyRun *runs; /* the long run, then Welch's replications in order */
  guint count;
  GThreadPool *threads;
  gboolean stopped;
  GMutex mutex; /* for the rest */
  GCond done;
  guint unfinished;
  guint first_faulty; /* COUNT for none */
};

/* G_DEFINE_QUARK keeps its value in a static variable, for which threads would race. */
GQuark
ups_steady_error_quark (void)
{
  return g_quark_from_static_string ("ups_steady_error");
}

static void
stop_runs (UpsSteady *steady, guint from)
{
  for (guint i = from; i < steady->count; i++)
    g_atomic_int_set (&steady->runs[i].stop, TRUE);
}

static void
work (gpointer data, gpointer study)
{
  UpsSteady *steady = study;
  UpsSteadyRun *run = data;
  guint position = (guint) (run - steady->runs);
  gboolean faulty;

  if (!g_atomic_int_get (&run->stop))
    ups_steady_run_perform (run);
  faulty = !g_atomic_int_get (&run->stop) && !ups_steady_run_check (run, NULL);
  /* Earlier runs go on, so that the same fault is the first on any number of threads. */
  if (faulty)
    stop_runs (steady, position + 1);
  else if (position > 0)
    g_clear_pointer (&run->result, ups_result_free);

  g_mutex_lock (&steady->mutex);
  if (faulty)
    steady->first_faulty = MIN (steady->first_faulty, position);
  if (--steady->unfinished == 0)
    g_cond_signal (&steady->done);
  g_mutex_unlock (&steady->mutex);
}

static gboolean
check_settings (const UpsRunSettings *settings, GError **error)
{
  const char *fault = NULL;

  if (!isfinite (settings->until))
    fault = _ ("The model has no end time. Give it one, so that its run can be cut into parts.");
  else if (settings->warmup >= settings->until)
    fault = _ ("The end time must be later than the warm-up, or no time is left for the batches.");
  if (fault)
    g_set_error_literal (error, UPS_STEADY_ERROR, UPS_STEADY_ERROR_REQUEST, fault);
  return !fault;
}

static UpsProgram *
without_warmup (UpsProgram *program)
{
  g_autoptr (UpsModel) model = NULL;
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  const UpsRunSettings *settings = ups_model_run_settings (ups_program_get_model (program));

  if (settings->warmup == 0)
    return ups_program_ref (program);
  model = ups_model_copy (ups_program_get_model (program));
  ((UpsRunSettings *) ups_model_modify (model, settings->item.id))->warmup = 0;
  return ups_program_compile (model, problems);
}

static UpsSteadyRun
plan_run (const UpsSteady *steady, guint position)
{
  const UpsSteadyOptions *options = &steady->options;
  UpsRunOptions run = { .context = options->context,
                        .replication = MAX (position, 1),
                        .folder = steady->folder,
                        .memory_limit = options->memory_limit,
                        .print = position == 0 ? options->print : NULL };

  if (position == 0)
    return (UpsSteadyRun){ steady->program, run, NULL, options->batches };
  return (UpsSteadyRun){ steady->cold_program, run, steady->statistic, UPS_WELCH_SLICES };
}

UpsSteady *
ups_steady_start (UpsProgram *program, const UpsSteadyOptions *options, GError **error)
{
  UpsSteady *steady;

  if (!check_settings (ups_model_run_settings (ups_program_get_model (program)), error))
    return NULL;
  steady = g_new0 (UpsSteady, 1);
  steady->program = ups_program_ref (program);
  steady->cold_program = without_warmup (program);
  steady->options = *options;
  steady->statistic = g_strdup (options->statistic);
  steady->folder = g_strdup (options->folder);
  steady->count = steady->unfinished = steady->first_faulty = options->replications + 1;
  steady->runs = g_new (UpsSteadyRun, steady->count);
  for (guint i = 0; i < steady->count; i++)
    steady->runs[i] = plan_run (steady, i);
  g_mutex_init (&steady->mutex);
  g_cond_init (&steady->done);
  steady->threads = g_thread_pool_new (
      work, steady,
      (int) MIN (options->jobs ? options->jobs : g_get_num_processors (), steady->count), TRUE,
      NULL);
  for (guint i = 0; i < steady->count; i++)
    g_thread_pool_push (steady->threads, &steady->runs[i], NULL);
  return steady;
}

void
ups_steady_free (UpsSteady *steady)
{
  if (!steady)
    return;
  ups_steady_stop (steady);
  g_thread_pool_free (steady->threads, TRUE, TRUE);
  for (guint i = 0; i < steady->count; i++)
    ups_steady_run_clear (&steady->runs[i]);
  g_mutex_clear (&steady->mutex);
  g_cond_clear (&steady->done);
  ups_program_unref (steady->program);
  ups_program_unref (steady->cold_program);
  g_free (steady->runs);
  g_free (steady->statistic);
  g_free (steady->folder);
  g_free (steady);
}

void
ups_steady_stop (UpsSteady *steady)
{
  steady->stopped = TRUE;
  stop_runs (steady, 0);
}

gboolean
ups_steady_wait (UpsSteady *steady, gint64 microseconds)
{
  gint64 deadline = g_get_monotonic_time () + microseconds;
  UPS_LOCK (steady);

  while (steady->unfinished > 0 && microseconds > 0
         && g_cond_wait_until (&steady->done, &steady->mutex, deadline)) {
  }
  return steady->unfinished == 0;
}

double
ups_steady_get_fraction (UpsSteady *steady)
{
  double thousandths = 0;

  for (guint i = 0; i < steady->count; i++)
    thousandths += g_atomic_int_get (&steady->runs[i].thousandths);
  return thousandths / 1000 / steady->count;
}

const UpsResult *
ups_steady_get_result (UpsSteady *steady)
{
  return steady->runs[0].result;
}

/* In the order of the replications, so that rounding does not depend on the threads. FALSE if none
 * has data. */
static gboolean
pool_slices (const UpsSteady *steady, double *means)
{
  UpsReading totals[UPS_WELCH_SLICES] = { 0 };
  gboolean any = FALSE;

  for (guint i = 1; i < steady->count; i++) {
    const UpsReading *slices = g_hash_table_lookup (steady->runs[i].readings, steady->statistic);

    for (guint slice = 0; slices && slice < UPS_WELCH_SLICES; slice++) {
      totals[slice].sum += slices[slice].sum;
      totals[slice].weight += slices[slice].weight;
      any |= slices[slice].weight > 0;
    }
  }
  for (guint slice = 0; slice < UPS_WELCH_SLICES; slice++)
    means[slice] = ups_reading_mean (totals[slice]);
  return any;
}

static void
add_rows (UpsSteadyReport *report, const UpsSteadyRun *run)
{
  g_autoptr (GArray) statistics = ups_figures_of_run (run->result);

  for (guint i = 0; i < statistics->len; i++) {
    const UpsFigures *statistic = &g_array_index (statistics, UpsFigures, i);
    const UpsReading *batches = g_hash_table_lookup (run->readings, statistic->name);
    UpsSteadyRow row = { g_strdup (statistic->name), g_strdup (statistic->unit),
                         statistic->figures[UPS_FIGURE_MEAN],
                         ups_batch_estimate (batches, run->parts, UPS_CONFIDENCE),
                         g_memdup2 (batches, run->parts * sizeof *batches) };

    g_array_append_val (report->rows, row);
  }
}

static void
refuse_statistic (const UpsSteadyReport *report, GError **error)
{
  UpsSpelling spelling = { report->statistic };
  g_autofree char *hint = NULL;

  for (guint i = 0; i < report->rows->len && !ups_steady_report_get_row (report); i++)
    ups_spelling_offer (&spelling, g_array_index (report->rows, UpsSteadyRow, i).name);
  if (spelling.best)
    hint = g_strdup_printf (_ ("Did you mean “%s”?"), spelling.best);
  g_set_error (error, UPS_STEADY_ERROR, UPS_STEADY_ERROR_REQUEST,
               _ ("No replication has data for “%s”. %s"), report->statistic,
               hint ? hint
                    : _ ("Choose a global or an output that holds a number, or a name that is "
                         "given to observe()."));
}

UpsSteadyReport *
ups_steady_report (UpsSteady *steady, GError **error)
{
  g_autoptr (UpsSteadyReport) report = NULL;

  if (steady->stopped) {
    g_set_error_literal (error, UPS_STEADY_ERROR, UPS_STEADY_ERROR_STOPPED,
                         _ ("Stopped before the runs had ended."));
    return NULL;
  }
  if (steady->first_faulty < steady->count) {
    ups_steady_run_check (&steady->runs[steady->first_faulty], error);
    return NULL;
  }
  report = ups_steady_report_new (steady->program, steady->options.context, steady->statistic);
  report->replications = steady->options.replications;
  report->batches = steady->options.batches;
  add_rows (report, &steady->runs[0]);
  if (!pool_slices (steady, report->slices)) {
    refuse_statistic (report, error);
    return NULL;
  }
  report->mser = ups_mser5 (report->slices, UPS_WELCH_SLICES);
  return g_steal_pointer (&report);
}
