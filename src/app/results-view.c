#include "app/results-view.h"

#include "study/figures.h"
#include "study/formats.h"

#define MOST_ENDINGS 4

struct _UpsResultsView {
  GtkBox parent_instance;
  GtkColumnView *table;
  GtkLabel *endings;
  GListStore *rows; /* each a GtkStringList of its cells */
};

G_DEFINE_FINAL_TYPE (UpsResultsView, ups_results_view, GTK_TYPE_BOX)

static void
set_up_cell (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item, gpointer column)
{
  gboolean is_text = GPOINTER_TO_UINT (column) < UPS_TABLE_TEXT_COLUMNS;
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", is_text ? 0.0 : 1.0, "max-width-chars", 30,
                    "ellipsize", is_text ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);

  gtk_widget_add_css_class (label, "numeric");
  gtk_list_item_set_child (item, label);
}

static void
bind_cell (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item, gpointer column)
{
  gtk_label_set_text (
      GTK_LABEL (gtk_list_item_get_child (item)),
      gtk_string_list_get_string (gtk_list_item_get_item (item), GPOINTER_TO_UINT (column)));
}

static void
show_endings (UpsResultsView *self, UpsBatch *batch)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint run = 0; run < MIN (ups_batch_count_runs (batch), MOST_ENDINGS); run++) {
    g_autofree char *line = ups_batch_describe_run (batch, run);

    g_string_append_printf (text, "%s%s", run ? "\n" : "", line);
  }
  gtk_label_set_text (
      self->endings,
      g_string_append (text, ups_batch_count_runs (batch) > MOST_ENDINGS ? " …" : "")->str);
}

static void
show_table (UpsResultsView *self, UpsBatch *batch)
{
  g_autoptr (GPtrArray) table = ups_batch_tabulate (batch);
  GListModel *columns = gtk_column_view_get_columns (self->table);

  for (guint i = 0; i < UPS_TABLE_COLUMNS; i++) {
    g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, i);

    gtk_column_view_column_set_title (column, ((char **) table->pdata[0])[i]);
    gtk_column_view_column_set_visible (column, ups_table_uses_column (table, i));
  }
  for (guint i = 1; i < table->len; i++) {
    g_autoptr (GtkStringList) row = gtk_string_list_new (table->pdata[i]);

    g_list_store_append (self->rows, row);
  }
}

static void
refresh (UpsResultsView *self, UpsRunner *runner)
{
  g_list_store_remove_all (self->rows);
  gtk_widget_set_visible (GTK_WIDGET (self->table), !ups_runner_is_running (runner));
  if (ups_runner_is_running (runner)) {
    gtk_label_set_text (self->endings,
                        _ ("The statistics come when the run ends, or when you stop it."));
    return;
  }
  show_endings (self, ups_runner_get_batch (runner));
  show_table (self, ups_runner_get_batch (runner));
}

void
ups_results_view_bind (UpsResultsView *self, UpsRunner *runner)
{
  UPS_CONNECT (runner, "updated", refresh, self);
}

static void
ups_results_view_class_init (UpsResultsViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class, UPS_RESOURCE ("results-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, UpsResultsView, table);
  gtk_widget_class_bind_template_child (widget_class, UpsResultsView, endings);
}

/* GTK has no property for the alignment of a column's title. */
static void
align_titles (UpsResultsView *self)
{
  GtkWidget *title =
      gtk_widget_get_first_child (gtk_widget_get_first_child (GTK_WIDGET (self->table)));

  for (guint column = 0; title; title = gtk_widget_get_next_sibling (title), column++)
    if (column >= UPS_TABLE_TEXT_COLUMNS && gtk_widget_get_first_child (title))
      gtk_widget_set_halign (gtk_widget_get_first_child (title), GTK_ALIGN_END);
}

static void
ups_results_view_init (UpsResultsView *self)
{
  g_autoptr (GtkNoSelection) selection =
      gtk_no_selection_new (G_LIST_MODEL (self->rows = g_list_store_new (GTK_TYPE_STRING_LIST)));

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_column_view_set_model (self->table, GTK_SELECTION_MODEL (selection));
  for (guint i = 0; i < UPS_TABLE_COLUMNS; i++) {
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
    g_autoptr (GtkColumnViewColumn) column = gtk_column_view_column_new (NULL, factory);

    g_signal_connect (factory, "setup", G_CALLBACK (set_up_cell), GUINT_TO_POINTER (i));
    g_signal_connect (factory, "bind", G_CALLBACK (bind_cell), GUINT_TO_POINTER (i));
    gtk_column_view_column_set_expand (column, TRUE);
    gtk_column_view_append_column (self->table, column);
  }
  align_titles (self);
}
