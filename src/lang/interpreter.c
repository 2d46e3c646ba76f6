/* The instruction loop. Each instruction does its common case here and calls out for the rest.
 *
 * All calls share one stack of values, and a frame is a window of registers on it. A caller puts
 * the function, `this` and the arguments in consecutive registers. The callee's window starts at
 * the first argument, so nothing is copied. A call from one closure to another pushes a frame and
 * stays in this loop. A call from C, such as that of a comparison by sort(), enters ups_execute()
 * again.
 *
 * An exception or a limit is recorded in vm->fault and raised with longjmp() to vm->escape. The
 * first TRY that a call of ups_execute() meets hands over to run_catching(), which calls setjmp()
 * and runs the loop again from that instruction. Each TRY then pushes a handler, and END_TRY pops
 * it. After an exception, run_catching() resumes at the newest handler, if that is one of its own.
 * Anything else it passes outwards, until ups_protect() gives it to the host. A `finally` block is
 * a subroutine: ENTER_FINALLY saves a return address in a register, and LEAVE_FINALLY goes back to
 * it.
 *
 * While vm->footprint is set, a second table of labels sends every instruction through `note`
 * first, so ordinary runs do not pay for footprints or the guard. */
#include "lang/array.h"
#include "lang/convert.h"
#include "lang/fault.h"
#include "lang/footprint.h"
#include "lang/function.h"
#include "lang/property.h"
#include "lang/runtime.h"

/* What leaving the loop costs, in instructions. */
#define CALL_OUT_WORK 8

#define A registers[pc->a]
#define B registers[pc->b]
#define C registers[pc->c]
#define CACHE_KEY g_array_index (vm->image->cache_keys, UpsValue, pc->x)

#if UPS_HAS_COMPUTED_GOTO
#define DISPATCH()        \
  do {                    \
    goto *labels[pc->op]; \
  } while (0)
#else
#define DISPATCH() goto dispatch
#endif
#define NEXT()   \
  do {           \
    pc++;        \
    DISPATCH (); \
  } while (0)
/* Work is counted without a count at each instruction. A call takes the length of its function from
 * the fuel. A jump gives back what it skips, or takes again what it repeats. */
#define JUMP()            \
  do {                    \
    vm->fuel += pc->jump; \
    pc += pc->jump;       \
    DISPATCH ();          \
  } while (0)
#define BRANCH(outcome)        \
  do {                         \
    if ((outcome) == pc->flag) \
      JUMP ();                 \
    NEXT ();                   \
  } while (0)
/* For anything that may fail, allocate or run other code. It saves the place for error messages,
 * and afterwards drops the values that C code kept. */
#define CALL_OUT(statement)     \
  do {                          \
    frame->pc = pc;             \
    vm->fuel -= CALL_OUT_WORK;  \
    statement;                  \
    vm->heap.kept_count = kept; \
  } while (0)
#define RESUME()                  \
  do {                            \
    frame = vm->frame;            \
    registers = frame->registers; \
    pc = frame->pc;               \
  } while (0)

/* Anything but a number reads as NaN (see value.h), so one test of the result checks both types. */
#define ARITHMETIC(name, operator, right)                             \
  op_##name:                                                          \
  {                                                                   \
    double result = ups_as_number (B) operator ups_as_number (right); \
    if (G_LIKELY (!isnan (result)))                                   \
      A = ups_number (result);                                        \
    else                                                              \
      CALL_OUT (A = ups_arithmetic (vm, pc->op, B, right));           \
    NEXT ();                                                          \
  }

#define BITWISE(name, expression)                                                        \
  op_##name:                                                                             \
  {                                                                                      \
    if (G_LIKELY (ups_is_number (B) && ups_is_number (C))) {                             \
      gint32 x = ups_to_int32 (ups_as_number (B)), y = ups_to_int32 (ups_as_number (C)); \
      A = ups_number (expression);                                                       \
    } else {                                                                             \
      CALL_OUT (A = ups_arithmetic (vm, pc->op, B, C));                                  \
    }                                                                                    \
    NEXT ();                                                                             \
  }

#define COMPARISON(name, operator, right)                    \
  op_##name:                                                 \
  {                                                          \
    double x = ups_as_number (A), y = ups_as_number (right); \
    if (G_UNLIKELY (isunordered (x, y))) {                   \
      CALL_OUT (x = ups_compare (vm, A, right));             \
      y = 0;                                                 \
    }                                                        \
    BRANCH (x operator y);                                   \
  }

#define EQUALITY(name, right)                                                          \
  op_##name:                                                                           \
  {                                                                                    \
    gboolean equal = ups_as_number (A) == ups_as_number (right);                       \
    if (G_UNLIKELY (isunordered (ups_as_number (A), ups_as_number (right))))           \
      CALL_OUT (equal = ups_loose_equal (vm, ups_keep (vm, A), ups_keep (vm, right))); \
    BRANCH (equal);                                                                    \
  }

static inline gboolean
cache_is_current (const UpsVm *vm, const UpsCache *cache, const UpsObject *object)
{
  return cache->epoch == vm->epoch && cache->prototype == object->prototype;
}

static inline gboolean
get_cached (const UpsVm *vm, const UpsCache *cache, UpsValue target, UpsValue *result)
{
  const UpsObject *object = ups_as_object (target);

  if (!ups_is_object (target) || object->shape != cache->shape)
    return FALSE;
  if (!cache->epoch)
    *result = object->slots[cache->index];
  else if (cache_is_current (vm, cache, object))
    *result = *cache->inherited;
  else
    return FALSE;
  return TRUE;
}

static inline gboolean
set_cached (const UpsVm *vm, const UpsCache *cache, UpsValue target, UpsValue value)
{
  UpsObject *object = ups_as_object (target);

  if (!ups_is_object (target) || object->shape != cache->shape)
    return FALSE;
  if (cache->epoch) {
    if (!cache_is_current (vm, cache, object) || cache->index >= object->cell.slot_capacity
        || object->class != &ups_plain_class || (object->cell.flags & UPS_OBJECT_PROTOTYPE))
      return FALSE;
    object->shape = cache->next_shape;
  }
  object->slots[cache->index] = value;
  return TRUE;
}

/* Where TARGET[INDEX] lies if it is an item of an array, else NULL. */
static inline UpsValue *
item_at (UpsValue target, UpsValue index)
{
  double position = ups_as_number (index);
  UpsValue *item;

  if (!ups_is_array (target) || !(position >= 0 && position < ups_as_array (target)->length)
      || position != (guint32) position)
    return NULL;
  item = &ups_as_array (target)->items[(guint32) position];
  return *item == UPS_HOLE ? NULL : item;
}

static UpsValue run_catching (UpsVm *vm);

UpsValue
ups_execute (UpsVm *vm, gboolean catching)
{
#if UPS_HAS_COMPUTED_GOTO
#define PLAIN_LABEL(name, footprint) &&op_##name,
#define NOTING_LABEL(name, footprint) &&note,
  static const void *const plain_labels[] = { UPS_OPCODES (PLAIN_LABEL) };
  static const void *const noting_labels[] = { UPS_OPCODES (NOTING_LABEL) };
  const void *const *const labels = vm->footprint ? noting_labels : plain_labels;
#else
  const gboolean noting = vm->footprint != NULL;
#endif
  const guint kept = ups_kept (vm);
  const UpsInstruction *pc;
  UpsValue *registers, value;
  UpsFrame *frame;

  RESUME ();
  DISPATCH ();

#if UPS_HAS_COMPUTED_GOTO
note:
  CALL_OUT (ups_footprint_note (vm, pc, registers));
  goto *plain_labels[pc->op];
#else
#define CASE(name, footprint) \
  case UPS_OP_##name:         \
    goto op_##name;
dispatch:
  if (G_UNLIKELY (noting))
    CALL_OUT (ups_footprint_note (vm, pc, registers));
  switch (pc->op) {
    UPS_OPCODES (CASE)
  default:
    __builtin_unreachable ();
  }
#endif

op_MOVE:
  A = B;
  NEXT ();
op_LOAD:
  A = pc->value;
  NEXT ();
op_GET_SLOT:
  value = *ups_slot (vm, (guint) pc->x);
  goto store_declared;
op_GET_BOX:
  value = ups_as_box (B)->value;
  goto store_declared;
op_GET_CAPTURE:
  value = ups_as_closure (registers[UPS_REGISTER_CALLEE])->captures[pc->x]->value;
store_declared:
  if (G_UNLIKELY (value == UPS_HOLE))
    goto too_early;
  A = value;
  NEXT ();
op_SET_SLOT:
  if (G_UNLIKELY (pc->flag && *ups_slot (vm, (guint) pc->x) == UPS_HOLE))
    goto too_early;
  *ups_slot (vm, (guint) pc->x) = A;
  NEXT ();
op_SET_BOX:
  if (G_UNLIKELY (pc->flag && ups_as_box (B)->value == UPS_HOLE))
    goto too_early;
  ups_as_box (B)->value = A;
  NEXT ();
op_SET_CAPTURE : {
  UpsBox *box = ups_as_closure (registers[UPS_REGISTER_CALLEE])->captures[pc->x];

  if (G_UNLIKELY (pc->flag && box->value == UPS_HOLE))
    goto too_early;
  box->value = A;
  NEXT ();
}
too_early:
  frame->pc = pc;
  ups_throw_too_early (vm, pc);
op_NEW_BOX:
  CALL_OUT (A = ups_internal (&ups_box_new (vm, A)->cell));
  NEXT ();
op_GET_BUILTIN:
  CALL_OUT (A = ups_object (ups_builtin (vm, pc->builtin)));
  NEXT ();
op_GET_NAMESPACE:
  CALL_OUT (A = ups_object (ups_namespace (vm)));
  NEXT ();
op_GET_NEW_TARGET:
  A = frame->new_target;
  NEXT ();

  ARITHMETIC (ADD, +, C)
  ARITHMETIC (SUBTRACT, -, C)
  ARITHMETIC (MULTIPLY, *, C)
  ARITHMETIC (DIVIDE, /, C)
  ARITHMETIC (ADD_K, +, pc->value)
  ARITHMETIC (SUBTRACT_K, -, pc->value)
  ARITHMETIC (MULTIPLY_K, *, pc->value)
  ARITHMETIC (DIVIDE_K, /, pc->value)
  BITWISE (BIT_AND, x & y)
  BITWISE (BIT_OR, x | y)
  BITWISE (BIT_XOR, x ^ y)
  BITWISE (SHIFT_LEFT, (gint32) ((guint32) x << (y & 31)))
  BITWISE (SHIFT_RIGHT, x >> (y & 31))
  BITWISE (SHIFT_UNSIGNED, (guint32) x >> (y & 31))

op_REMAINDER : {
  double x = ups_as_number (B), y = ups_as_number (C);

  /* fmod() is many times slower than the division of whole numbers. */
  if (x > 0 && x < 0x1p53 && y >= 1 && y < 0x1p53 && x == (double) (gint64) x
      && y == (double) (gint64) y) {
    A = ups_number ((double) ((gint64) x % (gint64) y));
    NEXT ();
  }
}
op_POWER:
  CALL_OUT (A = ups_arithmetic (vm, pc->op, B, C));
  NEXT ();
op_IN:
  CALL_OUT (ups_keep (vm, C); value = ups_to_key (vm, ups_keep (vm, B));
            A = ups_boolean (ups_has (vm, C, value)));
  NEXT ();
op_INSTANCEOF:
  CALL_OUT (A = ups_boolean (ups_instance_of (vm, ups_keep (vm, B), ups_keep (vm, C))));
  NEXT ();
op_STEP:
  if (G_LIKELY (ups_is_number (B)))
    A = ups_number (ups_as_number (B) + pc->number);
  else
    CALL_OUT (A = ups_number (ups_to_number (vm, ups_keep (vm, B)) + pc->number));
  NEXT ();
op_TO_NUMBER:
  if (G_LIKELY (ups_is_number (B)))
    A = B;
  else
    CALL_OUT (A = ups_number (ups_to_number (vm, ups_keep (vm, B))));
  NEXT ();
op_NEGATE:
  if (G_LIKELY (ups_is_number (B)))
    A = ups_number (-ups_as_number (B));
  else
    CALL_OUT (A = ups_number (-ups_to_number (vm, ups_keep (vm, B))));
  NEXT ();
op_BIT_NOT:
  CALL_OUT (A = ups_number (~ups_to_int32 (ups_to_number (vm, ups_keep (vm, B)))));
  NEXT ();
op_TO_STRING:
  CALL_OUT (A = ups_string (ups_to_string (vm, ups_keep (vm, B))));
  NEXT ();
op_TO_KEY:
  CALL_OUT (A = ups_to_key (vm, ups_keep (vm, B)));
  NEXT ();
op_TYPEOF:
  A = ups_type_of (vm, B);
  NEXT ();

op_LOOP:
  if (G_UNLIKELY (vm->fuel < 0))
    CALL_OUT (ups_refuel (vm));
  vm->fuel--;
op_JUMP:
  JUMP ();
op_IF_TRUE:
  BRANCH (ups_is_true (A));
op_IF_NULLISH:
  BRANCH (ups_is_nullish (A));
op_IF_SAME:
  BRANCH (A == pc->value);
op_IF_STRICT_EQUAL:
  if (G_UNLIKELY (ups_is_string (A)))
    CALL_OUT (ups_spend_on (vm, A));
  BRANCH (ups_strict_equal (A, registers[pc->x]));
op_IF_STRICT_EQUAL_K:
  BRANCH (ups_as_number (A) == pc->number);

  COMPARISON (IF_LESS, <, registers[pc->x])
  COMPARISON (IF_AT_MOST, <=, registers[pc->x])
  COMPARISON (IF_GREATER, >, registers[pc->x])
  COMPARISON (IF_AT_LEAST, >=, registers[pc->x])
  COMPARISON (IF_LESS_K, <, pc->value)
  COMPARISON (IF_AT_MOST_K, <=, pc->value)
  COMPARISON (IF_GREATER_K, >, pc->value)
  COMPARISON (IF_AT_LEAST_K, >=, pc->value)
  EQUALITY (IF_EQUAL, registers[pc->x])
  EQUALITY (IF_EQUAL_K, pc->value)

op_NEW_OBJECT:
  CALL_OUT (A = ups_object_literal_new (vm, (guint) pc->x));
  NEXT ();
op_NEW_ARRAY:
  CALL_OUT (A = ups_array (ups_array_new (vm)));
  NEXT ();
op_APPEND:
  CALL_OUT (ups_array_push (vm, ups_as_array (A), B));
  NEXT ();
op_APPEND_ALL:
  CALL_OUT (ups_append_all (vm, ups_as_array (A), ups_keep (vm, B), ups_number (0)));
  NEXT ();
op_INIT_PROPERTY:
  if (!set_cached (vm, &vm->caches[pc->x], A, B))
    CALL_OUT (ups_init_caching (vm, ups_as_object (A), CACHE_KEY, B, &vm->caches[pc->x]));
  NEXT ();
op_DEFINE:
  CALL_OUT (ups_define_member (vm, ups_as_object (A), B, C, pc->flag));
  NEXT ();
op_GET_LENGTH:
  if (G_LIKELY (ups_is_array (B))) {
    A = ups_number (ups_as_array (B)->length);
    NEXT ();
  }
op_GET_PROPERTY:
  if (G_UNLIKELY (!get_cached (vm, &vm->caches[pc->x], B, &A)))
    CALL_OUT (A = ups_get_caching (vm, ups_keep (vm, B), CACHE_KEY, &vm->caches[pc->x]));
  NEXT ();
op_GET_METHOD:
  value = registers[pc->a + 1] = B;
  if (G_UNLIKELY (!get_cached (vm, &vm->caches[pc->x], value, &A)))
    CALL_OUT (A = ups_get_caching (vm, value, CACHE_KEY, &vm->caches[pc->x]);
              ups_wrap_this (vm, &A));
  NEXT ();
op_SET_PROPERTY:
  if (G_UNLIKELY (!set_cached (vm, &vm->caches[pc->x], A, B)))
    CALL_OUT (ups_set_caching (vm, ups_keep (vm, A), CACHE_KEY, ups_keep (vm, B), pc->flag,
                               &vm->caches[pc->x]));
  NEXT ();
op_GET_ELEMENT : {
  const UpsValue *item = item_at (B, C);

  if (G_LIKELY (item))
    A = *item;
  else
    CALL_OUT (A = ups_get_element (vm, B, C); if (pc->flag) ups_wrap_this (vm, &A));
  NEXT ();
}
op_SET_ELEMENT : {
  UpsValue *item = item_at (A, B);

  if (G_LIKELY (item && !(ups_as_cell (A)->flags & (UPS_OBJECT_FROZEN | UPS_OBJECT_SIZED))
                && !ups_as_array (A)->memo))
    *item = C;
  else
    CALL_OUT (ups_set_element (vm, A, B, C, pc->flag));
  NEXT ();
}
op_DELETE:
  CALL_OUT (value = ups_keep (vm, B);
            A = ups_boolean (ups_delete (vm, value, ups_to_key (vm, ups_keep (vm, C)), pc->flag)));
  NEXT ();
op_NEXT : {
  UpsValue *state = &A;
  const UpsValue *item = item_at (state[0], state[1]);
  gboolean found = TRUE;

  if (G_LIKELY (item)) {
    state[1] = ups_number (ups_as_number (state[1]) + 1);
    state[2] = *item;
  } else {
    CALL_OUT (found = ups_iterate (vm, state[0], &state[1], &state[2]));
  }
  BRANCH (found);
}

op_CLOSURE:
  CALL_OUT (A = ups_closure_new (vm, pc->code, registers));
  NEXT ();
op_CALL_HOST:
  CALL_OUT (pc->action->perform (vm, pc->action, &B));
  NEXT ();
op_CALL_UNARY : {
  double result = ups_is_number (B) ? pc->member->unary (vm, ups_as_number (B)) : NAN;

  if (G_LIKELY (!isnan (result))) {
    A = ups_number (result);
    NEXT ();
  }
}
op_CALL_NATIVE : {
  const UpsCall call = {
    pc->member, UPS_UNDEFINED, UPS_UNDEFINED, UPS_UNDEFINED, &B, (guint) pc->c
  };

  CALL_OUT (A = call.member->function (vm, &call));
  NEXT ();
}
op_CALL : {
  UpsValue *args = &B + 2;
  const UpsCode *code;

  if (ups_is_a (B, &ups_native_class)) {
    const UpsCall call = {
      ups_as_native (B)->member, B, args[UPS_REGISTER_THIS], UPS_UNDEFINED, args, (guint) pc->c
    };

    CALL_OUT (A = call.member->function (vm, &call));
    NEXT ();
  }
  value = UPS_UNDEFINED;
  if (G_UNLIKELY (!ups_is_a (B, &ups_closure_class)))
    goto invoke;
  code = ups_as_closure (B)->code;
  if (G_UNLIKELY ((guint) pc->c < code->parameters || code->packs_arguments
                  || code->kind >= UPS_CODE_CONSTRUCTOR || args + code->registers > vm->stack_used
                  || frame == vm->frames + UPS_MAX_CALL_DEPTH || vm->fuel < code->length))
    goto invoke;
  vm->fuel -= code->length;
  frame->pc = pc;
  vm->frame = ++frame;
  *frame = (UpsFrame){ pc = code->instructions, registers = args, code, UPS_UNDEFINED, FALSE };
  DISPATCH ();
}
op_CONSTRUCT:
  /* VALUE is new.target, where undefined would mean a plain call. For `new undefined` it is null
   * instead, so that the error is about constructing. */
  value = registers[pc->b + 1] == UPS_UNDEFINED ? UPS_NULL : registers[pc->b + 1];
invoke:
  if (!ups_is_a (B, &ups_closure_class)) {
    CALL_OUT (A = ups_call_native (vm, &B + 2, (guint) pc->c, value));
    NEXT ();
  }
  CALL_OUT (ups_enter (vm, &B + 2, (guint) pc->c, value));
  RESUME ();
  DISPATCH ();
op_RETURN:
  value = A;
  vm->fuel += frame->code->instructions + frame->code->length - pc - 1;
  goto leave;
op_RETURN_UNDEFINED:
  value = UPS_UNDEFINED;
leave:
  if (G_UNLIKELY (frame->new_target != UPS_UNDEFINED) && !ups_is_object (value))
    value = registers[UPS_REGISTER_THIS];
  vm->frame = frame - 1;
  if (frame->returns_to_c)
    return value;
  RESUME ();
  A = value;
  NEXT ();

op_THROW:
  frame->pc = pc;
  if (!pc->flag)
    ups_throw_value (vm, A);
  vm->fault.exception = A;
  ups_unwind (vm);
op_TRY : {
  const UpsHandler handler = { frame, pc };

  frame->pc = pc;
  if (!catching)
    return run_catching (vm);
  g_array_append_val (vm->handlers, handler);
  NEXT ();
}
op_END_TRY:
  g_array_set_size (vm->handlers, vm->handlers->len - 1);
  NEXT ();
op_ENTER_FINALLY:
  A = ups_number ((double) (pc + 1 - frame->code->instructions));
  JUMP ();
op_LEAVE_FINALLY : {
  const UpsInstruction *back = frame->code->instructions + (guint) ups_as_number (A);

  vm->fuel += back - pc;
  pc = back;
  DISPATCH ();
}
}

static UpsValue
run_catching (UpsVm *vm)
{
  jmp_buf escape, *const outer = vm->escape;
  UpsValue *const native_top = vm->native_top;
  const guint handlers = vm->handlers->len, kept = ups_kept (vm), native_depth = vm->native_depth;
  UpsValue result;

  vm->escape = &escape;
  if (setjmp (escape) != 0) {
    UpsHandler handler;

    if (vm->fault.kind != UPS_FAULT_EXCEPTION || vm->handlers->len == handlers) {
      vm->escape = outer;
      ups_unwind (vm);
    }
    handler = g_array_index (vm->handlers, UpsHandler, vm->handlers->len - 1);
    g_array_set_size (vm->handlers, vm->handlers->len - 1);
    vm->native_top = native_top;
    vm->native_depth = native_depth;
    vm->heap.kept_count = kept;
    vm->fuel -= 20 * CALL_OUT_WORK;
    vm->frame = handler.frame;
    vm->frame->registers[handler.instruction->a] = vm->fault.exception;
    vm->frame->pc = handler.instruction + handler.instruction->jump;
  }
  result = ups_execute (vm, TRUE);
  vm->escape = outer;
  return result;
}
