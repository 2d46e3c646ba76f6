#include "io/csv-write.h"

#include <math.h>
#include <string.h>

#include "lang/number.h"

gboolean
ups_looks_like_formula (const char *text)
{
  char first = text[strspn (text, " ")];

  return first && strchr ("=+-@\t\r", first);
}

void
ups_csv_add_text (GString *row, const char *text)
{
  /* Some spreadsheets split at semicolons and tabs too. */
  const char *quote = strpbrk (text, ",;\t\"\r\n") ? "\"" : "";

  g_string_append (row, quote);
  if (ups_looks_like_formula (text))
    g_string_append_c (row, '\'');
  for (; *text; text++)
    g_string_append_len (row, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
  g_string_append (row, quote);
  g_string_append_c (row, ',');
}

void
ups_csv_add_number (GString *row, double number)
{
  char text[UPS_NUMBER_SIZE];

  if (!isnan (number))
    g_string_append (row, ups_number_format (number, text));
  g_string_append_c (row, ',');
}

void
ups_csv_end_row (GString *row)
{
  row->str[row->len - 1] = '\n';
}
