/* What a view's expressions gave at one moment. It shares nothing with the run, and holds nothing
 * of where shapes are placed, so that dragging one needs no evaluation. */
#pragma once

#include <math.h>

#include "model/view.h"
#include "sim/run/run.h"
#include "system/counted.h"

/* Beyond these, drawing a frame would hold up the window. */
#define UPS_MOST_COPIES 10000
#define UPS_MOST_CELLS 250000
#define UPS_MOST_DOTS 500

/* A dot of a queue, or a cell of a grid. */
typedef struct {
  UpsTint tint;
  char *text; /* or NULL */
} UpsSpot;

/* One appearance of a shape. What is NAN, unset or NULL is as the shape has it. */
typedef struct {
  double dx, dy, width, height;
  UpsTint tint;
  char *text, *file;
  GArray *spots; /* of UpsSpot, row by row; or NULL */
  guint columns;
  double count; /* of a queue, which may be more than its spots */
} UpsCopy;

#define UPS_PLAIN_COPY ((UpsCopy){ 0, 0, NAN, NAN })

typedef struct {
  GArray *copies; /* of UpsCopy: those that are visible. After a fault, one plain copy */
  char *fault;    /* or NULL */
} UpsSighting;

typedef struct {
  GHashTable *sightings; /* from the id of each shape that has expressions */
  char *failure;         /* why there is no state to show, or NULL */
} UpsScene;

UpsScene *ups_scene_new (void);
/* With no copies yet. */
UpsSighting *ups_scene_add (UpsScene *scene, UpsId shape);

/* RUN is of a live program, and is between steps. Nothing that it holds is changed. */
UpsScene *ups_probe_scene (UpsRun *run);
/* Before the start event. MODEL need not pass the check. */
UpsScene *ups_scene_new_initial (const UpsModel *model, const UpsRunOptions *options);
UPS_DECLARE_COUNTED (UpsScene, ups_scene)
/* NULL if the shape is as it was placed. SCENE may be NULL. */
const UpsSighting *ups_scene_lookup (const UpsScene *scene, UpsId shape);
