/* Operators, variables and assignments. */
#include <glib/gi18n-lib.h>

#include "io/import/sigma-term.h"
#include "lang/number.h"

/* The parser recurses, and so does the compiler that gets its code. */
#define DEEPEST 200
/* Each pair of brackets that is added moves all the code between them. */
#define LONGEST 4000
#define SHOWN 200

void
ups_sigma_doubt (const UpsSigmaScope *scope, const char *rule)
{
  ups_importer_remark (scope->importer, scope->item, scope->key,
                       _ ("Not confirmed against SIGMA's own output: %s."), rule);
}

void
ups_sigma_doubt_once (const UpsSigmaParser *parser, const char *rule)
{
  if (g_hash_table_add (parser->scope->doubts, (gpointer) rule))
    ups_sigma_doubt (parser->scope, rule);
}

void
ups_sigma_note_case (const UpsSigmaParser *parser, const char *spelt, const char *proper)
{
  if (!g_str_equal (spelt, proper))
    ups_sigma_doubt_once (
        parser, _ ("here and elsewhere, capital and small letters are taken to be the same"));
}

UpsTerm
ups_term_new (UpsSigmaParser *parser, UpsTypeOf type, const char *code)
{
  UpsTerm term = { g_string_new (code), UPS_LEVEL_ATOM, type };

  g_ptr_array_add (parser->strings, term.code);
  return term;
}

UpsTerm
ups_term_fail (UpsSigmaParser *parser, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  if (!parser->error)
    parser->error = g_strdup_vprintf (format, args);
  va_end (args);
  parser->at += strlen (parser->at);
  return ups_term_new (parser, UPS_TYPE_OF_REAL, "");
}

gboolean
ups_sigma_accept (UpsSigmaParser *parser, const char *symbol)
{
  gboolean found;

  while (g_unichar_isspace (g_utf8_get_char (parser->at)))
    parser->at = g_utf8_next_char (parser->at);
  found = strncmp (parser->at, symbol, strlen (symbol)) == 0;
  parser->at += found ? strlen (symbol) : 0;
  return found;
}

static UpsTerm
fail_here (UpsSigmaParser *parser)
{
  if (!*parser->at)
    return ups_term_fail (parser, _ ("It ends too soon"));
  return ups_term_fail (parser, _ ("Character %ld, “%.*s”, is not expected there"),
                        g_utf8_pointer_to_offset (parser->text, parser->at) + 1,
                        (int) (g_utf8_next_char (parser->at) - parser->at), parser->at);
}

void
ups_sigma_expect (UpsSigmaParser *parser, const char *symbol)
{
  if (!ups_sigma_accept (parser, symbol))
    *parser->at ? fail_here (parser) : ups_term_fail (parser, _ ("A “%s” is missing"), symbol);
}

const char *
ups_sigma_read_name (UpsSigmaParser *parser)
{
  GString *name = ups_term_new (parser, UPS_TYPE_OF_REAL, "").code;

  ups_sigma_accept (parser, "");
  for (; g_unichar_isalnum (g_utf8_get_char (parser->at)) || *parser->at == '_';
       parser->at = g_utf8_next_char (parser->at))
    g_string_append_unichar (name, g_utf8_get_char (parser->at));
  return name->str;
}

static UpsTerm
wrap (UpsTerm term, const char *before, const char *after)
{
  g_string_append (g_string_prepend (term.code, before), after);
  term.level = UPS_LEVEL_ATOM;
  return term;
}

static UpsTerm
at_level (UpsTerm term, UpsLevel level)
{
  return term.level < level ? wrap (term, "(", ")") : term;
}

UpsTerm
ups_term_join (UpsTerm left, const char *operator, UpsLevel level, UpsTerm right)
{
  gboolean compares = level == UPS_LEVEL_EQUALITY || level == UPS_LEVEL_RELATION,
           is_bitwise = level == UPS_LEVEL_BIT_AND || level == UPS_LEVEL_BIT_OR;

  /* Few readers know how comparisons rank among themselves and against & and |. */
  left = at_level (left, compares || (is_bitwise && left.level != level) ? UPS_LEVEL_SUM : level);
  right = at_level (right, compares || is_bitwise ? UPS_LEVEL_SUM : level + 1);
  g_string_append_printf (left.code, " %s %s", operator, right.code->str);
  return (UpsTerm){ left.code, level,
                    compares ? UPS_TYPE_OF_BOOLEAN
                             : MAX (MAX (left.type, right.type), UPS_TYPE_OF_INTEGER),
                    left.has_effects || right.has_effects };
}

UpsTerm
ups_term_parse_number (UpsSigmaParser *parser, gboolean whole)
{
  UpsTerm term = ups_term_parse (parser);

  if (term.type == UPS_TYPE_OF_BOOLEAN || (whole && term.type == UPS_TYPE_OF_REAL)) {
    term = wrap (term, term.type == UPS_TYPE_OF_BOOLEAN ? "Number(" : "Math.trunc(", ")");
    term.type = UPS_TYPE_OF_INTEGER;
  }
  return term;
}

/* SUBSCRIPTS gets those that are plain numbers. */
static UpsTerm
parse_variable (UpsSigmaParser *parser, const char *name, const UpsSigmaVariable *variable,
                double subscripts[2])
{
  UpsTerm term;
  guint count = 0;

  if (!variable)
    return ups_term_fail (parser, _ ("There is no state variable “%s”"), name);
  ups_sigma_note_case (parser, name, variable->spelling);
  term = ups_term_new (parser,
                       variable->global->storage == UPS_HOLDS_INTEGER ? UPS_TYPE_OF_INTEGER
                                                                      : UPS_TYPE_OF_REAL,
                       variable->global->name);
  if (ups_sigma_accept (parser, "[")) {
    do {
      UpsTerm index = ups_term_parse_number (parser, TRUE);

      g_string_append_printf (term.code, "[%s]", index.code->str);
      term.has_effects |= index.has_effects;
      subscripts[count++] = ups_number_parse (index.code->str);
    } while (count < 2 && (ups_sigma_accept (parser, ";") || ups_sigma_accept (parser, ",")));
    ups_sigma_expect (parser, "]");
  }
  if (count == 2 && variable->dimensions == 1 && variable->columns == 1)
    g_hash_table_add (parser->scope->tables, (gpointer) variable->spelling);
  if (count == variable->dimensions)
    return term;
  return ups_term_fail (parser,
                        variable->dimensions == 0   ? _ ("“%s” is not an array")
                        : variable->dimensions == 1 ? _ ("“%s” needs one subscript")
                                                    : _ ("“%s” needs two subscripts"),
                        name);
}

static UpsTerm
parse_named (UpsSigmaParser *parser)
{
  const char *name = ups_sigma_read_name (parser);
  gboolean is_random = g_ascii_strcasecmp (name, "RND") == 0;
  double subscripts[2];
  UpsTerm term;

  if (!*name)
    return fail_here (parser);
  if (ups_sigma_accept (parser, "{"))
    return ups_term_parse_call (parser, name);
  if (g_hash_table_contains (parser->scope->variables, name)
      || (!is_random && g_ascii_strcasecmp (name, "CLK") != 0))
    return parse_variable (parser, name, ups_sigma_find_variable (parser->scope, name), subscripts);
  ups_sigma_note_case (parser, name, is_random ? "RND" : "CLK");
  term = ups_term_new (parser, UPS_TYPE_OF_REAL, is_random ? "rand.random()" : "now");
  term.has_effects = is_random;
  return term;
}

static UpsTerm
parse_primary (UpsSigmaParser *parser)
{
  char text[UPS_NUMBER_SIZE];
  const char *end;
  double number;

  if (ups_sigma_accept (parser, "(")) {
    UpsTerm inner = ups_term_parse (parser);

    ups_sigma_expect (parser, ")");
    return inner;
  }
  if (!g_ascii_isdigit (*parser->at) && !(*parser->at == '.' && g_ascii_isdigit (parser->at[1])))
    return parse_named (parser);
  number = ups_number_parse_decimal (parser->at, &end);
  parser->at = end;
  return ups_term_new (parser, number == floor (number) ? UPS_TYPE_OF_INTEGER : UPS_TYPE_OF_REAL,
                       ups_number_format (number, text));
}

static UpsTerm parse_signed (UpsSigmaParser *parser);

static UpsTerm
parse_power (UpsSigmaParser *parser)
{
  UpsTerm base = parse_primary (parser), exponent;

  if (!ups_sigma_accept (parser, "^"))
    return base;
  ups_sigma_doubt_once (parser, _ ("here and elsewhere, ^ is taken for a power"));
  exponent = parse_signed (parser);
  g_string_append_printf (base.code, ", %s", exponent.code->str);
  return wrap (
      (UpsTerm){ base.code, .type = UPS_TYPE_OF_REAL, base.has_effects || exponent.has_effects },
      "Math.pow(", ")");
}

static UpsTerm
parse_signed (UpsSigmaParser *parser)
{
  UpsTerm term;

  if (++parser->depth > DEEPEST) {
    term = ups_term_fail (parser, _ ("It is nested more deeply than the limit of %d"), DEEPEST);
  } else if (ups_sigma_accept (parser, "-")) {
    term = wrap (at_level (parse_signed (parser), UPS_LEVEL_ATOM), "-", "");
    term = (UpsTerm){ term.code, UPS_LEVEL_SIGN, MAX (term.type, UPS_TYPE_OF_INTEGER),
                      term.has_effects };
  } else {
    term = ups_sigma_accept (parser, "+") ? parse_signed (parser) : parse_power (parser);
  }
  parser->depth--;
  return term;
}

static UpsTerm
as_truth (UpsSigmaParser *parser, UpsTerm term)
{
  return term.type <= UPS_TYPE_OF_BIT ? term
                                      : ups_term_join (term, "!=", UPS_LEVEL_EQUALITY,
                                                       ups_term_new (parser, UPS_TYPE_OF_BIT, "0"));
}

/* SIGMA evaluates both sides, which shows only if the right one does something. */
static UpsTerm
join_logical (UpsSigmaParser *parser, UpsTerm left, gboolean is_and, UpsTerm right)
{
  UpsTerm term =
      right.has_effects
          ? ups_term_join (as_truth (parser, left), is_and ? "&" : "|",
                           is_and ? UPS_LEVEL_BIT_AND : UPS_LEVEL_BIT_OR, as_truth (parser, right))
          : ups_term_join (as_truth (parser, left), is_and ? "&&" : "||",
                           is_and ? UPS_LEVEL_AND : UPS_LEVEL_OR, as_truth (parser, right));

  term.type = right.has_effects ? UPS_TYPE_OF_BIT : UPS_TYPE_OF_BOOLEAN;
  return term;
}

/* Longer symbols stand before those that they start with. */
static const struct {
  const char *symbol, *code;
  UpsLevel level;
} operators[] = {
  { "||", NULL, UPS_LEVEL_OR },       { "|", NULL, UPS_LEVEL_OR },
  { "&&", NULL, UPS_LEVEL_AND },      { "&", NULL, UPS_LEVEL_AND },
  { "==", "==", UPS_LEVEL_EQUALITY }, { "!=", "!=", UPS_LEVEL_EQUALITY },
  { "<>", "!=", UPS_LEVEL_EQUALITY }, { "<=", "<=", UPS_LEVEL_RELATION },
  { ">=", ">=", UPS_LEVEL_RELATION }, { "<", "<", UPS_LEVEL_RELATION },
  { ">", ">", UPS_LEVEL_RELATION },   { "+", "+", UPS_LEVEL_SUM },
  { "-", "-", UPS_LEVEL_SUM },        { "*", "*", UPS_LEVEL_PRODUCT },
  { "/", "/", UPS_LEVEL_PRODUCT },
};

/* The position of the operator that comes next, if it is of LEAST or tighter; else -1. */
static int
accept_operator (UpsSigmaParser *parser, UpsLevel least)
{
  const char *before = parser->at;

  for (int i = 0; i < (int) G_N_ELEMENTS (operators); i++)
    if (ups_sigma_accept (parser, operators[i].symbol)) {
      parser->at = operators[i].level >= least ? parser->at : before;
      return operators[i].level >= least ? i : -1;
    }
  return -1;
}

static UpsTerm
parse_operations (UpsSigmaParser *parser, UpsLevel least)
{
  UpsTerm left = parse_signed (parser);

  for (int found; (found = accept_operator (parser, least)) >= 0;) {
    UpsLevel level = operators[found].level;
    UpsTerm right = parse_operations (parser, level + 1);

    if (!operators[found].code) {
      left = join_logical (parser, left, level == UPS_LEVEL_AND, right);
      continue;
    }
    left = ups_term_join (left, operators[found].code, level, right);
    if (*operators[found].code == '/' && left.type != UPS_TYPE_OF_REAL)
      ups_sigma_doubt_once (parser,
                            _ ("here and elsewhere, dividing whole numbers keeps the fraction"));
    left.type = *operators[found].code == '/' ? UPS_TYPE_OF_REAL : left.type;
  }
  return left;
}

UpsTerm
ups_term_parse (UpsSigmaParser *parser)
{
  return parse_operations (parser, UPS_LEVEL_OR);
}

static UpsTerm
parse_target (UpsSigmaParser *parser, const char *name)
{
  parser->result->variable = ups_sigma_find_variable (parser->scope, name);
  return *name ? parse_variable (parser, name, parser->result->variable, parser->result->subscripts)
               : fail_here (parser);
}

/* An assignment, or a call for its effect. */
static UpsTerm
parse_change (UpsSigmaParser *parser)
{
  const char *name = ups_sigma_read_name (parser);
  UpsTerm target;

  if (*name && ups_sigma_accept (parser, "{"))
    return ups_term_parse_call (parser, name);
  target = parse_target (parser, name);
  ups_sigma_expect (parser, "=");
  g_string_append_printf (target.code, " = %s", ups_term_parse (parser).code->str);
  return target;
}

static UpsTerm
parse_as (UpsSigmaParser *parser, UpsSigmaRole role)
{
  if (g_utf8_strlen (parser->text, -1) > LONGEST)
    return ups_term_fail (parser, _ ("It is longer than the limit of %d characters"), LONGEST);
  return role == UPS_SIGMA_NUMBER      ? ups_term_parse_number (parser, FALSE)
         : role == UPS_SIGMA_CONDITION ? ups_term_parse (parser)
         : role == UPS_SIGMA_CHANGE    ? parse_change (parser)
                                       : parse_target (parser, ups_sigma_read_name (parser));
}

static void
string_free (gpointer string)
{
  g_string_free (string, TRUE);
}

UpsSigmaCode
ups_sigma_translate (UpsSigmaScope *scope, const char *text, UpsSigmaRole role)
{
  g_autoptr (GPtrArray) strings = g_ptr_array_new_with_free_func (string_free);
  UpsSigmaCode result = { NULL };
  UpsSigmaParser parser = { scope, text, text, 0, strings, NULL, &result };
  UpsTerm term = parse_as (&parser, role);
  g_autofree char *error = NULL, *quoted = NULL, *shown = NULL;

  if (ups_sigma_accept (&parser, "") && *parser.at)
    fail_here (&parser);
  error = parser.error;
  if (!error) {
    result.code = g_strdup (role == UPS_SIGMA_CONDITION && g_str_equal (term.code->str, "1 == 1")
                                ? ""
                                : term.code->str);
    result.has_effects = term.has_effects;
    return result;
  }
  shown = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), SHOWN));
  ups_importer_remark (scope->importer, scope->item, scope->key,
                       _ ("“%s%s” could not be translated. %s."), shown,
                       text[strlen (shown)] ? "…" : "", error);
  quoted = ups_sigma_quote (text);
  return (UpsSigmaCode){ g_strdup_printf ("untranslated(%s)", quoted), TRUE };
}

GStrv
ups_sigma_split (const char *text)
{
  GPtrArray *parts = g_ptr_array_new_with_free_func (g_free);
  int depth = 0;

  for (const char *at = text, *start = text; at == text || at[-1]; at++) {
    depth += !*at ? 0 : strchr ("([{", *at) ? 1 : strchr (")]}", *at) && depth > 0 ? -1 : 0;
    if (!*at || (*at == ',' && depth == 0)) {
      g_ptr_array_add (parts, g_strstrip (g_strndup (start, (gsize) (at - start))));
      start = at + 1;
    }
  }
  while (parts->len > 0 && !*(char *) parts->pdata[parts->len - 1])
    g_ptr_array_set_size (parts, (int) parts->len - 1);
  g_ptr_array_add (parts, NULL);
  return (GStrv) g_ptr_array_free (parts, FALSE);
}
