/* All that reaches a run from outside: a person, a file of answers, the network and the wall clock.
 * With all zeros, questions take their defaults and a request ends the run. */
#pragma once

#include "sim/outside/answers.h"
#include "sim/outside/journal.h"

typedef struct {
  UpsHosts *hosts;
  const UpsAnswers *answers;
  double real_time;    /* units of the clock in a second; 0 for no waiting */
  UpsJournal *journal; /* what is in it is not asked or sent again, and what is new goes into it */
  gboolean asks_questions; /* of the person, who is otherwise asked only about hosts */
  /* Puts PROMPT to the person, with the run's data. TRUE once its answers are filled in, or the
   * hosts have a verdict. To break the step off instead, set the run's stop flag. */
  gboolean (*ask) (UpsPrompt *prompt, gpointer data);
} UpsOutside;
