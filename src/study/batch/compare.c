#include "study/batch/compare.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MOST_COMPARED_PAIRWISE 10
#define SHOWN_DIGITS 4

/* Only replications that both scenarios have count. */
static UpsEstimate
estimate_difference (const UpsOutcomes *outcomes, const UpsColumn *column,
                     const UpsComparison *pair, double confidence)
{
  g_autoptr (GArray) differences = g_array_new (FALSE, FALSE, sizeof (double));
  guint i = outcomes->starts[pair->first], j = outcomes->starts[pair->second];

  while (i < outcomes->starts[pair->first + 1] && j < outcomes->starts[pair->second + 1]) {
    const UpsOutcome *first = ups_outcomes_run (outcomes, i),
                     *second = ups_outcomes_run (outcomes, j);
    double difference = ups_outcome_get (second, column->measure->name, column->figure)
                        - ups_outcome_get (first, column->measure->name, column->figure);

    if (first->replication == second->replication)
      g_array_append_val (differences, difference);
    i += first->replication <= second->replication;
    j += second->replication <= first->replication;
  }
  return ups_estimate ((double *) differences->data, differences->len, confidence);
}

GArray *
ups_compare_scenarios (const UpsOutcomes *outcomes, const UpsColumn *column)
{
  const UpsDesign *design = outcomes->design;
  guint groups = design->contexts->len > 1 ? design->combinations : 1,
        members = design->scenarios / groups;
  GArray *pairs = g_array_new (FALSE, FALSE, sizeof (UpsComparison));

  for (guint group = 0; group < groups; group++)
    for (guint first = 0; first < (members <= MOST_COMPARED_PAIRWISE ? members : 1); first++)
      for (guint second = first + 1; second < members; second++)
        g_array_append_vals (
            pairs, &(UpsComparison){ group + first * groups, group + second * groups }, 1);
  for (guint i = 0; i < pairs->len; i++) {
    UpsComparison *pair = &g_array_index (pairs, UpsComparison, i);

    pair->difference =
        estimate_difference (outcomes, column, pair, 1 - (1 - UPS_CONFIDENCE) / pairs->len);
  }
  return pairs;
}

char *
ups_comparison_describe (const UpsComparison *comparison, const UpsOutcomes *outcomes,
                         const UpsColumn *column)
{
  const UpsEstimate *difference = &comparison->difference;
  gboolean is_real = ups_comparison_is_real (comparison),
           is_lower = is_real && difference->mean < 0;
  g_autofree char *first = ups_design_describe (outcomes->design, comparison->first),
                  *second = ups_design_describe (outcomes->design, comparison->second),
                  *size = ups_figure_round (fabs (difference->mean), SHOWN_DIGITS),
                  *low = ups_figure_round (is_lower ? -difference->high : difference->low,
                                           SHOWN_DIGITS),
                  *high = ups_figure_round (is_lower ? -difference->low : difference->high,
                                            SHOWN_DIGITS);

  if (difference->n < 2)
    return g_strdup_printf (_ ("“%s” and “%s” cannot be compared: that needs two replications in "
                               "which both have a value."),
                            second, first);
  if (difference->min == 0 && difference->max == 0)
    return g_strdup_printf (_ ("“%s” and “%s” gave the same %s in every replication."), second,
                            first, column->key);
  if (!is_real)
    return g_strdup_printf (_ ("The difference may be chance: for %s, “%s” less “%s” lies between "
                               "%s and %s. More replications would narrow that."),
                            column->key, second, first, low, high);
  return g_strdup_printf (
      is_lower
          ? _ ("The difference is real: “%s” has a lower %s than “%s”, by %s (from %s to %s).")
          : _ ("The difference is real: “%s” has a higher %s than “%s”, by %s (from %s to %s)."),
      second, column->key, first, size, low, high);
}

char *
ups_comparisons_explain (guint count)
{
  if (count == 0)
    return g_strdup (_ ("There is nothing to compare. Add a context, or vary a global."));
  if (count == 1)
    return g_strdup (/* xgettext:no-c-format */ _ (
        "Replications with the same random numbers are paired. The interval is a 95% t interval."));
  return g_strdup_printf (
      _ ("Replications with the same random numbers are paired. The intervals are widened "
         "(Bonferroni), so that all %u hold together with 95%% confidence."),
      count);
}
