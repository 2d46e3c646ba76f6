#include "app/panel/plot-chooser.h"

enum { NAME_COLUMN, STYLE_COLUMN, AGAINST_COLUMN, MEAN_COLUMN, HISTOGRAM_COLUMN };

/* Each of these, when active, is a chart. */
static const int chart_columns[] = { NAME_COLUMN, MEAN_COLUMN, HISTOGRAM_COLUMN };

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

static const char *
against_at (GtkGrid *grid, int row)
{
  return g_object_get_data (cell (grid, AGAINST_COLUMN, row), "against");
}

static gboolean
is_active (GtkGrid *grid, int column, int row)
{
  gboolean active;

  g_object_get (cell (grid, column, row), "active", &active, NULL);
  return active;
}

/* A model with no plots gets all of them, so the last one cannot be taken away. */
static void
keep_last (GtkGrid *grid)
{
  int chosen = 0;

  for (int row = 0; cell (grid, NAME_COLUMN, row); row++)
    for (guint i = 0; i < G_N_ELEMENTS (chart_columns); i++)
      chosen += is_active (grid, chart_columns[i], row);
  for (int row = 0; cell (grid, NAME_COLUMN, row); row++) {
    for (guint i = 0; i < G_N_ELEMENTS (chart_columns); i++)
      gtk_widget_set_sensitive (cell (grid, chart_columns[i], row),
                                !is_active (grid, chart_columns[i], row) || chosen > 1);
    gtk_widget_set_sensitive (cell (grid, STYLE_COLUMN, row), is_active (grid, NAME_COLUMN, row));
    gtk_widget_set_sensitive (cell (grid, AGAINST_COLUMN, row), is_active (grid, NAME_COLUMN, row));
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
  for (int row = 0; cell (grid, NAME_COLUMN, row); row++) {
    const char *variable = variable_at (grid, row);

    if (is_active (grid, NAME_COLUMN, row))
      ups_edit_set_text (document, ups_edit_add_plot (document, variable, style_at (grid, row)),
                         "against", against_at (grid, row), NULL);
    if (is_active (grid, MEAN_COLUMN, row))
      ups_edit_add_plot (document, variable, UPS_PLOT_MEAN);
    if (is_active (grid, HISTOGRAM_COLUMN, row))
      ups_edit_add_plot (document, variable, UPS_PLOT_HISTOGRAM);
  }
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
  const char *const names[] = { [UPS_PLOT_STEP] = C_ ("plot style", "Steps"),
                                [UPS_PLOT_LINE] = _ ("Line"),
                                [UPS_PLOT_SCATTER] = _ ("Points") };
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

static GtkWidget *
new_label (const char *text)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "ellipsize", PANGO_ELLIPSIZE_END,
                       "width-chars", (int) MIN (g_utf8_strlen (text, -1), 24), "max-width-chars",
                       24, "xalign", 0.0, NULL);
}

static void
set_against (GtkGrid *grid, int row, const char *against)
{
  GtkWidget *button = cell (grid, AGAINST_COLUMN, row);
  g_autofree char *text = *against ? g_strdup_printf (_ ("against %s"), against)
                                   : g_strdup (_ ("against time")),
                  *name = g_strconcat (variable_at (grid, row), " ", text, NULL);

  g_object_set_data_full (G_OBJECT (button), "against", g_strdup (against), g_free);
  gtk_button_set_child (GTK_BUTTON (button), new_label (text));
  ups_set_accessible_label (button, name);
}

static GtkStack *
stack_of (GtkGrid *grid)
{
  return GTK_STACK (gtk_widget_get_parent (GTK_WIDGET (grid)));
}

static void
on_axis_chosen (GtkGrid *grid, GObject *choice)
{
  GtkWidget *asker = g_object_get_data (G_OBJECT (grid), "asker");
  int row;

  gtk_grid_query_child (grid, asker, NULL, &row, NULL, NULL);
  set_against (grid, row, g_object_get_data (choice, "against"));
  gtk_stack_set_visible_child (stack_of (grid), GTK_WIDGET (grid));
  gtk_widget_grab_focus (asker);
  store (grid);
}

static void
ask_for_axis (GtkGrid *grid, GtkWidget *asker)
{
  GtkWidget *axes = gtk_stack_get_child_by_name (stack_of (grid), "axes");

  g_object_set_data (G_OBJECT (grid), "asker", asker);
  gtk_stack_set_visible_child (stack_of (grid), axes);
  for (GtkWidget *choice = gtk_widget_get_first_child (axes); choice;
       choice = gtk_widget_get_next_sibling (choice))
    if (g_strcmp0 (g_object_get_data (G_OBJECT (choice), "against"),
                   g_object_get_data (G_OBJECT (asker), "against"))
        == 0)
      gtk_widget_grab_focus (choice);
}

static void
add_axis (GtkGrid *grid, GtkBox *axes, const char *label, const char *against)
{
  GtkWidget *choice =
      g_object_new (GTK_TYPE_BUTTON, "child", new_label (label), "has-frame", FALSE, NULL);

  g_object_set_data_full (G_OBJECT (choice), "against", g_strdup (against), g_free);
  ups_set_accessible_label (choice, label);
  gtk_box_append (axes, choice);
  UPS_CONNECT (choice, "clicked", on_axis_chosen, grid);
}

/* The first chart of VARIABLE whose style is from FIRST to LAST, or NULL. */
static const UpsChart *
find_chart (const UpsCharts *charts, const char *variable, UpsPlotStyle first, UpsPlotStyle last)
{
  for (guint i = 0; i < charts->charts->len; i++) {
    const UpsChart *chart = ups_charts_nth (charts, i);

    if (chart->style >= first && chart->style <= last && g_str_equal (chart->variable, variable))
      return chart;
  }
  return NULL;
}

static void
add_summary (GtkGrid *grid, int row, const UpsCharts *charts, UpsPlotStyle style)
{
  const char *variable = variable_at (grid, row);
  gboolean mean = style == UPS_PLOT_MEAN;
  g_autofree char *name =
      g_strdup_printf (mean ? _ ("Running mean of %s") : _ ("Histogram of %s"), variable);
  GtkWidget *button = g_object_new (
      GTK_TYPE_TOGGLE_BUTTON, "label", mean ? _ ("Mean") : _ ("Histogram"), "tooltip-text", name,
      "active", find_chart (charts, variable, style, style) != NULL, NULL);

  gtk_accessible_reset_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  ups_set_accessible_label (button, name);
  gtk_grid_attach (grid, button, mean ? MEAN_COLUMN : HISTOGRAM_COLUMN, row, 1, 1);
  UPS_CONNECT (button, "toggled", store, grid);
}

static void
add_row (GtkGrid *grid, int row, const UpsCharts *charts, const UpsSeries *series)
{
  const UpsChart *chart = find_chart (charts, series->name, UPS_PLOT_STEP, UPS_PLOT_SCATTER);
  GtkWidget *name = new_label (series->name),
            *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", name, "active", chart != NULL,
                                   "hexpand", TRUE, "margin-end", 10, NULL),
            *against = g_object_new (GTK_TYPE_BUTTON, "tooltip-text", _ ("Choose the X Axis"),
                                     "margin-end", 10, NULL);

  gtk_widget_set_margin_start (name, 6);
  g_object_set_data_full (G_OBJECT (check), "variable", g_strdup (series->name), g_free);
  ups_set_accessible_label (check, series->name);
  gtk_grid_attach (grid, check, NAME_COLUMN, row, 1, 1);
  gtk_grid_attach (grid,
                   new_style_buttons (grid, chart ? chart->style : ups_default_style (series)),
                   STYLE_COLUMN, row, 1, 1);
  gtk_grid_attach (grid, against, AGAINST_COLUMN, row, 1, 1);
  set_against (grid, row, chart ? chart->against : "");
  add_summary (grid, row, charts, UPS_PLOT_MEAN);
  add_summary (grid, row, charts, UPS_PLOT_HISTOGRAM);
  UPS_CONNECT (check, "toggled", store, grid);
  UPS_CONNECT (against, "clicked", ask_for_axis, grid);
}

/* Only outputs are sampled, so the expression becomes one, and the model runs again. */
static void
plot_expression (GtkEditable *entry, UpsWorkspace *workspace)
{
  UpsDocument *document = ups_workspace_get_document (workspace);
  const UpsModel *model = ups_document_get_model (document);
  g_autofree char *expression = g_strstrip (g_strdup (gtk_editable_get_text (entry)));
  g_autoptr (GtkWidget) popover =
      g_object_ref (gtk_widget_get_ancestor (GTK_WIDGET (entry), GTK_TYPE_POPOVER));
  GActionGroup *window = G_ACTION_GROUP (gtk_widget_get_root (popover));
  UpsOutput *output;

  if (!*expression)
    return;
  output = (UpsOutput *) ups_item_new (UPS_ITEM_OUTPUT);
  ups_take_text (&output->name, ups_free_name (model, UPS_ITEM_OUTPUT, expression));
  ups_take_text (&output->expression, g_steal_pointer (&expression));
  gtk_popover_popdown (GTK_POPOVER (popover));
  ups_document_begin (document, NULL);
  ups_document_append (document, &output->item);
  if (ups_model_count (model, UPS_ITEM_PLOT) > 0)
    ups_edit_add_plot (document, output->name, UPS_PLOT_STEP);
  ups_document_commit (document);
  g_action_group_activate_action (window, "run", NULL);
}

static GtkWidget *
add_expression_entry (GtkStack *stack, UpsWorkspace *workspace)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 8),
            *entry = g_object_new (GTK_TYPE_ENTRY, "placeholder-text",
                                   _ ("Or plot an expression, such as desk.queue"), NULL);

  ups_set_accessible_label (entry, _ ("Expression to plot"));
  g_signal_connect_object (entry, "activate", G_CALLBACK (plot_expression), workspace,
                           G_CONNECT_DEFAULT);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (stack));
  gtk_box_append (GTK_BOX (box), entry);
  return box;
}

GtkWidget *
ups_plot_chooser_new (UpsWorkspace *workspace, const UpsCharts *charts)
{
  GtkStack *stack = g_object_new (GTK_TYPE_STACK, NULL);
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 6, NULL);
  GtkBox *axes = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  g_autoptr (GPtrArray) variables = ups_charts_list_variables (charts);

  g_object_set_data_full (G_OBJECT (grid), "workspace", g_object_ref (workspace), g_object_unref);
  gtk_stack_add_child (stack, GTK_WIDGET (grid));
  gtk_stack_add_named (stack, GTK_WIDGET (axes), "axes");
  gtk_box_append (axes, g_object_new (GTK_TYPE_LABEL, "label", _ ("What goes on the x axis?"),
                                      "margin-top", 4, "margin-bottom", 6, NULL));
  add_axis (grid, axes, _ ("Time"), "");
  for (guint i = 0; i < variables->len; i++) {
    const UpsSeries *series = variables->pdata[i];

    add_row (grid, (int) i, charts, series);
    if (!series->observed && series->states)
      add_axis (grid, axes, series->name, series->name);
  }
  keep_last (grid);
  return add_expression_entry (stack, workspace);
}
