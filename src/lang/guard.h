/* Keeps code from changing anything that existed before it began. It is stopped before it does, so
 * nothing needs to be undone; what it has made itself, it may change freely.
 *
 * A guard poses as a footprint, so it sees each instruction and each call of a native first.
 * Raising it allocates one cell as a boundary. The heap lists cells newest first, so a cell that
 * comes before the boundary was made by the guarded code. A write to any other cell, or to a slot,
 * is refused with a fault that `try` cannot catch. The guard cannot see inside a native, so guard.c
 * lists by name those that change their `this` or their first argument. A host's other natives,
 * except toJSON(), are refused if they are marked as writing. */
#pragma once

#include "lang/footprint.h"

/* Lets the host refuse a native that the guard would allow. Gives the reason, or NULL. */
typedef const char *(*UpsObjectionFunc) (const UpsMember *member);

UpsGuard *ups_guard_new (UpsObjectionFunc objection);
void ups_guard_free (UpsGuard *guard);

/* Call this inside ups_protect(). The guard holds until it is lowered, or the body fails. */
void ups_guard_raise (UpsGuard *guard, UpsVm *vm);
void ups_guard_lower (UpsVm *vm);

/* For the machine, before it runs an instruction or a native. */
void ups_guard_instruction (UpsVm *vm, const UpsInstruction *instruction,
                            const UpsValue *registers);
void ups_guard_call (UpsVm *vm, const UpsCall *call);
/* For a native that changes an object other than its arguments. Without a guard it does nothing. */
void ups_guard_change (UpsVm *vm, UpsValue target);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsGuard, ups_guard_free)
