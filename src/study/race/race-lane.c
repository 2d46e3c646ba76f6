#include "study/race/race-lane.h"

static void
print_line (const char *line, gpointer data)
{
  const UpsLane *lane = data;

  lane->options->print (lane->name, line);
}

void
ups_lane_init (UpsLane *lane, const UpsProgram *program, guint context,
               const UpsRaceOptions *options, const gint *stop)
{
  const UpsModel *model = ups_program_get_model (program);

  /* One replication for all, so that they get common random numbers. */
  *lane = (UpsLane){
    .options = options,
    .name = ups_model_context (model, context)->name,
    .warmup = ups_model_run_settings (model)->warmup,
    .run = ups_run_new (program, &(UpsRunOptions){ .context = context,
                                                   .replication = 1,
                                                   .folder = options->folder,
                                                   .memory_limit = options->memory_limit,
                                                   .stop = stop,
                                                   .print = options->print ? print_line : NULL,
                                                   .data = lane }),
    .readings = g_array_new (FALSE, FALSE, sizeof (UpsReading)),
  };
  ups_run_lift_limits (lane->run);
}

void
ups_lane_clear (UpsLane *lane)
{
  ups_run_free (lane->run);
  ups_result_free (lane->result);
  g_array_unref (lane->readings);
}

static gboolean
can_go_on (UpsRun *run)
{
  return !ups_run_get_stall (run) && ups_run_advance (run, 0);
}

static void
pass_mark (UpsLane *lane, double time)
{
  UpsReading reading;

  ups_run_read (lane->run, lane->options->statistic, time, &reading);
  if (lane->readings->len == 0)
    lane->warmup_events = ups_run_get_events (lane->run);
  lane->measured_events = ups_run_get_events (lane->run) - lane->warmup_events;
  g_array_append_val (lane->readings, reading);
}

void
ups_lane_take_turn (UpsLane *lane)
{
  guint64 before = lane->events, goal = before + lane->allowance;

  for (;;) {
    double time = lane->warmup + ups_mark_time (lane->readings->len);

    if (ups_run_advance_to (lane->run, time, goal - ups_run_get_events (lane->run))
        || !can_go_on (lane->run))
      break;
    pass_mark (lane, time);
  }
  lane->events = ups_run_get_events (lane->run);
  lane->clock = ups_run_get_clock (lane->run);
  lane->has_statistic =
      ups_run_read (lane->run, lane->options->statistic, lane->clock, &(UpsReading){ 0 });
  if (!can_go_on (lane->run))
    ups_lane_finish (lane);
  /* Idle steps are not events, but a race of nothing else must end too. */
  lane->spent += lane->run && lane->events == before ? lane->allowance : lane->events - before;
}

void
ups_lane_finish (UpsLane *lane)
{
  if (lane->run)
    lane->result = ups_run_finish (lane->run);
  g_clear_pointer (&lane->run, ups_run_free);
}
