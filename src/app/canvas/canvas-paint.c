/* The grid, the diagram, and what shows a gesture in progress. */
#include "app/canvas/canvas-private.h"
#include "sim/compile/uses.h"

#define CLOSEST_DOTS 12

static void
paint_grid (UpsCanvas *self, cairo_t *cr, const UpsPalette *palette)
{
  UpsRect visible = ups_canvas_get_visible (self);
  double spacing = UPS_GRID;
  UpsVector first;

  while (spacing * self->zoom < CLOSEST_DOTS)
    spacing *= 5;
  first = ups_canvas_to_widget (self, (UpsVector){ ceil (visible.x / spacing) * spacing,
                                                   ceil (visible.y / spacing) * spacing });
  ups_set_color (cr, palette->paper, 1);
  cairo_paint (cr);
  ups_set_color (cr, palette->grid, 1);
  for (int row = 0; row <= visible.height / spacing; row++)
    for (int column = 0; column <= visible.width / spacing; column++)
      cairo_rectangle (cr, round (first.x + column * spacing * self->zoom) - 1,
                       round (first.y + row * spacing * self->zoom) - 1, 2, 2);
  cairo_fill (cr);
}

static void
add_mark (GHashTable *marks, UpsId id, UpsMark mark)
{
  g_hash_table_insert (
      marks, GUINT_TO_POINTER (id),
      GUINT_TO_POINTER (mark
                        | GPOINTER_TO_UINT (g_hash_table_lookup (marks, GUINT_TO_POINTER (id)))));
}

static GHashTable *
mark_uses (const UpsModel *model, const UpsGlobal *global)
{
  GHashTable *marks = g_hash_table_new (NULL, NULL);
  g_autoptr (UpsUses) uses = global ? ups_uses_find (model) : NULL;

  for (guint i = 0; uses && i < uses->all->len; i++) {
    const UpsUse *use = &g_array_index (uses->all, UpsUse, i);

    if (use->mention.kind == UPS_MENTION_SLOT && g_str_equal (use->mention.name, global->name))
      add_mark (marks, use->place.item, use->mention.writes ? UPS_MARK_WRITES : UPS_MARK_READS);
  }
  return marks;
}

static GHashTable *
collect_marks (UpsCanvas *self)
{
  const GArray *selection = ups_workspace_get_selection (self->workspace);
  const GPtrArray *problems = ups_workspace_get_problems (self->workspace);
  GHashTable *marks = g_hash_table_new (NULL, NULL);
  GHashTableIter iterator;
  gpointer id, mark;

  if (!self->spotlight_marks)
    self->spotlight_marks = mark_uses (ups_workspace_get_model (self->workspace),
                                       ups_workspace_get_spotlight (self->workspace));
  g_hash_table_iter_init (&iterator, self->spotlight_marks);
  while (g_hash_table_iter_next (&iterator, &id, &mark))
    g_hash_table_insert (marks, id, mark);
  for (guint i = 0; i < selection->len; i++)
    add_mark (marks, g_array_index (selection, UpsId, i), UPS_MARK_SELECTED);
  for (guint i = 0; i < problems->len; i++)
    if (((UpsProblem *) problems->pdata[i])->severity == UPS_SEVERITY_ERROR)
      add_mark (marks, ((UpsProblem *) problems->pdata[i])->item, UPS_MARK_FAULTY);
  return marks;
}

static void
paint_ring (UpsCanvas *self, cairo_t *cr, const UpsPalette *palette, UpsId event)
{
  UpsRect circle;

  if (!ups_diagram_get_item_bounds (self->diagram, event, &circle))
    return;
  ups_set_color (cr, palette->accent, 0.45);
  cairo_set_line_width (cr, 9);
  cairo_new_path (cr);
  cairo_arc (cr, ups_rect_centre (circle).x, ups_rect_centre (circle).y, circle.width / 2, 0,
             2 * G_PI);
  cairo_stroke (cr);
}

static void
paint_joining (UpsCanvas *self, cairo_t *cr, const UpsPalette *palette)
{
  UpsVector end = ups_canvas_to_model (self, self->pointer), centre;
  gboolean over_circle = self->hover.part == UPS_PART_CIRCLE || self->hover.part == UPS_PART_RIM;
  UpsId source = ups_canvas_get_joining (self);
  UpsRect circle;

  if (source ? over_circle : self->hover.part == UPS_PART_RIM && !self->drag)
    paint_ring (self, cr, palette, self->hover.id);
  if (!ups_diagram_get_item_bounds (self->diagram, source, &circle))
    return;
  centre = ups_rect_centre (circle);
  if (ups_distance (centre, end) > circle.width / 2 + 16)
    ups_draw_edge_sample (cr, palette, palette->accent, UPS_EDGE_SCHEDULING,
                          ups_vector_step (centre, ups_direction (centre, end), circle.width / 2),
                          end);
}

/* The edge as it would be with its dragged end under the pointer. */
static void
paint_loose_end (UpsCanvas *self, cairo_t *cr, const UpsPalette *palette)
{
  const UpsEdge *edge =
      ups_model_lookup_edge (ups_workspace_get_model (self->workspace), self->grabbed.id);
  gboolean is_head = self->grabbed.part == UPS_PART_HEAD;
  UpsVector loose = ups_canvas_to_model (self, self->pointer), fixed;

  if (!edge || !ups_diagram_get_edge_point (self->diagram, edge->item.id, !is_head, &fixed))
    return;
  if (self->hover.part == UPS_PART_CIRCLE || self->hover.part == UPS_PART_RIM)
    paint_ring (self, cr, palette, self->hover.id);
  ups_draw_edge_sample (cr, palette, palette->accent, edge->kind, is_head ? fixed : loose,
                        is_head ? loose : fixed);
}

static void
paint_guides (UpsCanvas *self, cairo_t *cr, const UpsPalette *palette)
{
  UpsRect visible = ups_canvas_get_visible (self), circle;

  cairo_save (cr);
  cairo_new_path (cr);
  if (ups_diagram_get_item_bounds (self->diagram, self->guides[0], &circle)) {
    cairo_move_to (cr, ups_rect_centre (circle).x, visible.y);
    cairo_rel_line_to (cr, 0, visible.height);
  }
  if (ups_diagram_get_item_bounds (self->diagram, self->guides[1], &circle)) {
    cairo_move_to (cr, visible.x, ups_rect_centre (circle).y);
    cairo_rel_line_to (cr, visible.width, 0);
  }
  ups_set_color (cr, palette->accent, 0.8);
  cairo_set_line_width (cr, 1 / self->zoom);
  cairo_set_dash (cr, (double[]){ 5 / self->zoom }, 1, 0);
  cairo_stroke (cr);
  cairo_restore (cr);
}

static void
paint_band (UpsCanvas *self, cairo_t *cr, const UpsPalette *palette)
{
  UpsRect band = ups_canvas_get_band (self);

  cairo_rectangle (cr, band.x, band.y, band.width, band.height);
  ups_set_color (cr, palette->accent, 0.1);
  cairo_fill_preserve (cr);
  ups_set_color (cr, palette->accent, 0.8);
  cairo_set_line_width (cr, 1 / self->zoom);
  cairo_stroke (cr);
}

static void
paint_refusal (UpsCanvas *self, cairo_t *cr, const UpsPalette *palette)
{
  const char *reason = gtk_widget_get_tooltip_text (self->name_entry);
  g_autoptr (PangoLayout) text = NULL;
  UpsRect circle;

  if (!reason || !ups_diagram_get_item_bounds (self->diagram, self->renaming, &circle))
    return;
  text = ups_text_new (gtk_widget_get_pango_context (GTK_WIDGET (self)), UPS_FONT_TITLE, reason);
  ups_set_color (cr, palette->error, 1);
  ups_text_draw (cr, text, ups_rect_centre (circle).x, circle.y - 8, 0.5, 1);
}

void
ups_canvas_paint (UpsCanvas *self, cairo_t *cr)
{
  g_autoptr (GHashTable) marks = collect_marks (self);
  UpsDiagramStyle style = { ups_current_palette (), marks };

  paint_grid (self, cr, style.palette);
  cairo_scale (cr, self->zoom, self->zoom);
  cairo_translate (cr, -self->origin.x, -self->origin.y);
  ups_diagram_draw (ups_canvas_get_diagram (self), cr, &style);
  ups_canvas_paint_moment (self, cr, style.palette);
  paint_joining (self, cr, style.palette);
  paint_refusal (self, cr, style.palette);
  paint_guides (self, cr, style.palette);
  if (self->drag == UPS_DRAG_END && self->dragged)
    paint_loose_end (self, cr, style.palette);
  if (self->drag == UPS_DRAG_BAND && self->dragged)
    paint_band (self, cr, style.palette);
}
