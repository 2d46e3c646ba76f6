/* The streams that model code holds: named ones, and those of `new Random(seed)`. */
#pragma once

#include "sim/library/builtins.h"
#include "sim/run/run-streams.h"

extern const UpsClass ups_stream_class;

UpsValue ups_named_stream (UpsVm *vm, const UpsCall *call);
UpsValue ups_construct_random (UpsVm *vm, const UpsCall *call);
