#include <math.h>

#include "io/json-text.h"
#include "study/figures.h"
#include "study/formats.h"

static json_object *
add_object (json_object *parent, const char *key)
{
  json_object *child = json_object_new_object ();

  if (key)
    json_object_object_add (parent, key, child);
  else
    json_object_array_add (parent, child);
  return child;
}

static void
add_number (json_object *parent, const char *key, double number)
{
  json_object_object_add (parent, key, ups_json_number (number));
}

static void
add_bindings (json_object *parent, const char *key, const GPtrArray *bindings,
              json_object *(*make) (const char *text))
{
  json_object *object = add_object (parent, key);

  for (guint i = 0; i < bindings->len; i++)
    json_object_object_add (object, ((UpsBinding *) bindings->pdata[i])->name,
                            make (((UpsBinding *) bindings->pdata[i])->expression));
}

static json_object *
add_entry (json_object *list, const UpsContext *context)
{
  json_object *entry = add_object (list, NULL);

  json_object_object_add (entry, "context", json_object_new_string (context->name));
  add_bindings (entry, "values", context->values, json_object_new_string);
  return entry;
}

/* A single replication has no spread, and so no interval. */
static void
add_summary (json_object *parent, const UpsFigures *row, UpsFigure figure)
{
  g_autofree char *key = g_strconcat (row->name, ".", ups_figure_key (figure), NULL);
  json_object *summary = add_object (parent, key);
  double value = row->figures[figure];

  add_number (summary, "n", isfinite (value) ? 1 : 0);
  add_number (summary, "mean", value);
  add_number (summary, "sd", NAN);
  add_number (summary, "min", value);
  add_number (summary, "max", value);
  add_number (summary, "low", NAN);
  add_number (summary, "high", NAN);
}

static void
add_run (json_object *entry, json_object *summaries, const UpsResult *result)
{
  g_autoptr (GArray) rows = ups_figures_of_run (result, 0);
  json_object *statistics;

  add_number (entry, "replication", result->replication);
  json_object_object_add (entry, "stopped",
                          json_object_new_string (ups_stop_name (result->stopped)));
  add_number (entry, "clock", result->clock);
  add_number (entry, "events", (double) result->events);
  add_number (entry, "watches", (double) result->watches);
  add_bindings (entry, "globals", result->globals, ups_json_verbatim);
  statistics = add_object (entry, "statistics");
  for (guint i = 0; i < rows->len; i++) {
    const UpsFigures *row = &g_array_index (rows, UpsFigures, i);
    json_object *figures = add_object (statistics, row->name);

    for (UpsFigure figure = 0; figure < UPS_N_FIGURES; figure++)
      if (ups_figure_applies (row, figure)) {
        add_number (figures, ups_figure_key (figure), row->figures[figure]);
        add_summary (summaries, row, figure);
      }
  }
}

char *
ups_batch_to_json (UpsBatch *batch)
{
  g_autoptr (json_object) root = json_object_new_object ();
  json_object *runs = json_object_new_array (), *summary = json_object_new_array ();

  json_object_object_add (root, "runs", runs);
  json_object_object_add (root, "summary", summary);
  for (guint run = 0; run < ups_batch_count_runs (batch); run++) {
    const UpsResult *result = ups_batch_get_result (batch, run);
    const UpsContext *context =
        ups_model_context (ups_program_get_model (ups_batch_get_program (batch)), result->context);

    add_run (add_entry (runs, context), add_object (add_entry (summary, context), "statistics"),
             result);
  }
  return ups_json_write (root);
}
