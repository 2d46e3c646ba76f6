#include "model/model.h"

#include <assert.h>
#include <glib/gi18n-lib.h>

#include "lang/spelling.h"
#include "model/field.h"

struct UpsModel {
  GPtrArray *items[UPS_N_ITEM_KINDS];
  GHashTable *by_id;
  UpsId last_id;
  gboolean frozen;
};

static UpsModel *
model_new_empty (void)
{
  UpsModel *model = g_atomic_rc_box_new0 (UpsModel);

  for (guint kind = 0; kind < UPS_N_ITEM_KINDS; kind++)
    model->items[kind] = g_ptr_array_new_with_free_func ((GDestroyNotify) ups_item_free);
  model->by_id = g_hash_table_new (NULL, NULL);
  return model;
}

UpsModel *
ups_model_new (void)
{
  UpsModel *model = model_new_empty ();

  ups_model_append (model, ups_item_new (UPS_ITEM_HEADER));
  ups_model_append (model, ups_item_new (UPS_ITEM_RUN));
  return model;
}

UpsModel *
ups_model_copy (const UpsModel *model)
{
  UpsModel *copy = model_new_empty ();

  copy->last_id = model->last_id;
  for (guint kind = 0; kind < UPS_N_ITEM_KINDS; kind++)
    for (guint i = 0; i < model->items[kind]->len; i++)
      ups_model_append (copy, ups_item_copy (model->items[kind]->pdata[i]));
  return copy;
}

static void
model_clear (gpointer data)
{
  UpsModel *model = data;

  for (guint kind = 0; kind < UPS_N_ITEM_KINDS; kind++)
    g_ptr_array_unref (model->items[kind]);
  g_hash_table_unref (model->by_id);
}

void
ups_model_free (UpsModel *model)
{
  if (model)
    g_atomic_rc_box_release_full (model, model_clear);
}

UpsSnapshot *
ups_model_freeze (UpsModel *model)
{
  ups_model_ensure_context (model);
  model->frozen = TRUE;
  return model;
}

UpsSnapshot *
ups_model_snapshot (const UpsModel *model)
{
  return model->frozen ? g_atomic_rc_box_acquire ((UpsModel *) model)
                       : ups_model_freeze (ups_model_copy (model));
}

void
ups_snapshot_unref (UpsSnapshot *snapshot)
{
  ups_model_free ((UpsModel *) snapshot);
}

void
ups_model_ensure_context (UpsModel *model)
{
  UpsContext *base;

  if (ups_model_count (model, UPS_ITEM_CONTEXT) > 0)
    return;
  base = (UpsContext *) ups_item_new (UPS_ITEM_CONTEXT);
  ups_take_text (&base->name, g_strdup ("Base"));
  ups_model_append (model, &base->item);
}

void
ups_model_set_in_contexts (UpsModel *model, const char *name, const char *expression)
{
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_CONTEXT); i++)
    ups_bindings_set (ups_model_context (model, i)->values, name, expression);
}

UpsId
ups_model_insert (UpsModel *model, UpsItem *item, guint position)
{
  assert (!model->frozen);
  if (item->id == UPS_NO_ID)
    item->id = ++model->last_id;
  g_ptr_array_insert (model->items[item->kind], (int) position, item);
  g_hash_table_insert (model->by_id, GUINT_TO_POINTER (item->id), item);
  return item->id;
}

UpsId
ups_model_append (UpsModel *model, UpsItem *item)
{
  return ups_model_insert (model, item, ups_model_count (model, item->kind));
}

UpsItem *
ups_model_steal (UpsModel *model, UpsId id)
{
  const UpsItem *item = ups_model_lookup (model, id);

  assert (!model->frozen);
  g_return_val_if_fail (item != NULL, NULL);
  g_hash_table_remove (model->by_id, GUINT_TO_POINTER (id));
  return g_ptr_array_steal_index (model->items[item->kind], ups_model_position (model, item));
}

UpsItem *
ups_model_modify (UpsModel *model, UpsId id)
{
  assert (!model->frozen);
  return g_hash_table_lookup (model->by_id, GUINT_TO_POINTER (id));
}

guint
ups_model_count (const UpsModel *model, UpsItemKind kind)
{
  return model->items[kind]->len;
}

const UpsItem *
ups_model_nth (const UpsModel *model, UpsItemKind kind, guint position)
{
  g_assert (position < model->items[kind]->len);
  return model->items[kind]->pdata[position];
}

guint
ups_model_position (const UpsModel *model, const UpsItem *item)
{
  guint position = 0;

  if (!g_ptr_array_find (model->items[item->kind], item, &position))
    g_return_val_if_reached (0);
  return position;
}

const UpsItem *
ups_model_lookup (const UpsModel *model, UpsId id)
{
  return g_hash_table_lookup (model->by_id, GUINT_TO_POINTER (id));
}

const UpsItem *
ups_model_find (const UpsModel *model, UpsItemKind kind, const char *name)
{
  for (guint i = 0; i < model->items[kind]->len; i++)
    if (g_strcmp0 (ups_item_get_name (model->items[kind]->pdata[i]), name) == 0)
      return model->items[kind]->pdata[i];
  return NULL;
}

static const UpsItem *
lookup_kind (const UpsModel *model, UpsId id, UpsItemKind kind)
{
  const UpsItem *item = ups_model_lookup (model, id);

  return item && item->kind == kind ? item : NULL;
}

const UpsEvent *
ups_model_lookup_event (const UpsModel *model, UpsId id)
{
  return (const UpsEvent *) lookup_kind (model, id, UPS_ITEM_EVENT);
}

const UpsEdge *
ups_model_lookup_edge (const UpsModel *model, UpsId id)
{
  return (const UpsEdge *) lookup_kind (model, id, UPS_ITEM_EDGE);
}

const UpsEvent *
ups_model_start_event (const UpsModel *model)
{
  const UpsEvent *chosen = ups_model_lookup_event (model, ups_model_run_settings (model)->start);

  if (chosen || ups_model_count (model, UPS_ITEM_EVENT) == 0)
    return chosen;
  return ups_model_event (model, 0);
}

const UpsHeader *
ups_model_header (const UpsModel *model)
{
  return (const UpsHeader *) ups_model_nth (model, UPS_ITEM_HEADER, 0);
}

const UpsRunSettings *
ups_model_run_settings (const UpsModel *model)
{
  return (const UpsRunSettings *) ups_model_nth (model, UPS_ITEM_RUN, 0);
}

const UpsGlobal *
ups_model_global (const UpsModel *model, guint position)
{
  return (const UpsGlobal *) ups_model_nth (model, UPS_ITEM_GLOBAL, position);
}

const UpsEvent *
ups_model_event (const UpsModel *model, guint position)
{
  return (const UpsEvent *) ups_model_nth (model, UPS_ITEM_EVENT, position);
}

const UpsEdge *
ups_model_edge (const UpsModel *model, guint position)
{
  return (const UpsEdge *) ups_model_nth (model, UPS_ITEM_EDGE, position);
}

const UpsOutput *
ups_model_output (const UpsModel *model, guint position)
{
  return (const UpsOutput *) ups_model_nth (model, UPS_ITEM_OUTPUT, position);
}

const UpsContext *
ups_model_context (const UpsModel *model, guint position)
{
  return (const UpsContext *) ups_model_nth (model, UPS_ITEM_CONTEXT, position);
}

const UpsPlot *
ups_model_plot (const UpsModel *model, guint position)
{
  return (const UpsPlot *) ups_model_nth (model, UPS_ITEM_PLOT, position);
}

char *
ups_model_describe (const UpsModel *model, const UpsItem *item)
{
  const char *name = ups_item_get_name (item);

  switch (item->kind) {
  case UPS_ITEM_HEADER:
    return g_strdup (_ ("model"));
  case UPS_ITEM_GLOBAL:
    return g_strdup_printf (_ ("global “%s”"), name);
  case UPS_ITEM_EVENT:
    return g_strdup_printf (_ ("event “%s”"), name);
  case UPS_ITEM_EDGE:
    return g_strdup_printf (
        _ ("edge “%s” → “%s”"),
        ups_item_get_name (ups_model_lookup (model, ((const UpsEdge *) item)->source)),
        ups_item_get_name (ups_model_lookup (model, ((const UpsEdge *) item)->target)));
  case UPS_ITEM_GROUP:
    return g_strdup_printf (_ ("group “%s”"), name);
  case UPS_ITEM_NOTE:
    return g_strdup (_ ("note"));
  case UPS_ITEM_SHAPE:
    return g_strdup_printf (_ ("shape “%s”"), name);
  case UPS_ITEM_SLIDER:
    return g_strdup_printf (_ ("slider for “%s”"), ((const UpsSlider *) item)->variable);
  case UPS_ITEM_OUTPUT:
    return g_strdup_printf (_ ("output “%s”"), name);
  case UPS_ITEM_CONTEXT:
    return g_strdup_printf (_ ("context “%s”"), name);
  case UPS_ITEM_PLOT:
    return g_strdup_printf (_ ("plot of “%s”"), ((const UpsPlot *) item)->variable);
  case UPS_ITEM_EXPERIMENT:
    return g_strdup_printf (_ ("experiment “%s”"), name);
  case UPS_ITEM_RUN:
    return g_strdup (_ ("run settings"));
  }
  g_return_val_if_reached (NULL);
}

gboolean
ups_model_runs_like (const UpsModel *a, const UpsModel *b)
{
  for (UpsItemKind kind = 0; kind < UPS_N_ITEM_KINDS; kind++) {
    if (kind == UPS_ITEM_PLOT || kind == UPS_ITEM_EXPERIMENT || kind == UPS_ITEM_GROUP
        || kind == UPS_ITEM_NOTE || kind == UPS_ITEM_SHAPE || kind == UPS_ITEM_SLIDER)
      continue;
    if (a->items[kind]->len != b->items[kind]->len)
      return FALSE;
    for (guint i = 0; i < a->items[kind]->len; i++)
      if (!ups_item_runs_like (a->items[kind]->pdata[i], b->items[kind]->pdata[i]))
        return FALSE;
  }
  return TRUE;
}

const UpsGroup *
ups_model_group_of (const UpsModel *model, const UpsItem *item)
{
  UpsId group = item->kind == UPS_ITEM_EVENT   ? ((const UpsEvent *) item)->group
                : item->kind == UPS_ITEM_GROUP ? ((const UpsGroup *) item)->group
                                               : UPS_NO_ID;

  return group ? (const UpsGroup *) ups_model_lookup (model, group) : NULL;
}

GHashTable *
ups_model_expand (const UpsModel *model, const UpsId *ids, guint count)
{
  GHashTable *all = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < count; i++)
    g_hash_table_add (all, GUINT_TO_POINTER (ids[i]));
  for (UpsItemKind kind = UPS_ITEM_GROUP;
       kind <= UPS_ITEM_EVENT && model->items[UPS_ITEM_GROUP]->len > 0; kind++)
    for (guint i = 0; i < model->items[kind]->len; i++) {
      const UpsItem *item = model->items[kind]->pdata[i];
      const UpsGroup *group = ups_model_group_of (model, item);

      while (group && !g_hash_table_contains (all, GUINT_TO_POINTER (group->item.id)))
        group = ups_model_group_of (model, &group->item);
      if (group)
        g_hash_table_add (all, GUINT_TO_POINTER (item->id));
    }
  return all;
}

static gboolean
field_passes (const UpsField *field, const UpsItem *item, UpsCodeTest test, const char *word)
{
  const GPtrArray *bindings =
      field->type == UPS_FIELD_BINDINGS ? UPS_FIELD (GPtrArray *, item, field) : NULL;

  for (guint i = 0; bindings && i < bindings->len; i++)
    if (test (((const UpsBinding *) bindings->pdata[i])->expression, word))
      return TRUE;
  return field->type == UPS_FIELD_CODE && test (UPS_FIELD (char *, item, field), word);
}

gboolean
ups_model_some_code_passes (const UpsModel *model, UpsCodeTest test, const char *word)
{
  for (UpsItemKind kind = 0; kind < UPS_N_ITEM_KINDS; kind++)
    for (guint i = 0; i < ups_model_count (model, kind); i++)
      for (const UpsField *field = ups_fields (kind); field->key; field++)
        if (field_passes (field, ups_model_nth (model, kind, i), test, word))
          return TRUE;
  return FALSE;
}

static gboolean
holds (const char *code, const char *word)
{
  return strstr (code, word) != NULL;
}

gboolean
ups_model_code_holds (const UpsModel *model, const char *word)
{
  return ups_model_some_code_passes (model, holds, word);
}

char *
ups_model_say_missing (const UpsModel *model, UpsItemKind kind, const char *name)
{
  g_autofree char *missing =
      g_strdup_printf (kind == UPS_ITEM_GLOBAL    ? _ ("The model has no global “%s”.")
                       : kind == UPS_ITEM_CONTEXT ? _ ("The model has no context “%s”.")
                                                  : _ ("The model has no experiment “%s”."),
                       name);
  UpsSpelling spelling = { name };

  for (guint i = 0; i < ups_model_count (model, kind); i++)
    ups_spelling_offer (&spelling, ups_item_get_name (ups_model_nth (model, kind, i)));
  return spelling.best ? g_strdup_printf (_ ("%s Did you mean “%s”?"), missing, spelling.best)
                       : g_steal_pointer (&missing);
}

const char **
ups_model_list_names (const UpsModel *model, UpsItemKind kind)
{
  const char **names = g_new0 (const char *, ups_model_count (model, kind) + 1);

  for (guint i = 0; i < ups_model_count (model, kind); i++)
    names[i] = ups_item_get_name (ups_model_nth (model, kind, i));
  return names;
}
