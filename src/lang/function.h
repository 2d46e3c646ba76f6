/* Function objects, and entering a function. */
#pragma once

#include "lang/object.h"

typedef struct {
  UpsObject object;
  const UpsCode *code;
  UpsBox *captures[];
} UpsClosure;

typedef struct {
  UpsObject object;
  const UpsMember *member;
  const UpsBuiltin *builtin; /* if it is one */
  UpsValue bound;            /* from bind(): an array of the function, `this` and arguments */
} UpsNative;

extern const UpsClass ups_closure_class, ups_native_class;

static inline gboolean
ups_is_function (UpsValue value)
{
  return ups_is_a (value, &ups_closure_class) || ups_is_a (value, &ups_native_class);
}

static inline UpsClosure *
ups_as_closure (UpsValue value)
{
  return (UpsClosure *) ups_as_cell (value);
}

static inline UpsNative *
ups_as_native (UpsValue value)
{
  return (UpsNative *) ups_as_cell (value);
}

/* REGISTERS are those of the function that makes it. */
UpsValue ups_closure_new (UpsVm *vm, const UpsCode *code, const UpsValue *registers);
UpsValue ups_native_new (UpsVm *vm, const UpsMember *member);
gboolean ups_is_constructor (UpsValue value);
/* The function that bind() was first given. */
UpsValue ups_unbind (UpsValue function);
/* VALUE, or an error that says what CALL wanted. */
UpsValue ups_need_function (UpsVm *vm, const UpsCall *call, UpsValue value);

/* CALL holds a function and its `this`. Makes a primitive `this` an object, if the function wants
 * that. The interpreter's fast path for calls does not check, so the instruction that fetches a
 * method of a primitive must call this. */
void ups_wrap_this (UpsVm *vm, UpsValue call[2]);
/* Pushes a frame for the closure whose COUNT arguments start at REGISTERS. To construct,
 * NEW_TARGET is not undefined. */
void ups_enter (UpsVm *vm, UpsValue *registers, guint count, UpsValue new_target);
/* Calls anything but a closure, with REGISTERS as for ups_enter(). It throws unless the callee is a
 * native, which runs at once and needs no frame. */
UpsValue ups_call_native (UpsVm *vm, const UpsValue *registers, guint count, UpsValue new_target);
