/* Cells of a CSV row. Each call adds a comma after its cell; ups_csv_end_row() makes it a line end.
 */
#pragma once

#include <glib.h>

/* Text that a spreadsheet would take for a formula gets an apostrophe before it. */
void ups_csv_add_text (GString *row, const char *text);
/* NAN is an empty cell. */
void ups_csv_add_number (GString *row, double number);
void ups_csv_end_row (GString *row);

/* Such a text needs an apostrophe before it, to stay text in a spreadsheet. */
gboolean ups_looks_like_formula (const char *text);
