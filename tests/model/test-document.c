#include "model/edits.h"
#include "sim/compile/subgraph.h"
#include "sim/compile/uses.h"
#include "support.h"

#define RANDOM_EDITS 500

static UpsId
pick (GRand *rng, const UpsModel *model, UpsItemKind kind)
{
  guint count = ups_model_count (model, kind);

  return count ? ups_model_nth (model, kind, (guint) g_rand_int_range (rng, 0, (int) count))->id
               : UPS_NO_ID;
}

static void
edit_any_field (GRand *rng, UpsDocument *document, UpsItemKind kind)
{
  static const char *const texts[] = { "",     "1",    "2.5",         "a",      "b",
                                       "a, b", "true", "\"é\"\n\t\\", "<b>&",   "pending",
                                       "all",  "lifo", "line",        "global1" };
  const UpsModel *model = ups_document_get_model (document);
  const char *text = texts[g_rand_int_range (rng, 0, G_N_ELEMENTS (texts))];
  const UpsField *field = ups_fields (kind);
  UpsId id = pick (rng, model, kind), event = pick (rng, model, UPS_ITEM_EVENT);

  for (int skips = g_rand_int_range (rng, 0, 16); skips > 0; skips--)
    field = field[1].key ? field + 1 : ups_fields (kind);
  if (!id || field->type == UPS_FIELD_GROUP)
    return;
  if (field->type == UPS_FIELD_EVENT)
    ups_edit_set_event (document, id, field->key, event);
  else if (field->type == UPS_FIELD_BINDINGS)
    ups_edit_set_binding (document, id, field->key, g_rand_boolean (rng) ? "a" : "global1", text);
  else if (field->type == UPS_FIELD_OFFSET)
    ups_edit_place_label (document, id, field->key, (UpsOffset){ 1.5, -event });
  else
    ups_edit_set_text_and_uses (document, id, field->key, text, NULL);
}

static void
edit_at_random (GRand *rng, UpsDocument *document)
{
  static const UpsItemKind named[] = { UPS_ITEM_GLOBAL, UPS_ITEM_OUTPUT, UPS_ITEM_CONTEXT };
  const UpsModel *model = ups_document_get_model (document);
  UpsItemKind kind = (UpsItemKind) g_rand_int_range (rng, 0, UPS_N_ITEM_KINDS);
  UpsId event = pick (rng, model, UPS_ITEM_EVENT);
  double x = g_rand_double_range (rng, -500, 500);
  const UpsId ids[] = { event, pick (rng, model, UPS_ITEM_GROUP),
                        pick (rng, model, UPS_ITEM_NOTE) };
  g_autoptr (UpsModel) part =
      ups_subgraph_copy (model, ids, 1 + (ups_model_count (model, UPS_ITEM_EVENT) < 30));

  switch (event ? g_rand_int_range (rng, 0, 18) : 0) {
  case 0:
    ups_edit_add_event (document, x, -x);
    break;
  case 1:
    ups_edit_add_edge (document, event, pick (rng, model, UPS_ITEM_EVENT));
    break;
  case 2:
    ups_edit_add (document, named[kind % G_N_ELEMENTS (named)]);
    break;
  case 3:
    ups_edit_add_plot (document, "global1", UPS_PLOT_STEP);
    break;
  case 4:
    ups_edit_move (document, ids, G_N_ELEMENTS (ids), x, x);
    break;
  case 7:
    ups_edit_group (document, ids, G_N_ELEMENTS (ids));
    break;
  case 8:
    if (ids[1])
      ups_edit_ungroup (document, ids[1]);
    else
      ups_edit_add_note (document, x, x);
    break;
  case 9:
    g_array_unref (ups_subgraph_paste (document, part, x, 0));
    break;
  case 5:
  case 6:
    ups_edit_remove (document, pick (rng, model, kind));
    break;
  default:
    edit_any_field (rng, document, kind);
  }
}

static void
assert_saves_as (UpsDocument *document, const char *expected)
{
  g_autofree char *text = ups_model_serialize (ups_document_get_model (document));

  g_assert_cmpstr (text, ==, expected);
}

/* The snapshot is of the model as it is now, and is made only once. */
static void
assert_snapshot_saves_as (UpsDocument *document, const char *expected)
{
  g_autoptr (UpsSnapshot) snapshot = ups_document_snapshot (document),
                          again = ups_document_snapshot (document);
  g_autofree char *text = ups_model_serialize (snapshot);

  g_assert_cmpstr (text, ==, expected);
  g_assert_true (again == snapshot);
}

static void
test_random_edits (void)
{
  g_autoptr (GRand) rng = g_rand_new_with_seed (1);
  g_autoptr (UpsDocument) document = ups_document_new (NULL);
  g_autofree char *first = ups_model_serialize (ups_document_get_model (document)), *last = NULL;
  g_autoptr (UpsSnapshot) empty = ups_document_snapshot (document);

  for (int i = 0; i < RANDOM_EDITS; i++) {
    g_autoptr (UpsDocument) reloaded = NULL;

    edit_at_random (rng, document);
    g_free (last);
    last = ups_model_serialize (ups_document_get_model (document));
    reloaded = ups_document_new (test_reload (last));
    assert_saves_as (reloaded, last);
    assert_snapshot_saves_as (document, last);
  }
  g_assert_cmpuint (ups_model_count (empty, UPS_ITEM_EVENT), ==, 0);
  g_assert_cmpuint (strlen (last), >, 10 * strlen (first));
  while (ups_document_can_undo (document))
    ups_document_undo (document);
  assert_snapshot_saves_as (document, first);
  g_assert_false (ups_document_is_modified (document));
  while (ups_document_can_redo (document))
    ups_document_redo (document);
  assert_snapshot_saves_as (document, last);
}

static void
count_change (guint *changes)
{
  (*changes)++;
}

static void
test_typing_is_one_step (void)
{
  g_autoptr (UpsDocument) document = ups_document_new (test_model ("'events': [{'name': 'A'}]"));
  const UpsModel *model = ups_document_get_model (document);
  UpsId event = ups_model_event (model, 0)->item.id;
  guint changes = 0;

  g_signal_connect_swapped (document, "changed", G_CALLBACK (count_change), &changes);
  ups_edit_set_text (document, event, "code", "", NULL);
  g_assert_cmpuint (changes, ==, 0);
  ups_edit_set_text (document, event, "code", "a", NULL);
  ups_edit_set_text (document, event, "code", "ab", NULL);
  ups_document_mark_saved (document);
  ups_edit_set_text (document, event, "code", "abc", NULL);
  g_assert_true (ups_document_is_modified (document));
  ups_document_undo (document);
  g_assert_cmpstr (ups_model_event (model, 0)->code, ==, "ab");
  g_assert_false (ups_document_is_modified (document));
  ups_document_undo (document);
  g_assert_cmpstr (ups_model_event (model, 0)->code, ==, "");
  ups_edit_set_text (document, event, "code", "other", NULL);
  g_assert_true (ups_document_is_modified (document));
  g_assert_false (ups_document_can_redo (document));
}

static void
test_references_follow (void)
{
  g_autoptr (UpsDocument) document = ups_document_new (test_model (
      "'globals': [{'name': 'a'}, {'name': 'b'}], 'events': [{'name': 'A'}, {'name': 'B', "
      "'parameters': ['p']}],"
      "'edges': [{'source': 'A', 'target': 'B', 'arguments': {'p': '7'}}], 'contexts': [{'name': "
      "'C', 'values': {'a': '2'}}], 'plots': [{'variable': 'a'}], 'run': {'start': 'B'}"));
  const UpsModel *model = ups_document_get_model (document);
  UpsId global = ups_model_global (model, 0)->item.id, target = ups_model_event (model, 1)->item.id;
  g_autoptr (GError) error = NULL;

  ups_edit_set_text (document, global, "name", "half", NULL);
  g_assert_false (ups_edit_set_text (document, global, "name", "b", &error));
  g_assert_cmpstr (ups_model_global (model, 0)->name, ==, "a");
  g_assert_false (ups_document_can_undo (document));
  g_assert_cmpstr (error->message, ==, "“b” is taken");
  ups_edit_set_text (document, global, "name", "c", NULL);
  g_assert_cmpstr (ups_bindings_get (ups_model_context (model, 0)->values, "c"), ==, "2");
  g_assert_cmpstr (ups_model_plot (model, 0)->variable, ==, "c");
  ups_edit_set_text (document, target, "parameters", "", NULL);
  ups_edit_set_text (document, target, "parameters", "q", NULL);
  g_assert_cmpstr (ups_bindings_get (ups_model_edge (model, 0)->arguments, "q"), ==, "7");

  ups_edit_remove (document, global);
  ups_edit_remove (document, target);
  g_assert_cmpuint (ups_model_context (model, 0)->values->len
                        + ups_model_count (model, UPS_ITEM_PLOT)
                        + ups_model_count (model, UPS_ITEM_EDGE),
                    ==, 0);
  g_assert_cmpstr (ups_model_start_event (model)->name, ==, "A");
}

static void
test_renaming_rewrites_uses (void)
{
  g_autoptr (UpsDocument) document = ups_document_new (
      test_model ("'definitions': 'function f(n) { return n + globals.n; }', 'globals': [{'name': "
                  "'n'}, {'name': 'm', 'value': 'n'}],"
                  "'events': [{'name': 'A', 'parameters': ['p'], 'code': 'let own = {n, p}; /* é n "
                  "*/ n += own.n + `n${n}` + params.p;'}],"
                  "'edges': [{'source': 'A', 'target': 'A', 'condition': 'n > p', 'arguments': "
                  "{'p': 'p + n'}}], 'contexts': [{'name': 'C', 'values': {'n': '1', 'm': 'n'}}]"));
  const UpsModel *model = ups_document_get_model (document);
  UpsId global = ups_model_global (model, 0)->item.id;
  g_autofree char *before = ups_model_serialize (model);

  g_assert_true (ups_edit_set_text_and_uses (document, global, "name", "o", NULL));
  g_assert_false (ups_edit_set_text_and_uses (document, global, "name", "own", NULL));
  g_assert_false (ups_edit_set_text_and_uses (document, global, "name", "two words", NULL));
  assert_saves_as (document, before);
  g_assert_true (ups_edit_set_text_and_uses (document, global, "name", "queue", NULL));
  g_assert_false (ups_edit_set_text_and_uses (document, ups_model_event (model, 0)->item.id,
                                              "parameters", "queue", NULL));
  g_assert_true (ups_edit_set_text_and_uses (document, ups_model_event (model, 0)->item.id,
                                             "parameters", "id", NULL));
  g_assert_cmpstr (ups_model_header (model)->definitions, ==,
                   "function f(n) { return n + globals.queue; }");
  g_assert_cmpstr (
      ups_model_event (model, 0)->code, ==,
      "let own = {n: queue, p: id}; /* é n */ queue += own.n + `n${queue}` + params.id;");
  g_assert_cmpstr (ups_bindings_get (ups_model_edge (model, 0)->arguments, "id"), ==, "id + queue");
  g_assert_cmpstr (ups_bindings_get (ups_model_context (model, 0)->values, "m"), ==, "queue");
  ups_document_undo (document);
  ups_document_undo (document);
  assert_saves_as (document, before);
}

static void
test_pasting_brings_the_globals (void)
{
  g_autoptr (UpsModel) source =
      test_model ("'globals': [{'name': 'size'}, {'name': 'idle', 'value': 'size'}, {'name': "
                  "'other'}, {'name': 'gap'}], 'groups': [{'name': 'G'}],"
                  "'events': [{'name': 'A', 'code': 'idle--;', 'group': 'G'}, {'name': 'B', "
                  "'code': 'other++;'}],"
                  "'edges': [{'source': 'A', 'target': 'A', 'delay': 'gap'}, {'source': 'A', "
                  "'target': 'B', 'delay': 'other'}]");
  g_autoptr (UpsModel) part =
      ups_subgraph_copy (source, &ups_model_nth (source, UPS_ITEM_GROUP, 0)->id, 1);
  g_autoptr (UpsDocument) document = ups_document_new (
      test_model ("'globals': [{'name': 'gap', 'value': '9'}], 'events': [{'name': 'A'}]"));
  g_autoptr (UpsModel) expected = test_model (
      "'globals': [{'name': 'gap', 'value': '9'}, {'name': 'size'}, {'name': 'idle', 'value': "
      "'size'}], 'groups': [{'name': 'G'}],"
      "'events': [{'name': 'A'}, {'name': 'A 2', 'x': 140, 'y': 100, 'code': 'idle--;', 'group': "
      "'G'}], 'edges': [{'source': 'A 2', 'target': 'A 2', 'delay': 'gap'}]");
  g_autofree char *text = ups_model_serialize (expected);

  g_array_unref (ups_subgraph_paste (document, part, 40, 0));
  assert_saves_as (document, text);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/document/random-edits", test_random_edits);
  g_test_add_func ("/document/typing-is-one-step", test_typing_is_one_step);
  g_test_add_func ("/document/references-follow", test_references_follow);
  g_test_add_func ("/document/renaming-rewrites-uses", test_renaming_rewrites_uses);
  g_test_add_func ("/document/pasting-brings-the-globals", test_pasting_brings_the_globals);
  return g_test_run ();
}
