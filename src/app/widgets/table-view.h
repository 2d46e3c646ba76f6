/* A table of text that scrolls. Its cells are made only when they are shown. */
#pragma once

#include <adwaita.h>

#define UPS_TYPE_TABLE_VIEW (ups_table_view_get_type ())
/* Its signal "row-activated" (guint row) follows a click or Enter, once it is activatable. */
G_DECLARE_FINAL_TYPE (UpsTableView, ups_table_view, UPS, TABLE_VIEW, AdwBin)

typedef struct {
  const char *const *titles; /* a column with an empty title is not shown */
  guint text_columns;        /* the rest are set to the right */
  guint rows;
  char *(*cell) (gpointer data, guint row, guint column);
  gpointer data;
  GDestroyNotify free_data; /* may be NULL */
} UpsTableSource;

void ups_table_view_show (UpsTableView *self, const UpsTableSource *source);
/* Takes TABLE, as in study/text-table.h, or NULL for none. Columns that it does not use are left
 * out. */
void ups_table_view_take (UpsTableView *self, GPtrArray *table, guint text_columns);
void ups_table_view_make_activatable (UpsTableView *self);
