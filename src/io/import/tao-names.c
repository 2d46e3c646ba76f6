/* Tao's code runs in a browser, where assigning a name is enough to make it. */
#include <glib/gi18n-lib.h>

#include "io/import/importer.h"
#include "lang/compiler/unit.h"

typedef struct {
  UpsUnit *unit;
  GPtrArray *items; /* for each source of the unit */
} Survey;

static void
add_expression (const Survey *survey, UpsNode *body, const UpsItem *item, const char *text)
{
  UpsNode *node = ups_parse_expression (survey->unit, survey->items->len, text);

  g_ptr_array_add (survey->items, (gpointer) item);
  if (node)
    ups_build_append (body, node);
}

static void
add_edge (const Survey *survey, UpsNode *body, const UpsEdge *edge)
{
  const char *const texts[] = { edge->condition, edge->end_condition, edge->delay, edge->priority };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    add_expression (survey, body, &edge->item, texts[i]);
  for (guint i = 0; i < edge->arguments->len; i++)
    add_expression (survey, body, &edge->item,
                    ((UpsBinding *) edge->arguments->pdata[i])->expression);
}

/* With no globals and no parameters declared, so that bare names mean what they do in Tao. */
static void
add_code (const Survey *survey, const UpsModel *model)
{
  g_autoptr (GHashTable) bodies = g_hash_table_new (NULL, NULL);
  UpsNode *rest = ups_build_block (survey->unit);

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++) {
    const UpsEvent *event = ups_model_event (model, i);
    UpsNode *body = ups_parse_statements (survey->unit, survey->items->len, event->code);

    g_ptr_array_add (survey->items, (gpointer) event);
    g_hash_table_insert (bodies, GUINT_TO_POINTER (event->item.id), body);
    ups_unit_add_entry (survey->unit, UPS_ENTRY_PLAIN, NULL, body);
  }
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EDGE); i++) {
    const UpsEdge *edge = ups_model_edge (model, i);

    add_edge (survey,
              ups_edge_is_relative (edge)
                  ? rest
                  : g_hash_table_lookup (bodies, GUINT_TO_POINTER (edge->source)),
              edge);
  }
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_GLOBAL); i++)
    add_expression (survey, rest, &ups_model_global (model, i)->item,
                    ups_model_global (model, i)->value);
  ups_unit_add_entry (survey->unit, UPS_ENTRY_PLAIN, NULL, rest);
}

static gboolean
is_provided (const char *name)
{
  return g_str_equal (name, "self") || g_str_equal (name, "scheduler");
}

static gboolean
uses_params (const UpsEdge *edge)
{
  gboolean found = strstr (edge->delay, "params") || strstr (edge->priority, "params");

  for (guint i = 0; i < edge->arguments->len; i++)
    found |= strstr (((UpsBinding *) edge->arguments->pdata[i])->expression, "params") != NULL;
  return found;
}

static void
remark_on_scope (UpsImporter *importer, const UpsEdge *edge)
{
  if (edge && ups_edge_is_relative (edge))
    ups_importer_remark (
        importer, &edge->item, NULL,
        _ ("Tao evaluates this edge with the variables of the event that did the scheduling. Here "
           "it sees only its source's parameters, and the globals."));
}

static void
remark_on_use (UpsImporter *importer, const UpsItem *item, const UpsMention *mention,
               gboolean is_assigned)
{
  const UpsModel *model = importer->model;
  const UpsEdge *edge = ups_model_lookup_edge (model, item->id);
  const UpsEvent *event = ups_model_lookup_event (model, edge ? edge->source : item->id);

  if (!is_assigned && !is_provided (mention->name))
    remark_on_scope (importer, edge);
  if (!is_assigned || !mention->writes)
    return;
  if (event
      && g_ptr_array_find_with_equal_func (event->parameters, mention->name, g_str_equal, NULL))
    ups_importer_remark (importer, item, NULL,
                         _ ("Here “%s” is the event's parameter. In Tao, assigning it also made a "
                            "variable that other events could read."),
                         mention->name);
  else if (ups_model_count (model, UPS_ITEM_CONTEXT) > 1)
    ups_importer_remark (
        importer, item, NULL,
        _ ("In Tao all threads share the undeclared “%s”. Here each context has its own."),
        mention->name);
}

void
ups_tao_define_names (UpsImporter *importer)
{
  const UpsModel *model = importer->model;
  g_autoptr (UpsUnit) unit = ups_unit_new ("globals", "params");
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  g_autoptr (GHashTable) assigned = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GString) names = g_string_new (NULL);
  g_autoptr (GArray) mentions = NULL;
  g_auto (GStrv) words = NULL;
  GString *definitions = g_string_new (NULL);

  add_code (&(Survey){ unit, items }, model);
  mentions = ups_unit_find_mentions (unit);
  words = ups_unit_list_strings (unit);
  for (guint i = 0; i < mentions->len; i++) {
    const UpsMention *mention = &g_array_index (mentions, UpsMention, i);

    if (mention->kind == UPS_MENTION_UNKNOWN && mention->writes && !is_provided (mention->name)
        && g_hash_table_add (assigned, (gpointer) mention->name))
      g_string_append_printf (names, "%s%s", names->len ? ", " : "", mention->name);
  }
  for (guint i = 0; i < mentions->len; i++) {
    const UpsMention *mention = &g_array_index (mentions, UpsMention, i);

    if (mention->kind == UPS_MENTION_UNKNOWN)
      remark_on_use (importer, items->pdata[mention->position.source], mention,
                     g_hash_table_contains (assigned, mention->name));
  }
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EDGE); i++)
    if (uses_params (ups_model_edge (model, i)))
      remark_on_scope (importer, ups_model_edge (model, i));

  if (g_strv_contains ((const char *const *) words, "self"))
    g_string_append (definitions, "var self = globals;\n");
  if (g_strv_contains ((const char *const *) words, "stats")
      && !ups_model_find (model, UPS_ITEM_GLOBAL, "stats"))
    g_string_append (definitions,
                     "// Tao's library, hidden so that it is not among the results.\n"
                     "globals.stats = taoStats;\n"
                     "Object.defineProperty(globals, \"stats\", {enumerable: false});\n");
  if (names->len > 0)
    g_string_append_printf (
        definitions, "// The code assigns these without declaring them.\nvar %s;\n", names->str);
  ups_take_text (&ups_importer_header (importer)->definitions,
                 g_strchomp (g_string_free (definitions, FALSE)));
}
