/* What the two halves of the resolver share. */
#pragma once

#include "lang/compiler/unit-private.h"

typedef enum {
  UPS_USAGE_READ,
  UPS_USAGE_CALLED,
  UPS_USAGE_TYPE_ASKED,
  UPS_USAGE_ASSIGNED,
  UPS_USAGE_DECLARED
} UpsUsage;

typedef struct UpsPrivateNames UpsPrivateNames;
struct UpsPrivateNames {
  UpsPrivateNames *outer;
  GHashTable *keys; /* from the atom of a #name to the class's own key for it */
};

typedef struct {
  UpsUnit *unit;
  UpsScope *scope;
  UpsFunction *function;
  UpsPrivateNames *private_names;
  guint depth, body_depth; /* in the tree: of the present node, and of its function's node */
  gboolean too_deep;
  guint assignments; /* counts those met so far */
} UpsResolver;

/* resolve-name.c */
/* Boxes VARIABLE if another function uses it, or to catch a use before its declaration. */
UpsVariable *ups_resolve_note_use (const UpsResolver *resolver, UpsVariable *variable);
UpsVariable *ups_resolve_this (const UpsResolver *resolver);
UpsVariable *ups_resolve_new_target (const UpsResolver *resolver);
void ups_resolve_name (UpsResolver *resolver, UpsNode *node, UpsUsage use);
UpsString *ups_resolve_private_key (const UpsResolver *resolver, const UpsNode *node);
/* Resolves a member of a built-in such as Math, of the namespace or of the parameter object. Gives
 * FALSE if NODE must be treated as an ordinary property. */
gboolean ups_resolve_known_member (UpsResolver *resolver, UpsNode *node, UpsUsage use);
/* Gives the SUPER node its receiver and its variable. That is the constructor of the class if it is
 * CALLED, and otherwise the object on which the method was defined. */
void ups_resolve_super (UpsResolver *resolver, UpsNode *node, gboolean called);
