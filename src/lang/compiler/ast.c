#include "lang/compiler/unit-private.h"

UpsNode *
ups_node_new (UpsUnit *unit, UpsNodeKind kind, UpsPosition position)
{
  UpsNode *node = ups_unit_alloc (unit, sizeof *node);

  node->kind = kind;
  node->position = position;
  return node;
}

UpsNode *
ups_function_node_new (UpsUnit *unit, UpsCodeKind kind, UpsPosition position)
{
  UpsNode *node = ups_node_new (unit, UPS_NODE_FUNCTION, position);

  node->function = ups_unit_alloc (unit, sizeof (UpsFunction));
  node->function->node = node;
  node->function->code = ups_unit_alloc (unit, sizeof (UpsCode));
  node->function->code->kind = kind;
  node->second = ups_node_new (unit, UPS_NODE_BLOCK, position);
  return node;
}

gboolean
ups_has_simple_parameters (const UpsNode *function)
{
  for (const UpsNode *parameter = function->first; parameter; parameter = parameter->next)
    if (parameter->kind != UPS_NODE_NAME)
      return FALSE;
  return TRUE;
}

static UpsNode *
wrap (UpsUnit *unit, UpsNodeKind kind, UpsNode *first)
{
  UpsNode *node = ups_node_new (unit, kind, first ? first->position : (UpsPosition){ 0 });

  node->first = first;
  return node;
}

UpsNode *
ups_build_value (UpsUnit *unit, UpsValue value)
{
  UpsNode *node = wrap (unit, UPS_NODE_VALUE, NULL);

  node->value = value;
  return node;
}

UpsNode *
ups_build_block (UpsUnit *unit)
{
  return wrap (unit, UPS_NODE_BLOCK, NULL);
}

UpsNode *
ups_build_if (UpsUnit *unit, UpsNode *condition, UpsNode *then)
{
  UpsNode *node = wrap (unit, UPS_NODE_IF, condition);

  node->second = then;
  return node;
}

UpsNode *
ups_build_return (UpsUnit *unit, UpsNode *value)
{
  return wrap (unit, UPS_NODE_RETURN, value);
}

UpsNode *
ups_build_store (UpsUnit *unit, guint slot, UpsNode *value)
{
  UpsNode *node = wrap (unit, UPS_NODE_STORE, value);

  node->slot = slot;
  return node;
}

UpsNode *
ups_build_thunk (UpsUnit *unit, UpsNode *expression)
{
  UpsNode *node = ups_function_node_new (unit, UPS_CODE_ARROW, expression->position);

  ups_build_append (node->second, ups_build_return (unit, expression));
  return node;
}

gboolean
ups_thunk_is_closed (const UpsNode *thunk)
{
  return thunk->function->code->capture_count == 0;
}

UpsNode *
ups_build_action (UpsUnit *unit, const UpsAction *action, UpsPosition position)
{
  UpsNode *node = ups_node_new (unit, UPS_NODE_ACTION, position);

  node->action = action;
  return node;
}

void
ups_build_append (UpsNode *parent, UpsNode *child)
{
  *(parent->last ? &parent->last->next : &parent->first) = child;
  parent->last = child;
}
