#include "app/widgets/counted-list.h"

struct _UpsCountedList {
  GObject parent_instance;
  UpsMakeItemFunc make_item;
  GObject *source;
  guint count;
};

static GType
get_item_type (G_GNUC_UNUSED GListModel *list)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *list)
{
  return UPS_COUNTED_LIST (list)->count;
}

static gpointer
get_item (GListModel *list, guint position)
{
  UpsCountedList *self = UPS_COUNTED_LIST (list);

  return position < self->count ? self->make_item (self->source, position) : NULL;
}

static void
list_model_init (GListModelInterface *list)
{
  list->get_item_type = get_item_type;
  list->get_n_items = get_n_items;
  list->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (UpsCountedList, ups_counted_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

void
ups_counted_list_set_count (UpsCountedList *self, guint count)
{
  guint before = self->count, kept = MIN (before, count);

  self->count = count;
  if (count != before)
    g_list_model_items_changed (G_LIST_MODEL (self), kept, before - kept, count - kept);
}

static void
ups_counted_list_finalize (GObject *object)
{
  g_clear_object (&UPS_COUNTED_LIST (object)->source);
  G_OBJECT_CLASS (ups_counted_list_parent_class)->finalize (object);
}

static void
ups_counted_list_class_init (UpsCountedListClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ups_counted_list_finalize;
}

static void
ups_counted_list_init (G_GNUC_UNUSED UpsCountedList *self)
{
}

UpsCountedList *
ups_counted_list_new (UpsMakeItemFunc make_item, GObject *source)
{
  UpsCountedList *self = g_object_new (UPS_TYPE_COUNTED_LIST, NULL);

  self->make_item = make_item;
  g_set_object (&self->source, source);
  return self;
}
