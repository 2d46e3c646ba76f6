/* What the user lets into a window's runs from outside. None of it is in the model, and it is all
 * forgotten when the window shows another. */
#pragma once

#include <glib-object.h>

#include "sim/outside/journal.h"

#define UPS_TYPE_GATEWAY (ups_gateway_get_type ())
/* Signal: "changed", when the real time has. */
G_DECLARE_FINAL_TYPE (UpsGateway, ups_gateway, UPS, GATEWAY, GObject)

/* For another model. */
void ups_gateway_reset (UpsGateway *self);

UpsHosts *ups_gateway_get_hosts (UpsGateway *self);
/* As in UpsOutside. */
double ups_gateway_get_real_time (UpsGateway *self);
void ups_gateway_set_real_time (UpsGateway *self, double factor);

/* JOURNALS are those of a Run, one for each context. */
void ups_gateway_note_run (UpsGateway *self, GPtrArray *journals);
/* The journal of a session that has been given an answer. */
void ups_gateway_note_session (UpsGateway *self, UpsJournal *journal);
/* Of the run that the plots show; NULL if that has had nothing from outside. */
UpsJournal *ups_gateway_get_plotted (UpsGateway *self, guint context);
/* Of UpsPrompt: the answers of the Run or the session that was noted last. */
GPtrArray *ups_gateway_list_answers (UpsGateway *self);
