/* The page's four figures. They are drawn by the code that the window uses. */
#include "draw/diagram/diagram-moment.h"
#include "draw/plot/experiment-exhibits.h"
#include "draw/plot/plot.h"
#include "web/player/player.h"

/* For the glow and the badges around the outer events. */
#define MARGIN 18
#define EXHIBIT_HEIGHT 340
/* What stays of a shape's flash until the next event. */
#define AFTERGLOW 0.35

static gboolean
is_figure (json_object *request, const char *name)
{
  return g_str_equal (ups_request_text (request, "figure"), name);
}

static UpsRect
diagram_bounds (UpsPlayer *player)
{
  /* Nothing that the reader can change is drawn, so it is laid out once. */
  if (!player->diagram) {
    player->diagram = ups_diagram_new ();
    ups_diagram_update (player->diagram, player->model);
  }
  return ups_rect_grow (ups_diagram_get_bounds (player->diagram), MARGIN);
}

static double
renew_charts (UpsPlayer *player, double width)
{
  ups_charts_free (player->charts);
  player->charts = player->run ? ups_charts_new (
                       player->run, ups_program_get_model (ups_batch_get_program (player->run)))
                               : NULL;
  g_array_set_size (player->frames, player->run ? player->charts->charts->len : 0);
  player->shows_crosshair &= player->run != NULL;
  return player->run ? ups_plots_get_height (player->charts, width) : 0;
}

/* The diagram and the view have a size of their own. The others take the width that they get. */
UPS_PLAYER_REQUEST (measure)
{
  UpsRect size = { .width = ups_request_number (request, "width") };

  if (is_figure (request, "diagram"))
    size = diagram_bounds (player);
  else if (is_figure (request, "view"))
    size = ups_view_get_sheet (player->model);
  else if (is_figure (request, "plots"))
    size.height = renew_charts (player, size.width);
  else
    size.height = ups_player_get_column (player) ? EXHIBIT_HEIGHT : 0;
  ups_json_add_number (reply, "width", size.width);
  ups_json_add_number (reply, "height", size.height);
}

static void
draw_diagram (UpsPlayer *player, cairo_t *cr, const UpsPalette *palette, double progress,
              json_object *reply)
{
  g_autoptr (GHashTable) marks = g_hash_table_new (NULL, NULL);
  UpsRect bounds = diagram_bounds (player), lit;

  g_hash_table_insert (marks, GUINT_TO_POINTER (player->faulty),
                       GUINT_TO_POINTER (UPS_MARK_FAULTY));
  cairo_translate (cr, -bounds.x, -bounds.y);
  ups_diagram_draw (player->diagram, cr, &(UpsDiagramStyle){ palette, marks });
  if (player->moment)
    ups_diagram_draw_moment (player->diagram, cr, palette, player->model, player->moment, progress);
  if (player->moment
      && ups_diagram_get_item_bounds (
          player->diagram, ups_diagram_get_stand_in (player->diagram, player->moment->event),
          &lit)) {
    json_object *centre = ups_json_add_object (reply, "lit");

    ups_json_add_number (centre, "x", ups_rect_centre (lit).x - bounds.x);
    ups_json_add_number (centre, "y", ups_rect_centre (lit).y - bounds.y);
  }
}

typedef struct {
  UpsId event;
  double progress;
} Flash;

static double
brightness (UpsId event, gpointer data)
{
  const Flash *flash = data;

  return event && event == flash->event ? fmax (1 - flash->progress, AFTERGLOW) : 0;
}

static void
draw_view (UpsPlayer *player, cairo_t *cr, const UpsPalette *palette, double progress,
           json_object *reply)
{
  UpsRect sheet = ups_view_get_sheet (player->model);
  Flash flash = { player->moment ? player->moment->event : UPS_NO_ID, progress };
  const UpsScene *scene;

  if (!player->moment && !player->preview)
    player->preview = ups_scene_new_initial (
        player->model,
        &(UpsRunOptions){ player->context, 1, UPS_PLAYER_FOLDER, UPS_DEFAULT_MEMORY_LIMIT });
  scene = player->moment ? player->moment->scene : player->preview;
  cairo_translate (cr, -sheet.x, -sheet.y);
  ups_view_draw (&(UpsView){ player->model, scene, player->files, palette, brightness, &flash },
                 cr);
  ups_reply_take (reply, "remark", g_strdup (scene->failure));
}

/* What lies over the plots, which can then stay as they are. */
static void
draw_marks (const UpsPlayer *player, cairo_t *cr, const UpsPalette *palette)
{
  for (guint chart = 0; chart < player->frames->len; chart++) {
    const UpsPlotFrame *frame = ups_frames_get (player->frames, chart);

    if (frame && player->moment && ups_chart_is_over_time (ups_charts_nth (player->charts, chart)))
      ups_moment_draw (cr, palette, frame, player->moment->clock);
    if (frame && player->shows_crosshair && player->crosshair.chart == chart)
      ups_crosshair_draw (cr, palette, player->charts, frame, &player->crosshair);
  }
}

UPS_PLAYER_REQUEST (draw)
{
  const UpsPalette *palette = ups_palette (ups_request_flag (request, "dark"));
  double width = ups_request_number (request, "width"),
         height = ups_request_number (request, "height"),
         progress = ups_request_number (request, "progress");
  /* cairo.js draws on one canvas at a time, so this points to nothing. */
  cairo_t *cr = (cairo_t *) player;
  g_autoptr (UpsExhibit) exhibit = NULL;

  if (is_figure (request, "diagram")) {
    draw_diagram (player, cr, palette, progress, reply);
  } else if (is_figure (request, "view")) {
    draw_view (player, cr, palette, progress, reply);
  } else if (is_figure (request, "plots") && player->charts) {
    ups_plots_draw (cr, player->charts, palette, width, height,
                    (UpsPlotFrame *) player->frames->data);
  } else if (is_figure (request, "marks") && player->charts) {
    draw_marks (player, cr, palette);
  } else if (is_figure (request, "experiment") && ups_player_get_column (player)) {
    exhibit = ups_exhibit_response (ups_batch_get_outcomes (player->experiment),
                                    ups_player_get_column (player), 0);
    ups_exhibit_draw (cr, exhibit, palette, width, height);
  }
}

static void
move_crosshair (UpsPlayer *player, json_object *request)
{
  UpsCrosshair *crosshair = &player->crosshair;
  guint runs = player->charts->runs->len, charts = player->frames->len;
  int turn = (int) ups_request_number (request, "charts");

  if (!player->shows_crosshair)
    *crosshair = (UpsCrosshair){ .x = 0.5 };
  for (guint i = 0; i < charts && (i == 0 || !ups_frames_get (player->frames, crosshair->chart));
       i++)
    crosshair->chart = (crosshair->chart + charts + (i && !turn ? 1 : turn)) % charts;
  player->shows_crosshair = ups_frames_get (player->frames, crosshair->chart) != NULL;
  if (!player->shows_crosshair)
    return;
  crosshair->x += ups_request_number (request, "across")
                  * ups_crosshair_get_step (ups_charts_nth (player->charts, crosshair->chart),
                                            ups_frames_get (player->frames, crosshair->chart));
  crosshair->x = CLAMP (crosshair->x, 0, 1);
  crosshair->y = NAN;
  crosshair->run = (crosshair->run + runs + (int) ups_request_number (request, "runs")) % runs;
}

UPS_PLAYER_REQUEST (point)
{
  UpsVector point = { ups_request_number (request, "x"), ups_request_number (request, "y") };

  if (!player->charts)
    return;
  if (isnan (point.x))
    move_crosshair (player, request);
  else
    player->shows_crosshair =
        ups_crosshair_place (&player->crosshair, player->charts, player->frames, point);
  if (player->shows_crosshair)
    ups_reply_take (
        reply, "reading",
        ups_crosshair_describe (&player->crosshair, player->charts,
                                ups_frames_get (player->frames, player->crosshair.chart)));
}
