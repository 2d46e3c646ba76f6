/* Keeps a view's scene up to date: the debugger's moment, or else the state before the start event.
 * It also makes a stepped run follow the sliders. */
#pragma once

#include "app/workspace/debugger.h"

#define UPS_TYPE_VIEW_FEED (ups_view_feed_get_type ())
/* Signals:
 *   "changed"            there is another scene
 *   "happened" (event)   going forward, once for each event that has run since the last scene */
G_DECLARE_FINAL_TYPE (UpsViewFeed, ups_view_feed, UPS, VIEW_FEED, GObject)

UpsViewFeed *ups_view_feed_new (UpsWorkspace *workspace, UpsDebugger *debugger);
/* It does nothing while no view is shown. */
void ups_view_feed_set_active (UpsViewFeed *self, gboolean active);
/* It may be NULL. */
const UpsScene *ups_view_feed_get_scene (UpsViewFeed *self);
/* The position of the context that is shown. */
guint ups_view_feed_get_context (UpsViewFeed *self);
/* A run that plays will play on after the edit. */
void ups_view_feed_slide (UpsViewFeed *self, UpsId slider, double value);

/* As the `flash` of a UpsView; DATA is the feed. */
double ups_view_feed_get_flash (UpsId event, gpointer data);
gboolean ups_view_feed_is_fading (UpsViewFeed *self);
