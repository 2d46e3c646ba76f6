/* Colours and type, shared by graphs and plots. */
#pragma once

#include <pango/pangocairo.h>

typedef struct {
  double red, green, blue;
} UpsColor;

typedef struct {
  UpsColor paper, grid, ink, soft_ink, event, start, accent, error, condition, note, active;
} UpsPalette;

const UpsPalette *ups_palette (gboolean dark);
/* For the INDEXth context. Those past the last colour differ by ups_set_series_dashes(). */
UpsColor ups_series_color (const UpsPalette *palette, guint index);
void ups_set_series_dashes (cairo_t *cr, guint index);
void ups_set_color (cairo_t *cr, UpsColor color, double opacity);

typedef enum {
  UPS_FONT_NAME,
  UPS_FONT_LABEL,
  UPS_FONT_CODE,
  UPS_FONT_TICK,
  UPS_FONT_TITLE,
  UPS_FONT_NOTE
} UpsFont;

/* Only newer versions of Pango give its context a cleanup function. */
typedef PangoContext UpsTextContext;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsTextContext, g_object_unref)

/* Text measures the same at every zoom and on every surface. */
PangoContext *ups_text_context_new (void);
/* TEXT is plain, never markup. */
PangoLayout *ups_text_new (PangoContext *context, UpsFont font, const char *text);
void ups_text_get_size (PangoLayout *text, double *width, double *height);
/* Puts the point at the given fractions of its width and height on X, Y. */
void ups_text_draw (cairo_t *cr, PangoLayout *text, double x, double y, double x_fraction,
                    double y_fraction);
