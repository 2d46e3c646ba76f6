/* What the parts of the parser share. A syntax error ends the parse of its text at once. */
#pragma once

#include <glib/gi18n-lib.h>
#include <setjmp.h>

#include "lang/compiler/unit-private.h"

typedef struct {
  UpsUnit *unit;
  const UpsToken *token; /* the next one */
  guint depth;
  gboolean strict;
  gboolean no_in; /* at the start of a `for`, where `in` is not an operator */
  jmp_buf escape;
} UpsParser;

/* parser.c */
G_NORETURN void ups_parser_fail (UpsParser *parser, UpsPosition position, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* WANTED is translated. */
G_NORETURN void ups_parser_unexpected (UpsParser *parser, const char *wanted);
const UpsToken *ups_parser_advance (UpsParser *parser);
/* The token after the next one. It never looks past the token that ends the text. */
const UpsToken *ups_parser_peek (const UpsParser *parser);
gboolean ups_parser_accept (UpsParser *parser, UpsTokenKind kind);
void ups_parser_expect (UpsParser *parser, UpsTokenKind kind);
gboolean ups_token_is_word (const UpsToken *token, const char *word);
/* The token after the bracket that closes the next one. */
const UpsToken *ups_parser_after_brackets (const UpsParser *parser);
/* Call these round every recursion. */
void ups_parser_descend (UpsParser *parser);
UpsNode *ups_parser_ascend (UpsParser *parser, UpsNode *node);
/* Makes a node whose source text starts at the next token. */
UpsNode *ups_parser_start (UpsParser *parser, UpsNodeKind kind);
/* The same, and moves past that token. */
UpsNode *ups_parser_take (UpsParser *parser, UpsNodeKind kind);
/* Makes a node that has CHILD as its first child, and whose text starts where that of CHILD does.
 */
UpsNode *ups_parser_wrap (UpsParser *parser, UpsNodeKind kind, UpsNode *child);
/* Ends the text of NODE with the token that was taken last, and returns NODE. */
UpsNode *ups_parser_finish (const UpsParser *parser, UpsNode *node);

/* Warns if TEST, which may be NULL, is an assignment. Returns it. */
UpsNode *ups_check_condition (UpsUnit *unit, UpsNode *test);

/* parse-expression.c */
UpsNode *ups_parse_sequence (UpsParser *parser);
UpsNode *ups_parse_assignment (UpsParser *parser);
/* An assignment inside brackets, where `in` is an operator again. */
UpsNode *ups_parse_enclosed (UpsParser *parser);
/* A primary expression with its members and calls. */
UpsNode *ups_parse_chain (UpsParser *parser);
UpsNode *ups_parse_name (UpsParser *parser);
void ups_check_target (UpsParser *parser, const UpsNode *target);

/* parse-literal.c */
/* An array or an object. */
UpsNode *ups_parse_literal (UpsParser *parser);
UpsNode *ups_parse_template (UpsParser *parser, UpsNode *tag);
/* Sets the key of PROPERTY. */
void ups_parse_key (UpsParser *parser, UpsNode *property);
/* Parses a name or a pattern. Unless DECLARING, a property may be the target too. The second
 * function also takes a default value after it. */
UpsNode *ups_parse_target (UpsParser *parser, gboolean declaring);
UpsNode *ups_parse_target_or_default (UpsParser *parser, gboolean declaring);

/* parse-function.c */
UpsNode *ups_parse_function (UpsParser *parser, gboolean is_declaration);
UpsNode *ups_parse_arrow (UpsParser *parser);
UpsNode *ups_parse_class (UpsParser *parser, gboolean is_declaration);
/* A method, getter or setter; or only the key, with no value set, of any other member. */
UpsNode *ups_parse_member (UpsParser *parser);
void ups_refuse_async (UpsParser *parser);
/* Gives an anonymous function or class the name that it is assigned to. Returns VALUE. */
UpsNode *ups_name_function (UpsNode *value, UpsString *name);

/* parse-statement.c */
/* Statements up to END, which is left; "use strict" at their start takes effect. */
void ups_parse_body (UpsParser *parser, UpsNode *block, UpsTokenKind end);
UpsNode *ups_parse_block (UpsParser *parser);
void ups_parse_semicolon (UpsParser *parser);
