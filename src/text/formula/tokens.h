/** @file
 * The words and signs of a formula, as C, Python, MATLAB and printed pages spell them. */
#ifndef TEXT_FORMULA_TOKENS_H
#define TEXT_FORMULA_TOKENS_H

#include "text/formula/program.h"
#include "text/span.h"

/** The part that a token plays. The binary operators are in the order of their precedence. */
typedef enum {
  TOKEN_END,
  TOKEN_UNKNOWN,
  TOKEN_VALUE,    /**< A number, a constant or a coordinate. */
  TOKEN_FUNCTION, /**< Of as many arguments as its step has operands. */
  TOKEN_FOLD,     /**< A function of any number of arguments, taken two at a time. */
  TOKEN_MEAN,     /**< Their sum, divided by their number. */
  TOKEN_PREFIX,
  TOKEN_NOT, /**< The word, which binds less than a comparison. */
  TOKEN_SUPERSCRIPT,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_COMMA,
  TOKEN_QUESTION,
  TOKEN_COLON,
  TOKEN_IF,
  TOKEN_ELSE,
  TOKEN_ASSIGN,
  TOKEN_OR,
  TOKEN_AND,
  TOKEN_COMPARISON,
  TOKEN_SUM,
  TOKEN_PRODUCT,
  TOKEN_POWER
} TokenKind;

/** A token, with the step that it stands for, if any. */
typedef struct {
  TokenKind kind;
  Step step;
  Span text;
} Token;

/** The first token of a text. */
Token token_read(Span text);

/** The token of a name or a sign, in any case; TOKEN_UNKNOWN if it has none. */
Token token_find(Span spelling);

#endif
