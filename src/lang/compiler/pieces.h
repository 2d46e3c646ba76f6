/* For a host that puts parsed code together in another order. */
#pragma once

#include "lang/compiler/unit.h"

/* The statements of a block, or the expressions between commas, each as a node of its own. NODE may
 * be NULL, and is used up. */
GPtrArray *ups_node_take_apart (UpsNode *node);
/* The name if NODE is `name = value`. Otherwise NULL, and the unit gets the error COMPLAINT. */
const char *ups_node_need_assignment (UpsUnit *unit, const UpsNode *node, const char *complaint);
/* Makes ASSIGNMENT assign VALUE, and returns what it assigned before. */
UpsNode *ups_node_swap_value (UpsNode *assignment, UpsNode *value);

/* A call of MEMBER with one number. MEMBER must outlive the unit. */
UpsNode *ups_build_native (UpsUnit *unit, const UpsMember *member, double argument);
void ups_build_prepend (UpsNode *block, UpsNode *statement);
