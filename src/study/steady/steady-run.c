#include "study/steady/steady-run.h"

#include <glib/gi18n-lib.h>

#include "lang/number.h"
#include "study/figures.h"
#include "study/steady/steady.h"

/* Steps between two looks at the wall clock. Stop does not wait for them. */
#define STRETCH 256
/* A weight is a difference of times, and below this share of a part it is only their rounding. */
#define ROUNDING 1e-6

static const UpsRunSettings *
settings_of (const UpsSteadyRun *self)
{
  return ups_model_run_settings (ups_program_get_model (self->program));
}

static void
keep (UpsSteadyRun *self, const char *name, guint part, UpsReading reading)
{
  UpsReading *readings = g_hash_table_lookup (self->readings, name);

  if (!readings) {
    readings = g_new0 (UpsReading, self->parts);
    g_hash_table_insert (self->readings, g_strdup (name), readings);
  }
  readings[part] = reading;
}

static void
read_part (UpsSteadyRun *self, const UpsRun *run, guint part, double time)
{
  UpsReading reading;
  const char *name;

  if (self->statistic && ups_run_read (run, self->statistic, time, &reading))
    keep (self, self->statistic, part, reading);
  for (guint i = 0; !self->statistic && (name = ups_run_read_nth (run, i, time, &reading)); i++)
    keep (self, name, part, reading);
}

/* Turns running totals into each part's own share. */
static void
separate_parts (G_GNUC_UNUSED gpointer name, gpointer totals, gpointer data)
{
  UpsSteadyRun *self = data;
  UpsReading *readings = totals;
  double length = (settings_of (self)->until - settings_of (self)->warmup) / self->parts;
  /* However long a part is, one observation counts. */
  double least = MIN (ROUNDING * length, 0.5);

  for (guint i = self->parts; i-- > 0;) {
    UpsReading before = i > 0 ? readings[i - 1] : (UpsReading){ 0 };
    double weight = readings[i].weight - before.weight;

    self->restarted |= weight < -least;
    readings[i] =
        weight > least ? (UpsReading){ readings[i].sum - before.sum, weight } : (UpsReading){ 0 };
  }
}

gboolean
ups_steady_run_advance (UpsSteadyRun *self, gint64 deadline)
{
  double from = settings_of (self)->warmup, length = settings_of (self)->until - from;

  if (!self->run) {
    self->options.stop = &self->stop;
    self->readings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
    self->run = ups_run_new (self->program, &self->options);
  }
  while (self->part < self->parts && !ups_run_get_stall (self->run)) {
    gboolean last = self->part + 1 == self->parts;
    double time = from + length * (self->part + 1) / self->parts;

    /* The last part ends as the run does: with SIGMA's rules that is after the end time. */
    if (!ups_run_advance_to (self->run, last ? G_MAXDOUBLE : time, STRETCH))
      read_part (self, self->run, self->part++, last ? ups_run_get_clock (self->run) : time);
    g_atomic_int_set (&self->thousandths,
                      (gint) (1000 * MAX (ups_run_get_fraction (self->run), 0)));
    if (g_get_monotonic_time () >= deadline)
      return FALSE;
  }
  self->result = ups_run_finish (self->run);
  g_clear_pointer (&self->run, ups_run_free);
  g_hash_table_foreach (self->readings, separate_parts, self);
  return TRUE;
}

void
ups_steady_run_clear (UpsSteadyRun *self)
{
  g_clear_pointer (&self->readings, g_hash_table_unref);
  g_clear_pointer (&self->result, ups_result_free);
}

static char *
describe_early_end (const UpsSteadyRun *self)
{
  const UpsModel *model = ups_program_get_model (self->program);
  g_autofree char *clock = ups_figure_format (self->result->clock),
                  *until = ups_figure_format (settings_of (self)->until),
                  *reason = ups_stop_describe (self->result->stopped, self->result->watches);
  char seed[UPS_NUMBER_SIZE];

  return g_strdup_printf (
      _ ("The run ended at time %s (%s), before the end time %s. A steady state can be studied "
         "only in a model that keeps going. (context “%s”, replication %u, seed %s)"),
      clock, reason, until, ups_model_context (model, self->options.context)->name,
      self->options.replication, ups_number_format (settings_of (self)->seed, seed));
}

gboolean
ups_steady_run_check (const UpsSteadyRun *self, GError **error)
{
  const UpsResult *result = self->result;
  g_autofree char *message = NULL;

  if (result->stopped == UPS_STOP_FAILED)
    message = ups_problem_format (ups_problems_first_error (result->problems));
  else if (result->clock < settings_of (self)->until)
    message = describe_early_end (self);
  else if (self->restarted)
    message = g_strdup (_ ("The model's code moves the warm-up while it runs, so its statistics "
                           "cannot be read in parts."));
  if (message)
    g_set_error_literal (error, UPS_STEADY_ERROR, UPS_STEADY_ERROR_RUN, message);
  return !message;
}
