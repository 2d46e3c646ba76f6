#include "app/view/view-panel.h"

#include "app/inspector/shape-page.h"
#include "app/view/view-sliders.h"
#include "app/view/view-sounds.h"
#include "app/view/view-stage.h"
#include "app/workspace/file-chooser.h"
#include "draw/picture.h"
#include "study/figures.h"
#include "system/error.h"

#define SAMPLE_WIDTH 60
#define SAMPLE_HEIGHT 40
#define CLOCK_DIGITS 6

struct _UpsViewPanel {
  GtkBox parent_instance;
  UpsWorkspace *workspace;
  UpsDebugger *debugger;
  UpsViewFeed *feed;
  UpsViewSounds *sounds;
  GtkStack *pages;
  UpsViewStage *stage;
  UpsViewSliders *sliders;
  GtkFlowBox *samples;
  GtkMenuButton *add_button;
  GtkButton *play_button;
  GtkToggleButton *mute_button;
  GtkRange *speed;
  GtkDropDown *context;
  GtkLabel *status;
};

G_DEFINE_FINAL_TYPE (UpsViewPanel, ups_view_panel, GTK_TYPE_BOX)

static void
show_status (UpsViewPanel *self)
{
  const UpsMoment *moment = ups_debugger_get_moment (self->debugger);
  const UpsScene *scene = ups_view_feed_get_scene (self->feed);
  const char *unit = ups_model_header (ups_workspace_get_model (self->workspace))->time_unit;
  g_autofree char *clock = moment ? ups_figure_round (moment->clock, CLOCK_DIGITS) : NULL,
                  *text = moment ? g_strdup_printf (_ ("Time %s%s%s. %s"), clock, *unit ? " " : "",
                                                    unit, moment->news ? moment->news : "")
                          : scene && scene->failure ? g_strdup (scene->failure)
                                                    : g_strdup (_ ("Before the start"));

  gtk_label_set_text (self->status, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->status), text);
  gtk_button_set_icon_name (self->play_button, ups_debugger_is_playing (self->debugger)
                                                   ? "media-playback-pause-symbolic"
                                                   : "media-playback-start-symbolic");
}

static void
on_context_chosen (UpsViewPanel *self)
{
  guint chosen = gtk_drop_down_get_selected (self->context);

  if (chosen != GTK_INVALID_LIST_POSITION && chosen != ups_view_feed_get_context (self->feed))
    ups_debugger_restart (self->debugger, chosen);
}

static void
update (UpsViewPanel *self)
{
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  g_autofree const char **contexts = ups_model_list_names (model, UPS_ITEM_CONTEXT);
  guint shapes = ups_model_count (model, UPS_ITEM_SHAPE);
  gboolean has_sound = FALSE;

  for (guint i = 0; i < shapes; i++)
    has_sound |= *ups_model_shape (model, i)->sound != '\0';
  gtk_widget_set_visible (GTK_WIDGET (self->mute_button), has_sound);
  gtk_stack_set_visible_child_name (self->pages, shapes > 0 ? "stage" : "empty");
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "view.export", shapes > 0);
  g_signal_handlers_block_by_func (self->context, on_context_chosen, self);
  ups_drop_down_fill (self->context, contexts, ups_view_feed_get_context (self->feed));
  g_signal_handlers_unblock_by_func (self->context, on_context_chosen, self);
  gtk_widget_set_visible (GTK_WIDGET (self->context), contexts[1] != NULL);
  show_status (self);
}

static void
on_happened (UpsViewPanel *self, UpsId event)
{
  UpsView view = ups_view_stage_get_view (self->stage);

  if (!gtk_toggle_button_get_active (self->mute_button))
    ups_view_sounds_play (self->sounds, &view, event);
}

static void
add_shape (GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *kind)
{
  UpsViewPanel *self = UPS_VIEW_PANEL (widget);

  ups_workspace_select (self->workspace,
                        ups_edit_add_shape (ups_workspace_get_document (self->workspace),
                                            g_variant_get_uint32 (kind)));
  gtk_widget_grab_focus (GTK_WIDGET (self->stage));
}

static void
add_slider (GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *id)
{
  UpsViewPanel *self = UPS_VIEW_PANEL (widget);
  const UpsItem *constant =
      ups_model_lookup (ups_workspace_get_model (self->workspace), g_variant_get_uint32 (id));

  if (constant)
    ups_workspace_select (self->workspace,
                          ups_edit_add_slider (ups_workspace_get_document (self->workspace),
                                               (const UpsGlobal *) constant,
                                               ups_view_feed_get_context (self->feed)));
}

static void
on_export_chosen (GtkWidget *widget, const char *chosen)
{
  UpsView view = ups_view_stage_get_view (UPS_VIEW_PANEL (widget)->stage);
  g_autofree char *path = chosen ? ups_complete_file_name (chosen, ".svg") : NULL;
  g_autoptr (GError) error = NULL;

  view.palette = ups_palette (FALSE);
  view.flash = NULL;
  if (path && !ups_picture_knows_suffix (path))
    ups_failure (&error, _ ("The file for a view must end in .svg, .pdf or .png."));
  if (error || (path && !ups_view_save (&view, path, &error)))
    ups_show_file_error (widget, _ ("The View Was Not Exported"), path, error);
}

static void
export_view (GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
  ups_choose_file (widget, UPS_VIEW_PANEL (widget)->workspace,
                   &(UpsFileRequest){ _ ("Export View"), "-view.svg" }, on_export_chosen);
}

static gboolean
has_slider (const UpsModel *model, const UpsGlobal *global)
{
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_SLIDER); i++)
    if (g_str_equal (ups_model_slider (model, i)->variable, global->name))
      return TRUE;
  return FALSE;
}

static void
fill_add_menu (GtkMenuButton *button, gpointer data)
{
  UpsViewPanel *self = data;
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  g_autoptr (GMenu) menu = g_menu_new (), sliders = g_menu_new ();

  for (UpsShapeKind kind = 0; kind <= UPS_SHAPE_GRID; kind++)
    ups_menu_append_plain (menu, ups_shape_kind_title (kind), "view.add-shape",
                           g_variant_new_uint32 (kind));
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_GLOBAL); i++) {
    const UpsGlobal *global = ups_model_global (model, i);

    if (global->constant && !has_slider (model, global)
        && !isnan (ups_constant_get_number (model, global, ups_view_feed_get_context (self->feed))))
      ups_menu_append_plain (sliders, global->name, "view.add-slider",
                             g_variant_new_uint32 (global->item.id));
  }
  if (g_menu_model_get_n_items (G_MENU_MODEL (sliders)) == 0)
    g_menu_append (sliders, _ ("A Constant That Has None Yet"), "view.nothing");
  g_menu_append_section (menu, _ ("Slider For"), G_MENU_MODEL (sliders));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
draw_sample (G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer kind)
{
  static const UpsTintName tints[] = { UPS_TINT_BLUE,   UPS_TINT_PALE, UPS_TINT_PALE,
                                       UPS_TINT_ORANGE, UPS_TINT_BLUE, UPS_TINT_GREEN };
  UpsShapeItem *shape = ups_shape_new (GPOINTER_TO_UINT (kind));
  g_autoptr (UpsTextContext) text = ups_text_context_new ();
  g_autoptr (GArray) spots = g_array_new (FALSE, FALSE, sizeof (UpsSpot));
  gboolean is_queue = shape->kind == UPS_SHAPE_QUEUE;
  UpsCopy copy = { 0, 0, NAN, NAN, .spots = spots, .columns = 3, .count = 3 };

  for (guint i = 0; i < (is_queue ? 3 : G_N_ELEMENTS (tints)); i++)
    g_array_append_vals (spots, &(UpsSpot){ { is_queue ? UPS_TINT_UNSET : tints[i] } }, 1);
  shape->height = is_queue ? 14 : height - 4;
  shape->width = shape->kind == UPS_SHAPE_CIRCLE ? shape->height : width - 4;
  shape->x = (width - shape->width) / 2;
  shape->y = (height - shape->height) / 2;
  ups_view_draw_copy (&(UpsViewPen){ &(UpsView){ .palette = ups_current_palette () }, cr, text },
                      shape, &copy);
  ups_item_free (&shape->item);
}

static void
add_sample (UpsViewPanel *self, UpsShapeKind kind)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6),
            *sample =
                g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", SAMPLE_WIDTH,
                              "content-height", SAMPLE_HEIGHT, "halign", GTK_ALIGN_CENTER, NULL),
            *button =
                g_object_new (GTK_TYPE_BUTTON, "child", box, "action-target",
                              g_variant_new_uint32 (kind), "action-name", "view.add-shape", NULL);

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (sample), draw_sample, GUINT_TO_POINTER (kind),
                                  NULL);
  UPS_CONNECT (adw_style_manager_get_default (), "notify::dark", gtk_widget_queue_draw, sample);
  gtk_box_append (GTK_BOX (box), sample);
  gtk_box_append (GTK_BOX (box), gtk_label_new (ups_shape_kind_title (kind)));
  gtk_widget_add_css_class (button, "card");
  ups_set_accessible_label (button, ups_shape_kind_title (kind));
  gtk_flow_box_append (self->samples, g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", button,
                                                    "focusable", FALSE, NULL));
}

static void
on_mapping_changed (UpsViewPanel *self)
{
  if (self->feed)
    ups_view_feed_set_active (self->feed, gtk_widget_get_mapped (GTK_WIDGET (self)));
}

void
ups_view_panel_bind (UpsViewPanel *self, UpsWorkspace *workspace, UpsDebugger *debugger,
                     GtkAdjustment *speed)
{
  self->workspace = g_object_ref (workspace);
  self->debugger = g_object_ref (debugger);
  self->feed = ups_view_feed_new (workspace, debugger);
  ups_view_stage_bind (self->stage, workspace, self->feed);
  ups_view_sliders_bind (self->sliders, workspace, self->feed);
  gtk_range_set_adjustment (self->speed, speed);
  UPS_CONNECT (workspace, "changed", update, self);
  UPS_CONNECT (debugger, "opened", update, self);
  UPS_CONNECT (debugger, "changed", show_status, self);
  UPS_CONNECT (debugger, "moved", show_status, self);
  UPS_CONNECT (self->feed, "changed", show_status, self);
  UPS_CONNECT (self->feed, "happened", on_happened, self);
  UPS_CONNECT (self->context, "notify::selected", on_context_chosen, self);
  g_signal_connect_after (self, "map", G_CALLBACK (on_mapping_changed), NULL);
  g_signal_connect_after (self, "unmap", G_CALLBACK (on_mapping_changed), NULL);
  update (self);
}

/* Coming from outside, the keyboard goes first to what is shown. */
static gboolean
ups_view_panel_grab_focus (GtkWidget *widget)
{
  UpsViewPanel *self = UPS_VIEW_PANEL (widget);

  return gtk_stack_get_visible_child (self->pages) == GTK_WIDGET (self->stage)
             ? gtk_widget_grab_focus (GTK_WIDGET (self->stage))
             : gtk_widget_child_focus (GTK_WIDGET (self->samples), GTK_DIR_TAB_FORWARD);
}

static void
ups_view_panel_dispose (GObject *object)
{
  UpsViewPanel *self = UPS_VIEW_PANEL (object);

  if (self->feed)
    g_signal_handlers_disconnect_by_data (self->context, self);
  g_clear_pointer (&self->sounds, ups_view_sounds_free);
  g_clear_object (&self->feed);
  g_clear_object (&self->debugger);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (ups_view_panel_parent_class)->dispose (object);
}

static void
ups_view_panel_class_init (UpsViewPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ups_view_panel_dispose;
  widget_class->grab_focus = ups_view_panel_grab_focus;
  g_type_ensure (UPS_TYPE_VIEW_SLIDERS);
  g_type_ensure (UPS_TYPE_VIEW_STAGE);
  UPS_SET_TEMPLATE (class, UpsViewPanel, "view/view-panel.ui", UPS_CHILD (pages), UPS_CHILD (stage),
                    UPS_CHILD (sliders), UPS_CHILD (samples), UPS_CHILD (add_button),
                    UPS_CHILD (play_button), UPS_CHILD (mute_button), UPS_CHILD (speed),
                    UPS_CHILD (context), UPS_CHILD (status));
  gtk_widget_class_install_action (widget_class, "view.add-shape", "u", add_shape);
  gtk_widget_class_install_action (widget_class, "view.add-slider", "u", add_slider);
  gtk_widget_class_install_action (widget_class, "view.export", NULL, export_view);
}

static void
ups_view_panel_init (UpsViewPanel *self)
{
  self->sounds = ups_view_sounds_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (self->add_button, fill_add_menu, self, NULL);
  for (UpsShapeKind kind = 0; kind <= UPS_SHAPE_GRID; kind++)
    add_sample (self, kind);
}
