#include "app/experiments/exhibit-view.h"

#include <glib/gi18n.h>

#include "app/widgets/widgets.h"
#include "app/workspace/file-chooser.h"

#define LEAST_WIDTH 240
#define LEAST_HEIGHT 180

struct _UpsExhibitView {
  AdwBin parent_instance;
  UpsWorkspace *workspace;
  UpsExhibit *exhibit, *exported;
  GtkWidget *area, *button;
};

G_DEFINE_FINAL_TYPE (UpsExhibitView, ups_exhibit_view, ADW_TYPE_BIN)

static void
draw (G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer self)
{
  if (UPS_EXHIBIT_VIEW (self)->exhibit)
    ups_exhibit_draw (cr, UPS_EXHIBIT_VIEW (self)->exhibit, ups_current_palette (), width, height);
}

static void
write_figure (GtkWidget *self, const char *chosen)
{
  g_autofree char *path = chosen ? ups_complete_file_name (chosen, ".svg") : NULL;
  g_autoptr (GError) error = NULL;

  if (path && UPS_EXHIBIT_VIEW (self)->exhibit
      && !ups_exhibit_save (UPS_EXHIBIT_VIEW (self)->exported, path, &error))
    ups_show_file_error (self, _ ("The Figure Was Not Exported"), path, error);
}

static void
export_figure (UpsExhibitView *self)
{
  ups_choose_file (GTK_WIDGET (self), self->workspace,
                   &(UpsFileRequest){ _ ("Export Figure as SVG, PDF or PNG"), ".svg" },
                   write_figure);
}

void
ups_exhibit_view_take (UpsExhibitView *self, UpsWorkspace *workspace, UpsExhibit *shown,
                       UpsExhibit *exported)
{
  g_set_object (&self->workspace, workspace);
  ups_exhibit_free (self->exhibit);
  ups_exhibit_free (self->exported);
  self->exhibit = shown;
  self->exported = exported;
  ups_set_accessible_label (self->area, shown ? shown->title : "");
  gtk_widget_set_visible (self->button, shown != NULL);
  gtk_widget_queue_draw (self->area);
}

static void
ups_exhibit_view_dispose (GObject *object)
{
  g_clear_pointer (&UPS_EXHIBIT_VIEW (object)->exhibit, ups_exhibit_free);
  g_clear_pointer (&UPS_EXHIBIT_VIEW (object)->exported, ups_exhibit_free);
  g_clear_object (&UPS_EXHIBIT_VIEW (object)->workspace);
  G_OBJECT_CLASS (ups_exhibit_view_parent_class)->dispose (object);
}

static void
ups_exhibit_view_class_init (UpsExhibitViewClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ups_exhibit_view_dispose;
}

static void
ups_exhibit_view_init (UpsExhibitView *self)
{
  GtkWidget *overlay = gtk_overlay_new ();

  self->area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", LEAST_WIDTH, "content-height",
                             LEAST_HEIGHT, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
  self->button = g_object_new (GTK_TYPE_BUTTON, "icon-name", "document-save-symbolic", "has-frame",
                               FALSE, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START, "visible",
                               FALSE, "tooltip-text", _ ("Export This Figure"), NULL);
  ups_set_accessible_label (self->button, _ ("Export This Figure"));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
  gtk_overlay_set_child (GTK_OVERLAY (overlay), self->area);
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), self->button);
  adw_bin_set_child (ADW_BIN (self), overlay);
  UPS_CONNECT (self->button, "clicked", export_figure, self);
  UPS_CONNECT (adw_style_manager_get_default (), "notify::dark", gtk_widget_queue_draw, self->area);
}
