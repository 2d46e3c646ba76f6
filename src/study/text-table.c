#include "study/text-table.h"

#include "study/figures.h"

GPtrArray *
ups_table_rows_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
}

void
ups_row_take (GStrvBuilder *row, char *text)
{
  g_strv_builder_add (row, text);
  g_free (text);
}

void
ups_row_add_figure (GStrvBuilder *row, double figure)
{
  ups_row_take (row, ups_figure_format (figure));
}

static const char *
cell_at (const GPtrArray *table, guint row, guint column)
{
  return ((char **) table->pdata[row])[column];
}

gboolean
ups_table_uses_column (const GPtrArray *table, guint column)
{
  for (guint row = 1; row < table->len; row++)
    if (*cell_at (table, row, column))
      return TRUE;
  return FALSE;
}

static int
width_of (const char *text)
{
  int width = 0;

  for (; *text; text = g_utf8_next_char (text))
    width += g_unichar_iszerowidth (g_utf8_get_char (text)) ? 0
             : g_unichar_iswide (g_utf8_get_char (text))    ? 2
                                                            : 1;
  return width;
}

void
ups_table_append (GString *text, const GPtrArray *table, guint text_columns)
{
  guint columns = g_strv_length (table->pdata[0]);
  g_autofree int *widths = g_new0 (int, columns);

  for (guint column = 0; column < columns; column++)
    for (guint row = ups_table_uses_column (table, column) ? table->len : 0; row-- > 0;)
      widths[column] = MAX (widths[column], width_of (cell_at (table, row, column)));
  for (guint row = 0; row < table->len; row++)
    for (guint column = 0; column < columns; column++) {
      int padding = widths[column] - width_of (cell_at (table, row, column)),
          before = column < text_columns ? 0 : padding;

      if (widths[column] > 0)
        g_string_append_printf (text, "%s%*s%s%*s", column ? "  " : "\n", before, "",
                                cell_at (table, row, column), padding - before, "");
    }
  g_string_append_c (text, '\n');
}
