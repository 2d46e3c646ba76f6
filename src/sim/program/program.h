/* A model compiled for running. It never changes, so any number of threads may share it. */
#pragma once

#include "sim/program/design.h"
#include "sim/program/problem.h"

typedef struct UpsProgram UpsProgram;

/* Checks and compiles a copy of MODEL, adding errors and warnings to PROBLEMS. Runs no model code.
 * NULL if there was an error. */
UpsProgram *ups_program_compile (const UpsModel *model, GPtrArray *problems);
/* The same with the varied values and the seeds of one of its experiments. */
UpsProgram *ups_program_compile_experiment (const UpsModel *model, UpsId experiment,
                                            GPtrArray *problems);
/* The same from the text of a model file and the experiment's name, as results keep them. */
UpsProgram *ups_program_restore (const char *model, const char *experiment, GError **error);
UpsProgram *ups_program_ref (UpsProgram *program);
void ups_program_unref (UpsProgram *program);

/* The model as it was compiled. Its items keep their ids. */
const UpsModel *ups_program_get_model (const UpsProgram *program);

const UpsDesign *ups_program_get_design (const UpsProgram *program);

/* The globals that are not constant, then the outputs. */
guint ups_program_count_sampled (const UpsProgram *program);
const char *ups_program_sampled_name (const UpsProgram *program, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsProgram, ups_program_unref)
