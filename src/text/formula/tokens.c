#include "text/formula/tokens.h"

#include "text/number.h"
#include <math.h>
#include <string.h>

/** The bytes of the longest sign. */
enum { LONGEST_SIGN = 3 };

#define DEFINE_UNARY(name, value)                                                                  \
  static double name(double a) {                                                                   \
    return value;                                                                                  \
  }
#define DEFINE_BINARY(name, value)                                                                 \
  static double name(double a, double b) {                                                         \
    return value;                                                                                  \
  }

DEFINE_UNARY(is_false, a == 0)
DEFINE_UNARY(square, (a * a))
DEFINE_UNARY(cube, pow(a, 3))
DEFINE_UNARY(sign, (a > 0) - (a < 0))
DEFINE_UNARY(nearest, floor(a + 0.5))
DEFINE_UNARY(heaviside, (1 + sign(a)) / 2)
DEFINE_BINARY(either, a != 0 || b != 0)
DEFINE_BINARY(both, a != 0 && b != 0)
DEFINE_BINARY(less, a < b)
DEFINE_BINARY(greater, a > b)
DEFINE_BINARY(at_most, a <= b)
DEFINE_BINARY(at_least, a >= b)
DEFINE_BINARY(equal, a == b)
DEFINE_BINARY(unequal, a != b)
DEFINE_BINARY(power, b == 2 ? a * a : pow(a, b))
DEFINE_BINARY(modulo, a - b * floor(a / b))
DEFINE_BINARY(smaller, b < a ? b : a)
DEFINE_BINARY(larger, b > a ? b : a)

// clang-format off
#define NUMBER(x) TOKEN_VALUE, {STEP_NUMBER, .number = (x)}
#define COORDINATE(i) TOKEN_VALUE, {STEP_COORDINATE, .axis = (i)}
#define UNARY(f) {STEP_UNARY, .unary = (f)}
#define BINARY(f) {STEP_BINARY, .binary = (f)}
#define PLAIN(step) {.kind = (step)}
#define FUNCTION(f) TOKEN_FUNCTION, UNARY(f)

static const struct {
  const char *spellings;
  TokenKind kind;
  Step step;
} WORDS[] = {
    {"x x[0]", COORDINATE(0)}, {"y x[1]", COORDINATE(1)}, {"z x[2]", COORDINATE(2)},
    {"pi π m_pi _pi", NUMBER(M_PI)}, {"e m_e _e", NUMBER(M_E)}, {"inf infinity ∞", NUMBER(INFINITY)},
    {"+", TOKEN_SUM, PLAIN(STEP_ADD)},
    {"- − – — ‐ ‑", TOKEN_SUM, PLAIN(STEP_SUBTRACT)},
    {"* .* × · ⋅ ∗", TOKEN_PRODUCT, PLAIN(STEP_MULTIPLY)},
    {"/ ./ ÷ ∕", TOKEN_PRODUCT, PLAIN(STEP_DIVIDE)},
    {"%", TOKEN_PRODUCT, BINARY(modulo)},
    {"^ ** .^", TOKEN_POWER, BINARY(power)},
    {"²", TOKEN_SUPERSCRIPT, UNARY(square)}, {"³", TOKEN_SUPERSCRIPT, UNARY(cube)},
    {"( [ {", TOKEN_OPEN, {0}}, {") ] }", TOKEN_CLOSE, {0}}, {", ;", TOKEN_COMMA, {0}},
    {"<", TOKEN_COMPARISON, BINARY(less)}, {"<= ≤", TOKEN_COMPARISON, BINARY(at_most)},
    {">", TOKEN_COMPARISON, BINARY(greater)}, {">= ≥", TOKEN_COMPARISON, BINARY(at_least)},
    {"==", TOKEN_COMPARISON, BINARY(equal)}, {"!= ~= ≠", TOKEN_COMPARISON, BINARY(unequal)},
    {"&& & and ∧", TOKEN_AND, BINARY(both)}, {"|| | or ∨", TOKEN_OR, BINARY(either)},
    {"! ~", TOKEN_PREFIX, UNARY(is_false)}, {"not", TOKEN_NOT, UNARY(is_false)},
    {"√", TOKEN_PREFIX, UNARY(sqrt)},
    {"?", TOKEN_QUESTION, PLAIN(STEP_IF_FIRST)}, {":", TOKEN_COLON, {0}},
    {"if", TOKEN_IF, PLAIN(STEP_IF_FIRST)}, {"else", TOKEN_ELSE, PLAIN(STEP_IF_SECOND)},
    {"where ifelse conditional", TOKEN_FUNCTION, PLAIN(STEP_IF_FIRST)},
    {"=", TOKEN_ASSIGN, {0}},
    {"sin", FUNCTION(sin)}, {"asin arcsin", FUNCTION(asin)},
    {"cos", FUNCTION(cos)}, {"acos arccos", FUNCTION(acos)},
    {"tan", FUNCTION(tan)}, {"atan arctan", FUNCTION(atan)},
    {"sinh", FUNCTION(sinh)}, {"asinh arcsinh arsinh", FUNCTION(asinh)},
    {"cosh", FUNCTION(cosh)}, {"acosh arccosh arcosh", FUNCTION(acosh)},
    {"tanh", FUNCTION(tanh)}, {"atanh arctanh artanh", FUNCTION(atanh)},
    {"exp", FUNCTION(exp)}, {"log ln", FUNCTION(log)},
    {"log2", FUNCTION(log2)}, {"log10", FUNCTION(log10)},
    {"sqrt", FUNCTION(sqrt)}, {"cbrt", FUNCTION(cbrt)}, {"erf", FUNCTION(erf)},
    {"abs fabs", FUNCTION(fabs)}, {"sign sgn", FUNCTION(sign)}, {"heaviside", FUNCTION(heaviside)},
    {"floor", FUNCTION(floor)}, {"ceil", FUNCTION(ceil)},
    {"rint", FUNCTION(nearest)}, {"round", FUNCTION(round)},
    {"atan2 arctan2", TOKEN_FUNCTION, BINARY(atan2)}, {"pow power", TOKEN_FUNCTION, BINARY(power)},
    {"mod", TOKEN_FUNCTION, BINARY(modulo)}, {"fmod", TOKEN_FUNCTION, BINARY(fmod)},
    {"hypot", TOKEN_FOLD, BINARY(hypot)},
    {"min fmin minimum", TOKEN_FOLD, BINARY(smaller)}, {"max fmax maximum", TOKEN_FOLD, BINARY(larger)},
    {"sum", TOKEN_FOLD, PLAIN(STEP_ADD)}, {"avg", TOKEN_MEAN, PLAIN(STEP_ADD)},
};
// clang-format on

Token token_find(Span spelling) {
  for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++)
    if (span_is_among(spelling, WORDS[i].spellings))
      return (Token){WORDS[i].kind, WORDS[i].step, spelling};
  return (Token){.kind = TOKEN_UNKNOWN, .text = spelling};
}

static Span skip_spaces(Span text) {
  for (bool moved = true; moved;) {
    const char *start = text.at;
    while (!span_is_empty(text) && char_is_space(*text.at))
      text.at++;
    // No-break spaces and thin spaces come with text from a page.
    if (span_starts(text, "\xC2\xA0"))
      text.at += 2;
    else if (span_starts(text, "\xE2\x80\x89") || span_starts(text, "\xE2\x80\xAF"))
      text.at += 3;
    moved = text.at != start;
  }
  return text;
}

static Token read_name(Span text) {
  static const char *const LIBRARIES[] = {"np.", "numpy.", "math.", "std::"};
  Span name = {text.at, text.at};
  for (size_t i = 0; i < sizeof LIBRARIES / sizeof *LIBRARIES; i++)
    if (span_starts(text, LIBRARIES[i]))
      name.at = name.end = text.at + strlen(LIBRARIES[i]);
  while (name.end < text.end &&
         (char_is_letter(*name.end) || char_is_digit(*name.end) || *name.end == '_'))
    name.end++;
  if (span_starts(text, "x[") && span_length(text) >= strlen("x[0]"))
    name.end = text.at + strlen("x[0]");
  Token token = token_find(name);
  token.text.at = text.at;
  return token;
}

Token token_read(Span text) {
  text = skip_spaces(text);
  if (span_is_empty(text))
    return (Token){.kind = TOKEN_END, .text = text};
  if (char_is_letter(*text.at) || *text.at == '_')
    return read_name(text);
  Token token = {TOKEN_VALUE, {STEP_NUMBER, .number = 0}, {text.at, text.at}};
  if (char_is_digit(*text.at) || *text.at == '.')
    token.text.end = number_scan(text, '.', &token.step.number);
  if (!span_is_empty(token.text))
    return token;
  token.kind = TOKEN_UNKNOWN;
  for (size_t length = LONGEST_SIGN; length > 0 && token.kind == TOKEN_UNKNOWN; length--)
    if (length <= span_length(text))
      token = token_find((Span){text.at, text.at + length});
  return token;
}
