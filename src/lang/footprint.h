/* What a piece of code read while it ran. If it had no other effect, and none of that has changed,
 * running it again would give the same answer. That is what lets a watch sleep.
 *
 * While vm->footprint is set, the machine reports each instruction and each call of a native before
 * running it. A read of a slot, a property or a captured variable that a closure assigns adds a
 * source. Whatever cannot be described by sources worsens the effect instead: to
 * UPS_EFFECT_VOLATILE if the answer could differ next time, or to UPS_EFFECT_WRITES if the code may
 * change something. opcodes.h classifies the instructions, and a native declares its effect. */
#pragma once

#include "lang/vm.h"

typedef struct UpsGuard UpsGuard;

/* A variable, or a property of an object. */
typedef struct {
  const UpsValue *location; /* of a variable, else NULL */
  UpsValue holder;          /* the object, or the box that holds the variable */
  UpsValue key;
} UpsSource;

/* More reads than this cost more to watch than the code does to run. */
#define UPS_MAX_SOURCES 16

/* Point vm->footprint at one to record into it. Its holders and keys are marked by the machine. */
struct UpsFootprint {
  UpsEffect effect;
  guint count;
  UpsSource sources[UPS_MAX_SOURCES];
  UpsGuard *guard; /* if set, the reports go to it, and nothing is recorded */
};

/* Gives the present value of SOURCE, without running model code. */
UpsValue ups_source_peek (UpsVm *vm, const UpsSource *source);
gboolean ups_source_equal (const UpsSource *a, const UpsSource *b);
void ups_source_mark (UpsVm *vm, const UpsSource *source);

void ups_footprint_note_source (UpsFootprint *footprint, UpsSource source);

/* For the machine, before it runs an instruction or a native. */
void ups_footprint_note (UpsVm *vm, const UpsInstruction *instruction, const UpsValue *registers);
void ups_footprint_note_call (UpsVm *vm, const UpsCall *call);
