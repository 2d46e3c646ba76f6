/* What the debugger's lists say. Each array is of UpsLine. */
#pragma once

#include "app/widgets/line-list.h"
#include "app/workspace/debugger.h"

/* An event, its time, its step if it has run, and its UpsCause. */
#define UPS_WHY_TYPE "(uduuuub)"

/* A blank line if the row has just been forgotten. */
UpsLine *ups_trace_line (UpsDebugger *debugger, guint position);
GPtrArray *ups_future_lines (UpsDebugger *debugger);
/* OPENED holds the paths of the objects whose parts are shown. */
GPtrArray *ups_state_lines (UpsDebugger *debugger, GHashTable *opened);
/* The chain of causes, from the instance WHY backwards.  */
GPtrArray *ups_why_lines (UpsDebugger *debugger, GVariant *why);
