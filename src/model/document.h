/* A model that is being edited. Every change belongs to a transaction, which can be undone. */
#pragma once

#include <glib-object.h>

#include "model/model.h"

#define UPS_TYPE_DOCUMENT (ups_document_get_type ())
/* Its signal "changed" follows each transaction that changed something, each undo and redo, and a
 * change of ups_document_is_modified(). Hold ids across it, not pointers to items. */
G_DECLARE_FINAL_TYPE (UpsDocument, ups_document, UPS, DOCUMENT, GObject)

/* Takes MODEL; NULL for an empty one. */
UpsDocument *ups_document_new (UpsModel *model);
const UpsModel *ups_document_get_model (UpsDocument *self);
/* A new reference. Until the next edit, every caller gets the same snapshot. */
UpsSnapshot *ups_document_snapshot (UpsDocument *self);

/* Transactions nest; the outermost counts. Those in a row with the same BURST, which may be NULL,
 * are undone as one, as for typing or dragging. */
void ups_document_begin (UpsDocument *self, const char *burst);
/* The same, but in place of the earlier transactions of BURST. So what is typed on the way to a
 * name, or a text that is refused in the end, leaves no mark. */
void ups_document_begin_again (UpsDocument *self, const char *burst);
/* Undoes all that the open transaction has done so far. */
void ups_document_take_back (UpsDocument *self);
void ups_document_commit (UpsDocument *self);
void ups_document_end_burst (UpsDocument *self);
/* For handlers of "changed": whether only positions, bends and the places of labels have changed.
 * A drag does that for every frame, so whatever does not show them should skip its work. */
gboolean ups_document_is_only_moving (UpsDocument *self);

/* Inside a transaction. The item that ups_document_edit() returns may be changed until it ends. */
UpsId ups_document_append (UpsDocument *self, UpsItem *item);
UpsItem *ups_document_edit (UpsDocument *self, UpsId id);
void ups_document_remove (UpsDocument *self, UpsId id);

gboolean ups_document_can_undo (UpsDocument *self);
gboolean ups_document_can_redo (UpsDocument *self);
/* These give the item that the step began with, which may no longer exist. */
UpsId ups_document_undo (UpsDocument *self);
UpsId ups_document_redo (UpsDocument *self);

gboolean ups_document_is_modified (UpsDocument *self);
void ups_document_mark_saved (UpsDocument *self);
/* For a model that is not what its file holds: no undo makes it unmodified. */
void ups_document_mark_unsaved (UpsDocument *self);
