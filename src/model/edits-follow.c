/* Keeping what refers to an item by name in step with it. */
#include "model/edits-private.h"
#include "model/view.h"

static void
follow_statistic (UpsExperiment *experiment, const char *old_name, const char *new_name)
{
  const char *figure = g_str_has_prefix (experiment->statistic, old_name)
                           ? experiment->statistic + strlen (old_name)
                           : NULL;

  if (new_name && *old_name && figure
      && (!*figure || figure == strrchr (experiment->statistic, '.')))
    ups_take_text (&experiment->statistic, g_strconcat (new_name, figure, NULL));
}

void
ups_follow_in_experiments (UpsDocument *document, UpsItemKind kind, const char *old_name,
                           const char *new_name)
{
  const UpsModel *model = ups_document_get_model (document);

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EXPERIMENT); i++) {
    UpsExperiment *experiment = (UpsExperiment *) ups_document_edit (
        document, ups_model_nth (model, UPS_ITEM_EXPERIMENT, i)->id);
    guint position;

    if (kind != UPS_ITEM_CONTEXT)
      follow_statistic (experiment, old_name, new_name);
    if (kind == UPS_ITEM_GLOBAL && new_name)
      ups_bindings_rename (experiment->vary, old_name, new_name);
    else if (kind == UPS_ITEM_GLOBAL)
      ups_bindings_set (experiment->vary, old_name, NULL);
    if (kind != UPS_ITEM_CONTEXT
        || !g_ptr_array_find_with_equal_func (experiment->contexts, old_name, g_str_equal,
                                              &position))
      continue;
    g_ptr_array_remove_index (experiment->contexts, position);
    if (new_name)
      g_ptr_array_insert (experiment->contexts, (int) position, g_strdup (new_name));
  }
}

static void
follow_in_sliders (UpsDocument *document, const char *old_name, const char *new_name)
{
  const UpsModel *model = ups_document_get_model (document);

  for (guint i = ups_model_count (model, UPS_ITEM_SLIDER); i-- > 0;) {
    const UpsSlider *slider = ups_model_slider (model, i);

    if (g_str_equal (slider->variable, old_name) && new_name)
      ups_edit_set_text (document, slider->item.id, "variable", new_name, NULL);
    else if (g_str_equal (slider->variable, old_name))
      ups_document_remove (document, slider->item.id);
  }
}

/* Contexts, sliders and plots follow a global or an output to NEW_NAME, or forget it if that is
 * NULL. */
void
ups_follow_variable (UpsDocument *document, UpsItemKind kind, const char *old_name,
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
  if (kind == UPS_ITEM_GLOBAL)
    follow_in_sliders (document, old_name, new_name);
  for (guint i = ups_model_count (model, UPS_ITEM_PLOT); !still_there && i-- > 0;) {
    UpsId plot = ups_model_plot (model, i)->item.id;

    if (*old_name && g_str_equal (ups_model_plot (model, i)->against, old_name))
      ups_edit_set_text (document, plot, "against", new_name ? new_name : "", NULL);
    if (!g_str_equal (ups_model_plot (model, i)->variable, old_name))
      continue;
    if (new_name)
      ups_edit_set_text (document, plot, "variable", new_name, NULL);
    else
      ups_document_remove (document, plot);
  }
}

static gboolean
has_name (GPtrArray *names, const char *name)
{
  return g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL);
}

gboolean
ups_parameter_is_renamed (const UpsEvent *before, const UpsEvent *after, guint position)
{
  return before->parameters->len == after->parameters->len
         && !has_name (after->parameters, before->parameters->pdata[position])
         && !has_name (before->parameters, after->parameters->pdata[position]);
}

/* The argument for a parameter that is merely gone stays, and is reported by the check, so that
 * retyping a list loses nothing. */
void
ups_follow_parameters (UpsDocument *document, const UpsEvent *before, const UpsEvent *after)
{
  const UpsModel *model = ups_document_get_model (document);

  for (guint i = 0; before->parameters->len == after->parameters->len && i < after->parameters->len;
       i++) {
    const char *old_name = before->parameters->pdata[i], *new_name = after->parameters->pdata[i];

    if (!ups_parameter_is_renamed (before, after, i))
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
