/* Steps through one context of a workspace's model. The session works on another thread; orders are
 * carried out in turn, and the first opens a session if there is none. */
#pragma once

#include "app/workspace/workspace.h"
#include "study/session/session.h"

#define UPS_TYPE_DEBUGGER (ups_debugger_get_type ())
/* Signals:
 *   "opened"            a session has begun
 *   "moved"             there is another moment, or none
 *   "changed"           whether it plays, or the breakpoints
 *   "failed"            the check found an error, which has been revealed
 *   "prompted"          what it waits for from the person is another prompt, or none
 *   "printed" (text)    from console.log()
 *   "refused" (text)    why an order was not carried out
 *   "stalled" (text)    at the stall limit; see ups_debugger_carry_on() */
G_DECLARE_FINAL_TYPE (UpsDebugger, ups_debugger, UPS, DEBUGGER, GObject)

UpsDebugger *ups_debugger_new (UpsWorkspace *workspace);
/* Ends the session. Call it before the last reference goes. */
void ups_debugger_close (UpsDebugger *self);
/* From the start event, with the model as it is now and nothing done by hand. */
void ups_debugger_restart (UpsDebugger *self, guint context);

/* The same for a replication of an experiment, which restarting keeps to until it is closed. */
void ups_debugger_open_trial (UpsDebugger *self, UpsTrial trial, gboolean to_the_end);
/* A sentence with a space after it; empty unless there is an experiment. */
const char *ups_debugger_describe_trial (UpsDebugger *self);
void ups_debugger_step (UpsDebugger *self);
/* Gives the same moment with the view as it is now. */
void ups_debugger_look (UpsDebugger *self);
void ups_debugger_step_back (UpsDebugger *self);
void ups_debugger_go_to_step (UpsDebugger *self, guint step);
/* To the last event not later than TIME, past any breakpoint. */
void ups_debugger_go_to_time (UpsDebugger *self, double time);
/* The same in a run that nothing has been done to, as the plots show it. */
void ups_debugger_go_to_plotted (UpsDebugger *self, guint context, double time);
void ups_debugger_play (UpsDebugger *self);
/* After a stall: plays on, to the time that it was going to if there was one. */
void ups_debugger_carry_on (UpsDebugger *self);
void ups_debugger_pause (UpsDebugger *self);
void ups_debugger_assign (UpsDebugger *self, UpsId global, const char *expression);
void ups_debugger_fire (UpsDebugger *self, UpsId event, const char *arguments);

/* As for the runner. It then goes on as it was going. */
UpsPrompt *ups_debugger_get_prompt (UpsDebugger *self);
void ups_debugger_answer_prompt (UpsDebugger *self, gboolean allowed);
/* See ups_session_ask_again(). */
gboolean ups_debugger_can_ask_again (UpsDebugger *self);
void ups_debugger_ask_again (UpsDebugger *self);

/* From 0 for the slowest to 1 for no waiting at all. Real time overrides it. */
void ups_debugger_set_speed (UpsDebugger *self, double speed);
void ups_debugger_set_condition (UpsDebugger *self, const char *condition);
void ups_debugger_toggle_breakpoint (UpsDebugger *self, UpsId event);
/* Of UpsId. */
const GArray *ups_debugger_get_breakpoints (UpsDebugger *self);

gboolean ups_debugger_is_open (UpsDebugger *self);
/* Also while it is busy. */
gboolean ups_debugger_is_playing (UpsDebugger *self);
/* Whether one order is taking long. */
gboolean ups_debugger_is_busy (UpsDebugger *self);
guint ups_debugger_get_context (UpsDebugger *self);
/* How long the present moment may take to show itself, in seconds. */
double ups_debugger_get_pace (UpsDebugger *self);
/* These three are NULL unless there is a moment. The model is as it was when the session began. */
const UpsMoment *ups_debugger_get_moment (UpsDebugger *self);
UpsHistory *ups_debugger_get_history (UpsDebugger *self);
const UpsModel *ups_debugger_get_model (UpsDebugger *self);
