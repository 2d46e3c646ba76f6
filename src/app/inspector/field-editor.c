#include "app/inspector/field-editor.h"

#include "app/widgets/code-view.h"
#include "sim/compile/uses.h"

/* In characters. A longer expression scrolls, and shows whole in its tooltip. */
#define NARROWEST_CELL 4
#define WIDEST_CELL 9

static GtkWidget *
new_drop_down (const char *choices)
{
  g_auto (GStrv) names = g_strsplit (choices ? choices : "", "\n", -1);

  return gtk_drop_down_new_from_strings ((const char *const *) names);
}

static GtkWidget *
new_text_view (guint lines)
{
  GtkWidget *view =
      g_object_new (GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE,

                    "height-request", 16 + 18 * lines, NULL);

  gtk_text_buffer_set_enable_undo (gtk_text_view_get_buffer (GTK_TEXT_VIEW (view)), FALSE);
  return view;
}

static void
fit_cell (GtkEditable *cell)
{
  int width =
      (int) CLAMP (g_utf8_strlen (gtk_editable_get_text (cell), -1), NARROWEST_CELL, WIDEST_CELL);

  g_object_set (cell, "width-chars", width, "max-width-chars", width, NULL);
}

UpsFieldEditor
ups_field_editor_new (const UpsField *field, const UpsEditorLook *look)
{
  gboolean is_code = field->type == UPS_FIELD_CODE || field->type == UPS_FIELD_BINDINGS;
  UpsFieldEditor editor = { field, .signal = "changed" };

  if (field->type == UPS_FIELD_FLAG) {
    editor.widget = gtk_check_button_new ();
    editor.signal = "toggled";
  } else if (field->type == UPS_FIELD_CHOICE || field->type == UPS_FIELD_EVENT) {
    editor.widget = new_drop_down (look->choices);
    editor.signal = "notify::selected";
  } else if (is_code && !look->compact) {
    editor.widget = GTK_WIDGET (ups_code_view_new (look->lines, look->placeholder));
  } else if (look->lines > 1) {
    editor.widget = new_text_view (look->lines);
  } else {
    /* Undo belongs to the document, so that one Ctrl+Z serves the whole window. */
    editor.widget = g_object_new (GTK_TYPE_ENTRY, "placeholder-text", look->placeholder,
                                  "width-chars", NARROWEST_CELL, "max-width-chars", NARROWEST_CELL,
                                  "enable-undo", FALSE, NULL);
    ups_set_css_class (editor.widget, "monospace", is_code || field->type == UPS_FIELD_NAMES);
    if (look->compact && (is_code || field->type == UPS_FIELD_TEXT))
      g_signal_connect (editor.widget, "changed", G_CALLBACK (fit_cell), NULL);
  }
  editor.source = GTK_IS_TEXT_VIEW (editor.widget)
                      ? G_OBJECT (gtk_text_view_get_buffer (GTK_TEXT_VIEW (editor.widget)))
                      : G_OBJECT (editor.widget);
  return editor;
}

static char *
dup_text (const UpsFieldEditor *editor)
{
  char *text;

  g_object_get (editor->source, "text", &text, NULL);
  return text;
}

static void
load_events (GtkDropDown *drop_down, const UpsModel *model, UpsId chosen)
{
  g_autofree const char **names = ups_model_list_names (model, UPS_ITEM_EVENT);

  ups_drop_down_fill (drop_down, names,
                      chosen ? ups_model_position (model, ups_model_lookup (model, chosen)) : 0);
}

static void
load_text (const UpsFieldEditor *editor, const UpsItem *item, const char *member)
{
  const UpsField *field = editor->field;
  g_autofree char *shown = dup_text (editor);
  g_autofree char *text =
      field->type == UPS_FIELD_BINDINGS
          ? g_strdup (ups_bindings_get (UPS_FIELD (GPtrArray *, item, field), member))
          : ups_field_get_text (field, item);

  if (!g_str_equal (shown, text ? text : ""))
    g_object_set (editor->source, "text", text ? text : "", NULL);
}

void
ups_field_editor_load (const UpsFieldEditor *editor, const UpsModel *model, const UpsItem *item,
                       const char *member)
{
  const UpsField *field = editor->field;

  if (field->type == UPS_FIELD_FLAG)
    gtk_check_button_set_active (GTK_CHECK_BUTTON (editor->widget),
                                 UPS_FIELD (gboolean, item, field));
  else if (field->type == UPS_FIELD_CHOICE)
    gtk_drop_down_set_selected (GTK_DROP_DOWN (editor->widget), UPS_FIELD (guint, item, field));
  else if (field->type == UPS_FIELD_EVENT)
    load_events (GTK_DROP_DOWN (editor->widget), model, UPS_FIELD (UpsId, item, field));
  else
    load_text (editor, item, member);
}

gboolean
ups_field_editor_store (const UpsFieldEditor *editor, UpsDocument *document, UpsId id,
                        const char *member, GError **error)
{
  const UpsField *field = editor->field;
  guint chosen = GTK_IS_DROP_DOWN (editor->widget)
                     ? gtk_drop_down_get_selected (GTK_DROP_DOWN (editor->widget))
                     : 0;
  g_autofree char *text = NULL;

  if (chosen == GTK_INVALID_LIST_POSITION)
    return TRUE;
  if (field->type == UPS_FIELD_EVENT) {
    ups_edit_set_event (document, id, field->key,
                        ups_model_event (ups_document_get_model (document), chosen)->item.id);
    return TRUE;
  }
  if (field->type == UPS_FIELD_FLAG)
    text = g_strdup (gtk_check_button_get_active (GTK_CHECK_BUTTON (editor->widget)) ? "true"
                                                                                     : "false");
  else
    text = field->type == UPS_FIELD_CHOICE ? g_strdup (field->choices[chosen]) : dup_text (editor);
  if (field->type != UPS_FIELD_BINDINGS)
    return ups_edit_set_text_and_uses (document, id, field->key,
                                       g_str_equal (field->key, "name") ? g_strstrip (text) : text,
                                       error);
  ups_edit_set_binding (document, id, field->key, member, text);
  return TRUE;
}

void
ups_field_editor_show_problem (const UpsFieldEditor *editor, const UpsProblem *problem)
{
  if (GTK_SOURCE_IS_VIEW (editor->widget))
    ups_code_view_show_problem (GTK_SOURCE_VIEW (editor->widget), problem);
}

void
ups_field_editor_focus (const UpsFieldEditor *editor, const UpsProblem *problem)
{
  ups_focus_and_scroll (editor->widget);
  if (GTK_SOURCE_IS_VIEW (editor->widget))
    ups_code_view_go_to_problem (GTK_SOURCE_VIEW (editor->widget), problem);
}
