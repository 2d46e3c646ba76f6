#include "model/edits.h"

#include <glib/gi18n-lib.h>

#include "model/view.h"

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
  static const char *const stems[UPS_N_ITEM_KINDS] = {
    [UPS_ITEM_GLOBAL] = "global",    [UPS_ITEM_GROUP] = "Group ",
    [UPS_ITEM_EVENT] = "Event ",     [UPS_ITEM_OUTPUT] = "output",
    [UPS_ITEM_CONTEXT] = "Context ", [UPS_ITEM_EXPERIMENT] = "Experiment "
  };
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

UpsId
ups_edit_add_note (UpsDocument *document, double x, double y)
{
  UpsNote *note = (UpsNote *) ups_item_new (UPS_ITEM_NOTE);

  note->x = on_sheet (x);
  note->y = on_sheet (y);
  return add_item (document, &note->item);
}

char *
ups_free_name (const UpsModel *model, UpsItemKind kind, const char *name)
{
  char *candidate = g_strdup (name);

  for (guint number = 2; ups_model_find (model, kind, candidate); number++) {
    g_free (candidate);
    candidate = g_strdup_printf ("%s %u", name, number);
  }
  return candidate;
}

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
  group = (UpsGroup *) new_named (model, UPS_ITEM_GROUP);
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

static void
remove_members (UpsDocument *document, UpsId group)
{
  g_autoptr (GArray) members = members_of (ups_document_get_model (document), group);

  for (guint i = 0; i < members->len; i++)
    ups_edit_remove (document, g_array_index (members, UpsId, i));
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
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_SHAPE); i++)
    if (ups_model_shape (model, i)->event == event)
      ups_edit_set_event (document, ups_model_shape (model, i)->item.id, "event", UPS_NO_ID);
  if (ups_model_run_settings (model)->start == event)
    ups_edit_set_event (document, ups_model_run_settings (model)->item.id, "start", UPS_NO_ID);
}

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

/* Experiments follow a context, a global or an output to NEW_NAME, or forget it if that is NULL. */
static void
follow_in_experiments (UpsDocument *document, UpsItemKind kind, const char *old_name,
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
  drop_if_empty (document, group_id_of (model, item));
  if (item->kind == UPS_ITEM_EVENT)
    detach_event (document, id);
  else if (item->kind == UPS_ITEM_GROUP)
    remove_members (document, id);
  else if (item->kind == UPS_ITEM_GLOBAL || item->kind == UPS_ITEM_OUTPUT)
    follow_variable (document, item->kind, ups_item_get_name (item), NULL);
  if (item->kind == UPS_ITEM_GLOBAL || item->kind == UPS_ITEM_CONTEXT)
    follow_in_experiments (document, item->kind, ups_item_get_name (item), NULL);
  ups_document_commit (document);
}

static void
begin_burst (UpsDocument *document, UpsId id, const char *key, const char *member)
{
  g_autofree char *burst = g_strdup_printf ("%u %s %s", id, key, member);

  ups_document_begin_again (document, burst);
}

void
ups_edit_begin_typing (UpsDocument *document, UpsId id, const char *key)
{
  begin_burst (document, id, key, "");
}

void
ups_edit_move (UpsDocument *document, const UpsId *ids, guint count, double dx, double dy)
{
  const UpsModel *model = ups_document_get_model (document);
  g_autoptr (GHashTable) moving = ups_model_expand (model, ids, count);
  g_autoptr (GList) keys = g_hash_table_get_keys (moving);

  ups_document_begin (document, "move");
  for (const GList *key = keys; key; key = key->next) {
    const UpsItem *item = ups_model_lookup (model, GPOINTER_TO_UINT (key->data));
    const UpsField *x = item ? ups_field_find (item->kind, "x") : NULL;
    UpsItem *moved = x ? ups_document_edit (document, item->id) : NULL;

    if (!moved)
      continue;
    UPS_FIELD (double, moved, x) = on_sheet (UPS_FIELD (double, moved, x) + dx);
    UPS_FIELD (double, moved, x + 1) = on_sheet (UPS_FIELD (double, moved, x + 1) + dy);
  }
  ups_document_commit (document);
}

void
ups_edit_bend (UpsDocument *document, UpsId edge, double bend)
{
  ups_document_begin (document, "move");
  ((UpsEdge *) ups_document_edit (document, edge))->bend = on_sheet (bend);
  ups_document_commit (document);
}

void
ups_edit_place_label (UpsDocument *document, UpsId id, const char *key, UpsOffset offset)
{
  UpsItem *item;

  ups_document_begin (document, "move");
  item = ups_document_edit (document, id);
  UPS_FIELD (UpsOffset, item, ups_field_find (item->kind, key)) =
      (UpsOffset){ on_sheet (offset.x), on_sheet (offset.y) };
  ups_document_commit (document);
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
static void
follow_parameters (UpsDocument *document, const UpsEvent *before, const UpsEvent *after)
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
  if (renames
      && (item->kind == UPS_ITEM_GLOBAL || item->kind == UPS_ITEM_OUTPUT
          || item->kind == UPS_ITEM_CONTEXT))
    follow_in_experiments (document, item->kind, ups_item_get_name (before), text);
  if (item->kind == UPS_ITEM_EVENT && field->type == UPS_FIELD_NAMES)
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
    ups_edit_begin_typing (document, id, key);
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
