/* Arrays, objects and templates, and the patterns that look like the first two. */
#include "lang/compiler/parser.h"
#include "lang/number.h"
#include "lang/runtime.h"

typedef enum { AS_VALUE, AS_ASSIGNED, AS_DECLARED } Role;

static UpsNode *
parse_spread (UpsParser *parser, Role role, UpsTokenKind closer)
{
  UpsNode *node = ups_parser_take (parser, UPS_NODE_SPREAD);

  node->operand = role == AS_VALUE ? ups_parse_enclosed (parser)
                                   : ups_parse_target (parser, role == AS_DECLARED);
  if (role != AS_VALUE && parser->token->kind != closer)
    ups_parser_fail (parser, node->position, _ ("The rest (...) must come last."));
  return node;
}

static UpsNode *
parse_item (UpsParser *parser, Role role)
{
  if (parser->token->kind == UPS_TOKEN_COMMA)
    return ups_build_value (parser->unit, UPS_HOLE);
  return role == AS_VALUE ? ups_parse_enclosed (parser)
                          : ups_parse_target_or_default (parser, role == AS_DECLARED);
}

void
ups_parse_key (UpsParser *parser, UpsNode *property)
{
  const UpsToken *token = parser->token;
  char number[UPS_NUMBER_SIZE];

  if (ups_parser_accept (parser, UPS_TOKEN_OPEN_BRACKET)) {
    property->flags |= UPS_NODE_COMPUTED;
    property->key = ups_parse_enclosed (parser);
    ups_parser_expect (parser, UPS_TOKEN_CLOSE_BRACKET);
    return;
  }
  if (token->kind < UPS_TOKEN_NAME && token->kind != UPS_TOKEN_STRING
      && token->kind != UPS_TOKEN_NUMBER && token->kind != UPS_TOKEN_PRIVATE_NAME)
    ups_parser_unexpected (parser, _ ("the name of a property"));
  property->name = token->kind == UPS_TOKEN_NUMBER
                       ? ups_unit_atom (parser->unit, ups_number_format (token->number, number))
                       : token->text;
  property->key = ups_parser_take (
      parser, token->kind == UPS_TOKEN_PRIVATE_NAME ? UPS_NODE_PRIVATE_NAME : UPS_NODE_VALUE);
  property->key->name = property->name;
  property->key->literal =
      token->kind == UPS_TOKEN_NUMBER ? ups_number (token->number) : ups_string (token->text);
}

static UpsNode *
parse_property (UpsParser *parser, Role role)
{
  const UpsToken *start = parser->token;
  UpsNode *property =
      role == AS_VALUE ? ups_parse_member (parser) : ups_parser_start (parser, UPS_NODE_PROPERTY);

  if (role != AS_VALUE)
    ups_parse_key (parser, property);
  if (property->key->kind == UPS_NODE_PRIVATE_NAME)
    ups_parser_fail (parser, property->position, _ ("Only a class can have a private name."));
  if (property->value)
    return property;

  if (start->kind == UPS_TOKEN_NAME && parser->token->kind != UPS_TOKEN_COLON) {
    parser->token = start;
    property->flags |= UPS_NODE_SHORTHAND;
    property->value =
        role == AS_VALUE ? ups_parse_name (parser) : ups_parse_target_or_default (parser, TRUE);
    (property->value->kind == UPS_NODE_DEFAULT ? property->value->target : property->value)
        ->flags |= UPS_NODE_SHORTHAND;
    if (parser->token->kind == UPS_TOKEN_ASSIGN)
      ups_parser_expect (parser, UPS_TOKEN_COLON);
    return property;
  }
  ups_parser_expect (parser, UPS_TOKEN_COLON);
  property->value = role == AS_VALUE
                        ? ups_name_function (ups_parse_enclosed (parser), property->name)
                        : ups_parse_target_or_default (parser, role == AS_DECLARED);
  return property;
}

static UpsNode *
parse_list (UpsParser *parser, Role role)
{
  gboolean is_array = parser->token->kind == UPS_TOKEN_OPEN_BRACKET;
  UpsTokenKind closer = is_array ? UPS_TOKEN_CLOSE_BRACKET : UPS_TOKEN_CLOSE_BRACE;
  UpsNode *node = ups_parser_take (parser, is_array ? UPS_NODE_ARRAY : UPS_NODE_OBJECT);

  while (parser->token->kind != closer) {
    if (parser->token->kind == UPS_TOKEN_ELLIPSIS)
      ups_build_append (node, parse_spread (parser, role, closer));
    else
      ups_build_append (node, is_array ? parse_item (parser, role) : parse_property (parser, role));
    if (!ups_parser_accept (parser, UPS_TOKEN_COMMA))
      break;
  }
  if (!ups_parser_accept (parser, closer))
    ups_parser_unexpected (parser, is_array ? _ ("“,” or “]”") : _ ("“,” or “}”"));
  return ups_parser_finish (parser, node);
}

UpsNode *
ups_parse_literal (UpsParser *parser)
{
  return parse_list (parser, AS_VALUE);
}

UpsNode *
ups_parse_target (UpsParser *parser, gboolean declaring)
{
  UpsTokenKind kind = parser->token->kind, after = ups_parser_after_brackets (parser)->kind;
  UpsNode *node;

  ups_parser_descend (parser);
  if ((kind == UPS_TOKEN_OPEN_BRACKET || kind == UPS_TOKEN_OPEN_BRACE)
      && (declaring || (after != UPS_TOKEN_DOT && after != UPS_TOKEN_OPEN_BRACKET)))
    return ups_parser_ascend (parser, parse_list (parser, declaring ? AS_DECLARED : AS_ASSIGNED));
  node = declaring ? ups_parse_name (parser) : ups_parse_chain (parser);
  ups_check_target (parser, node);
  return ups_parser_ascend (parser, node);
}

UpsNode *
ups_parse_target_or_default (UpsParser *parser, gboolean declaring)
{
  UpsNode *node = ups_parse_target (parser, declaring);

  if (parser->token->kind != UPS_TOKEN_ASSIGN)
    return node;
  node = ups_parser_wrap (parser, UPS_NODE_DEFAULT, node);
  ups_parser_advance (parser);
  node->value = ups_name_function (ups_parse_enclosed (parser),
                                   node->target->kind == UPS_NODE_NAME ? node->target->name : NULL);
  return node;
}

static UpsNode *
raw_text (UpsParser *parser, const UpsToken *token)
{
  g_autoptr (GString) text = g_string_new_len (
      token->start + 1, token->end - token->start - (token->closes_template ? 2 : 3));

  g_string_replace (text, "\r\n", "\n", 0);
  return ups_build_value (parser->unit, ups_string (ups_unit_atom (parser->unit, text->str)));
}

/* With a TAG, the template is a call whose first argument is the strings. */
UpsNode *
ups_parse_template (UpsParser *parser, UpsNode *tag)
{
  UpsNode *strings = ups_parser_start (parser, tag ? UPS_NODE_NATIVE : UPS_NODE_TEMPLATE);
  UpsNode *node = tag ? ups_parser_wrap (parser, UPS_NODE_CALL, tag) : strings;
  UpsNodeList arguments = { strings, strings };
  gboolean no_in = parser->no_in;

  parser->no_in = FALSE;
  for (;;) {
    const UpsToken *token = ups_parser_advance (parser);

    ups_build_append (strings, ups_build_value (parser->unit, ups_string (token->text)));
    if (tag)
      ups_build_append (strings, raw_text (parser, token));
    if (token->closes_template)
      break;
    if (tag)
      ups_node_list_add (&arguments, ups_parse_sequence (parser));
    else
      ups_build_append (strings, ups_parse_sequence (parser));
    if (parser->token->kind != UPS_TOKEN_TEMPLATE_REST)
      ups_parser_unexpected (parser, _ ("“}”"));
  }
  parser->no_in = no_in;
  if (tag) {
    strings->member = &ups_runtime_calls[UPS_RUNTIME_TEMPLATE_STRINGS];
    node->arguments = arguments.head;
  }
  return ups_parser_finish (parser, node);
}
