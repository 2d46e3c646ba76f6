/* Drawings as SVG, PDF and PNG files. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef void (*UpsDrawFunc) (cairo_t *cr, double width, double height, gconstpointer data);

/* Whether PATH ends in .svg, .pdf or .png, or is a stream without an ending, which gets SVG. */
gboolean ups_picture_knows_suffix (const char *path);
/* A PNG has two pixels to the unit, or fewer if it would be too large. */
gboolean ups_picture_save (const char *path, double width, double height, UpsDrawFunc draw,
                           gconstpointer data, GError **error);
