#include "lang/runtime.h"

#include "lang/array.h"
#include "lang/convert.h"
#include "lang/fault.h"
#include "lang/function.h"
#include "lang/library.h"
#include "lang/property.h"
#include "lang/storage.h"

G_NORETURN static void
throw_unbound_this (UpsVm *vm)
{
  ups_throw (vm, UPS_REFERENCE_ERROR,
             N_ ("The constructor of a class that extends another must call super() before it uses "
                 "“this” or ends."));
}

void
ups_throw_too_early (UpsVm *vm, const UpsInstruction *instruction)
{
  const char *name = ups_current_subject (vm);

  if (g_strcmp0 (name, "this") == 0)
    throw_unbound_this (vm);
  if (instruction->op == UPS_OP_GET_SLOT
      && g_array_index (vm->image->slots, UpsSlot, instruction->x).in_namespace)
    ups_throw (vm, UPS_REFERENCE_ERROR,
               N_ ("The global “%s” has no value yet. Definitions run first, then the initial "
                   "values from top to bottom."),
               name);
  ups_throw (vm, UPS_REFERENCE_ERROR, N_ ("“%s” is used before the line that declares it has run."),
             name);
}

UpsValue
ups_object_literal_new (UpsVm *vm, guint size)
{
  return ups_object (ups_object_new_sized (vm, ups_prototype (vm, &ups_builtin_object), size));
}

void
ups_define_member (UpsVm *vm, UpsObject *object, UpsValue key, UpsValue value, guint definition)
{
  guint flags = definition & UPS_DEFINE_HIDDEN ? UPS_PROPERTY_HIDDEN : 0;

  key = ups_to_key (vm, key);
  if ((object->cell.flags & UPS_OBJECT_CLOSED) && !ups_key_is_private (key))
    ups_throw (vm, UPS_TYPE_ERROR, N_ ("“%s” cannot be added to a frozen object."),
               ups_to_utf8 (vm, key));
  if (definition & UPS_DEFINE_NAMED)
    ups_define (vm, ups_as_object (value), ups_name (vm, UPS_NAME_NAME),
                ups_string (ups_to_string (vm, key)), UPS_PROPERTY_HIDDEN | UPS_PROPERTY_READ_ONLY);
  if (definition & UPS_DEFINE_GETTER)
    ups_define_accessor (vm, object, key, value, UPS_HOLE, flags);
  else if (definition & UPS_DEFINE_SETTER)
    ups_define_accessor (vm, object, key, UPS_HOLE, value, flags);
  else
    ups_define (vm, object, key, value, flags);
}

/* The operands may lie in variables that a getter or a conversion assigns, so they are kept. */
UpsValue
ups_get_element (UpsVm *vm, UpsValue target, UpsValue index)
{
  ups_keep (vm, target);
  if (ups_is_sized (target))
    ups_storage_check_index (vm, ups_as_array (target), ups_keep (vm, index));
  return ups_get (vm, target, ups_to_key (vm, ups_keep (vm, index)));
}

void
ups_set_element (UpsVm *vm, UpsValue target, UpsValue index, UpsValue value, gboolean strict)
{
  UpsArray *array = ups_as_open_array (ups_keep (vm, target));
  UpsValue key;

  ups_keep (vm, value);
  if (G_UNLIKELY (ups_is_sized (target)))
    ups_storage_check_index (vm, ups_as_array (target), ups_keep (vm, index));
  key = ups_to_key (vm, ups_keep (vm, index));
  if (array && ups_is_number (key) && !(array->object.cell.flags & UPS_OBJECT_CLOSED))
    ups_array_define (vm, array, key, value, 0);
  else
    ups_set (vm, target, key, value, strict || ups_is_sized (target));
}

static UpsValue
apply (UpsVm *vm, const UpsCall *call)
{
  const UpsArray *args = ups_as_array (call->args[2]);

  return (call->member->data ? ups_construct : ups_call) (vm, call->args[0], call->args[1],
                                                          args->items, args->length);
}

static gboolean
arguments_next (UpsVm *vm, UpsObject *object, UpsValue *cursor, UpsValue *item)
{
  if (ups_as_number (*cursor) >= ups_length_of (vm, ups_object (object)))
    return FALSE;
  *item = ups_get (vm, ups_object (object), *cursor);
  *cursor = ups_number (ups_as_number (*cursor) + 1);
  return TRUE;
}

static const UpsClass arguments_class = { "Arguments", sizeof (UpsObject), .next = arguments_next };

static UpsValue
refuse_callee (UpsVm *vm, G_GNUC_UNUSED const UpsCall *call)
{
  ups_throw (vm, UPS_TYPE_ERROR,
             N_ ("This function cannot use “arguments.callee”. Call it by its name."));
}

static UpsValue
make_arguments (UpsVm *vm, const UpsCall *call)
{
  static const UpsMember no_callee = { "", refuse_callee };
  const UpsArray *args = ups_as_array (call->args[0]);
  UpsObject *object =
      ups_object_new_of (vm, &arguments_class, ups_prototype (vm, &ups_builtin_object), 0);

  for (guint i = 0; i < args->length; i++) {
    gboolean mirrored = i + 2 < call->count;

    ups_define (vm, object, ups_number (i), mirrored ? call->args[i + 2] : args->items[i],
                mirrored ? UPS_PROPERTY_ALIAS : 0);
  }
  ups_define (vm, object, ups_name (vm, UPS_NAME_LENGTH), ups_number (args->length),
              UPS_PROPERTY_HIDDEN);
  if (call->args[1] != UPS_UNDEFINED) {
    ups_define (vm, object, ups_name (vm, UPS_NAME_CALLEE), call->args[1], UPS_PROPERTY_HIDDEN);
  } else {
    UpsValue refusal = ups_native_new (vm, &no_callee);

    ups_define_accessor (vm, object, ups_name (vm, UPS_NAME_CALLEE), refusal, refusal,
                         UPS_PROPERTY_HIDDEN | UPS_PROPERTY_FIXED);
  }
  return ups_object (object);
}

static UpsValue
make_aliases (UpsVm *vm, const UpsCall *call)
{
  UpsObject *object = ups_object_new (vm);

  for (guint i = 0; i < call->count; i += 2)
    ups_define (vm, object, call->args[i], call->args[i + 1], UPS_PROPERTY_ALIAS);
  return ups_object (object);
}

static UpsValue
rest (UpsVm *vm, const UpsCall *call)
{
  UpsArray *array = ups_array_new (vm);

  ups_append_all (vm, array, call->args[0], call->args[1]);
  return ups_array (array);
}

static UpsValue
copy_properties (UpsVm *vm, const UpsCall *call)
{
  UpsObject *source;
  const UpsArray *keys;

  if (ups_is_nullish (call->args[1]))
    return UPS_UNDEFINED;
  source = ups_to_object (vm, call->args[1]);
  keys = ups_own_keys (vm, source, FALSE);
  for (guint i = 0, mark = ups_kept (vm); i < keys->length; i++, ups_release (vm, mark)) {
    UpsProperty property;
    gboolean wanted = ups_find_own (vm, source, keys->items[i], &property);

    for (guint left_out = 2; left_out < call->count; left_out++)
      wanted &= call->args[left_out] != keys->items[i];
    if (wanted)
      ups_define (vm, ups_as_object (call->args[0]), keys->items[i],
                  ups_property_read (vm, &property, call->args[1]), 0);
  }
  return UPS_UNDEFINED;
}

static UpsValue
need_object (UpsVm *vm, const UpsCall *call)
{
  if (ups_is_nullish (call->args[0]))
    ups_throw (vm, UPS_TYPE_ERROR, N_ ("%s has no properties to take apart."),
               ups_describe (vm, call->args[0]));
  return UPS_UNDEFINED;
}

static UpsValue
for_in_keys (UpsVm *vm, const UpsCall *call)
{
  UpsArray *names = ups_array_new (vm);
  UpsObject *start = ups_is_nullish (call->args[0]) ? NULL : ups_to_object (vm, call->args[0]);

  for (UpsObject *object = start; object; object = object->prototype) {
    const UpsArray *keys = ups_own_keys (vm, object, FALSE);
    UpsProperty property;

    for (guint i = 0, mark = ups_kept (vm); i < keys->length; i++, ups_release (vm, mark))
      if (ups_find (vm, start, keys->items[i], &property) == object)
        ups_array_push (vm, names, ups_string (ups_to_string (vm, keys->items[i])));
  }
  return ups_array (names);
}

static UpsValue
still_has (UpsVm *vm, const UpsCall *call)
{
  return ups_boolean (!ups_is_object (call->args[0])
                      || ups_has (vm, call->args[0], ups_to_key (vm, call->args[1])));
}

static UpsValue
extend (UpsVm *vm, const UpsCall *call)
{
  UpsValue parent = call->args[1], key = ups_name (vm, UPS_NAME_PROTOTYPE);
  UpsObject *prototype = ups_as_object (ups_get (vm, call->args[0], key));

  if (parent != UPS_NULL && !ups_is_constructor (parent))
    ups_throw (vm, UPS_TYPE_ERROR, N_ ("A class can extend only another class, not %s."),
               ups_describe (vm, parent));
  ups_change_prototype (vm, prototype, parent == UPS_NULL ? UPS_NULL : ups_get (vm, parent, key));
  if (parent != UPS_NULL)
    ups_change_prototype (vm, ups_as_object (call->args[0]), parent);
  return UPS_UNDEFINED;
}

static UpsValue
get_prototype (G_GNUC_UNUSED UpsVm *vm, const UpsCall *call)
{
  const UpsObject *prototype = ups_as_object (call->args[0])->prototype;

  return prototype ? ups_object (prototype) : UPS_NULL;
}

static UpsValue
set_prototype (UpsVm *vm, const UpsCall *call)
{
  if (ups_is_object (call->args[1]) || call->args[1] == UPS_NULL)
    ups_change_prototype (vm, ups_as_object (call->args[0]), call->args[1]);
  return UPS_UNDEFINED;
}

static UpsValue
get_super (UpsVm *vm, const UpsCall *call)
{
  UpsValue key = ups_to_key (vm, call->args[1]);
  UpsProperty property;

  if (!ups_find (vm, ups_to_object (vm, get_prototype (vm, call)), key, &property))
    return UPS_UNDEFINED;
  return ups_property_read (vm, &property, call->args[2]);
}

static UpsValue
set_super (UpsVm *vm, const UpsCall *call)
{
  UpsValue key = ups_to_key (vm, call->args[1]);

  ups_set_from (vm, ups_to_object (vm, get_prototype (vm, call)), call->args[2], key, call->args[3],
                TRUE);
  return UPS_UNDEFINED;
}

static UpsValue
adopt_method (UpsVm *vm, const UpsCall *call)
{
  UpsProperty method;

  if (ups_find_own (vm, ups_as_object (call->args[2]), call->args[1], &method))
    ups_define (vm, ups_as_object (call->args[0]), call->args[1], method.value,
                method.flags | (method.flags & UPS_PROPERTY_ACCESSOR ? 0 : UPS_PROPERTY_READ_ONLY));
  return UPS_UNDEFINED;
}

static UpsValue
check_unbound (UpsVm *vm, const UpsCall *call)
{
  if (ups_as_box (call->args[0])->value != UPS_HOLE)
    ups_throw (vm, UPS_REFERENCE_ERROR, N_ ("super() may be called only once."));
  return UPS_UNDEFINED;
}

static UpsValue
derived_result (UpsVm *vm, const UpsCall *call)
{
  if (ups_is_object (call->args[0]))
    return call->args[0];
  if (call->args[0] != UPS_UNDEFINED)
    ups_throw (vm, UPS_TYPE_ERROR, N_ ("This constructor may return only an object or nothing."));
  if (ups_as_box (call->args[1])->value == UPS_HOLE)
    throw_unbound_this (vm);
  return ups_as_box (call->args[1])->value;
}

static UpsValue
assign_constant (UpsVm *vm, const UpsCall *call)
{
  ups_throw (vm, UPS_TYPE_ERROR,
             N_ ("“%s” was declared with “const”, so it cannot be changed. Declare it with “let”."),
             ups_to_utf8 (vm, call->args[0]));
}

static UpsValue
template_strings (UpsVm *vm, const UpsCall *call)
{
  UpsArray *cooked = ups_array_new (vm), *raw = ups_array_new (vm);

  for (guint i = 0; i < call->count; i++)
    ups_array_push (vm, i % 2 ? raw : cooked, call->args[i]);
  ups_define_named (vm, &cooked->object, "raw", ups_array (raw), UPS_PROPERTY_HIDDEN);
  ups_object_close (vm, &cooked->object, UPS_PROPERTY_FIXED | UPS_PROPERTY_READ_ONLY);
  return ups_array (cooked);
}

static UpsValue
convert (UpsVm *vm, const UpsCall *call)
{
  return ups_storage_convert (vm, (guint) ups_as_number (call->args[0]), call->args[1]);
}

const UpsMember ups_runtime_calls[UPS_N_RUNTIME_CALLS] = {
  [UPS_RUNTIME_APPLY] = { "", apply, .effect = UPS_EFFECT_VOLATILE },
  [UPS_RUNTIME_CONSTRUCT] = { "", apply, .data = TRUE },
  [UPS_RUNTIME_ARGUMENTS] = { "", make_arguments },
  [UPS_RUNTIME_ALIASES] = { "", make_aliases },
  [UPS_RUNTIME_REST] = { "", rest },
  [UPS_RUNTIME_COPY_PROPERTIES] = { "", copy_properties },
  [UPS_RUNTIME_NEED_OBJECT] = { "", need_object, .effect = UPS_EFFECT_VOLATILE },
  [UPS_RUNTIME_FOR_IN_KEYS] = { "", for_in_keys, .effect = UPS_EFFECT_VOLATILE },
  [UPS_RUNTIME_STILL_HAS] = { "", still_has, .effect = UPS_EFFECT_VOLATILE },
  [UPS_RUNTIME_EXTEND] = { "", extend },
  [UPS_RUNTIME_GET_PROTOTYPE] = { "", get_prototype },
  [UPS_RUNTIME_SET_PROTOTYPE] = { "", set_prototype },
  [UPS_RUNTIME_GET_SUPER] = { "", get_super, .effect = UPS_EFFECT_VOLATILE },
  [UPS_RUNTIME_SET_SUPER] = { "", set_super },
  [UPS_RUNTIME_ADOPT_METHOD] = { "", adopt_method },
  [UPS_RUNTIME_CHECK_UNBOUND] = { "", check_unbound },
  [UPS_RUNTIME_DERIVED_RESULT] = { "", derived_result },
  [UPS_RUNTIME_ASSIGN_CONSTANT] = { "", assign_constant },
  [UPS_RUNTIME_TEMPLATE_STRINGS] = { "", template_strings },
  [UPS_RUNTIME_CONVERT] = { "", convert },
};
