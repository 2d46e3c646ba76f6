#include "app/canvas/outline.h"

#include "app/widgets/line-list.h"

#define EDGE_INDENT 28

G_DECLARE_FINAL_TYPE (UpsOutlineLine, ups_outline_line, UPS, OUTLINE_LINE, GtkEntryBuffer)

/* A buffer, so that the label of its row can follow its text. */
struct _UpsOutlineLine {
  GtkEntryBuffer parent_instance;
  UpsId item;
  gboolean is_edge;
};

G_DEFINE_FINAL_TYPE (UpsOutlineLine, ups_outline_line, GTK_TYPE_ENTRY_BUFFER)

static void
ups_outline_line_class_init (G_GNUC_UNUSED UpsOutlineLineClass *class)
{
}

static void
ups_outline_line_init (G_GNUC_UNUSED UpsOutlineLine *self)
{
}

static void
add_part (GString *text, const char *label, const char *value)
{
  if (!ups_text_is_blank (value))
    g_string_append_printf (text, "; %s %s", label, value);
}

static void
describe_edge (GString *text, const UpsModel *model, const UpsEdge *edge)
{
  /* Translators: each stands between the names of two events. */
  static const char *const verbs[] = {
    [UPS_EDGE_SCHEDULING] = N_ ("schedules"),      [UPS_EDGE_CANCELLING] = N_ ("cancels"),
    [UPS_EDGE_PENDING] = N_ ("waits to schedule"), [UPS_EDGE_PREDECESSOR] = N_ ("is preceded by"),
    [UPS_EDGE_SUCCESSOR] = N_ ("is followed by"),
  };

  g_string_printf (text, "%s %s %s", ups_model_lookup_event (model, edge->source)->name,
                   _ (verbs[edge->kind]), ups_model_lookup_event (model, edge->target)->name);
  add_part (text, _ ("if"), edge->condition);
  add_part (text, _ ("delay"), edge->delay);
  add_part (text, _ ("priority"), edge->priority);
}

char *
ups_outline_describe (const UpsModel *model, const UpsItem *item)
{
  GString *text = g_string_new (NULL);
  const UpsGroup *group = ups_model_group_of (model, item);

  if (item->kind == UPS_ITEM_EDGE)
    describe_edge (text, model, (const UpsEdge *) item);
  else if (item->kind == UPS_ITEM_NOTE)
    g_string_printf (text, _ ("Note: %s"), ((const UpsNote *) item)->text);
  else
    g_string_printf (text,
                     item->kind == UPS_ITEM_GROUP                   ? _ ("Group %s")
                     : item == &ups_model_start_event (model)->item ? _ ("Start event %s")
                                                                    : _ ("Event %s"),
                     ups_item_get_name (item));
  add_part (text, _ ("in the group"), group ? group->name : "");
  if (item->kind == UPS_ITEM_EVENT)
    add_part (text, _ ("does"), ((const UpsEvent *) item)->code);
  return g_strdelimit (g_string_free (text, FALSE), "\r\n", ' ');
}

static void
add_line (GPtrArray *lines, const UpsModel *model, const UpsItem *item)
{
  g_autofree char *text = ups_outline_describe (model, item);
  UpsOutlineLine *line = g_object_new (ups_outline_line_get_type (), "text", text, NULL);

  line->item = item->id;
  line->is_edge = item->kind == UPS_ITEM_EDGE;
  g_ptr_array_add (lines, line);
}

/* Each event is followed by the edges that leave it. */
static GPtrArray *
list_lines (const UpsModel *model)
{
  static const UpsItemKind kinds[] = { UPS_ITEM_EVENT, UPS_ITEM_GROUP, UPS_ITEM_NOTE };
  GPtrArray *lines = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GHashTable) leaving = g_hash_table_new (NULL, NULL);

  for (guint i = ups_model_count (model, UPS_ITEM_EDGE); i-- > 0;) {
    gpointer source = GUINT_TO_POINTER (ups_model_edge (model, i)->source);

    g_hash_table_insert (
        leaving, source,
        g_slist_prepend (g_hash_table_lookup (leaving, source), GUINT_TO_POINTER (i)));
  }
  for (guint kind = 0; kind < G_N_ELEMENTS (kinds); kind++)
    for (guint i = 0; i < ups_model_count (model, kinds[kind]); i++) {
      const UpsItem *item = ups_model_nth (model, kinds[kind], i);
      g_autoptr (GSList) edges = g_hash_table_lookup (leaving, GUINT_TO_POINTER (item->id));

      add_line (lines, model, item);
      for (const GSList *link = edges; link; link = link->next)
        add_line (lines, model, &ups_model_edge (model, GPOINTER_TO_UINT (link->data))->item);
    }
  return lines;
}

/* If the line at POSITION is of the same item as LINE, gives it the text of LINE and returns TRUE.
 */
static gboolean
update_line (GListModel *shown, guint position, UpsOutlineLine *line)
{
  g_autoptr (UpsOutlineLine) old = g_list_model_get_item (shown, position);
  const char *text = gtk_entry_buffer_get_text (GTK_ENTRY_BUFFER (line));

  /* In another model, the same id may be that of another kind of item. */
  if (old->item != line->item || old->is_edge != line->is_edge)
    return FALSE;
  if (!g_str_equal (gtk_entry_buffer_get_text (GTK_ENTRY_BUFFER (old)), text))
    gtk_entry_buffer_set_text (GTK_ENTRY_BUFFER (old), text, -1);
  return TRUE;
}

/* The rows at both ends stay, and with them the focus and the scroll position. */
static void
refresh (GtkListView *view, UpsWorkspace *workspace)
{
  GListModel *shown = ups_line_list_get_lines (view);
  g_autoptr (GPtrArray) lines = NULL;
  guint start = 0, old_end = g_list_model_get_n_items (shown), end;

  if (!gtk_widget_get_mapped (GTK_WIDGET (view)) || ups_workspace_is_only_moving (workspace))
    return;
  lines = list_lines (ups_workspace_get_model (workspace));
  end = lines->len;
  while (start < MIN (end, old_end) && update_line (shown, start, lines->pdata[start]))
    start++;
  for (; start < MIN (end, old_end) && update_line (shown, old_end - 1, lines->pdata[end - 1]);
       end--)
    old_end--;
  if (start < MAX (end, old_end))
    g_list_store_splice (G_LIST_STORE (shown), start, old_end - start,
                         start < end ? lines->pdata + start : NULL, end - start);
}

static void
on_activate (GtkListView *view, guint position, UpsWorkspace *workspace)
{
  g_autoptr (UpsOutlineLine) line =
      g_list_model_get_item (ups_line_list_get_lines (view), position);

  ups_workspace_reveal (workspace, line->item, NULL);
}

static void
on_bind (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *row)
{
  UpsOutlineLine *line = gtk_list_item_get_item (row);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "margin-start", 8 + line->is_edge * EDGE_INDENT, NULL);

  g_object_bind_property (line, "text", label, "label", G_BINDING_SYNC_CREATE);
  gtk_list_item_set_child (row, label);
}

void
ups_outline_bind (GtkListView *view, UpsWorkspace *workspace)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkNoSelection) lines =
      gtk_no_selection_new (G_LIST_MODEL (g_list_store_new (ups_outline_line_get_type ())));

  g_signal_connect (factory, "bind", G_CALLBACK (on_bind), NULL);
  g_object_set (view, "model", lines, "factory", factory, NULL);
  g_signal_connect_object (view, "map", G_CALLBACK (refresh), workspace, G_CONNECT_AFTER);
  g_signal_connect_object (view, "activate", G_CALLBACK (on_activate), workspace,
                           G_CONNECT_DEFAULT);
  UPS_CONNECT (workspace, "changed", refresh, view);
}
