#include "sim/results/series.h"

#include <float.h>
#include <math.h>

UpsSeries *
ups_series_new (const char *name, const char *unit, gboolean observed)
{
  UpsSeries *series = g_new (UpsSeries, 1);

  *series = (UpsSeries){ g_strdup (name), g_strdup (unit), observed, 0,
                         g_array_new (FALSE, FALSE, sizeof (UpsPoint)) };
  return series;
}

UpsSeries *
ups_series_copy (const UpsSeries *series)
{
  UpsSeries *copy = ups_series_new (series->name, series->unit, series->observed);

  copy->end_time = series->end_time;
  copy->mean = series->mean ? ups_series_copy (series->mean) : NULL;
  copy->histogram = series->histogram;
  copy->thinned = series->thinned;
  copy->column = series->column;
  g_array_append_vals (copy->points, series->points->data, series->points->len);
  return copy;
}

void
ups_series_free (UpsSeries *series)
{
  if (!series)
    return;
  g_free (series->name);
  g_free (series->unit);
  g_array_unref (series->points);
  ups_series_free (series->mean);
  ups_states_unref (series->states);
  g_free (series);
}

/* A power of two, so that each slice of a later thinning is made of whole earlier slices. */
static double
slice_width (const UpsPoint *points, guint count)
{
  double latest = points[0].time;
  int exponent;

  for (guint i = 1; i < count; i++)
    latest = MAX (latest, points[i].time);
  frexp (MAX (latest / (UPS_SERIES_SLICES - 1) - points[0].time / (UPS_SERIES_SLICES - 1), DBL_MIN),
         &exponent);
  /* Narrower slices than the clock can tell apart would overflow their index. */
  return MAX (ldexp (1, exponent), fabs (latest) * DBL_EPSILON);
}

static void
thin (GArray *array)
{
  UpsPoint *points = &g_array_index (array, UpsPoint, 0);
  double width = slice_width (points, array->len);
  guint kept = 0;

  for (guint first = 0, next; first < array->len; first = next) {
    double slice = floor (points[first].time / width);
    guint low = first, high = first;

    for (next = first + 1; next < array->len && floor (points[next].time / width) <= slice;
         next++) {
      if (!isfinite (points[next].value))
        continue;
      if (points[next].value < points[low].value || !isfinite (points[low].value))
        low = next;
      if (points[next].value > points[high].value || !isfinite (points[high].value))
        high = next;
    }
    for (guint i = first; i < next; i++)
      if (i == first || i == low || i == high || i == next - 1)
        points[kept++] = points[i];
  }
  g_array_set_size (array, kept);
}

void
ups_series_add (UpsSeries *series, double time, double value)
{
  UpsPoint point = { time, value };

  if (series->points->len == UPS_SERIES_CAPACITY) {
    thin (series->points);
    series->thinned = TRUE;
  }
  g_array_append_val (series->points, point);
  series->end_time = MAX (series->end_time, time);
}
