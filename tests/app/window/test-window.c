/* The window from the inside. Run it through test_window.py, which gives it a display. */
#include <gtksourceview/gtksource.h>

#include "app/experiments/job-button.h"
#include "app/help/examples.h"
#include "app/inspector/field-row.h"
#include "app/widgets/table-view.h"
#include "app/window/window-private.h"
#include "io/store.h"
#include "model/edits.h"
#include "study/text-table.h"
#include "support.h"

static GtkApplication *application;

static void
settle (void)
{
  while (g_main_context_iteration (NULL, FALSE)) {
  }
}

static UpsWindow *
open_window (UpsModel *model)
{
  UpsWindow *window = ups_window_new (application);

  gtk_window_present (GTK_WINDOW (window));
  ups_workspace_replace (window->workspace, model, NULL);
  settle ();
  return window;
}

static void
run_to_the_end (UpsWindow *window)
{
  g_action_group_activate_action (G_ACTION_GROUP (window), "run", NULL);
  while (ups_runner_is_running (window->runner)) {
    g_main_context_iteration (NULL, TRUE);
    /* With the defaults, and with no network. */
    if (ups_runner_get_prompt (window->runner))
      ups_runner_answer_prompt (window->runner, FALSE);
  }
}

static void
close_window (UpsWindow *window)
{
  gpointer parts[] = { window,
                       window->workspace,
                       ups_workspace_get_gateway (window->workspace),
                       window->runner,
                       window->canvas,
                       window->inspector,
                       window->panel,
                       ups_workspace_get_document (window->workspace) };

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    g_object_add_weak_pointer (parts[i], &parts[i]);
  gtk_window_destroy (GTK_WINDOW (window));
  settle ();
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    if (parts[i])
      g_error ("%s was not finalized", G_OBJECT_TYPE_NAME (parts[i]));
}

static void
test_every_field_has_an_editor (void)
{
  UpsWindow *window = open_window (test_model (
      "'events': [{'name': 'A', 'parameters': ['p']}], 'edges': [{'source': 'A', 'target': 'A'}]"));
  const UpsItemKind kinds[] = { UPS_ITEM_HEADER, UPS_ITEM_EVENT, UPS_ITEM_EDGE, UPS_ITEM_RUN };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++) {
    UpsId id = ups_model_nth (ups_workspace_get_model (window->workspace), kinds[i], 0)->id;

    ups_workspace_select (window->workspace, id);
    for (const UpsField *field = ups_fields (kinds[i]); field->key; field++)
      if (field->range != UPS_RANGE_COORDINATE && field->type != UPS_FIELD_GROUP
          && !g_str_equal (field->key, "hideLabels")
          && !ups_field_rows_focus (GTK_WIDGET (window->inspector), id, field->key))
        g_error ("nothing edits “%s”", field->key);
  }
  close_window (window);
}

static void
test_examples_run_and_plot (void)
{
  for (guint i = 0; ups_examples[i]; i++) {
    UpsWindow *window = open_window (ups_example_load (ups_examples[i], NULL));
    const UpsChart *chart;

    run_to_the_end (window);
    g_assert_true (ups_runner_has_results (window->runner));
    chart = &g_array_index (ups_panel_get_charts (window->panel)->charts, UpsChart, 0);
    for (guint run = 0; run < ups_batch_count_runs (ups_runner_get_batch (window->runner)); run++)
      g_assert_cmpuint (chart->series[run]->points->len, >, 5);
    g_assert_false (ups_document_is_modified (ups_workspace_get_document (window->workspace)));
    close_window (window);
  }
}

static void
test_errors_select_their_item (void)
{
  UpsWindow *window =
      open_window (test_model ("'events': [{'name': 'A'}, {'name': '<b>&', 'code': 'oops'}], "
                               "'edges': [{'source': 'A', 'target': '<b>&', 'delay': 'NaN'}]"));
  const UpsModel *model = ups_workspace_get_model (window->workspace);

  run_to_the_end (window);
  g_assert_true (ups_workspace_get_selected (window->workspace)
                 == &ups_model_event (model, 1)->item);
  ups_edit_set_text (ups_workspace_get_document (window->workspace),
                     ups_model_event (model, 1)->item.id, "code", "", NULL);
  run_to_the_end (window);
  g_assert_true (ups_workspace_get_selected (window->workspace)
                 == &ups_model_edge (model, 0)->item);
  close_window (window);
}

static void
test_a_snapshot_is_compiled_once (void)
{
  UpsWindow *window = open_window (test_model ("'events': [{'name': 'A'}]"));
  UpsDocument *document = ups_workspace_get_document (window->workspace);
  g_autoptr (UpsSnapshot) snapshot = ups_document_snapshot (document);
  g_autoptr (UpsProgram) program = ups_workspace_compile (window->workspace, UPS_NO_ID);

  run_to_the_end (window);
  g_assert_true (ups_batch_get_program (ups_runner_get_batch (window->runner)) == program);
  g_assert_true (ups_program_get_model (program) == snapshot);
  ups_edit_set_text (document, ups_model_event (snapshot, 0)->item.id, "code", "oops", NULL);
  g_assert_null (ups_workspace_compile (window->workspace, UPS_NO_ID));
  close_window (window);
}

static void
test_real_time_lasts_until_another_model (void)
{
  UpsWindow *window = open_window (test_model ("'events': [{'name': 'A'}]"));
  UpsWorkspace *workspace = window->workspace;

  /* The Inputs menu answers with the factor in its field, which starts at 1. */
  ups_gateway_set_real_time (ups_workspace_get_gateway (workspace), 1);
  ups_workspace_select (workspace,
                        ups_model_event (ups_workspace_get_model (workspace), 0)->item.id);
  g_assert_cmpfloat (ups_gateway_get_real_time (ups_workspace_get_gateway (workspace)), ==, 1);
  ups_workspace_replace (workspace, ups_model_new (), NULL);
  g_assert_cmpfloat (ups_gateway_get_real_time (ups_workspace_get_gateway (workspace)), ==, 0);
  close_window (window);
}

static void
test_closing_ends_a_run (void)
{
  UpsWindow *window = open_window (test_model (
      "'events': [{'name': 'A'}], 'edges': [{'source': 'A', 'target': 'A', 'delay': 1}]"));

  g_action_group_activate_action (G_ACTION_GROUP (window), "run", NULL);
  g_assert_true (ups_runner_is_running (window->runner));
  close_window (window);
}

static void
activate (UpsWindow *window, const char *action)
{
  g_action_group_activate_action (G_ACTION_GROUP (window), action, NULL);
  settle ();
}

static gpointer
find_shown (GtkWidget *root, GType type)
{
  gpointer found = G_TYPE_CHECK_INSTANCE_TYPE (root, type) ? root : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (root); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = gtk_widget_get_mapped (child) ? find_shown (child, type) : NULL;
  return found;
}

/* Returns the button of that page of the experiments, whose work would never end. */
static UpsJobButton *
start_endless_job (UpsWindow **window, const char *page)
{
  UpsJobButton *button;

  *window = open_window (
      test_model ("'globals': [{'name': 'x'}], 'events': [{'name': 'A', 'code': 'for (let i = 0; i "
                  "< 1e5; i++) x++;'}], "
                  "'edges': [{'source': 'A', 'target': 'A', 'delay': 1}], 'run': {'until': 1e12}, "
                  "'contexts': [{'name': 'P'}, {'name': 'Q'}], 'experiments': [{'name': 'E'}]"));
  g_action_group_activate_action (G_ACTION_GROUP (*window), "show-experiments",
                                  g_variant_new_string (page));
  settle ();
  button = find_shown (GTK_WIDGET (*window), UPS_TYPE_JOB_BUTTON);
  g_signal_emit_by_name (button, "clicked");
  g_assert_true (ups_job_button_is_running (button));
  return button;
}

static void
test_stop_ends_the_shown_job (gconstpointer page)
{
  UpsWindow *window;
  UpsJobButton *button = start_endless_job (&window, page);

  g_assert_true (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "stop"));
  activate (window, "stop");
  while (ups_job_button_is_running (button))
    g_main_context_iteration (NULL, TRUE);
  close_window (window);
}

static void
test_closing_ends_a_job (gconstpointer page)
{
  UpsWindow *window;

  start_endless_job (&window, page);
  close_window (window);
}

static void
test_results_are_stored_after_closing (void)
{
  UpsWindow *window =
      open_window (test_model ("'events': [{'name': 'A'}], 'experiments': [{'name': 'E'}]"));
  g_autofree char *store = ups_store_dup_path ();
  UpsJobButton *button;

  g_action_group_activate_action (G_ACTION_GROUP (window), "show-experiments",
                                  g_variant_new_string ("replicate"));
  settle ();
  button = find_shown (GTK_WIDGET (window), UPS_TYPE_JOB_BUTTON);
  g_signal_emit_by_name (button, "clicked");
  while (ups_job_button_is_running (button))
    g_main_context_iteration (NULL, TRUE);
  g_object_add_weak_pointer (G_OBJECT (button), (gpointer *) &button);
  gtk_window_destroy (GTK_WINDOW (window));
  g_assert_null (button);
  for (guint stored = 0; stored == 0; g_usleep (10000)) {
    g_autoptr (GPtrArray) records = ups_store_list (store, NULL);

    stored = records ? records->len : 0;
  }
}

static void
test_closing_ends_a_question (void)
{
  UpsWindow *window = open_window (ups_example_load ("lemonade-stand", NULL));

  activate (window, "run");
  while (!ups_runner_get_prompt (window->runner))
    g_main_context_iteration (NULL, TRUE);
  close_window (window);
}

/* The first window that belongs to PARENT, or NULL. */
static GtkWindow *
find_dialog (UpsWindow *parent)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (const GList *link = windows; link; link = link->next)
    if (gtk_window_get_transient_for (link->data) == GTK_WINDOW (parent))
      return link->data;
  return NULL;
}

static void
test_closing_takes_a_dialog_along (gconstpointer action)
{
  UpsWindow *window = open_window (test_model ("'events': [{'name': 'A'}]"));
  gpointer dialog;

  activate (window, action);
  dialog = find_dialog (window);
  g_object_add_weak_pointer (dialog, &dialog);
  close_window (window);
  g_assert_null (dialog);
}

static void
test_a_chooser_keeps_its_purpose (void)
{
  UpsWindow *window = open_window (test_model ("'events': [{'name': 'A'}]"));
  UpsPathFunc opening;

  activate (window, "open");
  opening = window->on_chosen;
  activate (window, "save-as");
  g_assert_true (window->on_chosen == opening);
  close_window (window);
}

/* A path bar without a folder stands for that of a chooser on a slow disk. */
static void
test_a_chooser_is_drawn_before_its_path_is_read (void)
{
  UpsWindow *window = open_window (test_model ("'events': [{'name': 'A'}]"));
  GtkWidget *holder = gtk_window_new ();
  gpointer unpainted = holder;

  activate (window, "open");
  gtk_window_set_child (GTK_WINDOW (holder), g_object_new (g_type_from_name ("GtkPathBar"), NULL));
  gtk_window_present (GTK_WINDOW (holder));
  g_signal_connect_swapped (gtk_widget_get_frame_clock (holder), "paint",
                            G_CALLBACK (g_nullify_pointer), &unpainted);
  while (unpainted)
    g_main_context_iteration (NULL, TRUE);
  gtk_window_destroy (GTK_WINDOW (holder));
  close_window (window);
}

static void
test_shortcuts_start_with_drawing (void)
{
  UpsWindow *window = open_window (test_model ("'events': [{'name': 'A'}]"));
  g_autofree char *title = NULL;

  activate (window, "show-shortcuts");
  g_object_get (find_shown (GTK_WIDGET (find_dialog (window)), GTK_TYPE_SHORTCUTS_GROUP), "title",
                &title, NULL);
  g_assert_cmpstr (title, ==, "Drawing");
  close_window (window);
}

static void
test_a_duplicated_shape_keeps_its_event (void)
{
  UpsWindow *window = open_window (test_model ("'events': [{'name': 'A'}]"));
  UpsDocument *document = ups_workspace_get_document (window->workspace);
  const UpsModel *model = ups_document_get_model (document);
  UpsId event = ups_model_event (model, 0)->item.id, shape;

  ups_edit_add_shape (document, UPS_SHAPE_LINE);
  shape = ups_edit_add_shape (document, UPS_SHAPE_CIRCLE);
  ups_edit_set_event (document, shape, "event", event);
  ups_workspace_select (window->workspace, shape);
  activate (window, "duplicate");
  g_assert_cmpuint (ups_model_shape (model, 2)->event, ==, event);
  activate (window, "undo");
  g_assert_cmpuint (ups_model_count (model, UPS_ITEM_SHAPE), ==, 2);

  /* With its event, it follows the copy of that. */
  ups_workspace_set_selection (window->workspace, (UpsId[]){ shape, event }, 2);
  activate (window, "duplicate");
  g_assert_cmpuint (ups_model_shape (model, 2)->event, ==, ups_model_event (model, 1)->item.id);
  close_window (window);
}

/* The clipboard cannot hold one, so cutting would only delete it. */
static void
test_a_slider_cannot_be_cut (void)
{
  UpsWindow *window =
      open_window (test_model ("'globals': [{'name': 'c', 'value': 1, 'constant': true}]"));
  UpsDocument *document = ups_workspace_get_document (window->workspace);

  ups_workspace_select (
      window->workspace,
      ups_edit_add_slider (document, ups_model_global (ups_document_get_model (document), 0), 0));
  activate (window, "cut");
  g_assert_cmpuint (ups_model_count (ups_document_get_model (document), UPS_ITEM_SLIDER), ==, 1);
  close_window (window);
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
test_a_copied_table_keeps_text_as_text (void)
{
  g_autoptr (UpsTableView) view = g_object_ref_sink (g_object_new (UPS_TYPE_TABLE_VIEW, NULL));
  GPtrArray *table = ups_table_rows_new ();
  const char *rows[][4] = { { "Name", "Unused", "Mean" }, { "=a\tb", "", "-2" } };
  g_autofree char *text = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    g_ptr_array_add (table, g_strdupv ((GStrv) rows[i]));
  ups_table_view_take (view, table, 2);
  gtk_widget_activate_action (GTK_WIDGET (view), "table.copy", NULL);
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (view)), NULL, on_pasted,
                                 &text);
  while (!text)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpstr (text, ==, "Name\tMean\n'=a b\t-2\n");
}

static void
count_losses (GdkClipboard *primary, guint *losses)
{
  *losses += gdk_clipboard_get_content (primary) == NULL;
}

/* X11 reports such a loss late. If the next name was selected within the same millisecond, GTK
 * then unselects it. A build with sanitizers is too slow for that, so this looks for the cause. */
static void
test_a_new_name_never_gives_up_the_selection (void)
{
  UpsWindow *window = open_window (test_model ("'events': [{'name': 'A'}]"));
  GdkClipboard *primary = gtk_widget_get_primary_clipboard (GTK_WIDGET (window));
  guint losses = 0;
  int start, end;

  g_action_group_activate_action (G_ACTION_GROUP (window), "add-event", NULL);
  settle ();
  gtk_widget_activate (gtk_root_get_focus (GTK_ROOT (window)));
  g_signal_connect (primary, "changed", G_CALLBACK (count_losses), &losses);
  g_action_group_activate_action (G_ACTION_GROUP (window), "add-event", NULL);
  settle ();
  g_signal_handlers_disconnect_by_data (primary, &losses);
  g_assert_cmpuint (losses, ==, 0);
  g_assert_true (gtk_editable_get_selection_bounds (
      GTK_EDITABLE (gtk_root_get_focus (GTK_ROOT (window))), &start, &end));
  g_assert_cmpint (end - start, ==, strlen ("Event 3"));
  close_window (window);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  application = GTK_APPLICATION (adw_application_new (UPS_APP_ID, G_APPLICATION_NON_UNIQUE));
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  gtk_source_init ();
  g_test_add_func ("/window/every-field-has-an-editor", test_every_field_has_an_editor);
  g_test_add_func ("/window/examples-run-and-plot", test_examples_run_and_plot);
  g_test_add_func ("/window/errors-select-their-item", test_errors_select_their_item);
  g_test_add_func ("/window/a-snapshot-is-compiled-once", test_a_snapshot_is_compiled_once);
  g_test_add_func ("/window/real-time-lasts-until-another-model",
                   test_real_time_lasts_until_another_model);
  g_test_add_func ("/window/closing-ends-a-run", test_closing_ends_a_run);
  g_test_add_func ("/window/copied-table", test_a_copied_table_keeps_text_as_text);
  g_test_add_data_func ("/window/stop-ends-the-shown-job/replicate", "replicate",
                        test_stop_ends_the_shown_job);
  g_test_add_data_func ("/window/stop-ends-the-shown-job/steady", "steady",
                        test_stop_ends_the_shown_job);
  g_test_add_data_func ("/window/stop-ends-the-shown-job/race", "race",
                        test_stop_ends_the_shown_job);
  g_test_add_data_func ("/window/closing-ends-a-job/replicate", "replicate",
                        test_closing_ends_a_job);
  g_test_add_data_func ("/window/closing-ends-a-job/steady", "steady", test_closing_ends_a_job);
  g_test_add_data_func ("/window/closing-ends-a-job/race", "race", test_closing_ends_a_job);
  g_test_add_data_func ("/window/closing-takes-a-dialog-along/save-as", "save-as",
                        test_closing_takes_a_dialog_along);
  g_test_add_data_func ("/window/closing-takes-a-dialog-along/show-gallery", "show-gallery",
                        test_closing_takes_a_dialog_along);
  g_test_add_data_func ("/window/closing-takes-a-dialog-along/show-shortcuts", "show-shortcuts",
                        test_closing_takes_a_dialog_along);
  g_test_add_func ("/window/results-are-stored-after-closing",
                   test_results_are_stored_after_closing);
  g_test_add_func ("/window/closing-ends-a-question", test_closing_ends_a_question);
  g_test_add_func ("/window/a-chooser-keeps-its-purpose", test_a_chooser_keeps_its_purpose);
  g_test_add_func ("/window/a-chooser-is-drawn-before-its-path-is-read",
                   test_a_chooser_is_drawn_before_its_path_is_read);
  g_test_add_func ("/window/shortcuts-start-with-drawing", test_shortcuts_start_with_drawing);
  g_test_add_func ("/window/a-duplicated-shape-keeps-its-event",
                   test_a_duplicated_shape_keeps_its_event);
  g_test_add_func ("/window/a-slider-cannot-be-cut", test_a_slider_cannot_be_cut);
  g_test_add_func ("/window/a-new-name-never-gives-up-the-selection",
                   test_a_new_name_never_gives_up_the_selection);
  return g_test_run ();
}
