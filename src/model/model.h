/* An event graph with its variables and settings: ordered lists of items. */
#pragma once

#include "model/item.h"

typedef struct UpsModel UpsModel;

/* A model with a header, run settings and nothing else. */
UpsModel *ups_model_new (void);
/* The copy's items have the same ids. */
UpsModel *ups_model_copy (const UpsModel *model);
void ups_model_free (UpsModel *model);

/* A model that never changes again. It is counted by reference, and any thread may read it. */
typedef const UpsModel UpsSnapshot;

/* Takes MODEL, and gives it a context if it has none. */
UpsSnapshot *ups_model_freeze (UpsModel *model);
/* A new reference if MODEL is a snapshot already, and otherwise a frozen copy. */
UpsSnapshot *ups_model_snapshot (const UpsModel *model);
/* SNAPSHOT may be NULL. */
void ups_snapshot_unref (UpsSnapshot *snapshot);

/* Every model that is run or edited has a context: adds "Base" if there is none. */
void ups_model_ensure_context (UpsModel *model);
/* Gives the global NAME this initial value in every context. */
void ups_model_set_in_contexts (UpsModel *model, const char *name, const char *expression);

/* Takes ITEM, and gives it an id if it has none. */
UpsId ups_model_insert (UpsModel *model, UpsItem *item, guint position);
UpsId ups_model_append (UpsModel *model, UpsItem *item);
/* Takes the item out, and leaves it to the caller. */
UpsItem *ups_model_steal (UpsModel *model, UpsId id);
/* For readers and importers. An open model changes only through its UpsDocument. */
UpsItem *ups_model_modify (UpsModel *model, UpsId id);

guint ups_model_count (const UpsModel *model, UpsItemKind kind);
const UpsItem *ups_model_nth (const UpsModel *model, UpsItemKind kind, guint position);
guint ups_model_position (const UpsModel *model, const UpsItem *item);
/* The names of a kind, then NULL. Free only the array. */
const char **ups_model_list_names (const UpsModel *model, UpsItemKind kind);

/* These give NULL if there is no such item. */
const UpsItem *ups_model_lookup (const UpsModel *model, UpsId id);
const UpsItem *ups_model_find (const UpsModel *model, UpsItemKind kind, const char *name);
const UpsEvent *ups_model_lookup_event (const UpsModel *model, UpsId id);
const UpsEdge *ups_model_lookup_edge (const UpsModel *model, UpsId id);
const UpsEvent *ups_model_start_event (const UpsModel *model);

const UpsHeader *ups_model_header (const UpsModel *model);
const UpsRunSettings *ups_model_run_settings (const UpsModel *model);
const UpsGlobal *ups_model_global (const UpsModel *model, guint position);
const UpsEvent *ups_model_event (const UpsModel *model, guint position);
const UpsEdge *ups_model_edge (const UpsModel *model, guint position);
const UpsOutput *ups_model_output (const UpsModel *model, guint position);
const UpsContext *ups_model_context (const UpsModel *model, guint position);
const UpsPlot *ups_model_plot (const UpsModel *model, guint position);

/* The group that an event or group lies directly in, or NULL. */
const UpsGroup *ups_model_group_of (const UpsModel *model, const UpsItem *item);
/* A set of IDS and of everything that lies within the groups among them. */
GHashTable *ups_model_expand (const UpsModel *model, const UpsId *ids, guint count);

/* Whether the two differ at most in how they are drawn, in descriptions, plots and experiments. */
gboolean ups_model_runs_like (const UpsModel *a, const UpsModel *b);

/* Whether WORD stands anywhere in its code. */
gboolean ups_model_code_holds (const UpsModel *model, const char *word);
/* The same with a test of the caller's own. */
typedef gboolean (*UpsCodeTest) (const char *code, const char *word);
gboolean ups_model_some_code_passes (const UpsModel *model, UpsCodeTest test, const char *word);
/* That there is no global, context or experiment called NAME, with the nearest if there is one. */
char *ups_model_say_missing (const UpsModel *model, UpsItemKind kind, const char *name);
/* As messages name it: event “Enter”, edge “Enter” → “Start”. */
char *ups_model_describe (const UpsModel *model, const UpsItem *item);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsModel, ups_model_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsSnapshot, ups_snapshot_unref)
