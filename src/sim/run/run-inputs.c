/* Waiting: for a person, for replies and for the wall clock. */
#include <float.h>

#include "sim/run/run-private.h"

/* A wait sleeps this long between two looks at the stop flag. */
#define NAP (2 * G_TIME_SPAN_MILLISECOND)
/* A longer wait for the wall clock is made in pieces, so that the caller can show the run. */
#define LONGEST_PACE (20 * G_TIME_SPAN_MILLISECOND)

void
ups_inputs_clear (UpsInputs *inputs)
{
  g_clear_pointer (&inputs->repeats, g_hash_table_unref);
  g_clear_pointer (&inputs->prompt, ups_prompt_unref);
  g_clear_pointer (&inputs->in_flight, g_ptr_array_unref);
  g_clear_pointer (&inputs->awaited, g_ptr_array_unref);
  g_free (inputs->rows);
}

const char *
ups_inputs_next_key (UpsRun *run, const char *what)
{
  GChecksum *checksum = g_checksum_new (G_CHECKSUM_SHA256);
  double now = ups_run_now (run);
  char *digest;
  guint repeats;

  g_checksum_update (checksum, (const guchar *) &now, sizeof now);
  g_checksum_update (checksum, (const guchar *) what, -1);
  digest = g_strdup (g_checksum_get_string (checksum));
  g_checksum_free (checksum);
  if (!run->inputs.repeats)
    run->inputs.repeats = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  repeats = GPOINTER_TO_UINT (g_hash_table_lookup (run->inputs.repeats, digest)) + 1;
  g_hash_table_replace (run->inputs.repeats, digest, GUINT_TO_POINTER (repeats));
  return ups_adopt_text (run->vm, g_strdup_printf ("%s %u", digest, repeats));
}

UpsPrompt *
ups_inputs_begin_prompt (UpsRun *run)
{
  const UpsEvent *event = ups_model_lookup_event (run->program->model, run->report.doing);
  UpsPrompt *prompt = ups_prompt_new ();

  prompt->event = g_strdup (event ? event->name : "");
  prompt->context = g_strdup (ups_model_context (run->program->model, run->options.context)->name);
  prompt->clock = ups_run_now (run);
  prompt->step = run->events;
  g_clear_pointer (&run->inputs.prompt, ups_prompt_unref);
  return run->inputs.prompt = prompt;
}

gboolean
ups_inputs_put_prompt (UpsRun *run)
{
  gint64 asked = g_get_monotonic_time ();
  gboolean answered =
      run->options.outside.ask && run->options.outside.ask (run->inputs.prompt, run->options.data);

  /* The time that the person took does not count, or the clock would race to make up for it. */
  run->inputs.began += g_get_monotonic_time () - asked;
  if (!answered)
    ups_obey_stop (run->vm);
  return answered;
}

const UpsResponse *
ups_inputs_wait (UpsRun *run, UpsExchange *exchange)
{
  const UpsResponse *response = ups_exchange_wait (exchange, 0);

  for (; !response; response = ups_exchange_wait (exchange, NAP)) {
    run->inputs.has_waited = TRUE;
    ups_obey_stop (run->vm);
  }
  return response;
}

void
ups_inputs_limit_requests (UpsRun *run, guint most)
{
  GPtrArray *in_flight = run->inputs.in_flight;

  while (in_flight) {
    for (guint i = in_flight->len; i-- > 0;)
      if (ups_exchange_wait (in_flight->pdata[i], 0))
        g_ptr_array_remove_index (in_flight, i);
    if (in_flight->len <= most)
      return;
    run->inputs.has_waited = TRUE;
    ups_obey_stop (run->vm);
    ups_exchange_wait (in_flight->pdata[0], NAP);
  }
}

static UpsReply *
reply_of (const UpsInstance *instance)
{
  return (UpsReply *) ups_as_object (instance->arguments[0]);
}

static void
note_arrival (const UpsRun *run, const UpsReply *reply, double time)
{
  if (run->options.outside.journal && reply->exchange)
    ups_journal_set_reply (run->options.outside.journal, reply->key, reply->exchange, time);
}

void
ups_inputs_expect (UpsRun *run, UpsInstance *instance)
{
  if (!(run->options.outside.real_time > 0)) {
    double time = fmax (instance->time, reply_of (instance)->arrival);

    ups_agenda_place (run, instance, NULL, time, time);
    return;
  }
  /* Among ties it has the place of its request, as it will in a replay. */
  instance->order = ABS (run->agenda.order += run->agenda.order_step);
  if (!run->inputs.awaited)
    run->inputs.awaited = g_ptr_array_new ();
  g_ptr_array_add (run->inputs.awaited, instance);
  note_arrival (run, reply_of (instance), INFINITY);
}

static double
read_wall_clock (const UpsRun *run)
{
  return (double) (g_get_monotonic_time () - run->inputs.began) / G_USEC_PER_SEC
         * run->options.outside.real_time;
}

/* A reply arrives strictly later than now, so that a replay cannot run its event before one that
 * has already run. */
static double
time_of_arrival (const UpsRun *run)
{
  double now = ups_run_now (run),
         delay = fmax (read_wall_clock (run) - now, run->settings.resolution);

  return fmax (ups_run_add_time (run, now, delay), nextafter (now, INFINITY));
}

static void
place_arrivals (UpsRun *run)
{
  GPtrArray *awaited = run->inputs.awaited;

  for (guint i = 0; awaited && i < awaited->len;) {
    UpsInstance *instance = awaited->pdata[i];
    const UpsReply *reply = reply_of (instance);
    double time = fmax (instance->time, time_of_arrival (run));
    gint64 latest = run->agenda.order;

    if (reply->exchange && !ups_exchange_wait (reply->exchange, 0)) {
      i++;
      continue;
    }
    g_ptr_array_remove_index (awaited, i);
    note_arrival (run, reply, time);
    /* Winding the counter back gives the instance the place among ties that it has reserved. */
    run->agenda.order = (instance->order - 1) * run->agenda.order_step;
    ups_agenda_place (run, instance, NULL, time, time);
    run->agenda.order = MAX (ABS (latest), ABS (run->agenda.order)) * run->agenda.order_step;
  }
}

static gboolean
only_replies_remain (const UpsRun *run)
{
  return run->inputs.awaited && run->inputs.awaited->len > 0
         && (run->agenda.list.count == 0 || !isfinite (run->agenda.list.entries[0].key))
         && (run->watches.count == 0 || isnan (run->settings.idle_step)
             || run->limits.until == DBL_MAX);
}

/* What the wall clock must read before the next step. */
static double
time_due (const UpsRun *run)
{
  const UpsInstance *next = ups_event_list_first (&run->agenda.list);
  double now = ups_run_now (run);

  if (only_replies_remain (run))
    return run->limits.until;
  if (next && isfinite (next->time))
    return next->state == UPS_INSTANCE_REMOVED ? 0 : MIN (next->time, run->limits.until);
  return MIN (run->watches.count > 0 ? fmax (now, now + run->settings.idle_step) : now,
              run->limits.until);
}

static gboolean
keep_pace (UpsRun *run)
{
  for (gint64 waited = 0; waited < LONGEST_PACE; waited += NAP) {
    double seconds;

    place_arrivals (run);
    seconds = (time_due (run) - read_wall_clock (run)) / run->options.outside.real_time;
    if (!(seconds > 0))
      return TRUE;
    run->inputs.has_waited = TRUE;
    ups_obey_stop (run->vm);
    g_usleep ((gulong) fmin (ceil (seconds * G_USEC_PER_SEC), NAP));
  }
  return FALSE;
}

static void
open_next_reply (UpsRun *run)
{
  const UpsInstance *next = ups_event_list_first (&run->agenda.list);

  if (!next || next->state != UPS_INSTANCE_SCHEDULED || next->time > run->limits.until
      || run->program->events[next->event].parameters == 0
      || !ups_is_a (next->arguments[0], &ups_reply_class) || !reply_of (next)->exchange)
    return;
  run->report.doing = run->program->events[next->event].item->item.id;
  ups_reset_work (run->vm);
  ups_reply_open (run, reply_of (next), FALSE);
  ups_release (run->vm, 0);
}

gboolean
ups_inputs_prepare_step (UpsRun *run)
{
  const UpsOutside *outside = &run->options.outside;

  if (!run->started) {
    run->inputs.began = g_get_monotonic_time ();
    run->report.doing = ups_model_header (run->program->model)->item.id;
    if (outside->answers && ups_answers_get_fault (outside->answers))
      ups_fail (run->vm, "%s", ups_answers_get_fault (outside->answers));
    return TRUE;
  }
  if (outside->real_time > 0 && !keep_pace (run))
    return FALSE;
  if (only_replies_remain (run)) {
    ups_run_stop_at_end_time (run);
    return FALSE;
  }
  open_next_reply (run);
  return TRUE;
}
