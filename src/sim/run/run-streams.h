/* The random streams of a run, and their seeding. */
#pragma once

#include "lang/object.h"
#include "lang/table.h"
#include "sim/run/random-stream.h"
#include "sim/run/run.h"

/* Seeding a stream takes about as long as this many instructions. */
#define UPS_SEEDING_WORK 500

typedef struct {
  UpsStream main; /* of `rand` and Math.random() */
  /* A sampler whose `this` is this value draws from the main stream without asking which generator
   * it has. It is undefined, as in a direct call; with SIGMA's generator it is a value that no call
   * has. */
  UpsValue quick_self;
  UpsTable named;           /* of UpsStreamObject */
  gboolean drew_from_other; /* than the main one, since a probe last cleared this */
} UpsStreams;

/* A stream that model code holds. */
typedef struct {
  UpsObject object;
  UpsStream stream;
} UpsStreamObject;

/* Starts every stream of RUN again from its seed. */
void ups_seed_streams (UpsRun *run);
void ups_seed_named_stream (const UpsRun *run, UpsValue object, UpsValue name);
