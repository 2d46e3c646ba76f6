#include "io/json-text.h"
#include "study/steady/steady-report.h"

static void
add_welch (json_object *welch, const UpsSteadyReport *report)
{
  static const char *const verdicts[] = { [UPS_MSER_TOO_FEW] = "too-few",
                                          [UPS_MSER_SETTLED] = "settled",
                                          [UPS_MSER_UNSETTLED] = "unsettled" };
  json_object *means;

  ups_json_add_number (welch, "replications", report->replications);
  ups_json_add_text (welch, "verdict", verdicts[report->mser.verdict]);
  ups_json_add_number (welch, "truncation", ups_steady_report_get_cut (report));
  ups_json_add_number (welch, "suggestedWarmup", ups_steady_report_suggest_warmup (report));
  means = ups_json_add (welch, "means", json_object_new_array ());
  for (guint i = 0; i < UPS_WELCH_SLICES; i++)
    json_object_array_add (means, ups_json_number (report->slices[i]));
}

static void
add_row (json_object *figures, const UpsSteadyRow *row, guint batches)
{
  json_object *means;

  ups_json_add_number (figures, "n", row->estimate.n);
  ups_json_add_number (figures, "mean", row->mean);
  ups_json_add_number (figures, "low", row->mean - row->estimate.half_width);
  ups_json_add_number (figures, "high", row->mean + row->estimate.half_width);
  ups_json_add_number (figures, "lag1", row->estimate.lag1);
  ups_json_add_flag (figures, "tooShort", row->estimate.correlated);
  means = ups_json_add (figures, "means", json_object_new_array ());
  for (guint i = 0; i < batches; i++)
    json_object_array_add (means, ups_json_number (ups_reading_mean (row->batches[i])));
}

char *
ups_steady_report_to_json (const UpsSteadyReport *report)
{
  const UpsModel *model = ups_program_get_model (report->program);
  g_autoptr (json_object) root = json_object_new_object ();
  json_object *batch_means, *statistics;

  ups_json_add_text (root, "context", report->context);
  ups_json_add_text (root, "statistic", report->statistic);
  ups_json_add_number (root, "seed", ups_model_run_settings (model)->seed);
  ups_json_add_number (root, "until", report->until);
  add_welch (ups_json_add_object (root, "welch"), report);
  batch_means = ups_json_add_object (root, "batchMeans");
  ups_json_add_number (batch_means, "warmup", report->warmup);
  ups_json_add_number (batch_means, "batches", report->batches);
  statistics = ups_json_add_object (batch_means, "statistics");
  for (guint i = 0; i < report->rows->len; i++) {
    const UpsSteadyRow *row = &g_array_index (report->rows, UpsSteadyRow, i);

    add_row (ups_json_add_object (statistics, row->name), row, report->batches);
  }
  return ups_json_write (root);
}
