/* How each kind of shape looks. */
#include "draw/view/view.h"

/* Laying out text is the slowest part of a frame. */
#define MOST_TEXTS 1500
#define LONGEST_TEXT 400
#define LARGEST_TYPE 400
/* A grid with more is drawn as an image. */
#define MOST_SEPARATE_CELLS 4096
#define LONGEST_IMAGE_SIDE 32000

typedef struct {
  UpsColor color;
  double opacity;
} Paint;

static Paint
paint_of (const UpsPalette *palette, UpsTint tint)
{
  static const guint32 light[] = { 0,        0x2F7FD1, 0xE8801A, 0x2BA06B, 0x9A62C7,
                                   0xF2C230, 0x56B4E9, 0xD6383F, 0x6F7885, 0xEBEEF2 },
                       dark[] = { 0,        0x5A9FE6, 0xF0954A, 0x3FB47F, 0xB588DB,
                                  0xEDC84F, 0x7FCBF2, 0xF0666B, 0x939CA8, 0x33373D };
  guint32 rgba = tint.name == UPS_TINT_EXACT   ? tint.rgba
                 : tint.name == UPS_TINT_NONE  ? 0
                 : tint.name == UPS_TINT_BLACK ? 0xFF
                 : tint.name <= UPS_TINT_PALE
                     ? (palette == ups_palette (TRUE) ? dark : light)[tint.name] << 8 | 0xFF
                     : 0xFFFFFFFF;

  if (tint.name == UPS_TINT_INK || tint.name == UPS_TINT_PAPER)
    return (Paint){ tint.name == UPS_TINT_INK ? palette->ink : palette->paper, 1 };
  return (Paint){ { (rgba >> 24) / 255.0, (rgba >> 16 & 0xFF) / 255.0, (rgba >> 8 & 0xFF) / 255.0 },
                  (rgba & 0xFF) / 255.0 };
}

/* Makes it the source: TINT if that is set, else the shape's own colour. */
static Paint
use_tint (const UpsViewPen *pen, const UpsShapeItem *shape, UpsTint tint)
{
  Paint paint;

  if (!tint.name)
    ups_tint_parse (shape->color, &tint);
  if (!tint.name)
    tint.name = shape->kind == UPS_SHAPE_LINE || shape->kind == UPS_SHAPE_TEXT ? UPS_TINT_INK
                                                                               : UPS_TINT_BLUE;
  paint = paint_of (pen->view->palette, tint);
  ups_set_color (pen->cr, paint.color, paint.opacity);
  return paint;
}

static void
use_ink_for (const UpsViewPen *pen, Paint ground)
{
  double brightness = 0.3 * ground.color.red + 0.59 * ground.color.green + 0.11 * ground.color.blue;

  ups_set_color (pen->cr,
                 ground.opacity < 0.5 ? pen->view->palette->ink
                 : brightness > 0.52  ? ups_palette (FALSE)->ink
                                      : ups_palette (FALSE)->paper,
                 1);
}

void
ups_view_trace (cairo_t *cr, UpsShapeKind kind, UpsRect box)
{
  double radius = MIN (4, MIN (box.width, box.height) / 4);

  cairo_new_path (cr);
  if (kind == UPS_SHAPE_LINE) {
    cairo_move_to (cr, box.x, box.y);
    cairo_rel_line_to (cr, box.width, box.height);
  } else if (kind == UPS_SHAPE_CIRCLE && MIN (box.width, box.height) > 1e-3) {
    cairo_save (cr);
    cairo_translate (cr, box.x + box.width / 2, box.y + box.height / 2);
    cairo_scale (cr, box.width / 2, box.height / 2);
    cairo_arc (cr, 0, 0, 1, 0, 2 * G_PI);
    cairo_restore (cr);
  } else if (radius > 0) {
    for (int corner = 0; corner < 4; corner++)
      cairo_arc (cr, box.x + (corner % 3 ? radius : box.width - radius),
                 box.y + (corner < 2 ? box.height - radius : radius), radius, corner * G_PI_2,
                 (corner + 1) * G_PI_2);
    cairo_close_path (cr);
  }
}

/* In the present source, and halfway down BOX. */
static void
draw_text (UpsViewPen *pen, const char *text, UpsRect box, double size, UpsAlign align)
{
  double across = align == UPS_ALIGN_LEFT ? 0 : align == UPS_ALIGN_RIGHT ? 1 : 0.5;
  g_autofree char *start = NULL;
  g_autoptr (PangoLayout) layout = NULL;
  g_autoptr (PangoFontDescription) font = NULL;

  if (!text || !*text || size < 3 || pen->texts++ >= MOST_TEXTS)
    return;
  start = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), LONGEST_TEXT));
  layout = ups_text_new (pen->text, UPS_FONT_LABEL, start);
  font = pango_font_description_copy (pango_layout_get_font_description (layout));
  pango_font_description_set_absolute_size (font, MIN (size, LARGEST_TYPE) * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_width (layout, pango_units_from_double (box.width));
  pango_layout_set_alignment (layout, align == UPS_ALIGN_LEFT    ? PANGO_ALIGN_LEFT
                                      : align == UPS_ALIGN_RIGHT ? PANGO_ALIGN_RIGHT
                                                                 : PANGO_ALIGN_CENTER);
  ups_text_draw (pen->cr, layout, box.x + across * box.width, box.y + box.height / 2, across, 0.5);
}

static void
draw_outline (const UpsViewPen *pen, UpsShapeKind kind, UpsRect box)
{
  ups_view_trace (pen->cr, kind, box);
  ups_set_color (pen->cr, pen->view->palette->soft_ink, 0.45);
  cairo_set_line_width (pen->cr, 1);
  cairo_stroke (pen->cr);
}

static void
draw_image (const UpsViewPen *pen, const char *name, UpsRect box)
{
  const char *fault;
  cairo_surface_t *image = *name ? ups_view_files_get_image (pen->view->files, name, &fault) : NULL;
  double width = image ? cairo_image_surface_get_width (image) : 4,
         height = image ? cairo_image_surface_get_height (image) : 3,
         scale = MIN (box.width / width, box.height / height);
  cairo_t *cr = pen->cr;

  if (scale * MIN (width, height) < 0.1)
    return;
  if (!image)
    draw_outline (pen, UPS_SHAPE_RECTANGLE, box);
  cairo_save (cr);
  cairo_translate (cr, box.x + (box.width - scale * width) / 2,
                   box.y + (box.height - scale * height) / 2);
  cairo_scale (cr, scale, scale);
  if (image) {
    cairo_set_source_surface (cr, image, 0, 0);
    cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
    cairo_rectangle (cr, 0, 0, width, height);
  } else {
    /* A hill and a sun. */
    cairo_arc (cr, 3, 0.9, 0.35, 0, 2 * G_PI);
    cairo_move_to (cr, 0.4, 2.6);
    cairo_line_to (cr, 1.6, 1);
    cairo_line_to (cr, 3.4, 2.6);
  }
  cairo_fill (cr);
  cairo_restore (cr);
}

/* The head is at the right, or at the top of a queue that stands upright. */
static void
draw_queue (UpsViewPen *pen, const UpsShapeItem *shape, const UpsCopy *copy, UpsRect box)
{
  double pitch = MIN (box.width, box.height);
  guint room = pitch >= 1 ? (guint) (MAX (box.width, box.height) / pitch) : 0,
        known = copy->spots ? copy->spots->len : 0,
        shown = copy->count > MIN (room, known) ? MIN (MAX (room, 1) - 1, known) : known;

  draw_outline (pen, UPS_SHAPE_RECTANGLE, box);
  for (guint i = 0; known > 0 && i < room && i < shown + (copy->count > shown); i++) {
    UpsRect place = box.width >= box.height
                        ? (UpsRect){ box.x + box.width - (i + 1) * pitch, box.y, pitch, pitch }
                        : (UpsRect){ box.x, box.y + i * pitch, pitch, pitch };
    g_autofree char *rest = i == shown ? g_strdup_printf ("+%.0f", copy->count - shown) : NULL;
    const UpsSpot *spot = i == shown ? NULL : &g_array_index (copy->spots, UpsSpot, i);
    Paint paint = use_tint (pen, shape, spot ? spot->tint : (UpsTint){ UPS_TINT_NONE });

    ups_view_trace (pen->cr, UPS_SHAPE_CIRCLE, ups_rect_grow (place, -0.13 * pitch));
    cairo_fill (pen->cr);
    use_ink_for (pen, paint);
    draw_text (pen, spot ? spot->text : rest, place, MIN (shape->text_size, 0.42 * pitch),
               UPS_ALIGN_CENTER);
  }
}

static void
draw_cells_as_image (const UpsViewPen *pen, const UpsShapeItem *shape, const UpsCopy *copy,
                     UpsRect box, guint rows)
{
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int) copy->columns, (int) rows);
  guint32 *pixels = (guint32 *) cairo_image_surface_get_data (image);
  Paint own = use_tint (pen, shape, (UpsTint){ UPS_TINT_UNSET });

  for (guint i = 0; pixels && i < copy->spots->len; i++) {
    UpsTint tint = g_array_index (copy->spots, UpsSpot, i).tint;
    Paint paint = tint.name ? paint_of (pen->view->palette, tint) : own;
    double full = 255 * paint.opacity;

    pixels[i] = (guint32) lround (full) << 24 | (guint32) lround (full * paint.color.red) << 16
                | (guint32) lround (full * paint.color.green) << 8
                | (guint32) lround (full * paint.color.blue);
  }
  cairo_surface_mark_dirty (image);
  cairo_save (pen->cr);
  cairo_translate (pen->cr, box.x, box.y);
  cairo_scale (pen->cr, box.width / copy->columns, box.height / rows);
  cairo_set_source_surface (pen->cr, image, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (pen->cr), CAIRO_FILTER_NEAREST);
  cairo_rectangle (pen->cr, 0, 0, copy->columns, rows);
  cairo_fill (pen->cr);
  cairo_restore (pen->cr);
  cairo_surface_destroy (image);
}

static void
draw_grid (UpsViewPen *pen, const UpsShapeItem *shape, const UpsCopy *copy, UpsRect box)
{
  guint count = copy->spots ? copy->spots->len : 0,
        rows = count ? (count - 1) / copy->columns + 1 : 0;
  double width, height;

  if (count == 0 || MIN (box.width, box.height) < 1) {
    draw_outline (pen, UPS_SHAPE_RECTANGLE, box);
    return;
  }
  if (count > MOST_SEPARATE_CELLS && MAX (rows, copy->columns) <= LONGEST_IMAGE_SIDE) {
    draw_cells_as_image (pen, shape, copy, box, rows);
    return;
  }
  width = box.width / copy->columns;
  height = box.height / rows;
  for (guint i = 0; i < count; i++) {
    const UpsSpot *spot = &g_array_index (copy->spots, UpsSpot, i);
    guint row = i / copy->columns;
    UpsRect cell = ups_rect_grow (
        (UpsRect){ box.x + i % copy->columns * width, box.y + row * height, width, height },
        -MIN (1, 0.06 * MIN (width, height)));
    Paint paint = use_tint (pen, shape, spot->tint);

    cairo_rectangle (pen->cr, cell.x, cell.y, cell.width, cell.height);
    cairo_fill (pen->cr);
    use_ink_for (pen, paint);
    draw_text (pen, spot->text, cell, MIN (shape->text_size, 0.7 * height), UPS_ALIGN_CENTER);
  }
}

void
ups_view_draw_copy (UpsViewPen *pen, const UpsShapeItem *shape, const UpsCopy *copy)
{
  UpsRect box = ups_shape_get_box (shape, copy);
  const char *text = copy->text ? copy->text : shape->text;
  Paint paint = use_tint (pen, shape, copy->tint);

  switch (shape->kind) {
  case UPS_SHAPE_RECTANGLE:
  case UPS_SHAPE_CIRCLE:
    ups_view_trace (pen->cr, shape->kind, box);
    cairo_fill (pen->cr);
    if (paint.opacity == 0)
      draw_outline (pen, shape->kind, box);
    use_ink_for (pen, paint);
    draw_text (pen, text, box, shape->text_size, shape->align);
    break;
  case UPS_SHAPE_LINE:
    ups_view_trace (pen->cr, shape->kind, box);
    cairo_set_line_width (pen->cr, MIN (shape->thickness, LARGEST_TYPE));
    cairo_stroke (pen->cr);
    break;
  case UPS_SHAPE_TEXT:
    draw_text (pen, text, box, shape->text_size, shape->align);
    break;
  case UPS_SHAPE_IMAGE:
    draw_image (pen, copy->file ? copy->file : shape->file, box);
    break;
  case UPS_SHAPE_QUEUE:
    draw_queue (pen, shape, copy, box);
    break;
  case UPS_SHAPE_GRID:
    draw_grid (pen, shape, copy, box);
    break;
  }
}
