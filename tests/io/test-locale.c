/* Run by test_limits.py in a decimal-comma locale: proves that it took effect, then saves a model.
 */
#include <locale.h>

#include "support.h"

int
main (void)
{
  g_autofree char *path = g_build_filename (g_getenv ("G_TEST_SRCDIR"), "fixtures",
                                            "version-1.upsilon.json", NULL),
                  *text = NULL, *half = NULL, *saved = NULL;
  g_autoptr (UpsModel) model = NULL;

  g_assert_nonnull (setlocale (LC_ALL, ""));
  half = g_strdup_printf ("%.1f", 0.5);
  g_assert_cmpstr (half, ==, "0,5");
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  model = test_reload (text);
  saved = ups_model_serialize (model);
  g_assert_cmpstr (saved, ==, text);
  return 0;
}
