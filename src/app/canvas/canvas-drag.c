/* What dragging does to the model: moving, bending, placing labels and attaching edges. */
#include "app/canvas/canvas-private.h"

/* In pixels: an event this near to being in line with another is put in line. */
#define GUIDE_PULL 7

static UpsDocument *
document_of (const UpsCanvas *self)
{
  return ups_workspace_get_document (self->workspace);
}

UpsDrag
ups_canvas_grab (UpsCanvas *self, UpsHit hit)
{
  const UpsItem *item = ups_model_lookup (ups_workspace_get_model (self->workspace), hit.id);

  self->grabbed = hit;
  self->moved = (UpsVector){ 0, 0 };
  self->anchor = item->kind == UPS_ITEM_EVENT
                     ? (UpsVector){ ((const UpsEvent *) item)->x, ((const UpsEvent *) item)->y }
                 : item->kind == UPS_ITEM_NOTE
                     ? (UpsVector){ ((const UpsNote *) item)->x, ((const UpsNote *) item)->y }
                     : (UpsVector){ 0, 0 };
  switch (hit.part) {
  case UPS_PART_RIM:
    return UPS_DRAG_JOIN;
  case UPS_PART_LABEL:
    return hit.label_key ? UPS_DRAG_LABEL : UPS_DRAG_MOVE;
  case UPS_PART_LINE:
    return item->kind == UPS_ITEM_EDGE ? UPS_DRAG_BEND : UPS_DRAG_MOVE;
  case UPS_PART_TAIL:
  case UPS_PART_HEAD:
    return UPS_DRAG_END;
  default:
    return UPS_DRAG_MOVE;
  }
}

/* Snaps WANTED to the grid, or to the x or y of the nearest event that is almost in line with it.
 * Such events become the guides. */
static UpsVector
line_up (UpsCanvas *self, UpsVector wanted)
{
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  UpsVector snapped = ups_snap_to_grid (wanted), place = snapped, nearest = { INFINITY, INFINITY };

  if (!ups_model_lookup_event (model, self->grabbed.id))
    return place;
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++) {
    const UpsEvent *other = ups_model_event (model, i);
    UpsVector centre = { other->x, other->y };
    double distance = ups_distance (centre, wanted);
    gboolean in_column =
                 centre.x == snapped.x || fabs (centre.x - wanted.x) * self->zoom < GUIDE_PULL,
             in_row = centre.y == snapped.y || fabs (centre.y - wanted.y) * self->zoom < GUIDE_PULL;

    if ((!in_column && !in_row) || ups_workspace_is_selected (self->workspace, other->item.id)
        || ups_diagram_get_stand_in (self->diagram, other->item.id) != other->item.id)
      continue;
    if (in_column && distance < nearest.x) {
      nearest.x = distance;
      place.x = centre.x;
      self->guides[0] = other->item.id;
    } else if (in_row && distance < nearest.y) {
      nearest.y = distance;
      place.y = centre.y;
      self->guides[1] = other->item.id;
    }
  }
  return place;
}

static void
move_selection (UpsCanvas *self, UpsVector travelled, gboolean snap)
{
  UpsVector wanted = ups_vector_step (self->anchor, travelled, 1), before = self->moved;

  self->guides[0] = self->guides[1] = UPS_NO_ID;
  wanted = snap ? line_up (self, wanted) : (UpsVector){ round (wanted.x), round (wanted.y) };
  self->moved = ups_vector_step (wanted, self->anchor, -1);
  ups_canvas_move_selection (self, ups_vector_step (self->moved, before, -1));
}

void
ups_canvas_drag_item (UpsCanvas *self, gboolean snap)
{
  UpsVector point = ups_canvas_to_model (self, self->pointer),
            travelled = ups_vector_step (point, self->drag_start, -1);
  UpsHit hit = self->grabbed;

  if (!ups_model_lookup (ups_workspace_get_model (self->workspace), hit.id))
    return;
  self->drag_is_editing = TRUE;
  if (self->drag == UPS_DRAG_MOVE)
    move_selection (self, travelled, snap);
  else if (self->drag == UPS_DRAG_BEND)
    ups_edit_bend (document_of (self), hit.id,
                   round (ups_diagram_bend_through (ups_canvas_get_diagram (self), hit.id, point)));
  else if (self->drag == UPS_DRAG_LABEL)
    ups_edit_place_label (document_of (self), hit.id, hit.label_key,
                          (UpsOffset){ round (hit.label_offset.x + travelled.x),
                                       round (hit.label_offset.y + travelled.y) });
  self->drag_is_editing = FALSE;
}

void
ups_canvas_attach_end (UpsCanvas *self, UpsId event)
{
  const UpsModel *model = ups_workspace_get_model (self->workspace);

  if (ups_model_lookup_event (model, event) && ups_model_lookup_edge (model, self->grabbed.id))
    ups_edit_set_event (document_of (self), self->grabbed.id,
                        self->grabbed.part == UPS_PART_HEAD ? "target" : "source", event);
}
