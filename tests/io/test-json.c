/* What is read, refused and written must not depend on the version of json-c. */
#include "support.h"

static void
test_values_are_read_and_saved_as_json (void)
{
  /* As it is written, as a known key reads it, and as an unknown key saves it. */
  static const char *const cases[][3] = {
    { "\"Größe 😀\"", "Größe 😀", "\"Größe 😀\"" },
    { "\"\\u00f6\\ud83d\\ude00\\/\"", "ö😀/", "\"ö😀/\"" },
    { "\"\\ud836\\udc00\"", "\U0001D800", "\"\U0001D800\"" },
    { "\"a\tb\nc\x01\\\\\\\"\"", "a\tb\nc\x01\\\"", "\"a\\tb\\nc\\u0001\\\\\\\"\"" },
    { "\"\\ud800\t\\udc00\"", "\uFFFD\t\uFFFD", "\"\\ud800\\t\\udc00\"" },
    { "\"\\ud800\\u0041\"", "\uFFFDA", "\"\\ud800\\u0041\"" },
    { "NaN", "NaN", "\"NaN\"" },
    { "Infinity", "Infinity", "1e999" },
    { "-Infinity", "-Infinity", "-1e999" },
    { "1.", "1.", "1.0" },
    { "1.e5", "1.e5", "1.0e5" },
    { "-.5", "-.5", "-0.5" },
    { "01.5", "01.5", "1.5" },
    { "-01", "-1", "-1" },
    { "00", "0", "0" },
    { "-0", "0", "-0" },
    { "0.50", "0.50", "0.50" },
    { "1E+99999", "1E+99999", "1E+99999" },
    { "18446744073709551616", "18446744073709551616", "18446744073709551616" },
    { "-9223372036854775809", "-9223372036854775809", "-9223372036854775809" },
    { "-000000000000000000001", "-000000000000000000001", "-1" },
    { "true", "true", "true" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *text = g_strdup_printf ("{'format': \"upsilon\", 'version': 1, 'name': %s, "
                                             "'später': %s}",
                                             cases[i][0], cases[i][0]);
    g_autofree char *ending = g_strdup_printf ("\n  \"später\": %s\n}\n", cases[i][2]);
    g_autoptr (UpsModel) model = test_reload (text);
    g_autofree char *saved = ups_model_serialize (model);
    g_autoptr (UpsModel) reopened = test_reload (saved);
    g_autofree char *saved_again = ups_model_serialize (reopened);

    g_assert_cmpstr (ups_model_header (model)->name, ==, cases[i][1]);
    assert_contains (saved, ending);
    g_assert_cmpstr (saved_again, ==, saved);
  }
}

static void
test_errors_give_place_and_cause (void)
{
  static const char *const cases[][2] = {
    { "[1e]", "Line 1, column 4: this number is not well formed." },
    { "[-]", "Line 1, column 3: this number is not well formed." },
    { "[01]", "Line 1, column 4: this number is not well formed." },
    { "[1.5.2]", "Line 1, column 5: this number is not well formed." },
    { "[.5]", "Line 1, column 2: this is not JSON." },
    { "[TRUE]", "Line 1, column 2: this is not JSON." },
    { "[nan]", "Line 1, column 3: this is not JSON." },
    { "[\"ö\n ö\" 1]", "Line 2, column 5: a comma or “]” is missing before this." },
    { "[1,]", "Line 1, column 4: there is a comma or a bracket too many." },
    { "['a']", "Line 1, column 2: text must stand in straight double quotation marks." },
    { "{a: 1}", "Line 1, column 2: a key in double quotation marks is expected." },
    { "{\"a\" 1}", "Line 1, column 6: a colon is missing after the key." },
    { "[\"C:\\users\"]", "Line 1, column 7: a backslash in text must be doubled." },
    { "[\"\\ud83d\\u", "Line 1, column 11: the file ends too soon, so it may have been cut off." },
    { "[1 /* one */]", "Line 1, column 4: JSON cannot hold comments." },
    { "[[[]], [[1]]]", "Line 1, column 10: values are nested more deeply than the limit of 100." },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;

    g_assert_null (ups_json_read_to_depth (cases[i][0], 3, &error));
    g_assert_cmpstr (error->message, ==, cases[i][1]);
  }
}

/* Shards are told apart by a hash of these bytes. */
static void
test_layout_is_fixed (void)
{
  g_autoptr (json_object) value =
      ups_json_from_text ("{\"a\": [], \"b\": [{}, null, \"x\\u0000y\"]}");
  g_autofree char *text = ups_json_write (value);

  g_assert_cmpstr (text, ==,
                   "{\n  \"a\": [\n  ],\n  \"b\": [\n    {\n    },\n    null,\n"
                   "    \"x\\u0000y\"\n  ]\n}\n");
  /* A list in a file of Tao becomes code in this form. */
  g_assert_cmpstr (json_object_get_string (value), ==,
                   "{ \"a\": [ ], \"b\": [ { }, null, \"x\\u0000y\" ] }");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/json/values-are-read-and-saved", test_values_are_read_and_saved_as_json);
  g_test_add_func ("/json/errors-give-place-and-cause", test_errors_give_place_and_cause);
  g_test_add_func ("/json/layout-is-fixed", test_layout_is_fixed);
  return g_test_run ();
}
