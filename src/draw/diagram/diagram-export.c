#include "draw/diagram/diagram-export.h"

#include "draw/diagram/diagram.h"
#include "draw/picture.h"
#include "io/markdown.h"
#include "system/english.h"
#include "system/file.h"

#define MARGIN 12

gboolean
ups_export_knows_suffix (const char *path)
{
  return ups_picture_knows_suffix (path) || g_str_has_suffix (path, ".md");
}

static void
draw_on_white (cairo_t *cr, double width, double height, gconstpointer diagram)
{
  UpsDiagramStyle style = { ups_palette (FALSE) };

  ups_set_color (cr, style.palette->paper, 1);
  cairo_paint (cr);
  ups_diagram_draw_fitted (diagram, cr, &style, width, height);
}

gboolean
ups_export_model (const UpsModel *model, const char *path, GError **error)
{
  g_autofree char *text =
      ups_picture_knows_suffix (path) ? NULL : UPS_ENGLISH (ups_model_to_markdown (model));
  g_autoptr (UpsDiagram) diagram = NULL;
  UpsRect page;

  if (text)
    return ups_file_replace (path, text, strlen (text), error);
  diagram = ups_diagram_new ();
  UPS_ENGLISH (ups_diagram_update (diagram, model));
  page = ups_rect_grow (ups_diagram_get_bounds (diagram), MARGIN);
  return ups_picture_save (path, ceil (page.width), ceil (page.height), draw_on_white, diagram,
                           error);
}
