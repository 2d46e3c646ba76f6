/* A function's prologue, and the code object around its instructions. */
#include "lang/compiler/emit.h"

static void
box_if_needed (UpsEmitter *emitter, const UpsVariable *variable)
{
  if (variable->boxed)
    ups_emit (emitter, UPS_OP_NEW_BOX, variable->reg, 0, 0);
}

static int
special_register (UpsEmitter *emitter, UpsVariable *variable)
{
  return variable->reg = ups_emit_reserve (emitter, 1);
}

/* An object that mirrors the parameters: `arguments` by position, or the entry's by name. */
static void
emit_mirror (UpsEmitter *emitter, UpsVariable *variable, UpsRuntimeCall call, gboolean mirrors)
{
  int target = special_register (emitter, variable), first = emitter->top;

  if (call == UPS_RUNTIME_ARGUMENTS) {
    ups_emit_copy (emitter, (int) emitter->function->code->parameters);
    if (mirrors)
      ups_emit_copy (emitter, UPS_REGISTER_CALLEE);
    else
      ups_emit_load (emitter, ups_emit_reserve (emitter, 1), UPS_UNDEFINED);
  }
  for (const UpsVariable *parameter = mirrors ? emitter->function->parameters->variables : NULL;
       parameter && parameter->kind == UPS_VARIABLE_PARAMETER; parameter = parameter->next) {
    if (call == UPS_RUNTIME_ALIASES)
      ups_emit_load (emitter, ups_emit_reserve (emitter, 1), ups_string (parameter->name));
    ups_emit_copy (emitter, parameter->reg);
  }
  ups_emit_runtime (emitter, call, target, first, emitter->top - first);
  emitter->top = first;
  box_if_needed (emitter, variable);
}

static void
emit_specials (UpsEmitter *emitter)
{
  const UpsFunction *function = emitter->function;

  if (function->this_value && !function->this_value->boxed) {
    function->this_value->reg = UPS_REGISTER_THIS;
  } else if (function->this_value) {
    special_register (emitter, function->this_value);
    if (function->code->kind == UPS_CODE_DERIVED_CONSTRUCTOR)
      ups_emit_load (emitter, function->this_value->reg, UPS_HOLE);
    else
      ups_emit_move (emitter, function->this_value->reg, UPS_REGISTER_THIS);
    box_if_needed (emitter, function->this_value);
  }
  if (function->new_target) {
    ups_emit (emitter, UPS_OP_GET_NEW_TARGET, special_register (emitter, function->new_target), 0,
              0);
    box_if_needed (emitter, function->new_target);
  }
  if (function->own_name) {
    ups_emit_move (emitter, special_register (emitter, function->own_name), UPS_REGISTER_CALLEE);
    box_if_needed (emitter, function->own_name);
  }
  if (function->arguments)
    emit_mirror (emitter, function->arguments, UPS_RUNTIME_ARGUMENTS,
                 ups_has_simple_parameters (function->node)
                     && !(function->node->flags & UPS_NODE_STRICT));
  if (function->parameter_object)
    emit_mirror (emitter, function->parameter_object, UPS_RUNTIME_ALIASES, TRUE);
}

static void
count_parameters (const UpsFunction *function)
{
  UpsCode *code = function->code;

  code->packs_arguments = function->arguments != NULL;
  for (const UpsNode *parameter = function->node->parameters; parameter;
       parameter = parameter->next) {
    if (parameter->kind == UPS_NODE_SPREAD) {
      code->packs_arguments = TRUE;
    } else {
      code->declared_length +=
          code->declared_length == code->parameters && parameter->kind != UPS_NODE_DEFAULT;
      code->parameters++;
    }
  }
}

static void
emit_patterns (UpsEmitter *emitter)
{
  int index = 0;

  ups_emit_enter_scope (emitter, emitter->function->parameters);
  for (const UpsNode *parameter = emitter->function->node->parameters; parameter;
       parameter = parameter->next, index++) {
    if (parameter->kind == UPS_NODE_SPREAD) {
      int packed = ups_emit_copy (emitter, index);

      ups_emit_load (emitter, ups_emit_reserve (emitter, 1), ups_number (index));
      ups_emit_runtime (emitter, UPS_RUNTIME_REST, index, packed, 2);
      emitter->top = packed;
    }
    ups_emit_bind (emitter, parameter->kind == UPS_NODE_SPREAD ? parameter->operand : parameter,
                   index, TRUE);
  }
}

static void
emit_prologue (UpsEmitter *emitter)
{
  const UpsFunction *function = emitter->function;
  int index = 0;

  count_parameters (function);
  ups_emit_reserve (emitter,
                    (int) function->code->parameters + (function->code->packs_arguments != FALSE));
  for (UpsVariable *variable = function->parameters->variables;
       variable && variable->kind == UPS_VARIABLE_PARAMETER; variable = variable->next) {
    variable->reg = index++;
    box_if_needed (emitter, variable);
  }
  emit_specials (emitter);
  if (function->code->kind == UPS_CODE_CONSTRUCTOR)
    ups_emit_fields (emitter, function->class_node->class_variables, function->this_value);
  if (!ups_has_simple_parameters (function->node))
    emit_patterns (emitter);
}

/* Returns the variables that FUNCTION captures. */
static GPtrArray *
emit_code (UpsUnit *unit, UpsFunction *function)
{
  UpsEmitter emitter = { unit,
                         function,
                         g_array_new (FALSE, FALSE, sizeof (UpsInstruction)),
                         g_array_new (FALSE, FALSE, sizeof (UpsSite)),
                         g_ptr_array_new (),
                         .position = function->node->position };
  UpsCode *code = function->code;

  code->wraps_this = function->this_value && !(function->node->flags & UPS_NODE_STRICT);
  emit_prologue (&emitter);
  ups_emit_statement (&emitter, function->node->body);
  if (code->kind == UPS_CODE_DERIVED_CONSTRUCTOR)
    ups_emit_return (&emitter, UPS_NO_TARGET);
  else
    ups_emit (&emitter, UPS_OP_RETURN_UNDEFINED, 0, 0, 0);
  code->length = emitter.instructions->len;
  code->instructions = ups_unit_own (unit, g_array_free (emitter.instructions, FALSE));
  code->sites = ups_unit_own (unit, g_array_free (emitter.sites, FALSE));
  return emitter.captured;
}

void
ups_emit_closure (UpsEmitter *emitter, UpsFunction *function, int target)
{
  g_autoptr (GPtrArray) captured = emit_code (emitter->unit, function);
  UpsCode *code = function->code;

  code->capture_count = captured->len;
  code->captures = ups_unit_alloc (emitter->unit, captured->len * sizeof (UpsCapture));
  for (guint i = 0; i < captured->len; i++) {
    UpsVariable *variable = captured->pdata[i];
    gboolean own = variable->function == emitter->function;

    code->captures[i] =
        (UpsCapture){ own, own ? (guint) variable->reg : ups_emit_capture (emitter, variable) };
  }
  ups_emit (emitter, UPS_OP_CLOSURE, target, 0, 0)->code = code;
}

void
ups_emit_entry (UpsUnit *unit, UpsFunction *function)
{
  g_ptr_array_unref (emit_code (unit, function));
  if (function->is_root)
    unit->image.root_registers = MAX (unit->image.root_registers, function->code->registers);
}
