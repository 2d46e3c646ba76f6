/* From a file to a table, in steps that can be stopped and that keep within an allowance. */
#include <glib/gi18n-lib.h>

#include "io/csv.h"
#include "io/text.h"
#include "io/workbook.h"
#include "system/file.h"

/* With one byte to spare. A file that has shrunk meanwhile gives fewer. */
static char *
read_bytes (const char *path, gsize largest, gsize *size, UpsAllowance *allowance, GError **error)
{
  FILE *file = ups_file_open (path, largest, size, error);
  g_autofree char *data = file ? ups_allowance_resize (allowance, NULL, 0, *size + 1, error) : NULL;
  gboolean good = data != NULL;
  gsize done = 0;

  for (gsize got = 1; good && got > 0; done += got) {
    got = fread (data + done, 1, MIN (*size - done, UPS_READING_SLICE), file);
    good = ferror (file) ? ups_fail_with_errno (error) : ups_allowance_go_on (allowance, error);
  }
  if (file)
    (void) fclose (file);
  *size = done;
  return good ? g_steal_pointer (&data) : NULL;
}

UpsCsv *
ups_csv_read (const char *path, gsize largest, UpsCsvOptions options, UpsAllowance *allowance,
              GError **error)
{
  gsize size = 0;
  g_autofree char *data = read_bytes (path, largest, &size, allowance, error);
  const char *workbook = data ? ups_workbook_name (data, size) : NULL;
  gboolean guessed;
  char *text;
  UpsCsv *csv;

  if (workbook)
    ups_failure (error,
                 _ ("This is %s, which Upsilon cannot read. Open the table in your spreadsheet, "
                    "choose “Save As” and the type “CSV UTF-8”, and use that file."),
                 workbook);
  if (!data || workbook)
    return NULL;
  text = ups_text_take (g_steal_pointer (&data), size, &guessed, allowance, error);
  csv = text ? ups_csv_split (text, options, allowance, error) : NULL;
  if (csv)
    csv->guessed = guessed;
  return csv;
}
