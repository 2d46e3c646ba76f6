/* The code of a view, which only a live program holds. A shape with faulty code is left out, so
 * that it cannot keep a model from running. */
#pragma once

#include "sim/program/plan.h"

/* With every shape. */
UpsViewPlan *ups_view_plan_new (void);
/* With those that compile in MODEL, which passes the check. PROBLEMS, unless NULL, gains warnings.
 */
UpsViewPlan *ups_view_plan_new_checked (const UpsModel *model, GPtrArray *problems);
/* Adds the code to the program's unit. */
void ups_view_plan_parse (UpsProgram *program);

/* compile.c: whether MODEL compiles with VIEW. */
gboolean ups_program_try_view (const UpsModel *model, UpsViewPlan *view, GPtrArray *problems);

/* Adds warnings about the shapes and sliders of a model that has no errors. */
void ups_view_review (const UpsModel *model, GPtrArray *problems);
