/* What the parts of the canvas share. */
#pragma once

#include "app/canvas/canvas.h"
#include "draw/diagram/diagram.h"

#define UPS_GRID 20

typedef enum {
  UPS_DRAG_NONE,
  UPS_DRAG_PAN,
  UPS_DRAG_JOIN,
  UPS_DRAG_BAND,
  UPS_DRAG_END,  /* of an edge, to another event */
  UPS_DRAG_MOVE, /* this and those below edit the model as the pointer moves */
  UPS_DRAG_BEND,
  UPS_DRAG_LABEL,
} UpsDrag;

struct _UpsCanvas {
  GtkWidget parent_instance;
  UpsWorkspace *workspace;
  UpsDiagram *diagram;
  gboolean stale;           /* the model has changed since the diagram was laid out */
  gboolean reshaped;        /* and by more than a drag */
  gboolean drag_is_editing; /* the present change to the model comes from a drag */
  UpsVector origin;         /* the model's point at the top left corner */
  double zoom;
  UpsVector size;   /* of the widget, when it was last allocated */
  gboolean fitting; /* keep everything in view, until the user takes over */

  UpsVector pointer; /* in the widget */
  UpsHit hover;
  UpsVector last_click;    /* in the widget */
  guint32 last_click_time; /* 0 once it has been part of a double click */
  gboolean double_clicking, shift_held, space_held;
  UpsDrag drag;
  gboolean dragged;     /* far enough that it is no click */
  UpsVector drag_start; /* in the model */
  UpsHit grabbed;
  UpsVector anchor, moved; /* where the grabbed item was, and how far it has gone */
  UpsId guides[2];         /* the events that it lines up with, in x and in y */
  double pinch_zoom;

  GHashTable *spotlight_marks; /* or NULL, until they are next drawn */

  UpsDebugger *debugger;
  gint64 moment_began;
  double moment_pace;
  guint moment_tick;

  GtkWidget *menu;
  UpsVector menu_point; /* in the model */

  GtkWidget *name_entry;
  UpsId renaming;
  char *name_before;
};

/* canvas.c */
const UpsDiagram *ups_canvas_get_diagram (UpsCanvas *self);
UpsVector ups_canvas_to_model (const UpsCanvas *self, UpsVector point);
UpsVector ups_canvas_to_widget (const UpsCanvas *self, UpsVector point);
UpsRect ups_canvas_get_visible (UpsCanvas *self);
/* Keeps the model's point under FIXED, a point of the widget, in its place. */
void ups_canvas_set_zoom (UpsCanvas *self, double zoom, UpsVector fixed);
/* Moves the sheet by so many pixels. */
void ups_canvas_pan (UpsCanvas *self, double dx, double dy);

/* canvas-paint.c */
void ups_canvas_paint (UpsCanvas *self, cairo_t *cr);

/* canvas-moment.c */
void ups_canvas_paint_moment (UpsCanvas *self, cairo_t *cr, const UpsPalette *palette);

/* canvas-pointer.c */
void ups_canvas_add_gestures (UpsCanvas *self);
/* The event that a shift-click or a drag would now start an edge from, or UPS_NO_ID. */
UpsId ups_canvas_get_joining (UpsCanvas *self);
UpsRect ups_canvas_get_band (const UpsCanvas *self);

/* canvas-drag.c */
/* What a drag from HIT, which is on an item, would do. */
UpsDrag ups_canvas_grab (UpsCanvas *self, UpsHit hit);
void ups_canvas_drag_item (UpsCanvas *self, gboolean snap);
/* Ends UPS_DRAG_END on EVENT, if that is one. */
void ups_canvas_attach_end (UpsCanvas *self, UpsId event);

/* canvas-menu.c */
void ups_canvas_show_menu (UpsCanvas *self, UpsVector point);

/* canvas-commands.c */
void ups_canvas_add_commands (GtkWidgetClass *class);
void ups_canvas_add_event_at (UpsCanvas *self, UpsVector point);
void ups_canvas_move_selection (UpsCanvas *self, UpsVector by);
UpsVector ups_snap_to_grid (UpsVector point);

/* canvas-rename.c */
void ups_canvas_add_name_entry (UpsCanvas *self);
void ups_canvas_start_renaming (UpsCanvas *self, UpsId event);
void ups_canvas_stop_renaming (UpsCanvas *self);
void ups_canvas_allocate_name_entry (UpsCanvas *self);
