/* What the user can ask of the debugger. */
#include <math.h>

#include "app/workspace/debugger-private.h"

/* An event that has not ended so long after Pause is abandoned. */
#define PATIENCE_MS 150

static gboolean
abandon_step (gpointer data)
{
  UpsDebugger *self = data;

  self->timer = 0;
  ups_session_pause (self->session, TRUE);
  return G_SOURCE_REMOVE;
}

void
ups_debugger_pause (UpsDebugger *self)
{
  if (self->playing && self->working)
    ups_session_pause (self->session, FALSE);
  ups_debugger_set_playing (self, FALSE, NAN);
  ups_debugger_set_prompt (self, NULL);
  g_queue_clear_full (&self->orders, (GDestroyNotify) ups_order_free);
  if (self->working && self->working->kind != UPS_ORDER_BACK
      && self->working->kind != UPS_ORDER_GO_TO_STEP)
    self->timer = g_timeout_add (PATIENCE_MS, abandon_step, self);
}

static void
give_once (UpsDebugger *self, UpsOrder order)
{
  ups_debugger_set_playing (self, FALSE, NAN);
  ups_debugger_give (self, order);
}

/* A run that has failed at its start, or is edited before it, has no earlier step to carry on from.
 */
static void
drop_failed_start (UpsDebugger *self)
{
  if (self->moment
      && (self->moment->failure ? self->moment->step <= 1
                                : self->moment->step == 0
                                      && !ups_model_runs_like (
                                          self->model, ups_workspace_get_model (self->workspace))))
    ups_debugger_end_session (self);
}

void
ups_debugger_play (UpsDebugger *self)
{
  drop_failed_start (self);
  ups_debugger_set_playing (self, TRUE, NAN);
  ups_debugger_play_on (self);
}

void
ups_debugger_carry_on (UpsDebugger *self)
{
  ups_debugger_set_playing (self, TRUE, self->sought);
  ups_debugger_play_on (self);
}

void
ups_debugger_step (UpsDebugger *self)
{
  drop_failed_start (self);
  give_once (self, (UpsOrder){ .kind = UPS_ORDER_RUN, .steps = 1 });
}

void
ups_debugger_look (UpsDebugger *self)
{
  if (!self->playing)
    ups_debugger_give (self, (UpsOrder){ .kind = UPS_ORDER_LOOK });
}

void
ups_debugger_step_back (UpsDebugger *self)
{
  give_once (self, (UpsOrder){ .kind = UPS_ORDER_BACK });
}

void
ups_debugger_go_to_step (UpsDebugger *self, guint step)
{
  give_once (self, (UpsOrder){ .kind = UPS_ORDER_GO_TO_STEP, .steps = step });
}

void
ups_debugger_go_to_time (UpsDebugger *self, double time)
{
  ups_debugger_set_playing (self, TRUE, MAX (time, 0));
  ups_debugger_play_on (self);
}

void
ups_debugger_go_to_plotted (UpsDebugger *self, guint context, double time)
{
  UpsJournal *plotted = ups_gateway_get_plotted (ups_debugger_gateway (self), context);

  if (self->session
      && (self->touched || plotted != self->plotted || self->trial.experiment
          || context != self->trial.context
          || !ups_model_runs_like (self->model, ups_workspace_get_model (self->workspace))))
    ups_debugger_close (self);
  self->trial = (UpsTrial){ context };
  if (!self->session && plotted)
    self->plotted = ups_journal_ref (plotted);
  ups_debugger_go_to_time (self, time);
}

void
ups_debugger_restart (UpsDebugger *self, guint context)
{
  ups_debugger_end_session (self);
  self->trial.context = context;
  ups_debugger_step (self);
}

void
ups_debugger_open_trial (UpsDebugger *self, UpsTrial trial, gboolean to_the_end)
{
  ups_debugger_end_session (self);
  self->trial = trial;
  if (to_the_end)
    ups_debugger_go_to_time (self, INFINITY);
  else
    ups_debugger_step (self);
}

const char *
ups_debugger_describe_trial (UpsDebugger *self)
{
  return self->trial_name ? self->trial_name : "";
}

void
ups_debugger_assign (UpsDebugger *self, UpsId global, const char *expression)
{
  give_once (self,
             (UpsOrder){ .kind = UPS_ORDER_ASSIGN, .item = global, .text = g_strdup (expression) });
}

void
ups_debugger_fire (UpsDebugger *self, UpsId event, const char *arguments)
{
  give_once (self,
             (UpsOrder){ .kind = UPS_ORDER_FIRE, .item = event, .text = g_strdup (arguments) });
}

UpsPrompt *
ups_debugger_get_prompt (UpsDebugger *self)
{
  return self->prompt;
}

void
ups_debugger_answer_prompt (UpsDebugger *self, gboolean allowed)
{
  g_return_if_fail (self->prompt != NULL);
  if (self->prompt->address) {
    ups_hosts_decide (ups_gateway_get_hosts (ups_debugger_gateway (self)),
                      g_uri_get_host (self->prompt->address),
                      allowed ? UPS_HOST_ALLOWED : UPS_HOST_DENIED);
  } else {
    ups_journal_add_answer (self->journal, self->prompt);
    ups_gateway_note_session (ups_debugger_gateway (self), self->journal);
    self->touched = TRUE;
  }
  drop_failed_start (self);
  (self->was_playing ? ups_debugger_carry_on : ups_debugger_step) (self);
  ups_debugger_set_prompt (self, NULL);
}

gboolean
ups_debugger_can_ask_again (UpsDebugger *self)
{
  return self->moment && ups_journal_find_answered_step (self->journal, self->moment->step + 1) > 0;
}

void
ups_debugger_ask_again (UpsDebugger *self)
{
  self->touched = TRUE;
  give_once (self, (UpsOrder){ .kind = UPS_ORDER_ASK_AGAIN });
}
