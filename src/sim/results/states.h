/* Rows of values that held together, to plot one variable against another, in bounded memory.
 *
 * A full table drops about half its rows, and from then on takes half as many. They are picked by
 * a hash of their number: every second row could show only one phase of a model that alternates. */
#pragma once

#include "system/counted.h"

#define UPS_STATES_ROWS 4096
#define UPS_STATES_VARIABLES 256

typedef struct {
  guint columns;
  guint halvings;
  guint64 offered;
  GArray *hashes; /* of guint64, one for each row */
  GArray *cells;  /* of double, row by row */
} UpsStates;

UpsStates *ups_states_new (guint columns);
UpsStates *ups_states_copy (const UpsStates *states);
UPS_DECLARE_COUNTED (UpsStates, ups_states)
void ups_states_reset (UpsStates *states);
/* The cells of a new row for the caller to fill, or NULL if this row is not kept. */
double *ups_states_offer (UpsStates *states);

static inline double
ups_states_get (const UpsStates *states, guint row, guint column)
{
  return g_array_index (states->cells, double, row * states->columns + column);
}
