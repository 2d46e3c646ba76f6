#include "app/experiments/fit-page.h"

#include "app/experiments/exhibit-view.h"
#include "app/experiments/fit-insert.h"
#include "app/widgets/table-view.h"
#include "app/widgets/widgets.h"
#include "app/workspace/errand.h"
#include "app/workspace/file-chooser.h"
#include "draw/plot/fit-exhibits.h"
#include "study/fit/fit-file.h"
#include "system/file.h"

struct _UpsFitPage {
  GtkBox parent_instance;
  UpsWorkspace *workspace;
  char *path; /* of the data file, or NULL */
  UpsErrand *fitting;
  UpsFit *fit;      /* NULL unless it has candidates */
  gboolean filling; /* the lists are being changed, and not by the user */

  GtkListItemFactory *short_names;
  GtkLabel *file_name, *summary, *verdict, *cautions, *message;
  GtkDropDown *columns, *decimal, *kind, *times, *candidates;
  GtkWidget *column_field, *decimal_field, *kind_field, *times_field, *choice_fields;
  GtkSpinner *spinner;
  GtkStack *results;
  UpsFitInsert *insert;
  UpsExhibitView *histogram, *quantiles, *order;
  UpsTableView *table;
};

G_DEFINE_FINAL_TYPE (UpsFitPage, ups_fit_page, GTK_TYPE_BOX)

typedef struct {
  UpsErrand errand;
  char *path;
  char *column; /* NULL, or one that the file lacks, for the likeliest */
  char decimal;
  UpsValueKind kind;
  UpsTimeMeaning times;

  /* What it gives. An error may come after the names. */
  GStrv names;
  guint position; /* of the column that was fitted */
  gboolean holds_times;
  UpsFit *fit;
} Fitting;

static void
fitting_clear (gpointer data)
{
  Fitting *fitting = data;

  g_free (fitting->path);
  g_free (fitting->column);
  g_strfreev (fitting->names);
  ups_fit_free (fitting->fit);
}

static void
fit_column (gpointer data)
{
  Fitting *self = data;
  const gint *stop = &self->errand.dropped;
  g_autoptr (UpsDataFile) file =
      ups_data_file_read (self->path, self->decimal, stop, &self->errand.error);
  UpsSample *sample;

  if (!file || g_atomic_int_get (stop))
    return;
  self->names = g_strdupv ((char **) ups_data_file_get_names (file));
  while (self->names[self->position] && g_strcmp0 (self->names[self->position], self->column) != 0)
    self->position++;
  if (!self->names[self->position])
    self->position = ups_data_file_suggest_column (file);
  self->holds_times = ups_data_file_holds_times (file, self->position);
  sample = ups_data_file_sample (file, self->position, self->times, &self->errand.error);
  self->fit =
      sample ? ups_fit_new (sample, self->holds_times ? UPS_VALUES_AUTOMATIC : self->kind, stop)
             : NULL;
  if (self->fit)
    ups_data_file_offer_reading (file, self->position, self->fit);
}

/* What model code calls the data file, or NULL if that lies out of its reach. */
static char *
name_in_model (UpsFitPage *self)
{
  g_autofree char *path = ups_workspace_dup_folder (self->workspace),
                  *real_folder = path ? ups_path_resolve (path) : NULL,
                  *real_file = ups_path_resolve (self->path);
  g_autoptr (GFile) folder = real_folder ? g_file_new_for_path (real_folder) : NULL,
                    file = real_file ? g_file_new_for_path (real_file) : NULL;
  g_autofree char *name = folder && file ? g_file_get_relative_path (folder, file) : NULL;

  return name && g_utf8_validate (name, -1, NULL)
             ? g_strdelimit (g_steal_pointer (&name), G_DIR_SEPARATOR_S, '/')
             : NULL;
}

static void
show_candidate (UpsFitPage *self)
{
  guint chosen = gtk_drop_down_get_selected (self->candidates);
  const UpsCandidate *candidate;
  g_autofree char *file = NULL, *cautions = NULL, *values = NULL;
  g_auto (GStrv) lines = NULL;

  if (self->filling || !self->fit || chosen >= self->fit->candidates->len)
    return;
  candidate = self->fit->candidates->pdata[chosen];
  file = name_in_model (self);
  lines = ups_fit_cautions (self->fit, candidate, file);
  cautions = g_strjoinv ("\n", lines);
  values = candidate->grade == UPS_GRADE_EMPIRICAL ? ups_fit_write_values (self->fit, file) : NULL;
  gtk_label_set_text (self->cautions, cautions);
  gtk_widget_set_visible (GTK_WIDGET (self->cautions), *cautions != '\0');
  UPS_SHOW_EXHIBIT (self->histogram, self->workspace, ups_fit_histogram (self->fit, chosen));
  UPS_SHOW_EXHIBIT (self->quantiles, self->workspace, ups_fit_quantile_plot (self->fit, chosen));
  ups_fit_insert_set_call (self->insert, candidate->call, values);
}

static void
fill_list (UpsFitPage *self, GtkDropDown *list, GStrv names, guint selected)
{
  g_autoptr (GtkStringList) model = gtk_string_list_new ((const char *const *) names);

  self->filling = TRUE;
  gtk_drop_down_set_model (list, G_LIST_MODEL (model));
  gtk_drop_down_set_selected (list, selected);
  self->filling = FALSE;
}

/* Takes FIT. */
static void
show_fit (UpsFitPage *self, UpsFit *fit)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) titles = NULL;

  for (guint i = 0; i < fit->candidates->len; i++)
    g_strv_builder_add (builder, _ (ups_fit_candidate (fit, i)->distribution.family->title));
  titles = g_strv_builder_end (builder);
  self->fit = fit;
  fill_list (self, self->candidates, titles, 0);
  ups_table_view_take (self->table, ups_fit_table (fit), UPS_FIT_TEXT_COLUMNS);
  UPS_SHOW_EXHIBIT (self->order, self->workspace, ups_fit_order_plot (fit->sample));
  show_candidate (self);
  gtk_widget_show (self->choice_fields);
  gtk_stack_set_visible_child_name (self->results, "fit");
}

static void
on_fitted (gpointer data)
{
  Fitting *fitting = data;
  UpsFitPage *self = fitting->errand.owner;
  g_autofree char *summary = fitting->fit ? ups_sample_describe (fitting->fit->sample) : NULL,
                  *verdict = fitting->fit ? ups_fit_verdict (fitting->fit)
                                          : g_strdup (fitting->errand.error->message);

  self->fitting = NULL;
  gtk_spinner_stop (self->spinner);
  fill_list (self, self->columns, fitting->names, fitting->position);
  gtk_widget_set_visible (self->column_field, fitting->names != NULL);
  gtk_widget_set_visible (self->kind_field,
                          fitting->fit && fitting->fit->sample->whole && !fitting->holds_times);
  gtk_widget_set_visible (self->times_field, fitting->holds_times);
  gtk_label_set_text (self->summary, summary ? summary : "");
  gtk_label_set_text (self->verdict, verdict);
  gtk_label_set_text (self->message, verdict);
  ups_set_css_class (GTK_WIDGET (self->message), "error", fitting->errand.error != NULL);
  if (fitting->fit && fitting->fit->candidates->len > 0)
    show_fit (self, g_steal_pointer (&fitting->fit));
  else
    gtk_stack_set_visible_child_name (self->results, "message");
}

static void
start_fitting (UpsFitPage *self, const char *column)
{
  static const char marks[] = { 0, '.', ',' };

  g_clear_pointer (&self->fit, ups_fit_free);
  g_clear_pointer (&self->fitting, ups_errand_drop);
  self->fitting = UPS_START_ERRAND (
      Fitting, { self, fit_column, on_fitted, fitting_clear }, g_strdup (self->path),
      g_strdup (column), marks[gtk_drop_down_get_selected (self->decimal)],
      gtk_drop_down_get_selected (self->kind), gtk_drop_down_get_selected (self->times));
  ups_release_focus (self->choice_fields);
  gtk_widget_hide (self->choice_fields);
  gtk_label_set_text (self->summary, "");
  gtk_spinner_start (self->spinner);
  gtk_stack_set_visible_child_name (self->results, "busy");
}

static void
fit_again (UpsFitPage *self)
{
  GtkStringObject *column = gtk_drop_down_get_selected_item (self->columns);

  if (!self->filling && self->path)
    start_fitting (self, column ? gtk_string_object_get_string (column) : NULL);
}

static void
on_column_chosen (UpsFitPage *self)
{
  if (self->filling)
    return;
  /* What was said of one column of times would misread the next. */
  self->filling = TRUE;
  gtk_drop_down_set_selected (self->times, UPS_TIMES_AUTOMATIC);
  self->filling = FALSE;
  fit_again (self);
}

static void
on_file_chosen (GtkWidget *page, const char *path)
{
  UpsFitPage *self = UPS_FIT_PAGE (page);
  g_autofree char *name = path ? g_filename_display_basename (path) : NULL;

  if (!path)
    return;
  /* What was said of one file would misread the next. */
  self->filling = TRUE;
  gtk_drop_down_set_selected (self->decimal, 0);
  gtk_drop_down_set_selected (self->kind, UPS_VALUES_AUTOMATIC);
  gtk_drop_down_set_selected (self->times, UPS_TIMES_AUTOMATIC);
  self->filling = FALSE;
  fill_list (self, self->columns, NULL, 0);
  gtk_label_set_text (self->file_name, name);
  gtk_widget_show (self->decimal_field);
  ups_take_text (&self->path, g_strdup (path));
  start_fitting (self, NULL);
}

static void
choose_file (UpsFitPage *self)
{
  ups_choose_file (GTK_WIDGET (self), self->workspace,
                   &(UpsFileRequest){ _ ("Open Observed Data"), NULL, _ ("Data Files"),
                                      (const char *[]){ "csv", "tsv", "txt", "dat", NULL } },
                   on_file_chosen);
}

GtkWidget *
ups_fit_page_new (UpsWorkspace *workspace)
{
  UpsFitPage *self = g_object_new (UPS_TYPE_FIT_PAGE, NULL);

  self->workspace = g_object_ref (workspace);
  ups_fit_insert_bind (self->insert, workspace, self->short_names);
  /* The model may now be in another folder. */
  UPS_CONNECT (workspace, "saved", show_candidate, self);
  UPS_CONNECT (workspace, "replaced", show_candidate, self);
  return GTK_WIDGET (self);
}

static void
ups_fit_page_dispose (GObject *object)
{
  UpsFitPage *self = UPS_FIT_PAGE (object);

  g_clear_pointer (&self->fit, ups_fit_free);
  g_clear_pointer (&self->fitting, ups_errand_drop);
  g_clear_pointer (&self->path, g_free);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (ups_fit_page_parent_class)->dispose (object);
}

static void
ups_fit_page_class_init (UpsFitPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ups_fit_page_dispose;
  g_type_ensure (UPS_TYPE_EXHIBIT_VIEW);
  g_type_ensure (UPS_TYPE_FIT_INSERT);
  g_type_ensure (UPS_TYPE_TABLE_VIEW);
  UPS_SET_TEMPLATE (
      class, UpsFitPage, "experiments/fit-page.ui", UPS_CHILD (short_names), UPS_CHILD (file_name),
      UPS_CHILD (summary), UPS_CHILD (verdict), UPS_CHILD (cautions), UPS_CHILD (message),
      UPS_CHILD (columns), UPS_CHILD (decimal), UPS_CHILD (kind), UPS_CHILD (times),
      UPS_CHILD (times_field), UPS_CHILD (candidates), UPS_CHILD (column_field),
      UPS_CHILD (decimal_field), UPS_CHILD (kind_field), UPS_CHILD (choice_fields),
      UPS_CHILD (spinner), UPS_CHILD (results), UPS_CHILD (insert), UPS_CHILD (histogram),
      UPS_CHILD (quantiles), UPS_CHILD (order), UPS_CHILD (table));
  gtk_widget_class_bind_template_callback (widget_class, choose_file);
  gtk_widget_class_bind_template_callback (widget_class, fit_again);
  gtk_widget_class_bind_template_callback (widget_class, on_column_chosen);
  gtk_widget_class_bind_template_callback (widget_class, show_candidate);
}

static void
ups_fit_page_init (UpsFitPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ups_table_view_make_activatable (self->table);
  UPS_CONNECT (self->table, "row-activated", gtk_drop_down_set_selected, self->candidates);
}
