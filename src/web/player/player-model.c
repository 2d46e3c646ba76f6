/* Opening the model with the reader's changes, and telling the page what is in it. */
#include "io/model-file.h"
#include "lang/number.h"
#include "sim/compile/compile.h"
#include "sim/program/question-plan.h"
#include "web/player/player.h"

static void
apply_settings (UpsModel *model, json_object *request, json_object *reply)
{
  static const char *const keys[] = { "seed", "until", "warmup" };
  UpsItem *settings = ups_model_modify (model, ups_model_run_settings (model)->item.id);

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    const char *text = ups_request_text (request, keys[i]);
    g_autoptr (GError) error = NULL;

    if (text
        && !ups_field_set_text (ups_field_find (UPS_ITEM_RUN, keys[i]), settings, text, &error))
      ups_reply_refuse (reply, keys[i], g_strdup_printf ("%s.", error->message));
  }
}

UpsModel *
ups_player_read_model (json_object *request, json_object *reply)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (UpsJson) json = ups_model_read_json (ups_request_text (request, "model"), &error);
  g_autoptr (UpsModel) model = json ? ups_model_from_json (json, &error) : NULL;

  /* The export has written it, so it is damaged only if the file has been edited. */
  if (!model)
    g_error ("%s", error->message);
  ups_model_ensure_context (model);
  apply_settings (model, request, reply);
  return g_steal_pointer (&model);
}

void
ups_player_report (UpsPlayer *player, const GPtrArray *problems, json_object *reply)
{
  ups_reply_add_list (reply, "problems");
  for (guint i = 0; i < problems->len; i++) {
    const UpsProblem *problem = problems->pdata[i];

    ups_reply_add_problem (reply, ups_problem_format (problem),
                           problem->severity == UPS_SEVERITY_ERROR);
    if (problem->severity == UPS_SEVERITY_ERROR && !player->faulty)
      player->faulty = problem->item;
  }
}

/* As a slider in the window: it changes the context's own value, or else the initial one. */
static void
apply_edit (UpsModel *model, json_object *edit)
{
  const char *name = ups_request_text (edit, "name"),
             *expression = ups_request_text (edit, "expression");
  double context = ups_request_number (edit, "context");
  UpsItem *global = ups_model_modify (model, ups_model_find (model, UPS_ITEM_GLOBAL, name)->id);

  if (isnan (context))
    ups_take_text (&((UpsGlobal *) global)->value, g_strdup (expression));
  else
    ups_bindings_set (ups_model_context (model, (guint) context)->values, name, expression);
}

static void
add_slider (const UpsModel *model, const UpsGlobal *constant, json_object *entry)
{
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_SLIDER); i++) {
    const UpsSlider *slider = ups_model_slider (model, i);
    json_object *range;

    if (ups_slider_get_constant (model, slider) != constant || !(slider->min < slider->max))
      continue;
    range = ups_json_add_object (entry, "slider");
    ups_json_add_number (range, "min", slider->min);
    ups_json_add_number (range, "max", slider->max);
    ups_json_add_number (range, "step", slider->step);
    return;
  }
}

static void
add_constants (const UpsModel *model, const UpsContext *context, json_object *list)
{
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_GLOBAL); i++) {
    const UpsGlobal *global = ups_model_global (model, i);
    const char *own = ups_bindings_get (context->values, global->name);
    json_object *entry = global->constant ? ups_list_add_object (list) : NULL;

    if (!entry)
      continue;
    ups_json_add_text (entry, "name", global->name);
    ups_json_add_text (entry, "unit", global->unit);
    ups_json_add_text (entry, "description", global->description);
    ups_json_add_text (entry, "expression", own ? own : global->value);
    ups_json_add_flag (entry, "isOwn", own != NULL);
    add_slider (model, global, entry);
  }
}

static void
add_names (const UpsModel *model, UpsItemKind kind, json_object *list)
{
  for (guint i = 0; i < ups_model_count (model, kind); i++)
    ups_list_take (list, g_strdup (ups_item_get_name (ups_model_nth (model, kind, i))));
}

static void
describe (const UpsModel *model, guint context, json_object *reply)
{
  const UpsRunSettings *settings = ups_model_run_settings (model);
  json_object *graph = ups_reply_add_list (reply, "graph");
  char number[UPS_NUMBER_SIZE];

  ups_json_add_text (reply, "name", ups_model_header (model)->name);
  ups_json_add_text (reply, "description", ups_model_header (model)->description);
  ups_json_add_text (reply, "timeUnit", ups_model_header (model)->time_unit);
  ups_json_add_text (reply, "seed", ups_number_format (settings->seed, number));
  ups_json_add_text (reply, "until",
                     isnan (settings->until) ? "" : ups_number_format (settings->until, number));
  ups_json_add_text (reply, "warmup", ups_number_format (settings->warmup, number));
  ups_json_add_flag (reply, "asks", ups_model_asks (model));
  ups_json_add_flag (reply, "hasView", ups_model_count (model, UPS_ITEM_SHAPE) > 0);
  add_names (model, UPS_ITEM_CONTEXT, ups_reply_add_list (reply, "contexts"));
  add_names (model, UPS_ITEM_EXPERIMENT, ups_reply_add_list (reply, "experiments"));
  add_constants (model, ups_model_context (model, context),
                 ups_reply_add_list (reply, "constants"));
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EDGE); i++)
    ups_list_take (graph, ups_model_describe (model, &ups_model_edge (model, i)->item));
}

static void
forget_results (UpsPlayer *player)
{
  g_clear_pointer (&player->charts, ups_charts_free);
  ups_job_free (UPS_JOB (g_steal_pointer (&player->run)));
  ups_job_free (UPS_JOB (g_steal_pointer (&player->experiment)));
}

UPS_PLAYER_REQUEST (open)
{
  UpsModel *model = ups_player_read_model (request, reply);
  g_autoptr (GPtrArray) problems = ups_problems_new ();

  if (!ups_request_flag (request, "keepsResults"))
    forget_results (player);
  ups_player_end_session (player);
  for (gsize i = 0; i < ups_request_count (request, "edits"); i++)
    apply_edit (model, ups_request_nth (request, "edits", i));
  g_clear_pointer (&player->preview, ups_scene_unref);
  ups_program_unref (player->program);
  ups_snapshot_unref (player->model);
  player->model = ups_model_freeze (model);
  player->program = ups_program_compile (player->model, problems);
  player->context = (guint) ups_request_number (request, "context");
  player->faulty = UPS_NO_ID;
  describe (player->model, player->context, reply);
  ups_player_report (player, problems, reply);
}
