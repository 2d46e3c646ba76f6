/* The plot view from the inside. Run it through test_window.py, which gives it a display. */
#include "app/panel/plot-private.h"
#include "support.h"

typedef struct {
  guint count, context;
  double time;
} Chosen;

static void
on_moment_chosen (Chosen *chosen, guint context, double time)
{
  *chosen = (Chosen){ chosen->count + 1, context, time };
}

static gpointer
controller_of (UpsPlotView *view, GType type)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (GTK_WIDGET (view));

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++) {
    g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

    if (G_OBJECT_TYPE (controller) == type)
      return controller;
  }
  g_assert_not_reached ();
}

static void
drag (UpsPlotView *view, guint chart, double x, double y, double across)
{
  gpointer gesture = controller_of (view, GTK_TYPE_GESTURE_DRAG);
  const UpsPlotFrame *frame;

  while (!view->picture)
    g_main_context_iteration (NULL, TRUE);
  frame = ups_plot_view_get_frame (view, chart);
  g_signal_emit_by_name (gesture, "drag-begin", ups_frame_x (frame, x), ups_frame_y (frame, y));
  g_signal_emit_by_name (gesture, "drag-update", across * frame->area.width, 0.0);
  g_signal_emit_by_name (gesture, "drag-end", across * frame->area.width, 0.0);
}

static void
press (UpsPlotView *view, guint key)
{
  gboolean handled;

  g_signal_emit_by_name (controller_of (view, GTK_TYPE_EVENT_CONTROLLER_KEY), "key-pressed", key, 0,
                         0, &handled);
  g_assert_true (handled);
}

static void
assert_chosen (Chosen chosen, guint count, guint context, double time)
{
  g_assert_cmpuint (chosen.count, ==, count);
  g_assert_cmpuint (chosen.context, ==, context);
  g_assert_cmpfloat_with_epsilon (chosen.time, time, 1e-9);
}

static void
test_choosing_moments (void)
{
  g_autoptr (UpsWorkspace) workspace = ups_workspace_new ();
  g_autoptr (UpsRunner) runner = ups_runner_new (workspace);
  UpsPlotView *view = g_object_new (UPS_TYPE_PLOT_VIEW, NULL);
  GtkWindow *window = g_object_new (GTK_TYPE_WINDOW, "child", view, "default-width", 1000,
                                    "default-height", 400, NULL);
  Chosen chosen = { 0 };

  ups_plot_view_bind (view, workspace, runner);
  g_signal_connect_swapped (view, "moment-chosen", G_CALLBACK (on_moment_chosen), &chosen);
  ups_workspace_replace (
      workspace,
      test_model (
          "'globals': [{'name': 'x', 'value': '0'}, {'name': 'k', 'value': '1'}], 'events': "
          "[{'name': 'A', 'code': 'x = k * now'}], 'edges': [{'source': 'A', 'target': 'A', "
          "'delay': '10'}], 'run': {'until': 100}, 'contexts': [{'name': 'One'}, {'name': "
          "'Two', 'values': {'k': '2'}}], 'plots': [{'variable': 'x'}, {'variable': 'x', "
          "'style': 'histogram'}, {'variable': 'x', 'style': 'scatter'}]"),
      NULL);
  ups_runner_start (runner);
  while (ups_runner_is_running (runner))
    g_main_context_iteration (NULL, TRUE);
  gtk_window_present (window);

  drag (view, 0, 55, 90, 0);
  assert_chosen (chosen, 1, 1, 55);
  drag (view, 2, 72, 75, 0);
  assert_chosen (chosen, 2, 0, 70);
  drag (view, 1, 50, 5, 0);
  drag (view, 0, 50, 50, 0.2);
  g_assert_cmpuint (chosen.count, ==, 2);
  press (view, GDK_KEY_Right);
  press (view, GDK_KEY_Down);
  press (view, GDK_KEY_Return);
  assert_chosen (chosen, 3, 1, 52);

  press (view, GDK_KEY_Left);
  press (view, GDK_KEY_plus);
  g_assert_true (gtk_widget_get_visible (view->reset_button));
  drag (view, 0, 50, 50, 0.2);
  g_assert_cmpfloat_with_epsilon (view->charts->zoom.from, 15, 1e-9);
  /* A pinch cannot begin without an event, so it scales the times that the drag began with. */
  g_signal_emit_by_name (controller_of (view, GTK_TYPE_GESTURE_ZOOM), "scale-changed", 5.0);
  g_assert_cmpfloat_with_epsilon (view->charts->zoom.from, 45, 1e-9);
  g_assert_cmpfloat_with_epsilon (view->charts->zoom.to, 55, 1e-9);
  press (view, GDK_KEY_0);
  g_assert_false (gtk_widget_get_visible (view->reset_button));
  gtk_window_destroy (window);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  adw_init ();
  g_test_add_func ("/plot-view/choosing-moments", test_choosing_moments);
  return g_test_run ();
}
