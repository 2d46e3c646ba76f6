#include <float.h>

#include "draw/diagram/diagram-private.h"
#include "draw/plot/axis.h"
#include "model/edits.h"
#include "support.h"

static UpsDocument *
random_graph (GRand *rng)
{
  static const char *const texts[] = { "", "", "1", "queue > 0", "rand.exponential(arrivalRate)" };
  UpsDocument *document = ups_document_new (NULL);
  UpsId events[6];

  for (guint i = 0; i < G_N_ELEMENTS (events); i++) {
    guint row = i / 3;

    events[i] = ups_edit_add_event (document, 260.0 * (i % 3) + g_rand_int_range (rng, -1, 2) * 20,
                                    220.0 * row + g_rand_int_range (rng, -1, 2) * 20);
    ups_edit_set_text (document, events[i], "code", i % 2 ? "queue++;\nidle--;" : "served += 1;",
                       NULL);
    ups_edit_set_text (document, events[i], "parameters", "id", NULL);
  }
  for (int i = 0; i < 12; i++) {
    UpsId source = events[g_rand_int_range (rng, 0, G_N_ELEMENTS (events))];
    UpsId edge = ups_edit_add_edge (document, source,
                                    events[g_rand_int_range (rng, 0, G_N_ELEMENTS (events))]);

    ups_edit_set_text (document, edge, "condition", texts[g_rand_int_range (rng, 0, 4)], NULL);
    ups_edit_set_text (document, edge, "delay", texts[g_rand_int_range (rng, 0, 5)], NULL);
    ups_edit_set_binding (document, edge, "arguments", "id", texts[g_rand_int_range (rng, 0, 3)]);
  }
  return document;
}

static void
assert_labels_are_clear (const UpsDiagram *diagram)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new ();

  for (guint i = 0; i < diagram->event_count; i++)
    g_ptr_array_add (labels, &diagram->events[i].code);
  for (guint i = 0; i < diagram->edge_count * UPS_N_LABELS; i++)
    if (diagram->edges[i / UPS_N_LABELS].labels[i % UPS_N_LABELS].caption)
      g_ptr_array_add (labels, &diagram->edges[i / UPS_N_LABELS].labels[i % UPS_N_LABELS]);
  for (guint i = 0; i < labels->len; i++) {
    UpsRect box = ((UpsLabel *) labels->pdata[i])->box;

    for (guint j = 0; j < i; j++)
      g_assert_cmpfloat (ups_rect_overlap (box, ((UpsLabel *) labels->pdata[j])->box), ==, 0);
    for (guint j = 0; j < diagram->event_count; j++)
      g_assert_cmpfloat (ups_rect_distance (box, diagram->events[j].centre), >=,
                         diagram->events[j].radius);
  }
}

static void
assert_twins_are_apart (const UpsDiagram *diagram)
{
  for (const UpsEdgeShape *a = diagram->edges; a < diagram->edges + diagram->edge_count; a++)
    for (const UpsEdgeShape *b = diagram->edges; b < a; b++)
      for (int step = 1; step < 20
                         && ((a->source == b->source && a->target == b->target)
                             || (a->source == b->target && a->target == b->source));
           step++)
        g_assert_cmpfloat (ups_curve_distance (&a->curve, ups_curve_at (&b->curve, step / 20.0)), >,
                           2);
}

static void
test_nothing_overlaps (void)
{
  g_autoptr (GRand) rng = g_rand_new_with_seed (1);
  g_autoptr (UpsDiagram) diagram = ups_diagram_new ();

  for (int i = 0; i < 100; i++) {
    g_autoptr (UpsDocument) document = random_graph (rng);

    ups_diagram_update (diagram, ups_document_get_model (document));
    assert_labels_are_clear (diagram);
    assert_twins_are_apart (diagram);
  }
}

static void
test_edges_go_round_circles_and_can_be_hit (void)
{
  g_autoptr (UpsModel) model =
      test_model ("'events': [{'name': 'A', 'x': 0, 'y': 0}, {'name': 'B', 'x': 200, 'y': 0}, "
                  "{'name': 'C', 'x': 400, 'y': 0}],"
                  "'edges': [{'source': 'A', 'target': 'C', 'condition': ' true ', 'delay': '0', "
                  "'priority': '5'}]");
  g_autoptr (UpsDiagram) diagram = ups_diagram_new ();
  const UpsCurve *curve;

  ups_diagram_update (diagram, model);
  curve = &diagram->edges[0].curve;
  g_assert_cmpfloat (ups_curve_distance (curve, diagram->events[1].centre), >,
                     diagram->events[1].radius + 5);
  for (UpsLabelKind kind = 0; kind < UPS_N_LABELS; kind++)
    g_assert_null (diagram->edges[0].labels[kind].caption);
  g_assert_cmpuint (ups_diagram_hit (diagram, ups_curve_at (curve, 0.4), 5).id, ==,
                    ups_model_edge (model, 0)->item.id);
  g_assert_cmpint (ups_diagram_hit (diagram, (UpsVector){ 205, 5 }, 5).part, ==, UPS_PART_CIRCLE);
  g_assert_cmpint (ups_diagram_hit (diagram, (UpsVector){ 200, diagram->events[1].radius }, 5).part,
                   ==, UPS_PART_RIM);
  g_assert_cmpint (ups_diagram_hit (diagram, (UpsVector){ 100, 50 }, 5).part, ==, UPS_PART_NONE);
}

static void
test_ticks (void)
{
  static const struct {
    double low, high;
    UpsAxisFlags flags;
    const char *labels;
  } cases[] = {
    { 0, 480, 0, "0 100 200 300 400 " },
    { 0, 1, UPS_AXIS_ROUND | UPS_AXIS_WHOLE, "0 1 " },
    { 0, 0, UPS_AXIS_ROUND | UPS_AXIS_WHOLE, "0 1 " },
    { -0.25, 0.3, UPS_AXIS_ROUND, "−0.4 −0.2 0 0.2 0.4 " },
    { 1000.1, 1000.4, UPS_AXIS_ROUND, "1000.1 1000.2 1000.3 1000.4 " },
    { 0, 2.2e12, 0, "0 5e+11 1.0e+12 1.5e+12 2.0e+12 " },
    { -DBL_MAX, DBL_MAX, 0, "−1.0e+300 −5e+299 0 5e+299 1.0e+300 " },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    UpsAxis axis = ups_axis_fit (cases[i].low, cases[i].high, 5, cases[i].flags);
    g_autoptr (GString) labels = g_string_new (NULL);

    for (guint tick = 0; tick < axis.ticks; tick++) {
      g_autofree char *label = ups_axis_label (&axis, tick);

      g_string_append_printf (labels, "%s ", label);
    }
    g_assert_cmpstr (labels->str, ==, cases[i].labels);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/diagram/nothing-overlaps", test_nothing_overlaps);
  g_test_add_func ("/diagram/edges-go-round-circles-and-can-be-hit",
                   test_edges_go_round_circles_and_can_be_hit);
  g_test_add_func ("/plot/ticks", test_ticks);
  return g_test_run ();
}
