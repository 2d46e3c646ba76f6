/* What the debugger asks of a session, in a form that another thread can carry out. */
#pragma once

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
  UpsOrderKind kind;
  guint steps; /* to run, or the step to go to */
  double time;
  UpsId item;
  char *text;          /* an expression, arguments, or the condition to pause at */
  GArray *breakpoints; /* of UpsId, or NULL */
  UpsSnapshot *model;  /* to carry on with, or NULL */
  UpsSession *session;

  UpsMoment *moment; /* these three are the outcome */
  UpsPrompt *prompt;
  GError *error;
} UpsOrder;

/* The body of a thread. DATA is the order. */
gpointer ups_order_carry_out (gpointer data);
void ups_order_free (UpsOrder *order);
