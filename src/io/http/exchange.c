#include "io/http/exchange.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "config.h"
#include "io/http/soup.h"
#include "io/http/unpack.h"
#include "io/text.h"
#include "system/thread.h"

#define MOST_REDIRECTS 5
#define CHUNK_SIZE 16384
/* What packing may add to a short body. A long one grows by less than half. */
#define PACKING_OVERHEAD 4096

struct UpsExchange {
  GUri *address;
  GBytes *body;
  GStrv headers;
  double timeout;
  gsize most_bytes;
  gint abandoned;
  UpsResponse response; /* its thread's, until it is done */

  GMutex mutex;
  GCond changed;
  gboolean done;
  GThread *thread;
  GMainContext *context; /* to wake the thread by, while it works */
};

/* What the thread works with. A session for each request shares no connection, so libsoup never
 * has a stale one to send it again on. */
typedef struct {
  UpsExchange *exchange;
  const UpsSoup *soup;
  SoupSession *session;
  GMainContext *context;
  GCancellable *cancel;
  GAsyncResult *result;
  GError *error;
  GIOStream *connection; /* this and the next are of the present reply */
  UpsPacking packing;
} Courier;

static void
on_ready (G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer courier)
{
  ((Courier *) courier)->result = g_object_ref (result);
}

static GAsyncResult *
await (Courier *courier)
{
  while (!courier->result)
    if (g_atomic_int_get (&courier->exchange->abandoned)
        && !g_cancellable_is_cancelled (courier->cancel))
      g_cancellable_cancel (courier->cancel);
    else
      g_main_context_iteration (courier->context, TRUE);
  return g_steal_pointer (&courier->result);
}

static gboolean
on_timeout (gpointer courier)
{
  g_cancellable_cancel (((Courier *) courier)->cancel);
  return G_SOURCE_REMOVE;
}

static void
on_network_event (G_GNUC_UNUSED SoupMessage *message, GSocketClientEvent event,
                  GIOStream *connection, Courier *courier)
{
  if (event == G_SOCKET_CLIENT_COMPLETE)
    g_set_object (&courier->connection, connection);
}

/* Without the header, libsoup leaves the unpacking to us. */
static void
on_got_headers (SoupMessage *message, Courier *courier)
{
  const UpsSoup *soup = courier->soup;
  SoupMessageHeaders *headers = soup->message_get_response_headers (message);

  courier->packing =
      ups_packing_from_name (soup->message_headers_get_list (headers, "Content-Encoding"));
  if (courier->packing)
    soup->message_headers_remove (headers, "Content-Encoding");
}

static SoupMessage *
new_message (Courier *courier, GUri *address, GBytes *body)
{
  const UpsSoup *soup = courier->soup;
  SoupMessage *message = soup->message_new_from_uri (body ? "POST" : "GET", address);
  SoupMessageHeaders *headers = soup->message_get_request_headers (message);

  soup->message_add_flags (message, SOUP_MESSAGE_NO_REDIRECT | SOUP_MESSAGE_NEW_CONNECTION);
  g_signal_connect (message, "network-event", G_CALLBACK (on_network_event), courier);
  g_signal_connect (message, "got-headers", G_CALLBACK (on_got_headers), courier);
  if (body)
    soup->message_set_request_body_from_bytes (message, "application/json", body);
  soup->message_headers_replace (headers, "Accept", "application/json, */*;q=0.5");
  for (GStrv pair = courier->exchange->headers; pair[0] && pair[1]; pair += 2)
    soup->message_headers_replace (headers, pair[0], pair[1]);
  return message;
}

/* libsoup 3.2 reports no error if the connection closes between two chunks. But it then still wants
 * more, so one more read fails once our end is closed. After a whole body it reads nothing. */
static gboolean
lacks_last_chunk (const Courier *courier, SoupMessage *message, GInputStream *stream)
{
  SoupMessageHeaders *headers = courier->soup->message_get_response_headers (message);
  char line[16];

  if (!courier->connection
      || courier->soup->message_headers_get_encoding (headers) != SOUP_ENCODING_CHUNKED)
    return FALSE;
  g_input_stream_close (g_io_stream_get_input_stream (courier->connection), courier->cancel, NULL);
  return g_input_stream_read (stream, line, sizeof line, NULL, NULL) < 0;
}

/* Whatever length the server claims, it is what arrives that counts. */
static UpsHttpFailure
read_body (Courier *courier, SoupMessage *message, GInputStream *stream, GByteArray *body)
{
  gsize most = courier->exchange->most_bytes;
  guint8 chunk[CHUNK_SIZE];

  if (courier->packing)
    most += most / 2 + PACKING_OVERHEAD;
  for (;;) {
    g_autoptr (GAsyncResult) result = NULL;
    gssize size;

    g_input_stream_read_async (stream, chunk, sizeof chunk, G_PRIORITY_DEFAULT, courier->cancel,
                               on_ready, courier);
    result = await (courier);
    size = g_input_stream_read_finish (stream, result, &courier->error);
    if (size <= 0)
      return size < 0 || lacks_last_chunk (courier, message, stream) ? UPS_HTTP_CUT_OFF
                                                                     : UPS_HTTP_OK;
    if (body->len + (gsize) size > most)
      return UPS_HTTP_TOO_LARGE;
    g_byte_array_append (body, chunk, (guint) size);
  }
}

static UpsHttpFailure
take_response (Courier *courier, SoupMessage *message, GInputStream *stream)
{
  UpsResponse *response = &courier->exchange->response;
  g_autoptr (GHashTable) parameters = NULL;
  const char *type = courier->soup->message_headers_get_content_type (
                 courier->soup->message_get_response_headers (message), &parameters),
             *charset = parameters ? g_hash_table_lookup (parameters, "charset") : NULL;
  g_autofree char *lower = g_ascii_strdown (type ? type : "", -1);
  GByteArray *body = g_byte_array_new ();
  UpsHttpFailure failure = read_body (courier, message, stream, body);
  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (body);

  if (!failure)
    failure = ups_unpack (&bytes, courier->packing, courier->exchange->most_bytes);
  if (failure)
    return failure;
  response->is_json = g_str_has_suffix (lower, "/json") || g_str_has_suffix (lower, "+json");
  response->text = g_bytes_get_size (bytes) > 0 ? ups_text_decode_labelled (bytes, charset) : NULL;
  if (!SOUP_STATUS_IS_SUCCESSFUL (response->status))
    return UPS_HTTP_STATUS;
  if (response->text || g_bytes_get_size (bytes) == 0)
    return UPS_HTTP_OK;
  if (charset) {
    g_autofree char *name = g_utf8_make_valid (charset, -1);

    response->detail = g_strdup_printf (
        _ ("It cannot be read in the charset “%s”, which the server gives."), name);
  }
  return UPS_HTTP_BAD_BODY;
}

/* An ordinary close would read all the rest first, and the rest may be endless. */
static void
drop_stream (GInputStream *stream)
{
  g_autoptr (GCancellable) at_once = g_cancellable_new ();

  g_cancellable_cancel (at_once);
  g_input_stream_close (stream, at_once, NULL);
  g_object_unref (stream);
}

/* Sets *LOCATION if the server redirects. */
static UpsHttpFailure
send_once (Courier *courier, GUri *address, GBytes *body, char **location)
{
  const UpsSoup *soup = courier->soup;
  UpsResponse *response = &courier->exchange->response;
  SoupMessage *message = new_message (courier, address, body);
  SoupMessageHeaders *headers = soup->message_get_response_headers (message);
  g_autoptr (GAsyncResult) result = NULL;
  UpsHttpFailure failure = UPS_HTTP_NETWORK;
  GInputStream *stream;

  soup->session_send_async (courier->session, message, G_PRIORITY_DEFAULT, courier->cancel,
                            on_ready, courier);
  result = await (courier);
  stream = soup->session_send_finish (courier->session, result, &courier->error);
  response->status = stream ? soup->message_get_status (message) : 0;
  if (SOUP_STATUS_IS_REDIRECTION (response->status))
    *location = g_strdup (soup->message_headers_get_one (headers, "Location"));
  if (stream) {
    failure = *location ? UPS_HTTP_REDIRECT : take_response (courier, message, stream);
    drop_stream (stream);
  }
  g_clear_object (&courier->connection);
  g_object_unref (message);
  return failure;
}

static UpsHttpFailure
send_and_follow (Courier *courier)
{
  UpsExchange *exchange = courier->exchange;
  g_autoptr (GUri) address = g_uri_ref (exchange->address);
  GBytes *body = exchange->body;

  for (guint redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    g_autofree char *location = NULL;
    UpsHttpFailure failure = send_once (courier, address, body, &location);
    g_autoptr (GUri) next = location ? ups_address_parse (address, location) : NULL;

    if (!next || !ups_address_may_redirect (address, next)) {
      if (next)
        exchange->response.detail = g_uri_to_string (next);
      return failure;
    }
    if (exchange->response.status != SOUP_STATUS_TEMPORARY_REDIRECT
        && exchange->response.status != SOUP_STATUS_PERMANENT_REDIRECT)
      body = NULL;
    g_uri_unref (address);
    address = g_steal_pointer (&next);
  }
  return UPS_HTTP_REDIRECT_LOOP;
}

static void
share_context (UpsExchange *exchange, GMainContext *context)
{
  g_mutex_lock (&exchange->mutex);
  exchange->context = context;
  g_mutex_unlock (&exchange->mutex);
}

static UpsHttpFailure
deliver (UpsExchange *exchange, const UpsSoup *soup)
{
  Courier courier = { exchange, soup, NULL, g_main_context_new (), g_cancellable_new () };
  g_autoptr (GSource) timer = g_timeout_source_new ((guint) ceil (1000 * exchange->timeout));
  UpsHttpFailure failure;

  g_main_context_push_thread_default (courier.context);
  share_context (exchange, courier.context);
  g_source_set_callback (timer, on_timeout, &courier, NULL);
  g_source_attach (timer, courier.context);
  /* A proxy is a host that the user has not allowed. */
  courier.session = soup->session_new_with_options ("proxy-resolver", NULL, "timeout", 0,
                                                    "user-agent", "Upsilon/" UPS_VERSION, NULL);
  failure = send_and_follow (&courier);
  if (courier.error && g_cancellable_is_cancelled (courier.cancel))
    failure = UPS_HTTP_TIMEOUT;
  else if (courier.error)
    exchange->response.detail = g_utf8_make_valid (courier.error->message, -1);
  g_source_destroy (timer);
  share_context (exchange, NULL);
  soup->session_abort (courier.session);
  while (g_main_context_iteration (courier.context, FALSE)) {
  }
  g_object_unref (courier.session);
  g_main_context_pop_thread_default (courier.context);
  g_clear_pointer (&timer, g_source_unref);
  g_main_context_unref (courier.context);
  g_object_unref (courier.cancel);
  g_clear_error (&courier.error);
  return failure;
}

static gpointer
work (gpointer data)
{
  UpsExchange *exchange = data;
  const UpsSoup *soup = ups_soup_load ();

  exchange->response.failure = soup ? deliver (exchange, soup) : UPS_HTTP_NO_LIBRARY;
  exchange->response.detail = soup ? exchange->response.detail : g_strdup (UPS_SOUP_LIBRARY);
  /* A journal keeps the exchange, but needs only its response. */
  g_clear_pointer (&exchange->body, g_bytes_unref);
  g_clear_pointer (&exchange->headers, g_strfreev);
  g_clear_pointer (&exchange->address, g_uri_unref);
  g_mutex_lock (&exchange->mutex);
  exchange->done = TRUE;
  g_cond_broadcast (&exchange->changed);
  g_mutex_unlock (&exchange->mutex);
  return NULL;
}

static UpsExchange *
exchange_new (void)
{
  UpsExchange *exchange = g_atomic_rc_box_new0 (UpsExchange);

  g_mutex_init (&exchange->mutex);
  g_cond_init (&exchange->changed);
  return exchange;
}

UpsExchange *
ups_exchange_start (const UpsRequest *request)
{
  UpsExchange *exchange = exchange_new ();

  exchange->address = g_uri_ref (request->address);
  exchange->body = request->json ? g_bytes_new (request->json, strlen (request->json)) : NULL;
  exchange->headers = g_strsplit (request->headers, "\n", -1);
  exchange->timeout = request->timeout;
  exchange->most_bytes = request->most_bytes;
  exchange->thread = ups_thread_new (work, exchange);
  return exchange;
}

UpsExchange *
ups_exchange_new_denied (void)
{
  UpsExchange *exchange = exchange_new ();

  exchange->response.failure = UPS_HTTP_DENIED;
  exchange->done = TRUE;
  return exchange;
}

static void
exchange_clear (gpointer data)
{
  UpsExchange *exchange = data;

  g_atomic_int_set (&exchange->abandoned, TRUE);
  g_mutex_lock (&exchange->mutex);
  if (exchange->context)
    g_main_context_wakeup (exchange->context);
  g_mutex_unlock (&exchange->mutex);
  g_clear_pointer (&exchange->thread, g_thread_join);
  g_mutex_clear (&exchange->mutex);
  g_cond_clear (&exchange->changed);
  g_free (exchange->response.text);
  g_free (exchange->response.detail);
}

UPS_DEFINE_COUNTED (UpsExchange, ups_exchange, exchange_clear)

const UpsResponse *
ups_exchange_wait (UpsExchange *exchange, gint64 microseconds)
{
  gint64 deadline = g_get_monotonic_time () + microseconds;
  gboolean done;

  g_mutex_lock (&exchange->mutex);
  while (!exchange->done && microseconds > 0
         && g_cond_wait_until (&exchange->changed, &exchange->mutex, deadline)) {
  }
  done = exchange->done;
  if (done)
    g_clear_pointer (&exchange->thread, g_thread_join);
  g_mutex_unlock (&exchange->mutex);
  return done ? &exchange->response : NULL;
}
