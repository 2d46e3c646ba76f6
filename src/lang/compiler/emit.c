#include "lang/compiler/emit.h"

#include <glib/gi18n-lib.h>

/* An instruction has 16 bits for a register. */
#define MAX_REGISTERS 30000
#define LONGEST_SUBJECT 60

UpsInstruction *
ups_emit (UpsEmitter *emitter, UpsOpcode op, int a, int b, int c)
{
  UpsInstruction instruction = { .op = op, .a = (gint16) a, .b = (gint16) b, .c = (gint16) c };
  UpsSite site = { emitter->position };

  g_array_append_val (emitter->instructions, instruction);
  g_array_append_val (emitter->sites, site);
  return &g_array_index (emitter->instructions, UpsInstruction, emitter->instructions->len - 1);
}

void
ups_emit_load (UpsEmitter *emitter, int target, UpsValue value)
{
  ups_emit (emitter, UPS_OP_LOAD, target, 0, 0)->value = value;
}

void
ups_emit_move (UpsEmitter *emitter, int target, int source)
{
  if (target != source && target != UPS_NO_TARGET)
    ups_emit (emitter, UPS_OP_MOVE, target, source, 0);
}

UpsInstruction *
ups_emit_cached (UpsEmitter *emitter, UpsOpcode op, int a, int b, const UpsString *name)
{
  UpsInstruction *instruction = ups_emit (emitter, op, a, b, 0);
  UpsValue key = ups_string (name);

  instruction->x = (gint32) emitter->unit->image.cache_keys->len;
  g_array_append_val (emitter->unit->image.cache_keys, key);
  return instruction;
}

void
ups_emit_runtime (UpsEmitter *emitter, UpsRuntimeCall call, int target, int first, int count)
{
  ups_emit (emitter, UPS_OP_CALL_NATIVE, target, first, count)->member = &ups_runtime_calls[call];
}

void
ups_emit_subject (UpsEmitter *emitter, const UpsNode *node)
{
  UpsSite *site = &g_array_index (emitter->sites, UpsSite, emitter->sites->len - 1);

  if (node->start && node->end - node->start <= LONGEST_SUBJECT)
    site->subject =
        ups_unit_own (emitter->unit, g_strndup (node->start, (gsize) (node->end - node->start)));
}

UpsInstruction *
ups_emit_jump (UpsEmitter *emitter, UpsOpcode op, int a, gboolean outcome, UpsJumps *jumps)
{
  UpsInstruction *instruction = ups_emit (emitter, op, a, 0, 0);

  instruction->flag = outcome != FALSE;
  instruction->jump = (gint32) *jumps;
  *jumps = emitter->instructions->len;
  return instruction;
}

void
ups_emit_land (UpsEmitter *emitter, UpsJumps jumps)
{
  while (jumps) {
    UpsInstruction *instruction = &g_array_index (emitter->instructions, UpsInstruction, jumps - 1);
    UpsJumps earlier = (UpsJumps) instruction->jump;

    instruction->jump = (gint32) (emitter->instructions->len - (jumps - 1));
    jumps = earlier;
  }
}

int
ups_emit_reserve (UpsEmitter *emitter, int count)
{
  UpsCode *code = emitter->function->code;

  emitter->top += count;
  if (emitter->top > MAX_REGISTERS && code->registers <= MAX_REGISTERS)
    ups_unit_error (emitter->unit, emitter->position,
                    _ ("This function has more than the limit of %d variables and arguments."),
                    MAX_REGISTERS);
  code->registers = MAX (code->registers, (guint) emitter->top);
  return emitter->top - count;
}

int
ups_emit_copy (UpsEmitter *emitter, int source)
{
  int copy = ups_emit_reserve (emitter, 1);

  ups_emit_move (emitter, copy, source);
  return copy;
}
