/* Windows' own ways with files, where the command line cannot show them. */
#include <glib/gstdio.h>

#include "../support.h"
#include "system/file.h"
#include "system/process.h"
#include "system/windows-private.h"

static char *folder;

static char *
in_folder (const char *name)
{
  return g_build_filename (folder, name, NULL);
}

static void
assert_holds (const char *path, const char *text)
{
  g_autoptr (GBytes) bytes = ups_file_read (path, 1 << 20, NULL);

  g_assert_nonnull (bytes);
  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), text, strlen (text));
}

static HANDLE
hold (const char *path, DWORD sharing)
{
  g_autofree wchar_t *wide = ups_path_widen (path);
  HANDLE file =
      CreateFileW (wide, GENERIC_READ | GENERIC_WRITE, sharing, NULL, OPEN_EXISTING, 0, NULL);

  g_assert_true (file != INVALID_HANDLE_VALUE);
  return file;
}

static void
test_long_forms (void)
{
  static const char *const forms[][2] = {
    { "C:/a/../b\\./é.csv", "\\\\?\\C:\\b\\é.csv" },
    { "\\\\server\\share/a", "\\\\?\\UNC\\server\\share\\a" },
    { "\\\\?\\C:\\a", "\\\\?\\C:\\a" },
    { "NUL", "\\\\.\\NUL" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (forms); i++) {
    g_autofree char *full = ups_path_lengthen (forms[i][0]);

    g_assert_cmpstr (full, ==, forms[i][1]);
  }
}

/* As a spreadsheet holds the file that it shows. */
static void
test_a_file_that_another_program_holds (void)
{
  static const char words[] = "Another program has this file open. Close it there, and try again.";
  g_autofree char *path = in_folder ("held.csv");
  g_autoptr (GError) saving = NULL, reading = NULL;
  guint before;
  HANDLE other;

  g_assert_true (ups_file_replace (path, "old\n", 4, NULL));
  before = count_files (folder);
  other = hold (path, FILE_SHARE_READ);
  g_assert_false (ups_file_replace (path, "new\n", 4, &saving));
  g_assert_cmpstr (saving->message, ==, words);
  g_assert_cmpuint (count_files (folder), ==, before);
  assert_holds (path, "old\n");
  CloseHandle (other);

  other = hold (path, 0);
  g_assert_null (ups_file_read (path, 100, &reading));
  g_assert_cmpstr (reading->message, ==, words);
  CloseHandle (other);
  g_assert_true (ups_file_replace (path, "new\n\x1A\r\n", 7, NULL));
  assert_holds (path, "new\n\x1A\r\n");
  g_assert_cmpuint (count_files (folder), ==, before);
}

static gboolean
fail_halfway (int file, G_GNUC_UNUSED gpointer data, GError **error)
{
  return ups_file_put (file, "half", 4, error) && ups_failure (error, "No more.");
}

static void
test_a_failed_save_leaves_the_old_file_alone (void)
{
  g_autofree char *path = in_folder ("kept");
  g_autofree wchar_t *wide = ups_path_widen (path);
  g_autoptr (GError) error = NULL;
  guint before;

  g_assert_true (ups_file_replace (path, "old", 3, NULL));
  before = count_files (folder);
  g_assert_false (ups_file_write (path, fail_halfway, NULL, NULL));
  g_assert_true (SetFileAttributesW (wide, FILE_ATTRIBUTE_READONLY));
  g_assert_false (ups_file_replace (path, "new", 3, &error));
  g_assert_cmpstr (error->message, ==, "Permission denied.");
  assert_holds (path, "old");
  g_assert_cmpuint (count_files (folder), ==, before);
}

static void
test_identity (void)
{
  g_autofree char *first = in_folder ("first"), *capitals = in_folder (".\\FIRST"),
                  *second = in_folder ("second"), *linked = in_folder ("linked");
  g_autofree wchar_t *from = ups_path_widen (first), *to = ups_path_widen (linked);

  g_assert_true (ups_file_replace (first, "", 0, NULL) && ups_file_replace (second, "", 0, NULL));
  g_assert_false (ups_file_is_same (linked, linked));
  g_assert_true (CreateHardLinkW (to, from, NULL));
  g_assert_true (ups_file_is_same (first, capitals));
  g_assert_true (ups_file_is_same (first, linked));
  g_assert_false (ups_file_is_same (first, second));
}

static void
test_a_lock_has_one_holder (void)
{
  g_autofree char *path = in_folder ("lock");
  int lock = ups_file_lock (path);

  g_assert_cmpint (lock, >=, 0);
  g_assert_cmpint (ups_file_lock (path), ==, -1);
  g_close (lock, NULL);
  lock = ups_file_lock (path);
  g_assert_cmpint (lock, >=, 0);
  g_assert_cmpint (g_unlink (path), ==, 0);
  g_close (lock, NULL);
  g_assert_cmpint (ups_file_kind (path), ==, UPS_FILE_ABSENT);
}

static void
test_a_temporary_file_goes (void)
{
  guint before = count_files (g_get_tmp_dir ());
  FILE *file = ups_file_open_temporary ();

  g_assert_cmpint (fputs ("\n\x1A\n", file), >=, 0);
  g_assert_cmpint (ftell (file), ==, 3);
  g_assert_cmpuint (count_files (g_get_tmp_dir ()), ==, before + 1);
  g_assert_cmpint (fclose (file), ==, 0);
  g_assert_cmpuint (count_files (g_get_tmp_dir ()), ==, before);
}

int
main (int argc, char **argv)
{
  g_autofree char *temporary = NULL;

  /* Other tests use the usual folder of temporary files meanwhile. */
  folder = g_mkdtemp (g_build_filename (g_get_home_dir (), "Ordner für 模型 XXXXXX", NULL));
  temporary = in_folder ("temporary");
  g_mkdir (temporary, 0700);
  g_setenv ("TEMP", temporary, TRUE);
  ups_process_prepare ();
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/long-forms", test_long_forms);
  g_test_add_func ("/held", test_a_file_that_another_program_holds);
  g_test_add_func ("/failed-save", test_a_failed_save_leaves_the_old_file_alone);
  g_test_add_func ("/identity", test_identity);
  g_test_add_func ("/lock", test_a_lock_has_one_holder);
  g_test_add_func ("/temporary", test_a_temporary_file_goes);
  return g_test_run ();
}
