/* Compiling. A host parses pieces of text, joins them with nodes of its own into functions, and
 * finishes the unit. All of it shares one set of slots. The unit owns everything that it returns.
 */
#pragma once

#include "lang/bytecode.h"
#include "system/platform.h"

/* Tokens and trees take about a hundred times the room of their text. */
#define UPS_MAX_SOURCE_SIZE (1 << 20)

typedef struct UpsUnit UpsUnit;
typedef struct UpsNode UpsNode;

typedef struct {
  gboolean is_error; /* otherwise a warning */
  UpsPosition position;
  char *message;
  const char *word;          /* the name at that position, if the rest is about it; else NULL */
  const char *replacement;   /* that was probably meant, or NULL */
  const char *initial_value; /* if declaring it would cure this: code, or "" for a number */
  gboolean is_assigned;
} UpsDiagnostic;

typedef enum {
  UPS_SLOT_VARIABLE, /* these two are in the namespace, and start without a value */
  UPS_SLOT_CONSTANT,
  UPS_SLOT_HOST, /* only the host assigns it; a declared name hides it; it may be nameless */
} UpsSlotKind;

typedef enum {
  UPS_ENTRY_DEFINITIONS, /* its top-level names become slots; at most one, and added first */
  UPS_ENTRY_PLAIN,       /* for ups_call_code() */
  UPS_ENTRY_ROOT,        /* for ups_call_root(), once every slot has a value */
} UpsEntryKind;

/* Code finds the declared slots in an object called NAMESPACE_NAME too, and the parameters of an
 * entry in one called PARAMETERS_NAME. */
UpsUnit *ups_unit_new (const char *namespace_name, const char *parameters_name);
void ups_unit_free (UpsUnit *unit);

guint ups_unit_add_slot (UpsUnit *unit, const char *name, UpsSlotKind kind);
void ups_unit_declare_storage (UpsUnit *unit, guint slot, UpsStorage storage);
void ups_unit_add_builtin (UpsUnit *unit, const UpsBuiltin *builtin);
gboolean ups_is_identifier (const char *text);

/* The source of each item if TEXT is an array literal with no gap or spread, else NULL. */
GStrv ups_split_array_literal (const char *text);

/* A block; empty after a syntax error. */
UpsNode *ups_parse_statements (UpsUnit *unit, guint source, const char *text);
/* NULL if TEXT holds no code, or a syntax error. */
UpsNode *ups_parse_expression (UpsUnit *unit, guint source, const char *text);

/* The same, with a warning if it assigns where it may have meant to compare. */
UpsNode *ups_parse_condition (UpsUnit *unit, guint source, const char *text);

/* Each node may be used once. An expression may stand for a statement. */
UpsNode *ups_build_value (UpsUnit *unit, UpsValue value);
UpsNode *ups_build_block (UpsUnit *unit);
UpsNode *ups_build_if (UpsUnit *unit, UpsNode *condition, UpsNode *then);
UpsNode *ups_build_return (UpsUnit *unit, UpsNode *value);
UpsNode *ups_build_store (UpsUnit *unit, guint slot, UpsNode *value);
/* A function of no arguments that evaluates EXPRESSION with the variables around it. */
UpsNode *ups_build_thunk (UpsUnit *unit, UpsNode *expression);
/* ACTION must outlive the unit. */
UpsNode *ups_build_action (UpsUnit *unit, const UpsAction *action, UpsPosition position);
/* Adds a statement to a block, or an argument to an action. */
void ups_build_append (UpsNode *parent, UpsNode *child);
/* Whether the function made from THUNK uses no variable of the code around it. After finishing. */
gboolean ups_thunk_is_closed (const UpsNode *thunk);

/* BODY is a block; PARAMETERS, of char *, may be NULL. The code is ready when the unit is finished.
 */
const UpsCode *ups_unit_add_entry (UpsUnit *unit, UpsEntryKind kind, const GPtrArray *parameters,
                                   UpsNode *body);

typedef enum {
  UPS_MENTION_SLOT,        /* a declared slot */
  UPS_MENTION_PARAMETER,   /* of an entry */
  UPS_MENTION_DECLARATION, /* of a name at the top level of an entry */
  UPS_MENTION_UNKNOWN,     /* a name that nothing declares */
} UpsMentionKind;

typedef struct {
  UpsMentionKind kind;
  UpsPosition position;
  const char *name;
  gboolean reads, writes;
  gboolean is_shorthand; /* as in {name}, where it is the key as well */
} UpsMention;

/* Instead of finishing: where the code that could be parsed uses those names. Of UpsMention. */
GArray *ups_unit_find_mentions (UpsUnit *unit);

/* Every string and property name that the code holds, in no order. */
GStrv ups_unit_list_strings (const UpsUnit *unit);

/* Instead of finishing: only adds the diagnostics about names. FALSE if any is an error. */
gboolean ups_unit_resolve (UpsUnit *unit);
/* NULL if any diagnostic is an error. */
const UpsImage *ups_unit_finish (UpsUnit *unit);
/* After finishing: the declared slots that the entry CODE assigns itself, as keys of a table; with
 * CODE NULL, those that any other function can. NULL for none. */
GHashTable *ups_unit_get_assigned (const UpsUnit *unit, const UpsCode *code);
/* Of UpsDiagnostic. */
const GArray *ups_unit_get_diagnostics (const UpsUnit *unit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsUnit, ups_unit_free)
