#include "app/plot-chooser.h"

enum { NAME_COLUMN, STYLE_COLUMN };

static gpointer
cell (GtkGrid *grid, int column, int row)
{
  return gtk_grid_get_child_at (grid, column, row);
}

static const char *
variable_at (GtkGrid *grid, int row)
{
  return g_object_get_data (cell (grid, NAME_COLUMN, row), "variable");
}

static UpsPlotStyle
style_at (GtkGrid *grid, int row)
{
  UpsPlotStyle style = UPS_PLOT_STEP;

  for (GtkWidget *button = gtk_widget_get_first_child (cell (grid, STYLE_COLUMN, row));
       style < UPS_PLOT_SCATTER && !gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button));
       button = gtk_widget_get_next_sibling (button))
    style++;
  return style;
}

/* A model with no plots gets all of them, so the last one cannot be taken away. */
static void
keep_last (GtkGrid *grid)
{
  int chosen = 0;

  for (int row = 0; cell (grid, NAME_COLUMN, row); row++)
    chosen += gtk_check_button_get_active (cell (grid, NAME_COLUMN, row));
  for (int row = 0; cell (grid, NAME_COLUMN, row); row++) {
    gboolean active = gtk_check_button_get_active (cell (grid, NAME_COLUMN, row));

    gtk_widget_set_sensitive (cell (grid, NAME_COLUMN, row), !active || chosen > 1);
    gtk_widget_set_sensitive (cell (grid, STYLE_COLUMN, row), active);
  }
}

static void
store (GtkGrid *grid)
{
  UpsDocument *document =
      ups_workspace_get_document (g_object_get_data (G_OBJECT (grid), "workspace"));
  const UpsModel *model = ups_document_get_model (document);

  ups_document_begin (document, NULL);
  while (ups_model_count (model, UPS_ITEM_PLOT) > 0)
    ups_edit_remove (document, ups_model_plot (model, 0)->item.id);
  for (int row = 0; cell (grid, NAME_COLUMN, row); row++)
    if (gtk_check_button_get_active (cell (grid, NAME_COLUMN, row)))
      ups_edit_add_plot (document, variable_at (grid, row), style_at (grid, row));
  ups_document_commit (document);
  keep_last (grid);
}

static void
on_style_toggled (GtkGrid *grid, GtkToggleButton *button)
{
  if (gtk_toggle_button_get_active (button))
    store (grid);
}

/* Buttons, because a drop-down inside a popover leaves GTK 4.8 unable to close that popover. */
static GtkWidget *
new_style_buttons (GtkGrid *grid, UpsPlotStyle chosen)
{
  const char *const names[] = {
    [UPS_PLOT_STEP] = _ ("Steps"), [UPS_PLOT_LINE] = _ ("Line"), [UPS_PLOT_SCATTER] = _ ("Points")
  };
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_widget_add_css_class (box, "linked");
  for (UpsPlotStyle style = 0; style < G_N_ELEMENTS (names); style++) {
    GtkWidget *button =
        g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", names[style], "group",
                      gtk_widget_get_first_child (box), "active", style == chosen, NULL);

    gtk_box_append (GTK_BOX (box), button);
    UPS_CONNECT (button, "toggled", on_style_toggled, grid);
  }
  return box;
}

static void
add_row (GtkGrid *grid, int row, const char *variable, gboolean chosen, UpsPlotStyle style)
{
  GtkWidget *name =
      g_object_new (GTK_TYPE_LABEL, "label", variable, "ellipsize", PANGO_ELLIPSIZE_END,
                    "width-chars", (int) MIN (g_utf8_strlen (variable, -1), 24), "max-width-chars",
                    24, "xalign", 0.0, "margin-start", 6, NULL);
  GtkWidget *check =
      g_object_new (GTK_TYPE_CHECK_BUTTON, "child", name, "active", chosen, "hexpand", TRUE, NULL);

  g_object_set_data_full (G_OBJECT (check), "variable", g_strdup (variable), g_free);
  ups_set_accessible_label (check, variable);
  gtk_grid_attach (grid, check, NAME_COLUMN, row, 1, 1);
  gtk_grid_attach (grid, new_style_buttons (grid, style), STYLE_COLUMN, row, 1, 1);
  UPS_CONNECT (check, "toggled", store, grid);
}

GtkWidget *
ups_plot_chooser_new (UpsWorkspace *workspace, const UpsCharts *charts)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 18, NULL);
  g_autoptr (GPtrArray) variables = ups_charts_list_variables (charts);
  g_autoptr (GHashTable) plotted = g_hash_table_new (g_str_hash, g_str_equal);

  g_object_set_data_full (G_OBJECT (grid), "workspace", g_object_ref (workspace), g_object_unref);
  for (guint i = 0; i < charts->charts->len; i++)
    g_hash_table_insert (plotted, g_array_index (charts->charts, UpsChart, i).variable,
                         &g_array_index (charts->charts, UpsChart, i));
  for (guint i = 0; i < variables->len; i++) {
    const UpsSeries *series = variables->pdata[i];
    const UpsChart *chart = g_hash_table_lookup (plotted, series->name);

    add_row (grid, (int) i, series->name, chart != NULL,
             chart ? chart->style : ups_default_style (series));
  }
  keep_last (grid);
  return GTK_WIDGET (grid);
}
