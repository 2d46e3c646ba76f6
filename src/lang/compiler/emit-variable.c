/* Where each variable lives: a register, a box, a capture or a slot. */
#include "lang/compiler/emit.h"

gboolean
ups_variable_in_register (const UpsEmitter *emitter, const UpsVariable *variable, int *reg)
{
  *reg = variable->slot >= 0 ? UPS_SLOT_REGISTER (variable->slot) : variable->reg;
  if (variable->slot >= 0)
    return emitter->function->is_root && *reg > G_MININT16;
  return variable->function && !variable->boxed;
}

gboolean
ups_variable_has_storage (const UpsEmitter *emitter, const UpsVariable *variable)
{
  return variable->slot >= 0
         && ups_storage_is_declared (
             g_array_index (emitter->unit->image.slots, UpsSlot, variable->slot).storage);
}

guint
ups_emit_capture (UpsEmitter *emitter, UpsVariable *variable)
{
  guint index;

  if (g_ptr_array_find (emitter->captured, variable, &index))
    return index;
  g_ptr_array_add (emitter->captured, variable);
  return emitter->captured->len - 1;
}

static void
name_variable (UpsEmitter *emitter, const UpsVariable *variable)
{
  g_array_index (emitter->sites, UpsSite, emitter->sites->len - 1).subject =
      variable->name ? ups_unit_text (emitter->unit, variable->name) : "";
}

void
ups_emit_get (UpsEmitter *emitter, UpsVariable *variable, int target)
{
  int reg;

  if (ups_variable_in_register (emitter, variable, &reg)) {
    ups_emit_move (emitter, target, reg);
    return;
  }
  if (variable->slot >= 0) {
    ups_emit (emitter, UPS_OP_GET_SLOT, target, 0, 0)->x = variable->slot;
  } else if (variable->kind == UPS_VARIABLE_BUILTIN) {
    ups_emit (emitter, UPS_OP_GET_BUILTIN, target, 0, 0)->builtin = variable->builtin;
  } else if (variable->kind == UPS_VARIABLE_LITERAL) {
    ups_emit_load (emitter, target, variable->value);
  } else if (variable->kind == UPS_VARIABLE_NAMESPACE) {
    ups_emit (emitter, UPS_OP_GET_NAMESPACE, target, 0, 0);
  } else if (variable->function == emitter->function) {
    ups_emit (emitter, UPS_OP_GET_BOX, target, variable->reg, 0);
  } else {
    UpsInstruction *instruction = ups_emit (emitter, UPS_OP_GET_CAPTURE, target, 0, 0);

    instruction->x = (gint32) ups_emit_capture (emitter, variable);
    instruction->flag = variable->assigned_inside != FALSE;
  }
  name_variable (emitter, variable);
}

static void
emit_constant_error (UpsEmitter *emitter, UpsVariable *variable)
{
  int name = ups_emit_reserve (emitter, 1);

  /* Reading it first makes a use before the declaration the error that is reported. */
  ups_emit_get (emitter, variable, name);
  ups_emit_load (emitter, name, ups_string (variable->name));
  ups_emit_runtime (emitter, UPS_RUNTIME_ASSIGN_CONSTANT, name, name, 1);
  emitter->top = name;
}

/* Returns a register that is free again, and holds the value until another is reserved. */
static int
emit_conversion (UpsEmitter *emitter, const UpsVariable *variable, int source)
{
  int first = ups_emit_reserve (emitter, 2);

  ups_emit_move (emitter, first + 1, source);
  ups_emit_load (emitter, first, ups_number (variable->slot));
  ups_emit_runtime (emitter, UPS_RUNTIME_CONVERT, first, first, 2);
  emitter->top = first;
  return first;
}

void
ups_emit_set (UpsEmitter *emitter, UpsVariable *variable, int source, gboolean declaring)
{
  UpsInstruction *instruction;
  int reg;

  if (!declaring
      && (variable->kind == UPS_VARIABLE_CONST || variable->kind == UPS_VARIABLE_OWN_NAME)) {
    if (variable->kind == UPS_VARIABLE_CONST || (emitter->function->node->flags & UPS_NODE_STRICT))
      emit_constant_error (emitter, variable);
    return;
  }
  if (ups_variable_has_storage (emitter, variable))
    source = emit_conversion (emitter, variable, source);
  if (ups_variable_in_register (emitter, variable, &reg)) {
    ups_emit_move (emitter, reg, source);
    return;
  }
  if (variable->slot >= 0) {
    instruction = ups_emit (emitter, UPS_OP_SET_SLOT, source, 0, 0);
    instruction->x = variable->slot;
  } else if (variable->function == emitter->function) {
    instruction = ups_emit (emitter, UPS_OP_SET_BOX, source, variable->reg, 0);
  } else {
    instruction = ups_emit (emitter, UPS_OP_SET_CAPTURE, source, 0, 0);
    instruction->x = (gint32) ups_emit_capture (emitter, variable);
  }
  instruction->flag = !declaring && variable->kind == UPS_VARIABLE_LET;
  name_variable (emitter, variable);
}

void
ups_emit_enter_scope (UpsEmitter *emitter, const UpsScope *scope)
{
  for (UpsVariable *variable = scope ? scope->variables : NULL; variable;
       variable = variable->next) {
    if (variable->slot >= 0
        || (variable->kind >= UPS_VARIABLE_PARAMETER && variable->kind < UPS_VARIABLE_LET))
      continue;
    variable->reg = ups_emit_reserve (emitter, 1);
    if (variable->copy_of)
      ups_emit_get (emitter, variable->copy_of, variable->reg);
    else if (variable->boxed || (variable->kind == UPS_VARIABLE_VAR && !variable->set_first))
      ups_emit_load (emitter, variable->reg,
                     variable->kind >= UPS_VARIABLE_LET ? UPS_HOLE : UPS_UNDEFINED);
    if (variable->boxed)
      ups_emit (emitter, UPS_OP_NEW_BOX, variable->reg, 0, 0);
  }
}
