#include "sim/library/builtins.h"

#include "sim/run/statistics.h"

const UpsBuiltin ups_builtin_observe = { { "observe", ups_observe, 2, 0, UPS_EFFECT_VOLATILE },
                                         UPS_BUILTIN_OBSERVE };

const UpsBuiltin *const ups_simulation_builtins[] = {
  &ups_builtin_rand,        &ups_builtin_random,       &ups_builtin_scheduler,
  &ups_builtin_objects,     &ups_builtin_observe,      &ups_builtin_priority_queue,
  &ups_builtin_ring_buffer, &ups_builtin_read_numbers, &ups_builtin_read_csv,
  &ups_builtin_tao_stats,   &ups_builtin_http,         NULL
};
