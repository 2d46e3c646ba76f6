/* A machine that runs one compiled unit. It belongs to one thread, and shares nothing that changes.
 */
#pragma once

#include <assert.h>
#include <setjmp.h>

#include "lang/bytecode.h"
#include "lang/heap.h"
#include "system/platform.h"

/* As deep as JavaScript engines go. */
#define UPS_MAX_CALL_DEPTH 10000
#define UPS_STACK_SIZE (1 << 19)
/* Work between two looks at the stop flag: well under a millisecond. */
#define UPS_WORK_SLICE 20000

typedef struct UpsShape UpsShape;
typedef struct UpsFootprint UpsFootprint;

/* What the program around a machine gives it. Embed it, to find your own data from a native. */
typedef struct UpsHost UpsHost;
struct UpsHost {
  double (*random) (UpsHost *host);
  void (*print) (UpsHost *host, const char *line);
  void (*mark) (UpsHost *host); /* ups_mark() every value that the host holds */
  const gint *stop;             /* another thread may set it */
  gsize memory_limit;
  gboolean stress_collector;
  void (*warn) (UpsHost *host, UpsPosition position, const char *message); /* may be NULL */
};

/* Model code can catch only an exception. */
typedef enum {
  UPS_FAULT_EXCEPTION,
  UPS_FAULT_LIMIT,
  UPS_FAULT_STOPPED,
} UpsFaultKind;

typedef struct {
  UpsFaultKind kind;
  UpsValue exception;
  char *message;     /* of a limit */
  UpsPosition inner; /* where it happened; line 0 if no code was running */
  UpsPosition outer; /* the call in the outermost function that led there */
} UpsFault;

typedef struct {
  const UpsInstruction *pc; /* the instruction in progress; saved before anything that may fail */
  UpsValue *registers;
  const UpsCode *code;
  UpsValue new_target;
  gboolean returns_to_c; /* C called it, so its return ends ups_execute() */
} UpsFrame;

/* A `try` that is in progress. INSTRUCTION is its TRY, which says where an exception goes. */
typedef struct {
  UpsFrame *frame;
  const UpsInstruction *instruction;
} UpsHandler;

/* Remembers where one instruction last found its property. object.h says when it is valid. */
typedef struct {
  const UpsShape *shape;
  guint index;
  guint64 epoch;        /* 0 for an own property; else valid while the machine's is the same */
  UpsObject *prototype; /* of the receiver */
  union {
    const UpsValue *inherited; /* for reading: where a prototype holds the value */
    UpsShape *next_shape;      /* for adding: the shape of the object afterwards */
  };
} UpsCache;

/* A method that was made before the rest of its prototype; see ups_find_early(). */
typedef struct {
  const UpsObject *prototype;
  const struct UpsMember *member;
  UpsValue key, value;
} UpsEarlyMethod;

#define UPS_MOST_EARLY_METHODS 12

struct UpsVm {
  gint64 fuel; /* work left in this slice */
  double work_done, work_limit;
  UpsFrame *frame; /* the innermost; frames[0] stands for the host */
  UpsFrame *frames;
  UpsValue *stack;      /* register 0 of the first frame */
  UpsValue *stack_used; /* registers below this are safe for the collector to read */
  UpsValue *native_top; /* the end of the arguments that C has pushed, or NULL */
  UpsCache *caches;
  guint64 epoch; /* moves on when a prototype changes or the collector runs */
  UpsHeap heap;
  guint native_depth;
  const UpsObject **visited; /* for each native depth, the object being written out, or NULL */
  GArray *handlers;          /* of UpsHandler */
  jmp_buf *escape;           /* where ups_unwind() jumps to */
  UpsFault fault;
  UpsFootprint *footprint; /* being recorded, or NULL */
  const UpsImage *image;
  UpsHost *host;
  GHashTable *atoms; /* property names that are not in the code; it keeps none of them alive */
  GPtrArray *shapes; /* the first is that of an empty object */
  UpsObject *builtins[UPS_N_BUILTINS];
  UpsObject *prototypes[UPS_N_BUILTINS];
  UpsObject *namespace_object;
  UpsEarlyMethod early[UPS_MOST_EARLY_METHODS];
  guint early_count;
  GHashTable *warned; /* see warning.h */
  /* The system had room only for a root function's registers. Any other call needs a function
   * object, so the heap refuses everything. */
  gboolean lacks_stack;
};

UpsVm *ups_vm_new (const UpsImage *image, UpsHost *host, double work_limit);
void ups_vm_free (UpsVm *vm);

/* Everything that can run code or allocate must be called from inside BODY. If it gives FALSE,
 * vm->fault says why. */
gboolean ups_protect (UpsVm *vm, void (*body) (UpsVm *vm, gpointer data), gpointer data);

UpsValue ups_call (UpsVm *vm, UpsValue function, UpsValue self, const UpsValue *args, guint count);
UpsValue ups_construct (UpsVm *vm, UpsValue constructor, UpsValue new_target, const UpsValue *args,
                        guint count);
/* Calls a function of the unit. */
UpsValue ups_call_code (UpsVm *vm, const UpsCode *code, const UpsValue *args, guint count);
/* Runs the innermost frame until it returns. CATCHING is FALSE, except where the interpreter has
 * set itself up to resume at a handler: most code has no `try`, and never pays for the setjmp(). */
UpsValue ups_execute (UpsVm *vm, gboolean catching);

/* Calls a root function, with no other code running. Its arguments are in vm->stack already, and
 * its result is not kept. */
static inline UpsValue
ups_call_root (UpsVm *vm, const UpsCode *code)
{
  UpsFrame *frame = ++vm->frame;

  assert (frame == vm->frames + 1 && code->registers <= vm->image->root_registers);
  frame->pc = code->instructions;
  frame->registers = vm->stack;
  frame->code = code;
  frame->new_target = UPS_UNDEFINED;
  frame->returns_to_c = TRUE;
  return ups_execute (vm, FALSE);
}

static inline UpsValue *
ups_slot (const UpsVm *vm, guint slot)
{
  return &vm->stack[UPS_SLOT_REGISTER (slot)];
}

static inline UpsValue
ups_name (const UpsVm *vm, UpsName name)
{
  return ups_string (vm->image->names[name]);
}

/* The object whose properties are the declared slots. */
UpsObject *ups_namespace (UpsVm *vm);

void ups_refuel (UpsVm *vm);

/* Counts work, in instructions, against the limit, and obeys the stop flag. */
static inline void
ups_spend (UpsVm *vm, gsize work)
{
  vm->fuel -= (gint64) work;
  if (G_UNLIKELY (vm->fuel < 0))
    ups_refuel (vm);
}

/* Starts the count for the work limit again. */
static inline void
ups_reset_work (UpsVm *vm)
{
  vm->fuel = UPS_WORK_SLICE;
  vm->work_done = 0;
}

/* Keeps VALUE from the collector, as heap.h explains, and returns it. */
static inline UpsValue
ups_keep (UpsVm *vm, UpsValue value)
{
  if (ups_is_cell (value)) {
    if (G_UNLIKELY (vm->heap.kept_count == vm->heap.kept_capacity))
      ups_heap_grow_kept (&vm->heap);
    vm->heap.kept[vm->heap.kept_count++] = value;
  }
  return value;
}

static inline guint
ups_kept (const UpsVm *vm)
{
  return vm->heap.kept_count;
}

/* Ends one round of a loop in C: lets go of what was kept since ups_kept() gave MARK, and counts
 * the round as work. */
static inline void
ups_release (UpsVm *vm, guint mark)
{
  /* A mark above the top would bring back values that may have been freed. */
  assert (mark <= vm->heap.kept_count);
  vm->heap.kept_count = mark;
  ups_spend (vm, 4);
}

/* Put these round any recursion in C that a model can drive. */
void ups_descend (UpsVm *vm);
/* Descends into OBJECT to write it out; FALSE, and no descent, if that would go round a cycle. */
gboolean ups_visit (UpsVm *vm, const UpsObject *object);

static inline void
ups_ascend (UpsVm *vm)
{
  assert (vm->native_depth > 0);
  vm->native_depth--;
}
