#include "lang/compiler/emit.h"
#include "lang/convert.h"

/* For each operator: its instruction, the form for a number on the right, and for a comparison
 * whether the instruction tests the opposite. */
static const struct {
  UpsOpcode op, with_number;
  gboolean compares, inverted;
} operators[UPS_N_TOKENS] = {
  [UPS_TOKEN_PLUS] = { UPS_OP_ADD, UPS_OP_ADD_K },
  [UPS_TOKEN_MINUS] = { UPS_OP_SUBTRACT, UPS_OP_SUBTRACT_K },
  [UPS_TOKEN_STAR] = { UPS_OP_MULTIPLY, UPS_OP_MULTIPLY_K },
  [UPS_TOKEN_SLASH] = { UPS_OP_DIVIDE, UPS_OP_DIVIDE_K },
  [UPS_TOKEN_PERCENT] = { UPS_OP_REMAINDER },
  [UPS_TOKEN_POWER] = { UPS_OP_POWER },
  [UPS_TOKEN_BIT_AND] = { UPS_OP_BIT_AND },
  [UPS_TOKEN_BIT_OR] = { UPS_OP_BIT_OR },
  [UPS_TOKEN_BIT_XOR] = { UPS_OP_BIT_XOR },
  [UPS_TOKEN_SHIFT_LEFT] = { UPS_OP_SHIFT_LEFT },
  [UPS_TOKEN_SHIFT_RIGHT] = { UPS_OP_SHIFT_RIGHT },
  [UPS_TOKEN_SHIFT_UNSIGNED] = { UPS_OP_SHIFT_UNSIGNED },
  [UPS_TOKEN_IN] = { UPS_OP_IN },
  [UPS_TOKEN_INSTANCEOF] = { UPS_OP_INSTANCEOF },
  [UPS_TOKEN_LESS] = { UPS_OP_IF_LESS, UPS_OP_IF_LESS_K, TRUE },
  [UPS_TOKEN_AT_MOST] = { UPS_OP_IF_AT_MOST, UPS_OP_IF_AT_MOST_K, TRUE },
  [UPS_TOKEN_GREATER] = { UPS_OP_IF_GREATER, UPS_OP_IF_GREATER_K, TRUE },
  [UPS_TOKEN_AT_LEAST] = { UPS_OP_IF_AT_LEAST, UPS_OP_IF_AT_LEAST_K, TRUE },
  [UPS_TOKEN_EQUAL] = { UPS_OP_IF_EQUAL, UPS_OP_IF_EQUAL_K, TRUE },
  [UPS_TOKEN_UNEQUAL] = { UPS_OP_IF_EQUAL, UPS_OP_IF_EQUAL_K, TRUE, TRUE },
  [UPS_TOKEN_STRICT_EQUAL] = { UPS_OP_IF_STRICT_EQUAL, UPS_OP_IF_STRICT_EQUAL_K, TRUE },
  [UPS_TOKEN_STRICT_UNEQUAL] = { UPS_OP_IF_STRICT_EQUAL, UPS_OP_IF_STRICT_EQUAL_K, TRUE, TRUE },
};

gboolean
ups_is_logical (UpsTokenKind op)
{
  return op == UPS_TOKEN_AND || op == UPS_TOKEN_OR || op == UPS_TOKEN_COALESCE;
}

static gboolean
is_constant (const UpsNode *node, UpsValue *value)
{
  const UpsMember *member = ups_fixed_member (node);

  if (node->kind == UPS_NODE_VALUE)
    *value = node->literal;
  else if (node->kind == UPS_NODE_NAME && node->variable->kind == UPS_VARIABLE_LITERAL)
    *value = node->variable->value;
  else if (member && member->kind == UPS_MEMBER_NUMBER)
    *value = ups_number (member->number);
  else if (node->kind == UPS_NODE_UNARY && node->op == UPS_TOKEN_MINUS
           && node->operand->kind == UPS_NODE_VALUE && ups_is_number (node->operand->literal))
    *value = ups_number (-ups_as_number (node->operand->literal));
  else
    return FALSE;
  return TRUE;
}

static gboolean
is_variable (const UpsNode *node)
{
  return node->kind == UPS_NODE_NAME || node->kind == UPS_NODE_THIS
         || node->kind == UPS_NODE_NEW_TARGET;
}

gboolean
ups_may_disturb (const UpsNode *later, int reg)
{
  UpsValue value;

  /* Any operation can end in a call, and a call can assign a slot. */
  if (later && reg <= UPS_SLOT_REGISTER (0))
    return !is_variable (later) && !is_constant (later, &value);
  return later && (later->flags & UPS_NODE_ASSIGNS);
}

int
ups_emit_fresh (UpsEmitter *emitter, const UpsNode *node)
{
  int target = ups_emit_reserve (emitter, 1);

  ups_emit_into (emitter, node, target);
  return target;
}

int
ups_emit_operand (UpsEmitter *emitter, const UpsNode *node, const UpsNode *later)
{
  int reg;

  if (is_variable (node) && ups_variable_in_register (emitter, node->variable, &reg)
      && !ups_may_disturb (later, reg))
    return reg;
  return ups_emit_fresh (emitter, node);
}

void
ups_emit_operation (UpsEmitter *emitter, const UpsNode *node, int target, int left,
                    const UpsNode *right)
{
  UpsValue value = UPS_UNDEFINED;
  gboolean with_number =
      operators[node->op].with_number && is_constant (right, &value) && ups_is_number (value);
  int operand = with_number ? 0 : ups_emit_operand (emitter, right, NULL);

  emitter->position = node->position;
  ups_emit (emitter, with_number ? operators[node->op].with_number : operators[node->op].op, target,
            left, operand)
      ->value = value;
}

void
ups_emit_short_circuit (UpsEmitter *emitter, UpsTokenKind op, int value, UpsJumps *jumps)
{
  ups_emit_jump (emitter, op == UPS_TOKEN_COALESCE ? UPS_OP_IF_NULLISH : UPS_OP_IF_TRUE, value,
                 op == UPS_TOKEN_OR, jumps);
}

static void
emit_comparison (UpsEmitter *emitter, const UpsNode *node, gboolean outcome, UpsJumps *jumps)
{
  UpsOpcode op = operators[node->op].op;
  UpsValue value = UPS_HOLE;
  gboolean constant = is_constant (node->right, &value);
  int left = ups_emit_operand (emitter, node->left, node->right);

  outcome = operators[node->op].inverted ? !outcome : outcome;
  emitter->position = node->position;
  if (constant && ups_is_number (value)) {
    ups_emit_jump (emitter, operators[node->op].with_number, left, outcome, jumps)->value = value;
  } else if (constant && op == UPS_OP_IF_STRICT_EQUAL && !ups_is_string (value)) {
    ups_emit_jump (emitter, UPS_OP_IF_SAME, left, outcome, jumps)->value = value;
  } else if (constant && op == UPS_OP_IF_EQUAL && ups_is_nullish (value)) {
    ups_emit_jump (emitter, UPS_OP_IF_NULLISH, left, outcome, jumps);
  } else {
    int right = ups_emit_operand (emitter, node->right, NULL);

    emitter->position = node->position;
    ups_emit_jump (emitter, op, left, outcome, jumps)->x = right;
  }
}

void
ups_emit_branch (UpsEmitter *emitter, const UpsNode *node, gboolean outcome, UpsJumps *jumps)
{
  int top = emitter->top;
  UpsJumps decided = 0;
  UpsValue value;

  if (is_constant (node, &value)) {
    if (ups_is_true (value) == outcome)
      ups_emit_jump (emitter, UPS_OP_JUMP, 0, TRUE, jumps);
  } else if (node->kind == UPS_NODE_UNARY && node->op == UPS_TOKEN_NOT) {
    ups_emit_branch (emitter, node->operand, !outcome, jumps);
  } else if (node->kind == UPS_NODE_BINARY
             && (node->op == UPS_TOKEN_AND || node->op == UPS_TOKEN_OR)) {
    gboolean deciding = node->op == UPS_TOKEN_OR;

    ups_emit_branch (emitter, node->left, deciding, deciding == outcome ? jumps : &decided);
    ups_emit_branch (emitter, node->right, outcome, jumps);
    ups_emit_land (emitter, decided);
  } else if (node->kind == UPS_NODE_BINARY && operators[node->op].compares) {
    emit_comparison (emitter, node, outcome, jumps);
  } else {
    ups_emit_jump (emitter, UPS_OP_IF_TRUE, ups_emit_operand (emitter, node, NULL), outcome, jumps);
  }
  emitter->top = top;
}

static void
emit_choice (UpsEmitter *emitter, const UpsNode *test, const UpsNode *then,
             const UpsNode *otherwise, int target)
{
  UpsJumps failed = 0, done = 0;

  ups_emit_branch (emitter, test, FALSE, &failed);
  ups_emit_into (emitter, then, target);
  ups_emit_jump (emitter, UPS_OP_JUMP, 0, TRUE, &done);
  ups_emit_land (emitter, failed);
  ups_emit_into (emitter, otherwise, target);
  ups_emit_land (emitter, done);
}

static void
emit_truth (UpsEmitter *emitter, const UpsNode *node, int target)
{
  static const UpsNode yes = { UPS_NODE_VALUE, .literal = UPS_TRUE },
                       no = { UPS_NODE_VALUE, .literal = UPS_FALSE };

  emit_choice (emitter, node, &yes, &no, target);
}

static void
emit_binary (UpsEmitter *emitter, const UpsNode *node, int target)
{
  UpsJumps done = 0;

  if (ups_is_logical (node->op)) {
    ups_emit_into (emitter, node->left, target);
    ups_emit_short_circuit (emitter, node->op, target, &done);
    ups_emit_into (emitter, node->right, target);
    ups_emit_land (emitter, done);
  } else if (operators[node->op].compares) {
    emit_truth (emitter, node, target);
  } else {
    ups_emit_operation (emitter, node, target, ups_emit_operand (emitter, node->left, node->right),
                        node->right);
  }
}

/* Runs EMIT on the chain inside NODE; if a ?. cuts it short, TARGET is IF_CUT. */
static void
emit_chain (UpsEmitter *emitter, const UpsNode *node, int target, UpsValue if_cut,
            void (*emit) (UpsEmitter *emitter, const UpsNode *node, int target))
{
  UpsJumps *outer = emitter->chain_exits, cut = 0, done = 0;

  emitter->chain_exits = &cut;
  emit (emitter, node->operand, target);
  emitter->chain_exits = outer;
  ups_emit_jump (emitter, UPS_OP_JUMP, 0, TRUE, &done);
  ups_emit_land (emitter, cut);
  ups_emit_load (emitter, target, if_cut);
  ups_emit_land (emitter, done);
}

static void
emit_delete (UpsEmitter *emitter, const UpsNode *operand, int target)
{
  if (operand->kind == UPS_NODE_OPTIONAL_CHAIN) {
    emit_chain (emitter, operand, target, UPS_TRUE, emit_delete);
  } else if ((operand->kind == UPS_NODE_MEMBER || operand->kind == UPS_NODE_INDEX)
             && operand->object->kind != UPS_NODE_SUPER) {
    UpsReference reference = ups_emit_reference (emitter, operand, NULL);

    if (operand->kind == UPS_NODE_MEMBER)
      ups_emit_load (emitter, reference.key = ups_emit_reserve (emitter, 1),
                     ups_string (operand->name));
    ups_emit (emitter, UPS_OP_DELETE, target, reference.object, reference.key)->flag =
        (operand->flags & UPS_NODE_STRICT) != 0;
  } else {
    if (operand->kind != UPS_NODE_NAME)
      ups_emit_effect (emitter, operand);
    ups_emit_load (emitter, target, ups_boolean (operand->kind != UPS_NODE_NAME));
  }
}

static void
emit_unary (UpsEmitter *emitter, const UpsNode *node, int target)
{
  if (node->op == UPS_TOKEN_NOT) {
    emit_truth (emitter, node, target);
  } else if (node->op == UPS_TOKEN_DELETE) {
    emit_delete (emitter, node->operand, target);
  } else if (node->op == UPS_TOKEN_VOID) {
    ups_emit_effect (emitter, node->operand);
    ups_emit_load (emitter, target, UPS_UNDEFINED);
  } else {
    int operand = ups_emit_operand (emitter, node->operand, NULL);

    ups_emit (emitter,
              node->op == UPS_TOKEN_MINUS     ? UPS_OP_NEGATE
              : node->op == UPS_TOKEN_PLUS    ? UPS_OP_TO_NUMBER
              : node->op == UPS_TOKEN_BIT_NOT ? UPS_OP_BIT_NOT
                                              : UPS_OP_TYPEOF,
              target, operand, 0);
  }
}

static void
emit_template (UpsEmitter *emitter, const UpsNode *node, int target)
{
  int part = ups_emit_reserve (emitter, 1);

  ups_emit_into (emitter, node->items, target);
  for (const UpsNode *piece = node->items->next; piece; piece = piece->next) {
    ups_emit_into (emitter, piece, part);
    ups_emit (emitter, UPS_OP_TO_STRING, part, part, 0);
    ups_emit (emitter, UPS_OP_ADD, target, target, part);
  }
}

static void
emit_by_kind (UpsEmitter *emitter, const UpsNode *node, int target)
{
  UpsReference reference;
  const UpsNode *part;

  switch (node->kind) {
  case UPS_NODE_NAME:
  case UPS_NODE_THIS:
  case UPS_NODE_NEW_TARGET:
    ups_emit_get (emitter, node->variable, target);
    break;
  case UPS_NODE_TEMPLATE:
    emit_template (emitter, node, target);
    break;
  case UPS_NODE_ARRAY:
    ups_emit_array (emitter, node->items, target);
    break;
  case UPS_NODE_OBJECT:
    ups_emit_object (emitter, node, target);
    break;
  case UPS_NODE_FUNCTION:
    ups_emit_closure (emitter, node->function, target);
    break;
  case UPS_NODE_CLASS:
    ups_emit_class (emitter, node, target);
    break;
  case UPS_NODE_FIELD:
    ups_emit_field (emitter, node);
    break;
  case UPS_NODE_UNARY:
    emit_unary (emitter, node, target);
    break;
  case UPS_NODE_BINARY:
    emit_binary (emitter, node, target);
    break;
  case UPS_NODE_CONDITIONAL:
    emit_choice (emitter, node->condition, node->then, node->otherwise, target);
    break;
  case UPS_NODE_ASSIGN:
  case UPS_NODE_UPDATE:
    ups_emit_assignment (emitter, node, target);
    break;
  case UPS_NODE_SEQUENCE:
    for (part = node->items; part->next; part = part->next)
      ups_emit_effect (emitter, part);
    ups_emit_into (emitter, part, target);
    break;
  case UPS_NODE_MEMBER:
  case UPS_NODE_INDEX:
    reference = ups_emit_reference (emitter, node, NULL);
    ups_emit_read (emitter, &reference, target);
    break;
  case UPS_NODE_CALL:
  case UPS_NODE_NEW:
  case UPS_NODE_NATIVE:
  case UPS_NODE_ACTION:
    ups_emit_call (emitter, node, target);
    break;
  case UPS_NODE_OPTIONAL_CHAIN:
    emit_chain (emitter, node, target, UPS_UNDEFINED, ups_emit_into);
    break;
  case UPS_NODE_STORE:
    ups_emit (emitter, UPS_OP_SET_SLOT, ups_emit_operand (emitter, node->operand, NULL), 0, 0)->x =
        (gint32) node->slot;
    break;
  default:
    g_assert_not_reached ();
  }
}

void
ups_emit_into (UpsEmitter *emitter, const UpsNode *node, int target)
{
  int top = emitter->top;
  UpsValue value;

  if (node->position.line)
    emitter->position = node->position;
  if (is_constant (node, &value))
    ups_emit_load (emitter, target, value);
  else
    emit_by_kind (emitter, node, target);
  emitter->top = top;
}

void
ups_emit_effect (UpsEmitter *emitter, const UpsNode *node)
{
  int top = emitter->top;

  if (node->kind == UPS_NODE_ASSIGN || node->kind == UPS_NODE_UPDATE)
    ups_emit_assignment (emitter, node, UPS_NO_TARGET);
  else
    ups_emit_fresh (emitter, node);
  emitter->top = top;
}
