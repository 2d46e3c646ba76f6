/* The readers of Tao and SIGMA. What they give must save, read back as the same bytes, and run. */
#include "fuzz/target.h"
#include "io/import/import.h"
#include "support.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GPtrArray) remarks = ups_remarks_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (UpsModel) model = ups_model_import (bytes, remarks, &error), again = NULL;
  g_autofree char *saved = model ? ups_model_serialize (model) : NULL, *saved_again = NULL;

  if (!model) {
    g_assert_true (g_str_has_prefix (error->message, "Line ")
                   && g_utf8_validate (error->message, -1, NULL));
    return 0;
  }
  for (guint i = 0; i < remarks->len; i++) {
    const UpsRemark *remark = remarks->pdata[i];

    g_assert_nonnull (ups_model_lookup (model, remark->item));
    g_assert_true (g_utf8_validate (remark->message, -1, NULL));
  }
  again = test_reload (saved);
  saved_again = ups_model_serialize (again);
  g_assert_cmpstr (saved, ==, saved_again);
  run_briefly (model);
  return 0;
}
