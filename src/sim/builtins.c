#include "sim/builtins.h"

const UpsBuiltin *const ups_simulation_builtins[] = { &ups_builtin_rand, &ups_builtin_random,
                                                      &ups_builtin_scheduler, &ups_builtin_observe,
                                                      NULL };
