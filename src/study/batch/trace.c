#include "study/batch/trace.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdio.h>

#include "io/csv-write.h"
#include "system/file.h"

#define FLUSH_SIZE 65536

/* Where the rows of one run lie. */
typedef struct {
  UpsTrace *trace;
  guint scenario, replication;
  fpos_t start;
  guint64 rows;
} Stretch;

/* A record is the length of the row's first cells as text, that text, and the sampled values. */
struct UpsTrace {
  const UpsProgram *program;
  GArray *stretches;
  char *scenario; /* of the present run */
  guint columns;
  gboolean *has_values; /* for each column */
  GString *cells;
  FILE *file; /* NULL before the first row */
  int error_code;
};

UpsTrace *
ups_trace_new (const UpsProgram *program)
{
  UpsTrace *trace = g_new (UpsTrace, 1);
  guint columns = ups_program_count_sampled (program);

  *trace = (UpsTrace){ program,
                       g_array_new (FALSE, FALSE, sizeof (Stretch)),
                       NULL,
                       columns,
                       g_new0 (gboolean, columns),
                       g_string_new (NULL) };
  return trace;
}

void
ups_trace_free (UpsTrace *trace)
{
  if (trace->file)
    (void) fclose (trace->file);
  g_string_free (trace->cells, TRUE);
  g_array_unref (trace->stretches);
  g_free (trace->scenario);
  g_free (trace->has_values);
  g_free (trace);
}

void
ups_trace_begin (UpsTrace *trace, guint scenario, guint replication)
{
  const UpsDesign *design = ups_program_get_design (trace->program);
  g_autofree char *values = ups_design_describe_values (design, scenario);

  ups_take_text (&trace->scenario, g_strjoin (", ", ups_design_context_name (design, scenario),
                                              *values ? values : NULL, NULL));
  g_array_append_vals (trace->stretches, &(Stretch){ trace, scenario, replication }, 1);
}

void
ups_trace_add (UpsTrace *trace, const UpsTraceRow *row)
{
  Stretch *stretch = &g_array_index (trace->stretches, Stretch, trace->stretches->len - 1);
  GString *cells = g_string_truncate (trace->cells, 0);

  if (trace->error_code)
    return;
  ups_csv_add_text (cells, trace->scenario);
  ups_csv_add_number (cells, stretch->replication);
  ups_csv_add_number (cells, (double) row->step);
  ups_csv_add_number (cells, row->time);
  ups_csv_add_text (cells, row->event);
  ups_csv_add_number (cells, (double) row->count);
  ups_csv_add_text (cells, row->arguments);
  for (guint i = 0; i < trace->columns; i++)
    trace->has_values[i] |= !isnan (row->values[i]);

  if (!trace->file)
    trace->file = ups_file_open_temporary ();
  if (!trace->file || (stretch->rows++ == 0 && fgetpos (trace->file, &stretch->start) != 0)
      || fwrite (&cells->len, sizeof cells->len, 1, trace->file) != 1
      || fwrite (cells->str, cells->len, 1, trace->file) != 1
      || (trace->columns > 0
          && fwrite (row->values, sizeof (double), trace->columns, trace->file) != trace->columns))
    trace->error_code = errno;
}

static gboolean
flush (GString *text, int output, GError **error)
{
  gboolean written = ups_file_put (output, text->str, text->len, error);

  g_string_truncate (text, 0);
  return written;
}

static gboolean
read_row (const UpsTrace *trace, const gboolean *wanted, GString *text)
{
  gsize start = text->len, length;
  double value;

  if (fread (&length, sizeof length, 1, trace->file) != 1
      || fread (g_string_set_size (text, start + length)->str + start, length, 1, trace->file) != 1)
    return FALSE;
  for (guint i = 0; i < trace->columns && fread (&value, sizeof value, 1, trace->file) == 1; i++)
    if (wanted[i])
      ups_csv_add_number (text, value);
  ups_csv_end_row (text);
  return TRUE;
}

static gboolean
write_rows (const Stretch *stretch, const gboolean *wanted, GString *text, int output,
            GError **error)
{
  UpsTrace *trace = stretch->trace;

  if (!trace->error_code && stretch->rows > 0 && fsetpos (trace->file, &stretch->start) != 0)
    trace->error_code = errno;
  for (guint64 i = 0; i < stretch->rows && !trace->error_code && read_row (trace, wanted, text);
       i++)
    if (text->len >= FLUSH_SIZE && !flush (text, output, error))
      return FALSE;
  if (!trace->error_code && trace->file && ferror (trace->file))
    trace->error_code = errno;
  if (trace->error_code)
    ups_failure (error, _ ("The trace could not be kept in a temporary file: %s."),
                 g_strerror (trace->error_code));
  return !trace->error_code;
}

static int
compare_stretches (gconstpointer a, gconstpointer b)
{
  const Stretch *first = a, *second = b;

  return first->scenario != second->scenario ? (int) first->scenario - (int) second->scenario
                                             : (int) first->replication - (int) second->replication;
}

gboolean
ups_trace_write_all (const GPtrArray *traces, guint replications, int output, GError **error)
{
  g_autoptr (GArray) stretches = g_array_new (FALSE, FALSE, sizeof (Stretch));
  const UpsTrace *first = traces->pdata[0];
  g_autofree gboolean *wanted = g_new0 (gboolean, first->columns + 1);
  g_autoptr (GString) text = g_string_new ("context,replication,step,time,event,count,arguments,");

  for (guint column = 0; column < first->columns; column++) {
    for (guint i = 0; i < traces->len; i++)
      wanted[column] |= ((UpsTrace *) traces->pdata[i])->has_values[column];
    if (wanted[column])
      ups_csv_add_text (text, ups_program_sampled_name (first->program, column));
  }
  ups_csv_end_row (text);
  for (guint i = 0; i < traces->len; i++)
    g_array_append_vals (stretches, ((UpsTrace *) traces->pdata[i])->stretches->data,
                         ((UpsTrace *) traces->pdata[i])->stretches->len);
  g_array_sort (stretches, compare_stretches);
  for (guint i = 0; i < stretches->len; i++)
    if (g_array_index (stretches, Stretch, i).replication <= replications
        && !write_rows (&g_array_index (stretches, Stretch, i), wanted, text, output, error))
      return FALSE;
  return flush (text, output, error);
}
