/* A session's questions and requests. It never waits for a person: the step that needs one is taken
 * back, and is tried again once the journal or the hosts have the answer. */

#include "study/session/session-private.h"
#include "system/error.h"

static gboolean
on_ask (UpsPrompt *prompt, gpointer data)
{
  UpsSession *session = data;

  /* A replay has all its answers, and must not be held up for ever if it should lack one. */
  if (session->replaying)
    return FALSE;
  g_clear_pointer (&session->prompt, ups_prompt_unref);
  session->prompt = ups_prompt_ref (prompt);
  g_atomic_int_set (&session->stop, TRUE);
  return FALSE;
}

void
ups_session_open_inputs (UpsSession *session)
{
  session->answers =
      ups_answers_load_for (ups_program_get_design (session->program), session->folder);
  session->options.outside =
      (UpsOutside){ .answers = session->answers, .journal = ups_journal_new () };
}

void
ups_session_close_inputs (UpsSession *session)
{
  g_clear_pointer (&session->options.outside.hosts, ups_hosts_unref);
  g_clear_pointer (&session->options.outside.journal, ups_journal_unref);
  g_clear_pointer (&session->answers, ups_answers_free);
  g_clear_pointer (&session->prompt, ups_prompt_unref);
}

void
ups_session_attend (UpsSession *session, UpsHosts *hosts, UpsJournal *journal)
{
  UpsOutside *outside = &session->options.outside;

  g_return_if_fail (session->step == 0 && !outside->hosts);
  ups_journal_unref (outside->journal);
  *outside = (UpsOutside){ .hosts = ups_hosts_ref (hosts),
                           .answers = session->answers,
                           .journal = ups_journal_ref (journal),
                           .asks_questions = !session->experiment,
                           .ask = on_ask };
  ups_session_replay (session, 0);
}

UpsPrompt *
ups_session_take_prompt (UpsSession *session)
{
  return g_steal_pointer (&session->prompt);
}

void
ups_session_forget_answers (UpsSession *session)
{
  ups_journal_forget_answers (session->options.outside.journal, session->step);
}

gboolean
ups_session_ask_again (UpsSession *session, GError **error)
{
  guint step = (guint) ups_journal_find_answered_step (session->options.outside.journal,
                                                       (guint64) session->step + 1);

  if (step == 0)
    return ups_failure (error, _ ("No question has been answered up to here."));
  ups_session_replay (session, step - 1);
  ups_session_forget_answers (session);
  g_array_set_size (session->interventions, session->interventions_done);
  ups_history_branch (session->history, session->step, _ ("Answered again"), NULL);
  ups_session_go_to (session, step);
  return TRUE;
}
