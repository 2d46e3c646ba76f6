/* Answers and replies in sessions and batches. The only server is the one started here. */
#include <gio/gio.h>
#include <math.h>

#include "sim/compile/compile.h"
#include "sim/compile/uses.h"
#include "study/batch/batch.h"
#include "study/session/session.h"
#include "support.h"

#define ASKING                                                                                   \
  "'globals': [{'name': 'n'}, {'name': 'log', 'value': '[]'}], 'events': [{'name': 'Run'}, "     \
  "{'name': 'Ask', 'ask': true, 'show': '(0.1 + 0.2) * 1, log', 'answers': 'n = 5', 'code': "    \
  "'log.push(n);'}], 'edges': [{'source': 'Run', 'target': 'Ask'}, {'source': 'Ask', 'target': " \
  "'Ask', 'delay': 1}], 'run': {'until': 2}"

/* It replies with the count of requests, but not while it is held. */
typedef struct {
  GSocketListener *listener;
  GCancellable *cancel;
  GThread *thread;
  guint16 port;
  gint requests, held;
  UpsHosts *hosts;
  UpsJournal *journal;
} World;

static gpointer
serve (gpointer data)
{
  World *world = data;

  for (;;) {
    g_autoptr (GSocketConnection) client =
        g_socket_listener_accept (world->listener, NULL, world->cancel, NULL);
    char request[4096];
    int count;

    if (!client)
      return NULL;
    g_socket_receive (g_socket_connection_get_socket (client), request, sizeof request, NULL, NULL);
    count = g_atomic_int_add (&world->requests, 1) + 1;
    while (g_atomic_int_get (&world->held))
      g_usleep (1000);
    g_output_stream_printf (g_io_stream_get_output_stream (G_IO_STREAM (client)), NULL, NULL, NULL,
                            "HTTP/1.0 200 OK\r\nContent-Type: application/json\r\n\r\n%d", count);
  }
}

static void
set_up (World *world, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (GSocketAddress) loopback = g_inet_socket_address_new_from_string ("127.0.0.1", 0),
                             bound = NULL;

  *world = (World){ g_socket_listener_new (), g_cancellable_new (),
                    .hosts = ups_hosts_new (UPS_HOST_UNDECIDED), .journal = ups_journal_new () };
  g_assert_true (g_socket_listener_add_address (world->listener, loopback, G_SOCKET_TYPE_STREAM,
                                                G_SOCKET_PROTOCOL_TCP, NULL, &bound, NULL));
  world->port = g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound));
  world->thread = g_thread_new ("server", serve, world);
}

static void
tear_down (World *world, G_GNUC_UNUSED gconstpointer data)
{
  g_atomic_int_set (&world->held, FALSE);
  g_cancellable_cancel (world->cancel);
  g_thread_join (world->thread);
  g_object_unref (world->listener);
  g_object_unref (world->cancel);
  ups_hosts_unref (world->hosts);
  ups_journal_unref (world->journal);
}

/* Tick runs CODE at times 0 to 3. */
static UpsModel *
requesting (const World *world, const char *code)
{
  g_autofree char *text = g_strdup_printf (
      "'definitions': 'const site = `http://127.0.0.1:%u/`;', 'globals': [{'name': 'n'}, {'name': "
      "'log', 'value': '[]'}], 'events': [{'name': 'Run'}, {'name': 'Tick', 'code': '%s'}, "
      "{'name': 'Got', 'parameters': ['r'], 'code': 'log.push(r.body); n = now;'}], 'edges': "
      "[{'source': 'Run', 'target': 'Tick'}, {'source': 'Tick', 'target': 'Tick', 'delay': 1, "
      "'condition': 'now < 3'}]",
      world->port, code);

  return test_model (text);
}

static UpsSession *
attend (const World *world, const UpsModel *model, UpsJournal *journal)
{
  UpsSession *session = ups_session_new (model, (UpsTrial){ 0 }, NULL, UPS_DEFAULT_MEMORY_LIMIT);

  ups_session_attend (session, world->hosts, journal);
  return session;
}

static char *
dup_global (UpsSession *session, guint position)
{
  g_autoptr (UpsMoment) moment = ups_session_describe (session);

  return g_strdup (((UpsVariable *) g_node_nth_child (moment->state, position)->data)->value);
}

static void
assert_log (UpsSession *session, const char *wanted)
{
  g_autofree char *log = dup_global (session, 1);

  g_assert_cmpstr (log, ==, wanted);
}

static UpsPrompt *
go_on (UpsSession *session)
{
  ups_session_go_to (session, 100);
  return ups_session_take_prompt (session);
}

static void
answer (const World *world, UpsSession *session, const char *text)
{
  g_autoptr (UpsPrompt) prompt = go_on (session);

  g_assert_cmpstr (ups_bindings_get (prompt->shown, "(0.1 + 0.2) * 1"), ==, "0.3");
  g_assert_cmpstr (ups_bindings_get (prompt->answers, "n"), ==, "5");
  ups_bindings_set (prompt->answers, "n", text);
  ups_journal_add_answer (world->journal, prompt);
}

static void
test_answers_are_replayed (World *world, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (UpsModel) model = test_model (ASKING);
  g_autoptr (UpsSession) session = attend (world, model, world->journal);
  g_autoptr (GPtrArray) given = ups_prompts_new ();
  g_autofree char *file = NULL;

  answer (world, session, "1");
  answer (world, session, "2");
  answer (world, session, "3");
  g_assert_null (go_on (session));
  ups_session_go_to (session, 1);
  g_assert_null (go_on (session));
  assert_log (session, "[ 1, 2, 3 ]");

  ups_session_go_to (session, 2);
  g_assert_true (ups_session_ask_again (session, NULL));
  answer (world, session, "-7");
  answer (world, session, "8");
  g_assert_null (go_on (session));
  assert_log (session, "[ 1, -7, 8 ]");

  ups_session_go_to (session, 3);
  g_assert_true (ups_session_assign (session, ups_model_global (model, 0)->item.id, "0", NULL));
  answer (world, session, "9");
  g_assert_null (go_on (session));
  ups_journal_list_answers (world->journal, given);
  file = ups_answers_format (given, FALSE);
  g_assert_cmpstr (ups_bindings_get (((UpsPrompt *) given->pdata[2])->shown, "log"), ==, "1, -7");
  g_assert_cmpstr (file, ==, "event,n\nAsk,1\nAsk,-7\nAsk,9\n");
}

static void
test_no_request_is_sent_twice (World *world, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (UpsModel) model = requesting (
      world, "log.push(http.get(site + (now == 3 ? n : 0)).body, http.get(site + 0).body);");
  g_autoptr (UpsSession) session = attend (world, model, world->journal);
  g_autoptr (UpsPrompt) prompt = go_on (session);
  g_autoptr (GArray) none = g_array_new (FALSE, FALSE, sizeof (UpsId));
  g_autoptr (UpsMoment) moment = NULL;
  UpsId n = ups_model_global (model, 0)->item.id;

  g_assert_cmpstr (g_uri_get_host (prompt->address), ==, "127.0.0.1");
  g_assert_cmpint (world->requests, ==, 0);
  ups_hosts_decide (world->hosts, "127.0.0.1", UPS_HOST_ALLOWED);
  g_assert_null (go_on (session));
  ups_session_go_to (session, 2);
  g_assert_true (ups_session_set_condition (session, "http.get(site).ok", NULL));
  ups_session_run (session, &(UpsGoal){ 1, INFINITY, 0, none });
  moment = ups_session_describe (session);
  g_assert_cmpint (moment->halt, ==, UPS_HALT_FAULTY_CONDITION);
  g_assert_false (ups_session_assign (session, n, "http.get(site).body", NULL));
  g_assert_null (go_on (session));
  assert_log (session, "[ 1, 2, 3, 4, 5, 6, 7, 8 ]");

  /* Only the one request that this changes is new. */
  ups_session_go_to (session, 2);
  g_assert_true (ups_session_assign (session, n, "1", NULL));
  g_assert_null (go_on (session));
  assert_log (session, "[ 1, 2, 3, 4, 5, 6, 9, 7 ]");
  g_assert_cmpint (world->requests, ==, 9);
}

static void
wait_for_request (World *world)
{
  while (g_atomic_int_get (&world->requests) == 0)
    g_usleep (1000);
}

static gpointer
go_on_thread (gpointer session)
{
  return go_on (session);
}

static void
test_an_abandoned_wait_is_taken_up (World *world, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (UpsModel) model = requesting (world, "log.push(http.get(site, {timeout: 600}).body);");
  g_autoptr (UpsSession) session = attend (world, model, world->journal);
  GThread *thread;

  ups_hosts_decide (world->hosts, "127.0.0.1", UPS_HOST_ALLOWED);
  g_atomic_int_set (&world->held, TRUE);
  thread = g_thread_new ("session", go_on_thread, session);
  wait_for_request (world);
  ups_session_pause (session, TRUE);
  g_assert_null (g_thread_join (thread));
  assert_log (session, "[]");
  ups_session_resume (session);
  g_atomic_int_set (&world->held, FALSE);
  g_assert_null (go_on (session));
  assert_log (session, "[ 1, 2, 3, 4 ]");
}

static UpsBatch *
start (const World *world, const UpsModel *model, double real_time)
{
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  g_autoptr (UpsProgram) program = ups_program_compile (model, problems);

  return ups_batch_start (program, &(UpsBatchOptions){ .record_globals = TRUE,
                                                       .hosts = world->hosts,
                                                       .real_time = real_time,
                                                       .attended = TRUE });
}

static void
wait_until_done (UpsBatch *batch)
{
  while (!ups_job_wait (UPS_JOB (batch), G_USEC_PER_SEC)) {
  }
}

static UpsPrompt *
wait_for_prompt (UpsBatch *batch)
{
  UpsPrompt *prompt;

  while (!(prompt = ups_batch_ref_prompt (batch)))
    g_assert_false (ups_job_wait (UPS_JOB (batch), 1000));
  return prompt;
}

static void
assert_stops (UpsBatch *batch)
{
  ups_job_stop (UPS_JOB (batch));
  wait_until_done (batch);
  g_assert_cmpint (ups_batch_get_result (batch, 0)->stopped, ==, UPS_STOP_INTERRUPTED);
}

static void
test_stop_ends_every_wait (World *world, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (UpsModel) asking = test_model (ASKING), plain = requesting (world, ""),
                       waiting =
                           requesting (world, "http.get(site, {event: `Got`, timeout: 600});");
  g_autoptr (UpsBatch) asked = start (world, asking, 0), paced = start (world, plain, 1e-9),
                       held = NULL;

  ups_prompt_unref (wait_for_prompt (asked));
  assert_stops (asked);
  while (ups_job_get_progress (UPS_JOB (paced)).events < 2)
    g_usleep (1000);
  g_assert_cmpfloat (ups_job_get_progress (UPS_JOB (paced)).clock, ==, 0);
  assert_stops (paced);
  ups_hosts_decide (world->hosts, "127.0.0.1", UPS_HOST_ALLOWED);
  g_atomic_int_set (&world->held, TRUE);
  held = start (world, waiting, 0);
  wait_for_request (world);
  assert_stops (held);
}

static void
test_a_session_repeats_the_answers_of_a_run (World *world, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (UpsModel) model = test_model (ASKING);
  g_autoptr (UpsBatch) batch = start (world, model, 0);
  g_autoptr (UpsSession) session = NULL;

  for (guint i = 0; i < 2; i++) {
    g_autoptr (UpsPrompt) prompt = wait_for_prompt (batch);

    ups_bindings_set (prompt->answers, "n", i ? "5" : "1");
    prompt->is_last = i == 1;
    ups_batch_answer_prompt (batch, prompt);
  }
  wait_until_done (batch);
  session = attend (world, model, ups_batch_get_journals (batch)->pdata[0]);
  g_assert_null (go_on (session));
  assert_log (session, "[ 1, 5, 5 ]");
}

static void
test_a_session_repeats_a_run_in_real_time (World *world, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (UpsModel) model = requesting (world, "http.get(site, {event: `Got`});");
  g_autoptr (UpsBatch) batch = start (world, model, 100);
  g_autoptr (UpsPrompt) prompt = wait_for_prompt (batch);
  g_autoptr (UpsSession) session = NULL;
  g_autofree char *last_arrival = NULL;

  ups_hosts_decide (world->hosts, "127.0.0.1", UPS_HOST_ALLOWED);
  ups_batch_answer_prompt (batch, prompt);
  wait_until_done (batch);
  session = attend (world, model, ups_batch_get_journals (batch)->pdata[0]);
  g_assert_null (go_on (session));
  last_arrival = dup_global (session, 0);
  g_assert_cmpstr (last_arrival, ==,
                   ups_bindings_get (ups_batch_get_result (batch, 0)->globals, "n"));
  g_assert_cmpstr (last_arrival, !=, "3");
  g_assert_cmpint (world->requests, ==, 4);
}

static void
test_questions_follow_renaming (void)
{
  g_autoptr (UpsDocument) document = ups_document_new (test_model (
      "'globals': [{'name': 'n'}], 'events': [{'name': 'A', 'parameters': ['p'], "
      "'askWhen': 'n > 0', 'show': 'p, n', 'answers': 'n = p; p = n', 'choices': '[n]'}]"));
  const UpsModel *model = ups_document_get_model (document);
  const UpsEvent *event = ups_model_event (model, 0);

  g_assert_true (ups_edit_set_text_and_uses (document, ups_model_global (model, 0)->item.id, "name",
                                             "size", NULL));
  g_assert_true (ups_edit_set_text_and_uses (document, event->item.id, "parameters", "plan", NULL));
  event = ups_model_event (model, 0);
  g_assert_cmpstr (event->ask_when, ==, "size > 0");
  g_assert_cmpstr (event->show, ==, "plan, size");
  g_assert_cmpstr (event->answers, ==, "size = plan; plan = size");
  g_assert_cmpstr (event->choices, ==, "[size]");
}

/* These are only parsed. */
static void
test_hosts_are_matched_by_name (void)
{
  static const struct {
    const char *name, *address;
    gboolean matches;
  } cases[] = {
    { "Data.Test", "HTTPS://dATA.test:8/x", TRUE },
    { "data.test:80", "http://data.test", TRUE },
    { "data.test:80", "https://data.test", FALSE },
    { "data.test:443", "https://data.test", TRUE },
    { "data.test", "http://a.data.test", FALSE },
    { "data.test", "http://data.test.a.test", FALSE },
    { "bücher.test", "http://xn--bcher-kva.test", TRUE },
    { "::1", "http://[::1]:8", TRUE },
    { "[::1]:8", "http://[::1]:9", FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (UpsHosts) hosts = ups_hosts_new (UPS_HOST_DENIED);
    g_autoptr (GUri) address = ups_address_parse (NULL, cases[i].address);

    g_assert_true (ups_hosts_decide (hosts, cases[i].name, UPS_HOST_ALLOWED));
    g_assert_cmpint (ups_hosts_judge (hosts, address) == UPS_HOST_ALLOWED, ==, cases[i].matches);
  }
}

#define ADD(path, test) g_test_add ("/inputs/" path, World, NULL, set_up, test, tear_down)

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD ("answers-are-replayed", test_answers_are_replayed);
  ADD ("no-request-is-sent-twice", test_no_request_is_sent_twice);
  ADD ("an-abandoned-wait-is-taken-up", test_an_abandoned_wait_is_taken_up);
  ADD ("stop-ends-every-wait", test_stop_ends_every_wait);
  ADD ("a-session-repeats-the-answers-of-a-run", test_a_session_repeats_the_answers_of_a_run);
  ADD ("a-session-repeats-a-run-in-real-time", test_a_session_repeats_a_run_in_real_time);
  g_test_add_func ("/inputs/questions-follow-renaming", test_questions_follow_renaming);
  g_test_add_func ("/inputs/hosts-are-matched-by-name", test_hosts_are_matched_by_name);
  return g_test_run ();
}
