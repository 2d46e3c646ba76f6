/* One HTTP request and its response. It goes on a thread of its own, so whoever waits can give up
 * and wait again later without sending it twice. */
#pragma once

#include "io/http/hosts.h"
#include "system/counted.h"

typedef struct {
  GUri *address;       /* from ups_address_parse(), and allowed */
  const char *json;    /* to post, or NULL to get */
  const char *headers; /* a name and a value in turn, with \n after each */
  double timeout;      /* seconds for all of it */
  gsize most_bytes;    /* of the body, once it is unpacked */
} UpsRequest;

typedef enum {
  UPS_HTTP_OK,
  UPS_HTTP_DENIED,
  UPS_HTTP_NO_LIBRARY,
  UPS_HTTP_NETWORK,
  UPS_HTTP_CUT_OFF,
  UPS_HTTP_TIMEOUT,
  UPS_HTTP_TOO_LARGE,
  UPS_HTTP_REDIRECT,
  UPS_HTTP_REDIRECT_LOOP,
  UPS_HTTP_STATUS,
  UPS_HTTP_BAD_BODY,
} UpsHttpFailure;

typedef struct {
  UpsHttpFailure failure;
  guint status; /* 0 if none came */
  gboolean is_json;
  char *text;   /* the body, or NULL */
  char *detail; /* of the failure, in the user's language; or NULL */
} UpsResponse;

/* Counted by reference. The request is abandoned when the last one goes. */
typedef struct UpsExchange UpsExchange;

UpsExchange *ups_exchange_start (const UpsRequest *request);
/* One that has failed for lack of permission. */
UpsExchange *ups_exchange_new_denied (void);
UPS_DECLARE_COUNTED (UpsExchange, ups_exchange)
/* NULL if it is not over within so many MICROSECONDS. */
const UpsResponse *ups_exchange_wait (UpsExchange *exchange, gint64 microseconds);
