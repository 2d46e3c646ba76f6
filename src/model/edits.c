#include "model/edits.h"

#include <glib/gi18n-lib.h>

static UpsId
add_item (UpsDocument *document, UpsItem *item)
{
  UpsId id;

  ups_document_begin (document, NULL);
  id = ups_document_append (document, item);
  ups_document_commit (document);
  return id;
}

static UpsItem *
new_named (const UpsModel *model, UpsItemKind kind)
{
  /* Not translated: a model is the same file in every language. */
  static const char *const stems[UPS_N_ITEM_KINDS] = { [UPS_ITEM_GLOBAL] = "global",
                                                       [UPS_ITEM_EVENT] = "Event ",
                                                       [UPS_ITEM_OUTPUT] = "output",
                                                       [UPS_ITEM_CONTEXT] = "Context " };
  UpsItem *item = ups_item_new (kind);
  guint number = ups_model_count (model, kind);

  do {
    g_autofree char *name = ++number == 1 && kind == UPS_ITEM_EVENT
                                ? g_strdup ("Run")
                                : g_strdup_printf ("%s%u", stems[kind], number);

    ups_field_set_text (ups_field_find (kind, "name"), item, name, NULL);
  } while (ups_model_find (model, kind, ups_item_get_name (item)));
  return item;
}

static double
on_sheet (double coordinate)
{
  return CLAMP (coordinate, -UPS_LARGEST_COORDINATE, UPS_LARGEST_COORDINATE);
}

UpsId
ups_edit_add_event (UpsDocument *document, double x, double y)
{
  UpsEvent *event = (UpsEvent *) new_named (ups_document_get_model (document), UPS_ITEM_EVENT);

  event->x = on_sheet (x);
  event->y = on_sheet (y);
  return add_item (document, &event->item);
}

UpsId
ups_edit_add (UpsDocument *document, UpsItemKind kind)
{
  return add_item (document, new_named (ups_document_get_model (document), kind));
}

UpsId
ups_edit_add_edge (UpsDocument *document, UpsId source, UpsId target)
{
  UpsEdge *edge = (UpsEdge *) ups_item_new (UPS_ITEM_EDGE);

  edge->source = source;
  edge->target = target;
  return add_item (document, &edge->item);
}

UpsId
ups_edit_add_plot (UpsDocument *document, const char *variable, UpsPlotStyle style)
{
  UpsItem *plot = ups_item_new (UPS_ITEM_PLOT);

  ups_field_set_text (ups_field_find (UPS_ITEM_PLOT, "variable"), plot, variable, NULL);
  ((UpsPlot *) plot)->style = style;
  return add_item (document, plot);
}

static void
detach_event (UpsDocument *document, UpsId event)
{
  const UpsModel *model = ups_document_get_model (document);

  for (guint i = ups_model_count (model, UPS_ITEM_EDGE); i-- > 0;) {
    const UpsEdge *edge = ups_model_edge (model, i);

    if (edge->source == event || edge->target == event)
      ups_document_remove (document, edge->item.id);
  }
  if (ups_model_run_settings (model)->start == event)
    ups_edit_set_event (document, ups_model_run_settings (model)->item.id, "start", UPS_NO_ID);
}

/* Contexts and plots follow a global or an output to NEW_NAME, or forget it if that is NULL. */
static void
follow_variable (UpsDocument *document, UpsItemKind kind, const char *old_name,
                 const char *new_name)
{
  const UpsModel *model = ups_document_get_model (document);
  gboolean still_there = ups_model_find (model, UPS_ITEM_GLOBAL, old_name)
                         || ups_model_find (model, UPS_ITEM_OUTPUT, old_name);

  for (guint i = 0; kind == UPS_ITEM_GLOBAL && i < ups_model_count (model, UPS_ITEM_CONTEXT); i++) {
    const UpsContext *context = ups_model_context (model, i);
    GPtrArray *values =
        ups_bindings_get (context->values, old_name)
            ? ((UpsContext *) ups_document_edit (document, context->item.id))->values
            : NULL;

    if (values && new_name)
      ups_bindings_rename (values, old_name, new_name);
    else if (values)
      ups_bindings_set (values, old_name, NULL);
  }
  for (guint i = ups_model_count (model, UPS_ITEM_PLOT); !still_there && i-- > 0;) {
    const UpsPlot *plot = ups_model_plot (model, i);

    if (!g_str_equal (plot->variable, old_name))
      continue;
    if (new_name)
      ups_edit_set_text (document, plot->item.id, "variable", new_name, NULL);
    else
      ups_document_remove (document, plot->item.id);
  }
}

void
ups_edit_remove (UpsDocument *document, UpsId id)
{
  const UpsModel *model = ups_document_get_model (document);
  const UpsItem *item = ups_model_lookup (model, id);

  if (!item || item->kind == UPS_ITEM_HEADER || item->kind == UPS_ITEM_RUN
      || (item->kind == UPS_ITEM_CONTEXT && ups_model_count (model, item->kind) == 1))
    return;
  ups_document_begin (document, NULL);
  ups_document_remove (document, id);
  if (item->kind == UPS_ITEM_EVENT)
    detach_event (document, id);
  else if (item->kind == UPS_ITEM_GLOBAL || item->kind == UPS_ITEM_OUTPUT)
    follow_variable (document, item->kind, ups_item_get_name (item), NULL);
  ups_document_commit (document);
}

static void
begin_burst (UpsDocument *document, UpsId id, const char *key, const char *member)
{
  g_autofree char *burst = g_strdup_printf ("%u %s %s", id, key, member);

  ups_document_begin_again (document, burst);
}

void
ups_edit_move (UpsDocument *document, UpsId event, double x, double y)
{
  UpsEvent *moved;

  ups_document_begin (document, "move");
  moved = (UpsEvent *) ups_document_edit (document, event);
  moved->x = on_sheet (x);
  moved->y = on_sheet (y);
  ups_document_commit (document);
}

static gboolean
has_name (GPtrArray *names, const char *name)
{
  return g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL);
}

/* A parameter that is replaced in its place counts as renamed. The argument for one that is merely
 * gone stays, and is reported by the check, so that retyping a list loses nothing. */
static void
follow_parameters (UpsDocument *document, const UpsEvent *before, const UpsEvent *after)
{
  const UpsModel *model = ups_document_get_model (document);

  for (guint i = 0; before->parameters->len == after->parameters->len && i < after->parameters->len;
       i++) {
    const char *old_name = before->parameters->pdata[i], *new_name = after->parameters->pdata[i];

    if (has_name (after->parameters, old_name) || has_name (before->parameters, new_name))
      continue;
    for (guint j = 0; j < ups_model_count (model, UPS_ITEM_EDGE); j++) {
      const UpsEdge *edge = ups_model_edge (model, j);

      if (edge->target == after->item.id && ups_bindings_get (edge->arguments, old_name)
          && !ups_bindings_get (edge->arguments, new_name))
        ups_bindings_rename (((UpsEdge *) ups_document_edit (document, edge->item.id))->arguments,
                             old_name, new_name);
    }
  }
}

static gboolean
check_name (const UpsModel *model, const UpsItem *item, const char *name, GError **error)
{
  const UpsItem *holder = ups_model_find (model, item->kind, name);

  if (ups_text_is_blank (name))
    g_set_error_literal (error, UPS_MODEL_ERROR, UPS_MODEL_ERROR_BAD_VALUE, _ ("A name is needed"));
  else if (holder && holder != item)
    g_set_error (error, UPS_MODEL_ERROR, UPS_MODEL_ERROR_NAME_TAKEN, _ ("“%s” is taken"), name);
  else
    return TRUE;
  return FALSE;
}

static gboolean
set_text (UpsDocument *document, const UpsItem *item, const UpsField *field, const char *text,
          GError **error)
{
  gboolean renames = item->kind != UPS_ITEM_HEADER && g_str_equal (field->key, "name");
  g_autoptr (UpsItem) before = ups_item_copy (item);

  if (renames && !check_name (ups_document_get_model (document), item, text, error))
    return FALSE;
  if (!ups_field_set_text (field, ups_document_edit (document, item->id), text, error))
    return FALSE;
  if (renames && (item->kind == UPS_ITEM_GLOBAL || item->kind == UPS_ITEM_OUTPUT))
    follow_variable (document, item->kind, ups_item_get_name (before), text);
  if (field->type == UPS_FIELD_NAMES)
    follow_parameters (document, (const UpsEvent *) before, (const UpsEvent *) item);
  return TRUE;
}

gboolean
ups_edit_set_text (UpsDocument *document, UpsId id, const char *key, const char *text,
                   GError **error)
{
  const UpsModel *model = ups_document_get_model (document);
  const UpsField *field = ups_field_find (ups_model_lookup (model, id)->kind, key);
  gboolean done;

  if (field->type == UPS_FIELD_FLAG || field->type == UPS_FIELD_CHOICE)
    ups_document_begin (document, NULL);
  else
    begin_burst (document, id, key, "");
  done = set_text (document, ups_model_lookup (model, id), field, text, error);
  ups_document_commit (document);
  return done;
}

void
ups_edit_set_event (UpsDocument *document, UpsId id, const char *key, UpsId event)
{
  UpsItem *item;

  ups_document_begin (document, NULL);
  item = ups_document_edit (document, id);
  UPS_FIELD (UpsId, item, ups_field_find (item->kind, key)) = event;
  ups_document_commit (document);
}

void
ups_edit_set_binding (UpsDocument *document, UpsId id, const char *key, const char *name,
                      const char *expression)
{
  UpsItem *item;

  begin_burst (document, id, key, name);
  item = ups_document_edit (document, id);
  ups_bindings_set (UPS_FIELD (GPtrArray *, item, ups_field_find (item->kind, key)), name,
                    expression);
  ups_document_commit (document);
}
