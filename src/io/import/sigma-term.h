/* What the parts of the parser for SIGMA's expressions share. It writes model code as it reads. */
#pragma once

#include "io/import/sigma-code.h"

/* How tightly the code holds together, as JavaScript sees it. */
typedef enum {
  UPS_LEVEL_OR,
  UPS_LEVEL_AND,
  UPS_LEVEL_BIT_OR,
  UPS_LEVEL_BIT_AND,
  UPS_LEVEL_EQUALITY,
  UPS_LEVEL_RELATION,
  UPS_LEVEL_SUM,
  UPS_LEVEL_PRODUCT,
  UPS_LEVEL_SIGN,
  UPS_LEVEL_ATOM
} UpsLevel;

/* Each is a case of those after it. A bit is the number 0 or 1. */
typedef enum {
  UPS_TYPE_OF_BOOLEAN,
  UPS_TYPE_OF_BIT,
  UPS_TYPE_OF_INTEGER,
  UPS_TYPE_OF_REAL
} UpsTypeOf;

typedef struct {
  GString *code; /* the parser owns it */
  UpsLevel level;
  UpsTypeOf type;
  gboolean has_effects;
} UpsTerm;

typedef struct {
  UpsSigmaScope *scope;
  const char *text, *at;
  guint depth;
  GPtrArray *strings;
  char *error; /* the first; after it there is nothing left to read */
  UpsSigmaCode *result;
} UpsSigmaParser;

/* sigma-expression.c */
UpsTerm ups_term_new (UpsSigmaParser *parser, UpsTypeOf type, const char *code);
UpsTerm ups_term_fail (UpsSigmaParser *parser, const char *format, ...) G_GNUC_PRINTF (2, 3);
UpsTerm ups_term_parse (UpsSigmaParser *parser);
/* An expression as a number, without its fraction if it is to be WHOLE. */
UpsTerm ups_term_parse_number (UpsSigmaParser *parser, gboolean whole);
UpsTerm ups_term_join (UpsTerm left, const char *operator, UpsLevel level, UpsTerm right);
gboolean ups_sigma_accept (UpsSigmaParser *parser, const char *symbol);
void ups_sigma_expect (UpsSigmaParser *parser, const char *symbol);
/* "" if no name comes next. */
const char *ups_sigma_read_name (UpsSigmaParser *parser);
/* For a rule that a model may rely on all over. */
void ups_sigma_doubt_once (const UpsSigmaParser *parser, const char *rule);
void ups_sigma_note_case (const UpsSigmaParser *parser, const char *spelt, const char *proper);

/* sigma-functions.c: after the opening brace. */
UpsTerm ups_term_parse_call (UpsSigmaParser *parser, const char *name);
