#include "app/experiments/outcomes-tables.h"

#include <glib/gi18n.h>

#include "lang/number.h"
#include "study/batch/compare.h"

#define MOST_SENTENCES 200

enum { SCENARIO, ENDING, REPLICATION, SEED, EVENTS, VALUE };

typedef struct {
  UpsOutcomes *outcomes;
  const UpsColumn *column;
} Listing;

static void
listing_free (gpointer listing)
{
  ups_outcomes_unref (((Listing *) listing)->outcomes);
  g_free (listing);
}

static char *
cell_of_run (gpointer data, guint row, guint column)
{
  const Listing *listing = data;
  const UpsOutcome *run = ups_outcomes_run (listing->outcomes, row);
  char text[UPS_NUMBER_SIZE];

  switch (column) {
  case SCENARIO:
    return ups_design_describe (listing->outcomes->design, run->scenario);
  case ENDING:
    return run->failure ? g_strdup_printf (_ ("failed: %s"), run->failure)
                        : ups_stop_describe (run->stopped, run->watches);
  case REPLICATION:
    return ups_figure_format (run->replication);
  case SEED:
    return g_strdup (
        ups_number_format (ups_design_seed (listing->outcomes->design, run->replication), text));
  case EVENTS:
    return ups_figure_format ((double) run->events);
  default:
    return ups_figure_format (
        ups_outcome_get (run, listing->column->measure->name, listing->column->figure));
  }
}

void
ups_show_replications (UpsTableView *view, UpsOutcomes *outcomes, const UpsColumn *column)
{
  g_autofree char *label = column ? ups_column_label (column) : NULL;
  const char *const titles[] = {
    _ ("Scenario"), _ ("Ending"), _ ("Replication"), _ ("Seed"), _ ("Events"), label, NULL
  };

  ups_table_view_show (
      view, &(UpsTableSource){
                titles, REPLICATION, outcomes->runs->len, cell_of_run,
                g_memdup2 (&(Listing){ ups_outcomes_ref (outcomes), column }, sizeof (Listing)),
                listing_free });
}

/* Takes TEXT. */
static void
add_sentence (GtkBox *box, char *text, const char *style)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                    PANGO_WRAP_WORD_CHAR, "selectable", TRUE, "focusable", FALSE, NULL);

  gtk_widget_add_css_class (label, style);
  gtk_box_append (box, label);
  g_free (text);
}

void
ups_show_comparisons (GtkBox *box, const UpsOutcomes *outcomes, const UpsColumn *column)
{
  g_autoptr (GArray) comparisons = ups_compare_scenarios (outcomes, column);
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (box))))
    gtk_box_remove (box, child);
  add_sentence (box, ups_comparisons_explain (comparisons->len), "dim-label");
  for (guint i = 0; i < MIN (comparisons->len, MOST_SENTENCES); i++) {
    const UpsComparison *comparison = &g_array_index (comparisons, UpsComparison, i);

    add_sentence (box, ups_comparison_describe (comparison, outcomes, column),
                  ups_comparison_is_real (comparison) ? "real-difference" : "chance-difference");
  }
  if (comparisons->len > MOST_SENTENCES)
    add_sentence (box,
                  g_strdup_printf (_ ("These are the first %d. The command line prints them all."),
                                   MOST_SENTENCES),
                  "dim-label");
}
