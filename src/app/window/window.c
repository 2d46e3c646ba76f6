
#include "app/help/welcome.h"
#include "app/inspector/field-row.h"
#include "app/inspector/question-form.h"
#include "app/window/window-private.h"
#include "app/workspace/preferences.h"
#include "system/platform.h"

G_DEFINE_FINAL_TYPE (UpsWindow, ups_window, ADW_TYPE_APPLICATION_WINDOW)

static void
update_title (UpsWindow *self)
{
  const char *path = ups_workspace_get_path (self->workspace);
  g_autofree char *name = ups_workspace_dup_title (self->workspace),
                  *file = path ? g_filename_display_basename (path) : NULL;
  g_autofree char *title = g_strconcat (
      ups_document_is_modified (ups_workspace_get_document (self->workspace)) ? "• " : "", name,
      NULL);
  g_autofree char *whole = g_strconcat (title, " – Upsilon", NULL);

  adw_window_title_set_title (self->title, title);
  adw_window_title_set_subtitle (self->title, file);
  gtk_window_set_title (GTK_WINDOW (self), whole);
}

/* What the highlights mean; or else the next thing that a newcomer needs to know, until the graph
 * shows that they know it. */
static void
update_hint (UpsWindow *self)
{
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  const UpsGlobal *global = ups_workspace_get_spotlight (self->workspace);
  guint events = ups_model_count (model, UPS_ITEM_EVENT);
  g_autofree char *key =
      global && events > 0
          ? g_strdup_printf (_ ("Orange changes “%s”; blue only reads it"), global->name)
          : NULL;
  gboolean all_hidden = ups_model_header (model)->hide_labels
                        && ups_workspace_get_selection (self->workspace)->len == 0;

  gtk_label_set_text (
      self->hint,
      key          ? key
      : all_hidden ? _ ("Select something to see its labels")
      : events < 2
          ? _ ("Double-click the sheet to add an event")
          : _ ("To join events, select one and Shift+click the next, or drag from its rim"));
  gtk_widget_set_visible (GTK_WIDGET (self->hint),
                          key || all_hidden || ups_model_count (model, UPS_ITEM_EDGE) == 0);
  gtk_widget_set_valign (GTK_WIDGET (self->hint),
                         all_hidden && !key ? GTK_ALIGN_END : GTK_ALIGN_START);
  gtk_widget_set_halign (GTK_WIDGET (self->hint),
                         all_hidden && !key ? GTK_ALIGN_START : GTK_ALIGN_CENTER);
  gtk_widget_set_visible (self->welcome, ups_workspace_is_pristine (self->workspace));
}

static void
update (UpsWindow *self)
{
  update_title (self);
  update_hint (self);
  ups_window_update_actions (self);
  gtk_stack_set_visible_child_name (self->run_buttons,
                                    ups_runner_is_running (self->runner) ? "stop" : "run");
}

static void
show_model (UpsWindow *self)
{
  gtk_stack_set_visible_child_name (self->views, "model");
}

/* An undo has no KEY, and may be of something that the experiments have changed in the settings. */
static void
on_reveal (UpsWindow *self, UpsId id, const char *key)
{
  if (ups_model_lookup (ups_workspace_get_model (self->workspace), id)->kind == UPS_ITEM_EXPERIMENT)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.show-experiments", "s", "replicate");
  else if (key || ups_workspace_is_selected (self->workspace, id))
    show_model (self);
}

static void
answer_runner (UpsRunner *runner, const char *response)
{
  ups_runner_answer_stall (runner, g_str_equal (response, "continue"));
}

static void
answer_debugger (UpsDebugger *debugger, const char *response)
{
  if (g_str_equal (response, "continue"))
    ups_debugger_carry_on (debugger);
}

static void
on_stalled (UpsWindow *self, const char *question, GObject *asker)
{
  AdwMessageDialog *dialog =
      ups_dialog_new (GTK_WINDOW (self), _ ("The Clock Is Not Advancing"), question);

  adw_message_dialog_add_responses (dialog, "continue", _ ("_Continue"), "stop", _ ("_Stop"), NULL);
  adw_message_dialog_set_default_response (dialog, "stop");
  adw_message_dialog_set_close_response (dialog, "stop");
  if (UPS_IS_RUNNER (asker))
    UPS_CONNECT (dialog, "response", answer_runner, asker);
  else
    UPS_CONNECT (dialog, "response", answer_debugger, asker);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
fill_recent_menu (UpsWindow *self)
{
  g_auto (GStrv) paths = ups_preferences_get_recent ();

  g_menu_remove_all (self->recent_menu);
  for (guint i = 0; paths[i]; i++) {
    g_autofree char *name = g_filename_display_basename (paths[i]);

    ups_menu_append_plain (self->recent_menu, name, "win.open-recent",
                           g_variant_new_bytestring (paths[i]));
  }
}

static void
bind_seed (UpsWindow *self)
{
  UpsFieldRow *row = g_object_new (UPS_TYPE_FIELD_ROW, "key", "seed", "title", _ ("Seed"),
                                   "compact", TRUE, "placeholder", "1", "width-request", 76, NULL);

  ups_field_row_bind (row, self->workspace,
                      ups_model_run_settings (ups_workspace_get_model (self->workspace))->item.id);
  ups_release_focus (GTK_WIDGET (self->seed));
  adw_bin_set_child (self->seed, GTK_WIDGET (row));
}

static gboolean
on_files_dropped (UpsWindow *self, const GValue *files)
{
  for (const GSList *link = g_value_get_boxed (files); link; link = link->next)
    ups_window_open_file (self, link->data);
  return TRUE;
}

static void
accept_dropped_files (UpsWindow *self)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  UPS_CONNECT (target, "drop", on_files_dropped, self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
}

static gboolean
ups_window_close_request (GtkWindow *window)
{
  return ups_window_ask_before_closing (UPS_WINDOW (window))
         || GTK_WINDOW_CLASS (ups_window_parent_class)->close_request (window);
}

static void
ups_window_dispose (GObject *object)
{
  UpsWindow *self = UPS_WINDOW (object);

  if (self->debugger) {
    g_signal_handlers_disconnect_by_data (self->debugger, self);
    ups_debugger_close (self->debugger);
  }
  g_clear_object (&self->debugger);
  if (self->runner)
    g_object_run_dispose (G_OBJECT (self->runner));
  g_clear_pointer (&self->draft_keeper, ups_draft_keeper_free);
  g_clear_object (&self->runner);
  g_clear_object (&self->workspace);

  G_OBJECT_CLASS (ups_window_parent_class)->dispose (object);
}

static void
ups_window_class_init (UpsWindowClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ups_window_dispose;
  GTK_WINDOW_CLASS (class)->close_request = ups_window_close_request;
  g_type_ensure (UPS_TYPE_CANVAS);
  g_type_ensure (UPS_TYPE_DISK_NOTICE);
  g_type_ensure (UPS_TYPE_EXPERIMENTS_VIEW);
  g_type_ensure (UPS_TYPE_INSPECTOR);
  g_type_ensure (UPS_TYPE_PANEL);
  g_type_ensure (UPS_TYPE_INPUTS_MENU);
  g_type_ensure (UPS_TYPE_PROMPT_BAR);
  g_type_ensure (UPS_TYPE_QUESTION_FORM);
  g_type_ensure (UPS_TYPE_WELCOME);
  UPS_SET_TEMPLATE (class, UpsWindow, "window/window.ui", UPS_CHILD (title),
                    UPS_CHILD (run_buttons), UPS_CHILD (recent_menu), UPS_CHILD (menu_button),
                    UPS_CHILD (seed), UPS_CHILD (disk_notice), UPS_CHILD (inputs),
                    UPS_CHILD (prompt_bar), UPS_CHILD (upper_and_panel), UPS_CHILD (canvas),
                    UPS_CHILD (inspector), UPS_CHILD (panel), UPS_CHILD (welcome), UPS_CHILD (hint),
                    UPS_CHILD (views), UPS_CHILD (experiments));
}

static void
ups_window_init (UpsWindow *self)
{
  self->workspace = ups_workspace_new ();
  self->runner = ups_runner_new (self->workspace);
  self->debugger = ups_debugger_new (self->workspace);
  gtk_widget_init_template (GTK_WIDGET (self));
  ups_window_add_file_actions (self);
  ups_window_add_save_actions (self);
  ups_window_add_edit_actions (self);
  ups_window_add_arrange_actions (self);
  ups_window_add_step_actions (self);

  UPS_CONNECT (gtk_menu_button_get_popover (self->menu_button), "show", fill_recent_menu, self);
  bind_seed (self);
  accept_dropped_files (self);
  self->draft_keeper = ups_draft_keeper_new (self->workspace);
  ups_disk_notice_bind (self->disk_notice, self->workspace);
  ups_inputs_menu_bind (self->inputs, self->workspace, self->debugger);
  ups_prompt_bar_bind (self->prompt_bar, self->workspace, self->runner, self->debugger);
  ups_canvas_set_workspace (self->canvas, self->workspace);
  ups_canvas_set_debugger (self->canvas, self->debugger);
  ups_inspector_set_workspace (self->inspector, self->workspace);
  ups_panel_bind (self->panel, self->workspace, self->runner, self->upper_and_panel);
  ups_panel_bind_debugger (self->panel, self->debugger);
  ups_experiments_view_bind (self->experiments, self->workspace);
  UPS_CONNECT (self->views, "notify::visible-child", ups_window_update_actions, self);
  UPS_CONNECT (self->workspace, "reveal", on_reveal, self);
  UPS_CONNECT (self->workspace, "copy-wanted", ups_window_show_copy, self);
  UPS_CONNECT (self->workspace, "steps-wanted", ups_window_debug, self);
  UPS_CONNECT (self->runner, "started", show_model, self);
  UPS_CONNECT (self->runner, "failed", show_model, self);
  UPS_CONNECT (self->debugger, "opened", show_model, self);
  UPS_CONNECT (self->debugger, "opened", ups_window_update_actions, self);
  UPS_CONNECT (self->debugger, "moved", ups_window_update_actions, self);
  UPS_CONNECT (self->debugger, "stalled", on_stalled, self);
  UPS_CONNECT (self->canvas, "edit", ups_inspector_edit, self->inspector);
  UPS_CONNECT (self->workspace, "changed", update, self);
  UPS_CONNECT (self->workspace, "selection-changed", ups_window_update_actions, self);
  UPS_CONNECT (self->workspace, "selection-changed", update_hint, self);
  UPS_CONNECT (self->workspace, "spotlight-changed", update_hint, self);
  UPS_CONNECT (self->workspace, "replaced", bind_seed, self);
  UPS_CONNECT (self->runner, "started", update, self);
  UPS_CONNECT (self->runner, "updated", update, self);
  UPS_CONNECT (self->runner, "stalled", on_stalled, self);
  update (self);
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (self->canvas));
}

UpsWindow *
ups_window_new (GtkApplication *application)
{
  return g_object_new (UPS_TYPE_WINDOW, "application", application, "maximized",
                       UPS_STARTS_MAXIMIZED, NULL);
}
