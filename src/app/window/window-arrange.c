/* The window's commands for parts of the graph: the clipboard, groups and layout. */
#include "app/window/window-private.h"
#include "io/model-file.h"
#include "sim/compile/subgraph.h"

/* Two steps of the grid. */
#define PASTE_OFFSET 40
/* Between the centres of a pasted event and any other: a circle and its code. */
#define ELBOW_ROOM 120

static UpsWorkspace *
workspace_of (gpointer window)
{
  return UPS_WINDOW (window)->workspace;
}

static UpsModel *
copy_selection (UpsWorkspace *workspace)
{
  const GArray *selection = ups_workspace_get_selection (workspace);

  return ups_subgraph_copy (ups_workspace_get_model (workspace), (const UpsId *) selection->data,
                            selection->len);
}

static gboolean
is_crowded (const UpsModel *model, const UpsModel *part, double offset)
{
  for (guint i = 0; i < ups_model_count (part, UPS_ITEM_EVENT); i++)
    for (guint j = 0; j < ups_model_count (model, UPS_ITEM_EVENT); j++) {
      const UpsEvent *pasted = ups_model_event (part, i), *other = ups_model_event (model, j);

      if (fabs (pasted->x + offset - other->x) < ELBOW_ROOM
          && fabs (pasted->y + offset - other->y) < ELBOW_ROOM)
        return TRUE;
    }
  return FALSE;
}

static void
paste_part (UpsWindow *self, const UpsModel *part)
{
  UpsDocument *document = ups_workspace_get_document (self->workspace);
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  gboolean was_empty = ups_model_count (model, UPS_ITEM_EVENT) == 0;
  g_autoptr (GArray) pasted = NULL;
  double offset = ups_model_count (part, UPS_ITEM_EVENT) > 0 ? 0 : PASTE_OFFSET;

  while (is_crowded (model, part, offset))
    offset += PASTE_OFFSET;
  pasted = ups_subgraph_paste (document, part, offset, offset);
  if (pasted->len > 0)
    ups_workspace_reveal (self->workspace, g_array_index (pasted, UpsId, 0), NULL);
  ups_workspace_set_selection (self->workspace, (const UpsId *) pasted->data, pasted->len);
  if (was_empty)
    ups_canvas_zoom_to_fit (self->canvas);
}

/* As the text of a model file, so that it can also be pasted into a message and back. */
UPS_ACTION (copy)
{
  g_autoptr (UpsModel) part = copy_selection (workspace_of (window));
  g_autofree char *text = ups_model_serialize (part);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (window), text);
}

UPS_ACTION (cut)
{
  copy (action, parameter, window);
  g_action_group_activate_action (window, "delete", NULL);
}

static void
on_clipboard_read (GObject *clipboard, GAsyncResult *result, gpointer window)
{
  g_autoptr (UpsWindow) self = window;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, text ? strlen (text) : 0);
  g_autoptr (GError) error = NULL;
  g_autoptr (UpsModel) part = ups_model_parse (bytes, &error);

  if (self->workspace && part)
    paste_part (self, part);
  else if (self->workspace)
    ups_show_message (GTK_WINDOW (self), _ ("The Clipboard Holds No Part of a Model"),
                      text ? error->message : _ ("Select events and copy them first."));
}

UPS_ACTION (paste)
{
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (window), NULL, on_clipboard_read,
                                 g_object_ref (window));
}

UPS_ACTION (duplicate)
{
  g_autoptr (UpsModel) part = copy_selection (workspace_of (window));

  paste_part (window, part);
}

UPS_ACTION (group)
{
  const GArray *selection = ups_workspace_get_selection (workspace_of (window));
  UpsId id = ups_edit_group (ups_workspace_get_document (workspace_of (window)),
                             (const UpsId *) selection->data, selection->len);

  if (id)
    ups_workspace_reveal (workspace_of (window), id, "name");
  else
    gtk_widget_error_bell (window);
}

UPS_ACTION (ungroup)
{
  gtk_widget_grab_focus (GTK_WIDGET (UPS_WINDOW (window)->canvas));
  ups_edit_ungroup (ups_workspace_get_document (workspace_of (window)),
                    ups_workspace_get_selected (workspace_of (window))->id);
}

UPS_ACTION (toggle_collapsed)
{
  UpsDocument *document = ups_workspace_get_document (workspace_of (window));
  UpsId id = ups_workspace_get_selected (workspace_of (window))->id;

  ups_document_begin (document, NULL);
  ((UpsGroup *) ups_document_edit (document, id))->collapsed ^= TRUE;
  ups_document_commit (document);
}

UPS_ACTION (reset_layout)
{
  UpsDocument *document = ups_workspace_get_document (workspace_of (window));
  const GArray *selection = ups_workspace_get_selection (workspace_of (window));

  ups_document_begin (document, NULL);
  for (guint i = 0; i < selection->len; i++) {
    UpsId id = g_array_index (selection, UpsId, i);
    UpsItemKind kind = ups_model_lookup (ups_document_get_model (document), id)->kind;

    if (kind == UPS_ITEM_EDGE)
      ups_edit_bend (document, id, NAN);
    for (const UpsField *field = ups_fields (kind); field->key; field++)
      if (field->type == UPS_FIELD_OFFSET)
        ups_edit_place_label (document, id, field->key, (UpsOffset){ NAN, NAN });
  }
  ups_document_commit (document);
}

void
ups_window_add_arrange_actions (UpsWindow *self)
{
  static const GActionEntry entries[] = {
    { "cut", cut },
    { "copy", copy },
    { "paste", paste },
    { "duplicate", duplicate },
    { "group", group },
    { "ungroup", ungroup },
    { "toggle-collapsed", toggle_collapsed },
    { "reset-layout", reset_layout },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
}
