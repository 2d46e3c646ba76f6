/* A model's graph, laid out as a textbook would draw it. Coordinates are the model's. */
#pragma once

#include "draw/geometry.h"
#include "draw/style.h"
#include "model/model.h"

typedef struct UpsDiagram UpsDiagram;

typedef enum {
  UPS_MARK_SELECTED = 1 << 0,
  UPS_MARK_FAULTY = 1 << 1,
} UpsMark;

typedef struct {
  const UpsPalette *palette;
  GHashTable *marks; /* from an id to its UpsMark flags; may be NULL */
} UpsDiagramStyle;

UpsDiagram *ups_diagram_new (void);
void ups_diagram_free (UpsDiagram *diagram);
/* Keeps no pointer into MODEL. */
void ups_diagram_update (UpsDiagram *diagram, const UpsModel *model);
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
/* Of an event's circle or an edge's line. FALSE for any other id. */
gboolean ups_diagram_get_item_bounds (const UpsDiagram *diagram, UpsId id, UpsRect *bounds);

typedef enum {
  UPS_PART_NONE,
  UPS_PART_CIRCLE,
  UPS_PART_RIM,
  UPS_PART_LABEL,
  UPS_PART_LINE
} UpsPart;

typedef struct {
  UpsId id;
  UpsPart part;
} UpsHit;

/* What lies at POINT, or within TOLERANCE of it. */
UpsHit ups_diagram_hit (const UpsDiagram *diagram, UpsVector point, double tolerance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsDiagram, ups_diagram_free)
