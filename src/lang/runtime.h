/* The rarer parts of the language, which compiled code calls out for. */
#pragma once

#include "lang/object.h"

/* Called like direct natives, with these arguments. */
typedef enum {
  UPS_RUNTIME_APPLY,            /* function, this, array */
  UPS_RUNTIME_CONSTRUCT,        /* constructor, new.target, array */
  UPS_RUNTIME_ARGUMENTS,        /* array, callee or undefined, each mirrored parameter's box */
  UPS_RUNTIME_ALIASES,          /* name, box, name, box… */
  UPS_RUNTIME_REST,             /* what is iterated, cursor */
  UPS_RUNTIME_COPY_PROPERTIES,  /* to, from, then the keys to leave out */
  UPS_RUNTIME_NEED_OBJECT,      /* what a pattern takes apart */
  UPS_RUNTIME_FOR_IN_KEYS,      /* object */
  UPS_RUNTIME_STILL_HAS,        /* object, key */
  UPS_RUNTIME_EXTEND,           /* class, parent */
  UPS_RUNTIME_GET_PROTOTYPE,    /* object */
  UPS_RUNTIME_SET_PROTOTYPE,    /* object, prototype: `__proto__` in a literal */
  UPS_RUNTIME_GET_SUPER,        /* home, key, this */
  UPS_RUNTIME_SET_SUPER,        /* home, key, this, value */
  UPS_RUNTIME_ADOPT_METHOD,     /* this, private key, home */
  UPS_RUNTIME_CHECK_UNBOUND,    /* the box of `this` */
  UPS_RUNTIME_DERIVED_RESULT,   /* what the constructor returns, the box of `this` */
  UPS_RUNTIME_ASSIGN_CONSTANT,  /* its name */
  UPS_RUNTIME_TEMPLATE_STRINGS, /* cooked, raw, cooked, raw… */
  UPS_RUNTIME_CONVERT,          /* slot, what is about to be stored there */
  UPS_N_RUNTIME_CALLS,
} UpsRuntimeCall;

extern const UpsMember ups_runtime_calls[UPS_N_RUNTIME_CALLS];

G_NORETURN void ups_throw_too_early (UpsVm *vm, const UpsInstruction *instruction);
UpsValue ups_object_literal_new (UpsVm *vm, guint size);
/* DEFINITION is a set of UpsDefinition. */
void ups_define_member (UpsVm *vm, UpsObject *object, UpsValue key, UpsValue value,
                        guint definition);
/* INDEX is not yet a key. */
UpsValue ups_get_element (UpsVm *vm, UpsValue target, UpsValue index);
void ups_set_element (UpsVm *vm, UpsValue target, UpsValue index, UpsValue value, gboolean strict);
