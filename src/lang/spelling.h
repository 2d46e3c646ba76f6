/* Finding the name that someone meant to type. */
#pragma once

#include <glib.h>

/* Start with { WORD }, then offer every candidate. */
typedef struct {
  const char *word;
  const char *best; /* NULL if nothing was near enough */
  guint distance;
} UpsSpelling;

/* CANDIDATE must outlive SPELLING. Of two equally near, the first wins. */
void ups_spelling_offer (UpsSpelling *spelling, const char *candidate);
