/* Calls of SIGMA's functions. */
#include <glib/gi18n-lib.h>

#include "io/import/sigma-term.h"

#define MOST_FIGURES 100
#define OTHER_ALGORITHM                                                                          \
  N_ ("this has SIGMA's distribution, but its algorithm is unknown, so the numbers will differ " \
      "from here on")
#define RUNNING_FIGURE                                                                        \
  N_ ("AVE, TAV and VAR take one sample after every event, and VAR divides by one less than " \
      "their number")
#define PAUSES                                                                                     \
  N_ ("ASK and PAUSE pause only when the model is played step by step, where a variable can then " \
      "be changed")

typedef struct Function Function;
struct Function {
  const char *name;
  const char *opening; /* the code up to its first argument */
  guint arguments;
  gboolean has_effects;
  UpsSigmaHelper helper;
  const char *doubt;
  const char *closing;
  UpsTerm (*parse) (UpsSigmaParser *parser, const Function *function);
};

static gboolean
accept_separator (UpsSigmaParser *parser)
{
  return ups_sigma_accept (parser, ";") || ups_sigma_accept (parser, ",");
}

static void
expect_separator (UpsSigmaParser *parser, const Function *function)
{
  if (!accept_separator (parser))
    ups_term_fail (parser, _ ("%s needs two arguments, with “;” between them"), function->name);
}

static UpsTerm
parse_arguments (UpsSigmaParser *parser, const Function *function)
{
  UpsTerm call = ups_term_new (parser, UPS_TYPE_OF_INTEGER, function->opening);
  gboolean chooses = function->opening[0] == 'M' && function->arguments == 2;

  for (guint i = 0; i < function->arguments || (chooses && accept_separator (parser)); i++) {
    UpsTerm argument;

    if (i > 0 && i < function->arguments)
      expect_separator (parser, function);
    argument = ups_term_parse_number (parser, FALSE);
    g_string_append_printf (call.code, "%s%s", i ? ", " : "", argument.code->str);
    call.has_effects |= argument.has_effects;
    call.type = chooses ? MAX (call.type, argument.type) : UPS_TYPE_OF_REAL;
  }
  g_string_append (call.code, function->closing ? function->closing : ")");
  return call;
}

/* The usual shapes of these two have been checked. */
static UpsTerm
parse_variate (UpsSigmaParser *parser, const Function *function)
{
  UpsTerm call = parse_arguments (parser, function);

  if (!g_str_equal (call.code->str, "ERL(1)") && !g_str_equal (call.code->str, "BET(2, 2)"))
    ups_sigma_doubt (parser->scope, function->helper == UPS_HELPER_ERL
                                        ? _ ("ERL with a shape other than 1")
                                        : _ ("BET with shapes other than 2 and 2"));
  return call;
}

static UpsTerm
parse_remainder (UpsSigmaParser *parser, const Function *function)
{
  UpsTerm dividend = ups_term_parse (parser);

  expect_separator (parser, function);
  return ups_term_join (dividend, "%", UPS_LEVEL_PRODUCT, ups_term_parse (parser));
}

/* The call of a helper with the text WORD and a whole number, which comes next. */
static UpsTerm
finish_call (UpsSigmaParser *parser, const Function *function, const char *word, UpsTypeOf type)
{
  g_autofree char *quoted = ups_sigma_quote (word);
  UpsTerm call = ups_term_new (parser, type, function->opening);

  expect_separator (parser, function);
  g_string_append_printf (call.code, "%s, %s)", quoted,
                          ups_term_parse_number (parser, TRUE).code->str);
  return call;
}

static UpsTerm
parse_disk (UpsSigmaParser *parser, const Function *function)
{
  gsize length = strcspn (parser->at, ";}");
  g_autofree char *file = g_strstrip (g_strndup (parser->at, length));
  UpsTerm call;

  parser->at += length;
  call = finish_call (parser, function, file, UPS_TYPE_OF_REAL);
  if (!*file)
    return ups_term_fail (parser, _ ("DISK needs the name of a file"));
  if (g_str_has_suffix (call.code->str, "\", 0)"))
    ups_sigma_doubt (parser->scope, _ ("DISK starts over at the end of its file"));
  return call;
}

static UpsTerm
parse_list_call (UpsSigmaParser *parser, const Function *function)
{
  static const char *const puts[] = { "INC", "DEC", "FIF", "LIF", NULL }, *const gets[] = {
    "FST", "LST", "KEY", NULL
  };
  const char *const *options = function->helper == UPS_HELPER_PUT ? puts : gets;
  const char *spelt = ups_sigma_read_name (parser);
  g_autofree char *option = g_ascii_strup (spelt, -1),
                  *rule = g_strdup_printf (_ ("the option %s of %s"), option, function->name);

  if (!g_strv_contains (options, option))
    return ups_term_fail (parser, _ ("%s has no option “%s”"), function->name, spelt);
  ups_sigma_note_case (parser, spelt, option);
  if (!g_str_equal (option, options[0]))
    ups_sigma_doubt (parser->scope, rule);
  return finish_call (parser, function, option, UPS_TYPE_OF_BIT);
}

static UpsTerm
parse_figure (UpsSigmaParser *parser, const Function *function)
{
  UpsTerm subject = ups_term_parse_number (parser, FALSE),
          call = ups_term_new (parser, UPS_TYPE_OF_REAL, function->opening);
  GPtrArray *sampled = parser->scope->sampled;
  g_autofree char *quoted = NULL;

  /* Sampling must change nothing, and each figure of a figure would double its backslashes. */
  if (parser->error || subject.has_effects || strchr (subject.code->str, '"'))
    return ups_term_fail (parser, _ ("%s needs a state variable"), function->name);
  if (!g_ptr_array_find_with_equal_func (sampled, subject.code->str, g_str_equal, NULL)) {
    if (sampled->len == MOST_FIGURES)
      return ups_term_fail (parser, _ ("AVE, TAV and VAR are asked about more than %d variables"),
                            MOST_FIGURES);
    g_ptr_array_add (sampled, g_strdup (subject.code->str));
  }
  quoted = ups_sigma_quote (subject.code->str);
  g_string_append_printf (call.code, "%s)", quoted);
  return call;
}

static const Function functions[] = {
  { "ERL", "ERL(", 1, TRUE, UPS_HELPER_ERL, .parse = parse_variate },
  { "BET", "BET(", 2, TRUE, UPS_HELPER_BET, .parse = parse_variate },
  { "NOR", "rand.normal(", 2, TRUE, .doubt = OTHER_ALGORITHM },
  { "TRI", "rand.triangular(0, 1, ", 1, TRUE, .doubt = OTHER_ALGORITHM },
  { "GAM", "rand.gamma(", 1, TRUE, .doubt = OTHER_ALGORITHM, .closing = ", 1)" },
  { "MIN", "Math.min(", 2 },
  { "MAX", "Math.max(", 2 },
  { "MOD", .parse = parse_remainder },
  { "LN", "Math.log(", 1 },
  { "SIN", "Math.sin(", 1 },
  { "COS", "Math.cos(", 1 },
  { "DISK", "DISK(", 2, TRUE, UPS_HELPER_DISK, .parse = parse_disk },
  { "PUT", "PUT(", 2, TRUE, UPS_HELPER_PUT, .parse = parse_list_call },
  { "GET", "GET(", 2, TRUE, UPS_HELPER_GET, .parse = parse_list_call },
  { "AVE", "AVE(", 1, FALSE, UPS_HELPER_AVE, RUNNING_FIGURE, .parse = parse_figure },
  { "TAV", "TAV(", 1, FALSE, UPS_HELPER_TAV, RUNNING_FIGURE, .parse = parse_figure },
  { "VAR", "VAR(", 1, FALSE, UPS_HELPER_VAR, RUNNING_FIGURE, .parse = parse_figure },
  { "ASK", "ASK(", 1, TRUE, UPS_HELPER_ASK, PAUSES },
  { "PAUSE", "PAUSE(", 0, TRUE, UPS_HELPER_PAUSE, PAUSES },
};

UpsTerm
ups_term_parse_call (UpsSigmaParser *parser, const char *name)
{
  for (const Function *function = functions; function < functions + G_N_ELEMENTS (functions);
       function++) {
    UpsTerm call;

    if (g_ascii_strcasecmp (name, function->name) != 0)
      continue;
    ups_sigma_note_case (parser, name, function->name);
    call = (function->parse ? function->parse : parse_arguments) (parser, function);
    ups_sigma_expect (parser, "}");
    call.has_effects |= function->has_effects;
    parser->scope->helpers[function->helper] = TRUE;
    if (function->doubt)
      ups_sigma_doubt (parser->scope, _ (function->doubt));
    else if (!function->helper)
      ups_sigma_doubt_once (parser, _ ("here and elsewhere, MIN, MAX, MOD, LN, SIN and COS have "
                                       "their usual meanings"));
    return call;
  }
  return ups_term_fail (parser, _ ("Upsilon does not know the function %s"), name);
}
