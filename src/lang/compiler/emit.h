/* What the parts of the code generator share.
 *
 * Registers are handed out like a stack, in one pass over the tree. The parameters come first. A
 * scope reserves one register for each of its variables on entry, and an expression reserves
 * temporaries above them. Each statement and expression puts `top` back as it found it, which frees
 * all that it reserved. So the arguments of a call, evaluated in turn, end up side by side, and the
 * highest `top` is the size of the frame.
 *
 * An operand that is already in a variable's register is used from there without a copy, unless
 * something that is evaluated before its use could assign the variable; see ups_may_disturb(). */
#pragma once

#include "lang/compiler/unit-private.h"
#include "lang/runtime.h"

/* A list of jumps whose target is not yet known: the index of the last one plus 1, or 0 for none.
 * Until ups_emit_land(), the `jump` of each holds the rest of the list in the same way. */
typedef guint UpsJumps;

typedef struct UpsExit UpsExit;

typedef struct UpsEmitter UpsEmitter;
struct UpsEmitter {
  UpsUnit *unit;
  UpsFunction *function;
  GArray *instructions, *sites;
  GPtrArray *captured; /* of UpsVariable * */
  int top;             /* the first free register */
  UpsPosition position;
  UpsExit *exits;
  UpsJumps *chain_exits; /* out of the innermost ?. chain */
};

/* Something that can be assigned, with its parts evaluated. */
typedef struct {
  const UpsNode *node;
  int object, key;
} UpsReference;

/* emit.c. An instruction that is returned is valid until the next is emitted. */
UpsInstruction *ups_emit (UpsEmitter *emitter, UpsOpcode op, int a, int b, int c);
void ups_emit_load (UpsEmitter *emitter, int target, UpsValue value);
void ups_emit_move (UpsEmitter *emitter, int target, int source);
/* An instruction that reaches the property NAME through a new cache. */
UpsInstruction *ups_emit_cached (UpsEmitter *emitter, UpsOpcode op, int a, int b,
                                 const UpsString *name);
void ups_emit_runtime (UpsEmitter *emitter, UpsRuntimeCall call, int target, int first, int count);
/* Names the source of NODE in any error of the last instruction. */
void ups_emit_subject (UpsEmitter *emitter, const UpsNode *node);
UpsInstruction *ups_emit_jump (UpsEmitter *emitter, UpsOpcode op, int a, gboolean outcome,
                               UpsJumps *jumps);
/* Makes JUMPS go to the next instruction. */
void ups_emit_land (UpsEmitter *emitter, UpsJumps jumps);
int ups_emit_reserve (UpsEmitter *emitter, int count);
/* A new register that holds a copy of SOURCE. */
int ups_emit_copy (UpsEmitter *emitter, int source);

/* emit-variable.c */
/* Whether VARIABLE is simply the register *REG. */
gboolean ups_variable_in_register (const UpsEmitter *emitter, const UpsVariable *variable,
                                   int *reg);
gboolean ups_variable_has_storage (const UpsEmitter *emitter, const UpsVariable *variable);
void ups_emit_get (UpsEmitter *emitter, UpsVariable *variable, int target);
/* DECLARING sets a variable for the first time. */
void ups_emit_set (UpsEmitter *emitter, UpsVariable *variable, int source, gboolean declaring);
void ups_emit_enter_scope (UpsEmitter *emitter, const UpsScope *scope);
guint ups_emit_capture (UpsEmitter *emitter, UpsVariable *variable);

/* emit-expression.c */
/* TARGET may be written early, so it must not be a variable that NODE reads. */
void ups_emit_into (UpsEmitter *emitter, const UpsNode *node, int target);
/* Evaluates NODE into a new register, and returns that. */
int ups_emit_fresh (UpsEmitter *emitter, const UpsNode *node);
/* Returns a register that holds the value of NODE, and still does after LATER has been evaluated.
 * It may be that of a variable, so it must not be written. LATER may be NULL. */
int ups_emit_operand (UpsEmitter *emitter, const UpsNode *node, const UpsNode *later);
/* Whether evaluating LATER could assign the variable in REG. */
gboolean ups_may_disturb (const UpsNode *later, int reg);
/* Evaluates NODE and discards its value. */
void ups_emit_effect (UpsEmitter *emitter, const UpsNode *node);
/* Jumps if the truth of NODE is OUTCOME. */
void ups_emit_branch (UpsEmitter *emitter, const UpsNode *node, gboolean outcome, UpsJumps *jumps);
/* TARGET = LEFT op RIGHT, for the operator of NODE. */
void ups_emit_operation (UpsEmitter *emitter, const UpsNode *node, int target, int left,
                         const UpsNode *right);
/* Jumps if the left side of &&, || or ??, in VALUE, is the result. */
void ups_emit_short_circuit (UpsEmitter *emitter, UpsTokenKind op, int value, UpsJumps *jumps);
gboolean ups_is_logical (UpsTokenKind op);

/* emit-assignment.c */
#define UPS_NO_TARGET G_MAXINT
UpsReference ups_emit_reference (UpsEmitter *emitter, const UpsNode *node, const UpsNode *later);
void ups_emit_read (UpsEmitter *emitter, const UpsReference *reference, int target);
/* NODE is an ASSIGN or an UPDATE. TARGET gets its value, or is UPS_NO_TARGET. */
void ups_emit_assignment (UpsEmitter *emitter, const UpsNode *node, int target);
/* Gives a name, property or pattern the value in SOURCE, a register that may be changed. */
void ups_emit_bind (UpsEmitter *emitter, const UpsNode *pattern, int source, gboolean declaring);
void ups_emit_bind_value (UpsEmitter *emitter, const UpsNode *pattern, const UpsNode *value,
                          gboolean declaring);

/* emit-call.c */
void ups_emit_call (UpsEmitter *emitter, const UpsNode *node, int target);
/* Ends the ?. chain here if NODE is optional and VALUE is undefined or null. */
void ups_emit_optional (UpsEmitter *emitter, const UpsNode *node, int value);
/* The member of Math or its like that NODE names, if nothing can change it. */
const UpsMember *ups_fixed_member (const UpsNode *node);
/* Runs the initialiser of a class's fields, if it has one, on THIS_VALUE. */
void ups_emit_fields (UpsEmitter *emitter, const UpsClassVariables *class, UpsVariable *this_value);

/* emit-object.c */
/* Whether a PROPERTY has a key that is known, and is no index. */
gboolean ups_has_plain_key (const UpsNode *property);
void ups_emit_array (UpsEmitter *emitter, const UpsNode *items, int target);
void ups_emit_object (UpsEmitter *emitter, const UpsNode *node, int target);
void ups_emit_class (UpsEmitter *emitter, const UpsNode *node, int target);
void ups_emit_field (UpsEmitter *emitter, const UpsNode *node);

/* emit-statement.c */
void ups_emit_statement (UpsEmitter *emitter, const UpsNode *node);
/* VALUE is a register, or UPS_NO_TARGET. */
void ups_emit_return (UpsEmitter *emitter, int value);

/* emit-function.c */
void ups_emit_closure (UpsEmitter *emitter, UpsFunction *function, int target);
