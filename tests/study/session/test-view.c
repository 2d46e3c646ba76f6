#include <glib/gstdio.h>

#include "sim/compile/data-copy.h"
#include "sim/compile/uses.h"
#include "study/session/session.h"
#include "support.h"

#define SHOP                                                                                      \
  "'definitions': 'let calls = 0; function counted() { return ++calls; } function Old() {} "      \
  "const next = (() => { let k = 0; return () => ++k; })(); class P { constructor(v) { this.v = " \
  "v; } } function doubled(a) { const b = []; let sum = 0; a.forEach(x => { b.push(2 * x); sum "  \
  "+= x; }); return b.concat(sum); }', 'globals': [{'name': 'n'}, {'name': 'u'}, {'name': 'k', "  \
  "'value': 2, 'constant': true}, {'name': 'list', 'value': '[3, 1, 2]'}, {'name': 'box', "       \
  "'value': '({a: 1})'}, {'name': 'map', 'value': 'new Map([[1, 2]])'}, {'name': 'keys', "        \
  "'value': 'list.keys()'}, {'name': 'own', 'value': 'new Random(1)'}, {'name': 'all'}], "        \
  "'events': [{'name': 'Tick', 'code': 'n++; u = rand.uniform(0, 1); all = [calls++, next(), "    \
  "own.random(), keys.next().value, Math.z, Old.prototype.z, [].z, globals.z].join();'}], "       \
  "'edges': [{'source': 'Tick', 'target': 'Tick', 'delay': 1}], 'run': {'until': 9.5}"

static UpsModel *
shop_with (const char *kind, const char *binds)
{
  g_autofree char *keys =
      g_strdup_printf (SHOP ", 'shapes': [{'name': 'A', 'kind': '%s', 'bind': {%s}}, {'name': 'B', "
                            "'bind': {'text': 'n'}}]",
                       kind, binds);

  return test_model (keys);
}

static UpsMoment *
moment_at (UpsSession *session, guint step)
{
  ups_session_go_to (session, step);
  return ups_session_describe (session);
}

static UpsSession *
open_session (const UpsModel *model)
{
  return ups_session_new (model, (UpsTrial){ 0 }, NULL, UPS_DEFAULT_MEMORY_LIMIT);
}

static const UpsSighting *
sighting_of (const UpsScene *scene, const UpsModel *model, guint shape)
{
  return ups_scene_lookup (scene, ups_model_shape (model, shape)->item.id);
}

static const UpsCopy *
copy_of (const UpsScene *scene, const UpsModel *model, guint shape, guint copy)
{
  const UpsSighting *sighting = sighting_of (scene, model, shape);

  g_assert_cmpstr (sighting->fault, ==, NULL);
  g_assert_cmpuint (copy, <, sighting->copies->len);
  return &g_array_index (sighting->copies, UpsCopy, copy);
}

static UpsScene *
initial_scene (const UpsModel *model)
{
  return ups_scene_new_initial (model, &(UpsRunOptions){ 0, 1, NULL, UPS_DEFAULT_MEMORY_LIMIT });
}

/* After three steps, each of which is looked at. FAULT must be in what the first shape says. */
static char *
state_with (const char *expression, const char *fault)
{
  g_autofree char *binds = g_strdup_printf ("'text': '%s'", expression);
  g_autoptr (UpsModel) model = shop_with ("text", binds);
  g_autoptr (UpsSession) session = open_session (model);
  GString *state = g_string_new (NULL);

  for (guint step = 1; step <= 3; step++) {
    g_autoptr (UpsMoment) moment = moment_at (session, step);
    const char *said = sighting_of (moment->scene, model, 0)->fault;

    if (!strstr (said ? said : "no fault", fault))
      g_error ("%s: %s", expression, said);
    g_assert_cmpint (*copy_of (moment->scene, model, 1, 0)->text, ==, '0' + (int) step);
    for (const GNode *node = moment->state->children; node; node = node->next)
      g_string_append_printf (state, "%s;", ((UpsVariable *) node->data)->value);
    g_string_append (state, moment->printed);
  }
  return g_string_free (state, FALSE);
}

static void
test_faults_change_nothing (void)
{
  static const char *const cases[][2] = {
    { "n++", "only read" },
    { "globals[`n`] = 7", "only read" },
    { "globals.z = 7", "only read" },
    { "counted()", "only read" },
    { "next()", "only read" },
    { "list.sort()", "only read" },
    { "list.length = 0", "only read" },
    { "[].push.call(list, 1)", "only read" },
    { "list.pop.bind(list)()", "only read" },
    { "[box].forEach(b => b.a++)", "only read" },
    { "delete box.a", "only read" },
    { "Object.assign(box, {a: 5})", "only read" },
    { "map.clear()", "only read" },
    { "[...keys]", "only read" },
    { "Array.from(keys)", "only read" },
    { "JSON.parse(`[0, 0]`, function () { if (this.length == 2) this[1] = list; })", "only read" },
    { "Math.z = 1", "only read" },
    { "Old.prototype.z = 1", "only read" },
    { "Array.prototype.z = 1", "only read" },
    { "(() => { try { n = 0; } catch { } })()", "only read" },
    { "scheduler.terminateSimulation()", "only read" },
    { "scheduler.setClock(5)", "only read" },
    { "observe(`x`, 1)", "only read" },
    { "console.log(1)", "only read" },
    { "rand.exponential(1)", "random" },
    { "Math.random()", "random" },
    { "[1].map(Math.random)", "random" },
    { "own.random()", "random" },
    { "rand.stream(`a`)", "random" },
    { "(() => { for (;;); })()", "too long" },
    { "(function f() { return f(); })()", "text: " },
    { "box.b.c", "undefined" },
    { "lisst", "Did you mean" },
    { "n +", "text: " },
    { "k = 3", "constant" },
  };
  g_autofree char *undisturbed = state_with ("1", "no fault");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *state = state_with (cases[i][0], cases[i][1]);

    g_assert_cmpstr (state, ==, undisturbed);
  }
}

static void
test_pure_code_works (void)
{
  static const char *const cases[][2] = {
    { "doubled(list)", "6,2,4,6" },
    { "list.filter(x => x > 1).map(x => x.toFixed(1)).join(`|`)", "3.0|2.0" },
    { "[...list].sort().reverse()", "3,2,1" },
    { "list.toSorted()", "1,2,3" },
    { "new P(4).v + [...map.values()][0]", "6" },
    { "JSON.stringify({...box, [k]: new Set(list).add(9).size})", "{\"2\":4,\"a\":1}" },
    { "Array(2).fill(`a`.padEnd(2, `b`))", "ab,ab" },
    { "(() => { class Q extends P { twice() { return 2 * this.v; } } return new Q(4).twice(); })()",
      "8" },
    { "0.1 + 0.2", "0.3" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *binds = g_strdup_printf ("'text': '%s'", cases[i][0]);
    g_autoptr (UpsModel) model = shop_with ("text", binds);
    g_autoptr (UpsScene) scene = initial_scene (model);

    g_assert_cmpstr (copy_of (scene, model, 0, 0)->text, ==, cases[i][1]);
    g_assert_cmpstr (copy_of (scene, model, 1, 0)->text, ==, "0");
  }
}

static void
test_lists (void)
{
  g_autoptr (UpsModel) bars = shop_with (
                           "queue", "'each': 'list', 'visible': 'item > 1', 'dy': '10 * index', "
                                    "'items': '300 * item', 'text': 'item + place'"),
                       grid = shop_with ("grid",
                                         "'items': '[[0, `red`], [2]]', 'text': '[row, column]'");
  g_autoptr (UpsScene) queues = initial_scene (bars), cells = initial_scene (grid);
  const UpsCopy *last = copy_of (queues, bars, 0, 1), *table = copy_of (cells, grid, 0, 0);
  const UpsTintName tints[] = { UPS_TINT_PALE, UPS_TINT_RED, UPS_TINT_ORANGE, UPS_TINT_NONE };

  g_assert_cmpuint (sighting_of (queues, bars, 0)->copies->len, ==, 2);
  g_assert_cmpfloat (last->dy, ==, 20);
  g_assert_cmpfloat (last->count, ==, 600);
  g_assert_cmpuint (last->spots->len, ==, UPS_MOST_DOTS);
  g_assert_cmpstr (g_array_index (last->spots, UpsSpot, 5).text, ==, "7");
  g_assert_cmpuint (table->columns, ==, 2);
  g_assert_cmpstr (g_array_index (table->spots, UpsSpot, 2).text, ==, "1,0");
  for (guint i = 0; i < G_N_ELEMENTS (tints); i++)
    g_assert_cmpuint (g_array_index (table->spots, UpsSpot, i).tint.name, ==, tints[i]);
}

static void
assert_shows (UpsMoment *taken, const UpsModel *model, const char *text)
{
  g_autoptr (UpsMoment) moment = taken;

  g_assert_cmpstr (copy_of (moment->scene, model, 0, 0)->text, ==, text);
}

static void
test_follows_steps_and_edits (void)
{
  g_autoptr (UpsDocument) document = ups_document_new (shop_with ("text", "'text': '[n, now]'"));
  const UpsModel *model = ups_document_get_model (document);
  g_autoptr (UpsModel) before = ups_model_copy (model);
  g_autoptr (UpsSession) session = open_session (model);

  assert_shows (moment_at (session, 5), model, "5,4");
  assert_shows (moment_at (session, 2), model, "2,1");
  assert_shows (moment_at (session, 99), model, "10,9.5");
  ups_edit_set_binding (document, ups_model_shape (model, 0)->item.id, "bind", "text", "-now");
  g_assert_true (ups_model_runs_like (before, model));
  ups_session_set_view (session, model);
  assert_shows (ups_session_describe (session), model, "-9.5");
  assert_shows (moment_at (session, 3), model, "-2");
}

static void
test_edits (void)
{
  g_autoptr (UpsDocument) document =
      ups_document_new (shop_with ("text", "'each': 'k', 'dx': 'k * index'"));
  const UpsModel *model = ups_document_get_model (document);
  g_autofree char *first = ups_model_serialize (model), *last = NULL;
  const UpsGlobal *constant = ups_model_global (model, 2);
  UpsId shape = ups_model_shape (model, 0)->item.id, event = ups_model_event (model, 0)->item.id,
        slider = ups_edit_add_slider (document, constant, 0);

  g_assert_false (ups_edit_set_text_and_uses (document, constant->item.id, "name", "index", NULL));
  g_assert_true (ups_edit_set_text_and_uses (document, ups_model_global (model, 2)->item.id, "name",
                                             "m", NULL));
  g_assert_cmpstr (ups_shape_get_bound (ups_model_shape (model, 0), UPS_BIND_DX), ==, "m * index");
  ups_edit_set_text (document, slider, "step", "0.1", NULL);
  ups_edit_slide (document, slider, 0, 0.31);
  g_assert_cmpstr (ups_model_global (model, 2)->value, ==, "0.3");
  ups_edit_set_binding (document, ups_model_context (model, 0)->item.id, "values", "m", "1");
  ups_edit_slide (document, slider, 0, 1e9);
  g_assert_cmpstr (ups_bindings_get (ups_model_context (model, 0)->values, "m"), ==, "10");
  g_assert_cmpstr (ups_model_global (model, 2)->value, ==, "0.3");

  ups_edit_add_shape (document, UPS_SHAPE_GRID);
  ups_edit_raise_shape (document, shape, 1);
  g_assert_cmpstr (ups_model_shape (model, 1)->name, ==, "A");
  g_assert_cmpstr (ups_model_shape (model, 2)->name, ==, "Grid");
  ups_edit_set_event (document, shape, "event", event);
  ups_edit_remove (document, event);
  ups_edit_remove (document, ups_model_global (model, 2)->item.id);
  g_assert_cmpuint (ups_model_shape (model, 1)->event + ups_model_count (model, UPS_ITEM_SLIDER),
                    ==, 0);
  while (ups_document_can_undo (document))
    ups_document_undo (document);
  last = ups_model_serialize (model);
  g_assert_cmpstr (last, ==, first);
}

static void
test_files_travel (void)
{
  static const char *const names[] = { "a.png", "b.png", "c.wav", "unused.png" };
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL), *listed = NULL;
  g_autoptr (UpsModel) model =
      test_model ("'shapes': [{'name': 'A', 'kind': 'image', 'file': 'a.png', 'sound': 'c.wav', "
                  "'bind': {'file': 'now ? \\'b.png\\' : \\'a.png\\''}}]");
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_auto (GStrv) found = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++) {
    g_ptr_array_add (paths, g_build_filename (folder, names[i], NULL));
    g_assert_true (g_file_set_contents (paths->pdata[i], "", 0, NULL));
  }
  found = ups_model_list_data_files (model, folder);
  listed = g_strjoinv (" ", found);
  for (guint i = 0; i < paths->len; i++)
    g_remove (paths->pdata[i]);
  g_rmdir (folder);
  g_assert_cmpstr (listed, ==, "a.png b.png c.wav");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/view/faults-change-nothing", test_faults_change_nothing);
  g_test_add_func ("/view/pure-code-works", test_pure_code_works);
  g_test_add_func ("/view/lists", test_lists);
  g_test_add_func ("/view/follows-steps-and-edits", test_follows_steps_and_edits);
  g_test_add_func ("/view/edits", test_edits);
  g_test_add_func ("/view/files-travel", test_files_travel);
  return g_test_run ();
}
