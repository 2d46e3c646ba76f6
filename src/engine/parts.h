/* What goes into an engine file. */
#pragma once

#include <glib.h>

typedef struct {
  GString *bytes;
  GHashTable *names;
} UpsEngineParts;

/* NAME is where it will be unpacked. A second part of one name is left out. */
gboolean ups_engine_add (UpsEngineParts *parts, const char *name, const char *data, gsize size,
                         GError **error);
gboolean ups_engine_add_file (UpsEngineParts *parts, const char *name, const char *path,
                              GError **error);

/* This very program, with its loader, libraries and converters of text. *HTTP asks for what HTTP
 * and HTTPS need, and is cleared if this machine lacks some of that. */
gboolean ups_engine_add_program (UpsEngineParts *parts, gboolean *http, GError **error);
/* The fonts that plots would use here, for a model with the letters of TEXT. */
gboolean ups_engine_add_fonts (UpsEngineParts *parts, const char *text, GError **error);

/* The compiled launcher.c. */
extern const char ups_launcher[];
extern const size_t ups_launcher_size;
