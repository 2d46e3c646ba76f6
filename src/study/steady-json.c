#include "io/json-text.h"
#include "study/steady-report.h"

static json_object *
add (json_object *parent, const char *key, json_object *child)
{
  json_object_object_add (parent, key, child);
  return child;
}

static void
add_welch (json_object *welch, const UpsSteadyReport *report)
{
  static const char *const verdicts[] = { [UPS_MSER_TOO_FEW] = "too-few",
                                          [UPS_MSER_SETTLED] = "settled",
                                          [UPS_MSER_UNSETTLED] = "unsettled" };
  json_object *means;

  add (welch, "replications", ups_json_number (report->replications));
  add (welch, "verdict", json_object_new_string (verdicts[report->mser.verdict]));
  add (welch, "truncation", ups_json_number (ups_steady_report_get_cut (report)));
  add (welch, "suggestedWarmup", ups_json_number (ups_steady_report_suggest_warmup (report)));
  means = add (welch, "means", json_object_new_array ());
  for (guint i = 0; i < UPS_WELCH_SLICES; i++)
    json_object_array_add (means, ups_json_number (report->slices[i]));
}

static void
add_row (json_object *figures, const UpsSteadyRow *row, guint batches)
{
  json_object *means;

  add (figures, "n", ups_json_number (row->estimate.n));
  add (figures, "mean", ups_json_number (row->mean));
  add (figures, "low", ups_json_number (row->mean - row->estimate.half_width));
  add (figures, "high", ups_json_number (row->mean + row->estimate.half_width));
  add (figures, "lag1", ups_json_number (row->estimate.lag1));
  add (figures, "tooShort", json_object_new_boolean (row->estimate.correlated));
  means = add (figures, "means", json_object_new_array ());
  for (guint i = 0; i < batches; i++)
    json_object_array_add (means, ups_json_number (ups_reading_mean (row->batches[i])));
}

char *
ups_steady_report_to_json (const UpsSteadyReport *report)
{
  const UpsModel *model = ups_program_get_model (report->program);
  g_autoptr (json_object) root = json_object_new_object ();
  json_object *batch_means, *statistics;

  add (root, "context", json_object_new_string (report->context));
  add (root, "statistic", json_object_new_string (report->statistic));
  add (root, "seed", ups_json_number (ups_model_run_settings (model)->seed));
  add (root, "until", ups_json_number (report->until));
  add_welch (add (root, "welch", json_object_new_object ()), report);
  batch_means = add (root, "batchMeans", json_object_new_object ());
  add (batch_means, "warmup", ups_json_number (report->warmup));
  add (batch_means, "batches", ups_json_number (report->batches));
  statistics = add (batch_means, "statistics", json_object_new_object ());
  for (guint i = 0; i < report->rows->len; i++) {
    const UpsSteadyRow *row = &g_array_index (report->rows, UpsSteadyRow, i);

    add_row (add (statistics, row->name, json_object_new_object ()), row, report->batches);
  }
  return ups_json_write (root);
}
