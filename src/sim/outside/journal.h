/* The answers and replies that a run has had, for a replay to repeat. Each is found by a key that
 * says what was wanted and at which time. So a replay that has been changed by hand still finds the
 * requests that are the same, and never takes one's reply for another's.
 *
 * Counted by reference; any thread may use it. */
#pragma once

#include "io/http/exchange.h"
#include "sim/outside/prompt.h"
#include "system/counted.h"

typedef struct UpsJournal UpsJournal;

UpsJournal *ups_journal_new (void);
UpsJournal *ups_journal_copy (UpsJournal *journal);
UPS_DECLARE_COUNTED (UpsJournal, ups_journal)
gboolean ups_journal_is_empty (UpsJournal *journal);

void ups_journal_add_answer (UpsJournal *journal, UpsPrompt *prompt);
/* A new reference, or NULL. */
UpsPrompt *ups_journal_find_answer (UpsJournal *journal, const char *key);
/* Adds them to PROMPTS, in the order in which they were given. */
void ups_journal_list_answers (UpsJournal *journal, GPtrArray *prompts);
/* The latest step up to STEP that has an answer; 0 if there is none. */
guint64 ups_journal_find_answered_step (UpsJournal *journal, guint64 step);
/* Those after STEP. Replies are never forgotten. */
void ups_journal_forget_answers (UpsJournal *journal, guint64 step);

/* ARRIVAL is the time of its event if the wall clock chose that, else NAN. */
void ups_journal_set_reply (UpsJournal *journal, const char *key, UpsExchange *exchange,
                            double arrival);
/* A new reference, or NULL. */
UpsExchange *ups_journal_find_reply (UpsJournal *journal, const char *key, double *arrival);
