/* How long a frame takes while one event of a large graph is dragged at normal zoom. */
#include "draw/diagram/diagram.h"
#include "model/edits.h"

#define WIDTH 1360
#define HEIGHT 860
#define SPACING 220
#define FRAMES 200
#define ALLOWED_MS 16.0

static void
set (UpsDocument *document, UpsId id, const char *key, const char *text)
{
  if (!ups_edit_set_text (document, id, key, text, NULL))
    g_error ("The %s was refused", key);
}

/* A lattice with three labelled edges an event. Returns the event in the middle. */
static UpsId
make_graph (UpsDocument *document, int columns, int rows)
{
  g_autofree UpsId *events = g_new0 (UpsId, (gsize) columns * rows);

  for (int row = 0; row < rows; row++)
    for (int column = 0; column < columns; column++) {
      g_autofree char *code = g_strdup_printf ("queue[%d]++;", row * columns + column);

      events[row * columns + column] =
          ups_edit_add_event (document, column * SPACING, row * SPACING);
      set (document, events[row * columns + column], "code", code);
    }
  for (int i = 0; i < columns * rows; i++) {
    int across = i % columns + 1 < columns ? 1 : -1, down = i / columns + 1 < rows ? 1 : -1;

    set (document, ups_edit_add_edge (document, events[i], events[i + across]), "delay",
         "rand.uniform(3, 8)");
    set (document, ups_edit_add_edge (document, events[i], events[i + down * columns]), "condition",
         "idle > 0");
    set (document, ups_edit_add_edge (document, events[i], events[i + down * columns + across]),
         "delay", "5");
  }
  return events[rows / 2 * columns + columns / 2];
}

static int
compare_times (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* Prints and returns the median, in milliseconds. */
static double
time_drag (int columns, int rows)
{
  g_autoptr (UpsDocument) document = ups_document_new (NULL);
  g_autoptr (UpsDiagram) diagram = ups_diagram_new ();
  g_autoptr (GHashTable) marks = g_hash_table_new (NULL, NULL);
  const UpsModel *model = ups_document_get_model (document);
  UpsId dragged = make_graph (document, columns, rows);
  const UpsEvent *event = ups_model_lookup_event (model, dragged);
  UpsDiagramStyle style = { ups_palette (FALSE), marks };
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (surface);
  double times[FRAMES];

  g_hash_table_insert (marks, GUINT_TO_POINTER (dragged), GUINT_TO_POINTER (UPS_MARK_SELECTED));
  cairo_translate (cr, WIDTH / 2.0 - event->x, HEIGHT / 2.0 - event->y);
  ups_diagram_update (diagram, model);
  for (int frame = 0; frame < FRAMES; frame++) {
    gint64 start = g_get_monotonic_time ();

    ups_edit_move (document, &dragged, 1, 5 * cos (frame / 10.0), 5 * sin (frame / 10.0));
    ups_diagram_follow_drag (diagram, model);
    ups_set_color (cr, style.palette->paper, 1);
    cairo_paint (cr);
    ups_diagram_draw (diagram, cr, &style);
    times[frame] = (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_MILLISECOND;
  }
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  qsort (times, FRAMES, sizeof *times, compare_times);
  g_print ("%4u events, %4u edges: %5.1f ms a frame (median), %5.1f ms (95th percentile)\n",
           ups_model_count (model, UPS_ITEM_EVENT), ups_model_count (model, UPS_ITEM_EDGE),
           times[FRAMES / 2], times[FRAMES * 95 / 100]);
  return times[FRAMES / 2];
}

int
main (void)
{
  /* The small graph just fills the view, so the ratio is the cost of what is out of sight. */
  double small = time_drag (8, 6), large = time_drag (40, 25);

  g_print ("The large graph takes %.2f times as long, and %.2f of the %.0f ms that are allowed\n",
           large / small, large / ALLOWED_MS, ALLOWED_MS);
  return 0;
}
