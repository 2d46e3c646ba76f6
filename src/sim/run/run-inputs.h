/* What a run keeps about its dealings with the outside; see outside.h. */
#pragma once

#include "lang/object.h"
#include "sim/program/question-plan.h"
#include "sim/run/instance.h"
#include "sim/run/run.h"

/* All zeros is a run that has had none. */
typedef struct {
  gboolean advancing;  /* the code that runs is a step's, and not a probe's */
  gboolean has_waited; /* so the caller should have its turn */
  GHashTable *repeats; /* how often each thing has been wanted */
  UpsPrompt *prompt;   /* the latest, kept here in case of an exception */
  UpsValue answers[UPS_MOST_ANSWERS];
  gboolean dismissed;
  guint *rows; /* for each event, where to look for its next row of answers */
  gboolean warned_of_rows, warned_of_denial;
  GPtrArray *in_flight; /* of UpsExchange */
  GPtrArray *awaited;   /* in real time: instances that are placed when their replies come */
  gsize reserved;       /* for the replies that have not been read */
  gsize recorded;       /* in the journal */
  gint64 began;         /* when the wall clock read 0, but for the time that a person took */
} UpsInputs;

/* run-inputs.c */
void ups_inputs_clear (UpsInputs *inputs);
/* The key in the journal for wanting WHAT once more at the present time. The collector owns it. */
const char *ups_inputs_next_key (UpsRun *run, const char *what);
/* Replaces inputs->prompt by one that names the present moment. */
UpsPrompt *ups_inputs_begin_prompt (UpsRun *run);
/* FALSE if there is nobody to answer it. */
gboolean ups_inputs_put_prompt (UpsRun *run);
const UpsResponse *ups_inputs_wait (UpsRun *run, UpsExchange *exchange);
/* Waits until no more than MOST requests are under way. */
void ups_inputs_limit_requests (UpsRun *run, guint most);
/* Places INSTANCE, whose first argument is a reply and whose time is the earliest for it. */
void ups_inputs_expect (UpsRun *run, UpsInstance *instance);
/* Waits for what the next step needs. FALSE if it is not yet time for it. */
gboolean ups_inputs_prepare_step (UpsRun *run);

/* reply.c: the object that model code gets. It has no properties until it is opened. */
typedef struct {
  UpsObject object;
  GUri *address;
  UpsExchange *exchange; /* NULL once it is opened */
  char *key;
  double arrival; /* as in the journal */
  double timeout;
  gsize most_bytes; /* reserved until it is opened */
} UpsReply;

extern const UpsClass ups_reply_class;
/* Waits for the response. With THROWS, a failure is an exception. */
void ups_reply_open (UpsRun *run, UpsReply *reply, gboolean throws);

/* question.c */
void ups_question_ask (UpsVm *vm, const UpsAction *action, const UpsValue *args);
extern const UpsMember ups_question_answer;
