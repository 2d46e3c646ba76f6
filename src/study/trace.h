/* A run's trace, held in a temporary file until its columns are known and the runs before it have
 * been written. */
#pragma once

#include <gio/gio.h>

#include "sim/run.h"

typedef struct UpsTrace UpsTrace;

UpsTrace *ups_trace_new (const UpsProgram *program, guint context, guint replication);
void ups_trace_free (UpsTrace *trace);
/* A failure is reported by ups_trace_write_all(). */
void ups_trace_add (UpsTrace *trace, const UpsTraceRow *row);
/* TRACES, of which there is at least one, as a single CSV table. */
gboolean ups_trace_write_all (const GPtrArray *traces, GOutputStream *stream, GError **error);
