/* Which names each block and function declares. */
#include <glib/gi18n-lib.h>

#include "lang/compiler/unit-private.h"
#include "lang/str.h"

UpsScope *
ups_scope_new (UpsUnit *unit, UpsScope *parent, UpsFunction *function)
{
  UpsScope *scope = ups_unit_alloc (unit, sizeof *scope);

  scope->parent = parent;
  scope->function = function;
  return scope;
}

UpsVariable *
ups_scope_find (const UpsScope *scope, const UpsString *name)
{
  return scope->names ? g_hash_table_lookup (scope->names, name) : NULL;
}

UpsVariable *
ups_scope_add (UpsUnit *unit, UpsScope *scope, UpsString *name, UpsVariableKind kind)
{
  UpsVariable *variable = ups_unit_alloc (unit, sizeof *variable);
  gboolean lexical = kind == UPS_VARIABLE_LET || kind == UPS_VARIABLE_CONST;

  *variable = (UpsVariable){
    .name = name, .kind = kind, .function = scope->function, .slot = -1, .declared = !lexical
  };
  *(scope->last ? &scope->last->next : &scope->variables) = variable;
  scope->last = variable;
  if (scope->makes_slots) {
    variable->function = NULL;
    variable->slot = (int) ups_unit_new_slot (
        unit, (UpsSlot){ name, .initial = lexical ? UPS_HOLE : UPS_UNDEFINED });
  }
  if (name && !scope->names) {
    scope->names = g_hash_table_new (NULL, NULL);
    g_ptr_array_add (unit->tables, scope->names);
  }
  if (name)
    g_hash_table_insert (scope->names, name, variable);
  return variable;
}

typedef struct {
  UpsUnit *unit;
  UpsFunction *function;
  UpsScope *body; /* where `var` lands */
} Declarer;

static void
report_twice (const Declarer *declarer, const UpsNode *name)
{
  ups_unit_error (
      declarer->unit, name->position,
      _ ("“%s” is declared twice here. To change it, leave out “let”, “const” or “var”."),
      ups_unit_text (declarer->unit, name->name));
}

static UpsVariable *
add (const Declarer *declarer, UpsScope *scope, const UpsNode *name, UpsVariableKind kind)
{
  if (scope == declarer->body && declarer->function->is_entry
      && ups_scope_find (&declarer->unit->globals, name->name))
    ups_unit_warn (declarer->unit, name->position,
                   _ ("This declares a second “%s”, which hides the global. To use the global, "
                      "leave out “let”, “const” or “var”."),
                   ups_unit_text (declarer->unit, name->name));
  return ups_scope_add (declarer->unit, scope, name->name, kind);
}

/* Whether a `var` in SCOPE would have to pass a `let` of the same name on its way out. */
static gboolean
var_is_blocked (const Declarer *declarer, const UpsScope *scope, const UpsString *name)
{
  for (;; scope = scope->parent) {
    const UpsVariable *other = ups_scope_find (scope, name);

    if (scope == declarer->body)
      return other && other->kind >= UPS_VARIABLE_LET;
    if (other && !scope->is_catch)
      return TRUE;
  }
}

static UpsVariable *
hoist (const Declarer *declarer, const UpsNode *name)
{
  UpsVariable *variable = ups_scope_find (declarer->body, name->name);

  if (!variable) {
    variable = add (declarer, declarer->body, name, UPS_VARIABLE_VAR);
    variable->copy_of = ups_scope_find (declarer->function->parameters, name->name);
  }
  return variable;
}

/* Whether a `var` only repeats a parameter or `arguments`, and so needs no variable. In an entry it
 * always gets one. */
static gboolean
var_is_redundant (const Declarer *declarer, const UpsString *name)
{
  const UpsFunction *function = declarer->function;
  const UpsVariable *parameter = ups_scope_find (function->parameters, name);

  if (function->is_entry)
    return FALSE;
  return parameter ? parameter->kind == UPS_VARIABLE_PARAMETER
                   : function->code->kind != UPS_CODE_ARROW && ups_string_is (name, "arguments");
}

static void
declare_name (const Declarer *declarer, UpsScope *scope, const UpsNode *name, UpsVariableKind kind)
{
  const UpsVariable *other = ups_scope_find (scope, name->name);

  if (kind == UPS_VARIABLE_VAR || (kind == UPS_VARIABLE_FUNCTION && scope == declarer->body)) {
    if (var_is_blocked (declarer, scope, name->name))
      report_twice (declarer, name);
    else if (!var_is_redundant (declarer, name->name))
      hoist (declarer, name);
  } else if (other ? other->kind != kind || kind >= UPS_VARIABLE_LET
                   : scope == declarer->body && !declarer->function->is_entry
                         && ups_scope_find (scope->parent, name->name)) {
    report_twice (declarer, name);
  } else if (!other || kind == UPS_VARIABLE_PARAMETER) {
    add (declarer, scope, name, kind);
  }
}

static void
declare_target (const Declarer *declarer, UpsScope *scope, const UpsNode *target,
                UpsVariableKind kind)
{
  if (target->kind == UPS_NODE_NAME)
    declare_name (declarer, scope, target, kind);
  else if (target->kind == UPS_NODE_PROPERTY)
    declare_target (declarer, scope, target->value, kind);
  else if (target->kind == UPS_NODE_DEFAULT || target->kind == UPS_NODE_SPREAD)
    declare_target (declarer, scope, target->children[0], kind);
  else if (ups_node_is_pattern (target))
    for (const UpsNode *part = target->children[0]; part; part = part->next)
      declare_target (declarer, scope, part, kind);
}

static void
declare_all (const Declarer *declarer, UpsScope *scope, const UpsNode *declaration)
{
  UpsVariableKind kind = declaration->op == UPS_TOKEN_VAR        ? UPS_VARIABLE_VAR
                         : declaration->op == UPS_TOKEN_FUNCTION ? UPS_VARIABLE_FUNCTION
                         : declaration->op == UPS_TOKEN_CONST    ? UPS_VARIABLE_CONST
                                                                 : UPS_VARIABLE_LET;

  for (const UpsNode *entry = declaration->declarators; entry; entry = entry->next)
    declare_target (declarer, scope, entry, kind);
}

static void
declare_lexical (const Declarer *declarer, UpsScope *scope, const UpsNode *statements)
{
  for (const UpsNode *node = statements; node; node = node->next)
    if (node->kind == UPS_NODE_CASE)
      declare_lexical (declarer, scope, node->body);
    else if (node->kind == UPS_NODE_DECLARATION && node->op != UPS_TOKEN_VAR)
      declare_all (declarer, scope, node);
}

static void declare_within (const Declarer *declarer, UpsScope *scope, UpsNode *statements);

static void
declare_statement (const Declarer *declarer, UpsScope *scope, UpsNode *node)
{
  switch (node->kind) {
  case UPS_NODE_DECLARATION:
    if (node->op == UPS_TOKEN_VAR)
      declare_all (declarer, scope, node);
    /* Outside strict code, a function in a block is seen after the block too, unless it would
     * replace a parameter. */
    if (node->op == UPS_TOKEN_FUNCTION && scope != declarer->body
        && !(node->flags & UPS_NODE_STRICT)
        && !ups_scope_find (declarer->function->parameters, node->declarators->target->name)
        && !var_is_blocked (declarer, scope->parent, node->declarators->target->name))
      node->variable = hoist (declarer, node->declarators->target);
    return;
  case UPS_NODE_BLOCK:
  case UPS_NODE_FOR:
  case UPS_NODE_FOR_EACH:
  case UPS_NODE_SWITCH:
    scope = node->scope = ups_scope_new (declarer->unit, scope, declarer->function);
    declare_lexical (declarer, scope,
                     node->kind == UPS_NODE_SWITCH ? node->cases : node->children[0]);
    break;
  case UPS_NODE_CATCH:
    scope = node->scope = ups_scope_new (declarer->unit, scope, declarer->function);
    scope->is_catch = TRUE;
    if (node->target)
      declare_target (declarer, scope, node->target, UPS_VARIABLE_LET);
    break;
  default:
    break;
  }
  for (guint i = 0; i < G_N_ELEMENTS (node->children); i++)
    declare_within (declarer, scope, node->children[i]);
}

static void
declare_within (const Declarer *declarer, UpsScope *scope, UpsNode *statements)
{
  for (UpsNode *node = statements; node; node = node->next)
    if (node->kind >= UPS_NODE_BLOCK)
      declare_statement (declarer, scope, node);
}

void
ups_declare_function (UpsUnit *unit, UpsFunction *function, UpsScope *outer)
{
  UpsNode *body = function->node->body;
  Declarer declarer = { unit, function };
  UpsVariableKind kind =
      ups_has_simple_parameters (function->node) ? UPS_VARIABLE_PARAMETER : UPS_VARIABLE_LET;

  function->parameters = ups_scope_new (unit, outer, function);
  declarer.body = body->scope = ups_scope_new (unit, function->parameters, function);
  body->scope->makes_slots = function->is_definitions;
  for (const UpsNode *parameter = function->node->parameters; parameter;
       parameter = parameter->next)
    declare_target (&declarer, function->parameters, parameter, kind);
  declare_lexical (&declarer, body->scope, body->statements);
  declare_within (&declarer, body->scope, body->statements);
}
