/* An event's question, as it is compiled:
 *
 *   if (askWhen) { ask(shown…, defaults…, choices); first = answer(0); second = answer(1); }
 *
 * So its expressions are evaluated alike whoever answers, and are code like any other to the check
 * and to renaming. */
#pragma once

#include "lang/compiler/unit.h"
#include "sim/program/program.h"

/* More would not fit the window. */
#define UPS_MOST_ANSWERS 12
#define UPS_MOST_SHOWN 24
#define UPS_MOST_CHOICES 24

typedef struct {
  UpsAction action;
  const UpsEvent *item;
  guint event;
  GStrv labels; /* of what is shown */
  GStrv names;  /* of the answers */
  guint shown, answers;
  gboolean has_choices;
} UpsQuestionPlan;

/* Puts the question of ITEM, which is the program's event at POSITION, before its code BODY. */
void ups_question_compile (UpsProgram *program, const UpsEvent *item, guint position,
                           UpsNode *body);
void ups_question_plan_free (gpointer data);

/* The variables that the question of EVENT sets, as far as they can be told. */
GStrv ups_event_list_answers (const UpsEvent *event);
gboolean ups_model_asks (const UpsModel *model);

/* question.c */
void ups_question_ask (UpsVm *vm, const UpsAction *action, const UpsValue *args);
extern const UpsMember ups_question_answer;
