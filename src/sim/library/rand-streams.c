#include "sim/library/rand-streams.h"

#include "lang/convert.h"
#include "lang/library.h"
#include "sim/run/run-private.h"

/* Seeding a stream takes about as long as this many instructions. */
#define SEEDING_WORK 500

const UpsClass ups_stream_class = { "Random", sizeof (UpsStreamObject) };

/* A seed from an experiment's list gives the run that it would give by itself. */
static guint
stream_number (const UpsRun *run)
{
  return run->program->design->seeds ? 1 : run->options.replication;
}

static void
seed_named (const UpsRun *run, UpsValue object, UpsValue name)
{
  g_autofree char *text = NULL;
  g_autofree char *marked = NULL;

  ups_spend (run->vm, SEEDING_WORK + 4 * (gsize) ups_as_string (name)->length);
  text = ups_string_dup_utf8 (ups_as_string (name));
  marked = g_strconcat ("stream:", text, NULL);
  ups_stream_seed (&((UpsStreamObject *) ups_as_object (object))->stream, run->settings.seed,
                   stream_number (run), marked);
}

void
ups_seed_streams (UpsRun *run)
{
  const UpsEntry *entry;

  ups_spend (run->vm, SEEDING_WORK);
  ups_stream_seed (&run->stream, run->settings.seed, stream_number (run), "");
  if (ups_run_is_sigma (run))
    ups_stream_become_sigma (&run->stream, run->settings.seed, stream_number (run));
  for (guint64 cursor = 0; (entry = ups_table_next (run->vm, &run->streams, &cursor));)
    seed_named (run, entry->value, entry->key);
}

UpsValue
ups_named_stream (UpsVm *vm, const UpsCall *call)
{
  UpsRun *run = ups_run_of (vm);
  UpsValue name = ups_arg (call, 0), object;
  const UpsEntry *known;

  if (!ups_is_string (name) && !ups_is_number (name))
    ups_throw (vm, UPS_TYPE_ERROR,
               N_ ("rand.stream needs a name, as in rand.stream(\"arrivals\")."));
  name = ups_string (ups_to_string (vm, name));
  known = ups_table_find (vm, &run->streams, name);
  if (known)
    return known->value;
  object = ups_object (
      ups_object_new_of (vm, &ups_stream_class, ups_prototype (vm, &ups_builtin_random), 0));
  seed_named (run, object, name);
  ups_table_ensure (vm, &run->streams, name)->value = object;
  return object;
}

/* With a seed, the numbers are the same in every run. Without, the seed is drawn from `rand`. */
UpsValue
ups_construct_random (UpsVm *vm, const UpsCall *call)
{
  double seed = ups_arg (call, 0) == UPS_UNDEFINED ? ups_stream_draw (&ups_run_of (vm)->stream)
                                                   : ups_as_number (call->args[0]);
  UpsStreamObject *object;

  if (!isfinite (seed))
    ups_throw (vm, UPS_RANGE_ERROR, N_ ("The seed of a Random must be a number, but is %s."),
               ups_describe (vm, call->args[0]));
  ups_spend (vm, SEEDING_WORK);
  object = (UpsStreamObject *) ups_object_new_of (
      vm, &ups_stream_class, ups_prototype_for_new (vm, call, &ups_builtin_random), 0);
  ups_stream_seed (&object->stream, seed, 0, "Random");
  return ups_object (&object->object);
}
