/* run() of an exported module. It does as the command line does with the flags of those names. */
#include "sim/compile/compile.h"
#include "study/batch/formats.h"
#include "web/player/player.h"

static void
set_globals (UpsModel *model, json_object *request, json_object *reply)
{
  for (gsize i = 0; i < ups_request_count (request, "set"); i++) {
    json_object *entry = ups_request_nth (request, "set", i);
    const char *name = ups_request_text (entry, "name");

    if (ups_model_find (model, UPS_ITEM_GLOBAL, name))
      ups_model_set_in_contexts (model, name, ups_request_text (entry, "expression"));
    else
      ups_reply_refuse (reply, "set", ups_model_say_missing (model, UPS_ITEM_GLOBAL, name));
  }
}

/* UPS_NO_ID if one run of every context will do. */
static UpsId
add_experiment (UpsModel *model, json_object *request, json_object *reply)
{
  const char *replications = ups_request_text (request, "replications");
  g_autoptr (GError) error = NULL;
  UpsExperiment *experiment;

  if (!replications && ups_request_count (request, "contexts") == 0)
    return UPS_NO_ID;
  experiment = (UpsExperiment *) ups_item_new (UPS_ITEM_EXPERIMENT);
  ups_take_text (&experiment->name, ups_free_name (model, UPS_ITEM_EXPERIMENT, "run()"));
  for (gsize i = 0; i < ups_request_count (request, "contexts"); i++)
    g_ptr_array_add (experiment->contexts,
                     g_strdup (json_object_get_string (ups_request_nth (request, "contexts", i))));
  if (!ups_field_set_text (ups_field_find (UPS_ITEM_EXPERIMENT, "replications"), &experiment->item,
                           replications ? replications : "1", &error))
    ups_reply_refuse (reply, "replications", g_strdup_printf ("%s.", error->message));
  return ups_model_append (model, &experiment->item);
}

UPS_PLAYER_REQUEST (module_start)
{
  g_autoptr (UpsModel) model = ups_player_read_model (request, reply);
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  UpsBatchOptions options = ups_player_batch_options (player);

  set_globals (model, request, reply);
  player->program =
      ups_program_compile_experiment (model, add_experiment (model, request, reply), problems);
  ups_player_report (player, problems, reply);
  options.record_globals = TRUE;
  player->run = player->program ? ups_batch_start (player->program, &options) : NULL;
}

UPS_PLAYER_REQUEST (module_finish)
{
  const UpsOutcomes *outcomes = ups_batch_get_outcomes (player->run);
  g_autoptr (GPtrArray) warnings = ups_batch_list_warnings (player->run);
  g_auto (GStrv) doubts = ups_outcomes_list_doubts (outcomes);

  ups_player_report (player, warnings, reply);
  for (guint i = 0; doubts[i]; i++)
    ups_reply_add_problem (reply, g_strdup (doubts[i]), FALSE);
  for (guint i = 0; i < outcomes->runs->len; i++)
    if (ups_outcomes_run (outcomes, i)->failure) {
      ups_reply_add_problem (reply, g_strdup (ups_outcomes_run (outcomes, i)->failure), TRUE);
      return;
    }
  ups_reply_take (reply, "json", ups_outcomes_to_json (outcomes, NULL));
}
