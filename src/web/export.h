/* A model as a web page or a JavaScript module: a copy of the player, with the model put in. */
#pragma once

#include "model/model.h"

/* Whether PATH ends in .html; and whether in that or .mjs. */
gboolean ups_web_names_page (const char *path);
gboolean ups_web_knows_suffix (const char *path);
/* FALSE, and how to get it, if the player has not been built. */
gboolean ups_web_check_player (GError **error);
/* MODEL passes the check, and has its data files in FOLDER, which may be NULL. Gives sentences on
 * what went in and what will not work, or NULL after an error. */
GStrv ups_web_export (const UpsModel *model, const char *folder, const char *path, GError **error);
