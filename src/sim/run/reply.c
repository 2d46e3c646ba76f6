/* A response as model code sees it. */
#include "lang/library.h"
#include "lang/number.h"
#include "lang/str.h"
#include "sim/run/run-private.h"

/* About what the journal takes for a reply without a body. */
#define SIZE_OF_AN_ENTRY 700

/* In a message, HOST and FIGURE stand for what they say. */
static const struct {
  const char *kind, *message;
} failures[] = {
  [UPS_HTTP_DENIED] = { "permission",
                        N_ ("The model is not allowed to contact HOST. On the command line, add "
                            "--allow-http HOST; in the window, see Inputs.") },
  [UPS_HTTP_NO_LIBRARY] = { "network", N_ ("Contacting HOST needs libsoup 3, which is not "
                                           "installed.") },
  [UPS_HTTP_NETWORK] = { "network", N_ ("The request to HOST has failed. Is the server running?") },
  [UPS_HTTP_CUT_OFF] = { "network", N_ ("The reply from HOST was cut off or damaged on its way.") },
  [UPS_HTTP_TIMEOUT] = { "timeout", N_ ("HOST has not replied within the “timeout” of FIGURE s.") },
  [UPS_HTTP_TOO_LARGE] = { "size", N_ ("The reply from HOST is longer than FIGURE bytes, which is "
                                       "the limit “maxBytes”.") },
  [UPS_HTTP_REDIRECT] = { "redirect", N_ ("HOST redirects to another host, port or scheme, which "
                                          "is refused.") },
  [UPS_HTTP_REDIRECT_LOOP] = { "redirect", N_ ("HOST redirects too many times.") },
  [UPS_HTTP_STATUS] = { "status", N_ ("HOST has replied with the status FIGURE.") },
  [UPS_HTTP_BAD_BODY] = { "body", N_ ("The reply from HOST is not text, or not the JSON that it "
                                      "claims to be.") },
};

static void
release (UpsVm *vm, UpsObject *object)
{
  UpsReply *reply = (UpsReply *) object;

  ups_run_of (vm)->inputs.reserved -= reply->most_bytes;
  reply->most_bytes = 0;
  g_clear_pointer (&reply->exchange, ups_exchange_unref);
  g_clear_pointer (&reply->address, g_uri_unref);
  g_clear_pointer (&reply->key, g_free);
}

const UpsClass ups_reply_class = { "Reply", sizeof (UpsReply), .finalize = release };

static const char *
fill_in (UpsVm *vm, const char *message, const char *host, double figure, const char *detail)
{
  GString *text = g_string_new (message);
  char number[UPS_NUMBER_SIZE];

  g_string_replace (text, "FIGURE", ups_number_format (figure, number), 0);
  g_string_replace (text, "HOST", host, 0);
  if (detail)
    g_string_append_printf (text, " (%s)", detail);
  return ups_adopt_text (vm, g_string_free (text, FALSE));
}

static void
parse_json (UpsVm *vm, gpointer body)
{
  *(UpsValue *) body = ups_json_parse (vm, ups_as_string (*(UpsValue *) body));
}

/* FALSE if it is not the JSON that it should be, and has been left as text. */
static gboolean
read_body (UpsVm *vm, const UpsResponse *response, UpsValue *body)
{
  *body = response->text ? ups_string_from_utf8 (vm, response->text) : UPS_NULL;
  if (!response->text || !response->is_json || ups_protect (vm, parse_json, body))
    return TRUE;
  if (vm->fault.kind != UPS_FAULT_EXCEPTION)
    ups_unwind (vm);
  return FALSE;
}

static void
count_recorded (UpsRun *run, const UpsResponse *response)
{
  if (!run->options.outside.journal)
    return;
  run->inputs.recorded += SIZE_OF_AN_ENTRY + (response->text ? strlen (response->text) : 0);
  if (run->inputs.recorded > run->options.memory_limit)
    ups_fail (run->vm, _ ("The replies that are kept for stepping back have passed the memory "
                          "limit. Raise it in Preferences, or use the command line."));
}

static void
describe (UpsVm *vm, UpsObject *object, UpsHttpFailure failure, guint status, UpsValue body)
{
  ups_define_named (vm, object, "status", ups_number (status), 0);
  ups_define_named (vm, object, "body", body, 0);
  if (failure)
    ups_define_named (vm, object, "kind", ups_string_from_utf8 (vm, failures[failure].kind), 0);
}

void
ups_reply_open (UpsRun *run, UpsReply *reply, gboolean throws)
{
  UpsVm *vm = run->vm;
  const UpsResponse *response = ups_inputs_wait (run, reply->exchange);
  const char *host = g_uri_get_host (reply->address), *english, *translated;
  UpsValue body, error;
  UpsHttpFailure failure =
      read_body (vm, response, &body) || response->failure ? response->failure : UPS_HTTP_BAD_BODY;
  double figure = failure == UPS_HTTP_TIMEOUT     ? reply->timeout
                  : failure == UPS_HTTP_TOO_LARGE ? (double) reply->most_bytes
                                                  : response->status;

  ups_keep (vm, body);
  count_recorded (run, response);
  ups_define_named (vm, &reply->object, "ok", ups_boolean (!failure), 0);
  describe (vm, &reply->object, failure, response->status, body);
  if (!failure) {
    release (vm, &reply->object);
    return;
  }
  /* Results may not depend on the locale, so model code sees neither translation nor detail. */
  english = fill_in (vm, failures[failure].message, host, figure, NULL);
  translated = fill_in (vm, _ (failures[failure].message), host, figure, response->detail);
  error = ups_error_new (vm, UPS_ERROR, english, translated);
  describe (vm, ups_as_object (error), failure, response->status, body);
  ups_define_named (vm, &reply->object, "message", ups_string_from_utf8 (vm, english), 0);
  /* A model that catches this would otherwise hide it. */
  if (failure == UPS_HTTP_DENIED && !run->inputs.warned_of_denial)
    ups_run_warn (run, (UpsPlace){ run->report.doing }, translated);
  run->inputs.warned_of_denial |= failure == UPS_HTTP_DENIED;
  release (vm, &reply->object);
  if (throws)
    ups_throw_value (vm, error);
}
