/* The debugger's trace as a list whose rows are made only when they are shown. */
#pragma once

#include "app/debugger.h"
#include "app/widgets.h"

#define UPS_TYPE_TRACE_MODEL (ups_trace_model_get_type ())
G_DECLARE_FINAL_TYPE (UpsTraceModel, ups_trace_model, UPS, TRACE_MODEL, GObject)

/* Of UpsLine. */
GListModel *ups_trace_model_new (UpsDebugger *debugger);
