#include "sim/compile/subgraph.h"

#include "io/json-text.h"
#include "model/view.h"
#include "sim/compile/uses.h"

/* A part is a model, whose shapes can refer only to its own events. So this key of its header lists
 * the name of each shape's event, or null. */
#define SHAPE_EVENTS "shapeEvents"

static gboolean
has (GHashTable *ids, UpsId id)
{
  return g_hash_table_contains (ids, GUINT_TO_POINTER (id));
}

/* Again and again, since an initial value may use another global. */
static void
add_globals (const UpsModel *model, GHashTable *chosen)
{
  g_autoptr (UpsUses) uses = ups_uses_find (model);

  for (gboolean grown = TRUE; grown;) {
    grown = FALSE;
    for (guint i = 0; i < uses->all->len; i++) {
      const UpsUse *use = &g_array_index (uses->all, UpsUse, i);

      if (use->mention.kind == UPS_MENTION_SLOT && has (chosen, use->place.item))
        grown |= g_hash_table_add (
            chosen,
            GUINT_TO_POINTER (ups_model_find (model, UPS_ITEM_GLOBAL, use->mention.name)->id));
    }
  }
}

/* NEW_IDS lead from the ids that ITEM knows to those that it needs. */
static void
redirect (UpsItem *item, GHashTable *new_ids)
{
  for (const UpsField *field = ups_fields (item->kind); field->key; field++)
    if (ups_field_is_reference (field))
      UPS_FIELD (UpsId, item, field) = GPOINTER_TO_UINT (
          g_hash_table_lookup (new_ids, GUINT_TO_POINTER (UPS_FIELD (UpsId, item, field))));
}

static UpsItem *
fresh_copy (const UpsItem *item)
{
  UpsItem *copy = ups_item_copy (item);

  copy->id = UPS_NO_ID;
  return copy;
}

/* While the shapes of PART still have the ids of MODEL's events. */
static void
note_shape_events (UpsModel *part, const UpsModel *model)
{
  g_autoptr (json_object) keys = json_object_new_object ();
  json_object *names = ups_json_add (keys, SHAPE_EVENTS, json_object_new_array ());

  for (guint i = 0; i < ups_model_count (part, UPS_ITEM_SHAPE); i++) {
    const UpsEvent *event = ups_model_lookup_event (model, ups_model_shape (part, i)->event);

    json_object_array_add (names, event ? json_object_new_string (event->name) : NULL);
  }
  if (json_object_array_length (names) > 0)
    ups_model_modify (part, ups_model_header (part)->item.id)->unknown_keys = ups_json_write (keys);
}

/* SHAPES are the pasted ones. Each that came without its event gets MODEL's event of that name. */
static void
find_shape_events (UpsShapeItem *const *shapes, const UpsModel *part, const UpsModel *model)
{
  const char *text = ups_model_header (part)->item.unknown_keys;
  g_autoptr (json_object) keys = text ? ups_json_from_text (text) : NULL;
  const json_object *names = json_object_object_get (keys, SHAPE_EVENTS);

  for (guint i = 0;
       json_object_is_type (names, json_type_array) && i < ups_model_count (part, UPS_ITEM_SHAPE);
       i++) {
    const char *name = json_object_get_string (json_object_array_get_idx (names, i));
    const UpsItem *event = name ? ups_model_find (model, UPS_ITEM_EVENT, name) : NULL;

    if (event && !shapes[i]->event)
      shapes[i]->event = event->id;
  }
}

UpsModel *
ups_subgraph_copy (const UpsModel *model, const UpsId *ids, guint count)
{
  g_autoptr (GHashTable) chosen = ups_model_expand (model, ids, count),
                         new_ids = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) copies = g_ptr_array_new ();
  UpsModel *part = ups_model_new ();

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EDGE); i++) {
    const UpsEdge *edge = ups_model_edge (model, i);

    if (has (chosen, edge->source) && has (chosen, edge->target))
      g_hash_table_add (chosen, GUINT_TO_POINTER (edge->item.id));
    else
      g_hash_table_remove (chosen, GUINT_TO_POINTER (edge->item.id));
  }
  add_globals (model, chosen);
  for (UpsItemKind kind = UPS_ITEM_GLOBAL; kind <= UPS_ITEM_SHAPE; kind++)
    for (guint i = 0; i < ups_model_count (model, kind); i++) {
      const UpsItem *item = ups_model_nth (model, kind, i);

      if (!has (chosen, item->id))
        continue;
      g_ptr_array_add (copies, fresh_copy (item));
      g_hash_table_insert (
          new_ids, GUINT_TO_POINTER (item->id),
          GUINT_TO_POINTER (ups_model_append (part, copies->pdata[copies->len - 1])));
    }
  note_shape_events (part, model);
  for (guint i = 0; i < copies->len; i++)
    redirect (copies->pdata[i], new_ids);
  return part;
}

GArray *
ups_subgraph_paste (UpsDocument *document, const UpsModel *part, double dx, double dy)
{
  const UpsModel *model = ups_document_get_model (document);
  g_autoptr (GHashTable) new_ids = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) copies = g_ptr_array_new ();
  GArray *top = g_array_new (FALSE, FALSE, sizeof (UpsId));
  guint shapes = ups_model_count (part, UPS_ITEM_SHAPE);

  ups_document_begin (document, NULL);
  for (UpsItemKind kind = UPS_ITEM_GLOBAL; kind <= UPS_ITEM_SHAPE; kind++)
    for (guint i = 0; i < ups_model_count (part, kind); i++) {
      const UpsItem *item = ups_model_nth (part, kind, i);
      g_autofree char *name =
          ups_item_get_name (item) ? ups_free_name (model, kind, ups_item_get_name (item)) : NULL;
      UpsItem *copy;

      if (kind == UPS_ITEM_GLOBAL && ups_model_find (model, kind, ups_item_get_name (item)))
        continue;
      copy = fresh_copy (item);
      if (name)
        ups_field_set_text (ups_field_find (kind, "name"), copy, name, NULL);
      g_hash_table_insert (new_ids, GUINT_TO_POINTER (item->id),
                           GUINT_TO_POINTER (ups_document_append (document, copy)));
      g_ptr_array_add (copies, copy);
      if (kind != UPS_ITEM_GLOBAL && kind != UPS_ITEM_EDGE && !ups_model_group_of (part, item))
        g_array_append_val (top, copy->id);
    }
  for (guint i = 0; i < copies->len; i++)
    redirect (copies->pdata[i], new_ids);
  if (shapes > 0)
    find_shape_events ((UpsShapeItem **) copies->pdata + copies->len - shapes, part, model);
  ups_edit_move (document, (UpsId *) top->data, top->len, dx, dy);
  ups_document_commit (document);
  return top;
}
