/* The lexer: source text to tokens. */
#pragma once

#include "lang/compiler/unit.h"

/* Name, spelling, and for a binary operator its precedence. Longer spellings come first. */
#define UPS_PUNCTUATORS(X)     \
  X (SHIFT_UNSIGNED, ">>>", 9) \
  X (ELLIPSIS, "...", 0)       \
  X (STRICT_EQUAL, "===", 7)   \
  X (STRICT_UNEQUAL, "!==", 7) \
  X (EQUAL, "==", 7)           \
  X (UNEQUAL, "!=", 7)         \
  X (AT_MOST, "<=", 8)         \
  X (AT_LEAST, ">=", 8)        \
  X (ARROW, "=>", 0)           \
  X (SHIFT_LEFT, "<<", 9)      \
  X (SHIFT_RIGHT, ">>", 9)     \
  X (POWER, "**", 12)          \
  X (INCREMENT, "++", 0)       \
  X (DECREMENT, "--", 0)       \
  X (AND, "&&", 3)             \
  X (OR, "||", 2)              \
  X (COALESCE, "??", 1)        \
  X (OPTIONAL, "?.", 0)        \
  X (OPEN_PAREN, "(", 0)       \
  X (CLOSE_PAREN, ")", 0)      \
  X (OPEN_BRACKET, "[", 0)     \
  X (CLOSE_BRACKET, "]", 0)    \
  X (OPEN_BRACE, "{", 0)       \
  X (CLOSE_BRACE, "}", 0)      \
  X (DOT, ".", 0)              \
  X (SEMICOLON, ";", 0)        \
  X (COMMA, ",", 0)            \
  X (COLON, ":", 0)            \
  X (QUESTION, "?", 0)         \
  X (ASSIGN, "=", 0)           \
  X (LESS, "<", 8)             \
  X (GREATER, ">", 8)          \
  X (PLUS, "+", 10)            \
  X (MINUS, "-", 10)           \
  X (STAR, "*", 11)            \
  X (SLASH, "/", 11)           \
  X (PERCENT, "%", 11)         \
  X (BIT_AND, "&", 6)          \
  X (BIT_XOR, "^", 5)          \
  X (BIT_OR, "|", 4)           \
  X (NOT, "!", 0)              \
  X (BIT_NOT, "~", 0)

#define UPS_KEYWORDS(X)           \
  X (BREAK, "break", 0)           \
  X (CASE, "case", 0)             \
  X (CATCH, "catch", 0)           \
  X (CLASS, "class", 0)           \
  X (CONST, "const", 0)           \
  X (CONTINUE, "continue", 0)     \
  X (DEBUGGER, "debugger", 0)     \
  X (DEFAULT, "default", 0)       \
  X (DELETE, "delete", 0)         \
  X (DO, "do", 0)                 \
  X (ELSE, "else", 0)             \
  X (ENUM, "enum", 0)             \
  X (EXPORT, "export", 0)         \
  X (EXTENDS, "extends", 0)       \
  X (FALSE, "false", 0)           \
  X (FINALLY, "finally", 0)       \
  X (FOR, "for", 0)               \
  X (FUNCTION, "function", 0)     \
  X (IF, "if", 0)                 \
  X (IMPORT, "import", 0)         \
  X (IN, "in", 8)                 \
  X (INSTANCEOF, "instanceof", 8) \
  X (NEW, "new", 0)               \
  X (NULL, "null", 0)             \
  X (RETURN, "return", 0)         \
  X (SUPER, "super", 0)           \
  X (SWITCH, "switch", 0)         \
  X (THIS, "this", 0)             \
  X (THROW, "throw", 0)           \
  X (TRUE, "true", 0)             \
  X (TRY, "try", 0)               \
  X (TYPEOF, "typeof", 0)         \
  X (VAR, "var", 0)               \
  X (VOID, "void", 0)             \
  X (WHILE, "while", 0)           \
  X (WITH, "with", 0)

#define UPS_TOKEN_ENUM(name, spelling, precedence) UPS_TOKEN_##name,
typedef enum {
  UPS_TOKEN_END,
  UPS_TOKEN_ERROR, /* also ends the text; the parser may find a better complaint before it */
  UPS_TOKEN_NUMBER,
  UPS_TOKEN_STRING,
  UPS_TOKEN_TEMPLATE,      /* the text from ` to ${ or ` */
  UPS_TOKEN_TEMPLATE_REST, /* the text from } to ${ or ` */
  UPS_TOKEN_PRIVATE_NAME,
  UPS_TOKEN_COMPOUND_ASSIGN,
  UPS_TOKEN_FIRST_FIXED,
  UPS_PUNCTUATORS (UPS_TOKEN_ENUM) UPS_TOKEN_NAME, /* the keywords follow */
  UPS_KEYWORDS (UPS_TOKEN_ENUM) UPS_N_TOKENS
} UpsTokenKind;

typedef struct {
  UpsTokenKind kind;
  UpsTokenKind op; /* of a compound assignment */
  UpsPosition position;
  const char *start, *end;
  gboolean starts_line;
  gboolean closes_template;
  guint partner;   /* of an opening bracket: the distance in tokens to its closer, or 0 */
  UpsString *text; /* of a string, template, name or keyword */
  union {
    double number;
    const char *error;
  };
} UpsToken;

/* An array of UpsToken that point into TEXT. */
GArray *ups_tokenize (UpsUnit *unit, guint source, const char *text);
const char *ups_token_spelling (UpsTokenKind kind);
/* Higher binds tighter; 0 for anything but a binary operator. */
int ups_token_precedence (UpsTokenKind kind);
