/* A program that can be edited while it runs. It holds the code of every revision of the model, so
 * a replay can change over at the same steps. Unlike other programs it serves one run at a time. */
#pragma once

#include "sim/program/program.h"

/* Whether a run of BEFORE can carry on as AFTER: only events' code and edges differ. */
gboolean ups_model_can_follow (const UpsModel *before, const UpsModel *after);

/* REVISIONS, of UpsModel, each pass the check and can follow the first. EXPRESSIONS, of char *, are
 * compiled too, for a probe to evaluate by position. Otherwise as ups_program_compile_experiment().
 */
UpsProgram *ups_program_compile_live (const GPtrArray *revisions, UpsId experiment,
                                      const GPtrArray *expressions, GPtrArray *problems);
void ups_program_use_revision (UpsProgram *program, guint revision);
