#include "io/text.h"

#include <glib/gi18n-lib.h>

#include "system/error.h"

/* Enough to see whether every other byte is zero. */
#define SNIFFED_BYTES 512
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define GUESSED_ENCODING "WINDOWS-1252"
/* The bytes that are no character in it. Windows converts them all the same. */
#define GUESSED_GAPS "\x81\x8D\x8F\x90\x9D"
#define NO_BREAK_SPACE "\u00A0"
#define LONGEST_QUOTED 40
/* No byte of an encoding that is read here becomes more in UTF-8. */
#define MOST_GROWTH 3

/* The length of the start of DATA that is UTF-8 without a zero byte. */
static gsize
valid_length (const char *data, gsize size, const UpsAllowance *allowance)
{
  const char *at = NULL, *end = data;

  while (end != at && ups_allowance_go_on (allowance, NULL)) {
    at = end;
    g_utf8_validate_len (at, MIN (size - (gsize) (at - data), UPS_READING_SLICE), &end);
  }
  return (gsize) (end - data);
}

/* A stray byte among many UTF-8 characters is damage, and not another encoding. */
static gboolean
is_mostly_utf8 (const char *data, gsize size, const UpsAllowance *allowance)
{
  gssize balance = 0;

  if (valid_length (data, size, allowance) == size)
    return TRUE;
  for (const char *at = data; at < data + size && ups_allowance_go_on (allowance, NULL);)
    for (const char *end = at + MIN ((gsize) (data + size - at), UPS_READING_SLICE); at < end; at++)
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
find_encoding (const char *data, gsize size, const UpsAllowance *allowance)
{
  gsize sniffed = MIN (size, SNIFFED_BYTES), zeros[4] = { 0 };

  if (read_mark (data, size))
    return read_mark (data, size);
  for (gsize i = 0; i < sniffed; i++)
    zeros[i % 4] += data[i] == '\0';
  if (MIN (zeros[1], zeros[2]) > sniffed / 8)
    return zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE";
  if (MAX (zeros[0] + zeros[2], zeros[1] + zeros[3]) > sniffed / 4)
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  return is_mostly_utf8 (data, size, allowance) ? "UTF-8" : GUESSED_ENCODING;
}

/* In place. Also drops the byte-order marks at the start, and the end mark of DOS. */
static void
normalize (char *text)
{
  const char *in = text;
  char *out = text;

  while (strncmp (in, BYTE_ORDER_MARK, strlen (BYTE_ORDER_MARK)) == 0)
    in += strlen (BYTE_ORDER_MARK);
  for (; *in && (*in != '\x1A' || in[1]); in++) {
    if (*in != '\r')
      *out++ = *in;
    else if (in[1] != '\n')
      *out++ = '\n';
  }
  *out = '\0';
}

/* Replaces *TEXT, of *SIZE bytes and one to spare, by as much of it as can be made UTF-8. *WHOLE is
 * whether that is all of it. */
static gboolean
convert (char **text, gsize *size, GIConv converter, gboolean *whole, UpsAllowance *allowance,
         GError **error)
{
  g_autofree char *result = NULL;
  char *in = *text;
  gsize left = *size, length = 0, capacity = 0, taken;

  do {
    gsize slice = MIN (left, UPS_READING_SLICE), rest = slice, room = slice * MOST_GROWTH;
    char *out = ups_allowance_go_on (allowance, error)
                    ? ups_allowance_resize (allowance, result, capacity, length + room + 1, error)
                    : NULL;

    if (!out)
      return FALSE;
    result = out;
    capacity = length + room + 1;
    out += length;
    /* A character that the slice cuts in two starts the next one. */
    g_iconv (converter, &in, &rest, &out, &room);
    length = (gsize) (out - result);
    taken = slice - rest;
    left -= taken;
  } while (taken > 0);
  ups_allowance_free (allowance, *text, *size + 1);
  *text = g_steal_pointer (&result);
  *size = length;
  *whole = left == 0;
  return TRUE;
}

/* TEXT is what could be read. */
static void
refuse (const char *text, gsize length, const char *encoding, gboolean guessed, GError **error)
{
  guint line = 1;

  for (gsize i = 0; i < length; i++)
    line += text[i] == '\n';
  if (guessed)
    ups_failure (error,
                 _ ("Line %u: this is not UTF-8 text, and its encoding could not be guessed. Save "
                    "the file as UTF-8; in a spreadsheet, choose “CSV UTF-8”."),
                 line);
  else
    ups_failure (error,
                 _ ("Line %u: this is not %s text. The file is damaged, or is not a text file."),
                 line, encoding);
}

char *
ups_text_take (char *data, gsize size, gboolean *guessed, UpsAllowance *allowance, GError **error)
{
  g_autofree char *text = data;
  const char *encoding = find_encoding (data, size, allowance);
  gboolean whole = g_str_equal (encoding, "UTF-8"), converted = TRUE;
  GIConv converter;
  gsize good;

  *guessed = g_str_equal (encoding, GUESSED_ENCODING);
  data[size] = '\0';
  if (*guessed && data[good = strcspn (data, GUESSED_GAPS)]) {
    refuse (data, good, encoding, TRUE, error);
    return NULL;
  }
  converter = whole ? (GIConv) -1 : g_iconv_open ("UTF-8", encoding);
  if (converter != (GIConv) -1) {
    converted = convert (&text, &size, converter, &whole, allowance, error);
    g_iconv_close (converter);
  }
  good = converted ? valid_length (text, size, allowance) : 0;
  if (!converted || !ups_allowance_go_on (allowance, error))
    return NULL;
  if (!whole || good < size) {
    /* A zero byte is in no text, whatever its encoding. */
    refuse (text, good, *guessed ? "UTF-8" : encoding, *guessed && good == size, error);
    return NULL;
  }
  text[size] = '\0';
  normalize (text);
  return g_steal_pointer (&text);
}

char *
ups_text_decode_guessing (GBytes *bytes, gboolean *guessed, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return ups_text_take (memcpy (g_malloc (size + 1), size ? data : "", size), size, guessed, NULL,
                        error);
}

char *
ups_text_decode (GBytes *bytes, GError **error)
{
  gboolean guessed;

  return ups_text_decode_guessing (bytes, &guessed, error);
}

const char *
ups_text_find_guessed (const char *text)
{
  /* The code pages of Windows all agree on this one. */
  for (; *text; text = g_utf8_next_char (text))
    if ((guchar) *text >= 0x80 && strncmp (text, NO_BREAK_SPACE, strlen (NO_BREAK_SPACE)) != 0)
      return text;
  return NULL;
}

char *
ups_text_doubt_guess (const char *text)
{
  const char *start = ups_text_find_guessed (text);
  g_autofree char *word = NULL;

  if (!start)
    return NULL;
  for (guint i = 0; i < LONGEST_QUOTED / 2 && start > text && g_ascii_isalnum (start[-1]); i++)
    start--;
  word = ups_text_shorten (start);
  word[strcspn (word, "\",;\t\n")] = '\0';
  return g_strdup_printf (_ ("The file is not UTF-8, so its encoding was guessed to be Western "
                             "(Windows-1252). That gives “%s”. To be sure of the letters, save the "
                             "file as UTF-8; in a spreadsheet, choose “CSV UTF-8”."),
                          word);
}

char *
ups_text_shorten (const char *text)
{
  const char *end = text;

  for (guint i = 0; i < LONGEST_QUOTED && *end; i++)
    end = g_utf8_next_char (end);
  return g_strndup (text, (gsize) (end - text));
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
  const char *guess = find_encoding (data, size, NULL);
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
