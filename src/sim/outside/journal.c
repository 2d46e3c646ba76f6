#include "sim/outside/journal.h"

#include "system/lock.h"

typedef struct {
  UpsExchange *exchange;
  double arrival;
} Reply;

struct UpsJournal {
  GMutex mutex;
  GPtrArray *answers; /* of UpsPrompt, by step */
  GHashTable *answers_by_key, *replies;
};

static void
reply_free (gpointer reply)
{
  ups_exchange_unref (((Reply *) reply)->exchange);
  g_free (reply);
}

UpsJournal *
ups_journal_new (void)
{
  UpsJournal *journal = g_atomic_rc_box_new0 (UpsJournal);

  g_mutex_init (&journal->mutex);
  journal->answers = ups_prompts_new ();
  journal->answers_by_key = g_hash_table_new (g_str_hash, g_str_equal);
  journal->replies = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, reply_free);
  return journal;
}

static void
copy_reply (gpointer key, gpointer reply, gpointer copy)
{
  ups_journal_set_reply (copy, key, ((Reply *) reply)->exchange, ((Reply *) reply)->arrival);
}

UpsJournal *
ups_journal_copy (UpsJournal *journal)
{
  UpsJournal *copy = ups_journal_new ();
  UPS_LOCK (journal);

  for (guint i = 0; i < journal->answers->len; i++)
    ups_journal_add_answer (copy, journal->answers->pdata[i]);
  g_hash_table_foreach (journal->replies, copy_reply, copy);
  return copy;
}

static void
journal_clear (gpointer data)
{
  UpsJournal *journal = data;

  g_mutex_clear (&journal->mutex);
  g_hash_table_unref (journal->answers_by_key);
  g_ptr_array_unref (journal->answers);
  g_hash_table_unref (journal->replies);
}

UPS_DEFINE_COUNTED (UpsJournal, ups_journal, journal_clear)

gboolean
ups_journal_is_empty (UpsJournal *journal)
{
  UPS_LOCK (journal);

  return journal->answers->len == 0 && g_hash_table_size (journal->replies) == 0;
}

void
ups_journal_add_answer (UpsJournal *journal, UpsPrompt *prompt)
{
  UPS_LOCK (journal);

  g_ptr_array_add (journal->answers, ups_prompt_ref (prompt));
  g_hash_table_replace (journal->answers_by_key, prompt->key, prompt);
}

UpsPrompt *
ups_journal_find_answer (UpsJournal *journal, const char *key)
{
  UPS_LOCK (journal);
  UpsPrompt *prompt = g_hash_table_lookup (journal->answers_by_key, key);

  return prompt ? ups_prompt_ref (prompt) : NULL;
}

void
ups_journal_list_answers (UpsJournal *journal, GPtrArray *prompts)
{
  UPS_LOCK (journal);

  for (guint i = 0; i < journal->answers->len; i++)
    g_ptr_array_add (prompts, ups_prompt_ref (journal->answers->pdata[i]));
}

guint64
ups_journal_find_answered_step (UpsJournal *journal, guint64 step)
{
  UPS_LOCK (journal);

  for (guint i = journal->answers->len; i-- > 0;)
    if (((UpsPrompt *) journal->answers->pdata[i])->step <= step)
      return ((UpsPrompt *) journal->answers->pdata[i])->step;
  return 0;
}

void
ups_journal_forget_answers (UpsJournal *journal, guint64 step)
{
  UPS_LOCK (journal);

  for (guint i = journal->answers->len; i-- > 0;) {
    const UpsPrompt *prompt = journal->answers->pdata[i];

    if (prompt->step > step) {
      g_hash_table_remove (journal->answers_by_key, prompt->key);
      g_ptr_array_remove_index (journal->answers, i);
    }
  }
}

void
ups_journal_set_reply (UpsJournal *journal, const char *key, UpsExchange *exchange, double arrival)
{
  UPS_LOCK (journal);

  g_hash_table_insert (
      journal->replies, g_strdup (key),
      g_memdup2 (&(Reply){ ups_exchange_ref (exchange), arrival }, sizeof (Reply)));
}

UpsExchange *
ups_journal_find_reply (UpsJournal *journal, const char *key, double *arrival)
{
  UPS_LOCK (journal);
  const Reply *reply = g_hash_table_lookup (journal->replies, key);

  if (!reply)
    return NULL;
  *arrival = reply->arrival;
  return ups_exchange_ref (reply->exchange);
}
