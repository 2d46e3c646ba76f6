/* Tables for people. Each is an array of rows, each a GStrv; the first row holds the titles. */
#pragma once

#include <glib.h>

GPtrArray *ups_table_rows_new (void);
/* These add a cell to a row that is being built. The second takes TEXT. */
void ups_row_add_figure (GStrvBuilder *row, double figure);
void ups_row_take (GStrvBuilder *row, char *text);

/* Whether any row below the titles has text there. */
gboolean ups_table_uses_column (const GPtrArray *table, guint column);

/* After an empty line, for a terminal. Columns after the first TEXT_COLUMNS are set to the right.
 */
void ups_table_append (GString *text, const GPtrArray *table, guint text_columns);
