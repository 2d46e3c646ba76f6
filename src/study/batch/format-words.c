/* Runs and experiments in sentences. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "lang/spelling.h"
#include "study/batch/batch-private.h"
#include "study/batch/formats.h"

#define MINUTE 60.0
#define HOUR 3600.0
#define WIDTH_DIGITS 4

static char *
format_position (const UpsDesign *design, double time, guint64 count)
{
  const char *unit = ups_model_header (design->model)->time_unit;
  g_autofree char *number = ups_figure_format (time),
                  *clock = g_strjoin (" ", number, *unit ? unit : NULL, NULL),
                  *events = ups_figure_format ((double) count);

  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "clock %s, %s event", "clock %s, %s events", (gulong) count),
      clock, events);
}

char *
ups_outcome_describe (const UpsOutcomes *outcomes, const UpsOutcome *run)
{
  g_autofree char *scenario = ups_design_describe (outcomes->design, run->scenario),
                  *why = ups_stop_describe (run->stopped, run->watches),
                  *position = format_position (outcomes->design, run->clock, run->events);

  return g_strdup_printf ("%s: %s; %s", scenario, why, position);
}

static char *
format_time_left (double seconds)
{
  if (seconds < 1.5 * MINUTE)
    return g_strdup_printf (_ ("about %.0f s left"), ceil (seconds));
  return seconds < 1.5 * HOUR ? g_strdup_printf (_ ("about %.0f min left"), seconds / MINUTE)
                              : g_strdup_printf (_ ("about %.0f h left"), seconds / HOUR);
}

char *
ups_batch_describe_progress (UpsJob *job)
{
  const UpsDesign *design = ups_program_get_design (job->program);
  UpsProgress progress = ups_job_get_progress (job);
  g_autofree char *position =
                      design->experiment
                          ? g_strdup_printf (_ ("%u of %u runs"), progress.done, progress.planned)
                          : format_position (design, progress.clock, progress.events),
                  *left = design->experiment && !isnan (progress.seconds_left)
                              ? format_time_left (progress.seconds_left)
                              : NULL;

  if (progress.fraction < 0)
    return g_steal_pointer (&position);
  return left ? g_strjoin (", ", position, left, NULL)
              : g_strdup_printf (_ ("%d%%, %s"), (int) (100 * progress.fraction), position);
}

char *
ups_outcomes_say_missing (const UpsOutcomes *outcomes)
{
  UpsSpelling spelling = { outcomes->design->experiment ? outcomes->design->experiment->statistic
                                                        : "" };

  if (!*spelling.word || outcomes->columns->len == 0 || ups_outcomes_get_statistic (outcomes))
    return NULL;
  for (guint i = 0; i < outcomes->columns->len; i++)
    ups_spelling_offer (&spelling, strchr (spelling.word, '.')
                                       ? ups_outcomes_column (outcomes, i)->key
                                       : ups_outcomes_column (outcomes, i)->measure->name);
  return spelling.best
             ? g_strdup_printf (_ ("No run has the statistic “%s”. Did you mean “%s”?"),
                                spelling.word, spelling.best)
             : g_strdup_printf (_ ("No run has the statistic “%s”. One that they have is “%s”."),
                                spelling.word, ups_outcomes_column (outcomes, 0)->key);
}

static void
describe_width (GString *text, const UpsOutcomes *outcomes, const UpsColumn *column)
{
  g_autofree char *wanted = ups_figure_format (outcomes->design->experiment->width),
                  *reached = NULL;
  double widest = NAN;

  for (guint i = 0; i < outcomes->design->scenarios; i++) {
    UpsEstimate estimate = ups_outcomes_estimate (outcomes, i, column);

    widest = fmax (widest, estimate.n == 1 ? INFINITY : estimate.high - estimate.low);
  }
  reached = ups_figure_round (widest, WIDTH_DIGITS);
  g_string_append_c (text, ' ');
  g_string_append_printf (text,
                          widest < outcomes->design->experiment->width
                              ? _ ("The widest interval of %s is %s, which is less than %s.")
                              : _ ("The widest interval of %s is still %s, not less than %s."),
                          column->key, reached, wanted);
}

char *
ups_outcomes_describe (const UpsOutcomes *outcomes)
{
  const UpsDesign *design = outcomes->design;
  const UpsColumn *column = ups_outcomes_get_statistic (outcomes);
  guint failures = ups_outcomes_count_failures (outcomes),
        replications = ups_outcomes_count_replications (outcomes), runs = outcomes->runs->len;
  g_autofree char *missing = ups_outcomes_say_missing (outcomes);
  GString *text = g_string_new (NULL);

  if (outcomes->cut_short)
    g_string_printf (text,
                     g_dngettext (GETTEXT_PACKAGE, "Stopped after %u finished run.",
                                  "Stopped after %u finished runs.", runs),
                     runs);
  else if (design->scenarios > 1 && runs == design->scenarios * replications)
    g_string_printf (text,
                     g_dngettext (GETTEXT_PACKAGE, "%u replication of each of %u scenarios.",
                                  "%u replications of each of %u scenarios.", replications),
                     replications, design->scenarios);
  else
    g_string_printf (
        text, g_dngettext (GETTEXT_PACKAGE, "%u replication.", "%u replications.", runs), runs);
  if (failures > 0)
    g_string_append_printf (
        g_string_append_c (text, ' '),
        g_dngettext (GETTEXT_PACKAGE, "%u run failed, and is left out of the figures.",
                     "%u runs failed, and are left out of the figures.", failures),
        failures);
  if (column && !isnan (design->experiment->width))
    describe_width (text, outcomes, column);
  if (missing)
    g_string_append_printf (text, " %s", missing);
  return g_string_free (text, FALSE);
}
