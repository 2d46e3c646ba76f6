/* A web page makes no request, so each one is denied. */
#include "io/http/exchange.h"

struct UpsExchange {
  UpsResponse response;
};

UpsExchange *
ups_exchange_new_denied (void)
{
  UpsExchange *exchange = g_atomic_rc_box_new0 (UpsExchange);

  exchange->response.failure = UPS_HTTP_DENIED;
  return exchange;
}

UpsExchange *
ups_exchange_start (G_GNUC_UNUSED const UpsRequest *request)
{
  return ups_exchange_new_denied ();
}

UPS_DEFINE_COUNTED (UpsExchange, ups_exchange, NULL)

const UpsResponse *
ups_exchange_wait (UpsExchange *exchange, G_GNUC_UNUSED gint64 microseconds)
{
  return &exchange->response;
}
