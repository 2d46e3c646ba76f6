/* The little of libsoup 3 that Upsilon uses, for a machine without its headers: on Debian 12 they
 * cannot be installed without GTK's. The library itself is loaded at run time either way.
 * tests/project/test_layout.py holds this against the real header. */
#pragma once

#include <gio/gio.h>

typedef struct _SoupSession SoupSession;
typedef struct _SoupMessage SoupMessage;
typedef struct _SoupMessageHeaders SoupMessageHeaders;

typedef enum { SOUP_MESSAGE_NO_REDIRECT = 2, SOUP_MESSAGE_NEW_CONNECTION = 4 } SoupMessageFlags;
typedef enum { SOUP_ENCODING_CHUNKED = 4 } SoupEncoding;
typedef enum {
  SOUP_STATUS_TEMPORARY_REDIRECT = 307,
  SOUP_STATUS_PERMANENT_REDIRECT = 308
} SoupStatus;

#define SOUP_STATUS_IS_SUCCESSFUL(status) ((status) / 100 == 2)
#define SOUP_STATUS_IS_REDIRECTION(status) ((status) / 100 == 3)

SoupSession *soup_session_new_with_options (const char *name, ...) G_GNUC_NULL_TERMINATED;
void soup_session_send_async (SoupSession *session, SoupMessage *message, int priority,
                              GCancellable *cancellable, GAsyncReadyCallback callback,
                              gpointer data);
GInputStream *soup_session_send_finish (SoupSession *session, GAsyncResult *result, GError **error);
void soup_session_abort (SoupSession *session);
SoupMessage *soup_message_new_from_uri (const char *method, GUri *address);
void soup_message_add_flags (SoupMessage *message, SoupMessageFlags flags);
void soup_message_set_request_body_from_bytes (SoupMessage *message, const char *type,
                                               GBytes *body);
SoupMessageHeaders *soup_message_get_request_headers (SoupMessage *message);
SoupMessageHeaders *soup_message_get_response_headers (SoupMessage *message);
SoupStatus soup_message_get_status (SoupMessage *message);
SoupEncoding soup_message_headers_get_encoding (SoupMessageHeaders *headers);
const char *soup_message_headers_get_list (SoupMessageHeaders *headers, const char *name);
void soup_message_headers_remove (SoupMessageHeaders *headers, const char *name);
void soup_message_headers_replace (SoupMessageHeaders *headers, const char *name,
                                   const char *value);
const char *soup_message_headers_get_one (SoupMessageHeaders *headers, const char *name);
const char *soup_message_headers_get_content_type (SoupMessageHeaders *headers,
                                                   GHashTable **parameters);
