/* A model compiled for running. It never changes, so any number of threads may share it. */
#pragma once

#include "sim/program/design.h"
#include "sim/program/problem.h"
#include "system/counted.h"

typedef struct UpsProgram UpsProgram;

UPS_DECLARE_COUNTED (UpsProgram, ups_program)

/* The model as it was compiled. Its items keep their ids. */
UpsSnapshot *ups_program_get_model (const UpsProgram *program);

const UpsDesign *ups_program_get_design (const UpsProgram *program);

/* The globals that are not constant, then the outputs. */
guint ups_program_count_sampled (const UpsProgram *program);
const char *ups_program_sampled_name (const UpsProgram *program, guint index);
