#include "sim/results/states.h"

#include <string.h>

/* The window gets a copy ten times a second. */
#define MOST_CELLS (16 * UPS_STATES_ROWS)

UpsStates *
ups_states_new (guint columns)
{
  UpsStates *states = g_atomic_rc_box_new (UpsStates);

  *states = (UpsStates){ columns, .hashes = g_array_new (FALSE, FALSE, sizeof (guint64)),
                         .cells = g_array_new (FALSE, FALSE, sizeof (double)) };
  return states;
}

UpsStates *
ups_states_copy (const UpsStates *states)
{
  UpsStates *copy = ups_states_new (states->columns);

  copy->halvings = states->halvings;
  copy->offered = states->offered;
  g_array_append_vals (copy->hashes, states->hashes->data, states->hashes->len);
  g_array_append_vals (copy->cells, states->cells->data, states->cells->len);
  return copy;
}

static void
states_clear (gpointer states)
{
  g_array_unref (((UpsStates *) states)->hashes);
  g_array_unref (((UpsStates *) states)->cells);
}

UPS_DEFINE_COUNTED (UpsStates, ups_states, states_clear)

static void
set_rows (UpsStates *states, guint rows)
{
  g_array_set_size (states->hashes, rows);
  g_array_set_size (states->cells, rows * states->columns);
}

void
ups_states_reset (UpsStates *states)
{
  states->halvings = 0;
  states->offered = 0;
  set_rows (states, 0);
}

static double *
cells_of (UpsStates *states, guint row)
{
  return &g_array_index (states->cells, double, row * states->columns);
}

static gboolean
keeps (const UpsStates *states, guint64 hash)
{
  return hash <= G_MAXUINT64 >> states->halvings;
}

static void
halve (UpsStates *states)
{
  guint64 *hashes = &g_array_index (states->hashes, guint64, 0);
  guint kept = 0;

  states->halvings++;
  for (guint row = 0; row < states->hashes->len; row++)
    if (keeps (states, hashes[row])) {
      memmove (cells_of (states, kept), cells_of (states, row), states->columns * sizeof (double));
      hashes[kept++] = hashes[row];
    }
  set_rows (states, kept);
}

double *
ups_states_offer (UpsStates *states)
{
  /* Multiples of the golden ratio spread evenly, and fall in with no period. */
  guint64 hash = states->offered++ * G_GUINT64_CONSTANT (0x9E3779B97F4A7C15);
  guint row;

  while (keeps (states, hash)
         && (states->hashes->len == UPS_STATES_ROWS || states->cells->len >= MOST_CELLS))
    halve (states);
  if (!keeps (states, hash))
    return NULL;
  row = states->hashes->len;
  set_rows (states, row + 1);
  g_array_index (states->hashes, guint64, row) = hash;
  return cells_of (states, row);
}
