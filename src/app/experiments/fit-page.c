#include "app/experiments/fit-page.h"

#include "app/experiments/exhibit-view.h"
#include "app/experiments/fit-insert.h"
#include "app/experiments/fit-job.h"
#include "app/widgets/table-view.h"
#include "app/widgets/widgets.h"
#include "app/workspace/file-chooser.h"
#include "draw/plot/fit-exhibits.h"

struct _UpsFitPage {
  GtkBox parent_instance;
  UpsWorkspace *workspace;
  UpsFitJob *job;    /* the last that was started, or NULL */
  const UpsFit *fit; /* the job's, once it is done and has candidates */
  gboolean filling;  /* the lists are being changed, and not by the user */

  GtkListItemFactory *short_names;
  GtkLabel *file_name, *summary, *verdict, *cautions, *message;
  GtkDropDown *columns, *decimal, *kind, *candidates;
  GtkWidget *column_field, *decimal_field, *kind_field, *choice_fields;
  GtkSpinner *spinner;
  GtkStack *results;
  UpsFitInsert *insert;
  UpsExhibitView *histogram, *quantiles;
  UpsTableView *table;
};

G_DEFINE_FINAL_TYPE (UpsFitPage, ups_fit_page, GTK_TYPE_BOX)

static void
show_candidate (UpsFitPage *self)
{
  guint chosen = gtk_drop_down_get_selected (self->candidates);
  const UpsCandidate *candidate;
  g_autofree char *cautions = NULL;

  if (self->filling || !self->fit || chosen >= self->fit->candidates->len)
    return;
  candidate = self->fit->candidates->pdata[chosen];
  cautions = ups_fit_cautions (self->fit, candidate);
  gtk_label_set_text (self->cautions, cautions);
  gtk_widget_set_visible (GTK_WIDGET (self->cautions), *cautions != '\0');
  UPS_SHOW_EXHIBIT (self->histogram, self->workspace, ups_fit_histogram (self->fit, chosen));
  UPS_SHOW_EXHIBIT (self->quantiles, self->workspace, ups_fit_quantile_plot (self->fit, chosen));
  ups_fit_insert_set_call (self->insert, candidate->call);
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

static void
show_fit (UpsFitPage *self, const UpsFit *fit)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) titles = NULL;

  for (guint i = 0; i < fit->candidates->len; i++)
    g_strv_builder_add (builder, _ (((UpsCandidate *) fit->candidates->pdata[i])->family->title));
  titles = g_strv_builder_end (builder);
  self->fit = fit;
  fill_list (self, self->candidates, titles, 0);
  ups_table_view_take (self->table, ups_fit_table (fit), UPS_FIT_TEXT_COLUMNS);
  show_candidate (self);
  gtk_widget_show (self->choice_fields);
  gtk_stack_set_visible_child_name (self->results, "fit");
}

static void
on_job_done (gpointer page)
{
  UpsFitPage *self = page;
  const UpsFitJob *job = self->job;
  g_autofree char *summary = job->fit ? ups_sample_describe (job->fit->sample) : NULL,
                  *verdict = job->fit ? ups_fit_verdict (job->fit) : g_strdup (job->error->message);

  gtk_spinner_stop (self->spinner);
  fill_list (self, self->columns, job->names, job->position);
  gtk_widget_set_visible (self->column_field, job->names != NULL);
  gtk_widget_set_visible (self->kind_field, job->fit && job->fit->sample->whole);
  gtk_label_set_text (self->summary, summary ? summary : "");
  gtk_label_set_text (self->verdict, verdict);
  gtk_label_set_text (self->message, verdict);
  ups_set_css_class (GTK_WIDGET (self->message), "error", job->error != NULL);
  if (job->fit && job->fit->candidates->len > 0)
    show_fit (self, job->fit);
  else
    gtk_stack_set_visible_child_name (self->results, "message");
}

/* PATH and COLUMN may belong to the present job. */
static void
start_job (UpsFitPage *self, const char *path, const char *column)
{
  static const char marks[] = { 0, '.', ',' };
  UpsFitJob *job =
      ups_fit_job_start (path, column, marks[gtk_drop_down_get_selected (self->decimal)],
                         gtk_drop_down_get_selected (self->kind), on_job_done, self);

  self->fit = NULL;
  g_clear_pointer (&self->job, ups_fit_job_drop);
  self->job = job;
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

  if (!self->filling && self->job)
    start_job (self, self->job->path, column ? gtk_string_object_get_string (column) : NULL);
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
  self->filling = FALSE;
  fill_list (self, self->columns, NULL, 0);
  gtk_label_set_text (self->file_name, name);
  gtk_widget_show (self->decimal_field);
  start_job (self, path, NULL);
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
  return GTK_WIDGET (self);
}

static void
ups_fit_page_dispose (GObject *object)
{
  UpsFitPage *self = UPS_FIT_PAGE (object);

  self->fit = NULL;
  g_clear_pointer (&self->job, ups_fit_job_drop);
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
  gtk_widget_class_set_template_from_resource (widget_class,
                                               UPS_RESOURCE ("experiments/fit-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, short_names);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, file_name);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, summary);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, verdict);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, cautions);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, message);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, columns);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, decimal);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, kind);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, candidates);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, column_field);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, decimal_field);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, kind_field);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, choice_fields);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, spinner);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, results);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, insert);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, histogram);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, quantiles);
  gtk_widget_class_bind_template_child (widget_class, UpsFitPage, table);
  gtk_widget_class_bind_template_callback (widget_class, choose_file);
  gtk_widget_class_bind_template_callback (widget_class, fit_again);
  gtk_widget_class_bind_template_callback (widget_class, show_candidate);
}

static void
ups_fit_page_init (UpsFitPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ups_table_view_make_activatable (self->table);
  UPS_CONNECT (self->table, "row-activated", gtk_drop_down_set_selected, self->candidates);
}
