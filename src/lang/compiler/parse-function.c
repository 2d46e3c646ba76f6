/* Functions, methods and classes. */
#include "lang/compiler/parser.h"
#include "lang/compiler/pieces.h"
#include "lang/str.h"

static UpsNode *
start_function (UpsParser *parser, UpsCodeKind kind)
{
  UpsNode *node = ups_function_node_new (parser->unit, kind, parser->token->position);

  node->start = node->end = parser->token->start;
  node->flags = parser->strict ? UPS_NODE_STRICT : 0;
  return node;
}

static void
set_text (UpsCode *code, const UpsNode *node)
{
  code->text = node->start;
  code->text_length = (guint) (node->end - node->start);
}

UpsNode *
ups_name_function (UpsNode *value, UpsString *name)
{
  UpsNode *function = value->kind == UPS_NODE_CLASS ? value->constructor : value;

  if (function->kind == UPS_NODE_FUNCTION && !function->function->code->name)
    function->function->code->name = name;
  return value;
}

void
ups_refuse_async (UpsParser *parser)
{
  const UpsToken *next = ups_parser_peek (parser);
  gboolean before_word = !next->starts_line
                         && (next->kind == UPS_TOKEN_NAME || next->kind == UPS_TOKEN_FUNCTION
                             || next->kind == UPS_TOKEN_NUMBER);
  gboolean before_arrow = next->kind == UPS_TOKEN_OPEN_PAREN && next->partner
                          && next[next->partner + 1].kind == UPS_TOKEN_ARROW;

  if (ups_token_is_word (next, "of"))
    return;
  if ((ups_token_is_word (parser->token, "async") || ups_token_is_word (parser->token, "await"))
      && (before_word || before_arrow))
    ups_parser_fail (
        parser, parser->token->position,
        _ ("“async” and “await” are not supported. To wait, schedule an event with an edge."));
  if (parser->token->kind == UPS_TOKEN_STAR
      || (ups_token_is_word (parser->token, "yield") && before_word))
    ups_parser_fail (
        parser, parser->token->position,
        _ ("Generators (“function*” and “yield”) are not supported. Return an array instead."));
}

static void
parse_parameters (UpsParser *parser, UpsNode *function)
{
  ups_parser_expect (parser, UPS_TOKEN_OPEN_PAREN);
  while (parser->token->kind != UPS_TOKEN_CLOSE_PAREN) {
    if (ups_parser_accept (parser, UPS_TOKEN_ELLIPSIS)) {
      ups_build_append (function,
                        ups_parser_wrap (parser, UPS_NODE_SPREAD, ups_parse_target (parser, TRUE)));
      break;
    }
    ups_build_append (function, ups_parse_target_or_default (parser, TRUE));
    if (!ups_parser_accept (parser, UPS_TOKEN_COMMA))
      break;
  }
  ups_parser_expect (parser, UPS_TOKEN_CLOSE_PAREN);
}

static UpsNode *
parse_function_body (UpsParser *parser, UpsNode *function)
{
  gboolean strict = parser->strict, no_in = parser->no_in;

  parser->no_in = FALSE;
  ups_parser_expect (parser, UPS_TOKEN_OPEN_BRACE);
  ups_parse_body (parser, function->body, UPS_TOKEN_CLOSE_BRACE);
  ups_parser_expect (parser, UPS_TOKEN_CLOSE_BRACE);
  function->flags |= parser->strict ? UPS_NODE_STRICT : 0;
  parser->strict = strict;
  parser->no_in = no_in;
  set_text (function->function->code, ups_parser_finish (parser, function));
  return function;
}

UpsNode *
ups_parse_function (UpsParser *parser, gboolean is_declaration)
{
  UpsNode *node = start_function (parser, UPS_CODE_FUNCTION);

  ups_parser_advance (parser);
  ups_refuse_async (parser);
  if (is_declaration || parser->token->kind == UPS_TOKEN_NAME) {
    node->function->code->name = node->name = ups_parse_name (parser)->name;
    node->flags |= is_declaration ? 0 : UPS_NODE_OWN_NAME;
  }
  parse_parameters (parser, node);
  return parse_function_body (parser, node);
}

UpsNode *
ups_parse_arrow (UpsParser *parser)
{
  UpsNode *node = start_function (parser, UPS_CODE_ARROW);

  if (parser->token->kind == UPS_TOKEN_NAME)
    node->parameters = ups_parse_name (parser);
  else
    parse_parameters (parser, node);
  ups_parser_expect (parser, UPS_TOKEN_ARROW);
  if (parser->token->kind == UPS_TOKEN_OPEN_BRACE)
    return parse_function_body (parser, node);
  ups_build_append (node->body, ups_build_return (parser->unit, ups_parse_assignment (parser)));
  set_text (node->function->code, ups_parser_finish (parser, node));
  return node;
}

/* Takes WORD where it modifies a member, and is not itself the member's name. */
static gboolean
accept_modifier (UpsParser *parser, const char *word)
{
  UpsTokenKind next = ups_parser_peek (parser)->kind;

  if (!ups_token_is_word (parser->token, word) || next == UPS_TOKEN_OPEN_PAREN
      || next == UPS_TOKEN_COLON || next == UPS_TOKEN_COMMA || next == UPS_TOKEN_CLOSE_BRACE
      || next == UPS_TOKEN_ASSIGN || next == UPS_TOKEN_SEMICOLON)
    return FALSE;
  ups_parser_advance (parser);
  return TRUE;
}

UpsNode *
ups_parse_member (UpsParser *parser)
{
  UpsNode *property = ups_parser_start (parser, UPS_NODE_PROPERTY), *method;

  ups_refuse_async (parser);
  if (accept_modifier (parser, "get"))
    property->flags |= UPS_NODE_GETTER;
  else if (accept_modifier (parser, "set"))
    property->flags |= UPS_NODE_SETTER;
  ups_parse_key (parser, property);
  if (parser->token->kind != UPS_TOKEN_OPEN_PAREN
      && !(property->flags & (UPS_NODE_GETTER | UPS_NODE_SETTER)))
    return property;

  method = start_function (parser, UPS_CODE_METHOD);
  method->start = property->start;
  parse_parameters (parser, method);
  property->value = ups_name_function (parse_function_body (parser, method), property->name);
  return property;
}

/* Fields are set by a hidden method. A computed key is worked out once, with the class's members.
 */
static void
parse_field (UpsParser *parser, UpsNode *class, UpsNode *field, UpsNode *initialiser)
{
  field->kind = UPS_NODE_FIELD;
  if (ups_parser_accept (parser, UPS_TOKEN_ASSIGN))
    field->value = ups_name_function (ups_parse_enclosed (parser), field->name);
  else
    field->value = ups_build_value (parser->unit, UPS_UNDEFINED);
  ups_parse_semicolon (parser);
  ups_build_append (initialiser->body, field);
  if (field->flags & UPS_NODE_COMPUTED) {
    UpsNode *key =
        ups_parser_wrap (parser, UPS_NODE_DEFAULT, ups_parser_start (parser, UPS_NODE_NAME));
    g_autofree char *name =
        g_strdup_printf ("[%u:%u]", field->position.line, field->position.column);

    key->value = field->key;
    field->key = ups_parser_start (parser, UPS_NODE_NAME);
    field->key->name = key->target->name = ups_unit_atom (parser->unit, name);
    ups_build_append (class, key);
  }
}

/* A private name is never inherited, so each instance takes the method, before any field. */
static void
add_private_method (UpsParser *parser, const UpsNode *method, UpsNode *fields)
{
  UpsNode *field = ups_node_new (parser->unit, UPS_NODE_FIELD, method->position);

  field->key = ups_node_new (parser->unit, UPS_NODE_PRIVATE_NAME, method->position);
  field->name = field->key->name = method->name;
  ups_build_prepend (fields, field);
}

static void
parse_class_member (UpsParser *parser, UpsNode *class)
{
  gboolean is_static = accept_modifier (parser, "static");
  UpsNode *initialiser = is_static ? class->initialisers->next : class->initialisers, *member;

  if (is_static && parser->token->kind == UPS_TOKEN_OPEN_BRACE) {
    ups_build_append (initialiser->body, ups_parse_block (parser));
    return;
  }
  member = ups_parse_member (parser);
  member->flags |= is_static ? UPS_NODE_STATIC : 0;
  if (!member->value) {
    parse_field (parser, class, member, initialiser);
  } else if (is_static || !member->name || !ups_string_is (member->name, "constructor")) {
    ups_build_append (class, member);
    if (!is_static && member->key->kind == UPS_NODE_PRIVATE_NAME)
      add_private_method (parser, member, initialiser->body);
  } else {
    if (class->constructor)
      ups_parser_fail (parser, member->position, _ ("A class can have only one constructor."));
    class->constructor = member->value;
  }
}

/* constructor (...args) { super (...args); } */
static UpsNode *
default_constructor (UpsParser *parser, const UpsNode *class)
{
  UpsNode *function = ups_function_node_new (parser->unit, UPS_CODE_METHOD, class->position), *call;
  UpsNode **lists[2];

  if (!class->superclass)
    return function;
  call = ups_node_new (parser->unit, UPS_NODE_CALL, class->position);
  call->callee = ups_node_new (parser->unit, UPS_NODE_SUPER, class->position);
  lists[0] = &function->parameters;
  lists[1] = &call->arguments;
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++) {
    *lists[i] = ups_node_new (parser->unit, UPS_NODE_SPREAD, class->position);
    (*lists[i])->operand = ups_node_new (parser->unit, UPS_NODE_NAME, class->position);
    (*lists[i])->operand->name = ups_unit_atom (parser->unit, "args");
  }
  ups_build_append (function->body, call);
  return function;
}

UpsNode *
ups_parse_class (UpsParser *parser, gboolean is_declaration)
{
  UpsNode *node = ups_parser_start (parser, UPS_NODE_CLASS);
  gboolean strict = parser->strict;
  UpsCode *code;

  ups_parser_descend (parser);
  ups_parser_advance (parser);
  parser->strict = TRUE;
  if (is_declaration || parser->token->kind == UPS_TOKEN_NAME)
    node->name = ups_parse_name (parser)->name;
  if (ups_parser_accept (parser, UPS_TOKEN_EXTENDS))
    node->superclass = ups_parse_chain (parser);
  node->initialisers = start_function (parser, UPS_CODE_METHOD);
  node->initialisers->next = start_function (parser, UPS_CODE_METHOD);
  ups_parser_expect (parser, UPS_TOKEN_OPEN_BRACE);
  while (!ups_parser_accept (parser, UPS_TOKEN_CLOSE_BRACE))
    if (!ups_parser_accept (parser, UPS_TOKEN_SEMICOLON))
      parse_class_member (parser, node);
  parser->strict = strict;

  if (!node->constructor)
    node->constructor = default_constructor (parser, node);
  node->constructor->function->class_node = node;
  code = node->constructor->function->code;
  code->kind = node->superclass ? UPS_CODE_DERIVED_CONSTRUCTOR : UPS_CODE_CONSTRUCTOR;
  code->name = node->name;
  set_text (code, ups_parser_finish (parser, node));
  return ups_parser_ascend (parser, node);
}
