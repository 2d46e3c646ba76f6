/* The part of a web page that is C. The page's script asks, and it replies, both in JSON.
 * src/web/page/types.d.ts lists the requests and their replies. */
#pragma once

#include <glib/gi18n-lib.h>

#include "draw/diagram/diagram.h"
#include "draw/plot/plot-crosshair.h"
#include "draw/view/view.h"
#include "io/json-text.h"
#include "study/session/session.h"

/* Where the page's data files seem to be. */
#define UPS_PLAYER_FOLDER "/model"

typedef struct {
  UpsProgram *program; /* of the model with the reader's changes; NULL if that has errors */
  UpsSnapshot *model;
  UpsHosts *hosts;
  UpsId faulty;
  guint context; /* that is stepped and shown in the view */

  UpsBatch *run, *experiment;
  UpsCharts *charts; /* of the run */
  GArray *frames;    /* of UpsPlotFrame: the charts as they were last drawn */
  UpsCrosshair crosshair;
  gboolean shows_crosshair;
  guint statistic; /* of the experiment's, the one that is shown */

  UpsSession *session;
  UpsJournal *journal;
  UpsMoment *moment;
  UpsPrompt *prompt; /* of the session */

  UpsDiagram *diagram;
  UpsViewFiles *files;
  UpsScene *preview; /* of the view, before the start */
} UpsPlayer;

/* REQUEST is JSON text. The reply lasts until the next call. */
const char *ups_player_ask (const char *request);

/* Each of these serves one kind of request, and fills in REPLY. */
#define UPS_PLAYER_REQUEST(name)                                                               \
  void ups_player_##name (G_GNUC_UNUSED UpsPlayer *player, G_GNUC_UNUSED json_object *request, \
                          G_GNUC_UNUSED json_object *reply)

UPS_PLAYER_REQUEST (open);
UPS_PLAYER_REQUEST (start);
UPS_PLAYER_REQUEST (advance);
UPS_PLAYER_REQUEST (results);
UPS_PLAYER_REQUEST (step);
UPS_PLAYER_REQUEST (rewind);
UPS_PLAYER_REQUEST (answer);
UPS_PLAYER_REQUEST (measure);
UPS_PLAYER_REQUEST (draw);
UPS_PLAYER_REQUEST (point);
UPS_PLAYER_REQUEST (module_start);
UPS_PLAYER_REQUEST (module_finish);

/* player.c */
/* What a request lacks is NULL, NAN, FALSE or empty. */
const char *ups_request_text (json_object *request, const char *key);
double ups_request_number (json_object *request, const char *key);
gboolean ups_request_flag (json_object *request, const char *key);
gsize ups_request_count (json_object *request, const char *key);
json_object *ups_request_nth (json_object *request, const char *key, gsize position);
/* These four take TEXT, and leave out one that is NULL. */
void ups_reply_refuse (json_object *reply, const char *setting, char *text);
void ups_reply_take (json_object *reply, const char *key, char *text);
void ups_list_take (json_object *list, char *text);
void ups_reply_add_problem (json_object *reply, char *text, gboolean is_error);
json_object *ups_reply_add_list (json_object *reply, const char *key);
json_object *ups_list_add_object (json_object *list);

/* player-model.c */
/* The model of REQUEST, with those of its run settings that REPLY does not refuse. */
UpsModel *ups_player_read_model (json_object *request, json_object *reply);
/* Adds PROBLEMS to the list “problems”, and notes the place of the first error. */
void ups_player_report (UpsPlayer *player, const GPtrArray *problems, json_object *reply);

/* player-batch.c */
UpsBatchOptions ups_player_batch_options (const UpsPlayer *player);
/* That of the experiment which is shown, or NULL. */
const UpsColumn *ups_player_get_column (const UpsPlayer *player);

/* player-steps.c */
void ups_player_end_session (UpsPlayer *player);

/* player-prompt.c */
/* PROMPT may be NULL. */
void ups_player_add_prompt (const UpsPlayer *player, const UpsPrompt *prompt, json_object *reply);
