/* Shows one field of one item with its title and its problem, and edits it as the user types. The
 * field's type chooses the editor. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/workspace.h"

#define UPS_TYPE_FIELD_ROW (ups_field_row_get_type ())
/* Properties, to be set before binding:
 *   key          the field
 *   title        with a mnemonic
 *   hint         a line of help under it
 *   placeholder  what a blank field means
 *   choices      a name for each value of a choice, one a line
 *   lines        how many to leave room for
 *   compact      a bare cell of a table: the title is only its accessible name */
G_DECLARE_FINAL_TYPE (UpsFieldRow, ups_field_row, UPS, FIELD_ROW, GtkBox)

void ups_field_row_bind (UpsFieldRow *self, UpsWorkspace *workspace, UpsId id);
/* Whether what it shows has been refused, so that the model still has the value from before. */
gboolean ups_field_row_is_refused (UpsFieldRow *self);
/* For a field of bindings: which of them. */
void ups_field_row_set_member (UpsFieldRow *self, const char *member);
/* What a screen reader calls a compact row, in place of its title. */
void ups_field_row_set_name (UpsFieldRow *self, const char *name);
void ups_field_row_set_placeholder (UpsFieldRow *self, const char *placeholder);

/* Binds every row within ROOT that is not yet bound. */
void ups_field_rows_bind (GtkWidget *root, UpsWorkspace *workspace, UpsId id);
/* A row within ROOT whose text has been refused, or NULL. */
GtkWidget *ups_field_rows_find_refused (GtkWidget *root);
/* Gives the keyboard to the row within ROOT for that field; of several, to one with a problem. */
gboolean ups_field_rows_focus (GtkWidget *root, UpsId id, const char *key);
