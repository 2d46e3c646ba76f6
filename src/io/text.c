#include "io/text.h"

#include <glib/gi18n-lib.h>

#include "system/error.h"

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

/* NULL without a byte-order mark. */
static const char *
read_mark (const char *data, gsize size)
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

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= marks[i].length && memcmp (data, marks[i].mark, marks[i].length) == 0)
      return marks[i].encoding;
  return NULL;
}

static const char *
guess_encoding (const char *data, gsize size)
{
  gsize sniffed = MIN (size, SNIFFED_BYTES), zeros[4] = { 0 };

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
  encoding = read_mark (data, size);
  if (!encoding)
    encoding = guess_encoding (data, size);
  text = g_convert (data, (gssize) size, "UTF-8", encoding, &good, &length, NULL);
  if (text && good == size && g_utf8_validate_len (text, length, NULL)) {
    normalize (text);
    return g_steal_pointer (&text);
  }
  if (text && good == size)
    good = strlen (text);
  for (gsize i = 0; i < MIN (good, size); i++)
    line += data[i] == '\n';
  ups_failure (error,
               _ ("Line %u: this is not %s text. The file is damaged, or is not a text file."),
               line, encoding);
  return NULL;
}

/* Text that is called ISO-8859-1 often has the euro sign and the quotation marks of Windows-1252,
 * in places where the standard has only control characters. Those fill the five gaps of the other.
 */
static char *
convert_western (const char *data, gsize size, gsize *length)
{
  GString *text = g_string_sized_new (size);
  GIConv windows = g_iconv_open ("UTF-8", "WINDOWS-1252");

  for (gsize i = 0; i < size; i++) {
    guchar byte = data[i];
    g_autofree char *sign = byte >= 0x80 && byte < 0xA0 && windows != (GIConv) -1
                                ? g_convert_with_iconv (data + i, 1, windows, NULL, NULL, NULL)
                                : NULL;

    if (sign)
      g_string_append (text, sign);
    else
      g_string_append_unichar (text, byte);
  }
  if (windows != (GIConv) -1)
    g_iconv_close (windows);
  *length = text->len;
  return g_string_free (text, FALSE);
}

/* NULL if DATA does not fit LABEL, which is in capitals. */
static char *
convert_labelled (const char *data, gsize size, const char *label, gsize *length)
{
  static const char *const western[] = { "ISO-8859-1",      "ISO8859-1", "ISO88591", "ISO_8859-1",
                                         "ISO_8859-1:1987", "LATIN1",    "LATIN-1",  "L1",
                                         "WINDOWS-1252",    "CP1252",    "X-CP1252", NULL };
  const char *guess = guess_encoding (data, size);
  g_autoptr (GError) error = NULL;
  char *text;

  if (g_strv_contains (western, label))
    return convert_western (data, size, length);
  /* These leave the order of the bytes open. */
  if ((g_str_equal (label, "UTF-16") || g_str_equal (label, "UTF-32"))
      && g_str_has_prefix (guess, label))
    label = guess;
  /* iconv takes what follows a slash as an order, such as to drop what does not fit. */
  text = g_convert (data, (gssize) size, "UTF-8", strchr (label, '/') ? "UTF-8" : label, NULL,
                    length, &error);
  /* Bytes are hardly ever valid UTF-8 by chance, so an unknown label need not be a failure. */
  return g_error_matches (error, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION)
             ? g_convert (data, (gssize) size, "UTF-8", "UTF-8", NULL, length, NULL)
             : text;
}

char *
ups_text_decode_labelled (GBytes *bytes, const char *charset)
{
  g_autofree char *label = g_strstrip (g_ascii_strup (charset ? charset : "", -1)), *text = NULL;
  gsize size, length;
  const char *data = g_bytes_get_data (bytes, &size);

  if (!g_ascii_isalnum (*label) || size == 0 || read_mark (data, size))
    return ups_text_decode (bytes, NULL);
  text = convert_labelled (data, size, label, &length);
  if (!text || !g_utf8_validate_len (text, length, NULL))
    return NULL;
  normalize (text);
  return g_steal_pointer (&text);
}

gboolean
ups_reject_line (GError **error, guint line, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list args;

  va_start (args, format);
  cause = g_strdup_vprintf (format, args);
  va_end (args);
  return ups_failure (error, _ ("Line %u: %s."), line, cause);
}
