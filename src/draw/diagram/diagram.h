/* A model's graph, laid out as a textbook would draw it. Coordinates are the model's. */
#pragma once

#include "draw/geometry.h"
#include "draw/style.h"
#include "model/model.h"

typedef struct UpsDiagram UpsDiagram;

typedef enum {
  UPS_MARK_SELECTED = 1 << 0,
  UPS_MARK_FAULTY = 1 << 1,
  UPS_MARK_READS = 1 << 2, /* the global in question */
  UPS_MARK_WRITES = 1 << 3,
} UpsMark;

typedef struct {
  const UpsPalette *palette;
  GHashTable *marks; /* from an id to its UpsMark flags; may be NULL */
} UpsDiagramStyle;

UpsDiagram *ups_diagram_new (void);
void ups_diagram_free (UpsDiagram *diagram);
/* Keeps no pointer into MODEL. */
void ups_diagram_update (UpsDiagram *diagram, const UpsModel *model);
/* In a model that hides its labels, from the next update on: the events and edges that show theirs.
 * An event shows those of the edges that leave it too. */
void ups_diagram_reveal (UpsDiagram *diagram, const UpsId *ids, guint count);
/* For a model in which only positions, bends and the places of labels have changed. In a large one,
 * only what has moved is laid out again, so labels may overlap until the next update. */
void ups_diagram_follow_drag (UpsDiagram *diagram, const UpsModel *model);
/* Draws what lies within the clip, without a background. */
void ups_diagram_draw (const UpsDiagram *diagram, cairo_t *cr, const UpsDiagramStyle *style);
/* The same, shrunk if need be to fit a box at the origin. */
void ups_diagram_draw_fitted (const UpsDiagram *diagram, cairo_t *cr, const UpsDiagramStyle *style,
                              double width, double height);
/* An edge of KIND from one point to another, as for a legend. */
void ups_draw_edge_sample (cairo_t *cr, const UpsPalette *palette, UpsColor color, UpsEdgeKind kind,
                           UpsVector from, UpsVector to);

/* Of everything, labels included; empty if there is nothing. */
UpsRect ups_diagram_get_bounds (const UpsDiagram *diagram);
/* Of an event's circle, an edge's line, a group or a note. FALSE for what is not drawn. */
gboolean ups_diagram_get_item_bounds (const UpsDiagram *diagram, UpsId id, UpsRect *bounds);

/* T runs from the tail to the head. FALSE if the edge is not drawn. */
gboolean ups_diagram_get_edge_point (const UpsDiagram *diagram, UpsId id, double t,
                                     UpsVector *point);
/* The collapsed group that is drawn for EVENT, or else EVENT. */
UpsId ups_diagram_get_stand_in (const UpsDiagram *diagram, UpsId event);
/* The bend with which a drawn edge would pass POINT. */
double ups_diagram_bend_through (const UpsDiagram *diagram, UpsId id, UpsVector point);
/* Of UpsId: the events, groups and notes in AREA. */
GArray *ups_diagram_list_within (const UpsDiagram *diagram, UpsRect area);

typedef enum {
  UPS_PART_NONE,
  UPS_PART_CIRCLE,
  UPS_PART_RIM,
  UPS_PART_LABEL,
  UPS_PART_LINE,
  UPS_PART_TAIL,
  UPS_PART_HEAD,
  UPS_PART_CARD
} UpsPart;

typedef struct {
  UpsId id;
  UpsPart part;
  const char *label_key; /* for a label: the field that places it, and where it is */
  UpsOffset label_offset;
} UpsHit;

/* What lies at POINT, or within TOLERANCE of it. */
UpsHit ups_diagram_hit (const UpsDiagram *diagram, UpsVector point, double tolerance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsDiagram, ups_diagram_free)
