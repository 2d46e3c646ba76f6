#include "study/steady/steady-report.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "study/figures.h"
#include "study/text-table.h"

#define SPOKEN_DIGITS 4
#define ROUGH_DIGITS 2

static void
row_clear (gpointer data)
{
  UpsSteadyRow *row = data;

  g_free (row->name);
  g_free (row->unit);
  g_free (row->batches);
}

UpsSteadyReport *
ups_steady_report_new (UpsProgram *program, guint context, const char *statistic)
{
  const UpsModel *model = ups_program_get_model (program);
  UpsSteadyReport *report = g_new0 (UpsSteadyReport, 1);

  report->program = ups_program_ref (program);
  report->context = ups_model_context (model, context)->name;
  report->statistic = g_strdup (statistic);
  report->warmup = ups_model_run_settings (model)->warmup;
  report->until = ups_model_run_settings (model)->until;
  report->rows = g_array_new (FALSE, FALSE, sizeof (UpsSteadyRow));
  g_array_set_clear_func (report->rows, row_clear);
  return report;
}

void
ups_steady_report_free (UpsSteadyReport *report)
{
  if (!report)
    return;
  ups_program_unref (report->program);
  g_array_unref (report->rows);
  g_free (report->statistic);
  g_free (report);
}

const UpsSteadyRow *
ups_steady_report_get_row (const UpsSteadyReport *report)
{
  for (guint i = 0; i < report->rows->len; i++)
    if (g_str_equal (g_array_index (report->rows, UpsSteadyRow, i).name, report->statistic))
      return &g_array_index (report->rows, UpsSteadyRow, i);
  return NULL;
}

double
ups_steady_report_get_cut (const UpsSteadyReport *report)
{
  return report->mser.verdict == UPS_MSER_TOO_FEW
             ? NAN
             : report->until * report->mser.cut / UPS_WELCH_SLICES;
}

double
ups_steady_report_suggest_warmup (const UpsSteadyReport *report)
{
  return report->mser.verdict == UPS_MSER_SETTLED ? ups_steady_report_get_cut (report) : NAN;
}

char *
ups_steady_report_format_time (const UpsSteadyReport *report, double time)
{
  const char *unit = ups_model_header (ups_program_get_model (report->program))->time_unit;
  g_autofree char *number = ups_figure_format (time);

  return g_strconcat (number, *unit ? " " : "", unit, NULL);
}

char *
ups_steady_report_describe_warmup (const UpsSteadyReport *report)
{
  g_autofree char *cut = ups_steady_report_format_time (report, ups_steady_report_get_cut (report));

  if (report->mser.verdict == UPS_MSER_TOO_FEW)
    return g_strdup_printf (_ ("No warm-up is suggested: “%s” has data in too few slices of the "
                               "run. Try a later end time or more replications."),
                            report->statistic);
  if (report->mser.verdict == UPS_MSER_UNSETTLED)
    return g_strdup_printf (
        _ ("No warm-up is suggested: MSER-5 would cut “%s” at %s, in the second half of its data. "
           "The run is too short, or the model has no steady state."),
        report->statistic, cut);
  if (report->mser.cut == 0)
    return g_strdup_printf (_ ("MSER-5 suggests no warm-up for “%s”: any effect of the start is "
                               "too small to show in a run of this length."),
                            report->statistic);
  return g_strdup_printf (_ ("MSER-5 suggests a warm-up of %s for “%s”. Check that the moving "
                             "average is level from there on."),
                          cut, report->statistic);
}

static char *
describe_doubt (const UpsBatchEstimate *estimate)
{
  g_autofree char *lag1 = ups_figure_round (estimate->lag1, ROUGH_DIGITS);

  if (estimate->half_width == 0)
    return g_strdup (_ ("Every batch has the same mean."));
  if (isnan (estimate->lag1))
    return g_strdup (_ ("Two batches are too few to tell whether they are long enough."));
  if (estimate->correlated)
    return g_strdup_printf (
        _ ("The batches are too short: each resembles the next (lag-1 autocorrelation %s), so the "
           "interval is probably too narrow. Try a later end time or fewer batches."),
        lag1);
  return g_strdup_printf (_ ("The lag-1 autocorrelation, %s, gives no sign that the batches are "
                             "too short."),
                          lag1);
}

char *
ups_steady_report_describe_mean (const UpsSteadyReport *report)
{
  const UpsSteadyRow *row = ups_steady_report_get_row (report);
  g_autofree char *mean = NULL, *reach = NULL, *doubt = NULL;

  if (!row || !isfinite (row->mean))
    return g_strdup_printf (_ ("The mean of “%s” is undefined: after the warm-up, replication 1 "
                               "has no data for it, or an infinite value."),
                            report->statistic);
  /* The mean needs as many places as its interval. */
  mean = row->estimate.half_width > fabs (row->mean) * pow (10, ROUGH_DIGITS - SPOKEN_DIGITS)
             ? ups_figure_round (row->mean, SPOKEN_DIGITS)
             : ups_figure_format (row->mean);
  if (isnan (row->estimate.half_width))
    return g_strdup_printf (
        _ ("The mean of “%s” is %s. It has no interval, as fewer than two batches have data."),
        row->name, mean);
  reach = ups_figure_round (row->estimate.half_width, ROUGH_DIGITS);
  doubt = describe_doubt (&row->estimate);
  return g_strdup_printf (_ ("The mean of “%s” is %s ± %s (95%% interval from %u batches). %s"),
                          row->name, mean, reach, row->estimate.n, doubt);
}

GPtrArray *
ups_steady_report_tabulate (const UpsSteadyReport *report)
{
  g_autoptr (GStrvBuilder) cells = g_strv_builder_new ();
  GPtrArray *table = ups_table_rows_new ();

  g_strv_builder_add_many (cells, _ ("Statistic"), _ ("Mean"),
                           /* xgettext:no-c-format */ _ ("95% from"), _ ("to"), _ ("Lag 1"),
                           _ ("Batches"), NULL);
  g_ptr_array_add (table, g_strv_builder_end (cells));
  for (guint i = 0; i < report->rows->len; i++) {
    const UpsSteadyRow *row = &g_array_index (report->rows, UpsSteadyRow, i);

    ups_row_take (cells, ups_label_with_unit (row->name, row->unit));
    ups_row_add_figure (cells, row->mean);
    ups_row_add_figure (cells, row->mean - row->estimate.half_width);
    ups_row_add_figure (cells, row->mean + row->estimate.half_width);
    ups_row_take (cells, ups_figure_round (row->estimate.lag1, ROUGH_DIGITS));
    ups_row_take (cells, g_strdup_printf (row->estimate.correlated ? _ ("%u, too short") : "%u",
                                          row->estimate.n));
    g_ptr_array_add (table, g_strv_builder_end (cells));
  }
  return table;
}

char *
ups_steady_report_to_text (const UpsSteadyReport *report)
{
  g_autoptr (GPtrArray) table = ups_steady_report_tabulate (report);
  g_autofree char *warmup = ups_steady_report_describe_warmup (report),
                  *mean = ups_steady_report_describe_mean (report),
                  *from = ups_steady_report_format_time (report, report->warmup),
                  *to = ups_steady_report_format_time (report, report->until);
  GString *text = g_string_new (NULL);

  g_string_append_printf (
      text,
      g_dngettext (GETTEXT_PACKAGE, "%s: warm-up, from %u replication up to time %s",
                   "%s: warm-up, from %u replications up to time %s", report->replications),
      report->context, report->replications, to);
  g_string_append_printf (text, "\n%s\n\n", warmup);
  g_string_append_printf (text, _ ("%s: batch means, from replication 1 between %s and %s"),
                          report->context, from, to);
  g_string_append_printf (text, "\n%s\n", mean);
  ups_table_append (text, table, 1);
  return g_string_free (text, FALSE);
}
