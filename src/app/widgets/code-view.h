/* An editor for a piece of model code. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "sim/program/problem.h"

/* With LINES of 1 it is for an expression, and Enter moves on. */
GtkSourceView *ups_code_view_new (guint lines, const char *placeholder);

/* Underlines the place of PROBLEM, which may be NULL. */
void ups_code_view_show_problem (GtkSourceView *view, const UpsProblem *problem);
/* Puts the cursor there. */
void ups_code_view_go_to_problem (GtkSourceView *view, const UpsProblem *problem);
