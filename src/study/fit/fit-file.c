#include "study/fit/fit-file.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "io/csv.h"
#include "io/text.h"
#include "system/file.h"

#define MOST_COLUMNS 1000
#define SURVEYED_ROWS 100
#define LONGEST_QUOTED 40

/* The cells of each row from FIRST up to END: one, but for a list that fills its lines. */
typedef struct {
  guint first, end;
  UpsDecimalClues clues;
  guint numbers, texts;
} Column;

struct UpsDataFile {
  UpsCsv *csv;
  char decimal;
  guint first_row, end_row;
  UpsDecimalClues clues;
  GArray *columns;  /* of Column */
  GPtrArray *names; /* ends with NULL */
};

static gboolean
is_number (const char *cell)
{
  return ups_cell_decimal_marks (cell) != 0;
}

/* Whether a line holds several numbers with only spaces between them. */
static gboolean
is_spaced (const UpsCsv *csv)
{
  for (guint row = 0; !csv->separator && row < MIN (csv->rows->len, SURVEYED_ROWS); row++) {
    g_auto (GStrv) words = g_strsplit (ups_csv_cell (csv, row, 0), " ", SURVEYED_ROWS);
    guint numbers = 0, others = 0;

    /* The last word of a long line is all the rest of it. */
    for (guint i = 0; words[i] && i + 1 < SURVEYED_ROWS; i++)
      *(is_number (words[i]) ? &numbers : &others) += *words[i] != '\0';
    if (numbers > 1 && others == 0 && !is_number (ups_csv_cell (csv, row, 0)))
      return TRUE;
  }
  return FALSE;
}

static UpsCsv *
split (const char *text, char decimal, const gint *stop, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (UpsCsv) csv =
      ups_csv_split (g_strdup (text), (UpsCsvOptions){ 0, decimal }, stop, &failure);

  if (csv && is_spaced (csv))
    return ups_csv_split (g_strdup (text), (UpsCsvOptions){ ' ', decimal }, stop, error);
  if (g_error_matches (failure, UPS_FAILURE, UPS_FAILURE_AMBIGUOUS))
    g_set_error_literal (error, UPS_FAILURE, UPS_FAILURE_AMBIGUOUS,
                         _ ("Its commas could be decimal commas, or stand between two numbers. "
                            "Choose the decimal mark."));
  else if (failure)
    g_propagate_error (error, g_steal_pointer (&failure));
  return g_steal_pointer (&csv);
}

/* Whether ROW has its numbers just where the next has. Four digits may be a year, and so a name. */
static gboolean
is_like_next_row (const UpsCsv *csv, guint row)
{
  gboolean has_value = FALSE;

  for (guint i = 0; row + 1 < csv->rows->len && i < ups_csv_row (csv, row)->count; i++) {
    const char *cell = ups_csv_cell (csv, row, i);

    if (is_number (cell) != is_number (ups_csv_cell (csv, row + 1, i)))
      return FALSE;
    has_value |= is_number (cell) && (strlen (cell) != 4 || strspn (cell, "0123456789") != 4);
  }
  return has_value;
}

/* Returns whether the row above the first names the columns. */
static gboolean
find_rows (UpsDataFile *file)
{
  const UpsCsv *csv = file->csv;
  guint header;
  gboolean named = ups_csv_find_header (csv, &header, NULL) && !is_like_next_row (csv, header);

  /* In a single column, a missing first value would pass for the name, and the name for a title. */
  while (named && !csv->separator && header > 0 && ups_csv_starts_with_number (csv, header))
    header--;
  file->first_row = named ? header + 1 : header;
  /* The first lines of a list may be shorter than the rest. */
  while (!named && file->first_row > 0 && is_number (ups_csv_cell (csv, file->first_row - 1, 0)))
    file->first_row--;
  file->end_row = csv->rows->len - ups_csv_ends_with_totals (csv);
  return named;
}

static guint
end_in_row (const UpsDataFile *file, const Column *column, guint row)
{
  return CLAMP (ups_csv_row (file->csv, row)->count, column->first + 1, column->end);
}

/* Passes over a column without numbers. */
static void
add_column (UpsDataFile *file, const char *name, guint first, guint end)
{
  Column column = { first, end };
  g_autofree char *unique = NULL;

  for (guint row = file->first_row; row < file->end_row; row++)
    for (guint i = first; i < end_in_row (file, &column, row); i++) {
      const char *cell = ups_csv_cell (file->csv, row, i);

      if (!*cell)
        continue;
      ups_decimal_clues_add (&column.clues, cell);
      (*(is_number (cell) ? &column.numbers : &column.texts))++;
    }
  if (column.numbers == 0)
    return;
  file->clues.point = file->clues.point ? file->clues.point : column.clues.point;
  file->clues.comma = file->clues.comma ? file->clues.comma : column.clues.comma;
  unique =
      *name ? g_strdelimit (g_strdup (name), "\n", ' ') : g_strdup_printf ("column%u", first + 1);
  while (g_ptr_array_find_with_equal_func (file->names, unique, g_str_equal, NULL)) {
    g_autofree char *taken = unique;

    unique = g_strdup_printf ("%s (%u)", taken, first + 1);
  }
  g_ptr_array_add (file->names, g_steal_pointer (&unique));
  g_array_append_val (file->columns, column);
}

static gboolean
find_columns (UpsDataFile *file, const gint *stop, GError **error)
{
  gboolean named = find_rows (file), is_list;
  guint width = 0;

  for (guint row = file->first_row; row < file->end_row; row++)
    width = MAX (width, ups_csv_row (file->csv, row)->count);
  is_list = !named && width > 1 && (file->first_row + 1 == file->end_row || width > MOST_COLUMNS);
  if (named && width > MOST_COLUMNS)
    return ups_failure (error, _ ("The table has more than the limit of %d columns."),
                        MOST_COLUMNS);
  for (guint i = 0; !is_list && i < width && !(stop && g_atomic_int_get (stop)); i++)
    add_column (file, named ? ups_csv_cell (file->csv, file->first_row - 1, i) : "", i, i + 1);
  /* Without names, the lines may be no more than the way that one list was wrapped. */
  if (is_list || (!named && file->columns->len > 1))
    add_column (file, "all", 0, width);
  if (file->columns->len == 0)
    ups_failure (error, _ ("No column holds numbers. Give each value as a plain number, without "
                           "a unit, and not as a date or a time of day."));
  return file->columns->len > 0;
}

UpsDataFile *
ups_data_file_read (const char *path, char decimal, const gint *stop, GError **error)
{
  g_autoptr (GBytes) bytes = ups_file_read (path, UPS_LARGEST_DATA_FILE, error);
  g_autofree char *text = bytes ? ups_text_decode (bytes, error) : NULL;
  g_autoptr (UpsDataFile) file = g_new (UpsDataFile, 1);

  *file = (UpsDataFile){ text ? split (text, decimal, stop, error) : NULL, decimal,
                         .columns = g_array_new (FALSE, FALSE, sizeof (Column)),
                         .names = g_ptr_array_new_null_terminated (1, g_free, TRUE) };
  return file->csv && find_columns (file, stop, error) ? g_steal_pointer (&file) : NULL;
}

void
ups_data_file_free (UpsDataFile *file)
{
  if (!file)
    return;
  g_ptr_array_unref (file->names);
  g_array_unref (file->columns);
  ups_csv_free (file->csv);
  g_free (file);
}

const char *const *
ups_data_file_get_names (const UpsDataFile *file)
{
  return (const char *const *) file->names->pdata;
}

static char
decimal_mark (const UpsDataFile *file, const Column *column, GError **error)
{
  g_autoptr (GError) failure = NULL;
  char mark = file->decimal ? file->decimal
                            : ups_decimal_clues_decide (&column->clues, &file->clues,
                                                        file->csv->separator, &failure);

  if (g_error_matches (failure, UPS_FAILURE, UPS_FAILURE_AMBIGUOUS))
    g_set_error (error, UPS_FAILURE, UPS_FAILURE_AMBIGUOUS,
                 _ ("The mark in “%s” could be decimal, or group the thousands. Choose the decimal "
                    "mark."),
                 column->clues.unclear);
  else if (failure)
    g_propagate_error (error, g_steal_pointer (&failure));
  return mark;
}

static gboolean
only_rises (const UpsDataFile *file, const Column *column)
{
  char mark = decimal_mark (file, column, NULL);
  double last = -INFINITY;

  for (guint row = file->first_row; mark && row < file->end_row; row++) {
    double value = ups_cell_to_number (ups_csv_cell (file->csv, row, column->first), mark);

    if (value < last)
      return FALSE;
    last = fmax (last, value);
  }
  return mark != 0;
}

guint
ups_data_file_suggest_column (const UpsDataFile *file)
{
  for (guint i = 0; i < file->columns->len; i++) {
    const Column *column = &g_array_index (file->columns, Column, i);

    if (column->numbers > column->texts && !only_rises (file, column))
      return i;
  }
  return 0;
}

static void
count_skipped (UpsSkippedCells *skipped, const char *cell, guint line)
{
  if (!*cell) {
    skipped->empty++;
  } else if (skipped->texts++ == 0) {
    skipped->first_text =
        g_utf8_substring (cell, 0, MIN (g_utf8_strlen (cell, -1), LONGEST_QUOTED));
    skipped->first_text_line = line;
  }
}

UpsSample *
ups_data_file_sample (const UpsDataFile *file, guint position, GError **error)
{
  const UpsCsv *csv = file->csv;
  const Column *column = &g_array_index (file->columns, Column, position);
  g_autoptr (GArray) values = g_array_sized_new (FALSE, FALSE, sizeof (double), column->numbers);
  char mark = decimal_mark (file, column, error);
  UpsSkippedCells skipped = { 0 };
  UpsSample *sample;

  if (!mark)
    return NULL;
  for (guint row = file->first_row; row < file->end_row; row++) {
    guint line = ups_csv_row (csv, row)->line;

    /* In a single column, an empty cell is an empty line, and those have no rows. */
    if (!csv->separator && row > file->first_row)
      skipped.empty += line - ups_csv_row (csv, row - 1)->line - 1;
    for (guint i = column->first; i < end_in_row (file, column, row); i++) {
      double value = ups_cell_to_number (ups_csv_cell (csv, row, i), mark);

      if (isfinite (value))
        g_array_append_val (values, value);
      else
        count_skipped (&skipped, ups_csv_cell (csv, row, i), line);
    }
  }
  skipped.totals_line = file->end_row < csv->rows->len ? ups_csv_row (csv, file->end_row)->line : 0;
  sample = ups_sample_new (file->names->pdata[position], (double *) values->data, values->len);
  sample->skipped = skipped;
  return sample;
}
