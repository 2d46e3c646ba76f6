#include "web/player/player.h"

#include <locale.h>

static const struct {
  const char *name;
  void (*serve) (UpsPlayer *player, json_object *request, json_object *reply);
} requests[] = {
  { "open", ups_player_open },
  { "start", ups_player_start },
  { "advance", ups_player_advance },
  { "results", ups_player_results },
  { "step", ups_player_step },
  { "rewind", ups_player_rewind },
  { "answer", ups_player_answer },
  { "measure", ups_player_measure },
  { "draw", ups_player_draw },
  { "point", ups_player_point },
  { "moduleStart", ups_player_module_start },
  { "moduleFinish", ups_player_module_finish },
};

const char *
ups_request_text (json_object *request, const char *key)
{
  return json_object_get_string (json_object_object_get (request, key));
}

double
ups_request_number (json_object *request, const char *key)
{
  json_object *value = json_object_object_get (request, key);

  return value ? json_object_get_double (value) : NAN;
}

gboolean
ups_request_flag (json_object *request, const char *key)
{
  return json_object_get_boolean (json_object_object_get (request, key));
}

gsize
ups_request_count (json_object *request, const char *key)
{
  json_object *list = json_object_object_get (request, key);

  return list ? json_object_array_length (list) : 0;
}

json_object *
ups_request_nth (json_object *request, const char *key, gsize position)
{
  return json_object_array_get_idx (json_object_object_get (request, key), position);
}

void
ups_reply_take (json_object *reply, const char *key, char *text)
{
  if (text)
    ups_json_add_text (reply, key, text);
  g_free (text);
}

void
ups_reply_refuse (json_object *reply, const char *setting, char *text)
{
  json_object *entry = ups_list_add_object (ups_reply_add_list (reply, "refusals"));

  ups_json_add_text (entry, "setting", setting);
  ups_reply_take (entry, "text", text);
}

void
ups_list_take (json_object *list, char *text)
{
  if (text)
    json_object_array_add (list, json_object_new_string (text));
  g_free (text);
}

json_object *
ups_reply_add_list (json_object *reply, const char *key)
{
  json_object *list = json_object_object_get (reply, key);

  return list ? list : ups_json_add (reply, key, json_object_new_array ());
}

json_object *
ups_list_add_object (json_object *list)
{
  json_object *object = json_object_new_object ();

  json_object_array_add (list, object);
  return object;
}

void
ups_reply_add_problem (json_object *reply, char *text, gboolean is_error)
{
  json_object *entry = text ? ups_list_add_object (ups_reply_add_list (reply, "problems")) : NULL;

  if (!entry)
    return;
  ups_reply_take (entry, "text", text);
  ups_json_add_flag (entry, "isError", is_error);
}

const char *
ups_player_ask (const char *request)
{
  /* Each copy of the WebAssembly program is one player, on one thread. */
  static UpsPlayer player;
  static char *text;
  g_autoptr (json_object) asked = ups_json_from_text (request), reply = json_object_new_object ();

  if (!player.hosts) {
    (void) setlocale (LC_CTYPE, "C.UTF-8");
    player.hosts = ups_hosts_new (UPS_HOST_DENIED);
    player.frames = g_array_new (FALSE, TRUE, sizeof (UpsPlotFrame));
    player.files = ups_view_files_new (UPS_PLAYER_FOLDER);
  }
  for (guint i = 0; i < G_N_ELEMENTS (requests); i++)
    if (g_strcmp0 (ups_request_text (asked, "ask"), requests[i].name) == 0)
      requests[i].serve (&player, asked, reply);
  ups_take_text (&text, ups_json_write (reply));
  return text;
}
