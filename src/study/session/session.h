/* One context, run step by step in either direction. To go back is to run it again from the start,
 * repeating what was done by hand at the same steps. It belongs to one thread at a time. */
#pragma once

#include "sim/probe/scene.h"
#include "study/session/history.h"
#include "system/counted.h"

typedef struct UpsSession UpsSession;

typedef enum {
  UPS_HALT_NONE,   /* it has gone as far as it was asked, for now */
  UPS_HALT_PAUSED, /* by the user, or at the time that was asked for */
  UPS_HALT_BREAKPOINT,
  UPS_HALT_FAULTY_CONDITION,
  UPS_HALT_STALLED, /* to go on is to allow as many events again */
  UPS_HALT_ASKING,  /* see ups_session_take_prompt() */
  UPS_HALT_ENDED,
} UpsHalt;

/* How things stand. It shares nothing with the session. */
typedef struct {
  guint step;
  double clock;
  UpsId event;   /* that ran last */
  GArray *edges; /* of UpsId: those that it followed */
  UpsFuture future;
  GNode *state; /* of UpsVariable */
  UpsHalt halt;
  char *news;          /* why it halted, or NULL */
  UpsProblem *failure; /* or NULL */
  char *printed;       /* by console.log(), since the last moment and for the first time */
  UpsScene *scene;
} UpsMoment;

typedef struct {
  guint steps;               /* at most */
  double time;               /* events after it do not run */
  gint64 deadline;           /* in monotonic time; 0 for none */
  const GArray *breakpoints; /* of UpsId, events to halt after; NULL to ignore the condition too */
} UpsGoal;

/* Which run. Without an experiment, only the context counts. */
typedef struct {
  guint context;
  UpsId experiment;
  guint combination, replication;
} UpsTrial;

/* MODEL and the experiment pass the check. It is at step 0, before the start event. Counted by
 * reference. */
UpsSession *ups_session_new (const UpsModel *model, UpsTrial trial, const char *folder,
                             gsize memory_limit);
UPS_DECLARE_COUNTED (UpsSession, ups_session)

/* Call it before the first step, if there is a person to ask. To answer a prompt, add it to JOURNAL
 * or decide in HOSTS, and go on. An experiment's questions are never put to the person. */
void ups_session_attend (UpsSession *session, UpsHosts *hosts, UpsJournal *journal);
/* What the next step needs from the person, for the caller to release; or NULL. */
UpsPrompt *ups_session_take_prompt (UpsSession *session);
/* Goes back to the latest question that has been answered, if need be in the next step. Forgets all
 * that came after, but for the replies, and asks it anew. */
gboolean ups_session_ask_again (UpsSession *session, GError **error);

/* Any thread may call these. */
UpsHistory *ups_session_get_history (const UpsSession *session);
/* Ends the present call after its step; with AT_ONCE, abandons that step. It holds until resumed.
 */
void ups_session_pause (UpsSession *session, gboolean at_once);
void ups_session_resume (UpsSession *session);
/* Ends the present call at once, even in a replay. The session is then of no use. */
void ups_session_close (UpsSession *session);

void ups_session_run (UpsSession *session, const UpsGoal *goal);
void ups_session_go_to (UpsSession *session, guint step);
guint ups_session_get_step (const UpsSession *session);
UpsMoment *ups_session_describe (UpsSession *session);
void ups_moment_free (UpsMoment *moment);

/* To halt when CONDITION becomes true; it may be blank. */
gboolean ups_session_set_condition (UpsSession *session, const char *condition, GError **error);

/* Later moments show the view of MODEL. */
void ups_session_set_view (UpsSession *session, const UpsModel *model);

/* Interventions. Each forgets the steps after the present; after an error nothing has changed. */
gboolean ups_session_assign (UpsSession *session, UpsId global, const char *expression,
                             GError **error);
/* ARGUMENTS are expressions separated by commas. The event runs at the next step. */
gboolean ups_session_fire (UpsSession *session, UpsId event, const char *arguments, GError **error);
/* Carries on with the code and edges of MODEL, if they have changed. */
gboolean ups_session_revise (UpsSession *session, const UpsModel *model, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsMoment, ups_moment_free)
