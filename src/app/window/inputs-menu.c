#include "app/window/inputs-menu.h"

#include <math.h>

#include "app/workspace/file-chooser.h"
#include "lang/number.h"
#include "sim/outside/answers.h"

struct _UpsInputsMenu {
  AdwBin parent_instance;
  UpsWorkspace *workspace;
  UpsDebugger *debugger;
  GtkMenuButton *button;
  GtkCheckButton *real_time;
  GtkEditable *factor;
  GtkLabel *unit, *hosts;
  GtkWidget *again, *save, *forget;
};

G_DEFINE_FINAL_TYPE (UpsInputsMenu, ups_inputs_menu, ADW_TYPE_BIN)

static UpsGateway *
gateway_of (const UpsInputsMenu *self)
{
  return ups_workspace_get_gateway (self->workspace);
}

/* A factor that is half typed leaves the one before it in force. */
static void
store_real_time (UpsInputsMenu *self)
{
  double factor = ups_number_parse (gtk_editable_get_text (self->factor));
  gboolean is_good = factor > 0 && isfinite (factor);

  ups_set_css_class (GTK_WIDGET (self->factor), "error", !is_good);
  if (!gtk_check_button_get_active (self->real_time))
    ups_gateway_set_real_time (gateway_of (self), 0);
  else if (is_good)
    ups_gateway_set_real_time (gateway_of (self), factor);
}

static void
show_real_time (UpsInputsMenu *self)
{
  gboolean is_on = ups_gateway_get_real_time (gateway_of (self)) > 0;

  gtk_check_button_set_active (self->real_time, is_on);
  gtk_menu_button_set_label (self->button, is_on ? _ ("Real Time") : _ ("Inputs"));
  ups_set_css_class (GTK_WIDGET (self->button), "accent", is_on);
}

static void
list_hosts (UpsInputsMenu *self, GString *text, const char *lead, UpsHostVerdict verdict)
{
  g_auto (GStrv) names = ups_hosts_list (ups_gateway_get_hosts (gateway_of (self)), verdict);
  g_autofree char *list = g_strjoinv (", ", names);

  if (*names)
    g_string_append_printf (text, "%s%s %s", text->len ? "\n" : "", lead, list);
}

static void
fill (UpsInputsMenu *self)
{
  const char *unit = ups_model_header (ups_workspace_get_model (self->workspace))->time_unit;
  g_autofree char *pace = g_strdup_printf (_ ("%s a second"), *unit ? unit : _ ("time units"));
  g_autoptr (GPtrArray) answers = ups_gateway_list_answers (gateway_of (self));
  g_autoptr (GString) hosts = g_string_new (NULL);

  list_hosts (self, hosts, _ ("Allowed:"), UPS_HOST_ALLOWED);
  list_hosts (self, hosts, _ ("Denied:"), UPS_HOST_DENIED);
  gtk_label_set_text (self->unit, pace);
  gtk_label_set_text (
      self->hosts, hosts->len ? hosts->str : _ ("You are asked before the model contacts a host."));
  gtk_widget_set_sensitive (self->forget, hosts->len > 0);
  gtk_widget_set_sensitive (self->save, answers->len > 0);
  gtk_widget_set_sensitive (self->again, ups_debugger_can_ask_again (self->debugger));
}

static void
close_menu (UpsInputsMenu *self)
{
  gtk_menu_button_popdown (self->button);
}

static void
on_forget (UpsInputsMenu *self)
{
  ups_hosts_forget (ups_gateway_get_hosts (gateway_of (self)));
  close_menu (self);
}

static void
on_again (UpsInputsMenu *self)
{
  close_menu (self);
  ups_debugger_ask_again (self->debugger);
}

static void
write_answers (GtkWidget *asker, const char *chosen)
{
  UpsInputsMenu *self = UPS_INPUTS_MENU (asker);
  g_autoptr (GPtrArray) answers = ups_gateway_list_answers (gateway_of (self));
  g_autofree char *text = ups_answers_format (
      answers, ups_model_count (ups_workspace_get_model (self->workspace), UPS_ITEM_CONTEXT) > 1);

  if (chosen)
    ups_write_chosen_file (asker, chosen, ".csv", text, _ ("The Answers Cannot Be Saved"));
}

static void
on_save (UpsInputsMenu *self)
{
  close_menu (self);
  ups_choose_file (GTK_WIDGET (self), self->workspace,
                   &(UpsFileRequest){ _ ("Save Answers"), " answers.csv" }, write_answers);
}

static gboolean
open_menu (GtkWidget *widget, G_GNUC_UNUSED GVariant *arguments, G_GNUC_UNUSED gpointer data)
{
  gtk_menu_button_popup (UPS_INPUTS_MENU (widget)->button);
  return TRUE;
}

void
ups_inputs_menu_bind (UpsInputsMenu *self, UpsWorkspace *workspace, UpsDebugger *debugger)
{
  self->workspace = g_object_ref (workspace);
  self->debugger = g_object_ref (debugger);
  UPS_CONNECT (gateway_of (self), "changed", show_real_time, self);
  UPS_CONNECT (gtk_menu_button_get_popover (self->button), "show", fill, self);
  UPS_CONNECT (self->real_time, "toggled", store_real_time, self);
  UPS_CONNECT (self->factor, "changed", store_real_time, self);
  UPS_CONNECT (self->factor, "activate", close_menu, self);
  UPS_CONNECT (self->again, "clicked", on_again, self);
  UPS_CONNECT (self->save, "clicked", on_save, self);
  UPS_CONNECT (self->forget, "clicked", on_forget, self);
}

static void
ups_inputs_menu_dispose (GObject *object)
{
  UpsInputsMenu *self = UPS_INPUTS_MENU (object);

  if (self->workspace)
    g_signal_handlers_disconnect_by_data (gateway_of (self), self);
  g_clear_object (&self->workspace);
  g_clear_object (&self->debugger);
  G_OBJECT_CLASS (ups_inputs_menu_parent_class)->dispose (object);
}

static void
ups_inputs_menu_class_init (UpsInputsMenuClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ups_inputs_menu_dispose;
  UPS_SET_TEMPLATE (class, UpsInputsMenu, "window/inputs-menu.ui", UPS_CHILD (button),
                    UPS_CHILD (real_time), UPS_CHILD (factor), UPS_CHILD (unit), UPS_CHILD (hosts),
                    UPS_CHILD (again), UPS_CHILD (save), UPS_CHILD (forget));
}

static void
ups_inputs_menu_init (UpsInputsMenu *self)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (keys), GTK_SHORTCUT_SCOPE_GLOBAL);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_i, GDK_CONTROL_MASK),
                        gtk_callback_action_new (open_menu, NULL, NULL)));
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
