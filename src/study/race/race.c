/* A race goes in rounds. What each context may do in a round is settled before it, from counts of
 * events alone, so neither the threads nor the machine's speed can change the result. */
#include "study/race/race.h"

#include <glib/gi18n-lib.h>

#include "study/lock.h"
#include "study/statistic-names.h"
#include "system/error.h"

/* A round adds this part to the events so far, within these limits for each context. */
#define ROUND_GROWTH 25
#define SHORTEST_TURN 50
#define LONGEST_TURN 50000
/* A name that is not in the model is taken for a mistake if so many events have not made it up. */
#define EVENTS_TO_FIND_STATISTIC 1000000
#define MOST_HISTORY_ROWS 512

struct UpsRace {
  UpsProgram *program;
  UpsRaceOptions options;
  char *statistic, *folder;
  gboolean statistic_is_listed;
  guint count;
  UpsLane *lanes;
  GArray *history; /* as in a standing */
  guint64 rounds, rounds_per_row;
  GThread *referee;
  GThreadPool *workers; /* NULL if the referee takes the turns itself */
  gint stop;
  GMutex mutex; /* guards the rest */
  GCond changed;
  guint turns_left;
  UpsStanding *standing;
};

static void
take_turn (gpointer lane, gpointer data)
{
  UpsRace *race = data;

  if (!g_atomic_int_get (&race->stop))
    ups_lane_take_turn (lane);
  g_mutex_lock (&race->mutex);
  if (--race->turns_left == 0)
    g_cond_broadcast (&race->changed);
  g_mutex_unlock (&race->mutex);
}

static void
run_round (UpsRace *race)
{
  for (guint i = 0; i < race->count; i++)
    race->turns_left += race->lanes[i].allowance > 0;
  for (guint i = 0; i < race->count; i++) {
    if (race->lanes[i].allowance == 0)
      continue;
    if (race->workers)
      g_thread_pool_push (race->workers, &race->lanes[i], NULL);
    else
      take_turn (&race->lanes[i], race);
  }
  g_mutex_lock (&race->mutex);
  while (race->turns_left > 0)
    g_cond_wait (&race->changed, &race->mutex);
  g_mutex_unlock (&race->mutex);
  race->rounds++;
}

static gboolean
statistic_exists (const UpsRace *race)
{
  for (guint i = 0; i < race->count; i++)
    if (race->lanes[i].has_statistic)
      return TRUE;
  return race->statistic_is_listed;
}

/* 0 when the race is over. */
static guint64
size_of_round (const UpsRace *race)
{
  guint64 spent = 0, running = 0, size;

  for (guint i = 0; i < race->count; i++) {
    spent += race->lanes[i].spent;
    running += race->lanes[i].run != NULL;
  }
  if (g_atomic_int_get (&race->stop)
      || (spent >= EVENTS_TO_FIND_STATISTIC && !statistic_exists (race)))
    return 0;
  size = CLAMP (spent / ROUND_GROWTH, running * SHORTEST_TURN, running * LONGEST_TURN);
  return MIN (size, race->options.budget - spent);
}

static void
add_history_row (GArray *history, const UpsStanding *standing)
{
  g_array_append_vals (history, &(double){ (double) standing->events }, 1);
  for (guint i = 0; i < standing->count; i++)
    g_array_append_val (history, standing->entrants[i].share);
}

/* Takes STANDING. */
static void
publish (UpsRace *race, UpsStanding *standing)
{
  guint width = race->count + 1;

  g_array_append_vals (standing->history, race->history->data, race->history->len);
  add_history_row (standing->history, standing);
  if (race->rounds % race->rounds_per_row == 0)
    add_history_row (race->history, standing);
  if (race->history->len == MOST_HISTORY_ROWS * width) {
    for (guint row = 1; row <= MOST_HISTORY_ROWS / 2; row++)
      g_array_remove_range (race->history, row * width, width);
    race->rounds_per_row *= 2;
  }
  g_mutex_lock (&race->mutex);
  ups_standing_unref (race->standing);
  race->standing = standing;
  if (standing->finished)
    g_cond_broadcast (&race->changed);
  g_mutex_unlock (&race->mutex);
}

static void
finish (UpsRace *race)
{
  UpsStanding *standing = ups_standing_new (race->program, &race->options, race->lanes);
  g_autoptr (GPtrArray) tallies = g_ptr_array_new ();

  standing->finished = TRUE;
  standing->interrupted = g_atomic_int_get (&race->stop);
  for (UpsLane *lane = race->lanes; lane < race->lanes + race->count; lane++) {
    ups_lane_finish (lane);
    for (guint i = 0; i < lane->result->problems->len; i++)
      g_ptr_array_add (standing->problems, ups_problem_copy (lane->result->problems->pdata[i]));
    for (guint i = 0; i < lane->result->tallies->len; i++)
      g_ptr_array_add (tallies, g_array_index (lane->result->tallies, UpsTallyStatistic, i).name);
  }
  if (!statistic_exists (race) && !standing->interrupted
      && !ups_problems_first_error (standing->problems))
    standing->unknown =
        ups_race_describe_unknown (ups_program_get_model (race->program), race->statistic, tallies);
  publish (race, standing);
}

static gpointer
referee (gpointer data)
{
  UpsRace *race = data;

  for (guint64 size; (size = size_of_round (race)) > 0;) {
    ups_standing_allot (race->standing, race->lanes, size);
    run_round (race);
    publish (race, ups_standing_new (race->program, &race->options, race->lanes));
  }
  finish (race);
  return NULL;
}

UpsRace *
ups_race_start (UpsProgram *program, const UpsRaceOptions *options, GError **error)
{
  const UpsModel *model = ups_program_get_model (program);
  guint count = ups_model_count (model, UPS_ITEM_CONTEXT),
        jobs = MIN (options->jobs ? options->jobs : g_get_num_processors (), count);
  g_auto (GStrv) listed = ups_race_list_statistics (model);
  UpsRace *race;

  if (count < 2) {
    ups_failure (error, _ ("A race needs two or more contexts, and the model has only one."));
    return NULL;
  }
  race = g_new (UpsRace, 1);
  *race = (UpsRace){
    .program = ups_program_ref (program),
    .options = *options,
    .statistic = g_strdup (options->statistic),
    .folder = g_strdup (options->folder),
    .statistic_is_listed = g_strv_contains ((const char *const *) listed, options->statistic),
    .count = count,
    .lanes = g_new (UpsLane, count),
    .history = g_array_new (FALSE, FALSE, sizeof (double)),
    .rounds_per_row = 1,
  };
  race->options.statistic = race->statistic;
  race->options.folder = race->folder;
  g_mutex_init (&race->mutex);
  g_cond_init (&race->changed);
  for (guint i = 0; i < count; i++)
    ups_lane_init (&race->lanes[i], program, i, &race->options, &race->stop);
  publish (race, ups_standing_new (program, options, race->lanes));
  race->workers = jobs > 1 ? g_thread_pool_new (take_turn, race, (int) jobs, TRUE, NULL) : NULL;
  race->referee = g_thread_new ("race", referee, race);
  return race;
}

void
ups_race_free (UpsRace *race)
{
  if (!race)
    return;
  ups_race_stop (race);
  g_thread_join (race->referee);
  if (race->workers)
    g_thread_pool_free (race->workers, TRUE, TRUE);
  for (guint i = 0; i < race->count; i++)
    ups_lane_clear (&race->lanes[i]);
  g_mutex_clear (&race->mutex);
  g_cond_clear (&race->changed);
  ups_standing_unref (race->standing);
  g_array_unref (race->history);
  ups_program_unref (race->program);
  g_free (race->lanes);
  g_free (race->statistic);
  g_free (race->folder);
  g_free (race);
}

void
ups_race_stop (UpsRace *race)
{
  g_atomic_int_set (&race->stop, TRUE);
}

UpsStanding *
ups_race_wait (UpsRace *race, gint64 microseconds)
{
  gint64 deadline = g_get_monotonic_time () + microseconds;
  UPS_LOCK (race);

  while (!race->standing->finished && microseconds > 0
         && g_cond_wait_until (&race->changed, &race->mutex, deadline)) {
  }
  return ups_standing_ref (race->standing);
}
