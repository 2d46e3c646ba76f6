/* One plot of figures that have been worked out, as opposed to the course of a run. */
#pragma once

#include "draw/plot/pen.h"

typedef enum {
  UPS_LAYER_LINE,
  UPS_LAYER_FAINT_LINE,
  UPS_LAYER_POINTS,
  UPS_LAYER_JOINED_POINTS,
  UPS_LAYER_BARS,    /* from 0 to Y, and from LOW to HIGH across */
  UPS_LAYER_CELLS,   /* a heat map on named axes; LOW is the value */
  UPS_LAYER_LEVEL,   /* a dashed line through each Y */
  UPS_LAYER_UPRIGHT, /* a dashed line through each X */
} UpsLayerStyle;

/* For points, LOW and HIGH are an error bar, or NAN. A Y that is not finite is a gap. */
typedef struct {
  double x, y, low, high;
} UpsDatum;

typedef struct {
  UpsLayerStyle style;
  char *name;   /* in the legend, or NULL */
  guint color;  /* as for ups_series_color() */
  GArray *data; /* of UpsDatum */
} UpsLayer;

typedef struct {
  char *title, *x_title, *y_title; /* the last may be NULL */
  GStrv x_names, y_names;          /* for the whole numbers from 0, or NULL; it owns them */
  GPtrArray *layers;               /* of UpsLayer, from the back */
  gboolean counts;                 /* so the y axis has only whole numbers */
} UpsExhibit;

UpsExhibit *ups_exhibit_new (const char *title, const char *x_title, const char *y_title);
void ups_exhibit_free (UpsExhibit *exhibit);
UpsLayer *ups_exhibit_add_layer (UpsExhibit *exhibit, UpsLayerStyle style, const char *name,
                                 guint color);

static inline void
ups_layer_add (UpsLayer *layer, double x, double y, double low, double high)
{
  g_array_append_vals (layer->data, &(UpsDatum){ x, y, low, high }, 1);
}

/* With its background, in a box at the origin. */
void ups_exhibit_draw (cairo_t *cr, const UpsExhibit *exhibit, const UpsPalette *palette,
                       double width, double height);
/* On white; see ups_picture_save(). */
gboolean ups_exhibit_save (const UpsExhibit *exhibit, const char *path, GError **error);
/* Side by side, or one above the other on a page that is higher than wide. */
gboolean ups_exhibit_save_pair (const UpsExhibit *first, const UpsExhibit *second, double width,
                                double height, const char *path, GError **error);

/* exhibit-layers.c */
void ups_layer_draw (const UpsPen *pen, const UpsLayer *layer, const UpsPlotFrame *frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsExhibit, ups_exhibit_free)
