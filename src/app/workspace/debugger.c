#include <glib/gi18n.h>
#include <math.h>

#include "app/widgets/widgets.h"
#include "app/workspace/debugger-private.h"
#include "app/workspace/preferences.h"
#include "lang/number.h"

#define BUSY_AFTER_MS 400

G_DEFINE_FINAL_TYPE (UpsDebugger, ups_debugger, G_TYPE_OBJECT)

enum { OPENED, MOVED, CHANGED, FAILED, PROMPTED, PRINTED, REFUSED, STALLED, N_SIGNALS };
static guint signals[N_SIGNALS];

static void start_next (UpsDebugger *self);

void
ups_debugger_set_prompt (UpsDebugger *self, UpsPrompt *prompt)
{
  g_autoptr (UpsPrompt) before = self->prompt;

  self->prompt = prompt;
  if (prompt != before)
    g_signal_emit (self, signals[PROMPTED], 0);
}

static void
end_work (UpsDebugger *self)
{
  gboolean was_busy = self->busy;

  g_clear_handle_id (&self->busy_timer, g_source_remove);
  if (self->working)
    ups_errand_drop (&g_steal_pointer (&self->working)->errand);
  self->busy = FALSE;
  if (was_busy)
    g_signal_emit (self, signals[CHANGED], 0);
}

static gboolean
become_busy (gpointer data)
{
  UpsDebugger *self = data;

  self->busy_timer = 0;
  self->busy = TRUE;
  g_signal_emit (self, signals[CHANGED], 0);
  return G_SOURCE_REMOVE;
}

void
ups_debugger_end_session (UpsDebugger *self)
{
  if (self->session)
    ups_session_close (self->session);
  g_queue_clear_full (&self->orders, (GDestroyNotify) ups_order_free);
  g_clear_pointer (&self->moment, ups_moment_free);
  g_clear_pointer (&self->session, ups_session_unref);
  g_clear_pointer (&self->model, ups_snapshot_unref);
  g_clear_pointer (&self->journal, ups_journal_unref);
  g_clear_pointer (&self->plotted, ups_journal_unref);
  ups_debugger_set_prompt (self, NULL);
  end_work (self);
  self->touched = FALSE;
  ups_debugger_set_playing (self, FALSE, NAN);
  g_signal_emit (self, signals[MOVED], 0);
}

void
ups_debugger_close (UpsDebugger *self)
{
  self->trial = (UpsTrial){ self->trial.context };
  ups_debugger_end_session (self);
}

/* An experiment may have been edited or removed since the trial was chosen. */
static void
fit_trial (UpsDebugger *self, const UpsDesign *design)
{
  UpsTrial *trial = &self->trial;
  g_autofree char *values = NULL;
  char seed[UPS_NUMBER_SIZE];

  if (!design->experiment || trial->combination >= design->combinations
      || trial->replication > design->most_replications)
    *trial = (UpsTrial){ trial->context };
  if (trial->context >= ups_model_count (design->model, UPS_ITEM_CONTEXT))
    trial->context = 0;
  values = ups_design_describe_values (design, trial->combination);
  ups_take_text (
      &self->trial_name,
      !trial->experiment
          ? g_strdup ("")
          : g_strdup_printf (_ ("Replication %u, seed %s%s%s. "), trial->replication,
                             ups_number_format (ups_design_seed (design, trial->replication), seed),
                             *values ? ", " : "", values));
}

static gboolean
open_session (UpsDebugger *self)
{
  g_autofree char *folder = ups_workspace_dup_folder (self->workspace);
  g_autoptr (UpsProgram) program = ups_workspace_compile (self->workspace, self->trial.experiment);

  if (!program) {
    g_clear_pointer (&self->plotted, ups_journal_unref);
    ups_debugger_set_playing (self, FALSE, NAN);
    g_signal_emit (self, signals[FAILED], 0);
    return FALSE;
  }
  fit_trial (self, ups_program_get_design (program));
  self->model = ups_workspace_snapshot (self->workspace);
  self->session =
      ups_session_new (self->model, self->trial, folder, ups_preferences_get_memory_limit () << 20);
  self->journal = self->plotted ? ups_journal_copy (self->plotted) : ups_journal_new ();
  ups_session_attend (self->session, ups_gateway_get_hosts (ups_debugger_gateway (self)),
                      self->journal);
  g_signal_emit (self, signals[OPENED], 0);
  return TRUE;
}

static void
report (UpsDebugger *self, const UpsOrder *order)
{
  const UpsMoment *moment = self->moment;

  g_signal_emit (self, signals[MOVED], 0);
  if (*moment->printed)
    g_signal_emit (self, signals[PRINTED], 0, moment->printed);
  if (order->kind == UPS_ORDER_LOOK)
    return;
  if (order->errand.error)
    g_signal_emit (self, signals[REFUSED], 0, order->errand.error->message);
  else if (moment->halt == UPS_HALT_STALLED)
    g_signal_emit (self, signals[STALLED], 0, moment->news);
  else if (moment->failure)
    ups_workspace_reveal (self->workspace, moment->failure->item, NULL);
}

static void
on_done (gpointer data)
{
  UpsOrder *order = data;
  UpsDebugger *self = order->errand.owner;
  gboolean has_caught_up =
      order->kind == UPS_ORDER_RUN_TO_TIME && order->moment->halt == UPS_HALT_PAUSED;

  end_work (self);
  self->sought = self->seeking;
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->moment, ups_moment_free);
  self->moment = g_steal_pointer (&order->moment);
  self->was_playing = self->playing;
  if (self->orders.length == 0)
    ups_debugger_set_prompt (self, g_steal_pointer (&order->prompt));
  if (self->playing && (order->errand.error || (self->moment->halt && !has_caught_up)))
    ups_debugger_set_playing (self, FALSE, NAN);
  if (self->playing && self->orders.length == 0)
    ups_debugger_play_on_later (self);
  report (self, order);
  start_next (self);
}

static void
start_next (UpsDebugger *self)
{
  UpsOrder *order = self->working ? NULL : g_queue_pop_head (&self->orders);

  if (!order)
    return;
  self->working = order;
  if (!self->playing)
    self->busy_timer = g_timeout_add (BUSY_AFTER_MS, become_busy, self);
  order->session = ups_session_ref (self->session);
  ups_session_resume (self->session);
  order->errand = (UpsErrand){ self, ups_order_carry_out, on_done, ups_order_clear };
  ups_errand_start (&order->errand);
}

void
ups_debugger_give (UpsDebugger *self, UpsOrder order)
{
  UpsOrder *copy = g_memdup2 (&order, sizeof order);
  gboolean goes_back =
      order.kind == UPS_ORDER_BACK || order.kind == UPS_ORDER_GO_TO_STEP
      || order.kind == UPS_ORDER_ASK_AGAIN
      || (order.kind == UPS_ORDER_GO_TO_TIME && self->moment && order.time < self->moment->clock);

  if (!self->session && !open_session (self)) {
    ups_order_free (copy);
    return;
  }
  ups_debugger_set_prompt (self, NULL);
  copy->model = goes_back ? NULL : ups_workspace_snapshot (self->workspace);
  self->touched |= order.item || (copy->model && !ups_model_runs_like (self->model, copy->model));
  g_queue_push_tail (&self->orders, copy);
  start_next (self);
}

void
ups_debugger_set_condition (UpsDebugger *self, const char *condition)
{
  g_free (self->condition);
  self->condition = g_strdup (condition);
}

void
ups_debugger_toggle_breakpoint (UpsDebugger *self, UpsId event)
{
  guint at = 0;

  while (at < self->breakpoints->len && g_array_index (self->breakpoints, UpsId, at) != event)
    at++;
  if (at < self->breakpoints->len)
    g_array_remove_index (self->breakpoints, at);
  else
    g_array_append_val (self->breakpoints, event);
  g_signal_emit (self, signals[CHANGED], 0);
}

const GArray *
ups_debugger_get_breakpoints (UpsDebugger *self)
{
  return self->breakpoints;
}

gboolean
ups_debugger_is_open (UpsDebugger *self)
{
  return self->session != NULL;
}

gboolean
ups_debugger_is_playing (UpsDebugger *self)
{
  return self->playing || self->busy;
}

gboolean
ups_debugger_is_busy (UpsDebugger *self)
{
  return self->busy;
}

guint
ups_debugger_get_context (UpsDebugger *self)
{
  return self->trial.context;
}

const UpsMoment *
ups_debugger_get_moment (UpsDebugger *self)
{
  return self->moment;
}

UpsHistory *
ups_debugger_get_history (UpsDebugger *self)
{
  return self->moment ? ups_session_get_history (self->session) : NULL;
}

const UpsModel *
ups_debugger_get_model (UpsDebugger *self)
{
  return self->moment ? self->model : NULL;
}

/* Or half-typed code would run. */
static void
on_edited (UpsDebugger *self)
{
  if (self->playing && !ups_workspace_is_only_moving (self->workspace))
    ups_debugger_pause (self);
}

static void
on_replaced (UpsDebugger *self)
{
  g_array_set_size (self->breakpoints, 0);
  ups_debugger_close (self);
}

static void
ups_debugger_finalize (GObject *object)
{
  UpsDebugger *self = UPS_DEBUGGER (object);

  g_object_unref (self->workspace);
  g_array_unref (self->breakpoints);
  g_free (self->condition);
  g_free (self->trial_name);
  G_OBJECT_CLASS (ups_debugger_parent_class)->finalize (object);
}

static void
ups_debugger_class_init (UpsDebuggerClass *class)
{
  static const char *const names[N_SIGNALS] = { "opened",   "moved",   "changed", "failed",
                                                "prompted", "printed", "refused", "stalled" };

  G_OBJECT_CLASS (class)->finalize = ups_debugger_finalize;
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = UPS_SIGNAL (UPS_TYPE_DEBUGGER, names[i], i >= PRINTED, G_TYPE_STRING);
}

static void
ups_debugger_init (UpsDebugger *self)
{
  self->breakpoints = g_array_new (FALSE, FALSE, sizeof (UpsId));
  self->condition = g_strdup ("");
  self->seeking = NAN;
}

UpsDebugger *
ups_debugger_new (UpsWorkspace *workspace)
{
  UpsDebugger *self = g_object_new (UPS_TYPE_DEBUGGER, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_object (workspace, "replaced", G_CALLBACK (on_replaced), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "changed", G_CALLBACK (on_edited), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (ups_debugger_gateway (self), "changed",
                           G_CALLBACK (ups_debugger_restart_pace), self, G_CONNECT_SWAPPED);
  return self;
}
