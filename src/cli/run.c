#include <glib/gi18n-lib.h>
#include <unistd.h>

#include "cli/cli.h"
#include "draw/plot.h"
#include "lang/spelling.h"
#include "study/figures.h"
#include "study/formats.h"

#define POLL_INTERVAL (20 * G_TIME_SPAN_MILLISECOND)
/* A shorter run needs no progress line. */
#define PROGRESS_DELAY G_TIME_SPAN_SECOND

typedef struct {
  char *path;
  char *until, *seed, *warmup, *format, *trace, *plot;
  GStrv assignments;
  int jobs, memory_limit;
} Request;

static void
request_clear (Request *request)
{
  char *texts[] = { request->path,   request->until, request->seed, request->warmup,
                    request->format, request->trace, request->plot };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  g_strfreev (request->assignments);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

static char *
safe_table (UpsBatch *batch)
{
  g_autofree char *table = ups_batch_to_table (batch);

  return ups_cli_defuse (table);
}

typedef char *(*Formatter) (UpsBatch *batch);

static Formatter
formatter_named (const char *name)
{
  if (!name || g_str_equal (name, "table"))
    return safe_table;
  return g_str_equal (name, "json")  ? ups_batch_to_json
         : g_str_equal (name, "csv") ? ups_batch_to_csv
                                     : NULL;
}

static UpsExit
parse_request (Request *request, char ***arguments)
{
  /* Text is taken as raw bytes, which are UTF-8 even where the locale is C. */
  const GOptionEntry entries[] = {
    { "until", 0, 0, G_OPTION_ARG_FILENAME, &request->until, N_ ("Run to this time"), "T" },
    { "seed", 0, 0, G_OPTION_ARG_FILENAME, &request->seed, N_ ("Use this seed"), "N" },
    { "warmup", 0, 0, G_OPTION_ARG_FILENAME, &request->warmup,
      N_ ("Start the statistics at this time"), "T" },
    { "set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &request->assignments,
      N_ ("Give a global this initial value in every context"), N_ ("NAME=EXPR") },
    { "format", 0, 0, G_OPTION_ARG_FILENAME, &request->format,
      N_ ("Write the results as a table, JSON or CSV"), "table|json|csv" },
    { "trace", 0, 0, G_OPTION_ARG_FILENAME, &request->trace,
      N_ ("Write a row for each traced event"), N_ ("FILE.csv") },
    { "plot", 0, 0, G_OPTION_ARG_FILENAME, &request->plot,
      N_ ("Draw the model's plots, or list their points"), N_ ("FILE.svg|pdf|png|csv") },
    { "jobs", 0, 0, G_OPTION_ARG_INT, &request->jobs, N_ ("Use at most this many threads"), "N" },
    { "memory-limit", 0, 0, G_OPTION_ARG_INT, &request->memory_limit,
      N_ ("Let each run use this many MiB (1024)"), "MIB" },
    { NULL },
  };

  request->jobs = (int) g_get_num_processors ();
  request->memory_limit = UPS_DEFAULT_MEMORY_LIMIT >> 20;
  request->path = ups_cli_parse (
      arguments, _ ("Runs every context of a model, and prints its statistics."), entries, NULL);
  if (!request->path)
    return UPS_EXIT_USAGE;
  if (!formatter_named (request->format))
    return ups_cli_usage_error (_ ("--format must be table, json or csv, not “%s”."),
                                request->format);
  if (request->plot && !ups_plots_knows_suffix (request->plot))
    return ups_cli_usage_error (_ ("The file for --plot must end in .svg, .pdf, .png or .csv."));
  if (request->jobs < 1 || request->memory_limit < 1)
    return ups_cli_usage_error (_ ("%s must be 1 or more."),
                                request->jobs < 1 ? "--jobs" : "--memory-limit");
  return ups_cli_check_destination (request->path, request->trace)
                 || ups_cli_check_destination (request->path, request->plot)
             ? UPS_EXIT_USAGE
             : UPS_EXIT_OK;
}

static UpsExit
override_setting (UpsModel *model, const char *key, const char *given)
{
  g_autofree char *text = given ? g_utf8_make_valid (given, -1) : NULL;
  g_autoptr (GError) error = NULL;

  if (!text
      || ups_field_set_text (ups_field_find (UPS_ITEM_RUN, key),
                             ups_model_modify (model, ups_model_run_settings (model)->item.id),
                             text, &error))
    return UPS_EXIT_OK;
  return ups_cli_usage_error ("--%s: %s.", key, error->message);
}

static UpsExit
override_global (UpsModel *model, const char *given)
{
  g_autofree char *assignment = g_utf8_make_valid (given, -1);
  g_auto (GStrv) parts = g_strsplit (assignment, "=", 2);
  UpsSpelling spelling = { parts[0] ? g_strstrip (parts[0]) : "" };

  if (!parts[0] || ups_text_is_blank (parts[1]))
    return ups_cli_usage_error (_ ("--set needs NAME=EXPR, as in --set rate=0.2, not “%s”."),
                                assignment);
  if (!ups_model_find (model, UPS_ITEM_GLOBAL, spelling.word)) {
    for (guint i = 0; i < ups_model_count (model, UPS_ITEM_GLOBAL); i++)
      ups_spelling_offer (&spelling, ups_model_global (model, i)->name);
    if (spelling.best)
      return ups_cli_usage_error (_ ("--set: the model has no global “%s”. Did you mean “%s”?"),
                                  spelling.word, spelling.best);
    return ups_cli_usage_error (_ ("--set: the model has no global “%s”."), spelling.word);
  }
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_CONTEXT); i++)
    ups_bindings_set (
        ((UpsContext *) ups_model_modify (model, ups_model_context (model, i)->item.id))->values,
        spelling.word, parts[1]);
  return UPS_EXIT_OK;
}

static UpsExit
apply_request (const Request *request, UpsModel *model)
{
  if (override_setting (model, "until", request->until)
      || override_setting (model, "seed", request->seed)
      || override_setting (model, "warmup", request->warmup))
    return UPS_EXIT_USAGE;
  for (guint i = 0; request->assignments && request->assignments[i]; i++)
    if (override_global (model, request->assignments[i]))
      return UPS_EXIT_USAGE;
  return UPS_EXIT_OK;
}

static void
watch (UpsBatch *batch)
{
  gint64 progress_due =
      isatty (STDERR_FILENO) ? g_get_monotonic_time () + PROGRESS_DELAY : G_MAXINT64;
  gboolean done, showing = FALSE;

  do {
    g_autofree char *console = NULL, *progress = NULL;

    done = ups_batch_wait (batch, POLL_INTERVAL);
    console = ups_batch_take_console (batch);
    if (showing)
      g_printerr ("\r\033[K");
    if (console)
      ups_cli_say (console);
    showing = !done && g_get_monotonic_time () >= progress_due;
    progress = showing ? ups_batch_describe_progress (batch) : NULL;
    if (progress)
      ups_cli_say (progress);
  } while (!done);
}

static gboolean
write_trace (UpsBatch *batch, const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GOutputStream) stream =
      (GOutputStream *) g_file_replace (file, NULL, FALSE, G_FILE_CREATE_NONE, NULL, error);
  g_autoptr (GCancellable) abandon = g_cancellable_new ();

  if (!stream)
    return FALSE;
  if (ups_batch_write_trace (batch, stream, error))
    return g_output_stream_close (stream, NULL, error);
  /* A cancelled close leaves the old file in place. */
  g_cancellable_cancel (abandon);
  g_output_stream_close (stream, abandon, NULL);
  return FALSE;
}

static gboolean
write_plot (UpsBatch *batch, const char *path, GError **error)
{
  g_autoptr (UpsCharts) charts =
      ups_charts_new (batch, ups_program_get_model (ups_batch_get_program (batch)));

  return ups_plots_save (charts, path, error);
}

static gboolean
write_file (UpsBatch *batch, const char *path,
            gboolean (*writer) (UpsBatch *batch, const char *path, GError **error))
{
  g_autoptr (GError) error = NULL;

  if (path && !writer (batch, path, &error))
    ups_cli_complain (_ ("%s: error: %s"), path, error->message);
  return !error;
}

static UpsExit
run_program (const Request *request, UpsProgram *program)
{
  g_autofree char *folder = g_path_get_dirname (request->path), *results = NULL;
  Formatter formatter = formatter_named (request->format);
  UpsBatchOptions options = {
    .folder = folder,
    .memory_limit = (gsize) request->memory_limit << 20,
    .jobs = (guint) request->jobs,
    .record_series = request->plot != NULL,
    .record_globals = formatter == ups_batch_to_json,
    .record_trace = request->trace != NULL,
  };
  g_autoptr (UpsBatch) batch = ups_batch_start (program, &options);
  gboolean failed = FALSE, written;

  watch (batch);
  for (guint run = 0; run < ups_batch_count_runs (batch); run++) {
    ups_cli_report (request->path, ups_batch_get_result (batch, run)->problems);
    failed |= ups_batch_get_result (batch, run)->stopped == UPS_STOP_FAILED;
  }
  /* What led up to a failure is the best help in finding it. */
  written = write_file (batch, request->trace, write_trace);
  written &= write_file (batch, request->plot, write_plot);
  if (failed)
    return UPS_EXIT_RUN_FAILED;
  results = formatter (batch);
  return ups_cli_output (results) || !written ? UPS_EXIT_RUN_FAILED : UPS_EXIT_OK;
}

UpsExit
ups_command_run (char ***arguments)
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
  return program ? run_program (&request, program) : UPS_EXIT_BAD_MODEL;
}
