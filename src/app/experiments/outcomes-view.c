#include "app/experiments/outcomes-view.h"

#include <glib/gi18n.h>

#include "app/experiments/compare-view.h"
#include "app/experiments/exhibit-view.h"
#include "app/experiments/outcomes-tables.h"
#include "app/widgets/widgets.h"
#include "app/workspace/file-chooser.h"
#include "draw/plot/experiment-exhibits.h"
#include "study/batch/formats.h"

struct _UpsOutcomesView {
  AdwBin parent_instance;
  UpsWorkspace *workspace;
  UpsOutcomes *outcomes;
  char *folder;
  GArray *scenarios;  /* of guint: what each entry of that chooser stands for */
  GPtrArray *columns; /* of UpsColumn: the same for the statistics */
  gboolean syncing;
  GtkStack *states, *pages;
  GtkStackPage *heat_page;
  GtkLabel *explanation, *verdict, *doubts;
  GtkDropDown *statistic, *factor, *scenario;
  GtkWidget *statistic_box, *factor_box, *scenario_box, *export, *outdated;
  UpsTableView *summary, *replications, *everything;
  UpsExhibitView *response, *heat, *histogram;
  UpsCompareView *comparison;
};

G_DEFINE_FINAL_TYPE (UpsOutcomesView, ups_outcomes_view, ADW_TYPE_BIN)

static gboolean
shows (const UpsOutcomesView *self, const char *page)
{
  return g_strcmp0 (gtk_stack_get_visible_child_name (self->pages), page) == 0;
}

static guint
position_in (GtkDropDown *chooser)
{
  return gtk_drop_down_get_selected (chooser) == GTK_INVALID_LIST_POSITION
             ? 0
             : gtk_drop_down_get_selected (chooser);
}

/* A heat map shows two factors at once, so only the rest is left to choose. */
static void
list_scenarios (UpsOutcomesView *self)
{
  const UpsDesign *design = self->outcomes->design;
  guint factor = position_in (self->factor);
  const UpsFactor *across = shows (self, "heat") ? ups_design_factor (design, factor) : NULL,
                  *up = across ? ups_design_factor (design, (factor + 1) % design->factors->len)
                               : NULL;
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) names = NULL;

  g_array_set_size (self->scenarios, 0);
  for (guint i = 0; i < design->scenarios; i++)
    if (!across || ups_factor_level (across, i) + ups_factor_level (up, i) == 0) {
      g_array_append_val (self->scenarios, i);
      ups_row_take (builder, ups_describe_rest (design, i, across, up));
    }
  names = g_strv_builder_end (builder);
  ups_drop_down_fill (self->scenario, (const char *const *) names,
                      MIN (position_in (self->scenario), self->scenarios->len - 1));
}

static void
show_page (UpsOutcomesView *self, const UpsColumn *column)
{
  UpsOutcomes *outcomes = self->outcomes;
  guint factor = position_in (self->factor),
        scenario = g_array_index (self->scenarios, guint, position_in (self->scenario));

  if (shows (self, "replications")) {
    ups_table_view_take (self->summary,
                         column ? ups_outcomes_tabulate_estimates (outcomes, column) : NULL,
                         ups_count_text_columns (outcomes));
    ups_show_replications (self->replications, outcomes, column);
  } else if (shows (self, "everything")) {
    ups_table_view_take (self->everything, ups_outcomes_tabulate_estimates (outcomes, NULL),
                         ups_count_text_columns (outcomes));
  } else if (shows (self, "response")) {
    UPS_SHOW_EXHIBIT (self->response, self->workspace,
                      ups_exhibit_response (outcomes, column, factor));
  } else if (shows (self, "heat")) {
    UPS_SHOW_EXHIBIT (self->heat, self->workspace,
                      ups_exhibit_heat_map (outcomes, column, factor, scenario));
  } else if (shows (self, "histogram")) {
    UPS_SHOW_EXHIBIT (self->histogram, self->workspace,
                      ups_exhibit_histogram (outcomes, column, scenario));
  } else {
    ups_compare_view_show (self->comparison, outcomes, column);
  }
}

static void
refresh (UpsOutcomesView *self)
{
  const UpsOutcomes *outcomes = self->outcomes;

  if (!outcomes || self->syncing)
    return;
  self->syncing = TRUE;
  if (outcomes->columns->len == 0)
    gtk_stack_set_visible_child_name (self->pages, "replications");
  list_scenarios (self);
  gtk_widget_set_visible (self->statistic_box,
                          outcomes->columns->len > 0 && !shows (self, "everything"));
  gtk_widget_set_visible (self->factor_box,
                          outcomes->design->factors->len > 1
                              && (shows (self, "response") || shows (self, "heat")));
  gtk_widget_set_visible (self->scenario_box,
                          self->scenarios->len > 1
                              && (shows (self, "histogram") || shows (self, "heat")));
  show_page (self,
             self->columns->len > 0 ? self->columns->pdata[position_in (self->statistic)] : NULL);
  self->syncing = FALSE;
}

/* The experiment's own, or else the one that was being looked at, or else the first. */
static void
list_statistics (UpsOutcomesView *self)
{
  GtkStringObject *before = gtk_drop_down_get_selected_item (self->statistic);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) names = NULL;
  guint position = 0;

  g_ptr_array_unref (self->columns);
  self->columns = ups_outcomes_list_for_reading (self->outcomes);
  for (guint i = 0; i < self->columns->len; i++) {
    char *name = ups_column_describe_with_name (self->columns->pdata[i]);

    if (before && g_str_equal (name, gtk_string_object_get_string (before)))
      position = i;
    ups_row_take (builder, name);
  }
  if (ups_outcomes_get_statistic (self->outcomes))
    g_ptr_array_find (self->columns, ups_outcomes_get_statistic (self->outcomes), &position);
  names = g_strv_builder_end (builder);
  ups_drop_down_fill (self->statistic, (const char *const *) names, position);
}

static void
list_factors (UpsOutcomesView *self)
{
  const UpsDesign *design = self->outcomes->design;
  g_autofree const char **names = g_new0 (const char *, design->factors->len + 1);

  for (guint i = 0; i < design->factors->len; i++)
    names[i] = ups_design_factor (design, i)->global->name;
  ups_drop_down_fill (self->factor, names, 0);
  if (design->factors->len < 2 && shows (self, "heat"))
    gtk_stack_set_visible_child_name (self->pages, "response");
  gtk_stack_page_set_visible (self->heat_page, design->factors->len > 1);
}

static void
show_verdict (UpsOutcomesView *self, const char *remark)
{
  const UpsOutcomes *outcomes = self->outcomes;
  g_auto (GStrv) doubts = ups_outcomes_list_doubts (outcomes);
  g_autofree char *summary = ups_outcomes_describe (outcomes), *warning = g_strjoinv ("\n", doubts);
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (text, "%s: %s", outcomes->design->experiment->name, summary);
  for (guint i = 0; i < outcomes->runs->len; i++)
    if (ups_outcomes_run (outcomes, i)->failure) {
      g_string_append_printf (text, "\n%s", ups_outcomes_run (outcomes, i)->failure);
      break;
    }
  if (remark)
    g_string_append_printf (text, "\n%s", remark);
  gtk_label_set_text (self->verdict, text->str);
  gtk_label_set_text (self->doubts, warning);
  gtk_widget_set_visible (GTK_WIDGET (self->doubts), *warning != '\0');
}

void
ups_outcomes_view_show (UpsOutcomesView *self, UpsOutcomes *outcomes, const char *folder,
                        const char *remark)
{
  g_clear_pointer (&self->outcomes, ups_outcomes_unref);
  ups_take_text (&self->folder, g_strdup (folder));
  gtk_stack_set_visible_child_name (self->states, outcomes ? "full" : "empty");
  if (!outcomes)
    return;
  self->outcomes = ups_outcomes_ref (outcomes);
  self->syncing = TRUE;
  list_statistics (self);
  list_factors (self);
  self->syncing = FALSE;
  show_verdict (self, remark);
  refresh (self);
}

void
ups_outcomes_view_compare (UpsOutcomesView *self, const UpsModel *model)
{
  gboolean is_current =
      self->outcomes && ups_model_runs_like (self->outcomes->design->model, model);

  gtk_widget_set_visible (self->outdated, self->outcomes && !is_current);
  ups_compare_view_set_current (self->comparison, is_current);
}

static void
debug_run (UpsOutcomesView *self, guint row)
{
  g_signal_emit_by_name (self->workspace, "steps-wanted", self->outcomes,
                         ups_outcomes_run (self->outcomes, row), self->folder);
}

static void
write_table (GtkWidget *widget, const char *chosen)
{
  const UpsOutcomes *outcomes = UPS_OUTCOMES_VIEW (widget)->outcomes;
  g_autofree char *text = chosen && outcomes ? ups_outcomes_to_csv (outcomes) : NULL;

  if (text)
    ups_write_chosen_file (widget, chosen, ".csv", text, _ ("The Results Were Not Exported"));
}

static void
export_table (UpsOutcomesView *self)
{
  ups_choose_file (GTK_WIDGET (self), self->workspace,
                   &(UpsFileRequest){ _ ("Export Results"), ".csv" }, write_table);
}

void
ups_outcomes_view_bind (UpsOutcomesView *self, UpsWorkspace *workspace, const char *explanation)
{
  self->workspace = g_object_ref (workspace);
  ups_compare_view_bind (self->comparison, workspace);
  gtk_label_set_text (self->explanation, explanation);
}

static void
ups_outcomes_view_dispose (GObject *object)
{
  UpsOutcomesView *self = UPS_OUTCOMES_VIEW (object);

  g_clear_pointer (&self->outcomes, ups_outcomes_unref);
  g_clear_pointer (&self->scenarios, g_array_unref);
  g_clear_pointer (&self->columns, g_ptr_array_unref);
  g_clear_pointer (&self->folder, g_free);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (ups_outcomes_view_parent_class)->dispose (object);
}

static void
ups_outcomes_view_class_init (UpsOutcomesViewClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ups_outcomes_view_dispose;
  g_type_ensure (UPS_TYPE_COMPARE_VIEW);
  UPS_SET_TEMPLATE (
      class, UpsOutcomesView, "experiments/outcomes-view.ui", UPS_CHILD (states), UPS_CHILD (pages),
      UPS_CHILD (heat_page), UPS_CHILD (explanation), UPS_CHILD (verdict), UPS_CHILD (outdated),
      UPS_CHILD (statistic), UPS_CHILD (factor), UPS_CHILD (scenario), UPS_CHILD (statistic_box),
      UPS_CHILD (factor_box), UPS_CHILD (scenario_box), UPS_CHILD (export), UPS_CHILD (summary),
      UPS_CHILD (replications), UPS_CHILD (everything), UPS_CHILD (response), UPS_CHILD (heat),
      UPS_CHILD (histogram), UPS_CHILD (comparison), UPS_CHILD (doubts));
}

static void
ups_outcomes_view_init (UpsOutcomesView *self)
{
  self->scenarios = g_array_new (FALSE, FALSE, sizeof (guint));
  self->columns = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  ups_table_view_make_activatable (self->replications);
  UPS_CONNECT (self->replications, "row-activated", debug_run, self);
  UPS_CONNECT (self->export, "clicked", export_table, self);
  UPS_CONNECT (self->pages, "notify::visible-child", refresh, self);
  UPS_CONNECT (self->statistic, "notify::selected", refresh, self);
  UPS_CONNECT (self->factor, "notify::selected", refresh, self);
  UPS_CONNECT (self->scenario, "notify::selected", refresh, self);
}
