#include "app/view/view-feed.h"

#include "app/widgets/widgets.h"
#include "app/workspace/errand.h"
#include "app/workspace/preferences.h"

/* Long enough that most half-typed code is not complained of; short enough for a slider. */
#define TYPING_DELAY_MS 350
#define SLIDING_DELAY_MS 50
#define FADE_TIME (450 * G_TIME_SPAN_MILLISECOND)
/* What stays of a flash until the next event. */
#define AFTERGLOW 0.35
#define MOST_STEPS_NOTICED 200

typedef struct {
  UpsErrand errand;
  UpsSnapshot *model;
  char *folder;
  guint context;
  gsize memory_limit;
  UpsScene *scene;
} Preview;

struct _UpsViewFeed {
  GObject parent_instance;
  UpsWorkspace *workspace;
  UpsDebugger *debugger;
  gboolean active;
  guint timer;
  UpsScene *scene;
  UpsSnapshot *asked;   /* what the latest scene was asked for, or NULL */
  UpsSnapshot *stepped; /* as the session began, or NULL */
  UpsErrand *preview;
  guint step;
  GHashTable *flashes; /* from an event's id to when it last ran, a gint64 */
  gint64 last_flash;
  gboolean restarting, following, resume;
  double until; /* the time that is being followed to */
};

G_DEFINE_FINAL_TYPE (UpsViewFeed, ups_view_feed, G_TYPE_OBJECT)

static guint changed_signal, happened_signal;

static void
take_scene (UpsViewFeed *self, UpsScene *scene)
{
  g_clear_pointer (&self->scene, ups_scene_unref);
  self->scene = scene;
  g_signal_emit (self, changed_signal, 0);
}

static void
preview_clear (gpointer data)
{
  Preview *preview = data;

  ups_snapshot_unref (preview->model);
  g_free (preview->folder);
  ups_scene_unref (preview->scene);
}

static void
make_preview (gpointer data)
{
  Preview *preview = data;

  preview->scene = ups_scene_new_initial (
      preview->model, &(UpsRunOptions){ preview->context, 1, preview->folder, preview->memory_limit,
                                        &preview->errand.dropped });
}

static void
on_previewed (gpointer data)
{
  const Preview *preview = data;
  UpsViewFeed *self = preview->errand.owner;

  self->preview = NULL;
  take_scene (self, ups_scene_ref (preview->scene));
}

static void
start_preview (UpsViewFeed *self)
{
  g_clear_pointer (&self->preview, ups_errand_drop);
  self->preview = UPS_START_ERRAND (
      Preview, { self, make_preview, on_previewed, preview_clear },
      ups_workspace_snapshot (self->workspace), ups_workspace_dup_folder (self->workspace),
      ups_view_feed_get_context (self), ups_preferences_get_memory_limit () << 20);
}

static gboolean
sliders_have_moved (UpsViewFeed *self)
{
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  guint context = ups_view_feed_get_context (self);

  for (guint i = 0; self->stepped && i < ups_model_count (model, UPS_ITEM_SLIDER); i++) {
    const UpsGlobal *now = ups_slider_get_constant (model, ups_model_slider (model, i));
    const UpsItem *before = now ? ups_model_lookup (self->stepped, now->item.id) : NULL;
    double value = before ? ups_constant_get_number (model, now, context) : NAN;

    if (!isnan (value)
        && value != ups_constant_get_number (self->stepped, (const UpsGlobal *) before, context))
      return TRUE;
  }
  return FALSE;
}

/* A constant holds from the start, so the run is made again up to the same time. */
static void
follow_sliders (UpsViewFeed *self)
{
  const UpsMoment *moment = ups_debugger_get_moment (self->debugger);

  if (!self->following)
    self->until = !moment                                              ? 0
                  : moment->halt == UPS_HALT_ENDED && !moment->failure ? INFINITY
                                                                       : moment->clock;
  self->restarting = TRUE;
  ups_debugger_restart (self->debugger, ups_view_feed_get_context (self));
  self->restarting = FALSE;
  self->following = ups_debugger_is_open (self->debugger);
  if (self->following)
    ups_debugger_go_to_time (self->debugger, self->until);
}

static gboolean
refresh (gpointer data)
{
  UpsViewFeed *self = data;
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  gboolean same_code = self->asked && ups_model_binds_alike (self->asked, model);

  self->timer = 0;
  if (sliders_have_moved (self) || self->following)
    follow_sliders (self);
  else if (ups_debugger_is_open (self->debugger) && !same_code)
    ups_debugger_look (self->debugger);
  if (!ups_debugger_is_open (self->debugger) && ups_model_count (model, UPS_ITEM_SHAPE) > 0
      && !(same_code && ups_model_runs_like (self->asked, model)))
    start_preview (self);
  self->resume &= self->following;
  ups_snapshot_unref (self->asked);
  self->asked = ups_workspace_snapshot (self->workspace);
  return G_SOURCE_REMOVE;
}

static void
refresh_after (UpsViewFeed *self, guint delay)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  if (self->active)
    self->timer = g_timeout_add (delay, refresh, self);
}

static void
on_edited (UpsViewFeed *self)
{
  const UpsModel *model = ups_workspace_get_model (self->workspace);

  if (self->asked && !ups_model_binds_alike (self->asked, model)
      && ups_model_count (self->asked, UPS_ITEM_SHAPE) == ups_model_count (model, UPS_ITEM_SHAPE))
    refresh_after (self, TYPING_DELAY_MS);
  else if (!self->timer && !ups_workspace_is_only_moving (self->workspace))
    refresh_after (self, SLIDING_DELAY_MS);
}

static void
start_afresh (UpsViewFeed *self)
{
  g_clear_pointer (&self->preview, ups_errand_drop);
  g_clear_pointer (&self->asked, ups_snapshot_unref);
  refresh_after (self, 0);
}

static void
on_replaced (UpsViewFeed *self)
{
  start_afresh (self);
  take_scene (self, NULL);
}

static void
on_opened (UpsViewFeed *self)
{
  g_clear_pointer (&self->preview, ups_errand_drop);
  ups_snapshot_unref (self->stepped);
  self->stepped = ups_workspace_snapshot (self->workspace);
  self->step = 0;
}

static void
notice_events (UpsViewFeed *self, const UpsMoment *moment)
{
  const UpsModel *model = ups_workspace_get_model (self->workspace);
  g_autoptr (GHashTable) cues = g_hash_table_new (NULL, NULL);
  UpsStep step;

  for (guint i = 0; i < ups_model_count (model, UPS_ITEM_SHAPE); i++)
    g_hash_table_add (cues, GUINT_TO_POINTER (ups_model_shape (model, i)->event));
  for (guint number = moment->step;
       number > self->step && moment->step - number < MOST_STEPS_NOTICED; number--)
    if (ups_history_get_step (ups_debugger_get_history (self->debugger), number, &step)
        && g_hash_table_remove (cues, GUINT_TO_POINTER (step.event))) {
      self->last_flash = g_get_monotonic_time ();
      g_hash_table_insert (self->flashes, GUINT_TO_POINTER (step.event),
                           g_memdup2 (&self->last_flash, sizeof self->last_flash));
      g_signal_emit (self, happened_signal, 0, step.event);
    }
}

static void
on_moved (UpsViewFeed *self)
{
  const UpsMoment *moment = ups_debugger_get_moment (self->debugger);
  gboolean was_following = self->following;

  if (!moment && !self->restarting) {
    self->following = self->resume = FALSE;
    g_clear_pointer (&self->stepped, ups_snapshot_unref);
    start_afresh (self);
  }
  if (!moment || (was_following && (self->timer || ups_debugger_is_playing (self->debugger))))
    return;
  self->following = FALSE;
  if (self->active && !was_following)
    notice_events (self, moment);
  self->step = moment->step;
  take_scene (self, ups_scene_ref (moment->scene));
  if (was_following && self->resume && moment->halt == UPS_HALT_PAUSED)
    ups_debugger_play (self->debugger);
  self->resume &= !was_following;
}

void
ups_view_feed_set_active (UpsViewFeed *self, gboolean active)
{
  self->active = active;
  self->following = self->resume = FALSE;
  if (self->preview)
    start_afresh (self);
  refresh_after (self, 0);
}

const UpsScene *
ups_view_feed_get_scene (UpsViewFeed *self)
{
  return self->scene;
}

guint
ups_view_feed_get_context (UpsViewFeed *self)
{
  guint context = ups_debugger_get_context (self->debugger);

  return context < ups_model_count (ups_workspace_get_model (self->workspace), UPS_ITEM_CONTEXT)
             ? context
             : 0;
}

void
ups_view_feed_slide (UpsViewFeed *self, UpsId slider, double value)
{
  self->resume |= !self->following && ups_debugger_is_playing (self->debugger);
  ups_edit_slide (ups_workspace_get_document (self->workspace), slider,
                  ups_view_feed_get_context (self), value);
}

double
ups_view_feed_get_flash (UpsId event, gpointer data)
{
  UpsViewFeed *self = data;
  const UpsMoment *moment = ups_debugger_get_moment (self->debugger);
  const gint64 *when = g_hash_table_lookup (self->flashes, GUINT_TO_POINTER (event));

  return fmax (when ? 1 - (double) (g_get_monotonic_time () - *when) / FADE_TIME : 0,
               moment && moment->event == event ? AFTERGLOW : 0);
}

gboolean
ups_view_feed_is_fading (UpsViewFeed *self)
{
  return g_get_monotonic_time () - self->last_flash < FADE_TIME;
}

static void
ups_view_feed_finalize (GObject *object)
{
  UpsViewFeed *self = UPS_VIEW_FEED (object);

  g_clear_pointer (&self->preview, ups_errand_drop);
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->scene, ups_scene_unref);
  ups_snapshot_unref (self->asked);
  ups_snapshot_unref (self->stepped);
  g_hash_table_unref (self->flashes);
  g_object_unref (self->debugger);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (ups_view_feed_parent_class)->finalize (object);
}

static void
ups_view_feed_class_init (UpsViewFeedClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ups_view_feed_finalize;
  changed_signal = UPS_SIGNAL (UPS_TYPE_VIEW_FEED, "changed", 0);
  happened_signal = UPS_SIGNAL (UPS_TYPE_VIEW_FEED, "happened", 1, G_TYPE_UINT);
}

static void
ups_view_feed_init (UpsViewFeed *self)
{
  self->flashes = g_hash_table_new_full (NULL, NULL, NULL, g_free);
}

UpsViewFeed *
ups_view_feed_new (UpsWorkspace *workspace, UpsDebugger *debugger)
{
  UpsViewFeed *self = g_object_new (UPS_TYPE_VIEW_FEED, NULL);

  self->workspace = g_object_ref (workspace);
  self->debugger = g_object_ref (debugger);
  UPS_CONNECT (workspace, "changed", on_edited, self);
  UPS_CONNECT (workspace, "replaced", on_replaced, self);
  UPS_CONNECT (debugger, "opened", on_opened, self);
  UPS_CONNECT (debugger, "moved", on_moved, self);
  return self;
}
