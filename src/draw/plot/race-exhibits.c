#include "draw/plot/race-exhibits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

UpsExhibit *
ups_race_exhibit_shares (const UpsStanding *standing)
{
  UpsExhibit *exhibit =
      ups_exhibit_new (_ ("Share of the simulated time"), _ ("Budget spent (%)"), _ ("Share (%)"));
  guint width = standing->count + 1;

  for (guint i = 0; i < standing->count; i++) {
    UpsLayer *line = ups_exhibit_add_layer (exhibit, UPS_LAYER_LINE, standing->entrants[i].name, i);

    for (guint at = 0; at < standing->history->len; at += width) {
      const double *row = &g_array_index (standing->history, double, at);

      ups_layer_add (line, 100 * row[0] / (double) standing->budget, 100 * row[i + 1], NAN, NAN);
    }
  }
  return exhibit;
}

UpsExhibit *
ups_race_exhibit_gaps (const UpsStanding *standing)
{
  /* xgettext:no-c-format */
  UpsExhibit *exhibit = ups_exhibit_new (_ ("Behind the leader, with 95% intervals"), _ ("Context"),
                                         standing->statistic);

  if (!standing->rival)
    return exhibit;
  exhibit->x_names = g_new0 (char *, standing->count + 1);
  ups_layer_add (ups_exhibit_add_layer (exhibit, UPS_LAYER_LEVEL, NULL,
                                        (guint) (standing->leader - standing->entrants)),
                 NAN, 0, NAN, NAN);
  for (guint i = 0; i < standing->count; i++) {
    const UpsEntrant *entrant = &standing->entrants[i];
    double gap = entrant == standing->leader ? 0 : entrant->gap.mean;

    exhibit->x_names[i] = g_strdup (entrant->name);
    ups_layer_add (ups_exhibit_add_layer (exhibit, UPS_LAYER_POINTS, NULL, i), i, gap,
                   ups_batch_mean_low (entrant->gap), ups_batch_mean_high (entrant->gap));
  }
  return exhibit;
}
