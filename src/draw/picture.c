#include "draw/picture.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>

#include "system/english.h"
#include "system/file.h"

#define PNG_SCALE 2.0
/* Cairo's limit for a side, and about 250 MB in all. */
#define LONGEST_SIDE 32000
#define MOST_PIXELS 64e6

/* A name such as /dev/stdout cannot say what it wants. */
static gboolean
is_svg (const char *path)
{
  g_autofree char *name = g_path_get_basename (path);

  return ups_path_has_suffix (path, ".svg") || (!strchr (name, '.') && ups_file_is_stream (path));
}

gboolean
ups_picture_knows_suffix (const char *path)
{
  return is_svg (path) || ups_path_has_suffix (path, ".pdf") || ups_path_has_suffix (path, ".png");
}

static cairo_status_t
collect (void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
surface_for (const char *path, double width, double height, GByteArray *bytes)
{
  double scale = MIN (MIN (PNG_SCALE, LONGEST_SIDE / MAX (width, height)),
                      sqrt (MOST_PIXELS / width / height));
  cairo_surface_t *surface;

  if (is_svg (path)) {
    surface = cairo_svg_surface_create_for_stream (collect, bytes, width, height);
    /* As large as the PDF. From 1.18 on, Cairo would give the size in pixels. */
    cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PT);
    return surface;
  }
  if (ups_path_has_suffix (path, ".pdf"))
    return cairo_pdf_surface_create_for_stream (collect, bytes, width, height);
  surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) ceil (width * scale),
                                        (int) ceil (height * scale));
  cairo_surface_set_device_scale (surface, scale, scale);
  return surface;
}

/* Cairo names the page after the number of surfaces that the process has had. Nothing refers to it.
 */
static void
drop_page_number (GByteArray *svg)
{
  static const char before[] = "\n<g id=\"surface";
  const char *text = (const char *) svg->data, *page = g_strrstr_len (text, svg->len, before),
             *number = page ? page + strlen (before) : NULL;

  if (number)
    g_byte_array_remove_range (svg, (guint) (number - text),
                               (guint) strspn (number, G_CSET_DIGITS));
}

gboolean
ups_picture_save (const char *path, double width, double height, UpsDrawFunc draw,
                  gconstpointer data, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  cairo_surface_t *surface = surface_for (path, width, height, bytes);
  cairo_t *cr = cairo_create (surface);
  cairo_status_t status;

  /* No date, so that the same picture is the same file. */
  if (ups_path_has_suffix (path, ".pdf"))
    cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
  UPS_ENGLISH (draw (cr, width, height, data));
  status = cairo_status (cr);
  cairo_destroy (cr);
  if (!status && ups_path_has_suffix (path, ".png"))
    status = cairo_surface_write_to_png_stream (surface, collect, bytes);
  cairo_surface_finish (surface);
  if (!status)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  if (!status && is_svg (path))
    drop_page_number (bytes);
  if (status)
    ups_failure (error, "%s", cairo_status_to_string (status));
  return !status && ups_file_replace (path, (const char *) bytes->data, bytes->len, error);
}
