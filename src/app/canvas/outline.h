/* The graph as a list of sentences, for the keyboard and for screen readers. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/workspace.h"

void ups_outline_bind (GtkListView *view, UpsWorkspace *workspace);
/* The sentence of an event, edge, group or note. */
char *ups_outline_describe (const UpsModel *model, const UpsItem *item);
