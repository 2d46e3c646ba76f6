#include "study/batch/outcomes.h"

#include <math.h>

static void
measure_clear (gpointer measure)
{
  g_free (((UpsMeasure *) measure)->name);
  g_free (((UpsMeasure *) measure)->unit);
}

static void
layout_free (gpointer data)
{
  UpsMeasureList *measure_list = data;

  g_hash_table_unref (measure_list->positions);
  g_array_unref (measure_list->measures);
  g_free (measure_list);
}

static void
column_clear (gpointer column)
{
  g_free (((UpsColumn *) column)->key);
}

UpsOutcomes *
ups_outcomes_new (UpsProgram *program)
{
  UpsOutcomes *outcomes = g_atomic_rc_box_new (UpsOutcomes);

  *outcomes = (UpsOutcomes){ ups_program_ref (program), ups_program_get_design (program),
                             g_ptr_array_new_with_free_func ((GDestroyNotify) ups_outcome_free),
                             g_hash_table_new_full (g_str_hash, g_str_equal, g_free, layout_free),
                             .columns = g_array_new (FALSE, FALSE, sizeof (UpsColumn)) };
  g_array_set_clear_func (outcomes->columns, column_clear);
  return outcomes;
}

static void
outcomes_clear (gpointer data)
{
  UpsOutcomes *outcomes = data;

  g_ptr_array_unref (outcomes->runs);
  g_hash_table_unref (outcomes->measure_lists);
  g_array_unref (outcomes->columns);
  g_free (outcomes->starts);
  ups_program_unref (outcomes->program);
}

UPS_DEFINE_COUNTED (UpsOutcomes, ups_outcomes, outcomes_clear)

static const UpsMeasure *
measure_at (const GArray *measures, guint index)
{
  return &g_array_index (measures, UpsMeasure, index);
}

const UpsMeasureList *
ups_outcomes_intern (UpsOutcomes *outcomes, const GArray *measures)
{
  g_autoptr (GString) key = g_string_new (NULL);
  UpsMeasureList *measure_list;

  for (guint i = 0; i < measures->len; i++)
    g_string_append_printf (key, "%zu%c%s", strlen (measure_at (measures, i)->name),
                            measure_at (measures, i)->observed ? 'o' : 't',
                            measure_at (measures, i)->name);
  measure_list = g_hash_table_lookup (outcomes->measure_lists, key->str);
  if (measure_list)
    return measure_list;
  measure_list = g_new (UpsMeasureList, 1);
  *measure_list = (UpsMeasureList){ g_array_new (FALSE, FALSE, sizeof (UpsMeasure)),
                                    g_hash_table_new (g_str_hash, g_str_equal),
                                    ups_count_figures (outcomes->design) };
  g_array_set_clear_func (measure_list->measures, measure_clear);
  for (guint i = 0; i < measures->len; i++) {
    UpsMeasure copy = { g_strdup (measure_at (measures, i)->name),
                        g_strdup (measure_at (measures, i)->unit),
                        measure_at (measures, i)->observed };

    g_array_append_val (measure_list->measures, copy);
    g_hash_table_insert (measure_list->positions, copy.name, GUINT_TO_POINTER (i + 1));
  }
  g_hash_table_insert (outcomes->measure_lists, g_strdup (key->str), measure_list);
  return measure_list;
}

UpsOutcome *
ups_outcome_new (guint scenario, guint replication, const UpsMeasureList *measure_list)
{
  gsize count = (gsize) measure_list->measures->len * measure_list->figure_count;
  UpsOutcome *outcome = g_malloc (sizeof *outcome + count * sizeof (double));

  *outcome = (UpsOutcome){ scenario, replication, .measure_list = measure_list };
  for (gsize i = 0; i < count; i++)
    outcome->figures[i] = NAN;
  return outcome;
}

void
ups_outcome_free (UpsOutcome *outcome)
{
  g_clear_pointer (&outcome->globals, g_ptr_array_unref);
  g_free (outcome->failure);
  g_free (outcome);
}

static int
compare_runs (gconstpointer a, gconstpointer b)
{
  const UpsOutcome *first = *(UpsOutcome *const *) a, *second = *(UpsOutcome *const *) b;

  return first->scenario != second->scenario ? (int) first->scenario - (int) second->scenario
                                             : (int) first->replication - (int) second->replication;
}

static UpsTrend
find_trend (const UpsOutcomes *outcomes, const char *name)
{
  UpsTrend trend = ups_program_get_trend (outcomes->program, name);

  for (guint i = 0; i < outcomes->runs->len && trend == UPS_TREND_SUM; i++)
    trend = ups_trend_confirm (
        trend, ups_outcome_get (ups_outcomes_run (outcomes, i), name, UPS_FIGURE_FINAL),
        ups_outcome_get (ups_outcomes_run (outcomes, i), name, UPS_FIGURE_MAX));
  return trend;
}

static void
add_columns (UpsOutcomes *outcomes, const UpsMeasureList *measure_list, GHashTable *seen)
{
  for (guint i = 0; i < measure_list->measures->len; i++) {
    const UpsMeasure *measure = measure_at (measure_list->measures, i);
    UpsTrend trend;

    if (!g_hash_table_add (seen, measure->name))
      continue;
    trend = find_trend (outcomes, measure->name);
    for (UpsFigure figure = 0; figure < measure_list->figure_count; figure++)
      if (ups_figure_applies (measure->observed, figure))
        g_array_append_vals (
            outcomes->columns,
            &(UpsColumn){ measure, figure,
                          figure < UPS_N_FIGURES
                              ? NULL
                              : ups_design_percentile (outcomes->design, figure - UPS_N_FIGURES),
                          g_strconcat (measure->name, ".",
                                       ups_design_figure_key (outcomes->design, figure), NULL),
                          trend },
            1);
  }
}

void
ups_outcomes_close (UpsOutcomes *outcomes, guint last)
{
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal),
                         measure_lists = g_hash_table_new (NULL, NULL);

  for (guint i = outcomes->runs->len; i-- > 0;)
    if (ups_outcomes_run (outcomes, i)->replication > last)
      g_ptr_array_remove_index_fast (outcomes->runs, i);
  g_ptr_array_sort (outcomes->runs, compare_runs);
  outcomes->starts = g_new0 (guint, outcomes->design->scenarios + 1);
  for (guint i = 0; i < outcomes->runs->len; i++) {
    const UpsOutcome *run = ups_outcomes_run (outcomes, i);

    outcomes->starts[run->scenario + 1]++;
    if (g_hash_table_add (measure_lists, (gpointer) run->measure_list))
      add_columns (outcomes, run->measure_list, names);
  }
  for (guint i = 0; i < outcomes->design->scenarios; i++)
    outcomes->starts[i + 1] += outcomes->starts[i];
}

double
ups_outcome_get (const UpsOutcome *outcome, const char *name, UpsFigure figure)
{
  guint position = GPOINTER_TO_UINT (g_hash_table_lookup (outcome->measure_list->positions, name));

  return position ? UPS_OUTCOME_FIGURE (outcome, position - 1, figure) : NAN;
}

double
ups_outcome_get_by_key (const UpsDesign *design, const UpsOutcome *outcome, const char *key)
{
  const char *dot =
      isnan (ups_statistic_get_percent (key)) ? strrchr (key, '.') : g_strrstr (key, ".p");
  g_autofree char *name = dot ? g_strndup (key, (gsize) (dot - key)) : NULL;

  for (UpsFigure figure = 0; name && figure < ups_count_figures (design); figure++)
    if (g_str_equal (dot + 1, ups_design_figure_key (design, figure))
        && g_hash_table_contains (outcome->measure_list->positions, name))
      return ups_outcome_get (outcome, name, figure);
  return ups_outcome_get (outcome, key, UPS_FIGURE_MEAN);
}

const UpsColumn *
ups_outcomes_find (const UpsOutcomes *outcomes, const char *key)
{
  const UpsColumn *mean = NULL;

  for (guint i = 0; i < outcomes->columns->len; i++) {
    const UpsColumn *column = ups_outcomes_column (outcomes, i);

    if (g_str_equal (column->key, key))
      return column;
    if (column->figure == UPS_FIGURE_MEAN && g_str_equal (column->measure->name, key))
      mean = column;
  }
  return mean;
}

const UpsColumn *
ups_outcomes_get_statistic (const UpsOutcomes *outcomes)
{
  const UpsExperiment *experiment = outcomes->design->experiment;

  return experiment && *experiment->statistic ? ups_outcomes_find (outcomes, experiment->statistic)
                                              : NULL;
}

GPtrArray *
ups_outcomes_list_for_reading (const UpsOutcomes *outcomes)
{
  const UpsColumn *chosen = ups_outcomes_get_statistic (outcomes);
  GPtrArray *columns = g_ptr_array_new ();
  guint first = 0;

  for (guint i = 0; i < outcomes->columns->len; i++) {
    const UpsColumn *column = ups_outcomes_column (outcomes, i);
    gboolean stands_in =
        column->trend == UPS_TREND_END && chosen && chosen->measure == column->measure;

    if (i > 0 && column->measure != column[-1].measure)
      first = columns->len;
    if (column->figure == (stands_in ? chosen->figure : ups_trend_lead (column->trend)))
      g_ptr_array_insert (columns, (int) first, (gpointer) column);
    else if (column->trend != UPS_TREND_END)
      g_ptr_array_add (columns, (gpointer) column);
  }
  return columns;
}

char *
ups_column_describe (const UpsColumn *column)
{
  if (column->percentile)
    return ups_percentile_describe (column->percentile, column->measure->observed);
  return g_strdup (ups_figure_describe (column->figure, column->measure->observed, column->trend));
}

char *
ups_column_describe_with_name (const UpsColumn *column)
{
  g_autofree char *figure = ups_column_describe (column);

  return g_strjoin (", ", column->measure->name, figure, NULL);
}

char *
ups_column_label (const UpsColumn *column)
{
  return ups_label_with_unit (column->key, column->measure->unit);
}

GArray *
ups_outcomes_list (const UpsOutcomes *outcomes, guint scenario, const UpsColumn *column)
{
  guint first = outcomes->starts[scenario], count = outcomes->starts[scenario + 1] - first,
        position = 0;
  GArray *values = g_array_set_size (g_array_new (FALSE, FALSE, sizeof (double)), count);
  const UpsMeasureList *measure_list = NULL;

  for (guint i = 0; i < count; i++) {
    const UpsOutcome *run = ups_outcomes_run (outcomes, first + i);

    if (run->measure_list != measure_list)
      position = GPOINTER_TO_UINT (
          g_hash_table_lookup (run->measure_list->positions, column->measure->name));
    measure_list = run->measure_list;
    g_array_index (values, double, i) =
        position ? UPS_OUTCOME_FIGURE (run, position - 1, column->figure) : NAN;
  }
  return values;
}

UpsEstimate
ups_outcomes_estimate (const UpsOutcomes *outcomes, guint scenario, const UpsColumn *column)
{
  g_autoptr (GArray) values = ups_outcomes_list (outcomes, scenario, column);

  return ups_estimate ((double *) values->data, values->len,
                       ups_design_get_confidence (outcomes->design));
}

guint
ups_outcomes_count_failures (const UpsOutcomes *outcomes)
{
  guint count = 0;

  for (guint i = 0; i < outcomes->runs->len; i++)
    count += ups_outcomes_run (outcomes, i)->stopped == UPS_STOP_FAILED;
  return count;
}

guint
ups_outcomes_count_replications (const UpsOutcomes *outcomes)
{
  guint highest = 0;

  for (guint i = 0; i < outcomes->design->scenarios; i++)
    if (outcomes->starts[i + 1] > outcomes->starts[i])
      highest =
          MAX (highest, ups_outcomes_run (outcomes, outcomes->starts[i + 1] - 1)->replication);
  return highest;
}
