/* What a run wants of a person: the answers to an event's question, or leave to contact a host.
 * Counted by reference. It is filled in once, by whoever answers, and then never changes. */
#pragma once

#include "model/item.h"
#include "system/counted.h"

typedef struct {
  char *event, *context;
  double clock;
  GUri *address; /* of the request that needs leave; NULL for a question */

  char *text;
  GPtrArray *shown;   /* of UpsBinding: an expression's source, and its value as text */
  GPtrArray *answers; /* of UpsBinding: a name, and its default as text until that is replaced */
  GStrv choices;      /* what the last answer may be; NULL if it is a number like the others */
  gboolean is_last;   /* the person leaves the later questions of this run to their defaults */

  guint64 step; /* these two are for the journal */
  char *key;
} UpsPrompt;

UpsPrompt *ups_prompt_new (void);
UPS_DECLARE_COUNTED (UpsPrompt, ups_prompt)
/* An array that holds a reference to each of its prompts. */
GPtrArray *ups_prompts_new (void);
/* TYPED has a text for each answer. If a number cannot be read, nothing changes, and *REFUSED is
 * its position. */
gboolean ups_prompt_fill_in (UpsPrompt *prompt, const char *const *typed, guint *refused,
                             GError **error);

static inline UpsBinding *
ups_prompt_answer (const UpsPrompt *prompt, guint position)
{
  return prompt->answers->pdata[position];
}

static inline guint
ups_prompt_count_numbers (const UpsPrompt *prompt)
{
  return prompt->answers->len - (prompt->choices != NULL);
}
