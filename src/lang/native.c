#include "lang/native.h"

#include "lang/array.h"
#include "lang/fault.h"
#include "lang/function.h"
#include "lang/library.h"
#include "lang/property.h"
#include "lang/str.h"

#define CONSTANT (UPS_PROPERTY_HIDDEN | UPS_PROPERTY_READ_ONLY | UPS_PROPERTY_FIXED)

const UpsMember *
ups_members_find (const UpsMember *members, const char *name)
{
  for (; members && members->name; members++)
    if (g_str_equal (members->name, name))
      return members;
  return NULL;
}

static UpsValue
member_value (UpsVm *vm, const UpsObject *holder, const UpsMember *member)
{
  for (guint i = 0; i < vm->early_count; i++)
    if (vm->early[i].member == member && vm->early[i].prototype == holder)
      return vm->early[i].value;
  return member->kind == UPS_MEMBER_NUMBER ? ups_number (member->number)
         : member->same_as                 ? ups_object (ups_builtin (vm, member->same_as))
                                           : ups_native_new (vm, member);
}

void
ups_define_members (UpsVm *vm, UpsObject *object, const UpsMember *members, guint flags)
{
  for (const UpsMember *member = members; member && member->name; member++) {
    UpsValue key = ups_atom (vm, member->name);
    UpsValue value = member_value (vm, object, member);
    if (member->kind == UPS_MEMBER_METHOD || member->kind == UPS_MEMBER_NUMBER)
      ups_define (vm, object, key, value, member->kind == UPS_MEMBER_NUMBER ? CONSTANT : flags);
    else
      ups_define_accessor (vm, object, key, value,
                           member->kind == UPS_MEMBER_ACCESSOR ? value : UPS_HOLE, flags);
  }
}

static void
native_mark (UpsVm *vm, UpsObject *object)
{
  ups_mark (vm, ((UpsNative *) object)->bound);
}

static void
namespace_fill (UpsVm *vm, UpsObject *object)
{
  ups_define_members (vm, object, ((UpsNative *) object)->builtin->statics, UPS_PROPERTY_HIDDEN);
}

static void
native_fill (UpsVm *vm, UpsObject *object)
{
  const UpsNative *native = (UpsNative *) object;
  guint flags = UPS_PROPERTY_HIDDEN | UPS_PROPERTY_READ_ONLY;

  ups_define (vm, object, ups_name (vm, UPS_NAME_LENGTH), ups_number (native->member->length),
              flags);
  ups_define (vm, object, ups_name (vm, UPS_NAME_NAME),
              ups_string_from_utf8 (vm, native->member->name), flags);
  if (!native->builtin)
    return;
  if (native->builtin->methods[0])
    ups_define (vm, object, ups_name (vm, UPS_NAME_PROTOTYPE),
                ups_object (ups_prototype (vm, native->builtin)), CONSTANT);
  namespace_fill (vm, object);
}

void
ups_fill_prototype (UpsVm *vm, UpsObject *object, const UpsBuiltin *builtin)
{
  if (builtin->member.function)
    ups_define (vm, object, ups_name (vm, UPS_NAME_CONSTRUCTOR),
                ups_object (ups_builtin (vm, builtin)), UPS_PROPERTY_HIDDEN);
  for (guint i = 0; i < UPS_MAX_METHOD_TABLES; i++)
    ups_define_members (vm, object, builtin->methods[i], UPS_PROPERTY_HIDDEN);
  if (builtin->id >= UPS_BUILTIN_ERROR && builtin->id < UPS_BUILTIN_HOST) {
    ups_define (vm, object, ups_name (vm, UPS_NAME_NAME),
                ups_string_from_utf8 (vm, builtin->member.name), UPS_PROPERTY_HIDDEN);
    ups_define (vm, object, ups_name (vm, UPS_NAME_MESSAGE), ups_name (vm, UPS_NAME_EMPTY),
                UPS_PROPERTY_HIDDEN);
  }
}

static void
prototype_fill (UpsVm *vm, UpsObject *object)
{
  ups_fill_prototype (vm, object, ((UpsNative *) object)->builtin);
}

const UpsClass ups_native_class = { "Function", sizeof (UpsNative), native_mark,
                                    .fill = native_fill };
static const UpsClass namespace_class = { "Object", sizeof (UpsNative), .fill = namespace_fill };
static const UpsClass prototype_class = { "Object", sizeof (UpsNative), .fill = prototype_fill };

UpsValue *
ups_find_early (UpsVm *vm, const UpsObject *prototype, UpsValue key)
{
  const UpsBuiltin *builtin = prototype->class == &ups_array_class ? &ups_builtin_array
                              : prototype->class == &prototype_class
                                  ? ((const UpsNative *) prototype)->builtin
                                  : NULL;

  for (guint i = 0; builtin && i < vm->early_count; i++)
    if (vm->early[i].key == key && vm->early[i].prototype == prototype)
      return &vm->early[i].value;
  if (!builtin || vm->early_count == UPS_MOST_EARLY_METHODS || !ups_is_string (key)
      || (ups_as_cell (key)->flags & (UPS_STRING_STATIC | UPS_STRING_PRIVATE)) != UPS_STRING_STATIC)
    return NULL;
  for (guint i = 0; i < UPS_MAX_METHOD_TABLES; i++)
    for (const UpsMember *member = builtin->methods[i]; member && member->name; member++)
      if (member->kind == UPS_MEMBER_METHOD && ups_string_is (ups_as_string (key), member->name)) {
        UpsValue value = member_value (vm, prototype, member);

        vm->early[vm->early_count] = (UpsEarlyMethod){ prototype, member, key, value };
        return &vm->early[vm->early_count++].value;
      }
  return NULL;
}

static UpsObject *
native_alloc (UpsVm *vm, const UpsClass *class, UpsObject *prototype, const UpsMember *member,
              const UpsBuiltin *builtin)
{
  UpsNative *native = (UpsNative *) ups_object_new_of (vm, class, prototype, 0);

  native->member = member;
  native->builtin = builtin;
  return &native->object;
}

UpsValue
ups_native_new (UpsVm *vm, const UpsMember *member)
{
  return ups_object (native_alloc (vm, &ups_native_class, ups_prototype (vm, &ups_builtin_function),
                                   member, NULL));
}

UpsObject *
ups_builtin (UpsVm *vm, const UpsBuiltin *builtin)
{
  if (!vm->builtins[builtin->id]) {
    gboolean callable = builtin->member.function != NULL;
    UpsObject *parent = builtin->parent ? ups_builtin (vm, builtin->parent)
                                        : ups_prototype (vm, callable ? &ups_builtin_function
                                                                      : &ups_builtin_object);

    vm->builtins[builtin->id] = native_alloc (vm, callable ? &ups_native_class : &namespace_class,
                                              parent, &builtin->member, builtin);
  }
  return vm->builtins[builtin->id];
}

UpsObject *
ups_prototype (UpsVm *vm, const UpsBuiltin *builtin)
{
  if (G_UNLIKELY (!vm->prototypes[builtin->id])) {
    UpsObject *parent =
        builtin == &ups_builtin_object
            ? NULL
            : ups_prototype (vm, builtin->parent ? builtin->parent : &ups_builtin_object);

    vm->prototypes[builtin->id] =
        builtin == &ups_builtin_array
            ? ups_object_new_of (vm, &ups_array_class, parent, 0)
            : native_alloc (vm, &prototype_class, parent, &builtin->member, builtin);
    vm->prototypes[builtin->id]->shape = &ups_shape_lazy;
  }
  return vm->prototypes[builtin->id];
}

UpsObject *
ups_prototype_for (UpsVm *vm, const UpsCall *call, const UpsBuiltin *builtin)
{
  if (ups_is_object (call->new_target) && call->new_target != call->callee) {
    UpsValue prototype = ups_get (vm, call->new_target, ups_name (vm, UPS_NAME_PROTOTYPE));

    if (ups_is_object (prototype))
      return ups_as_object (prototype);
  }
  return ups_prototype (vm, builtin);
}

UpsObject *
ups_prototype_for_new (UpsVm *vm, const UpsCall *call, const UpsBuiltin *builtin)
{
  if (call->new_target == UPS_UNDEFINED)
    ups_throw (vm, UPS_TYPE_ERROR, N_ ("“%s” is a class: write “new” before it."),
               builtin->member.name);
  return ups_prototype_for (vm, call, builtin);
}
