/* What model code has besides JavaScript. */
#pragma once

#include "lang/native.h"
#include "sim/program/plan.h"
#include "sim/run/run.h"

typedef enum {
  UPS_BUILTIN_RAND = UPS_BUILTIN_HOST,
  UPS_BUILTIN_RANDOM,
  UPS_BUILTIN_SCHEDULER,
  UPS_BUILTIN_OBJECTS,
  UPS_BUILTIN_OBSERVE,
  UPS_BUILTIN_PRIORITY_QUEUE,
  UPS_BUILTIN_RING_BUFFER,
  UPS_BUILTIN_READ_NUMBERS,
  UPS_BUILTIN_READ_CSV,
  UPS_BUILTIN_HTTP,
  UPS_BUILTIN_TAO_STATS,
} UpsSimulationBuiltinId;

extern const UpsBuiltin ups_builtin_rand, ups_builtin_random, ups_builtin_scheduler,
    ups_builtin_objects, ups_builtin_observe, ups_builtin_priority_queue, ups_builtin_ring_buffer,
    ups_builtin_read_numbers, ups_builtin_read_csv, ups_builtin_tao_stats, ups_builtin_http;
/* All of them, then NULL. */
extern const UpsBuiltin *const ups_simulation_builtins[];

/* FALSE only if none of its code can reach `http`. */
gboolean ups_model_may_use_http (const UpsModel *model);

/* Throws if there is none. */
const UpsEventPlan *ups_event_named (UpsVm *vm, UpsValue name);
