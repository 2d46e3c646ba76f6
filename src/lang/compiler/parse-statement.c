#include "lang/compiler/parser.h"
#include "lang/str.h"

static UpsNode *parse_statement (UpsParser *parser);

static gboolean
at_statement_end (const UpsParser *parser)
{
  UpsTokenKind kind = parser->token->kind;

  return kind == UPS_TOKEN_SEMICOLON || kind == UPS_TOKEN_CLOSE_BRACE || kind == UPS_TOKEN_END
         || parser->token->starts_line;
}

void
ups_parse_semicolon (UpsParser *parser)
{
  if (!at_statement_end (parser))
    ups_parser_unexpected (parser, _ ("an operator, “;” or a new line"));
  ups_parser_accept (parser, UPS_TOKEN_SEMICOLON);
}

static void
parse_statements (UpsParser *parser, UpsNode *block, UpsTokenKind end)
{
  while (parser->token->kind != end && parser->token->kind != UPS_TOKEN_END)
    ups_build_append (block, parse_statement (parser));
}

void
ups_parse_body (UpsParser *parser, UpsNode *block, UpsTokenKind end)
{
  if (parser->token->kind == UPS_TOKEN_STRING && ups_string_is (parser->token->text, "use strict"))
    parser->strict = TRUE;
  parse_statements (parser, block, end);
}

UpsNode *
ups_parse_block (UpsParser *parser)
{
  UpsNode *block = ups_parser_start (parser, UPS_NODE_BLOCK);

  ups_parser_expect (parser, UPS_TOKEN_OPEN_BRACE);
  parse_statements (parser, block, UPS_TOKEN_CLOSE_BRACE);
  ups_parser_expect (parser, UPS_TOKEN_CLOSE_BRACE);
  return block;
}

/* The body of an `if`, a loop or a label. */
static UpsNode *
parse_substatement (UpsParser *parser)
{
  UpsNode *node = parse_statement (parser), *block;

  if (node->kind != UPS_NODE_DECLARATION || node->op == UPS_TOKEN_VAR)
    return node;
  if (node->op != UPS_TOKEN_FUNCTION)
    ups_parser_fail (parser, node->position,
                     _ ("A declaration cannot stand here alone. Put it in { }."));
  block = ups_build_block (parser->unit);
  ups_build_append (block, node);
  return block;
}

static gboolean
at_declaration (const UpsParser *parser)
{
  UpsTokenKind next = ups_parser_peek (parser)->kind;

  return parser->token->kind == UPS_TOKEN_VAR || parser->token->kind == UPS_TOKEN_CONST
         || (ups_token_is_word (parser->token, "let")
             && (next >= UPS_TOKEN_NAME || next == UPS_TOKEN_OPEN_BRACKET
                 || next == UPS_TOKEN_OPEN_BRACE));
}

static gboolean
at_for_each (const UpsToken *token)
{
  return token->kind == UPS_TOKEN_IN || ups_token_is_word (token, "of");
}

static UpsNode *
parse_declaration (UpsParser *parser)
{
  UpsNode *node = ups_parser_start (parser, UPS_NODE_DECLARATION);

  node->op = ups_parser_advance (parser)->kind;
  do {
    UpsNode *entry = ups_parser_wrap (parser, UPS_NODE_DEFAULT, ups_parse_target (parser, TRUE));

    if (ups_parser_accept (parser, UPS_TOKEN_ASSIGN))
      entry->value = ups_name_function (ups_parse_assignment (parser), entry->target->name);
    else if ((node->op == UPS_TOKEN_CONST || ups_node_is_pattern (entry->target))
             && !(parser->no_in && at_for_each (parser->token)))
      ups_parser_unexpected (parser, _ ("“=” and a value"));
    ups_build_append (node, entry);
  } while (ups_parser_accept (parser, UPS_TOKEN_COMMA));
  return node;
}

/* A function or class declaration is a declaration of its name with it as the value. */
static UpsNode *
parse_definition (UpsParser *parser)
{
  UpsNode *node = ups_parser_start (parser, UPS_NODE_DECLARATION),
          *name = ups_parser_start (parser, UPS_NODE_NAME);
  gboolean is_function = parser->token->kind == UPS_TOKEN_FUNCTION;
  const UpsToken *name_token = ups_parser_peek (parser);

  node->op = is_function ? UPS_TOKEN_FUNCTION : UPS_TOKEN_NAME;
  node->declarators = ups_parser_wrap (parser, UPS_NODE_DEFAULT, name);
  node->declarators->value =
      is_function ? ups_parse_function (parser, TRUE) : ups_parse_class (parser, TRUE);
  name->name = name_token->text;
  name->position = name_token->position;
  name->start = name_token->start;
  name->end = name_token->end;
  return node;
}

static UpsNode *
parse_condition (UpsParser *parser)
{
  UpsNode *node;

  ups_parser_expect (parser, UPS_TOKEN_OPEN_PAREN);
  node = ups_parse_sequence (parser);
  ups_parser_expect (parser, UPS_TOKEN_CLOSE_PAREN);
  return node;
}

static UpsNode *
parse_if (UpsParser *parser)
{
  UpsNode *node = ups_parser_take (parser, UPS_NODE_IF);

  node->condition = ups_check_condition (parser->unit, parse_condition (parser));
  node->then = parse_substatement (parser);
  if (ups_parser_accept (parser, UPS_TOKEN_ELSE))
    node->otherwise = parse_substatement (parser);
  return node;
}

static UpsNode *
parse_for_start (UpsParser *parser)
{
  UpsNode *start = NULL;

  parser->no_in = TRUE;
  if (at_declaration (parser))
    start = parse_declaration (parser);
  else if (parser->token->partner && at_for_each (ups_parser_after_brackets (parser)))
    start = ups_parse_target (parser, FALSE);
  else if (parser->token->kind != UPS_TOKEN_SEMICOLON)
    start = ups_parse_sequence (parser);
  parser->no_in = FALSE;
  return start;
}

static UpsNode *
parse_for (UpsParser *parser)
{
  UpsNode *node = ups_parser_take (parser, UPS_NODE_FOR);
  const UpsToken *start;

  if (ups_token_is_word (parser->token, "await"))
    ups_parser_fail (
        parser, parser->token->position,
        _ ("“async” and “await” are not supported. To wait, schedule an event with an edge."));
  ups_parser_expect (parser, UPS_TOKEN_OPEN_PAREN);
  start = parser->token;
  node->setup = parse_for_start (parser);
  if (node->setup && at_for_each (parser->token)) {
    if (node->target->kind == UPS_NODE_DECLARATION
        && (node->target->declarators->value || node->target->declarators->next))
      ups_parser_expect (parser, UPS_TOKEN_SEMICOLON);
    if (node->target->kind != UPS_NODE_DECLARATION
        && !(ups_node_is_pattern (node->target) && start->kind != UPS_TOKEN_OPEN_PAREN))
      ups_check_target (parser, node->target);
    node->kind = UPS_NODE_FOR_EACH;
    node->flags |= ups_parser_advance (parser)->kind == UPS_TOKEN_IN ? 0 : UPS_NODE_IS_OF;
    node->source = ups_parse_sequence (parser);
  } else {
    ups_parser_expect (parser, UPS_TOKEN_SEMICOLON);
    if (parser->token->kind != UPS_TOKEN_SEMICOLON)
      node->test = ups_parse_sequence (parser);
    ups_parser_expect (parser, UPS_TOKEN_SEMICOLON);
    if (parser->token->kind != UPS_TOKEN_CLOSE_PAREN)
      node->update = ups_parse_sequence (parser);
  }
  ups_parser_expect (parser, UPS_TOKEN_CLOSE_PAREN);
  node->loop_body = parse_substatement (parser);
  return node;
}

static UpsNode *
parse_while (UpsParser *parser)
{
  UpsNode *node = ups_parser_take (parser, UPS_NODE_FOR);

  node->test = parse_condition (parser);
  node->loop_body = parse_substatement (parser);
  return node;
}

static UpsNode *
parse_do (UpsParser *parser)
{
  UpsNode *node = ups_parser_take (parser, UPS_NODE_DO);

  node->repeated = parse_substatement (parser);
  ups_parser_expect (parser, UPS_TOKEN_WHILE);
  node->test = parse_condition (parser);
  ups_parser_accept (parser, UPS_TOKEN_SEMICOLON);
  return node;
}

static UpsNode *
parse_switch (UpsParser *parser)
{
  UpsNode *node = ups_parser_take (parser, UPS_NODE_SWITCH);
  UpsNodeList cases = { 0 };
  gboolean has_default = FALSE;

  node->subject = parse_condition (parser);
  ups_parser_expect (parser, UPS_TOKEN_OPEN_BRACE);
  while (!ups_parser_accept (parser, UPS_TOKEN_CLOSE_BRACE)) {
    UpsNode *branch = ups_parser_start (parser, UPS_NODE_CASE);
    UpsNodeList statements = { 0 };

    if (!has_default && ups_parser_accept (parser, UPS_TOKEN_DEFAULT)) {
      has_default = TRUE;
    } else {
      ups_parser_expect (parser, UPS_TOKEN_CASE);
      branch->match = ups_parse_sequence (parser);
    }
    ups_parser_expect (parser, UPS_TOKEN_COLON);
    while (parser->token->kind != UPS_TOKEN_CASE && parser->token->kind != UPS_TOKEN_DEFAULT
           && parser->token->kind != UPS_TOKEN_CLOSE_BRACE)
      ups_node_list_add (&statements, parse_statement (parser));
    branch->body = statements.head;
    ups_node_list_add (&cases, branch);
  }
  node->cases = cases.head;
  return node;
}

static UpsNode *
parse_try (UpsParser *parser)
{
  UpsNode *node = ups_parser_take (parser, UPS_NODE_TRY);

  node->tried = ups_parse_block (parser);
  if (parser->token->kind == UPS_TOKEN_CATCH) {
    node->catch_clause = ups_parser_take (parser, UPS_NODE_CATCH);
    if (ups_parser_accept (parser, UPS_TOKEN_OPEN_PAREN)) {
      node->catch_clause->target = ups_parse_target (parser, TRUE);
      ups_parser_expect (parser, UPS_TOKEN_CLOSE_PAREN);
    }
    node->catch_clause->body = ups_parse_block (parser);
  }
  if (ups_parser_accept (parser, UPS_TOKEN_FINALLY))
    node->finally_block = ups_parse_block (parser);
  if (!node->catch_clause && !node->finally_block)
    ups_parser_unexpected (parser, _ ("“catch” or “finally”"));
  return node;
}

static UpsNode *
parse_jump (UpsParser *parser, UpsNodeKind kind)
{
  UpsNode *node = ups_parser_take (parser, kind);

  if (kind == UPS_NODE_THROW && at_statement_end (parser))
    ups_parser_fail (parser, node->position, _ ("“throw” needs a value on the same line."));
  if (!at_statement_end (parser)) {
    if (kind == UPS_NODE_RETURN || kind == UPS_NODE_THROW)
      node->operand = ups_parse_sequence (parser);
    else
      node->name = ups_parse_name (parser)->name;
  }
  ups_parse_semicolon (parser);
  return node;
}

static UpsNode *
parse_other (UpsParser *parser)
{
  UpsNode *node;

  if (parser->token->kind == UPS_TOKEN_NAME && ups_parser_peek (parser)->kind == UPS_TOKEN_COLON) {
    node = ups_parse_name (parser);
    node->kind = UPS_NODE_LABEL;
    ups_parser_advance (parser);
    node->labelled = parse_substatement (parser);
    return node;
  }
  node = at_declaration (parser) ? parse_declaration (parser) : ups_parse_sequence (parser);
  ups_parse_semicolon (parser);
  return node;
}

static UpsNode *
choose_statement (UpsParser *parser)
{
  switch (parser->token->kind) {
  case UPS_TOKEN_OPEN_BRACE:
    return ups_parse_block (parser);
  case UPS_TOKEN_SEMICOLON:
  case UPS_TOKEN_DEBUGGER:
    return ups_parser_take (parser, UPS_NODE_BLOCK);
  case UPS_TOKEN_FUNCTION:
  case UPS_TOKEN_CLASS:
    return parse_definition (parser);
  case UPS_TOKEN_IF:
    return parse_if (parser);
  case UPS_TOKEN_FOR:
    return parse_for (parser);
  case UPS_TOKEN_WHILE:
    return parse_while (parser);
  case UPS_TOKEN_DO:
    return parse_do (parser);
  case UPS_TOKEN_SWITCH:
    return parse_switch (parser);
  case UPS_TOKEN_TRY:
    return parse_try (parser);
  case UPS_TOKEN_BREAK:
    return parse_jump (parser, UPS_NODE_BREAK);
  case UPS_TOKEN_CONTINUE:
    return parse_jump (parser, UPS_NODE_CONTINUE);
  case UPS_TOKEN_RETURN:
    return parse_jump (parser, UPS_NODE_RETURN);
  case UPS_TOKEN_THROW:
    return parse_jump (parser, UPS_NODE_THROW);
  case UPS_TOKEN_WITH:
    ups_parser_fail (parser, parser->token->position,
                     _ ("“with” is not supported. Write the object's name before each property."));
  default:
    return parse_other (parser);
  }
}

static UpsNode *
parse_statement (UpsParser *parser)
{
  ups_parser_descend (parser);
  return ups_parser_ascend (parser, choose_statement (parser));
}
