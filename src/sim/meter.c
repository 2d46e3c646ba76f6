#include "sim/meter.h"

#include "sim/run-private.h"

gboolean
ups_run_read (const UpsRun *run, const char *name, double time, UpsReading *reading)
{
  const UpsStatistics *statistics = &run->statistics;
  gboolean warming = isfinite (statistics->warmup);

  *reading = (UpsReading){ 0 };
  for (guint i = 0; i < statistics->count; i++) {
    const UpsTimeAverage *average = &statistics->averages[i];
    double since = warming ? statistics->warmup : average->since,
           span = isnan (average->value) ? 0 : MAX (time - since, 0);

    if (!g_str_equal (ups_program_sampled_name (run->program, i), name))
      continue;
    if (!warming)
      *reading = (UpsReading){ average->area, since - statistics->start - average->unweighted };
    if (span > 0)
      *reading = (UpsReading){ reading->sum + average->value * span, reading->weight + span };
    return TRUE;
  }
  for (guint i = 0; i < statistics->tallies->len; i++) {
    const UpsTally *tally = statistics->tallies->pdata[i];

    if (!g_str_equal (tally->name, name))
      continue;
    if (!warming)
      *reading = (UpsReading){ tally->mean * (double) tally->count, (double) tally->count };
    return TRUE;
  }
  return FALSE;
}

static gboolean
has_step_by (const UpsRun *run, double time)
{
  if (!run->started)
    return TRUE;
  if (run->list.count > 0 && isfinite (run->list.entries[0].key))
    return MIN (run->list.entries[0].key, run->until) <= time;
  return !(run->watches.count > 0 && ups_run_now (run) + run->settings.idle_step > time);
}

gboolean
ups_run_advance_to (UpsRun *run, double time, guint64 steps)
{
  for (; !run->stopped && has_step_by (run, time); steps--)
    if (steps == 0 || !ups_run_advance (run, 1) || run->stall)
      return steps == 0;
  return FALSE;
}
