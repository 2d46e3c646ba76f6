/* readNumbers() and readCsv(). */
#include "io/csv.h"
#include "io/model-folder.h"
#include "io/text.h"
#include "lang/array.h"
#include "lang/convert.h"
#include "lang/property.h"
#include "sim/library/builtins.h"
#include "sim/run/run-private.h"

#define MOST_COLUMNS 10000
#define MOST_WARNINGS 20
#define CELL_WORK 60
#define LONGEST_QUOTED 40

/* The collector owns the table, so that an exception cannot leak it. */
typedef struct {
  UpsObject object;
  UpsCsv *csv;
  UpsVm *vm;
  const UpsCall *call;
  UpsCsvOptions options;
  GError *error;
} Reader;

static void
reader_finalize (G_GNUC_UNUSED UpsVm *vm, UpsObject *object)
{
  g_clear_pointer (&((Reader *) object)->csv, ups_csv_free);
  g_clear_error (&((Reader *) object)->error);
}

static const UpsClass reader_class = { "Object", sizeof (Reader), .finalize = reader_finalize };

static const char *
with_call (const Reader *reader, const char *text)
{
  return ups_adopt_text (
      reader->vm, g_strdup_printf ("%s(%s): %s", reader->call->member->name,
                                   ups_describe (reader->vm, ups_arg (reader->call, 0)), text));
}

/* Model code cannot catch this, because the message follows the locale and a result must not. */
G_NORETURN static void
fail (const Reader *reader, const char *cause)
{
  ups_fail (reader->vm, "%s", with_call (reader, cause));
}

static const char *
at_cell (const Reader *reader, guint row, const char *remark, const char *cell)
{
  const char *shown = ups_adopt_text (
      reader->vm, g_utf8_substring (cell, 0, MIN (g_utf8_strlen (cell, -1), LONGEST_QUOTED)));

  return ups_adopt_text (reader->vm,
                         g_strdup_printf (_ ("Line %u, “%s”: %s"),
                                          ups_csv_row (reader->csv, row)->line, shown, remark));
}

G_NORETURN static void
fail_at (const Reader *reader, guint row, const char *cause, const char *cell)
{
  fail (reader, at_cell (reader, row, cause, cell));
}

static void
warn_at (const Reader *reader, guint row, const char *doubt, const char *cell)
{
  UpsRun *run = ups_run_of (reader->vm);

  if (run->report.problems->len < MOST_WARNINGS)
    ups_run_warn (run, ups_program_locate (run->program, ups_current_position (reader->vm)),
                  with_call (reader, at_cell (reader, row, doubt, cell)));
}

static char
read_option (const Reader *reader, const char *name, const char *allowed)
{
  UpsValue options = ups_arg (reader->call, 1),
           value = ups_is_object (options) ? ups_get_named (reader->vm, options, name) : options;
  const char *text = value == UPS_UNDEFINED ? "" : ups_to_utf8 (reader->vm, value);

  if (value != UPS_UNDEFINED
      && (!ups_is_object (options) || strlen (text) != 1 || !strchr (allowed, *text)))
    fail (reader, _ ("The second argument may give a “decimal” of \".\" or \",\", and a "
                     "“separator” of \",\", \";\", \"|\", \" \" or \"\\t\"."));
  return *text;
}

static UpsCsv *
load (Reader *reader, const char *folder, const char *name)
{
  g_autoptr (GBytes) bytes = ups_file_read_within (folder, name, &reader->error);
  char *text = bytes ? ups_text_decode (bytes, &reader->error) : NULL;

  return text ? ups_csv_split (text, reader->options, reader->vm->host->stop, &reader->error)
              : NULL;
}

static Reader *
open_table (UpsVm *vm, const UpsCall *call)
{
  Reader *reader = (Reader *) ups_object_new_of (vm, &reader_class, NULL, 0);
  const char *folder = ups_run_of (vm)->options.folder;

  reader->vm = vm;
  reader->call = call;
  if (!ups_is_string (ups_arg (call, 0)))
    fail (reader, _ ("It needs the name of a file, in quotation marks."));
  if (!folder)
    fail (reader, _ ("Save the model first: data files are read from its folder."));
  reader->options.separator = read_option (reader, "separator", ",;| \t");
  reader->options.decimal = read_option (reader, "decimal", ".,");
  reader->csv = load (reader, folder, ups_to_utf8 (vm, call->args[0]));
  ups_obey_stop (vm);
  if (!reader->csv)
    fail (reader, reader->error->message);
  ups_spend (vm, 100000);
  return reader;
}

static char
decimal_mark (Reader *reader, const UpsDecimalClues *own, const UpsDecimalClues *all)
{
  char mark = reader->options.decimal
                  ? reader->options.decimal
                  : ups_decimal_clues_decide (own, all, reader->csv->separator, &reader->error);

  if (!mark)
    fail (reader, reader->error->message);
  return mark;
}

/* The collector does not know how large the table is, and might leave it for long. */
static UpsValue
finish (Reader *reader, const UpsArray *result)
{
  reader_finalize (reader->vm, &reader->object);
  return ups_array (result);
}

/* In a plain list of numbers, spaces separate them as well. */
static void
split_at_spaces (UpsVm *vm, UpsCsv *csv)
{
  guint cells = csv->cells->len;

  for (guint i = 0; i < csv->rows->len; i++) {
    UpsCsvRow *row = &g_array_index (csv->rows, UpsCsvRow, i);
    guint first = csv->cells->len;

    for (guint cell = row->first; cell < row->first + row->count; cell++)
      for (char *at = csv->cells->pdata[cell]; *(at += strspn (at, " \t"));
           ups_spend (vm, CELL_WORK)) {
        g_ptr_array_add (csv->cells, at);
        at += strcspn (at, " \t");
        if (*at)
          *at++ = '\0';
      }
    *row = (UpsCsvRow){ row->line, .first = first - cells, .count = csv->cells->len - first };
  }
  g_ptr_array_remove_range (csv->cells, 0, cells);
}

static UpsValue
read_numbers (UpsVm *vm, const UpsCall *call)
{
  Reader *reader = open_table (vm, call);
  const UpsCsv *csv = reader->csv;
  UpsArray *numbers = ups_array_new (vm);
  UpsDecimalClues clues = { 0 };
  guint first = 0;
  char decimal;

  if (!csv->separator || csv->separator == '\t')
    split_at_spaces (vm, reader->csv);
  for (; first < csv->rows->len && !ups_csv_starts_with_number (csv, first); first++)
    ups_spend (vm, CELL_WORK);
  if (first == csv->rows->len)
    fail (reader, _ ("No line starts with a number. For a table with text in it, use readCsv()."));
  if (first > 0
      && ups_cell_decimal_marks (
          ups_csv_cell (csv, first - 1, ups_csv_row (csv, first - 1)->count - 1)))
    warn_at (reader, first - 1,
             _ ("This line was taken for a title, and its numbers were left out."),
             ups_csv_cell (csv, first - 1, 0));
  for (guint i = ups_csv_row (csv, first)->first; i < csv->cells->len;
       i++, ups_spend (vm, CELL_WORK))
    ups_decimal_clues_add (&clues, csv->cells->pdata[i]);
  decimal = decimal_mark (reader, &clues, &clues);
  for (guint row = first; row < csv->rows->len; row++)
    for (guint column = 0; column < ups_csv_row (csv, row)->count;
         column++, ups_spend (vm, CELL_WORK)) {
      const char *cell = ups_csv_cell (csv, row, column);
      double number = ups_cell_to_number (cell, decimal);

      if (*cell && isnan (number))
        fail_at (reader, row,
                 _ ("This is not a number. For a table with text in it, use readCsv()."), cell);
      if (*cell)
        ups_array_push (vm, numbers, ups_number (number));
    }
  return finish (reader, numbers);
}

typedef struct {
  UpsValue key;
  UpsDecimalClues clues;
  gboolean holds_codes; /* such as 007, which would lose their zeros as numbers */
  gboolean used;
  guint numbers, texts, first_text; /* the last is a row */
  char decimal;
} Column;

static void
survey (Reader *reader, guint header, Column *columns, guint width)
{
  const UpsCsv *csv = reader->csv;
  UpsDecimalClues all = { 0 };

  for (guint row = header + 1; row < csv->rows->len; row++) {
    if (ups_csv_row (csv, row)->count > width)
      fail_at (reader, row,
               _ ("This cell lies beyond the last named column. Does the row have a separator too "
                  "many?"),
               ups_csv_cell (csv, row, ups_csv_row (csv, row)->count - 1));
    for (guint column = 0; column < ups_csv_row (csv, row)->count;
         column++, ups_spend (reader->vm, CELL_WORK)) {
      const char *cell = ups_csv_cell (csv, row, column);

      ups_decimal_clues_add (&columns[column].clues, cell);
      columns[column].holds_codes |=
          cell[0] == '0' && cell[1] && !cell[strspn (cell, "0123456789")];
      columns[column].used |= *cell != '\0';
    }
  }
  for (const Column *column = columns; column < columns + width; column++)
    all = (UpsDecimalClues){ all.point ? all.point : column->clues.point,
                             all.comma ? all.comma : column->clues.comma };
  for (Column *column = columns; column < columns + width; column++)
    column->decimal = decimal_mark (reader, &column->clues, &all);
}

static void
name_columns (const Reader *reader, guint header, Column *columns, guint width)
{
  UpsVm *vm = reader->vm;
  UpsObject *seen = ups_object_new (vm);
  UpsProperty earlier;

  for (guint column = 0; column < width; column++) {
    const char *name = ups_csv_cell (reader->csv, header, column);

    columns[column].used |= *name != '\0';
    columns[column].key = ups_to_key (
        vm, ups_string_from_utf8 (
                vm, *name ? name : ups_adopt_text (vm, g_strdup_printf ("column%u", column + 1))));
    if (ups_find_own (vm, seen, columns[column].key, &earlier))
      fail_at (reader, header, _ ("Two columns have this name."), name);
    ups_define (vm, seen, columns[column].key, UPS_TRUE, 0);
  }
}

static void
warn_of_strays (const Reader *reader, const Column *columns, guint width)
{
  guint last = reader->csv->rows->len - 1;

  for (guint column = 0; column < width; column++)
    if (columns[column].texts > 0 && columns[column].texts < columns[column].numbers)
      warn_at (reader, columns[column].first_text, _ ("This is text, in a column of numbers."),
               ups_csv_cell (reader->csv, columns[column].first_text, column));
  if (columns[0].numbers + columns[0].texts > 1 && ups_csv_ends_with_totals (reader->csv))
    warn_at (reader, last, _ ("This looks like a row of totals, but was read as data."),
             ups_csv_cell (reader->csv, last, 0));
}

static UpsValue
cell_value (UpsVm *vm, Column *column, guint row, const char *cell)
{
  double number = column->holds_codes ? NAN : ups_cell_to_number (cell, column->decimal);

  column->numbers += !isnan (number);
  if (*cell && isnan (number) && column->texts++ == 0)
    column->first_text = row;
  return !*cell ? UPS_NULL : isnan (number) ? ups_string_from_utf8 (vm, cell) : ups_number (number);
}

static UpsValue
read_csv (UpsVm *vm, const UpsCall *call)
{
  Reader *reader = open_table (vm, call);
  UpsArray *records = ups_array_new (vm);
  guint header, width;
  Column *columns;

  if (!ups_csv_find_header (reader->csv, &header, &reader->error))
    fail (reader, reader->error->message);
  width = ups_csv_row (reader->csv, header)->width;
  if (width > MOST_COLUMNS)
    fail (reader, _ ("The table has more than the limit of 10000 columns."));
  columns = memset (ups_buffer_extend (vm, ups_buffer_new (vm), width * sizeof (Column)), 0,
                    width * sizeof (Column));
  survey (reader, header, columns, width);
  name_columns (reader, header, columns, width);
  for (guint row = header + 1, mark = ups_kept (vm); row < reader->csv->rows->len;
       row++, ups_release (vm, mark)) {
    UpsObject *record = ups_object_new (vm);

    for (guint column = 0; column < width; column++, ups_spend (vm, CELL_WORK))
      if (columns[column].used)
        ups_define (vm, record, columns[column].key,
                    cell_value (vm, &columns[column], row, ups_csv_cell (reader->csv, row, column)),
                    0);
    ups_array_push (vm, records, ups_object (record));
  }
  warn_of_strays (reader, columns, width);
  return finish (reader, records);
}

const UpsBuiltin ups_builtin_read_numbers = { { "readNumbers", read_numbers, 1 },
                                              UPS_BUILTIN_READ_NUMBERS };
const UpsBuiltin ups_builtin_read_csv = { { "readCsv", read_csv, 1 }, UPS_BUILTIN_READ_CSV };
