/* Making and unmaking groups. */
#include "model/edits-private.h"

/* Of UpsId: the events and groups that lie directly in GROUP. */
static GArray *
members_of (const UpsModel *model, UpsId group)
{
  GArray *members = g_array_new (FALSE, FALSE, sizeof (UpsId));

  for (UpsItemKind kind = UPS_ITEM_GROUP; kind <= UPS_ITEM_EVENT; kind++)
    for (guint i = 0; i < ups_model_count (model, kind); i++) {
      const UpsItem *item = ups_model_nth (model, kind, i);

      if (UPS_FIELD (UpsId, item, ups_field_find (kind, "group")) == group)
        g_array_append_val (members, item->id);
    }
  return members;
}

static void
drop_if_empty (UpsDocument *document, UpsId group)
{
  g_autoptr (GArray) members = group ? members_of (ups_document_get_model (document), group) : NULL;

  if (members && members->len == 0)
    ups_edit_remove (document, group);
}

static UpsId
group_id_of (const UpsModel *model, const UpsItem *item)
{
  const UpsGroup *group = ups_model_group_of (model, item);

  return group ? group->item.id : UPS_NO_ID;
}

static guint
deepest_group (const UpsModel *model)
{
  guint deepest = 0;

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_GROUP); i++) {
    guint depth = 0;

    for (const UpsGroup *group = (const UpsGroup *) ups_model_nth (model, UPS_ITEM_GROUP, i); group;
         group = ups_model_group_of (model, &group->item))
      depth++;
    deepest = MAX (deepest, depth);
  }
  return deepest;
}

/* The nearest group that holds all of IDS, and is not among them. */
static UpsId
common_group (const UpsModel *model, const UpsId *ids, guint count, GHashTable *chosen)
{
  for (const UpsGroup *group = ups_model_group_of (model, ups_model_lookup (model, ids[0])); group;
       group = ups_model_group_of (model, &group->item)) {
    g_autoptr (GHashTable) within = ups_model_expand (model, &group->item.id, 1);
    gboolean holds_all = !g_hash_table_contains (chosen, GUINT_TO_POINTER (group->item.id));

    for (guint i = 0; i < count; i++)
      holds_all &= g_hash_table_contains (within, GUINT_TO_POINTER (ids[i]));
    if (holds_all)
      return group->item.id;
  }
  return UPS_NO_ID;
}

UpsId
ups_edit_group (UpsDocument *document, const UpsId *ids, guint count)
{
  const UpsModel *model = ups_document_get_model (document);
  g_autoptr (GHashTable) chosen = ups_model_expand (model, ids, count);
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (UpsId));
  UpsGroup *group;

  for (guint i = 0; i < count; i++) {
    const UpsItem *item = ups_model_lookup (model, ids[i]);

    if (item && ups_field_find (item->kind, "group")
        && !(group_id_of (model, item)
             && g_hash_table_contains (chosen, GUINT_TO_POINTER (group_id_of (model, item)))))
      g_array_append_val (members, ids[i]);
  }
  if (members->len == 0 || deepest_group (model) >= UPS_DEEPEST_GROUP)
    return UPS_NO_ID;
  group = (UpsGroup *) ups_item_new_named (model, UPS_ITEM_GROUP);
  group->group = common_group (model, (UpsId *) members->data, members->len, chosen);
  ups_document_begin (document, NULL);
  ups_document_append (document, &group->item);
  for (guint i = 0; i < members->len; i++) {
    UpsId former = group_id_of (model, ups_model_lookup (model, g_array_index (members, UpsId, i)));

    ups_edit_set_event (document, g_array_index (members, UpsId, i), "group", group->item.id);
    drop_if_empty (document, former);
  }
  ups_document_commit (document);
  return group->item.id;
}

void
ups_edit_ungroup (UpsDocument *document, UpsId group)
{
  const UpsModel *model = ups_document_get_model (document);
  g_autoptr (GArray) members = members_of (model, group);

  ups_document_begin (document, NULL);
  for (guint i = 0; i < members->len; i++)
    ups_edit_set_event (document, g_array_index (members, UpsId, i), "group",
                        group_id_of (model, ups_model_lookup (model, group)));
  ups_document_remove (document, group);
  ups_document_commit (document);
}

void
ups_remove_members (UpsDocument *document, UpsId group)
{
  g_autoptr (GArray) members = members_of (ups_document_get_model (document), group);

  for (guint i = 0; i < members->len; i++)
    ups_edit_remove (document, g_array_index (members, UpsId, i));
}

void
ups_leave_group (UpsDocument *document, const UpsItem *item)
{
  drop_if_empty (document, group_id_of (ups_document_get_model (document), item));
}
