/* What following an edge does, once its condition holds. */
#pragma once

#include "sim/run/instance.h"
#include "sim/run/run.h"

/* Its arguments are the delay and the priority where the edge has them, then the edge's own, then
 * for a pending edge the two conditions, as functions or booleans. */
UpsAction ups_edge_action (const UpsEdgePlan *edge, const UpsProgram *program);

/* Places INSTANCE after DELAY, as EDGE does. */
void ups_edge_schedule (UpsRun *run, const UpsEdgePlan *edge, UpsInstance *instance, double delay);
