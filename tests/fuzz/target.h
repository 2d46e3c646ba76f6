/* A fuzz target. With -Dfuzzers=true libFuzzer drives it; otherwise replay.c feeds it files. */
#pragma once

#include <stdint.h>

#include "sim/compile/compile.h"
#include "sim/run/run.h"

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

/* Compiles MODEL, and runs its first context briefly. */
static inline void
run_briefly (UpsModel *model)
{
  UpsRunSettings *settings =
      (UpsRunSettings *) ups_model_modify (model, ups_model_run_settings (model)->item.id);
  UpsRunOptions options = {
    .replication = 1, .memory_limit = 16 << 20, .record_series = TRUE, .record_globals = TRUE
  };
  g_autoptr (GPtrArray) problems = ups_problems_new ();
  g_autoptr (UpsProgram) program = NULL;
  g_autoptr (UpsRun) run = NULL;

  settings->work_limit = 100000;
  program = ups_program_compile (model, problems);
  g_assert_true (!program != !ups_problems_first_error (problems));
  if (!program)
    return;
  run = ups_run_new (program, &options);
  ups_run_advance (run, 100);
  ups_result_free (ups_run_finish (run));
}
