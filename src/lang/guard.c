#include "lang/guard.h"

#include "lang/function.h"
#include "lang/library.h"
#include "lang/runtime.h"

struct UpsGuard {
  UpsFootprint footprint; /* makes the machine report each instruction */
  UpsObjectionFunc objection;
  GHashTable *standard;    /* the UpsMember of each native in the standard library */
  const UpsCell *boundary; /* the heap lists newer cells before it */
  GHashTable *fresh;       /* cells already found to be newer, to save another search */
};

static const char *const changes_self[] = { "push",       "pop",     "shift", "unshift",
                                            "splice",     "reverse", "sort",  "fill",
                                            "copyWithin", "set",     "add",   "clear",
                                            "delete",     "remove",  "next",  NULL };
static const char *const changes_first_argument[] = { "assign",
                                                      "defineProperty",
                                                      "defineProperties",
                                                      "setPrototypeOf",
                                                      "preventExtensions",
                                                      "seal",
                                                      "freeze",
                                                      NULL };

static void
add_members (GHashTable *set, const UpsMember *members)
{
  for (; members && members->name; members++)
    g_hash_table_add (set, (gpointer) members);
}

UpsGuard *
ups_guard_new (UpsObjectionFunc objection)
{
  UpsGuard *guard = g_new (UpsGuard, 1);

  *guard = (UpsGuard){ { .guard = guard },
                       objection,
                       g_hash_table_new (NULL, NULL),
                       .fresh = g_hash_table_new (NULL, NULL) };
  for (const UpsBuiltin *const *builtin = ups_standard_builtins; *builtin; builtin++) {
    g_hash_table_add (guard->standard, (gpointer) & (*builtin)->member);
    add_members (guard->standard, (*builtin)->statics);
    for (guint i = 0; i < UPS_MAX_METHOD_TABLES; i++)
      add_members (guard->standard, (*builtin)->methods[i]);
  }
  return guard;
}

void
ups_guard_free (UpsGuard *guard)
{
  g_hash_table_unref (guard->standard);
  g_hash_table_unref (guard->fresh);
  g_free (guard);
}

void
ups_guard_raise (UpsGuard *guard, UpsVm *vm)
{
  g_hash_table_remove_all (guard->fresh);
  guard->boundary = &ups_box_new (vm, UPS_UNDEFINED)->cell;
  vm->footprint = &guard->footprint;
}

void
ups_guard_lower (UpsVm *vm)
{
  vm->footprint = NULL;
}

static gboolean
is_new (UpsVm *vm, const UpsCell *wanted)
{
  const UpsCell *cell = vm->heap.cells;
  gsize distance = 0;

  for (; cell != wanted && cell != vm->footprint->guard->boundary; cell = cell->next)
    distance++;
  ups_spend (vm, distance);
  return cell == wanted;
}

/* Built-ins and the namespace are made on first use, so they may be newer than the boundary and yet
 * belong to all code. A function's `prototype` is lazy too, and is new only if its function is. */
static gboolean
is_made_lazily (UpsVm *vm, UpsObject *object)
{
  UpsProperty property;

  for (guint i = 0; i < UPS_N_BUILTINS; i++)
    if (object == vm->builtins[i] || object == vm->prototypes[i])
      return TRUE;
  return object == vm->namespace_object || object->class == &ups_native_class
         || (ups_find_own (vm, object, ups_name (vm, UPS_NAME_CONSTRUCTOR), &property)
             && (property.flags & UPS_PROPERTY_HIDDEN)
             && !(ups_is_a (property.value, &ups_closure_class)
                  && is_new (vm, ups_as_cell (property.value))));
}

static gboolean
is_fresh (UpsVm *vm, UpsCell *wanted)
{
  const UpsGuard *guard = vm->footprint->guard;

  if (g_hash_table_contains (guard->fresh, wanted))
    return TRUE;
  return is_new (vm, wanted)
         && !(wanted->type == UPS_CELL_OBJECT && is_made_lazily (vm, (UpsObject *) wanted))
         && g_hash_table_add (guard->fresh, wanted);
}

G_NORETURN static void
refuse_change (UpsVm *vm)
{
  ups_fail (vm, _ ("This may only read: it must not assign a variable or change an object of the "
                   "model. To compare, write ==; to sort a copy, toSorted()."));
}

static void
need_fresh (UpsVm *vm, UpsValue target)
{
  if (!(ups_is_cell (target) && is_fresh (vm, ups_as_cell (target))))
    refuse_change (vm);
}

void
ups_guard_change (UpsVm *vm, UpsValue target)
{
  if (vm->footprint && vm->footprint->guard)
    need_fresh (vm, target);
}

/* Going through an iterator uses it up, which is a change. */
static void
check_iterated (UpsVm *vm, UpsValue source)
{
  if (ups_is_object (source) && ups_as_object (source)->class->next
      && ups_as_object (source)->prototype == vm->prototypes[UPS_BUILTIN_ITERATOR])
    need_fresh (vm, source);
}

static void
check_runtime_call (UpsVm *vm, const UpsCall *call)
{
  if (call->member == &ups_runtime_calls[UPS_RUNTIME_SET_SUPER])
    need_fresh (vm, call->args[2]);
  else if (call->member == &ups_runtime_calls[UPS_RUNTIME_ADOPT_METHOD])
    need_fresh (vm, call->args[0]);
}

void
ups_guard_call (UpsVm *vm, const UpsCall *call)
{
  const UpsGuard *guard = vm->footprint->guard;
  const UpsMember *member = call->member;
  const char *objection = guard->objection (member);

  if (objection)
    ups_fail (vm, "%s", objection);
  for (guint i = 0; i < call->count; i++)
    check_iterated (vm, call->args[i]);
  if (member->effect != UPS_EFFECT_WRITES)
    return;
  if (!*member->name)
    check_runtime_call (vm, call);
  else if (g_strv_contains (changes_self, member->name)
           || (member->kind == UPS_MEMBER_ACCESSOR && call->count > 0))
    need_fresh (vm, call->self);
  else if (!g_hash_table_contains (guard->standard, member)
           && !g_str_equal (member->name, "toJSON"))
    ups_fail (vm, _ ("This may only read, so it cannot use %s()."), member->name);
  else if (g_strv_contains (changes_first_argument, member->name))
    need_fresh (vm, ups_arg (call, 0));
}

void
ups_guard_instruction (UpsVm *vm, const UpsInstruction *instruction, const UpsValue *registers)
{
  switch (instruction->op) {
  case UPS_OP_SET_SLOT:
  case UPS_OP_CALL_HOST:
    refuse_change (vm);
  case UPS_OP_SET_CAPTURE:
    need_fresh (
        vm, ups_internal (
                &ups_as_closure (registers[UPS_REGISTER_CALLEE])->captures[instruction->x]->cell));
    break;
  case UPS_OP_DEFINE:
  case UPS_OP_SET_PROPERTY:
  case UPS_OP_SET_ELEMENT:
    need_fresh (vm, registers[instruction->a]);
    break;
  case UPS_OP_DELETE:
    need_fresh (vm, registers[instruction->b]);
    break;
  case UPS_OP_NEXT:
    check_iterated (vm, registers[instruction->a]);
    break;
  case UPS_OP_APPEND_ALL:
    check_iterated (vm, registers[instruction->b]);
    break;
  default:
    break;
  }
}
