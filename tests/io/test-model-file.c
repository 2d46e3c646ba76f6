#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "io/import/import.h"
#include "support.h"

static char *
read_text (const char *path)
{
  g_autoptr (GError) error = NULL;
  char *text = NULL;

  g_file_get_contents (path, &text, NULL, &error);
  g_assert_no_error (error);
  return text;
}

static char *
read_fixture (void)
{
  return read_text (g_test_get_filename (G_TEST_DIST, "fixtures", "version-1.upsilon.json", NULL));
}

/* The fixture uses every key, and has unknown ones at every level. */
static void
test_version_1_opens_whole (void)
{
  g_autofree char *text = read_fixture ();
  g_autoptr (UpsModel) model = test_reload (text);
  g_autofree char *saved = ups_model_serialize (model);

  g_assert_cmpstr (saved, ==, text);
  g_assert_cmpint (ups_model_edge (model, 1)->cancel, ==, UPS_CANCEL_MATCHING);
  g_assert_cmpfloat (ups_model_run_settings (model)->resolution, ==, 0.1);
  g_assert_cmpstr (ups_model_group_of (model, &ups_model_event (model, 1)->item)->name, ==,
                   "Inner");
  g_assert_cmpfloat (ups_model_event (model, 1)->code_at.y, ==, 70);
  g_assert_cmpfloat (ups_model_edge (model, 0)->bend, ==, -35);
  g_assert_cmpfloat (ups_model_edge (model, 0)->labels_at[UPS_LABEL_DELAY].y, ==, 12.5);
  g_assert_cmpuint (ups_model_count (model, UPS_ITEM_NOTE), ==, 1);
}

static void
test_encodings_and_line_ends (void)
{
  static const char *const encodings[] = { "UTF-8",    "UTF-16LE", "UTF-16BE",
                                           "UTF-32LE", "UTF-32BE", "WINDOWS-1252" };
  static const char *const line_ends[] = { "\n", "\r\n", "\r" };
  g_autofree char *clean = read_fixture ();

  for (guint i = 0; i < 2 * G_N_ELEMENTS (encodings) - 1; i++) {
    g_autoptr (GString) text = g_string_prepend (g_string_new (clean), i % 2 ? "\xEF\xBB\xBF" : "");
    g_autoptr (GError) error = NULL;
    g_autoptr (GBytes) bytes = NULL;
    g_autoptr (UpsModel) model = NULL;
    g_autofree char *saved = NULL;
    char *data;
    gsize size;

    g_string_replace (text, "\n", line_ends[i % G_N_ELEMENTS (line_ends)], 0);
    data = g_convert (text->str, -1, encodings[i / 2], "UTF-8", NULL, &size, NULL);
    bytes = g_bytes_new_take (data, size);
    model = ups_model_parse (bytes, &error);
    g_assert_no_error (error);
    saved = ups_model_serialize (model);
    g_assert_cmpstr (saved, ==, clean);
  }
}

static void
test_bare_values_are_expressions (void)
{
  g_autoptr (UpsModel) model =
      test_model ("'globals': [{'name': 'a', 'value': 0.50}, {'name': 'b', 'value': true}, "
                  "{'name': 'c', 'value': 100000000000000000000000}]");

  g_assert_cmpstr (ups_model_global (model, 0)->value, ==, "0.50");
  g_assert_cmpstr (ups_model_global (model, 1)->value, ==, "true");
  g_assert_cmpstr (ups_model_global (model, 2)->value, ==, "100000000000000000000000");
  g_assert_cmpstr (ups_model_context (model, 0)->name, ==, "Base");
}

static void
test_errors_give_line_and_cause (void)
{
#define HEAD "{'format': 'upsilon', 'version': 1,\n"
  static const char *const cases[][3] = {
    { "", "Line 1", "empty" },
    { "[1]", "Line 1", "not an Upsilon model" },
    { "null", "Line 1", "not an Upsilon model" },
    { "{'format': 'upsilon'}", "Line 1", "version" },
    { HEAD "'events': [\n{'name': 'A'", "Line 3", "cut off" },
    { HEAD "'name': 'a'\n'run': {}}", "Line 3, column 1", "comma" },
    { HEAD "'events': [],\n}", "Line 3", "too many" },
    { HEAD "// why\n'run': {}}", "Line 2", "comments" },
    { HEAD "'run': {}}\nmore", "Line 3", "not JSON" },
    { HEAD "'run':\n{'seed': 1, 'seed': 2}}", "Line 3", "same key twice" },
    { HEAD "'events': 3}", "Line 2", "must be a list" },
    { HEAD "'events': [\n{}]}", "Line 3", "has no “name”" },
    { HEAD "'events': [{'name': 'A'},\n{'name': 'A'}]}", "Line 3", "two events" },
    { HEAD "'events': [{'name': 'A',\n'x': 1e99}]}", "Line 3", "“x” is wrong. It must be between" },
    { HEAD "'events': [{'name': 'A', 'code':\n'a\\u0000b'}]}", "Line 3", "“code”" },
    { HEAD "'events': [{'name': 'A'}], 'edges': [{'source': 'A',\n'target': 'B'}]}", "Line 3",
      "no event of that name" },
    { HEAD "'events': [{'name': 'A'}], 'edges': [{'kind':\n'canceling'}]}", "Line 3",
      "cancelling" },
    { HEAD "'run': {\n'resolution': 0}}", "Line 3", "more than 0" },
    { HEAD "'run': {\n'until': NaN}}", "Line 3", "must be a number" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) bytes =
        g_bytes_new_take (g_strdelimit (g_strdup (cases[i][0]), "'", '"'), strlen (cases[i][0]));
    g_autoptr (GError) error = NULL;

    g_assert_null (ups_model_parse (bytes, &error));
    assert_contains (error->message, cases[i][1]);
    assert_contains (error->message, cases[i][2]);
  }
}

static void
test_saving_is_atomic (void)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL),
                  *path = g_build_filename (folder, "model", NULL),
                  *link = g_build_filename (folder, "link", NULL);
  g_autofree char *fixture = read_fixture (), *kept = NULL, *saved = NULL;
  g_autoptr (UpsModel) model = test_reload (fixture);
  struct rlimit usual;
  GStatBuf status;
  gboolean written;

  g_assert_true (g_file_set_contents (path, "old", -1, NULL));
  g_assert_no_errno (g_chmod (path, 0640));
  g_assert_no_errno (symlink (path, link));

  /* As if the disk filled up part of the way through. */
  (void) signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, usual.rlim_max }));
  written = ups_model_save (model, link, NULL);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));
  g_assert_false (written);
  g_assert_cmpstr (kept = read_text (path), ==, "old");

  g_assert_true (ups_model_save (model, link, NULL));
  g_assert_cmpstr (saved = read_text (path), ==, fixture);
  g_assert_no_errno (g_stat (path, &status));
  g_assert_cmpuint (status.st_mode & 0777, ==, 0640);
  g_assert_no_errno (g_remove (link));
  g_assert_no_errno (g_remove (path));
  g_assert_no_errno (g_rmdir (folder));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/file/version-1-opens-whole", test_version_1_opens_whole);
  g_test_add_func ("/file/encodings-and-line-ends", test_encodings_and_line_ends);
  g_test_add_func ("/file/bare-values-are-expressions", test_bare_values_are_expressions);
  g_test_add_func ("/file/errors-give-line-and-cause", test_errors_give_line_and_cause);
  g_test_add_func ("/file/saving-is-atomic", test_saving_is_atomic);
  return g_test_run ();
}
