#include "app/workspace/debugger-orders.h"

#include <math.h>

/* At full speed the window still hears this often how the run stands. */
#define STRETCH_TIME (120 * G_TIME_SPAN_MILLISECOND)

static void
run (UpsOrder *order, guint steps, double until)
{
  if (!order->breakpoints
      || ups_session_set_condition (order->session, order->text, &order->errand.error))
    ups_session_run (
        order->session,
        &(UpsGoal){ steps, until, g_get_monotonic_time () + STRETCH_TIME, order->breakpoints });
}

static void
go_to_time (UpsOrder *order)
{
  guint known = ups_history_find_time (ups_session_get_history (order->session), order->time);

  if (known > 0)
    ups_session_go_to (order->session, known);
  /* Even from there: a cancellation may come due before the time. */
  run (order, G_MAXUINT, order->time);
}

static void
obey (UpsOrder *order)
{
  UpsSession *session = order->session;

  switch (order->kind) {
  case UPS_ORDER_RUN:
    run (order, order->steps, INFINITY);
    break;
  case UPS_ORDER_RUN_TO_TIME:
    run (order, G_MAXUINT, order->time);
    break;
  case UPS_ORDER_ASK_AGAIN:
    ups_session_ask_again (session, &order->errand.error);
    break;
  case UPS_ORDER_BACK:
    ups_session_go_to (session, MAX (ups_session_get_step (session), 2) - 1);
    break;
  case UPS_ORDER_GO_TO_STEP:
    ups_session_go_to (session, order->steps);
    break;
  case UPS_ORDER_GO_TO_TIME:
    go_to_time (order);
    break;
  case UPS_ORDER_ASSIGN:
    ups_session_assign (session, order->item, order->text, &order->errand.error);
    break;
  case UPS_ORDER_LOOK:
    ups_session_set_view (session, order->model);
    break;
  case UPS_ORDER_FIRE:
    if (ups_session_fire (session, order->item, order->text, &order->errand.error))
      run (order, 1, INFINITY);
    break;
  }
}

void
ups_order_carry_out (gpointer data)
{
  UpsOrder *order = data;

  if (!order->model || order->kind == UPS_ORDER_LOOK
      || ups_session_revise (order->session, order->model, &order->errand.error))
    obey (order);
  order->moment = ups_session_describe (order->session);
  order->prompt = ups_session_take_prompt (order->session);
}

void
ups_order_clear (gpointer data)
{
  UpsOrder *order = data;

  g_free (order->text);
  g_clear_pointer (&order->breakpoints, g_array_unref);
  g_clear_pointer (&order->model, ups_snapshot_unref);
  g_clear_pointer (&order->session, ups_session_unref);
  g_clear_pointer (&order->moment, ups_moment_free);
  g_clear_pointer (&order->prompt, ups_prompt_unref);
}

void
ups_order_free (UpsOrder *order)
{
  ups_order_clear (order);
  g_free (order);
}
