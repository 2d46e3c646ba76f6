/* Playing at the chosen speed, or in real time. */
#include <math.h>

#include "app/workspace/debugger-private.h"

/* Events a second at the slow end of the slider, and how many times that at the fast end. */
#define SLOWEST_RATE 0.5
#define RATE_RANGE 4000.0
#define SHORTEST_PAUSE 0.04
#define LONGEST_ANIMATION 0.6

void
ups_debugger_restart_pace (UpsDebugger *self)
{
  self->paced_since = g_get_monotonic_time ();
  self->paced_from = self->prompt ? self->prompt->clock : self->moment ? self->moment->clock : 0;
}

static gboolean
keeps_real_time (const UpsDebugger *self)
{
  return isnan (self->seeking) && ups_gateway_get_real_time (ups_debugger_gateway (self)) > 0;
}

static double
read_wall_clock (const UpsDebugger *self)
{
  return self->paced_from
         + ups_gateway_get_real_time (ups_debugger_gateway (self))
               * (double) (g_get_monotonic_time () - self->paced_since) / G_USEC_PER_SEC;
}

/* The time of the next event; NAN if none is planned. */
static double
next_time (const UpsDebugger *self)
{
  const GArray *first = self->moment ? self->moment->future.first : NULL;
  double time = first && first->len > 0 ? g_array_index (first, UpsAwaited, 0).time : NAN;

  return isfinite (time) ? time : NAN;
}

void
ups_debugger_set_playing (UpsDebugger *self, gboolean playing, double seeking)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  self->playing = playing;
  self->seeking = seeking;
  ups_debugger_restart_pace (self);
  g_signal_emit_by_name (self, "changed");
}

static double
rate_of (const UpsDebugger *self)
{
  return self->speed >= 1 || !isnan (self->seeking) ? INFINITY
                                                    : SLOWEST_RATE * pow (RATE_RANGE, self->speed);
}

static gboolean
on_wait_over (gpointer data)
{
  UpsDebugger *self = data;

  self->timer = 0;
  ups_debugger_play_on (self);
  return G_SOURCE_REMOVE;
}

/* Until an event is due there is nothing new to show, so the session is left alone. */
static void
play_in_real_time (UpsDebugger *self)
{
  double now = read_wall_clock (self), next = next_time (self);

  if (!isnan (next) && now < fmin (next, ups_model_run_settings (self->model)->until))
    self->timer = g_timeout_add ((guint) (1000 * SHORTEST_PAUSE), on_wait_over, self);
  else
    ups_debugger_give (self, (UpsOrder){ .kind = UPS_ORDER_RUN_TO_TIME,
                                         .time = fmax (now, next),
                                         .text = g_strdup (self->condition),
                                         .breakpoints = g_array_copy (self->breakpoints) });
}

void
ups_debugger_play_on (UpsDebugger *self)
{
  double steps = CLAMP (rate_of (self) * SHORTEST_PAUSE, 1, G_MAXUINT);

  if (keeps_real_time (self))
    play_in_real_time (self);
  else if (isnan (self->seeking))
    ups_debugger_give (self, (UpsOrder){ .kind = UPS_ORDER_RUN,
                                         .steps = (guint) steps,
                                         .text = g_strdup (self->condition),
                                         .breakpoints = g_array_copy (self->breakpoints) });
  else
    ups_debugger_give (self, (UpsOrder){ .kind = UPS_ORDER_GO_TO_TIME, .time = self->seeking });
}

void
ups_debugger_set_speed (UpsDebugger *self, double speed)
{
  self->speed = speed;
}

double
ups_debugger_get_pace (UpsDebugger *self)
{
  if (self->playing && keeps_real_time (self))
    return fmin (LONGEST_ANIMATION,
                 0.8 * fdim (next_time (self), read_wall_clock (self))
                         / ups_gateway_get_real_time (ups_debugger_gateway (self))
                     + SHORTEST_PAUSE);
  return self->playing ? MIN (0.8 / rate_of (self), 2 * LONGEST_ANIMATION) : LONGEST_ANIMATION;
}

void
ups_debugger_play_on_later (UpsDebugger *self)
{
  /* At full speed the next stretch runs while this one is shown. */
  if (keeps_real_time (self))
    self->timer = g_timeout_add ((guint) (1000 * SHORTEST_PAUSE), on_wait_over, self);
  else if (isinf (rate_of (self)))
    ups_debugger_play_on (self);
  else
    self->timer = g_timeout_add ((guint) (1000 * MAX (1 / rate_of (self), SHORTEST_PAUSE)),
                                 on_wait_over, self);
}
