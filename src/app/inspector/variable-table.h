/* The globals with their value in each context, or the outputs with their expressions. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/workspace.h"

#define UPS_TYPE_VARIABLE_TABLE (ups_variable_table_get_type ())
G_DECLARE_FINAL_TYPE (UpsVariableTable, ups_variable_table, UPS, VARIABLE_TABLE, GtkGrid)

/* KIND is UPS_ITEM_GLOBAL or UPS_ITEM_OUTPUT. */
void ups_variable_table_bind (UpsVariableTable *self, UpsWorkspace *workspace, UpsItemKind kind);
/* Opens the details of a row or a context, if the table has it, with the keyboard in the field KEY.
 */
gboolean ups_variable_table_open_details (UpsVariableTable *self, UpsId id, const char *key);
