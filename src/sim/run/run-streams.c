#include "sim/run/run-streams.h"

#include "lang/convert.h"
#include "sim/run/run-private.h"

/* A seed from an experiment's list gives the run that it would give by itself. */
static guint
stream_number (const UpsRun *run)
{
  return run->program->design->seeds ? 1 : run->options.replication;
}

void
ups_seed_named_stream (const UpsRun *run, UpsValue object, UpsValue name)
{
  g_autofree char *text = NULL;
  g_autofree char *marked = NULL;

  ups_spend (run->vm, UPS_SEEDING_WORK + 4 * (gsize) ups_as_string (name)->length);
  text = ups_string_dup_utf8 (ups_as_string (name));
  marked = g_strconcat ("stream:", text, NULL);
  ups_stream_seed (&((UpsStreamObject *) ups_as_object (object))->stream, run->settings.seed,
                   stream_number (run), marked);
}

void
ups_seed_streams (UpsRun *run)
{
  const UpsEntry *entry;

  ups_spend (run->vm, UPS_SEEDING_WORK);
  ups_stream_seed (&run->streams.main, run->settings.seed, stream_number (run), "");
  if (ups_run_is_sigma (run))
    ups_stream_become_sigma (&run->streams.main, run->settings.seed, stream_number (run));
  for (guint64 cursor = 0; (entry = ups_table_next (run->vm, &run->streams.named, &cursor));)
    ups_seed_named_stream (run, entry->value, entry->key);
}
