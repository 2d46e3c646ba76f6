/* The inside of a diagram. */
#pragma once

#include "draw/curve.h"
#include "draw/diagram.h"
#include "draw/obstacles.h"

/* Laid-out text, shared by all labels that say the same. */
typedef struct {
  PangoLayout *layout;
  double width, height;
  gboolean used; /* by the present update */
} UpsCaption;

typedef struct {
  const UpsCaption *caption; /* NULL if there is nothing to say */
  UpsRect box;               /* with its padding, braces or frame */
  UpsVector anchor;          /* the point that it describes */
  gboolean displaced;        /* so far from it that a line must join them */
} UpsLabel;

typedef struct {
  UpsId id;
  UpsVector centre;
  double radius;
  gboolean is_start;
  const UpsCaption *name, *parameters;
  UpsLabel code;
  UpsRect bounds; /* with its label */
  GSList *edges;  /* of UpsEdgeShape: those that start or end here */
} UpsEventShape;

/* In the order in which they get their pick of places. */
typedef enum {
  UPS_LABEL_CONDITION,
  UPS_LABEL_DELAY,
  UPS_LABEL_ARGUMENTS,
  UPS_LABEL_REMARK,
  UPS_N_LABELS
} UpsLabelKind;

typedef struct {
  UpsId id;
  UpsEdgeKind kind;
  UpsEventShape *source, *target;
  UpsCurve curve; /* from rim to rim */
  gboolean routed;
  UpsVector wave_direction; /* across the curve, at the anchor of the condition */
  UpsRect bounds;           /* with its labels */
  UpsLabel labels[UPS_N_LABELS];
} UpsEdgeShape;

struct UpsDiagram {
  PangoContext *text;
  GHashTable *captions; /* by font and text */
  guint event_count, edge_count;
  UpsEventShape *events;
  UpsEdgeShape *edges;
  GHashTable *events_by_id, *edges_by_id;
  UpsRect bounds;
};

/* The room on each side of a label's text. */
#define UPS_BRACE_WIDTH 10
#define UPS_LABEL_PADDING 2
#define UPS_FRAME_PADDING 5
/* Half the length of the wave that marks a condition. */
#define UPS_WAVE_REACH 10

/* captions.c: what the shapes say. */
void ups_caption_event (UpsDiagram *diagram, UpsEventShape *shape, const UpsEvent *event);
void ups_caption_edge (UpsDiagram *diagram, UpsEdgeShape *shape, const UpsEdge *edge,
                       const UpsEvent *target);
GHashTable *ups_captions_new (void);
void ups_captions_drop_unused (GHashTable *captions);

/* routes.c and placement.c. OBSTACLES start with the circles, and gain the lines and then the
 * labels. */
void ups_route_edges (UpsDiagram *diagram, UpsObstacles *obstacles);
void ups_place_labels (UpsDiagram *diagram, UpsObstacles *obstacles);
