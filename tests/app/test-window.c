/* The window from the inside. Run it through test_window.py, which gives it a display. */
#include <gtksourceview/gtksource.h>

#include "app/examples.h"
#include "app/field-row.h"
#include "app/table-view.h"
#include "app/window-private.h"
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
    UpsWindow *window = open_window (ups_example_load (ups_examples[i]));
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
test_closing_ends_a_run (void)
{
  UpsWindow *window = open_window (test_model (
      "'events': [{'name': 'A'}], 'edges': [{'source': 'A', 'target': 'A', 'delay': 1}]"));

  g_action_group_activate_action (G_ACTION_GROUP (window), "run", NULL);
  g_assert_true (ups_runner_is_running (window->runner));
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
  g_test_add_func ("/window/closing-ends-a-run", test_closing_ends_a_run);
  g_test_add_func ("/window/copied-table", test_a_copied_table_keeps_text_as_text);
  return g_test_run ();
}
