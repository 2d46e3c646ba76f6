/* Reading and writing names, properties and patterns. */
#include "lang/compiler/emit.h"

static gboolean
is_super (const UpsNode *node)
{
  return node->kind != UPS_NODE_NAME && node->object->kind == UPS_NODE_SUPER;
}

/* Leaves the home object, the key and `this` in a row, with room for a value after them. */
static UpsReference
emit_super_reference (UpsEmitter *emitter, const UpsNode *node)
{
  int home = ups_emit_reserve (emitter, 4);

  ups_emit_get (emitter, node->object->variable, home);
  ups_emit_into (emitter, node->object->receiver, home + 2);
  if (node->kind == UPS_NODE_INDEX)
    ups_emit_into (emitter, node->index, home + 1);
  else
    ups_emit_load (emitter, home + 1, ups_string (node->name));
  return (UpsReference){ node, home + 2, home + 1 };
}

UpsReference
ups_emit_reference (UpsEmitter *emitter, const UpsNode *node, const UpsNode *later)
{
  UpsReference reference = { node };
  int top = emitter->top;

  if (node->kind == UPS_NODE_NAME)
    return reference;
  if (is_super (node))
    return emit_super_reference (emitter, node);
  reference.object = ups_emit_operand (emitter, node->object, node->index);
  if (reference.object < top && ups_may_disturb (later, reference.object))
    reference.object = ups_emit_copy (emitter, reference.object);
  ups_emit_optional (emitter, node, reference.object);
  if (node->kind == UPS_NODE_INDEX)
    reference.key = ups_emit_operand (emitter, node->index, later);
  return reference;
}

void
ups_emit_read (UpsEmitter *emitter, const UpsReference *reference, int target)
{
  const UpsNode *node = reference->node;

  emitter->position = node->position;
  if (node->kind == UPS_NODE_NAME) {
    ups_emit_get (emitter, node->variable, target);
    return;
  }
  if (is_super (node))
    ups_emit_runtime (emitter, UPS_RUNTIME_GET_SUPER, target, reference->key - 1, 3);
  else if (node->kind == UPS_NODE_INDEX)
    ups_emit (emitter, UPS_OP_GET_ELEMENT, target, reference->object, reference->key);
  else
    ups_emit_cached (emitter,
                     node->name == emitter->unit->image.names[UPS_NAME_LENGTH]
                         ? UPS_OP_GET_LENGTH
                         : UPS_OP_GET_PROPERTY,
                     target, reference->object, node->name);
  ups_emit_subject (emitter, node->object);
}

static void
emit_write (UpsEmitter *emitter, const UpsReference *reference, int source, gboolean declaring)
{
  const UpsNode *node = reference->node;
  guint8 strict = (node->flags & UPS_NODE_STRICT) != 0;

  if (node->position.line)
    emitter->position = node->position;
  if (node->kind == UPS_NODE_NAME) {
    ups_emit_set (emitter, node->variable, source, declaring);
    return;
  }
  if (is_super (node)) {
    ups_emit_move (emitter, reference->object + 1, source);
    ups_emit_runtime (emitter, UPS_RUNTIME_SET_SUPER, reference->object + 1, reference->key - 1, 4);
  } else if (node->kind == UPS_NODE_INDEX) {
    ups_emit (emitter, UPS_OP_SET_ELEMENT, reference->object, reference->key, source)->flag =
        strict;
  } else {
    ups_emit_cached (emitter, UPS_OP_SET_PROPERTY, reference->object, source, node->name)->flag =
        strict;
  }
  ups_emit_subject (emitter, node->object);
}

/* Whether an instruction may write its result straight to the target NODE, in *REG. */
static gboolean
may_write_directly (const UpsEmitter *emitter, const UpsNode *node, gboolean declaring, int *reg)
{
  return node->kind == UPS_NODE_NAME && ups_variable_in_register (emitter, node->variable, reg)
         && !ups_variable_has_storage (emitter, node->variable)
         && (declaring
             || (node->variable->kind != UPS_VARIABLE_CONST
                 && node->variable->kind != UPS_VARIABLE_OWN_NAME));
}

/* Whether the code for NODE writes its target only as its last act. The target may then be a
 * variable that NODE reads. */
static gboolean
writes_last (const UpsNode *node)
{
  switch (node->kind) {
  case UPS_NODE_VALUE:
  case UPS_NODE_NAME:
  case UPS_NODE_MEMBER:
  case UPS_NODE_INDEX:
  case UPS_NODE_UNARY:
  case UPS_NODE_FUNCTION:
  case UPS_NODE_NEW:
    return TRUE;
  case UPS_NODE_CALL:
    return node->callee->kind != UPS_NODE_SUPER;
  case UPS_NODE_BINARY:
    return !ups_is_logical (node->op);
  default:
    return FALSE;
  }
}

static void
emit_array_pattern (UpsEmitter *emitter, const UpsNode *pattern, int source, gboolean declaring)
{
  int state = ups_emit_reserve (emitter, 3), item = state + 2;

  ups_emit_move (emitter, state, source);
  ups_emit_load (emitter, state + 1, ups_number (0));
  for (const UpsNode *part = pattern->items; part; part = part->next) {
    UpsJumps ended = 0;

    emitter->position = pattern->position;
    if (part->kind == UPS_NODE_SPREAD) {
      ups_emit_runtime (emitter, UPS_RUNTIME_REST, item, state, 2);
      ups_emit_bind (emitter, part->operand, item, declaring);
      continue;
    }
    ups_emit_load (emitter, item, UPS_UNDEFINED);
    ups_emit_jump (emitter, UPS_OP_NEXT, state, FALSE, &ended);
    ups_emit_land (emitter, ended);
    if (part->kind != UPS_NODE_VALUE)
      ups_emit_bind (emitter, part, item, declaring);
  }
}

static void
emit_object_pattern (UpsEmitter *emitter, const UpsNode *pattern, int source, gboolean declaring)
{
  /* VALUE, OBJECT and the keys lie side by side. For `...rest` they are the arguments of
   * UPS_RUNTIME_COPY_PROPERTIES. */
  int value = ups_emit_reserve (emitter, 1), object = ups_emit_copy (emitter, source);
  gboolean has_rest = pattern->last && pattern->last->kind == UPS_NODE_SPREAD;

  emitter->position = pattern->position;
  ups_emit_runtime (emitter, UPS_RUNTIME_NEED_OBJECT, value, object, 1);
  for (const UpsNode *part = pattern->members; part; part = part->next) {
    if (part->kind == UPS_NODE_SPREAD) {
      ups_emit (emitter, UPS_OP_NEW_OBJECT, value, 0, 0);
      ups_emit_runtime (emitter, UPS_RUNTIME_COPY_PROPERTIES, object, value, emitter->top - value);
    } else if (!has_rest && ups_has_plain_key (part)) {
      ups_emit_cached (emitter, UPS_OP_GET_PROPERTY, value, object, part->name);
    } else {
      int key = ups_emit_fresh (emitter, part->key);

      ups_emit (emitter, UPS_OP_TO_KEY, key, key, 0);
      ups_emit (emitter, UPS_OP_GET_ELEMENT, value, object, key);
    }
    ups_emit_bind (emitter, part->kind == UPS_NODE_SPREAD ? part->operand : part->value, value,
                   declaring);
  }
}

void
ups_emit_bind (UpsEmitter *emitter, const UpsNode *pattern, int source, gboolean declaring)
{
  int top = emitter->top;

  if (pattern->kind == UPS_NODE_DEFAULT) {
    UpsJumps given = 0;

    ups_emit_jump (emitter, UPS_OP_IF_SAME, source, FALSE, &given)->value = UPS_UNDEFINED;
    ups_emit_into (emitter, pattern->value, source);
    ups_emit_land (emitter, given);
    ups_emit_bind (emitter, pattern->target, source, declaring);
  } else if (ups_node_is_pattern (pattern)) {
    (pattern->kind == UPS_NODE_ARRAY ? emit_array_pattern
                                     : emit_object_pattern) (emitter, pattern, source, declaring);
  } else {
    UpsReference reference = ups_emit_reference (emitter, pattern, NULL);

    emit_write (emitter, &reference, source, declaring);
  }
  emitter->top = top;
}

void
ups_emit_bind_value (UpsEmitter *emitter, const UpsNode *pattern, const UpsNode *value,
                     gboolean declaring)
{
  int top = emitter->top, reg;

  if (may_write_directly (emitter, pattern, declaring, &reg) && writes_last (value)) {
    ups_emit_into (emitter, value, reg);
  } else if (ups_node_is_pattern (pattern)) {
    ups_emit_bind (emitter, pattern, ups_emit_fresh (emitter, value), declaring);
  } else {
    UpsReference reference = ups_emit_reference (emitter, pattern, value);

    emit_write (emitter, &reference, ups_emit_operand (emitter, value, NULL), declaring);
  }
  emitter->top = top;
}

static void
emit_update (UpsEmitter *emitter, const UpsNode *node, int target)
{
  UpsReference reference = ups_emit_reference (emitter, node->target, NULL);
  gboolean gives_old = target != UPS_NO_TARGET && (node->flags & UPS_NODE_POSTFIX);
  int value;

  if (!may_write_directly (emitter, node->target, FALSE, &value))
    value = ups_emit_reserve (emitter, 1);
  ups_emit_read (emitter, &reference, value);
  if (gives_old)
    ups_emit (emitter, UPS_OP_TO_NUMBER, target, value, 0);
  ups_emit (emitter, UPS_OP_STEP, value, gives_old ? target : value, 0)->number =
      node->op == UPS_TOKEN_INCREMENT ? 1 : -1;
  if (!gives_old)
    ups_emit_move (emitter, target, value);
  emit_write (emitter, &reference, value, FALSE);
}

static void
emit_compound (UpsEmitter *emitter, const UpsNode *node, int target)
{
  UpsReference reference = ups_emit_reference (emitter, node->target, node->value);
  UpsJumps done = 0;
  int value;

  if (!ups_is_logical (node->op) && may_write_directly (emitter, node->target, FALSE, &value)) {
    ups_emit_operation (emitter, node, value, ups_emit_operand (emitter, node->target, node->value),
                        node->value);
  } else {
    value = ups_emit_reserve (emitter, 1);
    ups_emit_read (emitter, &reference, value);
    if (ups_is_logical (node->op)) {
      ups_emit_short_circuit (emitter, node->op, value, &done);
      ups_emit_into (emitter, node->value, value);
    } else {
      ups_emit_operation (emitter, node, value, value, node->value);
    }
    emit_write (emitter, &reference, value, FALSE);
    ups_emit_land (emitter, done);
  }
  ups_emit_move (emitter, target, value);
}

void
ups_emit_assignment (UpsEmitter *emitter, const UpsNode *node, int target)
{
  if (node->kind == UPS_NODE_UPDATE) {
    emit_update (emitter, node, target);
  } else if (node->op != UPS_TOKEN_ASSIGN) {
    emit_compound (emitter, node, target);
  } else if (target == UPS_NO_TARGET) {
    ups_emit_bind_value (emitter, node->target, node->value, FALSE);
  } else if (ups_node_is_pattern (node->target)) {
    ups_emit_into (emitter, node->value, target);
    ups_emit_bind (emitter, node->target, target, FALSE);
  } else {
    UpsReference reference = ups_emit_reference (emitter, node->target, node->value);

    ups_emit_into (emitter, node->value, target);
    emit_write (emitter, &reference, target, FALSE);
  }
}
