#include <glib/gi18n-lib.h>
#include <unistd.h>

#include "cli/overrides.h"
#include "study/race-report.h"
#include "study/race.h"

/* A shorter race needs no progress line. */
#define PROGRESS_INTERVAL G_TIME_SPAN_SECOND
#define ERASE_LINE "\r\033[K"

typedef struct {
  char *path;
  char *minimize, *maximize, *budget, *seed, *warmup, *format;
  GStrv assignments;
  int jobs, memory_limit;
  guint64 events;
} Request;

static void
request_clear (Request *request)
{
  char *texts[] = { request->path, request->minimize, request->maximize, request->budget,
                    request->seed, request->warmup,   request->format };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  g_strfreev (request->assignments);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

static UpsExit
check_request (Request *request)
{
  g_autoptr (GError) error = NULL;

  if (!request->minimize == !request->maximize)
    return ups_cli_usage_error (_ ("Give either --minimize or --maximize, with a statistic."));
  if (!request->budget)
    return ups_cli_usage_error (_ ("Give --budget, the number of events for the whole race."));
  if (!ups_race_parse_budget (request->budget, &request->events, &error))
    return ups_cli_usage_error ("%s", error->message);
  if (request->format && !g_str_equal (request->format, "table")
      && !g_str_equal (request->format, "json"))
    return ups_cli_usage_error (_ ("--format must be table or json, not “%s”."), request->format);
  if (request->jobs < 1 || request->memory_limit < 1)
    return ups_cli_usage_error (_ ("%s must be 1 or more."),
                                request->jobs < 1 ? "--jobs" : "--memory-limit");
  return UPS_EXIT_OK;
}

static UpsExit
parse_request (Request *request, char ***arguments)
{
  /* Text is taken as raw bytes, which are UTF-8 even where the locale is C. */
  const GOptionEntry entries[] = {
    { "minimize", 0, 0, G_OPTION_ARG_FILENAME, &request->minimize,
      N_ ("The lowest mean of this global, output or tally wins"), N_ ("STATISTIC") },
    { "maximize", 0, 0, G_OPTION_ARG_FILENAME, &request->maximize, N_ ("The highest mean wins"),
      N_ ("STATISTIC") },
    { "budget", 0, 0, G_OPTION_ARG_FILENAME, &request->budget,
      N_ ("Run this many events, in all contexts together"), N_ ("EVENTS") },
    { "seed", 0, 0, G_OPTION_ARG_FILENAME, &request->seed, N_ ("Use this seed"), "N" },
    { "warmup", 0, 0, G_OPTION_ARG_FILENAME, &request->warmup,
      N_ ("Start the statistics at this time"), "T" },
    { "set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &request->assignments,
      N_ ("Give a global this initial value in every context"), N_ ("NAME=EXPR") },
    { "format", 0, 0, G_OPTION_ARG_FILENAME, &request->format,
      N_ ("Write the results as a table or JSON"), "table|json" },
    { "jobs", 0, 0, G_OPTION_ARG_INT, &request->jobs, N_ ("Use at most this many threads"), "N" },
    { "memory-limit", 0, 0, G_OPTION_ARG_INT, &request->memory_limit,
      N_ ("Let each run use this many MiB (1024)"), "MIB" },
    { NULL },
  };

  request->jobs = (int) g_get_num_processors ();
  request->memory_limit = UPS_DEFAULT_MEMORY_LIMIT >> 20;
  request->path = ups_cli_parse (arguments,
                                 _ ("Finds a model's best context. Those that may be the best get "
                                    "more of the simulated time."),
                                 entries, NULL);
  return request->path ? check_request (request) : UPS_EXIT_USAGE;
}

static UpsExit
apply_request (const Request *request, UpsModel *model)
{
  if (ups_cli_override_setting (model, "seed", request->seed)
      || ups_cli_override_setting (model, "warmup", request->warmup))
    return UPS_EXIT_USAGE;
  for (guint i = 0; request->assignments && request->assignments[i]; i++)
    if (ups_cli_override_global (model, request->assignments[i]))
      return UPS_EXIT_USAGE;
  return UPS_EXIT_OK;
}

/* In one write, so that the lines of two threads cannot mix. */
static void
print_line (const char *context, const char *line)
{
  g_autofree char *text = g_strdup_printf ("[%s] %s\n", context, line);

  ups_cli_say (text);
}

static UpsStanding *
watch (UpsRace *race)
{
  for (gboolean showing = FALSE;; showing = isatty (STDERR_FILENO)) {
    g_autoptr (UpsStanding) standing = ups_race_wait (race, PROGRESS_INTERVAL);
    g_autofree char *progress = ups_standing_progress (standing);

    if (showing)
      g_printerr (ERASE_LINE);
    if (standing->finished)
      return g_steal_pointer (&standing);
    if (isatty (STDERR_FILENO))
      ups_cli_say (progress);
  }
}

static UpsExit
report (const Request *request, const UpsStanding *standing)
{
  g_autofree char *table = NULL, *results = NULL;

  if (standing->unknown)
    return ups_cli_usage_error ("%s", standing->unknown);
  ups_cli_report (request->path, standing->problems);
  table = g_strcmp0 (request->format, "json") == 0 ? NULL : ups_standing_to_text (standing);
  results = table ? ups_cli_defuse (table) : ups_standing_to_json (standing);
  return ups_cli_output (results) || ups_problems_first_error (standing->problems)
             ? UPS_EXIT_RUN_FAILED
             : UPS_EXIT_OK;
}

static UpsExit
race_program (const Request *request, UpsProgram *program)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = g_path_get_dirname (request->path),
                  *given = g_utf8_make_valid (
                      request->maximize ? request->maximize : request->minimize, -1),
                  *statistic =
                      ups_race_parse_statistic (ups_program_get_model (program), given, &error);
  UpsRaceOptions options = { .statistic = statistic,
                             .maximize = request->maximize != NULL,
                             .budget = request->events,
                             .folder = folder,
                             .memory_limit = (gsize) request->memory_limit << 20,
                             .jobs = (guint) request->jobs,
                             .print = print_line };
  g_autoptr (UpsRace) race = statistic ? ups_race_start (program, &options, &error) : NULL;
  g_autoptr (UpsStanding) standing = race ? watch (race) : NULL;

  return standing ? report (request, standing) : ups_cli_usage_error ("%s", error->message);
}

UpsExit
ups_command_race (char ***arguments)
{
  g_auto (Request) request = { NULL };
  g_autoptr (UpsModel) model = NULL;
  g_autoptr (UpsProgram) program = NULL;

  if (parse_request (&request, arguments))
    return UPS_EXIT_USAGE;
  model = ups_cli_load (request.path);
  if (model && apply_request (&request, model))
    return UPS_EXIT_USAGE;
  program = model ? ups_cli_compile (request.path, model) : NULL;
  return program ? race_program (&request, program) : UPS_EXIT_BAD_MODEL;
}
