/* The workspace's problems as rows, each of which leads to its place. */
#pragma once

#include "app/widgets.h"
#include "app/workspace.h"

void ups_problem_list_bind (GtkListBox *list, UpsWorkspace *workspace);
