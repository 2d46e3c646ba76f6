/* Which shapes a model has: a collapsed group stands for all that lies within it. */
#include "draw/diagram/diagram-private.h"

/* The outermost collapsed group around ITEM, or NULL if it is in view. */
static const UpsGroup *
hider_of (const UpsModel *model, const UpsItem *item)
{
  const UpsGroup *hider = NULL;

  for (const UpsGroup *group = ups_model_group_of (model, item); group;
       group = ups_model_group_of (model, &group->item))
    hider = group->collapsed ? group : hider;
  return hider;
}

UpsEventShape *
ups_diagram_find_node (const UpsDiagram *diagram, UpsId id)
{
  return g_hash_table_lookup (diagram->events_by_id, GUINT_TO_POINTER (id));
}

static UpsEventShape *
node_for (UpsDiagram *diagram, UpsId id)
{
  if (!ups_diagram_find_node (diagram, id)) {
    diagram->events[diagram->event_count] = (UpsEventShape){ id };
    g_hash_table_insert (diagram->events_by_id, GUINT_TO_POINTER (id),
                         &diagram->events[diagram->event_count++]);
  }
  return ups_diagram_find_node (diagram, id);
}

static gboolean
shows_labels (const UpsDiagram *diagram, UpsId id)
{
  return !diagram->hides_labels || g_hash_table_contains (diagram->revealed, GUINT_TO_POINTER (id));
}

static void
make_nodes (UpsDiagram *diagram, const UpsModel *model)
{
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++) {
    const UpsEvent *event = ups_model_event (model, i);
    const UpsGroup *hider = hider_of (model, &event->item);
    UpsEventShape *node = node_for (diagram, hider ? hider->item.id : event->item.id);

    g_hash_table_insert (diagram->events_by_id, GUINT_TO_POINTER (event->item.id), node);
    node->is_start |= event == ups_model_start_event (model);
    node->members += hider != NULL;
  }
  for (UpsEventShape *node = diagram->events; node < diagram->events + diagram->event_count;
       node++) {
    ups_caption_node (diagram, node, ups_model_lookup (model, node->id));
    node->has_code_below = node->code.caption && !diagram->hides_labels;
    if (!shows_labels (diagram, node->id))
      node->code.caption = NULL;
  }
}

static void
make_edges (UpsDiagram *diagram, const UpsModel *model)
{
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EDGE); i++) {
    const UpsEdge *edge = ups_model_edge (model, i);
    UpsEdgeShape *shape = &diagram->edges[diagram->edge_count];

    *shape =
        (UpsEdgeShape){ edge->item.id, edge->kind, ups_diagram_find_node (diagram, edge->source),
                        ups_diagram_find_node (diagram, edge->target), .bend = NAN };
    if (shape->source == shape->target && shape->source->members)
      continue;
    ups_caption_edge (diagram, shape, edge, ups_model_lookup_event (model, edge->target));
    shape->has_condition = shape->labels[UPS_LABEL_CONDITION].caption != NULL;
    if (!shows_labels (diagram, shape->id) && !shows_labels (diagram, shape->source->id))
      memset (shape->labels, 0, sizeof shape->labels);
    g_hash_table_insert (diagram->edges_by_id, GUINT_TO_POINTER (shape->id), shape);
    diagram->edge_count++;
  }
  for (UpsEdgeShape *shape = diagram->edges + diagram->edge_count; shape-- > diagram->edges;) {
    shape->source->edges = g_slist_prepend (shape->source->edges, shape);
    if (shape->target != shape->source)
      shape->target->edges = g_slist_prepend (shape->target->edges, shape);
  }
}

static void
make_cards (UpsDiagram *diagram, const UpsModel *model)
{
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_GROUP); i++) {
    const UpsGroup *group = (const UpsGroup *) ups_model_nth (model, UPS_ITEM_GROUP, i);
    UpsCard frame = { group->item.id, TRUE };

    if (group->collapsed || hider_of (model, &group->item))
      continue;
    frame.caption = ups_caption_card (diagram, &group->item);
    for (; group; group = ups_model_group_of (model, &group->item))
      frame.depth++;
    g_array_append_val (diagram->cards, frame);
  }
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_NOTE); i++) {
    const UpsItem *item = ups_model_nth (model, UPS_ITEM_NOTE, i);
    UpsCard note = { item->id, FALSE, ups_caption_card (diagram, item), .depth = G_MAXINT };

    g_array_append_val (diagram->cards, note);
  }
}

static int
outer_first (gconstpointer a, gconstpointer b)
{
  return ((const UpsCard *) a)->depth - ((const UpsCard *) b)->depth;
}

void
ups_shapes_build (UpsDiagram *diagram, const UpsModel *model)
{
  diagram->events = g_new (UpsEventShape, ups_model_count (model, UPS_ITEM_EVENT) + 1);
  diagram->edges = g_new (UpsEdgeShape, ups_model_count (model, UPS_ITEM_EDGE) + 1);
  diagram->event_count = diagram->edge_count = 0;
  diagram->hides_labels = ups_model_header (model)->hide_labels;
  make_nodes (diagram, model);
  make_edges (diagram, model);
  make_cards (diagram, model);
  g_array_sort (diagram->cards, outer_first);
  ups_captions_drop_unused (diagram->captions);
}

/* Sets *KNOWN to PRESENT, and says whether that changed it. */
static gboolean
update_number (double *known, double present)
{
  gboolean differs = *known != present && !(isnan (*known) && isnan (present));

  *known = present;
  return differs;
}

static gboolean
update_offset (UpsOffset *known, UpsOffset present)
{
  return update_number (&known->x, present.x) + update_number (&known->y, present.y) > 0;
}

static void
locate_nodes (UpsDiagram *diagram, const UpsModel *model)
{
  g_autofree UpsVector *sums = g_new0 (UpsVector, diagram->event_count + 1);

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++) {
    const UpsEvent *event = ups_model_event (model, i);
    UpsEventShape *node = ups_diagram_find_node (diagram, event->item.id);

    sums[node - diagram->events] =
        ups_vector_step (sums[node - diagram->events], (UpsVector){ event->x, event->y },
                         1.0 / MAX (node->members, 1));
    if (!node->members && update_offset (&node->code.offset, event->code_at))
      node->settled = FALSE;
  }
  for (guint i = 0; i < diagram->event_count; i++)
    if (update_number (&diagram->events[i].centre.x, sums[i].x)
            + update_number (&diagram->events[i].centre.y, sums[i].y)
        > 0)
      diagram->events[i].settled = FALSE;
}

void
ups_shapes_locate (UpsDiagram *diagram, const UpsModel *model)
{
  locate_nodes (diagram, model);
  for (UpsEdgeShape *shape = diagram->edges; shape < diagram->edges + diagram->edge_count;
       shape++) {
    const UpsEdge *edge = ups_model_lookup_edge (model, shape->id);
    /* A bend was made for the edge's own events, not for a group in their place. */
    gboolean changed = update_number (
        &shape->bend, shape->source->members || shape->target->members ? NAN : edge->bend);

    for (UpsLabelKind kind = 0; kind < UPS_N_LABELS; kind++)
      changed |= update_offset (&shape->labels[kind].offset, edge->labels_at[kind]);
    shape->settled &= !changed && shape->source->settled && shape->target->settled;
    shape->routed = shape->settled;
  }
  for (guint i = 0; i < diagram->cards->len; i++) {
    UpsCard *card = &g_array_index (diagram->cards, UpsCard, i);
    const UpsNote *note =
        card->is_frame ? NULL : (const UpsNote *) ups_model_lookup (model, card->id);

    if (note)
      card->box = (UpsRect){ note->x, note->y, card->caption->width + 2 * UPS_CARD_PADDING,
                             card->caption->height + 2 * UPS_CARD_PADDING };
  }
}

static void
enclose (GHashTable *contents, const UpsGroup *group, UpsRect box)
{
  UpsRect *known = group ? g_hash_table_lookup (contents, GUINT_TO_POINTER (group->item.id)) : NULL;

  if (known)
    *known = ups_rect_union (*known, box);
  else if (group)
    g_hash_table_insert (contents, GUINT_TO_POINTER (group->item.id), g_memdup2 (&box, sizeof box));
}

void
ups_shapes_fit_frames (UpsDiagram *diagram, const UpsModel *model)
{
  g_autoptr (GHashTable) contents = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  for (const UpsEventShape *node = diagram->events;
       diagram->cards->len > 0 && node < diagram->events + diagram->event_count; node++) {
    const UpsGroup *group = ups_model_group_of (model, ups_model_lookup (model, node->id));

    enclose (contents, group, node->bounds);
    for (const GSList *link = group ? node->edges : NULL; link; link = link->next) {
      const UpsEdgeShape *edge = link->data;

      if (edge->source == node
          && ups_model_group_of (model, ups_model_lookup (model, edge->target->id)) == group)
        enclose (contents, group, edge->bounds);
    }
  }
  for (guint i = diagram->cards->len; i-- > 0;) {
    UpsCard *card = &g_array_index (diagram->cards, UpsCard, i);
    const UpsRect *inside = g_hash_table_lookup (contents, GUINT_TO_POINTER (card->id));

    if (!card->is_frame || !inside)
      continue;
    card->box = ups_rect_grow (*inside, UPS_CARD_PADDING / 2.0);
    card->box = (UpsRect){ card->box.x, card->box.y - UPS_TITLE_HEIGHT,
                           MAX (card->box.width, card->caption->width + 2 * UPS_CARD_PADDING),
                           card->box.height + UPS_TITLE_HEIGHT };
    enclose (contents, ups_model_group_of (model, ups_model_lookup (model, card->id)), card->box);
  }
}
