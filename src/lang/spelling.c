#include "lang/spelling.h"

#include <string.h>

/* Nobody mistypes a longer name in a way that we could guess. */
#define LONGEST 64

/* Counts the edits between two names. Swapping neighbours is one edit, and case is ignored. */
static guint
edit_distance (const char *a, gsize a_length, const char *b, gsize b_length)
{
  guint8 table[LONGEST + 1][LONGEST + 1];

  for (gsize i = 0; i <= a_length; i++)
    for (gsize j = 0; j <= b_length; j++) {
      guint cost = (guint) (i + j);

      if (i > 0 && j > 0) {
        cost = MIN (table[i - 1][j], table[i][j - 1]) + 1U;
        cost = MIN (cost, table[i - 1][j - 1]
                              + (guint) (g_ascii_tolower (a[i - 1]) != g_ascii_tolower (b[j - 1])));
      }
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        cost = MIN (cost, table[i - 2][j - 2] + 1U);
      table[i][j] = (guint8) cost;
    }
  return table[a_length][b_length];
}

void
ups_spelling_offer (UpsSpelling *spelling, const char *candidate)
{
  gsize length = strlen (spelling->word), candidate_length = strlen (candidate);
  guint distance;

  if (length > LONGEST || candidate_length > LONGEST)
    return;
  distance = edit_distance (spelling->word, length, candidate, candidate_length);
  if (distance > (MAX (length, candidate_length) + 1) / 3
      && !(length >= 3 && g_ascii_strncasecmp (spelling->word, candidate, length) == 0))
    return;
  if (!spelling->best || distance < spelling->distance) {
    spelling->best = candidate;
    spelling->distance = distance;
  }
}
