#include "study/session/history.h"
#include "system/lock.h"

#define LONGEST_TEXT 120
#define TEXT_BLOCK 65536

typedef struct {
  guint step; /* the last before it; G_MAXUINT once it is forgotten */
  UpsSnapshot *model;
} Revision;

struct UpsHistory {
  GMutex mutex;
  GArray *steps, *rows, *revisions;
  GStringChunk *texts;
  guint branches;
};

UpsHistory *
ups_history_new (const UpsModel *model)
{
  UpsHistory *history = g_new0 (UpsHistory, 1);

  g_mutex_init (&history->mutex);
  history->steps = g_array_new (FALSE, FALSE, sizeof (UpsStep));
  history->rows = g_array_new (FALSE, FALSE, sizeof (UpsRow));
  history->revisions = g_array_new (FALSE, FALSE, sizeof (Revision));
  g_array_append_vals (history->revisions, &(Revision){ 0, ups_model_snapshot (model) }, 1);
  history->texts = g_string_chunk_new (TEXT_BLOCK);
  return history;
}

void
ups_history_free (UpsHistory *history)
{
  g_mutex_clear (&history->mutex);
  g_array_unref (history->steps);
  g_array_unref (history->rows);
  for (guint i = 0; i < history->revisions->len; i++)
    ups_snapshot_unref (g_array_index (history->revisions, Revision, i).model);
  g_array_unref (history->revisions);
  g_string_chunk_free (history->texts);
  g_free (history);
}

static const char *
keep_text (const UpsHistory *history, const char *text)
{
  g_autofree char *start = NULL, *shortened = NULL;

  if (strlen (text) <= LONGEST_TEXT)
    return *text ? g_string_chunk_insert (history->texts, text) : "";
  start = g_strndup (text, (gsize) (g_utf8_find_prev_char (text, text + LONGEST_TEXT) - text));
  shortened = g_strconcat (start, "…", NULL);
  return g_string_chunk_insert (history->texts, shortened);
}

void
ups_history_add_step (UpsHistory *history, UpsStep step, gboolean traced)
{
  UPS_LOCK (history);
  UpsRow row = { history->steps->len + 1 };

  step.arguments = keep_text (history, step.arguments);
  step.changes = keep_text (history, step.changes);
  g_array_append_val (history->steps, step);
  if (traced)
    g_array_append_val (history->rows, row);
}

void
ups_history_branch (UpsHistory *history, guint step, const char *note, const UpsModel *model)
{
  guint rows = ups_history_count_rows_until (history, step);
  UPS_LOCK (history);
  UpsRow row = { step, keep_text (history, note) };

  history->branches++;
  g_array_set_size (history->steps, step);
  g_array_set_size (history->rows, rows);
  g_array_append_val (history->rows, row);
  for (guint i = 0; i < history->revisions->len; i++)
    if (g_array_index (history->revisions, Revision, i).step > step)
      g_array_index (history->revisions, Revision, i).step = G_MAXUINT;
  if (model)
    g_array_append_vals (history->revisions, &(Revision){ step, ups_model_snapshot (model) }, 1);
}

const UpsEdge *
ups_history_get_edge (UpsHistory *history, UpsCause cause)
{
  UPS_LOCK (history);
  const UpsEdge *found = NULL;

  /* Firing by hand can follow an edge that was added after the same step. */
  for (guint i = 0; i < history->revisions->len; i++) {
    const Revision *revision = &g_array_index (history->revisions, Revision, i);

    if (revision->step < cause.step || (revision->step == cause.step && !found))
      found = ups_model_lookup_edge (revision->model, cause.edge);
  }
  return found;
}

guint
ups_history_count_steps (UpsHistory *history)
{
  UPS_LOCK (history);

  return history->steps->len;
}

guint
ups_history_count_rows (UpsHistory *history)
{
  UPS_LOCK (history);

  return history->rows->len;
}

guint
ups_history_count_branches (UpsHistory *history)
{
  UPS_LOCK (history);

  return history->branches;
}

gboolean
ups_history_get_step (UpsHistory *history, guint number, UpsStep *step)
{
  UPS_LOCK (history);

  if (number == 0 || number > history->steps->len)
    return FALSE;
  *step = g_array_index (history->steps, UpsStep, number - 1);
  return TRUE;
}

gboolean
ups_history_get_row (UpsHistory *history, guint position, UpsRow *row)
{
  UPS_LOCK (history);

  if (position >= history->rows->len)
    return FALSE;
  *row = g_array_index (history->rows, UpsRow, position);
  return TRUE;
}

guint
ups_history_count_rows_until (UpsHistory *history, guint step)
{
  UPS_LOCK (history);
  guint low = 0, high = history->rows->len;

  while (low < high) {
    guint middle = low + (high - low) / 2;

    if (g_array_index (history->rows, UpsRow, middle).step <= step)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Not by halving: the clock can go back. */
guint
ups_history_find_time (UpsHistory *history, double time)
{
  UPS_LOCK (history);

  for (guint i = 0; i < history->steps->len; i++)
    if (g_array_index (history->steps, UpsStep, i).time > time)
      return MAX (i, 1);
  return 0;
}
