#include "io/text.h"

#include <glib/gi18n-lib.h>

/* Enough to see whether every other byte is zero. */
#define SNIFFED_BYTES 512
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* A stray byte among many UTF-8 characters is damage, and not another encoding. */
static gboolean
is_mostly_utf8 (const char *data, gsize size)
{
  gssize balance = 0;

  if (g_utf8_validate_len (data, size, NULL))
    return TRUE;
  for (const char *at = data; at < data + size; at++)
    if ((guchar) *at >= 0x80) {
      gboolean valid = g_unichar_validate (g_utf8_get_char_validated (at, data + size - at));

      balance += valid ? 1 : -1;
      at = valid ? g_utf8_next_char (at) - 1 : at;
    }
  return balance > 0;
}

static const char *
detect_encoding (const char *data, gsize size)
{
  static const struct {
    const char *mark;
    gsize length;
    const char *encoding;
  } marks[] = { { "\xFF\xFE\0\0", 4, "UTF-32LE" },
                { "\0\0\xFE\xFF", 4, "UTF-32BE" },
                { "\xFF\xFE", 2, "UTF-16LE" },
                { "\xFE\xFF", 2, "UTF-16BE" },
                { BYTE_ORDER_MARK, 3, "UTF-8" } };
  gsize sniffed = MIN (size, SNIFFED_BYTES), zeros[4] = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= marks[i].length && memcmp (data, marks[i].mark, marks[i].length) == 0)
      return marks[i].encoding;
  for (gsize i = 0; i < sniffed; i++)
    zeros[i % 4] += data[i] == '\0';
  if (MIN (zeros[1], zeros[2]) > sniffed / 8)
    return zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE";
  if (MAX (zeros[0] + zeros[2], zeros[1] + zeros[3]) > sniffed / 4)
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  return is_mostly_utf8 (data, size) ? "UTF-8" : "WINDOWS-1252";
}

/* In place. Also drops the byte-order marks at the start, and the end mark of DOS. */
static void
normalize (char *text)
{
  const char *in = text;
  char *out = text;

  while (strncmp (in, BYTE_ORDER_MARK, strlen (BYTE_ORDER_MARK)) == 0)
    in += strlen (BYTE_ORDER_MARK);
  for (; *in && strcmp (in, "\x1A") != 0; in++) {
    if (*in != '\r')
      *out++ = *in;
    else if (in[1] != '\n')
      *out++ = '\n';
  }
  *out = '\0';
}

char *
ups_text_decode (GBytes *bytes, GError **error)
{
  gsize size, good = 0, length;
  const char *data = g_bytes_get_data (bytes, &size), *encoding;
  g_autofree char *text = NULL;
  guint line = 1;

  if (size == 0)
    return g_strdup ("");
  encoding = detect_encoding (data, size);
  text = g_convert (data, (gssize) size, "UTF-8", encoding, &good, &length, NULL);
  if (text && good == size && g_utf8_validate_len (text, length, NULL)) {
    normalize (text);
    return g_steal_pointer (&text);
  }
  if (text && good == size)
    good = strlen (text);
  for (gsize i = 0; i < MIN (good, size); i++)
    line += data[i] == '\n';
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
               _ ("Line %u: this is not %s text. The file is damaged, or is not a text file."),
               line, encoding);
  return NULL;
}

gboolean
ups_reject_line (GError **error, guint line, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list args;

  va_start (args, format);
  cause = g_strdup_vprintf (format, args);
  va_end (args);
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _ ("Line %u: %s."), line, cause);
  return FALSE;
}
