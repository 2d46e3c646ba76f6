/* Parts of a graph as models of their own, for copying and pasting. */
#pragma once

#include "model/edits.h"

/* The events, groups, notes and shapes among IDS, the edges between those events, and the globals
 * that their code uses. */
UpsModel *ups_subgraph_copy (const UpsModel *model, const UpsId *ids, guint count);
/* Adds PART, moved by so much. Its events and groups get free names; a global that is there already
 * stays as it is. A shape whose event was not copied takes the event of that name. Returns the ids
 * of what lies at its top level. */
GArray *ups_subgraph_paste (UpsDocument *document, const UpsModel *part, double dx, double dy);
