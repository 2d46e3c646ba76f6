/* Runs a workspace's model on other threads, and keeps the last run for the panels to show. */
#pragma once

#include "app/workspace/workspace.h"
#include "study/batch/batch.h"

#define UPS_TYPE_RUNNER (ups_runner_get_type ())
/* Signals:
 *   "started"
 *   "updated"            there is news of the run, or it has ended
 *   "printed" (text)     from console.log()
 *   "stalled" (text)     answer with ups_runner_answer_stall()
 *   "prompted"           what it waits for from the person is another prompt, or none
 *   "failed"             the check or the run found an error, which has been revealed */
G_DECLARE_FINAL_TYPE (UpsRunner, ups_runner, UPS, RUNNER, GObject)

UpsRunner *ups_runner_new (UpsWorkspace *workspace);
void ups_runner_start (UpsRunner *self);
void ups_runner_stop (UpsRunner *self);
void ups_runner_answer_stall (UpsRunner *self, gboolean carry_on);
/* NULL unless a run waits for the person. Fill in the answers of a question before handing it back;
 * ALLOWED is for a host. */
UpsPrompt *ups_runner_get_prompt (UpsRunner *self);
void ups_runner_answer_prompt (UpsRunner *self, gboolean allowed);
gboolean ups_runner_is_running (UpsRunner *self);
/* The present or last run, or NULL. */
UpsBatch *ups_runner_get_batch (UpsRunner *self);
/* Whether it has ended, with results for every context. */
gboolean ups_runner_has_results (UpsRunner *self);
