/* The window's commands for stepping, and the questions that they ask. */
#include "app/window/window-private.h"

static UpsDebugger *
debugger_of (gpointer window)
{
  return UPS_WINDOW (window)->debugger;
}

UPS_ACTION (step)
{
  ups_debugger_step (debugger_of (window));
}

UPS_ACTION (step_back)
{
  ups_debugger_step_back (debugger_of (window));
}

UPS_ACTION (toggle_playing)
{
  (ups_debugger_is_playing (debugger_of (window)) ? ups_debugger_pause
                                                  : ups_debugger_play) (debugger_of (window));
}

UPS_ACTION (restart)
{
  ups_debugger_restart (debugger_of (window), ups_debugger_get_context (debugger_of (window)));
}

UPS_ACTION (end_stepping)
{
  ups_debugger_close (debugger_of (window));
}

UPS_ACTION (toggle_breakpoint)
{
  ups_debugger_toggle_breakpoint (debugger_of (window),
                                  ups_workspace_get_selected (UPS_WINDOW (window)->workspace)->id);
}

static void
on_answered (AdwMessageDialog *dialog, const char *response, gpointer item_id)
{
  GtkWindow *window = gtk_window_get_transient_for (GTK_WINDOW (dialog));
  const char *text =
      gtk_editable_get_text (GTK_EDITABLE (adw_message_dialog_get_extra_child (dialog)));

  if (g_str_equal (response, "assign"))
    ups_debugger_assign (debugger_of (window), GPOINTER_TO_UINT (item_id), text);
  else if (g_str_equal (response, "fire"))
    ups_debugger_fire (debugger_of (window), GPOINTER_TO_UINT (item_id), text);
}

/* Asks for the new value of ITEM if it is a global, or for its arguments if it is an event. */
static void
ask_for_code (UpsWindow *self, const UpsItem *item, const char *body)
{
  gboolean is_global = item->kind == UPS_ITEM_GLOBAL;
  const char *response = is_global ? "assign" : "fire";
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, NULL);
  AdwMessageDialog *dialog = ups_dialog_new (GTK_WINDOW (self), NULL, body);

  ups_debugger_pause (self->debugger);
  adw_message_dialog_format_heading (dialog, is_global ? _ ("Change “%s”") : _ ("Fire “%s”"),
                                     ups_item_get_name (item));
  gtk_widget_add_css_class (entry, "monospace");
  ups_set_accessible_label (entry, body);
  adw_message_dialog_set_extra_child (dialog, entry);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), response,
                                    is_global ? _ ("C_hange") : _ ("_Fire"), NULL);
  adw_message_dialog_set_response_appearance (dialog, response, ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, response);
  adw_message_dialog_set_close_response (dialog, "cancel");
  g_signal_connect (dialog, "response", G_CALLBACK (on_answered), GUINT_TO_POINTER (item->id));
  gtk_window_present (GTK_WINDOW (dialog));
  gtk_widget_grab_focus (entry);
}

UPS_ACTION (assign)
{
  ask_for_code (window,
                ups_model_lookup (ups_debugger_get_model (debugger_of (window)),
                                  g_variant_get_uint32 (parameter)),
                _ ("Its new value, as an expression. The model’s file does not change."));
}

UPS_ACTION (fire)
{
  const UpsItem *event = ups_workspace_get_selected (UPS_WINDOW (window)->workspace);
  g_autofree char *names =
                      ups_field_get_text (ups_field_find (UPS_ITEM_EVENT, "parameters"), event),
                  *body = g_strdup_printf (_ ("Values for %s, separated by commas."), names);

  if (*names)
    ask_for_code (window, event, body);
  else
    ups_debugger_fire (debugger_of (window), event->id, "");
}

void
ups_window_add_step_actions (UpsWindow *self)
{
  static const GActionEntry entries[] = {
    { "step", step },
    { "step-back", step_back },
    { "toggle-playing", toggle_playing },
    { "restart", restart },
    { "end-stepping", end_stepping },
    { "toggle-breakpoint", toggle_breakpoint },
    { "assign", assign, "u" },
    { "fire", fire },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
}

void
ups_window_debug (UpsWindow *self, const UpsOutcomes *outcomes, const UpsOutcome *run,
                  const char *folder)
{
  const UpsDesign *design = outcomes->design;
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  const UpsItem *experiment = ups_model_find (model, UPS_ITEM_EXPERIMENT, design->experiment->name);
  g_autofree char *own_folder = ups_workspace_dup_folder (self->workspace);
  gboolean is_here = experiment && ups_item_runs_like (experiment, &design->experiment->item)
                     && ups_model_runs_like (model, design->model)
                     && g_strcmp0 (folder, own_folder) == 0;
  UpsTrial trial = { ups_design_context (design, run->scenario),
                     is_here ? experiment->id : design->experiment->item.id,
                     run->scenario % design->combinations, run->replication };

  ups_debugger_open_trial (
      debugger_of (is_here ? self : ups_window_show_copy (self, design->model, folder)), trial,
      run->stopped == UPS_STOP_FAILED);
}
