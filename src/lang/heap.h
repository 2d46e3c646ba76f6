/* A machine's memory: a precise mark-and-sweep collector with a cap.
 *
 * Any allocation may collect. So that C code need not care, every new cell, and every value that
 * ups_get() or ups_call() returns, is kept alive until control is back in the interpreter. A loop
 * in C lets go of what each round kept with ups_release(). */
#pragma once

#include "lang/value.h"

/* Freed cells up to this size wait for reuse, sorted by size in steps of 16 bytes. */
#define UPS_POOLED_SIZES 12

typedef struct {
  UpsCell *cells;
  UpsCell *pools[UPS_POOLED_SIZES];
  gsize used, threshold, limit;
  gboolean stress; /* collect wherever code allocates, and pool nothing, to find missing roots */
  UpsValue *kept;
  guint kept_count, kept_capacity;
  GPtrArray *unvisited;
  GHashTable *stress_visits; /* under stress, how often each place has allocated */
  gsize usual_threshold;     /* what it would be without stress */
} UpsHeap;

/* Scratch bytes that are safe to hold across an exception. */
typedef struct {
  UpsCell cell;
  char *bytes;
  gsize length, capacity;
} UpsBuffer;

void ups_heap_init (UpsVm *vm, gsize limit, gboolean stress);
void ups_heap_clear (UpsVm *vm);
void ups_collect (UpsVm *vm);
void ups_mark (UpsVm *vm, UpsValue value);
void ups_mark_all (UpsVm *vm, const UpsValue *values, gsize count);

/* Only the header is set. */
UpsCell *ups_cell_new (UpsVm *vm, UpsCellType type, gsize size);
UpsBox *ups_box_new (UpsVm *vm, UpsValue value);

/* Like realloc, but counts against the cap. A NEW_SIZE of 0 frees, and never collects. */
gpointer ups_resize (UpsVm *vm, gpointer block, gsize old_size, gsize new_size);

UpsBuffer *ups_buffer_new (UpsVm *vm);
/* Makes BUFFER longer by SIZE bytes and returns them, not yet set. */
char *ups_buffer_extend (UpsVm *vm, UpsBuffer *buffer, gsize size);
/* Hands TEXT from g_malloc() to the collector. */
const char *ups_adopt_text (UpsVm *vm, char *text);

void ups_heap_grow_kept (UpsHeap *heap);
