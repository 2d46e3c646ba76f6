#include "lang/footprint.h"

#include "lang/convert.h"
#include "lang/function.h"
#include "lang/guard.h"
#include "lang/property.h"

/* How an instruction matters to a footprint. LOCAL touches only the function's own registers and
 * what it has just made. The next four are operators, which differ in where their operands lie.
 * They are local too, unless an operand is an object, whose conversion could read anything. READS
 * may add a source, CALLS may call a native, and VOLATILE and WRITES always have that effect. */
typedef enum { LOCAL, UNARY, BINARY, COMPARE, COMPARE_K, READS, CALLS, VOLATILE, WRITES } Reach;

#define REACH(name, reach) reach,
static const Reach reaches[] = { UPS_OPCODES (REACH) };

gboolean
ups_source_equal (const UpsSource *a, const UpsSource *b)
{
  return a->location == b->location && a->holder == b->holder && a->key == b->key;
}

void
ups_source_mark (UpsVm *vm, const UpsSource *source)
{
  ups_mark (vm, source->holder);
  ups_mark (vm, source->key);
}

UpsValue
ups_source_peek (UpsVm *vm, const UpsSource *source)
{
  UpsProperty property;

  if (source->location)
    return *source->location;
  if (!ups_find (vm, ups_as_object (source->holder), source->key, &property))
    return UPS_HOLE;
  if (property.flags & UPS_PROPERTY_ALIAS)
    return *ups_as_box (property.value)->location;
  if (property.flags & UPS_PROPERTY_ACCESSOR) {
    UpsValue getter = ((UpsAccessor *) ups_as_cell (property.value))->getter;

    /* What a getter in model code reads is recorded as it runs; a native one must be asked. */
    if (ups_is_a (getter, &ups_native_class)
        && ups_as_native (getter)->member->kind == UPS_MEMBER_GETTER
        && ups_as_object (source->holder)->class->next)
      return ups_property_read (vm, &property, source->holder);
  }
  return property.value;
}

static void
note_effect (UpsFootprint *footprint, UpsEffect effect)
{
  footprint->effect = MIN (footprint->effect, effect);
}

void
ups_footprint_note_source (UpsFootprint *footprint, UpsSource source)
{
  for (guint i = 0; i < footprint->count; i++)
    if (ups_source_equal (&footprint->sources[i], &source))
      return;
  if (footprint->count < UPS_MAX_SOURCES)
    footprint->sources[footprint->count++] = source;
  else
    note_effect (footprint, UPS_EFFECT_VOLATILE);
}

static void
note_operand (UpsFootprint *footprint, UpsValue operand)
{
  if (ups_is_object (operand))
    note_effect (footprint, UPS_EFFECT_VOLATILE);
}

void
ups_footprint_note_call (UpsVm *vm, const UpsCall *call)
{
  if (vm->footprint->guard) {
    ups_guard_call (vm, call);
    return;
  }
  note_effect (vm->footprint, call->member->effect);
  for (guint i = 0; i < call->count; i++)
    note_operand (vm->footprint, call->args[i]);
}

/* The call of a closure needs no note, because its instructions are noted as they run. */
static void
note_if_native (UpsVm *vm, const UpsInstruction *instruction, const UpsValue *registers)
{
  const UpsValue *b = registers + instruction->b;
  guint count = (guint) instruction->c;

  if (instruction->op != UPS_OP_CALL)
    ups_footprint_note_call (vm, &(UpsCall){ instruction->member, UPS_UNDEFINED, UPS_UNDEFINED,
                                             UPS_UNDEFINED, b, count });
  else if (ups_is_a (b[0], &ups_native_class))
    ups_footprint_note_call (
        vm, &(UpsCall){ ups_as_native (b[0])->member, b[0], b[1], UPS_UNDEFINED, b + 2, count });
}

static void
note_property (UpsVm *vm, UpsValue target, UpsValue key)
{
  if (ups_is_object (target) && !ups_is_object (key))
    ups_footprint_note_source (vm->footprint, (UpsSource){ NULL, target, ups_to_key (vm, key) });
  else if (!ups_is_string (target) || key != ups_name (vm, UPS_NAME_LENGTH))
    note_effect (vm->footprint, UPS_EFFECT_VOLATILE);
}

static void
note_read (UpsVm *vm, const UpsInstruction *instruction, const UpsValue *registers)
{
  const UpsBox *box;

  switch (instruction->op) {
  case UPS_OP_GET_SLOT:
    ups_footprint_note_source (vm->footprint, (UpsSource){ ups_slot (vm, (guint) instruction->x),
                                                           UPS_UNDEFINED, UPS_UNDEFINED });
    break;
  case UPS_OP_GET_CAPTURE:
    /* The function that declared the variable has returned, so only a closure could change it.
     * The flag says whether any does. */
    box = ups_as_closure (registers[UPS_REGISTER_CALLEE])->captures[instruction->x];
    if (instruction->flag)
      ups_footprint_note_source (
          vm->footprint, (UpsSource){ &box->value, ups_internal (&box->cell), UPS_UNDEFINED });
    break;
  case UPS_OP_GET_ELEMENT:
    note_property (vm, registers[instruction->b], registers[instruction->c]);
    break;
  default:
    note_property (vm, registers[instruction->b],
                   g_array_index (vm->image->cache_keys, UpsValue, instruction->x));
  }
}

void
ups_footprint_note (UpsVm *vm, const UpsInstruction *instruction, const UpsValue *registers)
{
  UpsFootprint *footprint = vm->footprint;
  Reach reach = reaches[instruction->op];

  if (reach == CALLS)
    note_if_native (vm, instruction, registers);
  if (footprint->guard) {
    ups_guard_instruction (vm, instruction, registers);
    return;
  }
  if (reach == READS)
    note_read (vm, instruction, registers);
  if (reach == VOLATILE || reach == WRITES)
    note_effect (footprint, reach == WRITES ? UPS_EFFECT_WRITES : UPS_EFFECT_VOLATILE);
  if (reach == UNARY || reach == BINARY)
    note_operand (footprint, registers[instruction->b]);
  if (reach == BINARY)
    note_operand (footprint, registers[instruction->c]);
  if (reach == COMPARE || reach == COMPARE_K)
    note_operand (footprint, registers[instruction->a]);
  if (reach == COMPARE)
    note_operand (footprint, registers[instruction->x]);
}
