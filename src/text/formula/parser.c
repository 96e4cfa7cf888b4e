#include "text/formula/parser.h"

#include "text/formula/tokens.h"
#include <stdio.h>
#include <string.h>

/** An error quotes QUOTED bytes before the fault, and as many after it. */
enum { QUOTED = 40, NESTING_LIMIT = 250 };

typedef struct {
  Error *error;
  const char *label;
  Span text;
  Token token;       /**< The next. */
  const char *taken; /**< The end of the one before. */
  int nesting;
  Program *program;
} Parser;

static bool parse_choice(Parser *parser);
static bool parse_operation(Parser *parser, TokenKind level);

static bool continues_character(char byte) {
  return ((unsigned char)byte & 0xC0U) == 0x80;
}

static bool refuse(const Parser *parser, const char *reason) {
  const char *place = parser->token.text.at;
  size_t number = 1;
  for (const char *c = parser->text.at; c < place; c++)
    number += !continues_character(*c);
  Span shown = {place - parser->text.at > QUOTED ? place - QUOTED : parser->text.at,
                parser->text.end};
  if (span_length(shown) > (size_t)2 * QUOTED)
    shown.end = shown.at + (size_t)2 * QUOTED;
  while (shown.at < place && continues_character(*shown.at))
    shown.at++;
  while (shown.end > place && continues_character(*shown.end))
    shown.end--;
  return error_set(parser->error, STOKESMG_BAD_INPUT, "%s, at character %zu of '%s%.*s%s': %s",
                   parser->label, number, shown.at > parser->text.at ? "..." : "",
                   (int)span_length(shown), shown.at, shown.end < parser->text.end ? "..." : "",
                   reason);
}

/** Refuses the next token, for what is wrong with itself or else for `reason`. */
static bool refuse_token(const Parser *parser, const char *reason) {
  if (parser->token.kind == TOKEN_UNKNOWN)
    reason = "an unknown name or symbol (the variables are x, y and z)";
  else if (parser->token.kind == TOKEN_ASSIGN)
    reason = "write '==' to compare";
  else if (parser->token.kind <= TOKEN_OPEN && parser->token.kind != TOKEN_END)
    reason = "a syntax error (a product is written a*b, and a power a^b)";
  return refuse(parser, reason);
}

static Token take(Parser *parser) {
  const Token token = parser->token;
  parser->taken = token.text.end;
  parser->token = token_read((Span){token.text.end, parser->text.end});
  return token;
}

static bool expect(Parser *parser, TokenKind kind, const char *otherwise) {
  if (parser->token.kind != kind)
    return refuse_token(parser, otherwise);
  take(parser);
  return true;
}

static bool emit(Parser *parser, Step step) {
  program_append(parser->program, step);
  return parser->program->depth <= STACK_LIMIT || refuse(parser, "the formula is too long");
}

/** Every recursion passes here. */
static bool descend(Parser *parser, bool (*parse)(Parser *)) {
  const bool done = ++parser->nesting <= NESTING_LIMIT
                        ? parse(parser)
                        : refuse(parser, "the formula is too long, or nested too deeply");
  parser->nesting--;
  return done;
}

static bool parse_close(Parser *parser, Token open) {
  const char partner = strchr("()[]{}", *open.text.at)[1];
  if (parser->token.kind == TOKEN_CLOSE && *parser->token.text.at != partner)
    return refuse(parser, "a bracket is closed by one of another kind");
  return expect(parser, TOKEN_CLOSE,
                parser->token.kind == TOKEN_COMMA ? "a stray comma (numbers have a decimal point)"
                                                  : "a parenthesis is not closed");
}

static bool parse_call(Parser *parser) {
  const Token function = take(parser);
  if (parser->token.kind != TOKEN_OPEN)
    return refuse(parser, "a function needs its arguments in parentheses");
  const Token open = parser->token;
  const bool folds = function.kind == TOKEN_FOLD || function.kind == TOKEN_MEAN;
  int count = 0;
  do {
    take(parser);
    if (!parse_choice(parser) || (++count > 1 && folds && !emit(parser, function.step)))
      return false;
  } while (span_is(parser->token.text, ","));
  if (!folds && parser->token.kind == TOKEN_CLOSE && count != step_operands(function.step.kind))
    return refuse(parser, "a function has the wrong number of arguments");
  if (!parse_close(parser, open))
    return false;
  if (function.kind == TOKEN_MEAN)
    return emit(parser, (Step){STEP_NUMBER, .number = count}) &&
           emit(parser, (Step){.kind = STEP_DIVIDE});
  return folds || emit(parser, function.step);
}

static bool parse_operand(Parser *parser) {
  const TokenKind kind = parser->token.kind;
  if (kind == TOKEN_VALUE)
    return emit(parser, take(parser).step);
  if (kind == TOKEN_FUNCTION || kind == TOKEN_FOLD || kind == TOKEN_MEAN || kind == TOKEN_IF)
    return parse_call(parser);
  if (kind == TOKEN_OPEN) {
    const Token open = take(parser);
    return parse_choice(parser) && parse_close(parser, open);
  }
  if (!span_is(parser->token.text, "|"))
    return refuse_token(parser, "an operand is missing");
  take(parser);
  return parse_operation(parser, TOKEN_SUM) &&
         (span_is(parser->token.text, "|") || refuse_token(parser, "a '|' is not closed")) &&
         expect(parser, TOKEN_OR, "") && emit(parser, token_find(span_of("abs")).step);
}

static double negative(double a) {
  return -a;
}

static bool parse_signed(Parser *parser) {
  if (parser->token.kind == TOKEN_SUM || parser->token.kind == TOKEN_PREFIX) {
    const Step sign = take(parser).step;
    return descend(parser, parse_signed) &&
           (sign.kind == STEP_ADD ||
            emit(parser,
                 sign.kind == STEP_SUBTRACT ? (Step){STEP_UNARY, .unary = negative} : sign));
  }
  if (!parse_operand(parser) ||
      (parser->token.kind == TOKEN_SUPERSCRIPT && !emit(parser, take(parser).step)))
    return false;
  if (parser->token.kind != TOKEN_POWER)
    return true;
  const Step power = take(parser).step;
  return descend(parser, parse_signed) && emit(parser, power);
}

/** `a < b < c` would compare c with 0 or 1. The next token is the second comparison. */
static bool refuse_chain(Parser *parser, const char *start, Span middle) {
  const Token second = take(parser);
  if (!parse_operation(parser, TOKEN_SUM))
    return false;
  const Span left = {start, middle.end}, right = {middle.at, parser->taken};
  char reason[200];
  (void)snprintf(reason, sizeof reason, "comparisons cannot be chained; write %.*s && %.*s",
                 SPAN_QUOTED(left), SPAN_QUOTED(right));
  parser->token = second;
  return refuse(parser, reason);
}

static bool parse_negation(Parser *parser) {
  const Step negation = take(parser).step;
  return parse_operation(parser, TOKEN_COMPARISON) && emit(parser, negation);
}

/** Operands that bind more tightly, joined by the operators of one level. */
static bool parse_operation(Parser *parser, TokenKind level) {
  if (level == TOKEN_POWER)
    return descend(parser, parse_signed);
  if (level == TOKEN_COMPARISON && parser->token.kind == TOKEN_NOT)
    return descend(parser, parse_negation);
  const char *start = parser->token.text.at;
  if (!parse_operation(parser, level + 1))
    return false;
  while (parser->token.kind == level) {
    const Step step = take(parser).step;
    const char *middle = parser->token.text.at;
    if (!parse_operation(parser, level + 1) || !emit(parser, step))
      return false;
    if (level == TOKEN_COMPARISON && parser->token.kind == level)
      return refuse_chain(parser, start, (Span){middle, parser->taken});
  }
  return true;
}

static bool parse_branches(Parser *parser) {
  const Token first = take(parser);
  const bool is_c = first.kind == TOKEN_QUESTION;
  return (is_c ? parse_choice(parser) : parse_operation(parser, TOKEN_OR)) &&
         expect(parser, is_c ? TOKEN_COLON : TOKEN_ELSE,
                is_c ? "a '?' has no ':'" : "an 'if' has no 'else'") &&
         parse_choice(parser) &&
         emit(parser, (Step){.kind = is_c ? STEP_IF_FIRST : STEP_IF_SECOND});
}

static bool parse_choice(Parser *parser) {
  return parse_operation(parser, TOKEN_OR) &&
         ((parser->token.kind != TOKEN_QUESTION && parser->token.kind != TOKEN_IF) ||
          descend(parser, parse_branches));
}

/** Commas and semicolons may not be mixed: the commas would be decimal signs. */
static bool parse_list(Parser *parser) {
  for (char separator = 0;; separator = *take(parser).text.at) {
    if (parser->token.kind == TOKEN_COMMA || parser->token.kind == TOKEN_END)
      return refuse(parser, "a component is empty");
    if (!parse_choice(parser))
      return false;
    if (parser->token.kind != TOKEN_COMMA)
      return true;
    if (separator && separator != *parser->token.text.at)
      return refuse(parser, "commas and semicolons are mixed (numbers have a decimal point)");
  }
}

/** Whether the text starts with a bracket that is closed only by its last token. */
static bool is_enclosed(Parser trial) {
  if (take(&trial).kind != TOKEN_OPEN)
    return false;
  for (Size depth = 1; depth > 0;) {
    const TokenKind kind = take(&trial).kind;
    if (kind == TOKEN_END)
      return false;
    depth += (kind == TOKEN_OPEN) - (kind == TOKEN_CLOSE);
  }
  return trial.token.kind == TOKEN_END;
}

bool parser_translate(Pool *pool, const char *text, const char *label, Program *program) {
  // No step comes from less than a byte.
  *program = (Program){.step = POOL_NEW(pool, Step, (Size)strlen(text) + 1)};
  Parser parser = {.error = pool->error, .label = label, .text = span_of(text), .program = program};
  parser.token = token_read(parser.text);
  const bool enclosed = is_enclosed(parser);
  const Token open = enclosed ? take(&parser) : parser.token;
  return program->step && parse_list(&parser) && (!enclosed || parse_close(&parser, open)) &&
         expect(&parser, TOKEN_END,
                parser.token.kind == TOKEN_CLOSE ? "a parenthesis was not opened"
                                                 : "a syntax error");
}
