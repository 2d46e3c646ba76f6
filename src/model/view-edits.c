/* Adding, placing and ordering shapes, and moving sliders. */
#include <math.h>

#include "lang/number.h"
#include "model/edits-private.h"
#include "model/view.h"

/* New shapes fall in a staircase, so that none hides the last. */
#define STAIR 30
#define STAIRS 8
#define SLIDER_STEPS 100

UpsShapeItem *
ups_shape_new (UpsShapeKind kind)
{
  /* Not translated: a model is the same file in every language. */
  static const struct {
    const char *name, *items;
    double width, height;
  } starts[] = {
    [UPS_SHAPE_RECTANGLE] = { "Rectangle", NULL, 100, 60 },
    [UPS_SHAPE_CIRCLE] = { "Circle", NULL, 60, 60 },
    [UPS_SHAPE_LINE] = { "Line", NULL, 100, 40 },
    [UPS_SHAPE_TEXT] = { "Text", NULL, 120, 30 },
    [UPS_SHAPE_IMAGE] = { "Image", NULL, 80, 60 },
    [UPS_SHAPE_QUEUE] = { "Queue", "3", 160, 30 },
    [UPS_SHAPE_GRID] = { "Grid", "[[1, 0, 0], [0, 2, 1], [0, 0, 3]]", 90, 90 },
  };
  UpsShapeItem *shape = (UpsShapeItem *) ups_item_new (UPS_ITEM_SHAPE);

  shape->kind = kind;
  shape->width = starts[kind].width;
  shape->height = starts[kind].height;
  ups_take_text (&shape->name, g_strdup (starts[kind].name));
  ups_take_text (&shape->text, g_strdup (kind == UPS_SHAPE_TEXT ? "Text" : ""));
  ups_bindings_set (shape->bind, ups_bind_key (UPS_BIND_ITEMS), starts[kind].items);
  return shape;
}

UpsId
ups_edit_add_shape (UpsDocument *document, UpsShapeKind kind)
{
  const UpsModel *model = ups_document_get_model (document);
  UpsShapeItem *shape = ups_shape_new (kind);
  guint stair = ups_model_count (model, UPS_ITEM_SHAPE) % STAIRS + 1;

  shape->x = 2 * STAIR * stair;
  shape->y = STAIR * stair;
  ups_take_text (&shape->name, ups_free_name (model, UPS_ITEM_SHAPE, shape->name));
  return ups_edit_append (document, &shape->item);
}

void
ups_edit_place_shape (UpsDocument *document, UpsId id, double x, double y, double width,
                      double height)
{
  UpsShapeItem *shape;

  ups_document_begin (document, "move");
  shape = (UpsShapeItem *) ups_document_edit (document, id);
  shape->x = ups_on_sheet (x);
  shape->y = ups_on_sheet (y);
  shape->width = ups_on_sheet (width);
  shape->height = ups_on_sheet (height);
  ups_document_commit (document);
}

static void
bring_to_front (UpsDocument *document, guint position)
{
  UpsItem *copy =
      ups_item_copy (ups_model_nth (ups_document_get_model (document), UPS_ITEM_SHAPE, position));

  ups_document_remove (document, copy->id);
  ups_document_append (document, copy);
}

void
ups_edit_raise_shape (UpsDocument *document, UpsId id, int places)
{
  const UpsModel *model = ups_document_get_model (document);
  guint last = ups_model_count (model, UPS_ITEM_SHAPE) - 1,
        from = ups_model_position (model, ups_model_lookup (model, id)),
        to = (guint) CLAMP ((gint64) from + places, 0, last);

  if (from == to)
    return;
  ups_document_begin (document, NULL);
  bring_to_front (document, from);
  for (guint i = to; i < last; i++)
    bring_to_front (document, to);
  ups_document_commit (document);
}

/* Without the noise that adding decimal steps leaves. */
static double
tidy (double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  return g_ascii_strtod (g_ascii_formatd (text, sizeof text, "%.12g", number), NULL) + 0.0;
}

UpsId
ups_edit_add_slider (UpsDocument *document, const UpsGlobal *constant, guint context)
{
  UpsSlider *slider = (UpsSlider *) ups_item_new (UPS_ITEM_SLIDER);
  double value = ups_constant_get_number (ups_document_get_model (document), constant, context);
  double reach = fabs (value) > 1e-100 && fabs (value) < 1e100
                     ? pow (10, ceil (log10 (1.5 * fabs (value))))
                     : 10;

  ups_take_text (&slider->variable, g_strdup (constant->name));
  slider->min = value < 0 ? -tidy (reach) : 0;
  slider->max = tidy (reach);
  slider->step =
      value == floor (value) ? MAX (reach / SLIDER_STEPS, 1) : tidy (reach / SLIDER_STEPS);
  return ups_edit_append (document, &slider->item);
}

void
ups_edit_slide (UpsDocument *document, UpsId id, guint context, double value)
{
  const UpsModel *model = ups_document_get_model (document);
  const UpsSlider *slider = (const UpsSlider *) ups_model_lookup (model, id);
  const UpsGlobal *constant = ups_slider_get_constant (model, slider);
  const UpsContext *own = ups_model_context (model, context);
  double steps = round ((value - slider->min) / slider->step),
         snapped = tidy (slider->min + steps * slider->step);
  g_autofree char *name = g_strdup (constant->name);
  char text[UPS_NUMBER_SIZE];

  if (fabs (snapped) < slider->step * 1e-9)
    snapped = 0;
  ups_number_format (fmax (fmin (snapped, slider->max), slider->min), text);
  if (ups_bindings_get (own->values, name))
    ups_edit_set_binding (document, own->item.id, "values", name, text);
  else
    ups_edit_set_text (document, constant->item.id, "value", text, NULL);
}
