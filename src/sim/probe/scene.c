#include "sim/probe/scene.h"

#include "sim/compile/compile.h"
#include "sim/probe/probe.h"
#include "sim/run/run-private.h"

static void
copy_clear (gpointer data)
{
  UpsCopy *copy = data;

  g_free (copy->text);
  g_free (copy->file);
  g_clear_pointer (&copy->spots, g_array_unref);
}

static void
sighting_free (gpointer data)
{
  UpsSighting *sighting = data;

  g_array_unref (sighting->copies);
  g_free (sighting->fault);
  g_free (sighting);
}

UpsScene *
ups_scene_new (void)
{
  UpsScene *scene = g_atomic_rc_box_new0 (UpsScene);

  scene->sightings = g_hash_table_new_full (NULL, NULL, NULL, sighting_free);
  return scene;
}

UpsSighting *
ups_scene_add (UpsScene *scene, UpsId shape)
{
  UpsSighting *sighting = g_new0 (UpsSighting, 1);

  sighting->copies = g_array_new (FALSE, FALSE, sizeof (UpsCopy));
  g_array_set_clear_func (sighting->copies, copy_clear);
  g_hash_table_insert (scene->sightings, GUINT_TO_POINTER (shape), sighting);
  return sighting;
}

static void
scene_clear (gpointer data)
{
  UpsScene *scene = data;

  g_hash_table_unref (scene->sightings);
  g_free (scene->failure);
}

UPS_DEFINE_COUNTED (UpsScene, ups_scene, scene_clear)

const UpsSighting *
ups_scene_lookup (const UpsScene *scene, UpsId shape)
{
  return scene ? g_hash_table_lookup (scene->sightings, GUINT_TO_POINTER (shape)) : NULL;
}

static UpsScene *
new_failed (const UpsProblem *problem)
{
  UpsScene *scene = ups_scene_new ();

  scene->failure = problem ? ups_problem_format (problem) : NULL;
  return scene;
}

/* The view may be drawn before the graph. */
static UpsSnapshot *
with_an_event (const UpsModel *model)
{
  UpsModel *copy;
  UpsEvent *start;

  if (ups_model_count (model, UPS_ITEM_EVENT) > 0)
    return ups_model_snapshot (model);
  copy = ups_model_copy (model);
  start = (UpsEvent *) ups_item_new (UPS_ITEM_EVENT);
  ups_take_text (&start->name, g_strdup ("Run"));
  ups_model_append (copy, &start->item);
  return ups_model_freeze (copy);
}

UpsScene *
ups_scene_new_initial (const UpsModel *model, const UpsRunOptions *options)
{
  g_autoptr (UpsSnapshot) snapshot = with_an_event (model);
  g_autoptr (GPtrArray) problems = ups_problems_new (), revisions = g_ptr_array_new ();
  g_autoptr (UpsProgram) checked = ups_program_compile (snapshot, problems), program = NULL;
  g_autoptr (UpsRun) run = NULL;

  g_ptr_array_add (revisions, (gpointer) snapshot);
  program = checked ? ups_program_compile_live (revisions, UPS_NO_ID, NULL, problems) : NULL;
  if (!program)
    return new_failed (ups_problems_first_error (problems));
  run = ups_run_new (program, options);
  return ups_run_only_set_up (run) ? ups_probe_scene (run) : new_failed (ups_probe_failure (run));
}
