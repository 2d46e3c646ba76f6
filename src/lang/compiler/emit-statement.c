#include <glib/gi18n-lib.h>

#include "lang/compiler/emit.h"

typedef enum { EXIT_LOOP, EXIT_SWITCH, EXIT_LABEL, EXIT_CATCH, EXIT_FINALLY } ExitKind;

/* A statement that `break`, `continue` or `return` may have to leave. */
struct UpsExit {
  UpsExit *outer;
  ExitKind kind;
  const UpsString *label;
  UpsJumps breaks, continues;
  UpsJumps to_finally; /* the ENTER_FINALLY instructions */
  int return_address;  /* a register; the next one holds what is being thrown or returned */
};

static void
emit_all (UpsEmitter *emitter, const UpsNode *statements)
{
  for (; statements; statements = statements->next)
    ups_emit_statement (emitter, statements);
}

static void
hoist_functions (UpsEmitter *emitter, const UpsNode *statements)
{
  for (const UpsNode *node = statements; node; node = node->next)
    if (node->kind == UPS_NODE_CASE)
      hoist_functions (emitter, node->body);
    else if (node->kind == UPS_NODE_DECLARATION && node->op == UPS_TOKEN_FUNCTION)
      ups_emit_bind_value (emitter, node->declarators->target, node->declarators->value, TRUE);
}

static void
emit_declaration (UpsEmitter *emitter, const UpsNode *node)
{
  static const UpsNode undefined = { UPS_NODE_VALUE, .literal = UPS_UNDEFINED };

  if (node->op == UPS_TOKEN_FUNCTION) {
    if (node->variable)
      ups_emit_set (emitter, node->variable,
                    ups_emit_operand (emitter, node->declarators->target, NULL), TRUE);
    return;
  }
  for (const UpsNode *entry = node->declarators; entry; entry = entry->next)
    if (entry->value || node->op != UPS_TOKEN_VAR)
      ups_emit_bind_value (emitter, entry->target, entry->value ? entry->value : &undefined, TRUE);
}

static void
emit_if (UpsEmitter *emitter, const UpsNode *node)
{
  UpsJumps failed = 0, done = 0;

  ups_emit_branch (emitter, node->condition, FALSE, &failed);
  ups_emit_statement (emitter, node->then);
  if (node->otherwise)
    ups_emit_jump (emitter, UPS_OP_JUMP, 0, TRUE, &done);
  ups_emit_land (emitter, failed);
  emit_all (emitter, node->otherwise);
  ups_emit_land (emitter, done);
}

static void
emit_within (UpsEmitter *emitter, UpsExit *exit, const UpsNode *statements)
{
  exit->outer = emitter->exits;
  emitter->exits = exit;
  emit_all (emitter, statements);
  emitter->exits = exit->outer;
}

static void
close_loop (UpsEmitter *emitter, const UpsNode *node, guint start, const UpsExit *loop)
{
  gint32 jump = (gint32) start - (gint32) emitter->instructions->len;

  emitter->position = node->position;
  ups_emit (emitter, UPS_OP_LOOP, 0, 0, 0)->jump = jump;
  ups_emit_land (emitter, loop->breaks);
}

/* Each round of a `for (let …)` has its own variables, which closures may keep. */
static void
renew_boxes (UpsEmitter *emitter, const UpsScope *scope)
{
  for (UpsVariable *variable = scope->variables; variable; variable = variable->next)
    if (variable->boxed) {
      ups_emit_get (emitter, variable, variable->reg);
      ups_emit (emitter, UPS_OP_NEW_BOX, variable->reg, 0, 0);
    }
}

static void
emit_for (UpsEmitter *emitter, const UpsNode *node)
{
  UpsExit loop = { .kind = EXIT_LOOP };
  guint start;

  ups_emit_enter_scope (emitter, node->scope);
  emit_all (emitter, node->setup);
  renew_boxes (emitter, node->scope);
  start = emitter->instructions->len;
  if (node->test)
    ups_emit_branch (emitter, node->test, FALSE, &loop.breaks);
  emit_within (emitter, &loop, node->loop_body);
  ups_emit_land (emitter, loop.continues);
  renew_boxes (emitter, node->scope);
  emit_all (emitter, node->update);
  close_loop (emitter, node, start, &loop);
}

static void
emit_do (UpsEmitter *emitter, const UpsNode *node)
{
  UpsExit loop = { .kind = EXIT_LOOP };
  guint start = emitter->instructions->len;

  emit_within (emitter, &loop, node->repeated);
  ups_emit_land (emitter, loop.continues);
  ups_emit_branch (emitter, node->test, FALSE, &loop.breaks);
  close_loop (emitter, node, start, &loop);
}

static void
emit_for_each (UpsEmitter *emitter, const UpsNode *node)
{
  gboolean declares = node->target->kind == UPS_NODE_DECLARATION,
           over_keys = !(node->flags & UPS_NODE_IS_OF);
  int source = ups_emit_reserve (emitter, 4), state = source + 1, item = state + 2;
  UpsExit loop = { .kind = EXIT_LOOP };
  guint start;

  ups_emit_enter_scope (emitter, node->scope);
  ups_emit_into (emitter, node->source, over_keys ? source : state);
  if (over_keys)
    ups_emit_runtime (emitter, UPS_RUNTIME_FOR_IN_KEYS, state, source, 1);
  ups_emit_load (emitter, state + 1, ups_number (0));
  emitter->top = item + 1;

  start = emitter->instructions->len;
  ups_emit_jump (emitter, UPS_OP_NEXT, state, FALSE, &loop.breaks);
  if (over_keys) {
    int test = ups_emit_copy (emitter, source);

    ups_emit_copy (emitter, item);
    ups_emit_runtime (emitter, UPS_RUNTIME_STILL_HAS, test, test, 2);
    ups_emit_jump (emitter, UPS_OP_IF_TRUE, test, FALSE, &loop.continues);
  }
  ups_emit_enter_scope (emitter, node->scope);
  ups_emit_bind (emitter, declares ? node->target->declarators->target : node->target, item,
                 declares);
  emit_within (emitter, &loop, node->loop_body);
  ups_emit_land (emitter, loop.continues);
  close_loop (emitter, node, start, &loop);
}

static void
emit_switch (UpsEmitter *emitter, const UpsNode *node)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (UpsJumps));
  int value = ups_emit_fresh (emitter, node->subject);
  UpsExit exit = { .kind = EXIT_SWITCH };
  UpsJumps no_match = 0;
  guint index = 0;

  ups_emit_enter_scope (emitter, node->scope);
  hoist_functions (emitter, node->cases);
  for (const UpsNode *branch = node->cases; branch; branch = branch->next) {
    UpsJumps entry = 0;

    if (branch->match) {
      int test = ups_emit_fresh (emitter, branch->match);

      ups_emit_jump (emitter, UPS_OP_IF_STRICT_EQUAL, value, TRUE, &entry)->x = test;
      emitter->top = test;
    }
    g_array_append_val (entries, entry);
  }
  ups_emit_jump (emitter, UPS_OP_JUMP, 0, TRUE, &no_match);
  for (const UpsNode *branch = node->cases; branch; branch = branch->next, index++) {
    ups_emit_land (emitter, branch->match ? g_array_index (entries, UpsJumps, index) : no_match);
    no_match = branch->match ? no_match : 0;
    emit_within (emitter, &exit, branch->body);
  }
  ups_emit_land (emitter, no_match);
  ups_emit_land (emitter, exit.breaks);
}

/* Ends every `try` that lies inside LAST, running the finally blocks on the way. */
static void
leave_exits (UpsEmitter *emitter, const UpsExit *last)
{
  for (UpsExit *exit = emitter->exits; exit != last; exit = exit->outer) {
    if (exit->kind >= EXIT_CATCH)
      ups_emit (emitter, UPS_OP_END_TRY, 0, 0, 0);
    if (exit->kind == EXIT_FINALLY)
      ups_emit_jump (emitter, UPS_OP_ENTER_FINALLY, exit->return_address, TRUE, &exit->to_finally);
  }
}

static UpsExit *
find_exit (const UpsEmitter *emitter, const UpsNode *jump)
{
  UpsExit *loop = NULL;

  for (UpsExit *exit = emitter->exits; exit; exit = exit->outer) {
    if (!jump->name
        && (exit->kind == EXIT_LOOP || (exit->kind == EXIT_SWITCH && jump->kind == UPS_NODE_BREAK)))
      return exit;
    if (jump->name && exit->label == jump->name)
      return jump->kind == UPS_NODE_BREAK ? exit : loop;
    if (exit->kind != EXIT_LABEL)
      loop = exit->kind == EXIT_LOOP ? exit : NULL;
  }
  return NULL;
}

static void
emit_jump_out (UpsEmitter *emitter, const UpsNode *node)
{
  UpsExit *exit = find_exit (emitter, node);

  if (!exit) {
    ups_unit_error (
        emitter->unit, node->position,
        node->name
            ? _ ("No loop around this has that label.")
            : _ ("“break” and “continue” belong in a loop. To end an event early, use “return”."));
    return;
  }
  leave_exits (emitter, exit);
  ups_emit_jump (emitter, UPS_OP_JUMP, 0, TRUE,
                 node->kind == UPS_NODE_BREAK ? &exit->breaks : &exit->continues);
}

void
ups_emit_return (UpsEmitter *emitter, int value)
{
  gboolean derived = emitter->function->code->kind == UPS_CODE_DERIVED_CONSTRUCTOR;
  int result;

  if (value == UPS_NO_TARGET)
    ups_emit_load (emitter, value = ups_emit_reserve (emitter, 1), UPS_UNDEFINED);
  /* The finally blocks on the way may reuse the register of VALUE. So the result waits in the one
   * that the outermost has reserved, which none of them touches. */
  result = value;
  for (const UpsExit *exit = emitter->exits; exit; exit = exit->outer)
    if (exit->kind == EXIT_FINALLY)
      result = exit->return_address + 1;
  ups_emit_move (emitter, result, value);
  leave_exits (emitter, NULL);
  if (derived) {
    result = ups_emit_copy (emitter, result);
    ups_emit_copy (emitter, emitter->function->this_value->reg);
    ups_emit_runtime (emitter, UPS_RUNTIME_DERIVED_RESULT, result, result, 2);
  }
  ups_emit (emitter, UPS_OP_RETURN, result, 0, 0);
}

static void
emit_try_catch (UpsEmitter *emitter, const UpsNode *node)
{
  const UpsNode *catch = node->catch_clause;
  UpsExit exit = { .kind = EXIT_CATCH };
  UpsJumps thrown = 0, done = 0;
  int exception = ups_emit_reserve (emitter, 1);

  ups_emit_jump (emitter, UPS_OP_TRY, exception, TRUE, &thrown);
  emit_within (emitter, &exit, node->tried);
  ups_emit (emitter, UPS_OP_END_TRY, 0, 0, 0);
  ups_emit_jump (emitter, UPS_OP_JUMP, 0, TRUE, &done);
  ups_emit_land (emitter, thrown);
  ups_emit_enter_scope (emitter, catch->scope);
  if (catch->target)
    ups_emit_bind (emitter, catch->target, exception, TRUE);
  ups_emit_statement (emitter, catch->body);
  ups_emit_land (emitter, done);
}

static void
emit_try_finally (UpsEmitter *emitter, const UpsNode *node)
{
  UpsExit exit = { emitter->exits, EXIT_FINALLY, .return_address = ups_emit_reserve (emitter, 2) };
  UpsJumps thrown = 0, done = 0;

  ups_emit_jump (emitter, UPS_OP_TRY, exit.return_address + 1, TRUE, &thrown);
  emitter->exits = &exit;
  if (node->catch_clause)
    emit_try_catch (emitter, node);
  else
    ups_emit_statement (emitter, node->tried);
  leave_exits (emitter, exit.outer);
  emitter->exits = exit.outer;
  ups_emit_jump (emitter, UPS_OP_JUMP, 0, TRUE, &done);

  ups_emit_land (emitter, thrown);
  ups_emit_jump (emitter, UPS_OP_ENTER_FINALLY, exit.return_address, TRUE, &exit.to_finally);
  ups_emit (emitter, UPS_OP_THROW, exit.return_address + 1, 0, 0)->flag = TRUE;

  ups_emit_land (emitter, exit.to_finally);
  ups_emit_statement (emitter, node->finally_block);
  ups_emit (emitter, UPS_OP_LEAVE_FINALLY, exit.return_address, 0, 0);
  ups_emit_land (emitter, done);
}

void
ups_emit_statement (UpsEmitter *emitter, const UpsNode *node)
{
  UpsExit label = { .kind = EXIT_LABEL, .label = node->name };
  int top = emitter->top, value;

  if (node->position.line)
    emitter->position = node->position;
  switch (node->kind) {
  case UPS_NODE_BLOCK:
    ups_emit_enter_scope (emitter, node->scope);
    hoist_functions (emitter, node->statements);
    emit_all (emitter, node->statements);
    break;
  case UPS_NODE_DECLARATION:
    emit_declaration (emitter, node);
    break;
  case UPS_NODE_IF:
    emit_if (emitter, node);
    break;
  case UPS_NODE_FOR:
    emit_for (emitter, node);
    break;
  case UPS_NODE_DO:
    emit_do (emitter, node);
    break;
  case UPS_NODE_FOR_EACH:
    emit_for_each (emitter, node);
    break;
  case UPS_NODE_SWITCH:
    emit_switch (emitter, node);
    break;
  case UPS_NODE_LABEL:
    emit_within (emitter, &label, node->labelled);
    ups_emit_land (emitter, label.breaks);
    break;
  case UPS_NODE_BREAK:
  case UPS_NODE_CONTINUE:
    emit_jump_out (emitter, node);
    break;
  case UPS_NODE_RETURN:
    ups_emit_return (emitter, node->operand ? ups_emit_operand (emitter, node->operand, NULL)
                                            : UPS_NO_TARGET);
    break;
  case UPS_NODE_THROW:
    value = ups_emit_operand (emitter, node->operand, NULL);
    emitter->position = node->position;
    ups_emit (emitter, UPS_OP_THROW, value, 0, 0);
    break;
  case UPS_NODE_TRY:
    (node->finally_block ? emit_try_finally : emit_try_catch) (emitter, node);
    break;
  default:
    ups_emit_effect (emitter, node);
  }
  emitter->top = top;
}
