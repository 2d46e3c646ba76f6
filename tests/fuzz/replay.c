/* Feeds a fuzz target every file of the folders that it is given, each as a test. */
#include "fuzz/target.h"

static void
replay (gconstpointer path)
{
  g_autofree char *data = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (path, &data, &size, NULL));
  LLVMFuzzerTestOneInput ((const uint8_t *) data, size);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (int i = 1; i < argc; i++) {
    g_autoptr (GDir) folder = g_dir_open (argv[i], 0, NULL);

    g_assert_nonnull (folder);
    for (const char *name = g_dir_read_name (folder); name; name = g_dir_read_name (folder)) {
      g_autofree char *test = g_strconcat ("/finds/", name, NULL);

      g_test_add_data_func_full (test, g_build_filename (argv[i], name, NULL), replay, g_free);
    }
  }
  return g_test_run ();
}
