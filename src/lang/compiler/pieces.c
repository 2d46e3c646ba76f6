#include "lang/compiler/pieces.h"

#include "lang/compiler/unit-private.h"

static void
add_pieces (GPtrArray *pieces, UpsNode *node)
{
  if (node->kind != UPS_NODE_BLOCK
      && (node->kind != UPS_NODE_SEQUENCE || node->flags & UPS_NODE_PARENTHESIZED)) {
    g_ptr_array_add (pieces, node);
    return;
  }
  for (UpsNode *child = node->children[0], *next; child; child = next) {
    next = g_steal_pointer (&child->next);
    add_pieces (pieces, child);
  }
}

GPtrArray *
ups_node_take_apart (UpsNode *node)
{
  GPtrArray *pieces = g_ptr_array_new ();

  if (node)
    add_pieces (pieces, node);
  return pieces;
}

const char *
ups_node_need_assignment (UpsUnit *unit, const UpsNode *node, const char *complaint)
{
  if (node->kind == UPS_NODE_ASSIGN && node->op == UPS_TOKEN_ASSIGN
      && node->target->kind == UPS_NODE_NAME)
    return ups_unit_text (unit, node->target->name);
  ups_unit_error (unit, node->position, "%s", complaint);
  return NULL;
}

UpsNode *
ups_node_swap_value (UpsNode *assignment, UpsNode *value)
{
  UpsNode *before = assignment->value;

  value->position = before->position;
  assignment->value = value;
  return before;
}

UpsNode *
ups_build_native (UpsUnit *unit, const UpsMember *member, double argument)
{
  UpsNode *node = ups_node_new (unit, UPS_NODE_NATIVE, (UpsPosition){ 0 });

  node->member = member;
  ups_build_append (node, ups_build_value (unit, ups_number (argument)));
  return node;
}

void
ups_build_prepend (UpsNode *block, UpsNode *statement)
{
  statement->next = block->statements;
  block->statements = statement;
  if (!block->last)
    block->last = statement;
}
