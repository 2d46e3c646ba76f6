/* Array and object literals, and classes. */
#include "lang/compiler/emit.h"
#include "lang/str.h"

gboolean
ups_has_plain_key (const UpsNode *property)
{
  return property->name && ups_is_string (property->key->literal)
         && (property->name->length == 0 || property->name->units[0] < '0'
             || property->name->units[0] > '9');
}

void
ups_emit_array (UpsEmitter *emitter, const UpsNode *items, int target)
{
  int top = emitter->top;

  ups_emit (emitter, UPS_OP_NEW_ARRAY, target, 0, 0);
  for (const UpsNode *item = items; item; item = item->next) {
    gboolean spread = item->kind == UPS_NODE_SPREAD;

    ups_emit (emitter, spread ? UPS_OP_APPEND_ALL : UPS_OP_APPEND, target,
              ups_emit_operand (emitter, spread ? item->operand : item, NULL), 0);
    emitter->top = top;
  }
}

static void
emit_definition (UpsEmitter *emitter, const UpsNode *member, int object, guint definition)
{
  int key = ups_emit_fresh (emitter, member->key);

  if (member->flags & UPS_NODE_COMPUTED)
    ups_emit (emitter, UPS_OP_TO_KEY, key, key, 0);
  if (member->value->kind == UPS_NODE_FUNCTION && !member->value->function->code->name)
    definition |= UPS_DEFINE_NAMED;
  definition |= (member->flags & UPS_NODE_GETTER ? UPS_DEFINE_GETTER : 0)
                | (member->flags & UPS_NODE_SETTER ? UPS_DEFINE_SETTER : 0);
  ups_emit (emitter, UPS_OP_DEFINE, object, key, ups_emit_operand (emitter, member->value, NULL))
      ->flag = (guint8) definition;
  emitter->top = key;
}

static void
emit_runtime_on (UpsEmitter *emitter, UpsRuntimeCall call, int object, const UpsNode *value)
{
  int first = ups_emit_copy (emitter, object);

  ups_emit_fresh (emitter, value);
  ups_emit_runtime (emitter, call, first, first, 2);
  emitter->top = first;
}

static void
emit_property (UpsEmitter *emitter, const UpsNode *member, int object)
{
  int top = emitter->top;

  if (member->kind == UPS_NODE_SPREAD)
    emit_runtime_on (emitter, UPS_RUNTIME_COPY_PROPERTIES, object, member->operand);
  else if (!ups_has_plain_key (member) || (member->flags & (UPS_NODE_GETTER | UPS_NODE_SETTER)))
    emit_definition (emitter, member, object, 0);
  else if (ups_string_is (member->name, "__proto__") && !(member->flags & UPS_NODE_SHORTHAND))
    emit_runtime_on (emitter, UPS_RUNTIME_SET_PROTOTYPE, object, member->value);
  else
    ups_emit_cached (emitter, UPS_OP_INIT_PROPERTY, object,
                     ups_emit_operand (emitter, member->value, NULL), member->name);
  emitter->top = top;
}

void
ups_emit_object (UpsEmitter *emitter, const UpsNode *node, int target)
{
  gint32 size = 0;

  for (const UpsNode *member = node->members; member; member = member->next)
    size++;
  ups_emit_enter_scope (emitter, node->scope);
  ups_emit (emitter, UPS_OP_NEW_OBJECT, target, 0, 0)->x = size;
  if (node->variable)
    ups_emit_set (emitter, node->variable, target, TRUE);
  for (const UpsNode *member = node->members; member; member = member->next)
    emit_property (emitter, member, target);
}

void
ups_emit_field (UpsEmitter *emitter, const UpsNode *node)
{
  int object = ups_emit_reserve (emitter, 1);

  ups_emit_get (emitter, node->variable, object);
  if (node->value) {
    emit_definition (emitter, node, object, 0);
  } else {
    ups_emit_fresh (emitter, node->key);
    ups_emit_get (emitter, emitter->function->home, ups_emit_reserve (emitter, 1));
    ups_emit_runtime (emitter, UPS_RUNTIME_ADOPT_METHOD, object, object, 3);
  }
}

void
ups_emit_class (UpsEmitter *emitter, const UpsNode *node, int target)
{
  const UpsClassVariables *hidden = node->class_variables;
  const UpsNode *statics = node->initialisers->next;
  int prototype, base;

  ups_emit_enter_scope (emitter, node->scope);
  prototype = ups_emit_reserve (emitter, 1);
  ups_emit_into (emitter, node->constructor, target);
  if (node->superclass)
    emit_runtime_on (emitter, UPS_RUNTIME_EXTEND, target, node->superclass);
  ups_emit_cached (emitter, UPS_OP_GET_PROPERTY, prototype, target,
                   emitter->unit->image.names[UPS_NAME_PROTOTYPE]);
  ups_emit_set (emitter, hidden->constructor, target, TRUE);
  ups_emit_set (emitter, hidden->prototype, prototype, TRUE);
  for (const UpsNode *member = node->members; member; member = member->next) {
    if (member->kind == UPS_NODE_DEFAULT)
      ups_emit_bind_value (emitter, member->target, member->value, TRUE);
    else
      emit_definition (emitter, member, member->flags & UPS_NODE_STATIC ? target : prototype,
                       UPS_DEFINE_HIDDEN);
  }
  if (hidden->fields)
    ups_emit_set (emitter, hidden->fields, ups_emit_fresh (emitter, node->initialisers), TRUE);
  if (node->variable)
    ups_emit_set (emitter, node->variable, target, TRUE);
  if (statics->body->statements) {
    base = ups_emit_fresh (emitter, statics);
    ups_emit_copy (emitter, target);
    ups_emit (emitter, UPS_OP_CALL, base, base, 0);
  }
}
