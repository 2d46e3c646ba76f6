/* The edits that a person makes. Each is a transaction, and leaves no item pointing at a lost one.
 */
#pragma once

#include "model/document.h"
#include "model/field.h"

/* These give the new item a name that is free. */
UpsId ups_edit_add_event (UpsDocument *document, double x, double y);
/* A global, an output or a context. */
UpsId ups_edit_add (UpsDocument *document, UpsItemKind kind);
UpsId ups_edit_add_edge (UpsDocument *document, UpsId source, UpsId target);
UpsId ups_edit_add_plot (UpsDocument *document, const char *variable, UpsPlotStyle style);

/* With an event go its edges. The last context stays. An id that is gone is ignored. */
void ups_edit_remove (UpsDocument *document, UpsId id);
void ups_edit_move (UpsDocument *document, UpsId event, double x, double y);

/* As ups_field_set_text(). A name must be neither blank nor taken. Contexts, plots and arguments
 * follow a renaming. */
gboolean ups_edit_set_text (UpsDocument *document, UpsId id, const char *key, const char *text,
                            GError **error);
void ups_edit_set_event (UpsDocument *document, UpsId id, const char *key, UpsId event);
/* A blank expression removes the binding. */
void ups_edit_set_binding (UpsDocument *document, UpsId id, const char *key, const char *name,
                           const char *expression);
