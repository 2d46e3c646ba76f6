/* Tables as spreadsheets save them. What cannot be told from the file is an error, never a guess.
 */
#pragma once

#include <glib.h>

/* Reading and decoding cannot be interrupted, and this much takes well under the time of a Stop. */
#define UPS_LARGEST_DATA_FILE ((gsize) 16 << 20)

/* What the user says of a file; 0 to work it out. */
typedef struct {
  char separator, decimal;
} UpsCsvOptions;

typedef struct {
  guint line;
  guint width;        /* with its empty cells */
  guint first, count; /* of its cells, without the empty ones at its end */
} UpsCsvRow;

typedef struct {
  char *text;       /* that the cells point into */
  char separator;   /* 0 for a single column */
  GPtrArray *cells; /* without quotation marks, or space around them */
  GArray *rows;     /* of UpsCsvRow; none is empty */
} UpsCsv;

/* Takes TEXT, as from ups_text_decode(). Ends early once *STOP is set. */
UpsCsv *ups_csv_split (char *text, UpsCsvOptions options, const gint *stop, GError **error);
void ups_csv_free (UpsCsv *csv);
/* "" past the end of the row. */
const char *ups_csv_cell (const UpsCsv *csv, guint row, guint column);

static inline const UpsCsvRow *
ups_csv_row (const UpsCsv *csv, guint row)
{
  return &g_array_index (csv->rows, UpsCsvRow, row);
}

/* The row of column names, below any title. */
gboolean ups_csv_find_header (const UpsCsv *csv, guint *header, GError **error);
/* Or with a failed one, such as n/a. Only a row that plainly starts with words is a title. */
gboolean ups_csv_starts_with_number (const UpsCsv *csv, guint row);
/* Whether the last row is called “Total” or the like. */
gboolean ups_csv_ends_with_totals (const UpsCsv *csv);

/* With which decimal marks a cell is a number. */
typedef enum {
  UPS_READS_WITH_POINT = 1 << 0,
  UPS_READS_WITH_COMMA = 1 << 1,
  UPS_READS_TWO_WAYS = 1 << 2, /* with either, but as different numbers: 1,234 */
} UpsDecimalMarks;

UpsDecimalMarks ups_cell_decimal_marks (const char *cell);
/* NAN if it is no number with this decimal mark. */
double ups_cell_to_number (const char *cell, char decimal);

/* Gathers what a set of cells says of their decimal mark. Start with zeros. */
typedef struct {
  const char *point, *comma, *unclear; /* the first cell of each sort */
} UpsDecimalClues;

void ups_decimal_clues_add (UpsDecimalClues *clues, const char *cell);
/* The mark for the cells of OWN, with the help of those of the whole file. 0 after an error. */
char ups_decimal_clues_decide (const UpsDecimalClues *own, const UpsDecimalClues *all,
                               char separator, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsCsv, ups_csv_free)
