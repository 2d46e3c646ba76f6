/* Seeding the streams of a run. */
#pragma once

#include "lang/object.h"
#include "sim/run/random-stream.h"
#include "sim/run/run.h"

/* Seeding a stream takes about as long as this many instructions. */
#define UPS_SEEDING_WORK 500

/* A stream that model code holds. */
typedef struct {
  UpsObject object;
  UpsStream stream;
} UpsStreamObject;

/* Starts every stream of RUN again from its seed. */
void ups_seed_streams (UpsRun *run);
void ups_seed_named_stream (const UpsRun *run, UpsValue object, UpsValue name);
