#include "draw/view/view.h"

#include "draw/picture.h"

#define SHEET ((UpsRect){ 0, 0, 640, 360 })
#define FAULT_WIDTH 260
#define MOST_FAULTS_IN_WORDS 8

UpsRect
ups_rect_upright (UpsRect rect)
{
  return (UpsRect){ rect.x + MIN (rect.width, 0), rect.y + MIN (rect.height, 0), fabs (rect.width),
                    fabs (rect.height) };
}

UpsRect
ups_shape_get_box (const UpsShapeItem *shape, const UpsCopy *copy)
{
  UpsRect box = { shape->x + copy->dx, shape->y + copy->dy,
                  isnan (copy->width) ? shape->width : copy->width,
                  isnan (copy->height) ? shape->height : copy->height };

  /* A bar grows up from its foot, and a circle from its centre. */
  if (shape->kind == UPS_SHAPE_RECTANGLE)
    box.y += shape->height - box.height;
  if (shape->kind == UPS_SHAPE_CIRCLE) {
    box.x += (shape->width - box.width) / 2;
    box.y += (shape->height - box.height) / 2;
  }
  return shape->kind == UPS_SHAPE_LINE ? box : ups_rect_upright (box);
}

UpsRect
ups_view_get_sheet (const UpsModel *model)
{
  UpsRect sheet = SHEET;

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_SHAPE); i++)
    sheet = ups_rect_union (
        sheet, ups_rect_upright (ups_shape_get_box (ups_model_shape (model, i), &UPS_PLAIN_COPY)));
  return sheet;
}

const UpsCopy *
ups_scene_get_copies (const UpsScene *scene, const UpsShapeItem *shape, guint *count)
{
  static const UpsCopy plain = { 0, 0, NAN, NAN };
  const UpsSighting *sighting = ups_scene_lookup (scene, shape->item.id);

  *count = sighting ? sighting->copies->len : 1;
  return sighting ? (const UpsCopy *) sighting->copies->data : &plain;
}

static gboolean
is_near (const UpsShapeItem *shape, const UpsCopy *copy, UpsVector point, double reach)
{
  UpsRect box = ups_shape_get_box (shape, copy);

  if (shape->kind != UPS_SHAPE_LINE)
    return ups_rect_distance (box, point) <= reach / 2;
  return ups_segment_distance ((UpsVector){ box.x, box.y },
                               (UpsVector){ box.x + box.width, box.y + box.height }, point)
         <= reach + shape->thickness / 2;
}

UpsId
ups_view_pick (const UpsView *view, UpsVector point, double reach)
{
  UpsId unseen = UPS_NO_ID;

  for (guint i = ups_model_count (view->model, UPS_ITEM_SHAPE), count; i-- > 0;) {
    const UpsShapeItem *shape = ups_model_shape (view->model, i);
    const UpsCopy *copies = ups_scene_get_copies (view->scene, shape, &count);

    for (guint j = 0; j < count; j++)
      if (is_near (shape, &copies[j], point, reach))
        return shape->item.id;
    if (!unseen && is_near (shape, &UPS_PLAIN_COPY, point, reach))
      unseen = shape->item.id;
  }
  return unseen;
}

char *
ups_view_dup_fault (const UpsView *view, const UpsShapeItem *shape)
{
  const UpsSighting *sighting = ups_scene_lookup (view->scene, shape->item.id);
  const char *fault = sighting ? sighting->fault : NULL;
  guint count;
  const UpsCopy *copies = ups_scene_get_copies (view->scene, shape, &count);
  UpsTint tint;

  for (guint i = 0; !fault && shape->kind == UPS_SHAPE_IMAGE && i < count; i++) {
    const char *name = copies[i].file ? copies[i].file : shape->file;

    if (*name)
      ups_view_files_get_image (view->files, name, &fault);
  }
  if (!fault && *shape->sound && !g_strv_contains (ups_built_in_sounds, shape->sound))
    ups_view_files_get_sound (view->files, shape->sound, &fault);
  return fault || ups_tint_parse (shape->color, &tint) ? g_strdup (fault)
                                                       : ups_tint_complain (shape->color);
}

static void
draw_flash (const UpsViewPen *pen, const UpsShapeItem *shape, const UpsCopy *copy, double strength)
{
  ups_view_trace (pen->cr, shape->kind, ups_shape_get_box (shape, copy));
  ups_set_color (pen->cr, pen->view->palette->active, 0.3 * strength);
  cairo_fill_preserve (pen->cr);
  ups_set_color (pen->cr, pen->view->palette->active, MIN (1.5 * strength, 1));
  cairo_set_line_width (pen->cr, 2 + 5 * strength);
  cairo_stroke (pen->cr);
}

/* FAULT is NULL for only the frame. */
static void
draw_fault (const UpsViewPen *pen, const UpsShapeItem *shape, const char *fault, UpsRect sheet)
{
  UpsRect box = ups_rect_grow (ups_rect_upright (ups_shape_get_box (shape, &UPS_PLAIN_COPY)), 3);
  g_autoptr (PangoLayout) words = fault ? ups_text_new (pen->text, UPS_FONT_TICK, fault) : NULL;
  cairo_t *cr = pen->cr;
  UpsRect note;

  ups_set_color (cr, pen->view->palette->error, 1);
  cairo_set_line_width (cr, 2);
  cairo_rectangle (cr, box.x, box.y, box.width, box.height);
  cairo_stroke (cr);
  if (!words)
    return;
  pango_layout_set_width (words, FAULT_WIDTH * PANGO_SCALE);
  pango_layout_set_height (words, 70 * PANGO_SCALE);
  pango_layout_set_wrap (words, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize (words, PANGO_ELLIPSIZE_END);
  ups_text_get_size (words, &note.width, &note.height);
  note.x = MAX (MIN (box.x + 3, sheet.x + sheet.width - note.width - 4), sheet.x + 4);
  note.y = MIN (box.y + box.height + 4, sheet.y + sheet.height - note.height - 4);
  ups_view_trace (cr, UPS_SHAPE_RECTANGLE, ups_rect_grow (note, 4));
  cairo_fill (cr);
  ups_set_color (cr, pen->view->palette->paper, 1);
  ups_text_draw (cr, words, note.x, note.y, 0, 0);
}

void
ups_view_draw (const UpsView *view, cairo_t *cr)
{
  g_autoptr (UpsTextContext) text = ups_text_context_new ();
  UpsViewPen pen = { view, cr, text };
  UpsRect sheet = ups_view_get_sheet (view->model);

  cairo_save (cr);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  for (guint i = 0, count; i < ups_model_count (view->model, UPS_ITEM_SHAPE); i++) {
    const UpsShapeItem *shape = ups_model_shape (view->model, i);
    const UpsCopy *copies = ups_scene_get_copies (view->scene, shape, &count);
    double flash =
        view->flash && shape->event && shape->flash ? view->flash (shape->event, view->data) : 0;

    for (guint j = 0; j < count; j++) {
      ups_view_draw_copy (&pen, shape, &copies[j]);
      if (flash > 0)
        draw_flash (&pen, shape, &copies[j], flash);
    }
  }
  for (guint i = 0, faults = 0; i < ups_model_count (view->model, UPS_ITEM_SHAPE); i++) {
    g_autofree char *fault = ups_view_dup_fault (view, ups_model_shape (view->model, i));

    if (fault)
      draw_fault (&pen, ups_model_shape (view->model, i),
                  faults++ < MOST_FAULTS_IN_WORDS ? fault : NULL, sheet);
  }
  cairo_restore (cr);
}

static void
draw_page (cairo_t *cr, G_GNUC_UNUSED double width, G_GNUC_UNUSED double height, gconstpointer data)
{
  const UpsView *view = data;
  UpsRect sheet = ups_view_get_sheet (view->model);

  ups_set_color (cr, view->palette->paper, 1);
  cairo_paint (cr);
  cairo_translate (cr, -sheet.x, -sheet.y);
  ups_view_draw (view, cr);
}

gboolean
ups_view_save (const UpsView *view, const char *path, GError **error)
{
  UpsRect sheet = ups_view_get_sheet (view->model);

  return ups_picture_save (path, ceil (sheet.width), ceil (sheet.height), draw_page, view, error);
}
