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
  guint depth, body_depth; /* now, and outside the body of the function */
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
/* FALSE if NODE is an ordinary property after all. */
gboolean ups_resolve_known_member (UpsResolver *resolver, UpsNode *node, UpsUsage use);
/* SUPER gets the object that its method was defined on, and `this` as its child. */
void ups_resolve_super (UpsResolver *resolver, UpsNode *node, gboolean called);
