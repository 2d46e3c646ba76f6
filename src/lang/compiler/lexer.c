#include <glib/gi18n-lib.h>
#include <math.h>

#include "lang/compiler/token.h"
#include "lang/compiler/unit-private.h"
#include "lang/number.h"
#include "lang/str.h"

#define TOKEN_ROW(name, spelling, precedence) [UPS_TOKEN_##name] = { spelling, precedence },
static const struct {
  const char *spelling;
  int precedence;
} fixed_tokens[UPS_N_TOKENS] = { UPS_PUNCTUATORS (TOKEN_ROW) UPS_KEYWORDS (TOKEN_ROW) };

typedef struct {
  UpsUnit *unit;
  const char *at;
  UpsPosition position;
  GArray *tokens;
  GArray *open;  /* of guint: the brackets and templates not yet closed */
  GArray *units; /* of gunichar2: the text of the token */
  UpsToken token;
} Lexer;

const char *
ups_token_spelling (UpsTokenKind kind)
{
  return fixed_tokens[kind].spelling;
}

int
ups_token_precedence (UpsTokenKind kind)
{
  return fixed_tokens[kind].precedence;
}

static gboolean
is_line_end (gunichar c)
{
  return c == '\n' || c == '\r' || c == 0x2028 || c == 0x2029;
}

static gboolean
starts_name (gunichar c)
{
  return c == '_' || c == '$' || g_unichar_isalpha (c);
}

static gboolean
continues_name (gunichar c)
{
  return starts_name (c) || g_unichar_isdigit (c) || g_unichar_ismark (c);
}

static UpsTokenKind
name_kind (const char *start, gsize length)
{
  for (UpsTokenKind kind = UPS_TOKEN_NAME + 1; kind < UPS_N_TOKENS; kind++)
    if (strncmp (fixed_tokens[kind].spelling, start, length) == 0
        && !fixed_tokens[kind].spelling[length])
      return kind;
  return UPS_TOKEN_NAME;
}

gboolean
ups_is_identifier (const char *text)
{
  for (const char *at = text; *at; at = g_utf8_next_char (at))
    if (!(at == text ? starts_name : continues_name) (g_utf8_get_char (at)))
      return FALSE;
  return *text && name_kind (text, strlen (text)) == UPS_TOKEN_NAME;
}

static gunichar
peek (const Lexer *lexer)
{
  return g_utf8_get_char (lexer->at);
}

/* Any line end that is made of \r comes back as \n. */
static gunichar
advance (Lexer *lexer)
{
  gunichar c = peek (lexer);

  lexer->at = g_utf8_next_char (lexer->at);
  lexer->position.column++;
  if (is_line_end (c)) {
    lexer->at += c == '\r' && *lexer->at == '\n';
    lexer->position.line++;
    lexer->position.column = 1;
  }
  return c == '\r' ? '\n' : c;
}

static gboolean
take (Lexer *lexer, const char *text)
{
  if (strncmp (lexer->at, text, strlen (text)) != 0)
    return FALSE;
  for (; *text; text++)
    advance (lexer);
  return TRUE;
}

static void
reject (Lexer *lexer, const char *message)
{
  lexer->token.kind = UPS_TOKEN_ERROR;
  lexer->token.error = message;
}

static void
skip_space (Lexer *lexer)
{
  for (;;) {
    lexer->token.position = lexer->position;
    if (ups_is_space (peek (lexer))) {
      advance (lexer);
    } else if (take (lexer, "//")) {
      while (*lexer->at && !is_line_end (peek (lexer)))
        advance (lexer);
    } else if (take (lexer, "/*")) {
      while (!take (lexer, "*/")) {
        if (!*lexer->at) {
          reject (lexer, _ ("This comment is never closed. End it with */."));
          return;
        }
        advance (lexer);
      }
    } else {
      return;
    }
  }
}

static void
add_character (Lexer *lexer, gunichar c)
{
  gunichar2 units[2];

  g_array_append_vals (lexer->units, units, ups_utf16_encode (c, units));
}

static void
finish_text (Lexer *lexer)
{
  lexer->token.text =
      ups_unit_atom_units (lexer->unit, (gunichar2 *) lexer->units->data, lexer->units->len);
}

static void
read_name (Lexer *lexer)
{
  gboolean private = *lexer->at == '#';

  do
    add_character (lexer, advance (lexer));
  while (continues_name (peek (lexer)));
  lexer->token.kind =
      private ? UPS_TOKEN_PRIVATE_NAME
              : name_kind (lexer->token.start, (gsize) (lexer->at - lexer->token.start));
  finish_text (lexer);
}

static void
read_number (Lexer *lexer)
{
  g_autoptr (GString) digits = g_string_new (NULL);
  gboolean prefixed = *lexer->at == '0' && lexer->at[1] && strchr ("xXoObB", lexer->at[1]);
  gboolean octal = *lexer->at == '0' && g_ascii_isdigit (lexer->at[1])
                   && strspn (lexer->at, "01234567") == strspn (lexer->at, "0123456789");
  gboolean may_have_point = !prefixed && !octal;
  const char *end;

  for (char last = 0;; last = (char) advance (lexer)) {
    char c = *lexer->at;

    if (c == '_' && g_ascii_isxdigit (last) && g_ascii_isxdigit (lexer->at[1]))
      continue;
    if (!g_ascii_isalnum (c) && !(c == '.' && may_have_point)
        && !((c == '+' || c == '-') && !prefixed && g_ascii_tolower (last) == 'e'))
      break;
    may_have_point &= g_ascii_isdigit (c);
    g_string_append_c (digits, c);
  }
  lexer->token.kind = UPS_TOKEN_NUMBER;
  lexer->token.number =
      octal ? ups_number_parse_digits (digits->str, 8, &end) : ups_number_parse (digits->str);
  if (digits->str[digits->len - 1] == 'n'
      && !isnan (ups_number_parse (g_string_truncate (digits, digits->len - 1)->str)))
    reject (lexer, _ ("BigInt is not supported. Leave out the “n”."));
  else if (isnan (lexer->token.number) || (octal && *end) || continues_name (peek (lexer)))
    reject (
        lexer,
        _ ("This is not a number, and a name cannot start with a digit. To multiply, write *."));
}

static void
read_hexadecimal (Lexer *lexer, guint fewest, guint most)
{
  gunichar c = 0;
  guint count = 0;

  for (; count < most && g_ascii_isxdigit (*lexer->at) && c <= 0x10FFFF; count++)
    c = c * 16 + (gunichar) g_ascii_xdigit_value ((char) advance (lexer));
  if (count < fewest || c > 0x10FFFF || (fewest != most && !take (lexer, "}")))
    reject (lexer,
            _ ("This string has an incomplete \\x or \\u escape. For a backslash, write \\\\."));
  else
    add_character (lexer, c);
}

static void
read_escape (Lexer *lexer)
{
  static const char letters[] = "bfnrtv", meanings[] = "\b\f\n\r\t\v";
  gunichar c = advance (lexer);
  const char *letter = c < 0x80 ? strchr (letters, (int) c) : NULL;

  if (c == 'x') {
    read_hexadecimal (lexer, 2, 2);
  } else if (c == 'u') {
    gboolean braced = take (lexer, "{");

    read_hexadecimal (lexer, braced ? 1 : 4, braced ? G_MAXUINT : 4);
  } else if (c >= '0' && c <= '7') {
    c -= '0';
    for (int more = 0; more < 2 && c < 040 && *lexer->at >= '0' && *lexer->at <= '7'; more++)
      c = c * 8 + advance (lexer) - '0';
    add_character (lexer, c);
  } else if (!is_line_end (c)) {
    add_character (lexer, letter ? (gunichar) meanings[letter - letters] : c);
  }
}

static void
read_quoted (Lexer *lexer, UpsTokenKind kind, gunichar quote)
{
  lexer->token.kind = kind;
  advance (lexer);
  while (lexer->token.kind == kind && !(quote == '`' && take (lexer, "${"))) {
    gunichar c = *lexer->at ? advance (lexer) : 0;

    if (c == quote) {
      lexer->token.closes_template = TRUE;
      break;
    }
    if (!c || (c == '\n' && quote != '`'))
      reject (
          lexer,
          _ ("This string is never closed. End it with the quotation mark that it starts with."));
    else if (c == '\\' && *lexer->at)
      read_escape (lexer);
    else
      add_character (lexer, c);
  }
  finish_text (lexer);
}

static const char *
stray_character_message (Lexer *lexer)
{
  static const char *const lookalikes[][2] = { { "“”„", "\"" }, { "‘’", "'" }, { "−–—", "-" },
                                               { "×·", "*" },   { "÷", "/" },  { "≤", "<=" },
                                               { "≥", ">=" },   { "≠", "!=" } };
  char text[8] = "";

  g_unichar_to_utf8 (peek (lexer), text);
  for (guint i = 0; i < G_N_ELEMENTS (lookalikes); i++)
    if (strstr (lookalikes[i][0], text))
      return ups_unit_own (
          lexer->unit,
          g_strdup_printf (_ ("The character %s cannot be used in code. Type %s instead."), text,
                           lookalikes[i][1]));
  return ups_unit_own (
      lexer->unit, g_strdup_printf (_ ("The character “%s” (U+%04X) cannot be used in code."),
                                    g_unichar_isgraph (peek (lexer)) ? text : " ", peek (lexer)));
}

static void
read_punctuator (Lexer *lexer)
{
  for (UpsTokenKind kind = UPS_TOKEN_FIRST_FIXED + 1; kind < UPS_TOKEN_NAME; kind++) {
    int precedence = ups_token_precedence (kind);
    gboolean compares = precedence == ups_token_precedence (UPS_TOKEN_EQUAL)
                        || precedence == ups_token_precedence (UPS_TOKEN_LESS);

    /* In `a ?.5 : 1` the point belongs to the number. */
    if (*lexer->at != *fixed_tokens[kind].spelling
        || (kind == UPS_TOKEN_OPTIONAL && lexer->at[1] && g_ascii_isdigit (lexer->at[2]))
        || !take (lexer, fixed_tokens[kind].spelling))
      continue;
    lexer->token.op = kind;
    lexer->token.kind =
        precedence && !compares && take (lexer, "=") ? UPS_TOKEN_COMPOUND_ASSIGN : kind;
    return;
  }
  reject (lexer, stray_character_message (lexer));
}

static UpsToken *
innermost_open (const Lexer *lexer)
{
  return lexer->open->len ? &g_array_index (
             lexer->tokens, UpsToken, g_array_index (lexer->open, guint, lexer->open->len - 1))
                          : NULL;
}

static gboolean
is_template (const UpsToken *token)
{
  return token && (token->kind == UPS_TOKEN_TEMPLATE || token->kind == UPS_TOKEN_TEMPLATE_REST);
}

static void
read_token (Lexer *lexer)
{
  gunichar c = peek (lexer);

  if (starts_name (c) || (c == '#' && starts_name (g_utf8_get_char (lexer->at + 1))))
    read_name (lexer);
  else if (g_ascii_isdigit (*lexer->at) || (c == '.' && g_ascii_isdigit (lexer->at[1])))
    read_number (lexer);
  else if (c == '"' || c == '\'')
    read_quoted (lexer, UPS_TOKEN_STRING, c);
  else if (c == '`')
    read_quoted (lexer, UPS_TOKEN_TEMPLATE, c);
  else if (c == '}' && is_template (innermost_open (lexer)))
    read_quoted (lexer, UPS_TOKEN_TEMPLATE_REST, '`');
  else if (take (lexer, "\\u") || take (lexer, "#\\u"))
    reject (lexer, _ ("A \\u escape in a name is not supported. Type the letter itself."));
  else if (c)
    read_punctuator (lexer);
}

/* Knowing where a bracket closes lets the parser see an arrow or a pattern coming. */
static void
match_brackets (Lexer *lexer)
{
  const UpsToken *token = &lexer->token;
  UpsToken *open = innermost_open (lexer);
  UpsTokenKind kind = token->kind;

  if (open
      && (kind == UPS_TOKEN_CLOSE_PAREN || kind == UPS_TOKEN_CLOSE_BRACKET
          || kind == UPS_TOKEN_CLOSE_BRACE || kind == UPS_TOKEN_TEMPLATE_REST)) {
    open->partner = lexer->tokens->len - g_array_index (lexer->open, guint, lexer->open->len - 1);
    g_array_set_size (lexer->open, lexer->open->len - 1);
  }
  if (kind == UPS_TOKEN_OPEN_PAREN || kind == UPS_TOKEN_OPEN_BRACKET || kind == UPS_TOKEN_OPEN_BRACE
      || (is_template (token) && !token->closes_template))
    g_array_append_val (lexer->open, lexer->tokens->len);
}

GArray *
ups_tokenize (UpsUnit *unit, guint source, const char *text)
{
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) units = g_array_new (FALSE, FALSE, sizeof (gunichar2));
  Lexer lexer = { unit, text, { source, 1, 1 }, g_array_new (FALSE, FALSE, sizeof (UpsToken)),
                  open, units };

  do {
    guint line = lexer.position.line;

    lexer.token = (UpsToken){ UPS_TOKEN_END };
    g_array_set_size (units, 0);
    skip_space (&lexer);
    lexer.token.starts_line = lexer.position.line > line;
    lexer.token.start = lexer.at;
    lexer.token.position.offset = (guint) (lexer.at - text);
    if (lexer.token.kind != UPS_TOKEN_ERROR)
      read_token (&lexer);
    lexer.token.end = lexer.at;
    match_brackets (&lexer);
    g_array_append_val (lexer.tokens, lexer.token);
  } while (lexer.token.kind > UPS_TOKEN_ERROR);
  return lexer.tokens;
}
