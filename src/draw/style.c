#include "draw/style.h"

#define RGB(hex)                                                              \
  {                                                                           \
    ((hex) >> 16) / 255.0, ((hex) >> 8 & 0xFF) / 255.0, ((hex) &0xFF) / 255.0 \
  }

static const UpsPalette light_palette = {
  .paper = RGB (0xFFFFFF),
  .grid = RGB (0xDDE1E7),
  .ink = RGB (0x1E2530),
  .soft_ink = RGB (0x556070),
  .event = RGB (0xEAF2FC),
  .start = RGB (0xDFF3E4),
  .accent = RGB (0x1C71D8),
  .error = RGB (0xC01C28),
  .condition = RGB (0x8A4B00),
  .note = RGB (0xFDF6D0),
  .active = RGB (0xF5A800),
};

static const UpsPalette dark_palette = {
  .paper = RGB (0x1E1E1E),
  .grid = RGB (0x3A3D42),
  .ink = RGB (0xE9ECF1),
  .soft_ink = RGB (0xAAB2BE),
  .event = RGB (0x26384F),
  .start = RGB (0x224632),
  .accent = RGB (0x78AEED),
  .error = RGB (0xFF7B63),
  .condition = RGB (0xF0C078),
  .note = RGB (0x45402A),
  .active = RGB (0xF5C211),
};

const UpsPalette *
ups_palette (gboolean dark)
{
  return dark ? &dark_palette : &light_palette;
}

/* Okabe and Ito's colours for colour-blind readers, less their yellow, which is faint on white. */
static const UpsColor series_colors[] = { RGB (0x0072B2), RGB (0xD55E00), RGB (0x009E73),
                                          RGB (0xCC79A7), RGB (0xE69F00), RGB (0x56B4E9) };
#define N_COLORS (G_N_ELEMENTS (series_colors) + 1)

UpsColor
ups_series_color (const UpsPalette *palette, guint index)
{
  guint last = G_N_ELEMENTS (series_colors) - 1;

  index %= N_COLORS;
  if (index > last)
    return palette->ink;
  /* The two blues change places in the dark, where the lighter is the easier to see. */
  return series_colors[palette == &dark_palette && index % last == 0 ? last - index : index];
}

void
ups_set_series_dashes (cairo_t *cr, guint index)
{
  static const double dashes[][2] = { { 0, 0 }, { 7, 4 }, { 1.5, 3.5 } };
  guint pattern = index / N_COLORS % G_N_ELEMENTS (dashes);

  cairo_set_dash (cr, dashes[pattern], pattern ? 2 : 0, 0);
}

void
ups_set_color (cairo_t *cr, UpsColor color, double opacity)
{
  cairo_set_source_rgba (cr, color.red, color.green, color.blue, opacity);
}

PangoContext *
ups_text_context_new (void)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_font_options_t *options = cairo_font_options_create ();

  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  pango_context_set_round_glyph_positions (context, FALSE);
  cairo_font_options_destroy (options);
  return context;
}

PangoLayout *
ups_text_new (PangoContext *context, UpsFont font, const char *text)
{
#define FACE "Cantarell,Sans "
  static const char *const descriptions[] = {
    [UPS_FONT_NAME] = FACE "Bold 15px",    [UPS_FONT_LABEL] = FACE "13.5px",
    [UPS_FONT_CODE] = "Monospace 12px",    [UPS_FONT_TICK] = FACE "12px",
    [UPS_FONT_TITLE] = FACE "Bold 13.5px", [UPS_FONT_NOTE] = FACE "13.5px",
  };
  g_autoptr (PangoFontDescription) description =
      pango_font_description_from_string (descriptions[font]);
  PangoLayout *layout = pango_layout_new (context);

  pango_layout_set_font_description (layout, description);
  pango_layout_set_text (layout, text, -1);
  return layout;
}

void
ups_text_get_size (PangoLayout *text, double *width, double *height)
{
  PangoRectangle logical;

  pango_layout_get_extents (text, NULL, &logical);
  *width = pango_units_to_double (logical.width);
  *height = pango_units_to_double (logical.height);
}

void
ups_text_draw (cairo_t *cr, PangoLayout *text, double x, double y, double x_fraction,
               double y_fraction)
{
  PangoRectangle logical;

  pango_layout_get_extents (text, NULL, &logical);
  cairo_move_to (cr,
                 x - pango_units_to_double (logical.x)
                     - x_fraction * pango_units_to_double (logical.width),
                 y - y_fraction * pango_units_to_double (logical.height));
  pango_cairo_show_layout (cr, text);
  cairo_new_path (cr);
}
