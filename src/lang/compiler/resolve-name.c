/* Which variable one name stands for, and whether that needs a box. */
#include <glib/gi18n-lib.h>

#include "lang/compiler/resolve.h"
#include "lang/library.h"
#include "lang/str.h"

UpsVariable *
ups_resolve_note_use (const UpsResolver *resolver, UpsVariable *variable)
{
  if (variable->function && (variable->function != resolver->function || !variable->declared))
    variable->boxed = TRUE;
  return variable;
}

static UpsVariable *
use_special (const UpsResolver *resolver, UpsFunction *function, UpsVariable **variable,
             const char *name)
{
  if (!*variable) {
    *variable = ups_scope_add (resolver->unit, function->parameters, NULL, UPS_VARIABLE_SPECIAL);
    (*variable)->name = ups_unit_atom (resolver->unit, name);
  }
  return ups_resolve_note_use (resolver, *variable);
}

/* The function whose `this` an arrow sees. */
static UpsFunction *
receiver_function (const UpsResolver *resolver)
{
  UpsFunction *function = resolver->function;

  while (function->code->kind == UPS_CODE_ARROW)
    function = function->parent;
  return function;
}

static UpsFunction *
entry_function (const UpsResolver *resolver)
{
  UpsFunction *function = resolver->function;

  while (function->parent)
    function = function->parent;
  return function;
}

UpsVariable *
ups_resolve_this (const UpsResolver *resolver)
{
  UpsFunction *function = receiver_function (resolver);

  return use_special (resolver, function, &function->this_value, "this");
}

UpsVariable *
ups_resolve_new_target (const UpsResolver *resolver)
{
  UpsFunction *function = receiver_function (resolver);

  return use_special (resolver, function, &function->new_target, "new.target");
}

/* An object that mirrors the parameters, such as `arguments`, shares their boxes. */
static void
box_parameters (const UpsFunction *function)
{
  for (UpsVariable *variable = function->parameters->variables; variable; variable = variable->next)
    if (variable->kind == UPS_VARIABLE_PARAMETER)
      variable->boxed = variable->assigned_inside = TRUE;
}

static UpsVariable *
find_declared (const UpsResolver *resolver, const UpsString *name)
{
  for (const UpsScope *scope = resolver->scope; scope; scope = scope->parent) {
    UpsFunction *function = scope->function;
    UpsVariable *variable = ups_scope_find (scope, name);

    if (variable)
      return variable;
    if (!function || scope != function->parameters)
      continue;
    if (function->code->kind != UPS_CODE_ARROW && !function->is_entry
        && ups_string_is (name, "arguments")) {
      if (!(function->node->flags & UPS_NODE_STRICT))
        box_parameters (function);
      return use_special (resolver, function, &function->arguments, "arguments");
    }
    if ((function->node->flags & UPS_NODE_OWN_NAME) && name == function->node->name) {
      variable = use_special (resolver, function, &function->own_name,
                              ups_unit_text (resolver->unit, name));
      variable->kind = UPS_VARIABLE_OWN_NAME;
      return variable;
    }
  }
  return NULL;
}

static void
note_mention (const UpsResolver *resolver, const UpsNode *node, const UpsVariable *variable,
              UpsUsage use)
{
  /* A `var` with the name of a parameter is the same variable, as JavaScript sees it. */
  const UpsVariable *meant = variable->copy_of ? variable->copy_of : variable;
  UpsMention mention = { UPS_MENTION_SLOT,
                         node->position,
                         NULL,
                         use < UPS_USAGE_ASSIGNED || (node->flags & UPS_NODE_UPDATED),
                         use >= UPS_USAGE_ASSIGNED || (node->flags & UPS_NODE_PART_ASSIGNED),
                         (node->flags & UPS_NODE_SHORTHAND) != 0 };

  if (!resolver->unit->mentions || !node->start)
    return;
  if (meant->kind == UPS_VARIABLE_PARAMETER && meant->function->is_entry)
    mention.kind = UPS_MENTION_PARAMETER;
  else if (use == UPS_USAGE_DECLARED && resolver->function->is_entry
           && ups_scope_find (resolver->function->node->body->scope, variable->name) == variable)
    mention.kind = UPS_MENTION_DECLARATION;
  else if (meant->kind != UPS_VARIABLE_GLOBAL && meant->kind != UPS_VARIABLE_CONSTANT)
    return;
  mention.name = ups_unit_text (resolver->unit, variable->name);
  g_array_append_val (resolver->unit->mentions, mention);
}

static void
bind (UpsResolver *resolver, UpsNode *node, UpsVariable *variable, UpsUsage use)
{
  note_mention (resolver, node, variable, use);
  node->kind = UPS_NODE_NAME;
  node->variable = variable;
  node->object = NULL;
  variable->declared |= use == UPS_USAGE_DECLARED;
  ups_resolve_note_use (resolver, variable);
  /* Code that holds the namespace object may assign any global through it. */
  for (const UpsVariable *global = variable->kind == UPS_VARIABLE_NAMESPACE && !variable->mentioned
                                       ? resolver->unit->globals.variables
                                       : NULL;
       global; global = global->next)
    ups_unit_note_assigned (resolver->unit, NULL, (guint) global->slot);
  variable->mentioned = TRUE;
  if (use < UPS_USAGE_ASSIGNED)
    return;

  if (variable->kind == UPS_VARIABLE_GLOBAL)
    ups_unit_note_assigned (resolver->unit,
                            resolver->function->is_entry ? resolver->function->code : NULL,
                            (guint) variable->slot);

  resolver->assignments++;
  variable->assigned_inside |= variable->function != resolver->function;
  if (variable->kind == UPS_VARIABLE_CONSTANT)
    ups_unit_error (resolver->unit, node->position,
                    _ ("“%s” is a constant, so code cannot change it. Give it another value in a "
                       "context, or make it not constant."),
                    ups_unit_text (resolver->unit, variable->name));
  else if (variable->kind > UPS_VARIABLE_CONSTANT)
    ups_unit_error (resolver->unit, node->position,
                    _ ("“%s” is built in, and cannot be given a value. Choose another name."),
                    ups_unit_text (resolver->unit, variable->name));
}

void
ups_resolve_name (UpsResolver *resolver, UpsNode *node, UpsUsage use)
{
  UpsVariable *variable = find_declared (resolver, node->name);

  if (!variable && node->name == resolver->unit->parameters_name) {
    UpsFunction *entry = entry_function (resolver);

    box_parameters (entry);
    variable = use_special (resolver, entry, &entry->parameter_object,
                            ups_unit_text (resolver->unit, node->name));
  }
  if (variable) {
    bind (resolver, node, variable, use);
  } else {
    if (resolver->unit->mentions)
      g_array_append_vals (resolver->unit->mentions,
                           &(UpsMention){ UPS_MENTION_UNKNOWN, node->position,
                                          ups_unit_text (resolver->unit, node->name),
                                          use < UPS_USAGE_ASSIGNED, use >= UPS_USAGE_ASSIGNED },
                           1);
    if (use != UPS_USAGE_TYPE_ASKED)
      ups_report_unknown_name (resolver->unit, resolver->scope, node, use >= UPS_USAGE_ASSIGNED);
    node->kind = UPS_NODE_VALUE;
    node->literal = UPS_UNDEFINED;
  }
}

UpsString *
ups_resolve_private_key (const UpsResolver *resolver, const UpsNode *node)
{
  for (const UpsPrivateNames *names = resolver->private_names; names; names = names->outer)
    if (g_hash_table_contains (names->keys, node->name))
      return g_hash_table_lookup (names->keys, node->name);
  ups_unit_error (resolver->unit, node->position,
                  _ ("“%s” is private: only the class that declares it can use it."),
                  ups_unit_text (resolver->unit, node->name));
  return node->name;
}

/* Reading a member of Math and its like leaves the object as it was, so calls can be direct. */
static gboolean
resolve_builtin_member (UpsResolver *resolver, UpsNode *node, UpsVariable *holder, UpsUsage use)
{
  g_autofree char *name = ups_string_dup_utf8 (node->name);

  if (holder->builtin->member.function || use >= UPS_USAGE_ASSIGNED)
    return FALSE;
  node->member = ups_members_find (holder->builtin->statics, name);
  if (!node->member) {
    if (use != UPS_USAGE_CALLED || ups_members_find (ups_builtin_object.methods[0], name))
      return FALSE;
    g_ptr_array_add (resolver->unit->unknown_members, node);
  }
  node->object->variable = holder;
  return TRUE;
}

/* `globals.x` and `params.x` are the variables themselves, except as callees, which get a `this`.
 */
gboolean
ups_resolve_known_member (UpsResolver *resolver, UpsNode *node, UpsUsage use)
{
  UpsUnit *unit = resolver->unit;
  UpsVariable *holder = find_declared (resolver, node->object->name), *variable = NULL;

  if (holder && holder->kind == UPS_VARIABLE_BUILTIN)
    return resolve_builtin_member (resolver, node, holder, use);
  if (holder && holder->kind == UPS_VARIABLE_NAMESPACE) {
    variable = ups_scope_find (&unit->globals, node->name);
    if (!variable && use == UPS_USAGE_ASSIGNED)
      g_hash_table_add (unit->extras_assigned, node->name);
    else if (!variable && use != UPS_USAGE_TYPE_ASKED)
      g_ptr_array_add (unit->extras_read, node);
  } else if (!holder && node->object->name == unit->parameters_name) {
    variable = ups_scope_find (entry_function (resolver)->parameters, node->name);
    if (!variable && use < UPS_USAGE_TYPE_ASKED)
      ups_unit_warn (unit, node->position,
                     _ ("There is no parameter “%s” here, so this is undefined."),
                     ups_unit_text (unit, node->name));
  }
  if (variable && use == UPS_USAGE_CALLED)
    note_mention (resolver, node, variable, use);
  if (!variable || use == UPS_USAGE_CALLED)
    return FALSE;
  bind (resolver, node, variable, use);
  return TRUE;
}

void
ups_resolve_super (UpsResolver *resolver, UpsNode *node, gboolean called)
{
  const UpsFunction *function = receiver_function (resolver);

  if (called ? function->code->kind != UPS_CODE_DERIVED_CONSTRUCTOR : !function->home) {
    ups_unit_error (resolver->unit, node->position,
                    called
                        ? _ ("super() belongs in the constructor of a class that extends another.")
                        : _ ("“super” belongs in a method."));
    return;
  }
  node->variable = ups_resolve_note_use (
      resolver, called ? function->class_node->class_variables->constructor : function->home);
  node->receiver = ups_node_new (resolver->unit, UPS_NODE_THIS, node->position);
  node->receiver->variable = ups_resolve_this (resolver);
  if (called) {
    node->new_target = ups_node_new (resolver->unit, UPS_NODE_NEW_TARGET, node->position);
    node->new_target->variable = ups_resolve_new_target (resolver);
    node->class_variables = function->class_node->class_variables;
  }
}
