/* What the parts of a session share. */
#pragma once

#include <glib/gi18n-lib.h>

#include "sim/program/live.h"
#include "study/session/session.h"

typedef enum { UPS_BY_HAND_ASSIGN, UPS_BY_HAND_FIRE, UPS_BY_HAND_REVISE } UpsByHand;

typedef struct {
  UpsByHand kind;
  guint step; /* after which it is done */
  UpsId item;
  guint index; /* of its expression or revision */
} UpsIntervention;

struct UpsSession {
  GPtrArray *revisions;   /* of UpsSnapshot */
  GPtrArray *expressions; /* the first is the condition to halt at */
  GArray *interventions;  /* of UpsIntervention, in order */
  UpsId experiment;
  UpsHistory *history;
  UpsProgram *program;
  UpsRunOptions options;
  char *folder;
  gint pausing, stop, closed;
  gboolean replaying;
  gboolean stepping; /* and not doing an intervention */
  UpsAnswers *answers;
  UpsPrompt *prompt;

  UpsRun *run;
  guint step;
  guint interventions_done;
  GHashTable *causes; /* from an instance to its UpsCause */
  GArray *edges;      /* followed in this step */
  GString *arguments, *changes, *printed;
  double *values;    /* of the sampled variables */
  gboolean *changed; /* for each of them, in this step */
  GNode *before;     /* the state at step_before, or NULL */
  guint step_before;
  gboolean condition_held;
  UpsHalt halt;
  char *news;
};

/* session-inputs.c */
void ups_session_open_inputs (UpsSession *session);
void ups_session_close_inputs (UpsSession *session);
/* Those after the present step: they were given for a run that went otherwise. */
void ups_session_forget_answers (UpsSession *session);

/* session.c */
/* Starts again with the present program, and runs to STEP whatever pauses come. */
void ups_session_replay (UpsSession *session, guint step);
/* Does the interventions that are due. */
gboolean ups_session_intervene (UpsSession *session, GError **error);
