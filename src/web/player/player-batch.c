/* Run, and the model's experiments. */
#include "sim/compile/compile.h"
#include "study/batch/formats.h"
#include "study/batch/ranking.h"
#include "web/player/player.h"

/* Stop is heard between two slices. */
#define SLICE (40 * G_TIME_SPAN_MILLISECOND)
#define MOST_ENDINGS 20
#define MOST_FAILURES 5

static UpsBatch **
batch_of (UpsPlayer *player, json_object *request)
{
  return isnan (ups_request_number (request, "experiment")) ? &player->run : &player->experiment;
}

UpsBatchOptions
ups_player_batch_options (const UpsPlayer *player)
{
  return (UpsBatchOptions){ { UPS_PLAYER_FOLDER, .record_console = TRUE, .sliced = TRUE },
                            .hosts = player->hosts };
}

static void
start_run (UpsPlayer *player, gboolean carries_on)
{
  g_autoptr (UpsBatch) before = player->run;
  UpsBatchOptions options = ups_player_batch_options (player);

  g_clear_pointer (&player->charts, ups_charts_free);
  options.record_series = options.attended = TRUE;
  options.journals = carries_on ? ups_batch_get_journals (before) : NULL;
  player->run = ups_batch_start (player->program, &options);
}

static void
start_experiment (UpsPlayer *player, guint position, json_object *reply)
{
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  g_autoptr (UpsProgram) program = ups_program_compile_experiment (
      player->model, ups_model_nth (player->model, UPS_ITEM_EXPERIMENT, position)->id, problems);
  UpsBatchOptions options = ups_player_batch_options (player);

  ups_job_free (UPS_JOB (g_steal_pointer (&player->experiment)));
  if (program)
    player->experiment = ups_batch_start (program, &options);
  else
    ups_player_report (player, problems, reply);
}

UPS_PLAYER_REQUEST (start)
{
  player->faulty = UPS_NO_ID;
  if (batch_of (player, request) == &player->run)
    start_run (player, ups_request_flag (request, "carriesOn"));
  else
    start_experiment (player, (guint) ups_request_number (request, "experiment"), reply);
}

UPS_PLAYER_REQUEST (advance)
{
  UpsBatch *batch = *batch_of (player, request);
  g_autoptr (UpsPrompt) prompt = NULL;
  gboolean done;

  if (ups_request_flag (request, "stops"))
    ups_job_stop (UPS_JOB (batch));
  done = ups_job_wait (UPS_JOB (batch), SLICE);
  prompt = done ? ups_batch_ref_prompt (batch) : NULL;
  ups_json_add_flag (reply, "done", done);
  ups_json_add_number (reply, "fraction", ups_job_get_progress (UPS_JOB (batch)).fraction);
  ups_reply_take (reply, "progress", ups_job_describe_progress (UPS_JOB (batch)));
  ups_reply_take (reply, "printed", ups_job_take_console (UPS_JOB (batch)));
  ups_player_add_prompt (player, prompt, reply);
}

/* Takes TABLE. */
static void
add_table (json_object *reply, GPtrArray *table, guint text_columns)
{
  json_object *entry = ups_list_add_object (ups_reply_add_list (reply, "tables")),
              *rows = ups_reply_add_list (entry, "rows");
  guint columns = g_strv_length (table->pdata[0]), texts = 0;
  g_autofree gboolean *used = g_new (gboolean, columns);

  for (guint column = 0; column < columns; column++) {
    used[column] = ups_table_uses_column (table, column);
    texts += used[column] && column < text_columns;
  }
  for (guint i = 0; i < table->len; i++) {
    json_object *row = json_object_new_array ();

    for (guint column = 0; column < columns; column++)
      if (used[column])
        ups_list_take (row, g_strdup (((GStrv) table->pdata[i])[column]));
    json_object_array_add (rows, row);
  }
  ups_json_add_number (entry, "textColumns", texts);
  g_ptr_array_unref (table);
}

static void
add_run_results (UpsPlayer *player, json_object *reply)
{
  const UpsOutcomes *outcomes = ups_batch_get_outcomes (player->run);
  json_object *sentences = ups_reply_add_list (reply, "sentences");

  for (guint i = 0; i < MIN (outcomes->runs->len, MOST_ENDINGS); i++)
    ups_list_take (sentences, ups_outcome_describe (outcomes, ups_outcomes_run (outcomes, i)));
  for (guint i = 0; i < ups_batch_count_runs (player->run); i++)
    ups_player_report (player, ups_batch_get_result (player->run, i)->problems, reply);
  add_table (reply, ups_outcomes_tabulate_runs (outcomes), ups_count_text_columns (outcomes));
}

static void
add_doubts (UpsPlayer *player, const UpsOutcomes *outcomes, json_object *reply)
{
  g_autoptr (GPtrArray) warnings = ups_batch_list_warnings (player->experiment);
  g_auto (GStrv) doubts = ups_outcomes_list_doubts (outcomes);

  for (guint i = 0, shown = 0; i < outcomes->runs->len && shown < MOST_FAILURES; i++) {
    shown += ups_outcomes_run (outcomes, i)->failure != NULL;
    ups_reply_add_problem (reply, g_strdup (ups_outcomes_run (outcomes, i)->failure), TRUE);
  }
  for (guint i = 0; doubts[i]; i++)
    ups_reply_add_problem (reply, g_strdup (doubts[i]), FALSE);
  ups_player_report (player, warnings, reply);
}

const UpsColumn *
ups_player_get_column (const UpsPlayer *player)
{
  g_autoptr (GPtrArray) columns =
      player->experiment && ups_job_wait (UPS_JOB (player->experiment), 0)
          ? ups_outcomes_list_for_reading (ups_batch_get_outcomes (player->experiment))
          : NULL;

  return columns && player->statistic < columns->len ? columns->pdata[player->statistic] : NULL;
}

static void
add_statistics (UpsPlayer *player, const UpsOutcomes *outcomes, double chosen, json_object *reply)
{
  g_autoptr (GPtrArray) columns = ups_outcomes_list_for_reading (outcomes);
  json_object *names = ups_reply_add_list (reply, "statistics");

  player->statistic = isnan (chosen) ? 0 : (guint) chosen;
  for (guint i = 0; i < columns->len; i++) {
    const UpsColumn *column = columns->pdata[i];

    ups_list_take (names, ups_column_describe_with_name (column));
    if (isnan (chosen) && column == ups_outcomes_get_statistic (outcomes))
      player->statistic = i;
  }
  ups_json_add_number (reply, "statistic", player->statistic);
}

/* Only the experiment's own statistic says whether low or high is better. */
static void
add_ranking (const UpsOutcomes *outcomes, const UpsColumn *column, json_object *sentences)
{
  const UpsDesign *design = outcomes->design;
  g_autoptr (UpsRanking) ranking =
      column == ups_outcomes_get_statistic (outcomes) && design->scenarios > 1
              && design->most_replications > 1
          ? ups_ranking_new (outcomes, column, design->experiment->best)
          : NULL;

  if (ranking) {
    ups_list_take (sentences, ups_ranking_describe (ranking));
    ups_list_take (sentences, ranking->judged ? ups_ranking_say_too_few (ranking) : NULL);
  }
}

/* The settings are in sight beside it, so a reader would take it that they all count. */
static void
add_own_settings (const UpsDesign *design, json_object *sentences)
{
  g_autoptr (GString) names = g_string_new (NULL);

  if (design->contexts->len == 1 && ups_model_count (design->model, UPS_ITEM_CONTEXT) > 1)
    ups_list_take (sentences, g_strdup_printf (_ ("This experiment runs only the context “%s”."),
                                               ups_design_context_name (design, 0)));
  for (guint i = 0; i < design->factors->len; i++)
    g_string_append_printf (names, "%s%s", i ? ", " : "",
                            ups_design_factor (design, i)->global->name);
  if (names->len > 0)
    ups_list_take (
        sentences,
        g_strdup_printf (_ ("It tries its own values of %s, whatever Settings says."), names->str));
  if (design->seeds)
    ups_list_take (sentences, g_strdup (_ ("It has its own seeds, whatever Settings says.")));
}

static void
add_experiment_results (UpsPlayer *player, double statistic, json_object *reply)
{
  const UpsOutcomes *outcomes = ups_batch_get_outcomes (player->experiment);
  json_object *sentences = ups_reply_add_list (reply, "sentences");
  const UpsColumn *column;

  ups_list_take (sentences, ups_outcomes_describe (outcomes));
  add_own_settings (outcomes->design, sentences);
  add_doubts (player, outcomes, reply);
  add_statistics (player, outcomes, statistic, reply);
  column = ups_player_get_column (player);
  if (!column)
    return;
  add_ranking (outcomes, column, sentences);
  add_table (reply, ups_outcomes_tabulate_estimates (outcomes, column),
             ups_count_text_columns (outcomes));
}

UPS_PLAYER_REQUEST (results)
{
  ups_reply_add_list (reply, "tables");
  ups_reply_add_list (reply, "sentences");
  if (batch_of (player, request) == &player->run)
    add_run_results (player, reply);
  else if (player->experiment)
    add_experiment_results (player, ups_request_number (request, "statistic"), reply);
}
