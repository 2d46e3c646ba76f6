/* The instructions, each listed once with how it matters to a footprint (see footprint.h).
 * A, B and C are registers; K is the number in the instruction; FLAG on a jump is the outcome that
 * jumps, and on an assignment whether the code is strict. */
#pragma once

#define UPS_OPCODES(X)                                                                \
  X (MOVE, LOCAL)        /* A = B */                                                  \
  X (LOAD, LOCAL)        /* A = value */                                              \
  X (GET_SLOT, READS)    /* A = slot x */                                             \
  X (SET_SLOT, WRITES)   /* slot x = A; FLAG if it must be declared already */        \
  X (NEW_BOX, LOCAL)     /* A = a box holding A */                                    \
  X (GET_BOX, LOCAL)     /* A = what box B holds */                                   \
  X (SET_BOX, LOCAL)     /* box B holds A; FLAG as for SET_SLOT */                    \
  X (GET_CAPTURE, READS) /* A = captured box x; FLAG if a closure assigns it */       \
  X (SET_CAPTURE, WRITES)                                                             \
  X (GET_BUILTIN, LOCAL)                                                              \
  X (GET_NAMESPACE, LOCAL) /* A = the object of the declared slots */                 \
  X (GET_NEW_TARGET, LOCAL)                                                           \
  X (ADD, BINARY) /* A = B + C */                                                     \
  X (SUBTRACT, BINARY)                                                                \
  X (MULTIPLY, BINARY)                                                                \
  X (DIVIDE, BINARY)                                                                  \
  X (ADD_K, UNARY) /* A = B + K */                                                    \
  X (SUBTRACT_K, UNARY)                                                               \
  X (MULTIPLY_K, UNARY)                                                               \
  X (DIVIDE_K, UNARY)                                                                 \
  X (REMAINDER, BINARY)                                                               \
  X (POWER, BINARY)                                                                   \
  X (BIT_AND, BINARY)                                                                 \
  X (BIT_OR, BINARY)                                                                  \
  X (BIT_XOR, BINARY)                                                                 \
  X (SHIFT_LEFT, BINARY)                                                              \
  X (SHIFT_RIGHT, BINARY)                                                             \
  X (SHIFT_UNSIGNED, BINARY)                                                          \
  X (IN, VOLATILE)                                                                    \
  X (INSTANCEOF, VOLATILE)                                                            \
  X (STEP, UNARY) /* A = Number(B) + K */                                             \
  X (TO_NUMBER, UNARY)                                                                \
  X (TO_STRING, UNARY)                                                                \
  X (TO_KEY, UNARY)                                                                   \
  X (NEGATE, UNARY)                                                                   \
  X (BIT_NOT, UNARY)                                                                  \
  X (TYPEOF, LOCAL)                                                                   \
  X (JUMP, LOCAL)                                                                     \
  X (LOOP, LOCAL) /* a jump backwards, where limits are tested */                     \
  X (IF_TRUE, LOCAL)                                                                  \
  X (IF_NULLISH, LOCAL)                                                               \
  X (IF_SAME, LOCAL)   /* A has the bits of value */                                  \
  X (IF_LESS, COMPARE) /* A < register x */                                           \
  X (IF_AT_MOST, COMPARE)                                                             \
  X (IF_GREATER, COMPARE)                                                             \
  X (IF_AT_LEAST, COMPARE)                                                            \
  X (IF_EQUAL, COMPARE)                                                               \
  X (IF_STRICT_EQUAL, LOCAL)                                                          \
  X (IF_LESS_K, COMPARE_K)                                                            \
  X (IF_AT_MOST_K, COMPARE_K)                                                         \
  X (IF_GREATER_K, COMPARE_K)                                                         \
  X (IF_AT_LEAST_K, COMPARE_K)                                                        \
  X (IF_EQUAL_K, COMPARE_K)                                                           \
  X (IF_STRICT_EQUAL_K, LOCAL)                                                        \
  X (NEW_OBJECT, LOCAL) /* with room for x properties */                              \
  X (NEW_ARRAY, LOCAL)                                                                \
  X (APPEND, LOCAL) /* B to the new array A */                                        \
  X (APPEND_ALL, VOLATILE)                                                            \
  X (INIT_PROPERTY, LOCAL) /* the new object A gets B under the key of cache x */     \
  X (DEFINE, WRITES)       /* A gets C under the key B; FLAG is a UpsDefinition */    \
  X (GET_PROPERTY, READS)  /* A = B.key, through cache x */                           \
  X (GET_METHOD, READS)    /* the same, and A + 1 = B */                              \
  X (GET_LENGTH, READS)                                                               \
  X (GET_ELEMENT, READS)   /* A = B[C]; FLAG for a method, with B in A + 1 */         \
  X (SET_PROPERTY, WRITES) /* A.key = B */                                            \
  X (SET_ELEMENT, WRITES)  /* A[B] = C */                                             \
  X (DELETE, WRITES)       /* A = delete B[C] */                                      \
  X (NEXT, VOLATILE)       /* A + 2 = the next of A at the cursor A + 1, or jump */   \
  X (CLOSURE, LOCAL)                                                                  \
  X (CALL, CALLS)         /* A = B (C arguments from B + 2), with `this` in B + 1 */  \
  X (CONSTRUCT, VOLATILE) /* the same with new.target in B + 1 */                     \
  X (CALL_NATIVE, CALLS)  /* A = member (C arguments from B) */                       \
  X (CALL_UNARY, CALLS)   /* the same with one argument, which may be any register */ \
  X (CALL_HOST, WRITES)   /* the host's action, with arguments from B */              \
  X (RETURN, LOCAL)                                                                   \
  X (RETURN_UNDEFINED, LOCAL)                                                         \
  X (THROW, LOCAL) /* FLAG if it only passes on what a `finally` held up */           \
  X (TRY, LOCAL)   /* an exception lands in A, and jumps */                           \
  X (END_TRY, LOCAL)                                                                  \
  X (ENTER_FINALLY, LOCAL) /* A = the way back, and jump */                           \
  X (LEAVE_FINALLY, LOCAL)

typedef enum __attribute__ ((packed)) {
#define UPS_OPCODE_ENUM(name, footprint) UPS_OP_##name,
  UPS_OPCODES (UPS_OPCODE_ENUM)
#undef UPS_OPCODE_ENUM
} UpsOpcode;

typedef enum {
  UPS_DEFINE_GETTER = 1 << 0,
  UPS_DEFINE_SETTER = 1 << 1,
  UPS_DEFINE_HIDDEN = 1 << 2,
  UPS_DEFINE_NAMED = 1 << 3, /* the value is a function that takes its name from the key */
} UpsDefinition;
