#include "app/panel/steps-view.h"

#include <math.h>

#include "app/panel/step-lines.h"
#include "app/widgets/counted-list.h"
#include "lang/number.h"
#include "study/session/session-words.h"

/* A list scrolls by its estimate of rows that it has not yet measured, so once is not enough. */
#define SCROLL_FRAMES 3

struct _UpsStepsView {
  GtkBox parent_instance;
  UpsWorkspace *workspace;
  UpsDebugger *debugger;
  GHashTable *opened;   /* paths in the state */
  guint scroll_frames;  /* that are left */
  gboolean follows_why; /* the next move was chosen in the list of causes, so that stays open */
  guint branches;       /* of the history, when it was last looked at */
  GtkButton *play;
  GtkRange *speed;
  GtkEditable *time, *condition;
  GtkDropDown *context;
  GtkLabel *status;
  GtkStack *details;
  GtkListView *trace, *future, *state, *why;
};

G_DEFINE_FINAL_TYPE (UpsStepsView, ups_steps_view, GTK_TYPE_BOX)

static void
set_status (UpsStepsView *self, const char *text, gboolean is_error)
{
  gtk_label_set_text (self->status, text);
  ups_set_css_class (GTK_WIDGET (self->status), "error", is_error);
}

static void
show_status (UpsStepsView *self, const UpsMoment *moment)
{
  g_autofree char *text =
      moment ? ups_moment_describe (moment, ups_debugger_get_model (self->debugger),
                                    ups_debugger_describe_trial (self->debugger),
                                    moment->news ? moment->news : "")
             : NULL;

  set_status (self, text ? text : _ ("Step through the run, or play it, to see each event happen."),
              moment && (moment->failure || moment->halt == UPS_HALT_FAULTY_CONDITION));
}

static gboolean
scroll_to_present (GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock,
                   G_GNUC_UNUSED gpointer data)
{
  UpsStepsView *self = UPS_STEPS_VIEW (widget);
  const UpsMoment *moment = self->debugger ? ups_debugger_get_moment (self->debugger) : NULL;
  guint rows = moment ? ups_history_count_rows_until (ups_debugger_get_history (self->debugger),
                                                      moment->step)
                      : 0;

  rows = rows ? MIN (rows, g_list_model_get_n_items (ups_line_list_get_lines (self->trace))) : 0;
  if (rows > 0)
    gtk_widget_activate_action (GTK_WIDGET (self->trace), "list.scroll-to-item", "u", rows - 1);
  return --self->scroll_frames > 0;
}

static gpointer
make_trace_line (GObject *debugger, guint position)
{
  return ups_trace_line (UPS_DEBUGGER (debugger), position);
}

/* Highlights ROW of the trace if it is of the present step, and dims it if it is of a later one. */
static void
mark_row (UpsDebugger *debugger, GtkListItem *row)
{
  const UpsMoment *moment = ups_debugger_get_moment (debugger);
  const UpsLine *line = gtk_list_item_get_item (row);
  guint present = moment ? moment->step : 0;

  if (!line)
    return;
  ups_set_css_class (gtk_list_item_get_child (row), "present",
                     present > 0 && line->step == present);
  ups_set_css_class (gtk_list_item_get_child (row), "ahead", present > 0 && line->step > present);
}

static void
keep_row_marked (UpsDebugger *debugger, GtkListItem *row)
{
  g_signal_connect_object (debugger, "moved", G_CALLBACK (mark_row), row, G_CONNECT_DEFAULT);
}

/* After a branch the list is emptied first. If its rows were replaced at once, GTK would search all
 * the new ones for each of the old. */
static void
follow_history (UpsStepsView *self)
{
  UpsCountedList *lines = UPS_COUNTED_LIST (ups_line_list_get_lines (self->trace));
  UpsHistory *history = ups_debugger_get_history (self->debugger);
  guint branches = history ? ups_history_count_branches (history) : 0;

  if (branches != self->branches)
    ups_counted_list_set_count (lines, 0);
  self->branches = branches;
  ups_counted_list_set_count (lines, history ? ups_history_count_rows (history) : 0);
}

static void
on_moved (UpsStepsView *self)
{
  const UpsMoment *moment = ups_debugger_get_moment (self->debugger);

  follow_history (self);
  show_status (self, moment);
  ups_line_list_replace (self->future, ups_future_lines (self->debugger));
  ups_line_list_replace (self->state, ups_state_lines (self->debugger, self->opened));
  if (!self->follows_why)
    gtk_stack_set_visible_child_name (self->details, "now");
  self->follows_why = FALSE;
  if (self->scroll_frames == 0)
    gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_to_present, NULL, NULL);
  self->scroll_frames = SCROLL_FRAMES;
}

static void
on_refused (UpsStepsView *self, const char *reason)
{
  set_status (self, reason, TRUE);
  gtk_widget_error_bell (GTK_WIDGET (self));
}

static void
show_playing (UpsStepsView *self)
{
  gtk_button_set_icon_name (self->play, ups_debugger_is_playing (self->debugger)
                                            ? "media-playback-pause-symbolic"
                                            : "media-playback-start-symbolic");
  if (ups_debugger_is_busy (self->debugger))
    set_status (self, _ ("Working…"), FALSE);
}

static void
on_context_chosen (UpsStepsView *self)
{
  guint chosen = gtk_drop_down_get_selected (self->context);

  if (chosen != GTK_INVALID_LIST_POSITION && chosen != ups_debugger_get_context (self->debugger))
    ups_debugger_restart (self->debugger, chosen);
}

/* Choosing a context restarts the debugger, which calls this, so an unchanged list is left alone.
 */
static void
list_contexts (UpsStepsView *self)
{
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  g_autofree const char **names = ups_model_list_names (model, UPS_ITEM_CONTEXT);
  guint count = ups_model_count (model, UPS_ITEM_CONTEXT);

  g_signal_handlers_block_by_func (self->context, on_context_chosen, self);
  ups_drop_down_fill (self->context, names, ups_debugger_get_context (self->debugger));
  gtk_widget_set_visible (GTK_WIDGET (self->context), count > 1);
  g_signal_handlers_unblock_by_func (self->context, on_context_chosen, self);
}

static void
pass_on_settings (UpsStepsView *self)
{
  ups_debugger_set_speed (self->debugger, gtk_range_get_value (self->speed));
  ups_debugger_set_condition (self->debugger, gtk_editable_get_text (self->condition));
}

static void
on_time_entered (UpsStepsView *self)
{
  g_autofree char *text = g_strdelimit (g_strdup (gtk_editable_get_text (self->time)), ",", '.');
  double time = ups_number_parse (text);

  if (isnan (time) || ups_text_is_blank (text))
    on_refused (self, _ ("The time to go to must be a number."));
  else
    ups_debugger_go_to_time (self->debugger, time);
}

static void
on_step_chosen (UpsStepsView *self, guint position, GtkListView *list)
{
  g_autoptr (UpsLine) line = g_list_model_get_item (ups_line_list_get_lines (list), position);

  if (!line->step)
    return;
  self->follows_why = list == self->why;
  ups_debugger_go_to_step (self->debugger, line->step);
}

static void
on_variable_chosen (UpsStepsView *self, guint position)
{
  g_autoptr (UpsLine) line =
      g_list_model_get_item (ups_line_list_get_lines (self->state), position);

  if (!line->path) {
    if (line->global)
      gtk_widget_activate_action (GTK_WIDGET (self), "win.assign", "u", line->global);
    return;
  }
  if (!g_hash_table_remove (self->opened, line->path))
    g_hash_table_add (self->opened, g_strdup (line->path));
  ups_line_list_replace (self->state, ups_state_lines (self->debugger, self->opened));
}

static void
show_why (GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *why)
{
  UpsStepsView *self = UPS_STEPS_VIEW (widget);
  GPtrArray *lines = ups_why_lines (self->debugger, why);

  ups_debugger_pause (self->debugger);
  g_list_store_remove_all (G_LIST_STORE (ups_line_list_get_lines (self->why)));
  ups_line_list_replace (self->why, lines);
  gtk_stack_set_visible_child_name (self->details, "why");
}

static void
hide_why (GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
  gtk_stack_set_visible_child_name (UPS_STEPS_VIEW (widget)->details, "now");
}

void
ups_steps_view_bind (UpsStepsView *self, UpsWorkspace *workspace, UpsDebugger *debugger)
{
  GtkListView *const stored[] = { self->future, self->state, self->why };

  self->workspace = g_object_ref (workspace);
  self->debugger = g_object_ref (debugger);
  ups_line_list_bind (self->trace,
                      G_LIST_MODEL (ups_counted_list_new (make_trace_line, G_OBJECT (debugger))));
  UPS_CONNECT (gtk_list_view_get_factory (self->trace), "setup", keep_row_marked, debugger);
  UPS_CONNECT (gtk_list_view_get_factory (self->trace), "bind", mark_row, debugger);
  for (guint i = 0; i < G_N_ELEMENTS (stored); i++)
    ups_line_list_bind (stored[i], G_LIST_MODEL (g_list_store_new (UPS_TYPE_LINE)));
  UPS_CONNECT (debugger, "opened", list_contexts, self);
  UPS_CONNECT (debugger, "moved", on_moved, self);
  UPS_CONNECT (debugger, "changed", show_playing, self);
  UPS_CONNECT (debugger, "refused", on_refused, self);
  UPS_CONNECT (self->context, "notify::selected", on_context_chosen, self);
  UPS_CONNECT (self->speed, "value-changed", pass_on_settings, self);
  UPS_CONNECT (self->condition, "changed", pass_on_settings, self);
  UPS_CONNECT (self->condition, "activate", ups_debugger_play, debugger);
  UPS_CONNECT (self->time, "activate", on_time_entered, self);
  UPS_CONNECT (self->trace, "activate", on_step_chosen, self);
  UPS_CONNECT (self->why, "activate", on_step_chosen, self);
  UPS_CONNECT (self->state, "activate", on_variable_chosen, self);
  pass_on_settings (self);
  show_status (self, NULL);
}

GtkAdjustment *
ups_steps_view_get_speed (UpsStepsView *self)
{
  return gtk_range_get_adjustment (self->speed);
}

static void
ups_steps_view_dispose (GObject *object)
{
  UpsStepsView *self = UPS_STEPS_VIEW (object);

  if (self->debugger) {
    g_signal_handlers_disconnect_by_data (self->debugger, self);
    g_signal_handlers_disconnect_by_data (self->context, self);
  }
  g_clear_object (&self->workspace);
  g_clear_object (&self->debugger);
  g_clear_pointer (&self->opened, g_hash_table_unref);
  G_OBJECT_CLASS (ups_steps_view_parent_class)->dispose (object);
}

static void
ups_steps_view_class_init (UpsStepsViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ups_steps_view_dispose;
  UPS_SET_TEMPLATE (class, UpsStepsView, "panel/steps-view.ui", UPS_CHILD (play), UPS_CHILD (speed),
                    UPS_CHILD (time), UPS_CHILD (condition), UPS_CHILD (context),
                    UPS_CHILD (status), UPS_CHILD (details), UPS_CHILD (trace), UPS_CHILD (future),
                    UPS_CHILD (state), UPS_CHILD (why));
  gtk_widget_class_install_action (widget_class, "steps.why", UPS_WHY_TYPE, show_why);
  gtk_widget_class_install_action (widget_class, "steps.hide-why", NULL, hide_why);
}

static void
ups_steps_view_init (UpsStepsView *self)
{
  self->opened = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
}
