/* Binds every name to its variable, and finds the variables that need a box. */
#include <glib/gi18n-lib.h>

#include "lang/compiler/unit-private.h"
#include "lang/library.h"
#include "lang/str.h"

typedef enum { READ, CALLED, TYPE_ASKED, ASSIGNED, DECLARED } Use;

typedef struct PrivateNames PrivateNames;
struct PrivateNames {
  PrivateNames *outer;
  GHashTable *keys; /* from the atom of a #name to the class's own key for it */
};

typedef struct {
  UpsUnit *unit;
  UpsScope *scope;
  UpsFunction *function;
  PrivateNames *private_names;
  guint depth, body_depth; /* now, and outside the body of the function */
  gboolean too_deep;
  guint assignments; /* counts those met so far */
} Resolver;

static void resolve (Resolver *resolver, UpsNode *node, Use use);

static void
resolve_list (Resolver *resolver, UpsNode *list, Use use)
{
  for (UpsNode *node = list; node; node = node->next)
    resolve (resolver, node, use);
}

static void
resolve_children (Resolver *resolver, UpsNode *node)
{
  resolve_list (resolver, node->first, READ);
  resolve_list (resolver, node->second, READ);
  resolve_list (resolver, node->third, READ);
  resolve_list (resolver, node->fourth, READ);
}

/* A box is also how a use before the declaration is caught. */
static UpsVariable *
touch (const Resolver *resolver, UpsVariable *variable)
{
  if (variable->function && (variable->function != resolver->function || !variable->declared))
    variable->boxed = TRUE;
  return variable;
}

static UpsVariable *
special (const Resolver *resolver, UpsFunction *function, UpsVariable **variable, const char *name)
{
  if (!*variable) {
    *variable = ups_scope_add (resolver->unit, function->parameters, NULL, UPS_VARIABLE_SPECIAL);
    (*variable)->name = ups_unit_atom (resolver->unit, name);
  }
  return touch (resolver, *variable);
}

/* The function whose `this` an arrow sees. */
static UpsFunction *
receiver_function (const Resolver *resolver)
{
  UpsFunction *function = resolver->function;

  while (function->code->kind == UPS_CODE_ARROW)
    function = function->parent;
  return function;
}

static UpsFunction *
entry_function (const Resolver *resolver)
{
  UpsFunction *function = resolver->function;

  while (function->parent)
    function = function->parent;
  return function;
}

static UpsVariable *
this_variable (const Resolver *resolver)
{
  UpsFunction *function = receiver_function (resolver);

  return special (resolver, function, &function->this_value, "this");
}

static UpsVariable *
new_target_variable (const Resolver *resolver)
{
  UpsFunction *function = receiver_function (resolver);

  return special (resolver, function, &function->new_target, "new.target");
}

/* For an object that mirrors the parameters. */
static void
box_parameters (const UpsFunction *function)
{
  for (UpsVariable *variable = function->parameters->variables; variable; variable = variable->next)
    if (variable->kind == UPS_VARIABLE_PARAMETER)
      variable->boxed = variable->assigned_inside = TRUE;
}

static UpsVariable *
find_declared (const Resolver *resolver, const UpsString *name)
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
      return special (resolver, function, &function->arguments, "arguments");
    }
    if ((function->node->flags & UPS_NODE_OWN_NAME) && name == function->node->name) {
      variable =
          special (resolver, function, &function->own_name, ups_unit_text (resolver->unit, name));
      variable->kind = UPS_VARIABLE_OWN_NAME;
      return variable;
    }
  }
  return NULL;
}

static void
note_mention (const Resolver *resolver, const UpsNode *node, const UpsVariable *variable, Use use)
{
  /* A `var` with the name of a parameter is the same variable, as JavaScript sees it. */
  const UpsVariable *meant = variable->copy_of ? variable->copy_of : variable;
  UpsMention mention = { UPS_MENTION_SLOT,
                         node->position,
                         NULL,
                         use < ASSIGNED || (node->flags & UPS_NODE_UPDATED),
                         use >= ASSIGNED || (node->flags & UPS_NODE_PART_ASSIGNED),
                         (node->flags & UPS_NODE_SHORTHAND) != 0 };

  if (!resolver->unit->mentions || !node->start)
    return;
  if (meant->kind == UPS_VARIABLE_PARAMETER && meant->function->is_entry)
    mention.kind = UPS_MENTION_PARAMETER;
  else if (use == DECLARED && resolver->function->is_entry
           && ups_scope_find (resolver->function->node->second->scope, variable->name) == variable)
    mention.kind = UPS_MENTION_DECLARATION;
  else if (meant->kind != UPS_VARIABLE_GLOBAL && meant->kind != UPS_VARIABLE_CONSTANT)
    return;
  mention.name = ups_unit_text (resolver->unit, variable->name);
  g_array_append_val (resolver->unit->mentions, mention);
}

static void
bind (Resolver *resolver, UpsNode *node, UpsVariable *variable, Use use)
{
  note_mention (resolver, node, variable, use);
  node->kind = UPS_NODE_NAME;
  node->variable = variable;
  node->first = NULL;
  variable->declared |= use == DECLARED;
  touch (resolver, variable);
  /* Through the namespace object, code may assign any of them. */
  for (const UpsVariable *global = variable->kind == UPS_VARIABLE_NAMESPACE && !variable->mentioned
                                       ? resolver->unit->globals.variables
                                       : NULL;
       global; global = global->next)
    ups_unit_note_assigned (resolver->unit, NULL, (guint) global->slot);
  variable->mentioned = TRUE;
  if (use < ASSIGNED)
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

static void
resolve_name (Resolver *resolver, UpsNode *node, Use use)
{
  UpsVariable *variable = find_declared (resolver, node->name);

  if (!variable && node->name == resolver->unit->parameters_name) {
    UpsFunction *entry = entry_function (resolver);

    box_parameters (entry);
    variable = special (resolver, entry, &entry->parameter_object,
                        ups_unit_text (resolver->unit, node->name));
  }
  if (variable) {
    bind (resolver, node, variable, use);
  } else {
    if (resolver->unit->mentions)
      g_array_append_vals (resolver->unit->mentions,
                           &(UpsMention){ UPS_MENTION_UNKNOWN, node->position,
                                          ups_unit_text (resolver->unit, node->name),
                                          use < ASSIGNED, use >= ASSIGNED },
                           1);
    if (use != TYPE_ASKED)
      ups_report_unknown_name (resolver->unit, resolver->scope, node, use >= ASSIGNED);
    node->kind = UPS_NODE_VALUE;
    node->value = UPS_UNDEFINED;
  }
}

static UpsString *
private_key (const Resolver *resolver, const UpsNode *node)
{
  for (const PrivateNames *names = resolver->private_names; names; names = names->outer)
    if (g_hash_table_contains (names->keys, node->name))
      return g_hash_table_lookup (names->keys, node->name);
  ups_unit_error (resolver->unit, node->position,
                  _ ("“%s” is private: only the class that declares it can use it."),
                  ups_unit_text (resolver->unit, node->name));
  return node->name;
}

/* Reading a member of Math and its like leaves the object as it was, so calls can be direct. */
static gboolean
resolve_builtin_member (Resolver *resolver, UpsNode *node, UpsVariable *holder, Use use)
{
  g_autofree char *name = ups_string_dup_utf8 (node->name);

  if (holder->builtin->member.function || use >= ASSIGNED)
    return FALSE;
  node->member = ups_members_find (holder->builtin->statics, name);
  if (!node->member) {
    if (use != CALLED || ups_members_find (ups_builtin_object.methods[0], name))
      return FALSE;
    g_ptr_array_add (resolver->unit->unknown_members, node);
  }
  node->first->variable = holder;
  return TRUE;
}

/* `globals.x` and `params.x` are the variables themselves, except as callees, which get a `this`.
 */
static gboolean
resolve_known_member (Resolver *resolver, UpsNode *node, Use use)
{
  UpsUnit *unit = resolver->unit;
  UpsVariable *holder = find_declared (resolver, node->first->name), *variable = NULL;

  if (holder && holder->kind == UPS_VARIABLE_BUILTIN)
    return resolve_builtin_member (resolver, node, holder, use);
  if (holder && holder->kind == UPS_VARIABLE_NAMESPACE) {
    variable = ups_scope_find (&unit->globals, node->name);
    if (!variable && use == ASSIGNED)
      g_hash_table_add (unit->extras_assigned, node->name);
    else if (!variable && use != TYPE_ASKED)
      g_ptr_array_add (unit->extras_read, node);
  } else if (!holder && node->first->name == unit->parameters_name) {
    variable = ups_scope_find (entry_function (resolver)->parameters, node->name);
    if (!variable && use < TYPE_ASKED)
      ups_unit_warn (unit, node->position,
                     _ ("There is no parameter “%s” here, so this is undefined."),
                     ups_unit_text (unit, node->name));
  }
  if (variable && use == CALLED)
    note_mention (resolver, node, variable, use);
  if (!variable || use == CALLED)
    return FALSE;
  bind (resolver, node, variable, use);
  return TRUE;
}

/* SUPER gets the object that its method was defined on, and `this` as its child. */
static void
resolve_super (Resolver *resolver, UpsNode *node, gboolean called)
{
  const UpsFunction *function = receiver_function (resolver);

  if (called ? function->code->kind != UPS_CODE_DERIVED_CONSTRUCTOR : !function->home) {
    ups_unit_error (resolver->unit, node->position,
                    called
                        ? _ ("super() belongs in the constructor of a class that extends another.")
                        : _ ("“super” belongs in a method."));
    return;
  }
  node->variable = touch (resolver, called ? function->class_node->class_variables->constructor
                                           : function->home);
  node->first = ups_node_new (resolver->unit, UPS_NODE_THIS, node->position);
  node->first->variable = this_variable (resolver);
  if (called) {
    node->second = ups_node_new (resolver->unit, UPS_NODE_NEW_TARGET, node->position);
    node->second->variable = new_target_variable (resolver);
    node->class_variables = function->class_node->class_variables;
  }
}

static void
resolve_access (Resolver *resolver, UpsNode *node, Use use)
{
  if (node->op == UPS_TOKEN_PRIVATE_NAME)
    node->name = private_key (resolver, node);
  else if (node->kind == UPS_NODE_MEMBER && node->first->kind == UPS_NODE_NAME
           && resolve_known_member (resolver, node, use))
    return;

  if (use >= ASSIGNED || (node->flags & UPS_NODE_PART_ASSIGNED))
    node->first->flags |= UPS_NODE_PART_ASSIGNED;
  if (node->first->kind == UPS_NODE_SUPER)
    resolve_super (resolver, node->first, FALSE);
  else
    resolve (resolver, node->first, READ);
  resolve_list (resolver, node->second, READ);
}

static void
resolve_function (Resolver *resolver, UpsFunction *function)
{
  Resolver inner = *resolver;

  function->parent = resolver->function;
  ups_declare_function (resolver->unit, function, resolver->scope);
  inner.function = function;
  inner.body_depth = inner.depth;
  inner.scope = function->parameters;
  if (function->class_node)
    this_variable (&inner)->boxed |= function->code->kind == UPS_CODE_DERIVED_CONSTRUCTOR;
  resolve_list (&inner, function->node->first, DECLARED);
  resolve (&inner, function->node->second, READ);
  resolver->too_deep |= inner.too_deep;
}

static gboolean
is_method (const UpsNode *member)
{
  return member->kind == UPS_NODE_PROPERTY && member->second->kind == UPS_NODE_FUNCTION
         && member->second->function->code->kind == UPS_CODE_METHOD;
}

static UpsVariable *
hidden_variable (const Resolver *resolver, UpsNode *node)
{
  if (!node->scope)
    node->scope = ups_scope_new (resolver->unit, resolver->scope, resolver->function);
  return ups_scope_add (resolver->unit, node->scope, NULL, UPS_VARIABLE_VAR);
}

static void
resolve_object (Resolver *resolver, UpsNode *node)
{
  for (UpsNode *member = node->first; member; member = member->next) {
    if (is_method (member)) {
      if (!node->variable)
        node->variable = hidden_variable (resolver, node);
      member->second->function->home = node->variable;
    }
    resolve (resolver, member, READ);
  }
}

static void
declare_private_names (const Resolver *resolver, GHashTable *keys, const UpsNode *members)
{
  for (const UpsNode *member = members; member; member = member->next)
    if ((member->kind == UPS_NODE_PROPERTY || member->kind == UPS_NODE_FIELD)
        && member->first->kind == UPS_NODE_PRIVATE_NAME) {
      UpsString *key = ups_unit_own (
          resolver->unit, ups_string_new_static (member->name->units, member->name->length));

      key->cell.flags |= UPS_STRING_PRIVATE;
      g_hash_table_insert (keys, member->name, key);
    }
}

static void
resolve_class (Resolver *resolver, UpsNode *node)
{
  g_autoptr (GHashTable) keys = g_hash_table_new (NULL, NULL);
  PrivateNames private_names = { resolver->private_names, keys };
  UpsClassVariables *hidden = node->class_variables =
      ups_unit_alloc (resolver->unit, sizeof *hidden);
  UpsNode *fields = node->fourth, *statics = fields->next;

  hidden->constructor = statics->function->home = hidden_variable (resolver, node);
  hidden->prototype = fields->function->home = node->third->function->home =
      hidden_variable (resolver, node);
  if (fields->second->first) {
    hidden->fields = hidden_variable (resolver, node);
    hidden->fields->boxed = TRUE;
  }
  if (node->name)
    node->variable = ups_scope_add (resolver->unit, node->scope, node->name, UPS_VARIABLE_CONST);
  declare_private_names (resolver, keys, node->first);
  declare_private_names (resolver, keys, fields->second->first);
  declare_private_names (resolver, keys, statics->second->first);

  resolver->scope = node->scope;
  resolve_list (resolver, node->second, READ);
  resolver->private_names = &private_names;
  for (UpsNode *member = node->first; member; member = member->next) {
    if (is_method (member))
      member->second->function->home =
          member->flags & UPS_NODE_STATIC ? hidden->constructor : hidden->prototype;
    else
      ups_scope_add (resolver->unit, node->scope, member->first->name, UPS_VARIABLE_VAR);
    resolve (resolver, member, is_method (member) ? READ : DECLARED);
  }
  resolve (resolver, node->third, READ);
  resolve_list (resolver, fields, READ);
  resolver->private_names = private_names.outer;
  resolver->scope = node->scope->parent;
}

static void
resolve_scoped (Resolver *resolver, UpsNode *node)
{
  UpsScope *outer = resolver->scope;

  if (node->kind == UPS_NODE_SWITCH)
    resolve (resolver, node->first, READ);
  resolver->scope = node->scope;
  if (node->kind == UPS_NODE_SWITCH) {
    for (UpsNode *branch = node->second; branch; branch = branch->next) {
      /* A jump to a case may skip the declarations before it. */
      for (UpsVariable *variable = node->scope->variables; variable; variable = variable->next)
        variable->declared &= variable->kind < UPS_VARIABLE_LET;
      resolve (resolver, branch, READ);
    }
  } else if (node->kind == UPS_NODE_FOR_EACH) {
    resolve (resolver, node->second, READ);
    resolve (resolver, node->first, node->first->kind == UPS_NODE_DECLARATION ? READ : ASSIGNED);
    resolve (resolver, node->fourth, READ);
  } else if (node->kind == UPS_NODE_CATCH) {
    resolve_list (resolver, node->first, DECLARED);
    resolve (resolver, node->second, READ);
  } else {
    resolve_children (resolver, node);
  }
  resolver->scope = outer;
}

/* Directly in a function's body, nothing after a declaration can run without it. */
static void
resolve_declaration (Resolver *resolver, UpsNode *node)
{
  for (UpsNode *entry = node->first; entry; entry = entry->next) {
    UpsVariable *variable = entry->second && entry->first->kind == UPS_NODE_NAME
                                    && resolver->depth == resolver->body_depth + 2
                                ? ups_scope_find (resolver->scope, entry->first->name)
                                : NULL;

    resolve_list (resolver, entry->second, READ);
    if (variable && !variable->mentioned)
      variable->set_first = TRUE;
    resolve (resolver, entry->first, DECLARED);
  }
}

static void
resolve_pattern (Resolver *resolver, UpsNode *node, Use use)
{
  if (node->kind == UPS_NODE_PROPERTY) {
    resolve (resolver, node->first, READ);
    resolve (resolver, node->second, use);
  } else {
    resolve_list (resolver, node->second, READ);
    resolve_list (resolver, node->first, use);
  }
}

static void
resolve_by_kind (Resolver *resolver, UpsNode *node, Use use)
{
  switch (node->kind) {
  case UPS_NODE_NAME:
    resolve_name (resolver, node, use);
    break;
  case UPS_NODE_THIS:
    node->variable = this_variable (resolver);
    break;
  case UPS_NODE_NEW_TARGET:
    node->variable = new_target_variable (resolver);
    break;
  case UPS_NODE_SUPER:
    if (use == CALLED)
      resolve_super (resolver, node, TRUE);
    else
      ups_unit_error (resolver->unit, node->position,
                      _ ("“super” must be called, or be followed by a property."));
    break;
  case UPS_NODE_PRIVATE_NAME:
    node->kind = UPS_NODE_VALUE;
    node->value = ups_string (private_key (resolver, node));
    break;
  case UPS_NODE_MEMBER:
  case UPS_NODE_INDEX:
    resolve_access (resolver, node, use);
    break;
  case UPS_NODE_CALL:
    resolve (resolver, node->first, CALLED);
    resolve_list (resolver, node->second, READ);
    break;
  case UPS_NODE_UNARY:
    resolve (resolver, node->first,
             node->op == UPS_TOKEN_TYPEOF                                           ? TYPE_ASKED
             : node->op == UPS_TOKEN_DELETE && node->first->kind == UPS_NODE_MEMBER ? ASSIGNED
                                                                                    : READ);
    break;
  case UPS_NODE_ASSIGN:
  case UPS_NODE_UPDATE:
    node->first->flags |= node->op != UPS_TOKEN_ASSIGN ? UPS_NODE_UPDATED : 0;
    resolve (resolver, node->first, ASSIGNED);
    resolve_list (resolver, node->second, READ);
    break;
  case UPS_NODE_DECLARATION:
    resolve_declaration (resolver, node);
    break;
  case UPS_NODE_FUNCTION:
    resolve_function (resolver, node->function);
    break;
  case UPS_NODE_CLASS:
    resolve_class (resolver, node);
    break;
  case UPS_NODE_FIELD:
    node->variable = this_variable (resolver);
    if (!node->second)
      touch (resolver, resolver->function->home);
    resolve_children (resolver, node);
    break;
  case UPS_NODE_BLOCK:
  case UPS_NODE_FOR:
  case UPS_NODE_FOR_EACH:
  case UPS_NODE_SWITCH:
  case UPS_NODE_CATCH:
    resolve_scoped (resolver, node);
    break;
  default:

    if (node->kind == UPS_NODE_RETURN && resolver->function->is_definitions)
      ups_unit_error (resolver->unit, node->position,
                      _ ("“return” belongs in a function or an event."));
    if (use >= ASSIGNED)
      resolve_pattern (resolver, node, use);
    else if (node->kind == UPS_NODE_OBJECT)
      resolve_object (resolver, node);
    else
      resolve_children (resolver, node);
  }
}

static void
resolve (Resolver *resolver, UpsNode *node, Use use)
{
  guint assignments = resolver->assignments;

  /* The parser reads a long chain of operators in a loop, but its tree is as deep as it is long. */
  if (resolver->depth == 2 * UPS_MAX_NESTING) {
    if (!resolver->too_deep)
      ups_unit_error (resolver->unit, node->position,
                      _ ("This expression is too long: the nesting limit is %d operations. Split "
                         "it into smaller steps."),
                      2 * UPS_MAX_NESTING);
    resolver->too_deep = TRUE;
    return;
  }
  resolver->depth++;
  resolve_by_kind (resolver, node, use);
  resolver->depth--;
  if (resolver->assignments != assignments)
    node->flags |= UPS_NODE_ASSIGNS;
}

void
ups_resolve_entry (UpsUnit *unit, UpsFunction *function)
{
  Resolver resolver = { unit, unit->outermost };

  resolve_function (&resolver, function);
  if (function->is_definitions)
    unit->outermost = function->node->second->scope;
}
