/* What the parts of the debugger share. */
#pragma once

#include "app/workspace/debugger-orders.h"
#include "app/workspace/debugger.h"

struct _UpsDebugger {
  GObject parent_instance;
  UpsWorkspace *workspace;
  UpsSession *session;
  UpsSnapshot *model;
  UpsMoment *moment;
  UpsTrial trial;
  char *trial_name;
  gboolean touched; /* by an intervention */
  GQueue orders;
  UpsOrder *working;
  gboolean playing;
  double seeking; /* the time that it plays to, or NAN */
  double sought;  /* the same for the last order */
  double speed;
  gboolean busy;
  guint busy_timer;
  guint timer;
  GArray *breakpoints;
  char *condition;
  UpsJournal *journal;
  UpsJournal *plotted; /* of the Run that the session repeats, or NULL */
  UpsPrompt *prompt;
  gboolean was_playing; /* when the prompt came */
  gint64 paced_since;   /* in real time: when the clock read paced_from */
  double paced_from;
};

static inline UpsGateway *
ups_debugger_gateway (const UpsDebugger *self)
{
  return ups_workspace_get_gateway (self->workspace);
}

/* debugger.c: the session, and the queue of orders for it. */
/* Takes what ORDER points to. Going forward uses the model as it is now. */
void ups_debugger_give (UpsDebugger *self, UpsOrder order);
void ups_debugger_end_session (UpsDebugger *self);
/* Takes PROMPT, which may be NULL. */
void ups_debugger_set_prompt (UpsDebugger *self, UpsPrompt *prompt);

/* debugger-pace.c: when the next order is due while playing. */
/* SEEKING is the time to play to, or NAN. */
void ups_debugger_set_playing (UpsDebugger *self, gboolean playing, double seeking);
void ups_debugger_restart_pace (UpsDebugger *self);
void ups_debugger_play_on (UpsDebugger *self);
/* The same after the pause that the speed asks for. */
void ups_debugger_play_on_later (UpsDebugger *self);
