#include "lang/compiler/parser.h"

static UpsNode *
parse_value (UpsParser *parser, UpsValue value)
{
  UpsNode *node = ups_parser_take (parser, UPS_NODE_VALUE);

  node->literal = value;
  return node;
}

static UpsNode *
parse_word (UpsParser *parser, UpsNodeKind kind)
{
  UpsNode *node = ups_parser_start (parser, kind);

  node->name = ups_parser_advance (parser)->text;
  return node;
}

UpsNode *
ups_parse_name (UpsParser *parser)
{
  if (parser->token->kind != UPS_TOKEN_NAME)
    ups_parser_unexpected (parser, _ ("a name"));
  return parse_word (parser, UPS_NODE_NAME);
}

static UpsNode *
parse_inside (UpsParser *parser, UpsNode *(*parse) (UpsParser *parser))
{
  gboolean no_in = parser->no_in;
  UpsNode *node;

  parser->no_in = FALSE;
  node = parse (parser);
  parser->no_in = no_in;
  return node;
}

UpsNode *
ups_parse_enclosed (UpsParser *parser)
{
  return parse_inside (parser, ups_parse_assignment);
}

static UpsNode *
parse_bracketed (UpsParser *parser, UpsTokenKind closer)
{
  UpsNode *node;

  ups_parser_advance (parser);
  node = parse_inside (parser, ups_parse_sequence);
  ups_parser_expect (parser, closer);
  return node;
}

static UpsNode *
parse_arguments (UpsParser *parser)
{
  UpsNodeList arguments = { 0 };

  ups_parser_expect (parser, UPS_TOKEN_OPEN_PAREN);
  while (parser->token->kind != UPS_TOKEN_CLOSE_PAREN) {
    gboolean spread = ups_parser_accept (parser, UPS_TOKEN_ELLIPSIS);
    UpsNode *argument = ups_parse_enclosed (parser);

    ups_node_list_add (&arguments,
                       spread ? ups_parser_wrap (parser, UPS_NODE_SPREAD, argument) : argument);
    if (!ups_parser_accept (parser, UPS_TOKEN_COMMA))
      break;
  }
  ups_parser_expect (parser, UPS_TOKEN_CLOSE_PAREN);
  return arguments.head;
}

static UpsNode *parse_links (UpsParser *parser, gboolean with_calls);

static UpsNode *
parse_new (UpsParser *parser)
{
  UpsNode *node = parse_word (parser, UPS_NODE_NEW);

  if (ups_parser_accept (parser, UPS_TOKEN_DOT)) {
    if (!ups_token_is_word (parser->token, "target"))
      ups_parser_unexpected (parser, _ ("“target”"));
    ups_parser_advance (parser);
    node->kind = UPS_NODE_NEW_TARGET;
    return node;
  }
  ups_parser_descend (parser);
  node->callee = ups_parser_ascend (parser, parse_links (parser, FALSE));
  if (parser->token->kind == UPS_TOKEN_OPEN_PAREN)
    node->arguments = parse_arguments (parser);
  return ups_parser_finish (parser, node);
}

static UpsNode *
parse_primary (UpsParser *parser)
{
  const UpsToken *token = parser->token;
  UpsNode *node;

  switch (token->kind) {
  case UPS_TOKEN_NUMBER:
    return parse_value (parser, ups_number (token->number));
  case UPS_TOKEN_STRING:
    return parse_value (parser, ups_string (token->text));
  case UPS_TOKEN_TRUE:
  case UPS_TOKEN_FALSE:
    return parse_value (parser, ups_boolean (token->kind == UPS_TOKEN_TRUE));
  case UPS_TOKEN_NULL:
    return parse_value (parser, UPS_NULL);
  case UPS_TOKEN_NAME:
    ups_refuse_async (parser);
    return ups_parse_name (parser);
  case UPS_TOKEN_THIS:
    return parse_word (parser, UPS_NODE_THIS);
  case UPS_TOKEN_SUPER:
    return parse_word (parser, UPS_NODE_SUPER);
  case UPS_TOKEN_PRIVATE_NAME:
    if (ups_parser_peek (parser)->kind != UPS_TOKEN_IN)
      break;
    return parse_word (parser, UPS_NODE_PRIVATE_NAME);
  case UPS_TOKEN_TEMPLATE:
    return ups_parse_template (parser, NULL);
  case UPS_TOKEN_OPEN_BRACKET:
  case UPS_TOKEN_OPEN_BRACE:
    return ups_parse_literal (parser);
  case UPS_TOKEN_FUNCTION:
    return ups_parse_function (parser, FALSE);
  case UPS_TOKEN_CLASS:
    return ups_parse_class (parser, FALSE);
  case UPS_TOKEN_NEW:
    return parse_new (parser);
  case UPS_TOKEN_OPEN_PAREN:
    node = parse_bracketed (parser, UPS_TOKEN_CLOSE_PAREN);
    node->flags |= UPS_NODE_PARENTHESIZED;
    if (node->kind != UPS_NODE_NAME) {
      node->start = token->start;
      ups_parser_finish (parser, node);
    }
    return node;
  case UPS_TOKEN_IMPORT:
  case UPS_TOKEN_EXPORT:
    ups_parser_fail (parser, token->position,
                     _ ("Modules (“import” and “export”) are not supported. Put shared code in the "
                        "definitions."));
  case UPS_TOKEN_SLASH:
  case UPS_TOKEN_COMPOUND_ASSIGN:
    if (token->op != UPS_TOKEN_SLASH)
      break;
    ups_parser_fail (parser, token->position,
                     _ ("Regular expressions are not supported; use includes(), indexOf() or "
                        "split(). If this “/” divides, a value is missing before it."));
  default:
    break;
  }
  ups_parser_unexpected (parser, _ ("a value"));
}

static UpsNode *
parse_property_access (UpsParser *parser, UpsNode *object)
{
  UpsNode *node = ups_parser_wrap (parser, UPS_NODE_MEMBER, object);

  if (parser->token->kind < UPS_TOKEN_NAME && parser->token->kind != UPS_TOKEN_PRIVATE_NAME)
    ups_parser_unexpected (parser, _ ("the name of a property"));
  node->op = parser->token->kind;
  node->name = ups_parser_advance (parser)->text;
  return node;
}

static UpsNode *
parse_links (UpsParser *parser, gboolean with_calls)
{
  UpsNode *node = parse_primary (parser);
  gboolean any_optional = FALSE;

  for (;;) {
    gboolean optional = with_calls && ups_parser_accept (parser, UPS_TOKEN_OPTIONAL);

    if (parser->token->kind == UPS_TOKEN_OPEN_BRACKET) {
      node = ups_parser_wrap (parser, UPS_NODE_INDEX, node);
      node->index = parse_bracketed (parser, UPS_TOKEN_CLOSE_BRACKET);
    } else if (parser->token->kind == UPS_TOKEN_OPEN_PAREN && with_calls) {
      node = ups_parser_wrap (parser, UPS_NODE_CALL, node);
      node->position = node->callee->position;
      node->arguments = parse_arguments (parser);
    } else if (optional || ups_parser_accept (parser, UPS_TOKEN_DOT)) {
      node = parse_property_access (parser, node);
    } else if (parser->token->kind == UPS_TOKEN_TEMPLATE && !any_optional) {
      node = ups_parse_template (parser, node);
    } else {
      return any_optional ? ups_parser_finish (
                 parser, ups_parser_wrap (parser, UPS_NODE_OPTIONAL_CHAIN, node))
                          : node;
    }
    ups_parser_finish (parser, node)->flags |= optional ? UPS_NODE_OPTIONAL : 0;
    any_optional |= optional;
  }
}

UpsNode *
ups_parse_chain (UpsParser *parser)
{
  return parse_links (parser, TRUE);
}

void
ups_check_target (UpsParser *parser, const UpsNode *target)
{
  if (target->kind != UPS_NODE_NAME && target->kind != UPS_NODE_MEMBER
      && target->kind != UPS_NODE_INDEX)
    ups_parser_fail (
        parser, target->position,
        _ ("Only a variable or a property can be given a value. To compare, write ==."));
}

static gboolean
is_step (UpsTokenKind kind)
{
  return kind == UPS_TOKEN_INCREMENT || kind == UPS_TOKEN_DECREMENT;
}

static gboolean
is_prefix (UpsTokenKind kind)
{
  return is_step (kind) || kind == UPS_TOKEN_NOT || kind == UPS_TOKEN_BIT_NOT
         || kind == UPS_TOKEN_PLUS || kind == UPS_TOKEN_MINUS || kind == UPS_TOKEN_TYPEOF
         || kind == UPS_TOKEN_VOID || kind == UPS_TOKEN_DELETE;
}

static UpsNode *
parse_unary (UpsParser *parser)
{
  UpsNode *node;

  if (is_prefix (parser->token->kind)) {
    node =
        ups_parser_start (parser, is_step (parser->token->kind) ? UPS_NODE_UPDATE : UPS_NODE_UNARY);
    node->op = ups_parser_advance (parser)->kind;
    ups_parser_descend (parser);
    node->operand = ups_parser_ascend (parser, parse_unary (parser));
  } else {
    node = ups_parse_chain (parser);
    if (!is_step (parser->token->kind) || parser->token->starts_line)
      return node;
    node = ups_parser_wrap (parser, UPS_NODE_UPDATE, node);
    node->op = ups_parser_advance (parser)->kind;
    node->flags |= UPS_NODE_POSTFIX;
  }
  if (node->kind == UPS_NODE_UPDATE)
    ups_check_target (parser, node->target);
  return ups_parser_finish (parser, node);
}

static gboolean
is_bare (const UpsNode *node, UpsNodeKind kind)
{
  return node->kind == kind && !(node->flags & UPS_NODE_PARENTHESIZED);
}

static gboolean
is_bare_and_or (const UpsNode *node)
{
  return is_bare (node, UPS_NODE_BINARY) && (node->op == UPS_TOKEN_AND || node->op == UPS_TOKEN_OR);
}

static gboolean
is_ordering (UpsTokenKind op)
{
  return op == UPS_TOKEN_LESS || op == UPS_TOKEN_GREATER || op == UPS_TOKEN_AT_MOST
         || op == UPS_TOKEN_AT_LEAST;
}

static void
check_operands (UpsParser *parser, const UpsNode *node)
{
  if (node->op == UPS_TOKEN_POWER && is_bare (node->left, UPS_NODE_UNARY))
    ups_parser_fail (
        parser, node->position,
        _ ("Put parentheses to say what is raised to the power: (-a) ** b or -(a ** b)."));
  if (node->op == UPS_TOKEN_COALESCE
      && (is_bare_and_or (node->left) || is_bare_and_or (node->right)))
    ups_parser_fail (parser, node->position, _ ("Put parentheses where ?? meets && or ||."));
  if (is_ordering (node->op) && is_bare (node->left, UPS_NODE_BINARY)
      && is_ordering (node->left->op))
    ups_unit_warn (
        parser->unit, node->position,
        _ ("This compares true or false with a number. For a range, write a < x && x < b."));
}

static UpsNode *
parse_binary (UpsParser *parser, int weakest)
{
  UpsNode *node = parse_unary (parser);

  for (;;) {
    UpsTokenKind op = parser->token->kind;
    int precedence = ups_token_precedence (op);

    if (precedence < weakest || (op == UPS_TOKEN_IN && parser->no_in))
      return node;
    node = ups_parser_wrap (parser, UPS_NODE_BINARY, node);
    node->op = ups_parser_advance (parser)->kind;
    ups_parser_descend (parser);
    node->right = ups_parser_ascend (
        parser, parse_binary (parser, op == UPS_TOKEN_POWER ? precedence : precedence + 1));
    check_operands (parser, ups_parser_finish (parser, node));
  }
}

static UpsNode *
parse_conditional (UpsParser *parser)
{
  UpsNode *node = parse_binary (parser, 1);

  if (parser->token->kind != UPS_TOKEN_QUESTION)
    return node;
  node = ups_parser_wrap (parser, UPS_NODE_CONDITIONAL, node);
  ups_parser_advance (parser);
  node->then = ups_parse_enclosed (parser);
  ups_parser_expect (parser, UPS_TOKEN_COLON);
  node->otherwise = ups_parse_assignment (parser);
  return ups_parser_finish (parser, node);
}

static UpsNode *
parse_assignment (UpsParser *parser)
{
  UpsTokenKind kind = parser->token->kind;
  const UpsToken *after =
      kind == UPS_TOKEN_NAME ? ups_parser_peek (parser) : ups_parser_after_brackets (parser);
  gboolean is_pattern = (kind == UPS_TOKEN_OPEN_BRACKET || kind == UPS_TOKEN_OPEN_BRACE)
                        && after->kind == UPS_TOKEN_ASSIGN;
  UpsNode *node;

  if ((kind == UPS_TOKEN_NAME || kind == UPS_TOKEN_OPEN_PAREN) && after->kind == UPS_TOKEN_ARROW)
    return ups_parse_arrow (parser);
  node = is_pattern ? ups_parse_target (parser, FALSE) : parse_conditional (parser);
  if (parser->token->kind != UPS_TOKEN_ASSIGN && parser->token->kind != UPS_TOKEN_COMPOUND_ASSIGN)
    return node;
  if (!is_pattern)
    ups_check_target (parser, node);
  node = ups_parser_wrap (parser, UPS_NODE_ASSIGN, node);
  node->op = ups_parser_advance (parser)->op;
  node->value = ups_parse_assignment (parser);
  if (node->target->kind == UPS_NODE_NAME
      && ups_token_precedence (node->op) <= ups_token_precedence (UPS_TOKEN_AND))
    ups_name_function (node->value, node->target->name);
  return ups_parser_finish (parser, node);
}

UpsNode *
ups_parse_assignment (UpsParser *parser)
{
  ups_parser_descend (parser);
  return ups_parser_ascend (parser, parse_assignment (parser));
}

UpsNode *
ups_parse_sequence (UpsParser *parser)
{
  UpsNode *last = ups_parse_assignment (parser), *node;

  if (parser->token->kind != UPS_TOKEN_COMMA)
    return last;
  node = ups_parser_wrap (parser, UPS_NODE_SEQUENCE, last);
  for (; ups_parser_accept (parser, UPS_TOKEN_COMMA); last = last->next)
    last->next = ups_parse_assignment (parser);
  return ups_parser_finish (parser, node);
}
