#include "app/panel/results-view.h"

#include "app/widgets/table-view.h"
#include "study/batch/formats.h"

#define MOST_ENDINGS 4

struct _UpsResultsView {
  GtkBox parent_instance;
  UpsTableView *table;
  GtkLabel *endings;
};

G_DEFINE_FINAL_TYPE (UpsResultsView, ups_results_view, GTK_TYPE_BOX)

static void
show_endings (UpsResultsView *self, const UpsOutcomes *outcomes)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint run = 0; run < MIN (outcomes->runs->len, MOST_ENDINGS); run++) {
    g_autofree char *line = ups_outcome_describe (outcomes, ups_outcomes_run (outcomes, run));

    g_string_append_printf (text, "%s%s", run ? "\n" : "", line);
  }
  gtk_label_set_text (self->endings,
                      g_string_append (text, outcomes->runs->len > MOST_ENDINGS ? " …" : "")->str);
}

static void
refresh (UpsResultsView *self, UpsRunner *runner)
{
  const UpsOutcomes *outcomes = ups_batch_get_outcomes (ups_runner_get_batch (runner));

  ups_table_view_take (
      self->table, ups_runner_is_running (runner) ? NULL : ups_outcomes_tabulate_runs (outcomes),
      ups_count_text_columns (outcomes));
  if (ups_runner_is_running (runner)) {
    gtk_label_set_text (self->endings,
                        _ ("The statistics come when the run ends, or when you stop it."));
    return;
  }
  show_endings (self, outcomes);
}

void
ups_results_view_bind (UpsResultsView *self, UpsRunner *runner)
{
  UPS_CONNECT (runner, "updated", refresh, self);
}

static void
ups_results_view_class_init (UpsResultsViewClass *class)
{
  g_type_ensure (UPS_TYPE_TABLE_VIEW);
  UPS_SET_TEMPLATE (class, UpsResultsView, "panel/results-view.ui", UPS_CHILD (table),
                    UPS_CHILD (endings));
}

static void
ups_results_view_init (UpsResultsView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
