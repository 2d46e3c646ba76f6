#include "io/http/unpack.h"

#include <gio/gio.h>

UpsPacking
ups_packing_from_name (const char *name)
{
  g_autofree char *lower = g_ascii_strdown (name ? name : "", -1);

  return g_str_equal (lower, "gzip") || g_str_equal (lower, "x-gzip") ? UPS_PACKING_GZIP
         : g_str_equal (lower, "deflate")                             ? UPS_PACKING_DEFLATE
                                                                      : UPS_PACKING_NONE;
}

/* NULL after an error. Stops once it has more than MOST_BYTES. */
static GBytes *
inflate_body (GBytes *body, GZlibCompressorFormat format, gsize most_bytes, GError **error)
{
  g_autoptr (GZlibDecompressor) zlib = g_zlib_decompressor_new (format);
  g_autoptr (GByteArray) plain = g_byte_array_new ();
  GConverterResult result = G_CONVERTER_CONVERTED;
  gsize left, taken, made;
  const guint8 *at = g_bytes_get_data (body, &left);
  guint8 block[16384];

  while (result != G_CONVERTER_FINISHED && plain->len <= most_bytes) {
    result = g_converter_convert (G_CONVERTER (zlib), at, left, block, sizeof block,
                                  G_CONVERTER_INPUT_AT_END, &taken, &made, error);
    if (result == G_CONVERTER_ERROR)
      return NULL;
    g_byte_array_append (plain, block, made);
    at += taken;
    left -= taken;
  }
  return g_byte_array_free_to_bytes (g_steal_pointer (&plain));
}

/* Servers send “deflate” both with and without the header of zlib. */
static GZlibCompressorFormat
find_format (const guint8 *data, gsize size, UpsPacking packing)
{
  if (packing == UPS_PACKING_GZIP)
    return G_ZLIB_COMPRESSOR_FORMAT_GZIP;
  return size >= 2 && data[0] % 16 == 8 && (256 * data[0] + data[1]) % 31 == 0
             ? G_ZLIB_COMPRESSOR_FORMAT_ZLIB
             : G_ZLIB_COMPRESSOR_FORMAT_RAW;
}

UpsHttpFailure
ups_unpack (GBytes **body, UpsPacking packing, gsize most_bytes)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (*body, &size);

  if (size > 0
      && (packing == UPS_PACKING_DEFLATE || (packing == UPS_PACKING_GZIP && *data == 0x1F))) {
    GZlibCompressorFormat format = find_format (data, size, packing);
    g_autoptr (GError) error = NULL;
    GBytes *plain = inflate_body (*body, format, most_bytes, &error);

    if (plain) {
      g_bytes_unref (*body);
      *body = plain;
    } else if (format != G_ZLIB_COMPRESSOR_FORMAT_RAW
               || !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA)) {
      return UPS_HTTP_CUT_OFF;
    }
  }
  return g_bytes_get_size (*body) > most_bytes ? UPS_HTTP_TOO_LARGE : UPS_HTTP_OK;
}
