/* Splitting a table into cells, and finding its separator and its header. */
#include <glib/gi18n-lib.h>

#include "io/csv.h"
#include "system/error.h"

/* The start of a file is enough to tell its layout. */
#define SAMPLE_BYTES 65536
#define SAMPLE_ROWS 1000
#define NO_BREAK_SPACE "\u00A0"

static char *
skip_padding (char *at, char separator)
{
  for (;;) {
    if (*at == ' ' || (*at == '\t' && separator != '\t'))
      at++;
    else if (strncmp (at, NO_BREAK_SPACE, strlen (NO_BREAK_SPACE)) == 0)
      at += strlen (NO_BREAK_SPACE);
    else
      return at;
  }
}

typedef struct {
  char *at;
  char separator;
  guint line;
  gboolean unclosed; /* the text ended inside quotation marks */
} Splitter;

/* Rewrites the next cell in place, and returns it. *ENDER is the character that followed it. */
static char *
take_cell (Splitter *splitter, char *ender)
{
  char *cell = skip_padding (splitter->at, splitter->separator), *in = cell, *out = cell, *end;

  if (*in == '"') {
    for (in++; *in && (*in != '"' || in[1] == '"'); in += *in == '"' ? 2 : 1) {
      splitter->line += *in == '\n';
      *out++ = *in;
    }
    splitter->unclosed = !*in;
    in += *in == '"';
  }
  for (end = out; *in && *in != '\n' && *in != splitter->separator;) {
    char *word = skip_padding (in, splitter->separator);
    gboolean padding = word > in;

    do
      *out++ = *in++;
    while (in < word);
    end = padding ? end : out;
  }
  *ender = *in;
  splitter->at = *in ? in + 1 : in;
  *end = '\0';
  return cell;
}

/* Takes TEXT, of which the first line may be SKIPPED bytes to leave out. Sets *UNCLOSED to the line
 * of a quotation mark that is never closed. */
static UpsCsv *
split (char *text, gsize skipped, char separator, const gint *stop, guint *unclosed)
{
  UpsCsv *csv = g_new (UpsCsv, 1);
  Splitter splitter = { text + skipped, separator, skipped ? 2 : 1 };

  *csv = (UpsCsv){ text, separator, g_ptr_array_new (),
                   g_array_new (FALSE, FALSE, sizeof (UpsCsvRow)) };
  for (; *splitter.at && !(stop && g_atomic_int_get (stop)); splitter.line++) {
    UpsCsvRow row = { splitter.line, .first = csv->cells->len };
    char ender;

    do {
      char *cell = take_cell (&splitter, &ender);

      g_ptr_array_add (csv->cells, cell);
      row.count = *cell ? csv->cells->len - row.first : row.count;
    } while (ender && ender == separator);
    row.width = csv->cells->len - row.first;
    g_ptr_array_set_size (csv->cells, (int) (row.first + row.count));
    if (row.count > 0)
      g_array_append_val (csv->rows, row);
    *unclosed = splitter.unclosed ? row.line : 0;
  }
  return csv;
}

void
ups_csv_free (UpsCsv *csv)
{
  if (!csv)
    return;
  g_ptr_array_unref (csv->cells);
  g_array_unref (csv->rows);
  g_free (csv->text);
  g_free (csv);
}

const char *
ups_csv_cell (const UpsCsv *csv, guint row, guint column)
{
  return column < ups_csv_row (csv, row)->count
             ? csv->cells->pdata[ups_csv_row (csv, row)->first + column]
             : "";
}

static guint
cells_in (const UpsCsv *csv, guint row, gboolean with_empty)
{
  return with_empty ? ups_csv_row (csv, row)->width : ups_csv_row (csv, row)->count;
}

/* The commonest number of cells above 1; of two as common, the greater. *ROWS have it. */
static guint
usual_width (const UpsCsv *csv, gboolean with_empty, guint *rows)
{
  guint sampled = MIN (csv->rows->len, SAMPLE_ROWS), best = 1;

  *rows = 0;
  for (guint i = 0; i < sampled; i++) {
    guint width = cells_in (csv, i, with_empty), count = 0;

    for (guint j = i; j < sampled && width > 1 && width != best; j++)
      count += cells_in (csv, j, with_empty) == width;
    if (count > *rows || (count > 0 && count == *rows && width > best)) {
      *rows = count;
      best = width;
    }
  }
  return best;
}

static UpsCsv *
split_sample (const char *text, char separator)
{
  char *sample = g_strndup (text, SAMPLE_BYTES), *last_line = strrchr (sample, '\n');
  guint unclosed;

  if (strlen (sample) == SAMPLE_BYTES && last_line)
    *last_line = '\0';
  return split (sample, 0, separator, NULL, &unclosed);
}

/* Commas may be decimal marks in a single column, under a name or a title with commas of its own.
 */
static gboolean
settle_commas (const char *text, UpsCsvOptions options, char *separator, GError **error)
{
  g_autoptr (UpsCsv) lines = split_sample (text, 0);
  guint first = 0, with_comma = 0;

  while (first < lines->rows->len && !ups_cell_decimal_marks (ups_csv_cell (lines, first, 0)))
    first++;
  for (guint row = first; row < lines->rows->len; row++) {
    UpsDecimalMarks readings = ups_cell_decimal_marks (ups_csv_cell (lines, row, 0));

    if (!readings
        || (strchr (ups_csv_cell (lines, row, 0), ',')
            && (!(readings & UPS_READS_WITH_COMMA) || options.decimal == '.')))
      return TRUE;
    with_comma += strchr (ups_csv_cell (lines, row, 0), ',') != NULL;
  }
  if (first == lines->rows->len
      || (first > 0 && with_comma > 0 && strchr (ups_csv_cell (lines, first - 1, 0), ',')
          && options.decimal != ','))
    return TRUE;
  *separator = 0;
  if (first > 0 || with_comma == 0 || options.decimal)
    return TRUE;
  g_set_error (
      error, UPS_FAILURE, UPS_FAILURE_AMBIGUOUS,
      _ ("Its commas are ambiguous: they could be decimal commas, or stand between two numbers. "
         "Say which with a second argument, {decimal: \",\"} or {separator: \",\"}."));
  return FALSE;
}

static gboolean
find_separator (const char *text, UpsCsvOptions options, char *separator, GError **error)
{
  guint most = 0;

  for (const char *candidate = "\t;|,"; *candidate; candidate++) {
    g_autoptr (UpsCsv) sample = split_sample (text, *candidate);
    guint rows;

    usual_width (sample, TRUE, &rows);
    /* Commas are common inside cells too, so they must do clearly better than a rarer sign. */
    if (rows > (*candidate == ',' ? most + most / 2 : most)) {
      most = rows;
      *separator = *candidate;
    }
  }
  return *separator != ',' || settle_commas (text, options, separator, error);
}

UpsCsv *
ups_csv_split (char *text, UpsCsvOptions options, const gint *stop, GError **error)
{
  g_autofree char *owned = text;
  /* Excel's own way to name the separator. */
  gboolean declared = g_ascii_strncasecmp (text, "sep=", 4) == 0 && text[4] && text[5] == '\n';
  char separator = options.separator ? options.separator : declared ? text[4] : 0;
  g_autoptr (UpsCsv) csv = NULL;
  guint unclosed = 0;

  if (!separator && !find_separator (text, options, &separator, error))
    return NULL;
  csv = split (g_steal_pointer (&owned), declared ? 6 : 0, separator, stop, &unclosed);
  if (unclosed)
    ups_failure (error, _ ("Line %u: a quotation mark is never closed."), unclosed);
  else if (csv->rows->len == 0)
    ups_failure (error, _ ("The file is empty."));
  else
    return g_steal_pointer (&csv);
  return NULL;
}

static gboolean
has_cell (const UpsCsv *csv, guint row, gboolean number)
{
  for (guint column = 0; column < ups_csv_row (csv, row)->count; column++)
    if (*ups_csv_cell (csv, row, column)
        && (ups_cell_decimal_marks (ups_csv_cell (csv, row, column)) != 0) == number)
      return TRUE;
  return FALSE;
}

static gboolean
is_all_numbers (const UpsCsv *csv, guint row)
{
  return !has_cell (csv, row, FALSE);
}

/* In one column, only the first number or an empty line tells a title from a name. */
static guint
single_header (const UpsCsv *csv)
{
  for (guint row = 1; row < MIN (csv->rows->len, 6); row++)
    if (is_all_numbers (csv, row) && !is_all_numbers (csv, 0))
      return row - 1;
  return csv->rows->len > 2 && ups_csv_row (csv, 1)->line > ups_csv_row (csv, 0)->line + 1
         && ups_csv_row (csv, 2)->line == ups_csv_row (csv, 1)->line + 1;
}

gboolean
ups_csv_find_header (const UpsCsv *csv, guint *header, GError **error)
{
  guint rows, width = usual_width (csv, FALSE, &rows);

  *header = width == 1 ? single_header (csv) : 0;
  while (*header + 1 < csv->rows->len
         && (ups_csv_row (csv, *header)->count < width
             || strncmp (ups_csv_cell (csv, *header, 0), "# ", 2) == 0))
    (*header)++;
  /* That was already data if the row above holds names, and only leaves its last columns unnamed.
   */
  if (*header > 0 && has_cell (csv, *header, TRUE) && !has_cell (csv, *header - 1, TRUE)
      && ups_csv_row (csv, *header - 1)->count > 1)
    (*header)--;
  if (!is_all_numbers (csv, *header))
    return TRUE;
  return ups_failure (
      error,
      _ ("Line %u should name the columns, but holds numbers. Add a row of names, or use "
         "readNumbers()."),
      ups_csv_row (csv, *header)->line);
}

static gboolean
is_one_of (const char *cell, const char *const *words)
{
  while (*words && g_ascii_strcasecmp (cell, *words) != 0)
    words++;
  return *words != NULL;
}

gboolean
ups_csv_starts_with_number (const UpsCsv *csv, guint row)
{
  static const char *const failed_numbers[] = { "nan", "inf",  "-inf", "infinity", "na",
                                                "n/a", "null", "-",    NULL };
  const char *cell = "";

  for (guint column = 0; column < ups_csv_row (csv, row)->count && !*cell; column++)
    cell = ups_csv_cell (csv, row, column);
  return g_unichar_isdigit (g_utf8_get_char (cell)) || ups_cell_decimal_marks (cell)
         || is_one_of (cell, failed_numbers) || (*cell == '#' && strpbrk (cell, "!/?"));
}

gboolean
ups_csv_ends_with_totals (const UpsCsv *csv)
{
  static const char *const sums[] = { "total", "totals", "sum", "summe", "mean", "average", NULL };

  return is_one_of (ups_csv_cell (csv, csv->rows->len - 1, 0), sums);
}
