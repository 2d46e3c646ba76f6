/* Structs from g_atomic_rc_box_new(), which any thread may hold. */
#pragma once

#include <glib.h>

/* Declares PREFIX_ref() and PREFIX_unref(), which also takes NULL, and allows g_autoptr(). */
#define UPS_DECLARE_COUNTED(Type, prefix)                                            \
  Type *prefix##_ref (Type *self);  /* NOLINT(bugprone-macro-parentheses): a type */ \
  void prefix##_unref (Type *self); /* NOLINT(bugprone-macro-parentheses) */         \
  G_DEFINE_AUTOPTR_CLEANUP_FUNC (Type, prefix##_unref)

/* Defines them. CLEAR frees what the struct holds when its last reference goes. */
#define UPS_DEFINE_COUNTED(Type, prefix, clear)                                    \
  Type *prefix##_ref (Type *self) /* NOLINT(bugprone-macro-parentheses): a type */ \
  {                                                                                \
    return g_atomic_rc_box_acquire (self);                                         \
  }                                                                                \
  void prefix##_unref (Type *self) /* NOLINT(bugprone-macro-parentheses) */        \
  {                                                                                \
    if (self)                                                                      \
      g_atomic_rc_box_release_full (self, clear);                                  \
  }
