#include "app/trace-model.h"

#include "app/step-lines.h"

struct _UpsTraceModel {
  GObject parent_instance;
  UpsDebugger *debugger;
  guint count;
  guint branches; /* of the history, when it was last looked at */
};

static GType
get_item_type (G_GNUC_UNUSED GListModel *list)
{
  return UPS_TYPE_LINE;
}

static guint
get_n_items (GListModel *list)
{
  return UPS_TRACE_MODEL (list)->count;
}

static gpointer
get_item (GListModel *list, guint position)
{
  UpsTraceModel *self = UPS_TRACE_MODEL (list);

  return position < self->count ? ups_trace_line (self->debugger, position) : NULL;
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (UpsTraceModel, ups_trace_model, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
set_count (UpsTraceModel *self, guint count)
{
  guint before = self->count, kept = MIN (before, count);

  self->count = count;
  if (count != before)
    g_list_model_items_changed (G_LIST_MODEL (self), kept, before - kept, count - kept);
}

/* In two steps after a branch: for rows that are replaced in one, GTK looks through all the new
 * ones for each of the old. */
static void
follow_history (UpsTraceModel *self)
{
  UpsHistory *history = ups_debugger_get_history (self->debugger);
  guint branches = history ? ups_history_count_branches (history) : 0;

  if (branches != self->branches)
    set_count (self, 0);
  self->branches = branches;
  set_count (self, history ? ups_history_count_rows (history) : 0);
}

static void
ups_trace_model_finalize (GObject *object)
{
  g_object_unref (UPS_TRACE_MODEL (object)->debugger);
  G_OBJECT_CLASS (ups_trace_model_parent_class)->finalize (object);
}

static void
ups_trace_model_class_init (UpsTraceModelClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ups_trace_model_finalize;
}

static void
ups_trace_model_init (G_GNUC_UNUSED UpsTraceModel *self)
{
}

GListModel *
ups_trace_model_new (UpsDebugger *debugger)
{
  UpsTraceModel *self = g_object_new (UPS_TYPE_TRACE_MODEL, NULL);

  self->debugger = g_object_ref (debugger);
  UPS_CONNECT (debugger, "moved", follow_history, self);
  return G_LIST_MODEL (self);
}
