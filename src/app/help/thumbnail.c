#include "app/help/thumbnail.h"

#include "app/widgets/widgets.h"
#include "draw/diagram/diagram.h"

static void
draw (G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer diagram)
{
  ups_diagram_draw_fitted (diagram, cr, &(UpsDiagramStyle){ ups_current_palette () }, width,
                           height);
}

GtkWidget *
ups_thumbnail_new (const UpsModel *model, int width, int height)
{
  GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", width, "content-height",
                                  height, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
  UpsDiagram *diagram = ups_diagram_new ();

  ups_diagram_update (diagram, model);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw, diagram,
                                  (GDestroyNotify) ups_diagram_free);
  ups_set_accessible_label (area, ups_model_header (model)->name);
  UPS_CONNECT (adw_style_manager_get_default (), "notify::dark", gtk_widget_queue_draw, area);
  return area;
}
