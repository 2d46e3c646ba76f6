/* Keeps code from changing anything that existed before it began. It is stopped before it does, so
 * nothing needs to be undone; what it has made itself, it may change freely. */
#pragma once

#include "lang/footprint.h"

/* For a host's function that is not marked as writing: why it is refused all the same, or NULL. */
typedef const char *(*UpsObjectionFunc) (const UpsMember *member);

UpsGuard *ups_guard_new (UpsObjectionFunc objection);
void ups_guard_free (UpsGuard *guard);

/* Inside ups_protect(). It holds until it is lowered, or the body fails. */
void ups_guard_raise (UpsGuard *guard, UpsVm *vm);
void ups_guard_lower (UpsVm *vm);

/* For the machine, before it runs an instruction or a native. */
void ups_guard_instruction (UpsVm *vm, const UpsInstruction *instruction,
                            const UpsValue *registers);
void ups_guard_call (UpsVm *vm, const UpsCall *call);
/* For a native that changes an object other than its arguments. Without a guard it does nothing. */
void ups_guard_change (UpsVm *vm, UpsValue target);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsGuard, ups_guard_free)
