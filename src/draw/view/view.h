/* A model's view at one moment, for the window and for files. */
#pragma once

#include "draw/geometry.h"
#include "draw/style.h"
#include "draw/view/view-files.h"
#include "sim/probe/scene.h"

typedef struct {
  const UpsModel *model;
  const UpsScene *scene; /* NULL shows every shape as it was placed */
  UpsViewFiles *files;
  const UpsPalette *palette;
  /* How brightly the shapes of EVENT flash, from 0 to 1. It may be NULL. */
  double (*flash) (UpsId event, gpointer data);
  gpointer data;
} UpsView;

/* The part of the plane that is shown: the usual sheet, and all that is placed beyond it. */
UpsRect ups_view_get_sheet (const UpsModel *model);
/* The size of a line keeps its sign. */
UpsRect ups_shape_get_box (const UpsShapeItem *shape, const UpsCopy *copy);
/* The same area with no negative size. */
UpsRect ups_rect_upright (UpsRect rect);
/* Of one shape in SCENE, which may be NULL. */
const UpsCopy *ups_scene_get_copies (const UpsScene *scene, const UpsShapeItem *shape,
                                     guint *count);
/* The frontmost shape within REACH of POINT, or UPS_NO_ID. */
UpsId ups_view_pick (const UpsView *view, UpsVector point, double reach);
/* What is wrong with SHAPE at this moment, or NULL. */
char *ups_view_dup_fault (const UpsView *view, const UpsShapeItem *shape);

void ups_view_draw (const UpsView *view, cairo_t *cr);
/* As SVG, PDF or PNG, on the palette's paper. */
gboolean ups_view_save (const UpsView *view, const char *path, GError **error);

/* view-shapes.c */
typedef struct {
  const UpsView *view;
  cairo_t *cr;
  PangoContext *text;
  guint texts; /* drawn so far */
} UpsViewPen;

void ups_view_draw_copy (UpsViewPen *pen, const UpsShapeItem *shape, const UpsCopy *copy);
/* Makes the shape's outline the path. */
void ups_view_trace (cairo_t *cr, UpsShapeKind kind, UpsRect box);
