/* What the debugger asks of a session, in a form that another thread can carry out. */
#pragma once

#include "app/workspace/errand.h"
#include "study/session/session.h"

typedef enum {
  UPS_ORDER_RUN,
  UPS_ORDER_RUN_TO_TIME, /* unlike going there, it heeds breakpoints */
  UPS_ORDER_BACK,
  UPS_ORDER_GO_TO_STEP,
  UPS_ORDER_GO_TO_TIME,
  UPS_ORDER_ASSIGN,
  UPS_ORDER_FIRE,
  UPS_ORDER_LOOK,
  UPS_ORDER_ASK_AGAIN,
} UpsOrderKind;

typedef struct {
  UpsErrand errand;
  UpsOrderKind kind;
  guint steps; /* to run, or the step to go to */
  double time;
  UpsId item;
  char *text;          /* an expression, arguments, or the condition to pause at */
  GArray *breakpoints; /* of UpsId, or NULL */
  UpsSnapshot *model;  /* to carry on with, or NULL */
  UpsSession *session;

  UpsMoment *moment; /* these two are the outcome, with the error of the errand */
  UpsPrompt *prompt;
} UpsOrder;

/* The `work` and the `clear` of its errand. */
void ups_order_carry_out (gpointer data);
void ups_order_clear (gpointer data);
/* For one that was never started. */
void ups_order_free (UpsOrder *order);
