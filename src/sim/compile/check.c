#include <glib/gi18n-lib.h>

#include "lang/compiler/pieces.h"
#include "lang/spelling.h"
#include "sim/compile/compile-private.h"
#include "sim/program/question-plan.h"

/* Checking a graph for more would only bury the first. */
#define MAX_PROBLEMS 100

typedef struct {
  const UpsModel *model;
  GPtrArray *problems;
} Checker;

/* Takes MESSAGE. */
static void
complain (const Checker *checker, const UpsItem *item, const char *key, const char *member,
          char *message)
{
  if (checker->problems->len < MAX_PROBLEMS)
    g_ptr_array_add (checker->problems,
                     ups_problem_new (UPS_SEVERITY_ERROR, checker->model,
                                      (UpsPlace){ item->id, key, member }, message));
  g_free (message);
}

static void
check_identifier (const Checker *checker, const UpsItem *item, const char *key, const char *name)
{
  if (!ups_is_identifier (name))
    complain (checker, item, key, NULL,
              g_strdup_printf (_ ("“%s” cannot be a name in code. Use letters, digits and _, start "
                                  "with a letter, and avoid JavaScript's own words."),
                               name));
}

static void
check_unique (const Checker *checker, GHashTable *seen, const UpsItem *item, const char *key,
              const char *name)
{
  if (!g_hash_table_add (seen, (gpointer) name))
    complain (checker, item, key, NULL, g_strdup_printf (_ ("The name “%s” is used twice."), name));
}

static void
check_names (const Checker *checker, UpsItemKind kind)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < ups_model_count (checker->model, kind); i++) {
    const UpsItem *item = ups_model_nth (checker->model, kind, i);

    check_unique (checker, seen, item, "name", ups_item_get_name (item));
    if (kind == UPS_ITEM_GLOBAL)
      check_identifier (checker, item, "name", ups_item_get_name (item));
  }
}

static void
check_size (const Checker *checker, const UpsGlobal *global)
{
  guint32 rows, columns;

  if (!ups_size_parse (global->size, &rows, &columns))
    complain (
        checker, &global->item, "size", NULL,
        g_strdup_printf (
            _ ("A size is one or two whole numbers, as in 5 or 5,4, for at most %d elements."),
            UPS_MOST_ELEMENTS));
}

static void
check_parameters (const Checker *checker, const UpsEvent *event)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < event->parameters->len; i++) {
    check_identifier (checker, &event->item, "parameters", event->parameters->pdata[i]);
    check_unique (checker, seen, &event->item, "parameters", event->parameters->pdata[i]);
  }
}

static void
check_question (const Checker *checker, const UpsEvent *event)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (UpsUnit) unit = ups_unit_new ("", "");
  g_autoptr (GPtrArray) shown = ups_node_take_apart (ups_parse_expression (unit, 0, event->show)),
                        answers =
                            ups_node_take_apart (ups_parse_statements (unit, 0, event->answers));
  g_auto (GStrv) names = ups_event_list_answers (event);

  for (guint i = 0; names[i]; i++)
    check_unique (checker, seen, &event->item, "answers", names[i]);
  if (answers->len > UPS_MOST_ANSWERS)
    complain (checker, &event->item, "answers", NULL,
              g_strdup_printf (_ ("A question takes at most %d answers."), UPS_MOST_ANSWERS));
  if (shown->len > UPS_MOST_SHOWN)
    complain (checker, &event->item, "show", NULL,
              g_strdup_printf (_ ("A question shows at most %d values."), UPS_MOST_SHOWN));
  if (answers->len == 0 && ups_parse_expression (unit, 0, event->choices))
    complain (checker, &event->item, "answers", NULL,
              g_strdup (_ ("The buttons need an answer to set, as in plan = \"Wait\".")));
}

/* Every one of BINDINGS must be for one of NAMES. */
static void
check_bindings (const Checker *checker, const UpsItem *item, const char *key,
                const GPtrArray *bindings, GPtrArray *names)
{
  for (guint i = 0; i < bindings->len && checker->problems->len < MAX_PROBLEMS; i++) {
    UpsSpelling spelling = { ((const UpsBinding *) bindings->pdata[i])->name };
    const char *complaint = item->kind == UPS_ITEM_EDGE
                                ? _ ("The target has no parameter of this name.")
                                : _ ("There is no global of this name.");

    if (g_ptr_array_find_with_equal_func (names, spelling.word, g_str_equal, NULL))
      continue;
    for (guint j = 0; j < names->len; j++)
      ups_spelling_offer (&spelling, names->pdata[j]);
    complain (checker, item, key, spelling.word,
              spelling.best
                  ? g_strdup_printf (_ ("%s Did you mean “%s”?"), complaint, spelling.best)
                  : g_strdup (complaint));
  }
}

static void
check_contexts (const Checker *checker)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint i = 0; i < ups_model_count (checker->model, UPS_ITEM_GLOBAL); i++)
    g_ptr_array_add (names, ups_model_global (checker->model, i)->name);
  for (guint i = 0; i < ups_model_count (checker->model, UPS_ITEM_CONTEXT); i++) {
    const UpsContext *context = ups_model_context (checker->model, i);

    check_bindings (checker, &context->item, "values", context->values, names);
  }
}

/* An event in the search for a cycle. */
typedef struct {
  GSList *untried; /* its predecessor and successor edges */
  gboolean on_path;
} Stop;

static Stop *
stop_of (GHashTable *stops, UpsId event)
{
  if (!g_hash_table_contains (stops, GUINT_TO_POINTER (event)))
    g_hash_table_insert (stops, GUINT_TO_POINTER (event), g_new0 (Stop, 1));
  return g_hash_table_lookup (stops, GUINT_TO_POINTER (event));
}

static void
search_from (const Checker *checker, GHashTable *stops, UpsId event)
{
  g_autoptr (GPtrArray) path = g_ptr_array_new ();

  g_ptr_array_add (path, stop_of (stops, event));
  while (path->len > 0) {
    Stop *stop = path->pdata[path->len - 1];
    const UpsEdge *edge = stop->untried ? stop->untried->data : NULL;

    stop->on_path = edge != NULL;
    stop->untried = g_slist_delete_link (stop->untried, stop->untried);
    if (!edge)
      g_ptr_array_set_size (path, (int) path->len - 1);
    else if (!stop_of (stops, edge->target)->on_path)
      g_ptr_array_add (path, stop_of (stops, edge->target));
    else
      complain (
          checker, &edge->item, NULL, NULL,
          g_strdup (_ ("This edge closes a cycle of predecessor and successor edges, which would "
                       "place events without end. Make one of them a scheduling edge.")));
  }
}

static void
check_edges (const Checker *checker)
{
  g_autoptr (GHashTable) stops = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  for (guint i = 0; i < ups_model_count (checker->model, UPS_ITEM_EDGE); i++) {
    const UpsEdge *edge = ups_model_edge (checker->model, i);

    check_bindings (checker, &edge->item, "arguments", edge->arguments,
                    ups_model_lookup_event (checker->model, edge->target)->parameters);
    if (ups_edge_is_relative (edge)) {
      Stop *source = stop_of (stops, edge->source);

      source->untried = g_slist_prepend (source->untried, (gpointer) edge);
    }
  }
  for (guint i = 0; i < ups_model_count (checker->model, UPS_ITEM_EVENT); i++)
    search_from (checker, stops, ups_model_event (checker->model, i)->item.id);
}

void
ups_check_model (const UpsModel *model, GPtrArray *problems)
{
  Checker checker = { model, problems };

  if (ups_model_count (model, UPS_ITEM_EVENT) == 0)
    complain (&checker, &ups_model_header (model)->item, NULL, NULL,
              g_strdup (_ ("There is no event to start with. Add one.")));
  check_names (&checker, UPS_ITEM_GLOBAL);
  check_names (&checker, UPS_ITEM_EVENT);
  check_names (&checker, UPS_ITEM_OUTPUT);
  check_names (&checker, UPS_ITEM_CONTEXT);
  check_names (&checker, UPS_ITEM_EXPERIMENT);
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++)
    check_parameters (&checker, ups_model_event (model, i));
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_EVENT); i++)
    if (ups_model_event (model, i)->ask)
      check_question (&checker, ups_model_event (model, i));
  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_GLOBAL); i++)
    check_size (&checker, ups_model_global (model, i));
  check_edges (&checker);
  check_contexts (&checker);
}
