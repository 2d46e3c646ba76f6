/* Building a diagram, and finding things in it. */
#include "draw/shapes.h"

/* Arrowheads and waves reach this far from their curve. */
#define ORNAMENT_REACH 12

UpsDiagram *
ups_diagram_new (void)
{
  UpsDiagram *diagram = g_new0 (UpsDiagram, 1);

  diagram->text = ups_text_context_new ();
  diagram->captions = ups_captions_new ();
  diagram->events_by_id = g_hash_table_new (NULL, NULL);
  diagram->edges_by_id = g_hash_table_new (NULL, NULL);
  return diagram;
}

static void
clear_shapes (UpsDiagram *diagram)
{
  for (guint i = 0; i < diagram->event_count; i++)
    g_slist_free (diagram->events[i].edges);
  g_hash_table_remove_all (diagram->events_by_id);
  g_hash_table_remove_all (diagram->edges_by_id);
  g_free (diagram->events);
  g_free (diagram->edges);
}

void
ups_diagram_free (UpsDiagram *diagram)
{
  clear_shapes (diagram);
  g_hash_table_unref (diagram->events_by_id);
  g_hash_table_unref (diagram->edges_by_id);
  g_hash_table_unref (diagram->captions);
  g_object_unref (diagram->text);
  g_free (diagram);
}

static void
make_shapes (UpsDiagram *diagram, const UpsModel *model)
{
  diagram->event_count = ups_model_count (model, UPS_ITEM_EVENT);
  diagram->edge_count = ups_model_count (model, UPS_ITEM_EDGE);
  diagram->events = g_new (UpsEventShape, diagram->event_count + 1);
  diagram->edges = g_new (UpsEdgeShape, diagram->edge_count + 1);
  for (guint i = 0; i < diagram->event_count; i++) {
    const UpsEvent *event = ups_model_event (model, i);

    diagram->events[i] = (UpsEventShape){ event->item.id,
                                          { event->x, event->y },
                                          .is_start = event == ups_model_start_event (model) };
    ups_caption_event (diagram, &diagram->events[i], event);
    g_hash_table_insert (diagram->events_by_id, GUINT_TO_POINTER (event->item.id),
                         &diagram->events[i]);
  }
  for (guint i = diagram->edge_count; i-- > 0;) {
    const UpsEdge *edge = ups_model_edge (model, i);
    UpsEdgeShape *shape = &diagram->edges[i];

    *shape = (UpsEdgeShape){
      edge->item.id, edge->kind,
      g_hash_table_lookup (diagram->events_by_id, GUINT_TO_POINTER (edge->source)),
      g_hash_table_lookup (diagram->events_by_id, GUINT_TO_POINTER (edge->target))
    };
    ups_caption_edge (diagram, shape, edge, ups_model_lookup_event (model, edge->target));
    g_hash_table_insert (diagram->edges_by_id, GUINT_TO_POINTER (shape->id), shape);
    shape->source->edges = g_slist_prepend (shape->source->edges, shape);
    if (shape->target != shape->source)
      shape->target->edges = g_slist_prepend (shape->target->edges, shape);
  }
  ups_captions_drop_unused (diagram->captions);
}

static UpsRect
circle_bounds (const UpsEventShape *event)
{
  return ups_rect_around (event->centre, 2 * event->radius, 2 * event->radius);
}

static UpsRect
with_label (UpsRect bounds, const UpsLabel *label)
{
  return label->caption ? ups_rect_union (bounds, label->box) : bounds;
}

static void
measure (UpsDiagram *diagram)
{
  diagram->bounds = diagram->event_count > 0 ? circle_bounds (diagram->events) : (UpsRect){ 0 };
  for (UpsEventShape *event = diagram->events; event < diagram->events + diagram->event_count;
       event++) {
    event->bounds =
        with_label (ups_rect_grow (circle_bounds (event), ORNAMENT_REACH), &event->code);
    diagram->bounds = ups_rect_union (diagram->bounds, event->bounds);
  }
  for (UpsEdgeShape *edge = diagram->edges; edge < diagram->edges + diagram->edge_count; edge++) {
    edge->bounds = ups_rect_grow (ups_curve_bounds (&edge->curve), ORNAMENT_REACH);
    for (UpsLabelKind kind = 0; kind < UPS_N_LABELS; kind++)
      edge->bounds = with_label (edge->bounds, &edge->labels[kind]);
    diagram->bounds = ups_rect_union (diagram->bounds, edge->bounds);
  }
}

void
ups_diagram_update (UpsDiagram *diagram, const UpsModel *model)
{
  g_autoptr (UpsObstacles) obstacles = ups_obstacles_new ();

  clear_shapes (diagram);
  make_shapes (diagram, model);
  for (guint i = 0; i < diagram->event_count; i++)
    ups_obstacles_add_circle (obstacles, diagram->events[i].centre, diagram->events[i].radius + 1);
  ups_route_edges (diagram, obstacles);
  ups_place_labels (diagram, obstacles);
  measure (diagram);
}

UpsRect
ups_diagram_get_bounds (const UpsDiagram *diagram)
{
  return diagram->bounds;
}

gboolean
ups_diagram_get_item_bounds (const UpsDiagram *diagram, UpsId id, UpsRect *bounds)
{
  const UpsEventShape *event = g_hash_table_lookup (diagram->events_by_id, GUINT_TO_POINTER (id));
  const UpsEdgeShape *edge = g_hash_table_lookup (diagram->edges_by_id, GUINT_TO_POINTER (id));

  if (event || edge)
    *bounds = event ? circle_bounds (event) : ups_curve_bounds (&edge->curve);
  return event || edge;
}

static gboolean
label_holds (const UpsLabel *label, UpsVector point)
{
  return label->caption && ups_rect_distance (label->box, point) == 0;
}

static UpsHit
hit_edge (const UpsDiagram *diagram, UpsVector point, double tolerance)
{
  UpsHit hit = { UPS_NO_ID };

  for (const UpsEdgeShape *edge = diagram->edges; edge < diagram->edges + diagram->edge_count;
       edge++) {
    double distance = ups_rect_distance (edge->bounds, point) <= tolerance
                          ? ups_curve_distance (&edge->curve, point)
                          : INFINITY;

    for (UpsLabelKind kind = 0; kind < UPS_N_LABELS; kind++)
      if (label_holds (&edge->labels[kind], point))
        return (UpsHit){ edge->id, UPS_PART_LABEL };
    if (distance <= tolerance) {
      tolerance = distance;
      hit = (UpsHit){ edge->id, UPS_PART_LINE };
    }
  }
  return hit;
}

UpsHit
ups_diagram_hit (const UpsDiagram *diagram, UpsVector point, double tolerance)
{
  UpsHit label = { UPS_NO_ID };

  /* The last is drawn on top. */
  for (guint i = diagram->event_count; i-- > 0;) {
    const UpsEventShape *event = &diagram->events[i];
    double beyond = ups_distance (point, event->centre) - event->radius,
           rim = MIN (tolerance, event->radius / 4);

    if (beyond <= rim)
      return (UpsHit){ event->id, beyond >= -rim ? UPS_PART_RIM : UPS_PART_CIRCLE };
    if (label_holds (&event->code, point))
      label = (UpsHit){ event->id, UPS_PART_LABEL };
  }
  return label.id ? label : hit_edge (diagram, point, tolerance);
}
