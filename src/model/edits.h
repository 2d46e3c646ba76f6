/* The edits that a person makes. Each is a transaction, and leaves no item pointing at a lost one.
 */
#pragma once

#include "model/document.h"
#include "model/field.h"

/* These give the new item a name that is free. */
UpsId ups_edit_add_event (UpsDocument *document, double x, double y);
/* A global, an output, a context or an experiment. */
UpsId ups_edit_add (UpsDocument *document, UpsItemKind kind);
UpsId ups_edit_add_edge (UpsDocument *document, UpsId source, UpsId target);
UpsId ups_edit_add_note (UpsDocument *document, double x, double y);
/* A new group around the events and groups among IDS; UPS_NO_ID if there are none, or it would lie
 * too deep. */
UpsId ups_edit_group (UpsDocument *document, const UpsId *ids, guint count);
/* Removes the group, and leaves its members in the one around it. */
void ups_edit_ungroup (UpsDocument *document, UpsId group);
UpsId ups_edit_add_plot (UpsDocument *document, const char *variable, UpsPlotStyle style);

/* With an event go its edges, and with a group its members; a group left empty goes too. The last
 * context stays. An id that is gone is ignored. */
void ups_edit_remove (UpsDocument *document, UpsId id);
/* Moves the events, notes and groups among IDS by so much. */
void ups_edit_move (UpsDocument *document, const UpsId *ids, guint count, double dx, double dy);
/* NAN gives these back to the layout. KEY is that of an offset. */
void ups_edit_bend (UpsDocument *document, UpsId edge, double bend);
void ups_edit_place_label (UpsDocument *document, UpsId id, const char *key, UpsOffset offset);
/* NAME, with a number after it if another item of KIND has it. */
char *ups_free_name (const UpsModel *model, UpsItemKind kind, const char *name);

/* As ups_field_set_text(). A name must be neither blank nor taken. Contexts, plots, experiments and
 * arguments follow a renaming. */
gboolean ups_edit_set_text (UpsDocument *document, UpsId id, const char *key, const char *text,
                            GError **error);
/* Whether the parameter at POSITION of BEFORE has been replaced in its place. */
gboolean ups_parameter_is_renamed (const UpsEvent *before, const UpsEvent *after, guint position);
/* Begins the transaction that ups_edit_set_text() would, for a caller that adds to it. */
void ups_edit_begin_typing (UpsDocument *document, UpsId id, const char *key);
void ups_edit_set_event (UpsDocument *document, UpsId id, const char *key, UpsId event);
/* A blank expression removes the binding. */
void ups_edit_set_binding (UpsDocument *document, UpsId id, const char *key, const char *name,
                           const char *expression);
