/* What a run needs to know of an event's question. */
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

void ups_question_plan_free (gpointer data);

/* The variable that NODE, one of the answers, sets; or NULL after an error in UNIT. */
const char *ups_answer_name (UpsUnit *unit, const UpsNode *node);
/* The variables that the question of EVENT sets, as far as they can be told. */
GStrv ups_event_list_answers (const UpsEvent *event);
gboolean ups_model_asks (const UpsModel *model);
