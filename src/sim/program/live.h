/* A program that can be edited while it runs. It holds the code of every revision of the model, so
 * a replay can change over at the same steps. Unlike other programs it serves one run at a time. */
#pragma once

#include "sim/program/program.h"

/* Whether a run of BEFORE can carry on as AFTER: only events' code and edges differ. */
gboolean ups_model_can_follow (const UpsModel *before, const UpsModel *after);

void ups_program_use_revision (UpsProgram *program, guint revision);
