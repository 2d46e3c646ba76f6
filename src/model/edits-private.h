/* What the files of edits share. */
#pragma once

#include "model/edits.h"

/* edits.c */
UpsItem *ups_item_new_named (const UpsModel *model, UpsItemKind kind);
/* Takes ITEM, as one step to undo. */
UpsId ups_edit_append (UpsDocument *document, UpsItem *item);
/* The nearest coordinate that a file may hold. */
double ups_on_sheet (double coordinate);

/* edits-groups.c: for an ITEM that has just been removed. */
void ups_leave_group (UpsDocument *document, const UpsItem *item);
void ups_remove_members (UpsDocument *document, UpsId group);

/* edits-follow.c: whatever names something follows it to NEW_NAME, or forgets it if that is NULL.
 */
void ups_follow_variable (UpsDocument *document, UpsItemKind kind, const char *old_name,
                          const char *new_name);
void ups_follow_in_experiments (UpsDocument *document, UpsItemKind kind, const char *old_name,
                                const char *new_name);
void ups_follow_parameters (UpsDocument *document, const UpsEvent *before, const UpsEvent *after);
