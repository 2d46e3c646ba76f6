#include "app/panel/plot-chooser.h"

typedef struct Chooser Chooser;

typedef struct {
  Chooser *chooser;
  char *variable;
  char *against; /* the variable on its x axis, or "" for time */
  GtkWidget *check, *styles, *axis_button, *mean, *histogram;
  GtkWidget *as_axis; /* its button on the page of axes, or NULL */
} Row;

/* It is freed when its widget is destroyed. */
struct Chooser {
  UpsWorkspace *workspace;
  GtkStack *pages;
  GtkWidget *grid, *axes, *time_axis;
  Row *asking; /* whose x axis is being chosen */
  guint count;
  Row rows[];
};

static void
chooser_free (Chooser *self)
{
  for (guint i = 0; i < self->count; i++) {
    g_free (self->rows[i].variable);
    g_free (self->rows[i].against);
  }
  g_object_unref (self->workspace);
  g_free (self);
}

static gboolean
is_active (GtkWidget *button)
{
  gboolean active;

  g_object_get (button, "active", &active, NULL);
  return active;
}

static UpsPlotStyle
style_of (const Row *row)
{
  UpsPlotStyle style = UPS_PLOT_STEP;

  for (GtkWidget *button = gtk_widget_get_first_child (row->styles);
       style < UPS_PLOT_SCATTER && !is_active (button);
       button = gtk_widget_get_next_sibling (button))
    style++;
  return style;
}

/* A model with no plots gets all of them, so the last one cannot be taken away. */
static void
update_sensitivity (Chooser *self)
{
  int chosen = 0;

  for (const Row *row = self->rows; row < self->rows + self->count; row++)
    chosen += is_active (row->check) + is_active (row->mean) + is_active (row->histogram);
  for (const Row *row = self->rows; row < self->rows + self->count; row++) {
    gtk_widget_set_sensitive (row->check, !is_active (row->check) || chosen > 1);
    gtk_widget_set_sensitive (row->mean, !is_active (row->mean) || chosen > 1);
    gtk_widget_set_sensitive (row->histogram, !is_active (row->histogram) || chosen > 1);
    gtk_widget_set_sensitive (row->styles, is_active (row->check));
    gtk_widget_set_sensitive (row->axis_button, is_active (row->check));
  }
}

static void
store (Chooser *self)
{
  UpsDocument *document = ups_workspace_get_document (self->workspace);
  const UpsModel *model = ups_document_get_model (document);

  ups_document_begin (document, NULL);
  while (ups_model_count (model, UPS_ITEM_PLOT) > 0)
    ups_edit_remove (document, ups_model_plot (model, 0)->item.id);
  for (const Row *row = self->rows; row < self->rows + self->count; row++) {
    if (is_active (row->check))
      ups_edit_set_text (document, ups_edit_add_plot (document, row->variable, style_of (row)),
                         "against", row->against, NULL);
    if (is_active (row->mean))
      ups_edit_add_plot (document, row->variable, UPS_PLOT_MEAN);
    if (is_active (row->histogram))
      ups_edit_add_plot (document, row->variable, UPS_PLOT_HISTOGRAM);
  }
  ups_document_commit (document);
  update_sensitivity (self);
}

static void
on_style_toggled (Chooser *self, GtkWidget *button)
{
  if (is_active (button))
    store (self);
}

/* Buttons, because a drop-down inside a popover leaves GTK 4.8 unable to close that popover. */
static GtkWidget *
new_style_buttons (Chooser *self, UpsPlotStyle chosen)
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
    g_signal_connect_swapped (button, "toggled", G_CALLBACK (on_style_toggled), self);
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
set_against (Row *row, const char *against)
{
  g_autofree char *text = *against ? g_strdup_printf (_ ("against %s"), against)
                                   : g_strdup (_ ("against time")),
                  *name = g_strconcat (row->variable, " ", text, NULL);

  ups_take_text (&row->against, g_strdup (against));
  gtk_button_set_child (GTK_BUTTON (row->axis_button), new_label (text));
  ups_set_accessible_label (row->axis_button, name);
}

static void
on_axis_chosen (Chooser *self, GtkWidget *choice)
{
  const char *against = "";

  for (const Row *row = self->rows; row < self->rows + self->count; row++)
    if (row->as_axis == choice)
      against = row->variable;
  set_against (self->asking, against);
  gtk_stack_set_visible_child (self->pages, self->grid);
  gtk_widget_grab_focus (self->asking->axis_button);
  store (self);
}

static void
ask_for_axis (Row *asking)
{
  Chooser *self = asking->chooser;

  self->asking = asking;
  gtk_stack_set_visible_child (self->pages, self->axes);
  if (!*asking->against)
    gtk_widget_grab_focus (self->time_axis);
  for (const Row *row = self->rows; row < self->rows + self->count; row++)
    if (row->as_axis && g_str_equal (row->variable, asking->against))
      gtk_widget_grab_focus (row->as_axis);
}

static GtkWidget *
add_axis (Chooser *self, const char *label)
{
  GtkWidget *choice =
      g_object_new (GTK_TYPE_BUTTON, "child", new_label (label), "has-frame", FALSE, NULL);

  ups_set_accessible_label (choice, label);
  gtk_box_append (GTK_BOX (self->axes), choice);
  g_signal_connect_swapped (choice, "clicked", G_CALLBACK (on_axis_chosen), self);
  return choice;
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

static GtkWidget *
new_summary_button (Chooser *self, const char *variable, const UpsCharts *charts,
                    UpsPlotStyle style)
{
  gboolean mean = style == UPS_PLOT_MEAN;
  g_autofree char *name =
      g_strdup_printf (mean ? _ ("Running mean of %s") : _ ("Histogram of %s"), variable);
  GtkWidget *button = g_object_new (
      GTK_TYPE_TOGGLE_BUTTON, "label", mean ? _ ("Mean") : _ ("Histogram"), "tooltip-text", name,
      "active", find_chart (charts, variable, style, style) != NULL, NULL);

  gtk_accessible_reset_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  ups_set_accessible_label (button, name);
  g_signal_connect_swapped (button, "toggled", G_CALLBACK (store), self);
  return button;
}

static void
add_row (Chooser *self, const UpsCharts *charts, const UpsSeries *series)
{
  const UpsChart *chart = find_chart (charts, series->name, UPS_PLOT_STEP, UPS_PLOT_SCATTER);
  Row *row = &self->rows[self->count];
  GtkWidget *name = new_label (series->name);
  GtkWidget *const *cells[] = { &row->check, &row->styles, &row->axis_button, &row->mean,
                                &row->histogram };

  *row = (Row){ self, g_strdup (series->name) };
  row->check = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", name, "active", chart != NULL,
                             "hexpand", TRUE, "margin-end", 10, NULL);
  row->styles = new_style_buttons (self, chart ? chart->style : ups_default_style (series));
  row->axis_button = g_object_new (GTK_TYPE_BUTTON, "tooltip-text", _ ("Choose the X Axis"),
                                   "margin-end", 10, NULL);
  row->mean = new_summary_button (self, series->name, charts, UPS_PLOT_MEAN);
  row->histogram = new_summary_button (self, series->name, charts, UPS_PLOT_HISTOGRAM);
  if (!series->observed && series->states)
    row->as_axis = add_axis (self, series->name);
  gtk_widget_set_margin_start (name, 6);
  ups_set_accessible_label (row->check, series->name);
  set_against (row, chart ? chart->against : "");
  for (guint column = 0; column < G_N_ELEMENTS (cells); column++)
    gtk_grid_attach (GTK_GRID (self->grid), *cells[column], (int) column, (int) self->count, 1, 1);
  g_signal_connect_swapped (row->check, "toggled", G_CALLBACK (store), self);
  g_signal_connect_swapped (row->axis_button, "clicked", G_CALLBACK (ask_for_axis), row);
  self->count++;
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

GtkWidget *
ups_plot_chooser_new (UpsWorkspace *workspace, const UpsCharts *charts)
{
  g_autoptr (GPtrArray) variables = ups_charts_list_variables (charts);
  Chooser *self = g_malloc0 (sizeof (Chooser) + variables->len * sizeof (Row));
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 8),
            *entry = g_object_new (GTK_TYPE_ENTRY, "placeholder-text",
                                   _ ("Or plot an expression, such as desk.queue"), NULL);

  self->workspace = g_object_ref (workspace);
  self->pages = GTK_STACK (gtk_stack_new ());
  self->grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 6, NULL);
  self->axes = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  gtk_stack_add_child (self->pages, self->grid);
  gtk_stack_add_named (self->pages, self->axes, "axes");
  gtk_box_append (GTK_BOX (self->axes),
                  g_object_new (GTK_TYPE_LABEL, "label", _ ("What goes on the x axis?"),
                                "margin-top", 4, "margin-bottom", 6, NULL));
  self->time_axis = add_axis (self, _ ("Time"));
  for (guint i = 0; i < variables->len; i++)
    add_row (self, charts, variables->pdata[i]);
  update_sensitivity (self);
  ups_set_accessible_label (entry, _ ("Expression to plot"));
  g_signal_connect_object (entry, "activate", G_CALLBACK (plot_expression), workspace,
                           G_CONNECT_DEFAULT);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->pages));
  gtk_box_append (GTK_BOX (box), entry);
  g_signal_connect_swapped (box, "destroy", G_CALLBACK (chooser_free), self);
  return box;
}
