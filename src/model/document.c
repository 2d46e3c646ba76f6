#include "model/document.h"

#include "model/field.h"

#define NEVER_SAVED G_MAXUINT

/* The other state of one item. Swapping it with the model's undoes the change, and again redoes it.
 */
typedef struct {
  UpsId id;
  guint position;
  UpsItem *other; /* NULL if the item does not exist in that state */
} Change;

struct _UpsDocument {
  GObject parent_instance;
  UpsModel *model;
  UpsSnapshot *snapshot; /* of the model as it is, or NULL */
  GPtrArray *steps;      /* each a GArray of Change */
  guint done;            /* how many of them are in force */
  guint saved;
  GArray *open;
  guint depth;
  gboolean rewound;     /* the open transaction has taken back the last step */
  gboolean only_moving; /* while "changed" is being emitted */
  char *open_burst, *last_burst;
};

G_DEFINE_FINAL_TYPE (UpsDocument, ups_document, G_TYPE_OBJECT)

static guint changed_signal;

static void
change_clear (gpointer change)
{
  ups_item_free (((Change *) change)->other);
}

static void
ups_document_finalize (GObject *object)
{
  UpsDocument *self = UPS_DOCUMENT (object);

  ups_model_free (self->model);
  ups_snapshot_unref (self->snapshot);
  g_ptr_array_unref (self->steps);
  g_free (self->last_burst);
  G_OBJECT_CLASS (ups_document_parent_class)->finalize (object);
}

static void
ups_document_class_init (UpsDocumentClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ups_document_finalize;
  changed_signal = g_signal_new ("changed", UPS_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
ups_document_init (UpsDocument *self)
{
  self->steps = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
}

UpsDocument *
ups_document_new (UpsModel *model)
{
  UpsDocument *self = g_object_new (UPS_TYPE_DOCUMENT, NULL);

  self->model = model ? model : ups_model_new ();
  ups_model_ensure_context (self->model);
  return self;
}

const UpsModel *
ups_document_get_model (UpsDocument *self)
{
  return self->model;
}

UpsSnapshot *
ups_document_snapshot (UpsDocument *self)
{
  /* Within a transaction, an item may change at any moment. */
  if (self->depth > 0)
    return ups_model_snapshot (self->model);
  if (!self->snapshot)
    self->snapshot = ups_model_snapshot (self->model);
  return ups_model_snapshot (self->snapshot);
}

void
ups_document_begin (UpsDocument *self, const char *burst)
{
  if (self->depth++ > 0)
    return;
  g_clear_pointer (&self->snapshot, ups_snapshot_unref);
  self->open = g_array_new (FALSE, FALSE, sizeof (Change));
  g_array_set_clear_func (self->open, change_clear);
  self->open_burst = g_strdup (burst);
}

static void
record (UpsDocument *self, Change change)
{
  g_array_append_val (self->open, change);
}

UpsId
ups_document_append (UpsDocument *self, UpsItem *item)
{
  record (self, (Change){ ups_model_append (self->model, item) });
  return item->id;
}

UpsItem *
ups_document_edit (UpsDocument *self, UpsId id)
{
  UpsItem *item = ups_model_modify (self->model, id);

  record (self, (Change){ id, 0, ups_item_copy (item) });
  return item;
}

void
ups_document_remove (UpsDocument *self, UpsId id)
{
  guint position = ups_model_position (self->model, ups_model_lookup (self->model, id));

  record (self, (Change){ id, position, ups_model_steal (self->model, id) });
}

static gboolean
changes_anything (const UpsDocument *self, const GArray *step)
{
  for (guint i = 0; i < step->len; i++) {
    const Change *change = &g_array_index (step, Change, i);
    const UpsItem *item = ups_model_lookup (self->model, change->id);

    if (!item || !change->other || !ups_item_equal (item, change->other))
      return TRUE;
  }
  return FALSE;
}

static gboolean
only_moves (const UpsDocument *self, const GArray *step)
{
  for (guint i = 0; i < step->len; i++) {
    const Change *change = &g_array_index (step, Change, i);
    const UpsItem *item = ups_model_lookup (self->model, change->id);

    if (!item || !change->other)
      return FALSE;
    for (const UpsField *field = ups_fields (item->kind); field->key; field++)
      if (field->range != UPS_RANGE_COORDINATE && !ups_field_equal (field, item, change->other))
        return FALSE;
  }
  return TRUE;
}

/* An item that the earlier step has recorded needs no second record for a mere edit. */
static void
merge (const UpsDocument *self, GArray *earlier, GArray *step)
{
  g_autoptr (GHashTable) recorded = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < earlier->len; i++)
    g_hash_table_add (recorded, GUINT_TO_POINTER (g_array_index (earlier, Change, i).id));
  for (guint i = 0; i < step->len; i++) {
    Change *change = &g_array_index (step, Change, i);

    if (g_hash_table_contains (recorded, GUINT_TO_POINTER (change->id))
        && ups_model_lookup (self->model, change->id))
      continue;
    g_array_append_val (earlier, *change);
    change->other = NULL;
  }
}

void
ups_document_commit (UpsDocument *self)
{
  g_autoptr (GArray) step = NULL;
  g_autofree char *burst = NULL;
  gboolean rewound = self->rewound, moving;

  if (--self->depth > 0)
    return;
  self->rewound = FALSE;
  step = g_steal_pointer (&self->open);
  burst = g_steal_pointer (&self->open_burst);
  if (!changes_anything (self, step)) {
    if (rewound)
      g_signal_emit (self, changed_signal, 0);
    return;
  }

  moving = !rewound && only_moves (self, step);
  if (burst && g_strcmp0 (burst, self->last_burst) == 0) {
    merge (self, self->steps->pdata[self->done - 1], step);
  } else {
    if (self->saved > self->done)
      self->saved = NEVER_SAVED;
    g_ptr_array_set_size (self->steps, (int) self->done++);
    g_ptr_array_add (self->steps, g_steal_pointer (&step));
  }
  ups_document_end_burst (self);
  self->last_burst = g_steal_pointer (&burst);
  self->only_moving = moving;
  g_signal_emit (self, changed_signal, 0);
  self->only_moving = FALSE;
}

gboolean
ups_document_is_only_moving (UpsDocument *self)
{
  return self->only_moving;
}

void
ups_document_end_burst (UpsDocument *self)
{
  g_clear_pointer (&self->last_burst, g_free);
}

static void
swap (UpsModel *model, Change *change)
{
  const UpsItem *present = ups_model_lookup (model, change->id);
  UpsItem *other = change->other;

  if (present)
    change->position = ups_model_position (model, present);
  change->other = present ? ups_model_steal (model, change->id) : NULL;
  if (other)
    ups_model_insert (model, other, change->position);
}

static void
swap_all (UpsModel *model, GArray *step, gboolean backwards)
{
  for (guint i = 0; i < step->len; i++)
    swap (model, &g_array_index (step, Change, backwards ? step->len - 1 - i : i));
}

void
ups_document_begin_again (UpsDocument *self, const char *burst)
{
  if (self->depth == 0 && g_strcmp0 (burst, self->last_burst) == 0) {
    swap_all (self->model, self->steps->pdata[--self->done], TRUE);
    g_ptr_array_set_size (self->steps, (int) self->done);
    ups_document_end_burst (self);
    self->rewound = TRUE;
  }
  ups_document_begin (self, burst);
}

void
ups_document_take_back (UpsDocument *self)
{
  swap_all (self->model, self->open, TRUE);
  g_array_set_size (self->open, 0);
}

static UpsId
replay (UpsDocument *self, GArray *step, gboolean backwards)
{
  UpsId first = g_array_index (step, Change, 0).id;

  g_clear_pointer (&self->snapshot, ups_snapshot_unref);
  swap_all (self->model, step, backwards);
  ups_document_end_burst (self);
  g_signal_emit (self, changed_signal, 0);
  return first;
}

gboolean
ups_document_can_undo (UpsDocument *self)
{
  return self->done > 0;
}

gboolean
ups_document_can_redo (UpsDocument *self)
{
  return self->done < self->steps->len;
}

UpsId
ups_document_undo (UpsDocument *self)
{
  return ups_document_can_undo (self) ? replay (self, self->steps->pdata[--self->done], TRUE)
                                      : UPS_NO_ID;
}

UpsId
ups_document_redo (UpsDocument *self)
{
  return ups_document_can_redo (self) ? replay (self, self->steps->pdata[self->done++], FALSE)
                                      : UPS_NO_ID;
}

gboolean
ups_document_is_modified (UpsDocument *self)
{
  return self->done != self->saved;
}

void
ups_document_mark_saved (UpsDocument *self)
{
  ups_document_end_burst (self);
  if (!ups_document_is_modified (self))
    return;
  self->saved = self->done;
  g_signal_emit (self, changed_signal, 0);
}

void
ups_document_mark_unsaved (UpsDocument *self)
{
  self->saved = NEVER_SAVED;
  g_signal_emit (self, changed_signal, 0);
}
