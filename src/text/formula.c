#include "text/formula.h"

#include "text/text.h"
#include <math.h>
#include <muParserDLL.h>
#include <omp.h>
#include <string.h>

/** How much of a formula an error quotes. */
enum { QUOTED = 40 };

/** muparser's error codes, which its C header does not name. Its own messages are of no use here:
 * they pass through one static buffer, which threads share and long formulas overflow. */
enum {
  MU_UNKNOWN_TOKEN = 1,
  MU_EARLY_END = 2,
  MU_STRAY_COMMA = 3,
  MU_STRAY_ARGUMENT = 4,
  MU_OPEN_PARENTHESIS = 11,
  MU_TOO_MANY_ARGUMENTS = 14,
  MU_TOO_FEW_ARGUMENTS = 15,
  MU_NO_ELSE = 33,
  MU_TOO_LONG = 37
};

/** A parser for each component, bound to one point. One thread uses it at a time. */
typedef struct {
  double point[3];
  muParserHandle_t component[3];
  int count;
} Evaluator;

/** An evaluator for each thread. */
typedef struct {
  Evaluator **evaluator;
  int threads;
} Formula;

static const char *explain(int code) {
  switch (code) {
  case MU_UNKNOWN_TOKEN:
    return "an unknown name or symbol (the variables are x, y and z)";
  case MU_EARLY_END:
    return "an operand is missing";
  case MU_STRAY_COMMA:
  case MU_STRAY_ARGUMENT:
    return "a stray comma (the components need no parentheses around them)";
  case MU_OPEN_PARENTHESIS:
    return "a parenthesis is not closed";
  case MU_TOO_MANY_ARGUMENTS:
  case MU_TOO_FEW_ARGUMENTS:
    return "a function has the wrong number of arguments";
  case MU_NO_ELSE:
    return "a '?' has no ':'";
  case MU_TOO_LONG:
    return "the formula is too long for muparser";
  default:
    return "a syntax error (a product is written a*b, and a power a^b)";
  }
}

static bool refuse(Error *error, const char *label, const char *text, size_t offset,
                   const char *reason) {
  const char *start = text + (offset > QUOTED ? offset - QUOTED : 0);
  return error_set(error, STOKESMG_BAD_INPUT, "%s, at character %zu of '%s%.*s%s': %s", label,
                   offset + 1, start > text ? "..." : "", 2 * QUOTED, start,
                   strlen(start) > (size_t)2 * QUOTED ? "..." : "", reason);
}

const char *formula_last_assignment(const char *text) {
  const char *last = NULL;
  for (const char *c = text; *c; c++) {
    if (strchr("<>!=", *c) && c[1] == '=')
      c++;
    else if (*c == '=')
      last = c;
  }
  return last;
}

/** A component ends at the first comma outside all parentheses. */
static size_t component_length(const char *start) {
  size_t length = 0;
  for (Size depth = 0; start[length] && (start[length] != ',' || depth > 0); length++)
    depth += (start[length] == '(') - (start[length] == ')');
  return length;
}

static muParserHandle_t parser_create(Pool *pool, double point[3]) {
  muParserHandle_t parser = mupCreate(muBASETYPE_FLOAT);
  if (!pool_adopt(pool, parser, mupRelease))
    return NULL;
  mupDefineVar(parser, "x", &point[0]);
  mupDefineVar(parser, "y", &point[1]);
  mupDefineVar(parser, "z", &point[2]);
  mupClearConst(parser); // Its own _pi has only 13 digits.
  mupDefineConst(parser, "pi", M_PI);
  mupDefineConst(parser, "inf", INFINITY);
  mupDefineFun2(parser, "hypot", hypot, true);
  return parser;
}

/** A parser for the component of `length` bytes at `text + offset`, or NULL. */
static muParserHandle_t parse_component(Pool *pool, const char *text, size_t offset, size_t length,
                                        const char *label, double point[3]) {
  const char *expression = text_trimmed(pool, text + offset, length);
  muParserHandle_t parser = expression ? parser_create(pool, point) : NULL;
  if (!parser)
    return NULL;
  if (!*expression) {
    refuse(pool->error, label, text, offset, "a component is empty");
    return NULL;
  }
  mupSetExpr(parser, expression);
  bool failed = mupError(parser);
  if (!failed) {
    (void)mupEval(parser); // The first evaluation parses.
    failed = mupError(parser);
  }
  if (!failed)
    return parser;
  const int place = mupGetErrorPos(parser);
  const size_t end = strlen(expression);
  offset += strspn(text + offset, " \t\r\n") + (place < 0 ? 0 : (size_t)fmin(place, (double)end));
  refuse(pool->error, label, text, offset,
         (unsigned char)text[offset] < 0x80
             ? explain(mupGetErrorCode(parser))
             : "formulas are ASCII, so write - for a dash and pi for π");
  return NULL;
}

static Evaluator *evaluator_create(Pool *pool, const char *text, const char *label) {
  const char *assignment = formula_last_assignment(text);
  if (assignment)
    refuse(pool->error, label, text, (size_t)(assignment - text), "write '==' to compare");
  Evaluator *evaluator = POOL_NEW(pool, Evaluator, 1);
  if (!evaluator)
    return NULL;
  for (size_t offset = 0; offset == 0 || text[offset - 1] == ','; evaluator->count++) {
    const size_t length = component_length(text + offset);
    if (evaluator->count < 3) {
      evaluator->component[evaluator->count] =
          parse_component(pool, text, offset, length, label, evaluator->point);
      if (!evaluator->component[evaluator->count])
        return NULL;
    }
    offset += length + 1;
  }
  return evaluator;
}

static bool refuse_count(Error *error, const char *label, const char *text, int count,
                         const char *needed) {
  return error_set(error, STOKESMG_BAD_INPUT,
                   "%s, '%.*s', has %d component%s; it needs %s, with commas between them", label,
                   2 * QUOTED, text, count, count == 1 ? "" : "s", needed);
}

static bool is_zero(const Evaluator *evaluator) {
  for (int i = 0; i < evaluator->count; i++)
    if (mupGetExprVarNum(evaluator->component[i]) > 0 || mupEval(evaluator->component[i]) != 0)
      return false;
  return true;
}

static void evaluate(void *context, const double point[3], double value[3]) {
  const Formula *formula = context;
  // Outside our own parallel loops, the number is that of the caller's thread in its own team.
  Evaluator *evaluator = formula->evaluator[omp_get_thread_num() % formula->threads];
  memcpy(evaluator->point, point, sizeof evaluator->point);
  for (int i = 0; i < 3; i++)
    value[i] = i < evaluator->count ? mupEval(evaluator->component[i]) : 0;
}

bool formula_check(const char *text, const char *label, Error *error) {
  Pool pool = {.error = error};
  const Evaluator *evaluator = evaluator_create(&pool, text, label);
  if (evaluator && evaluator->count != 2 && evaluator->count != 3)
    refuse_count(error, label, text, evaluator->count, "2 in 2D and 3 in 3D");
  pool_free(&pool);
  return error->status == STOKESMG_OK;
}

bool formula_check_scalar(const char *text, const char *label, Error *error) {
  Pool pool = {.error = error};
  Field field;
  const bool done = formula_compile_scalar(&pool, text, label, &field);
  pool_free(&pool);
  return done;
}

bool formula_compile_scalar(Pool *pool, const char *text, const char *label, Field *field) {
  return formula_compile(pool, text, label, 1, field);
}

bool formula_compile(Pool *pool, const char *text, const char *label, int dim, Field *field) {
  const int threads = omp_get_max_threads();
  Formula *formula = POOL_NEW(pool, Formula, 1);
  Evaluator **evaluator = POOL_NEW(pool, Evaluator *, threads);
  if (!evaluator)
    return false;
  for (int thread = 0; thread < threads; thread++) {
    evaluator[thread] = evaluator_create(pool, text, label);
    if (!evaluator[thread])
      return false;
  }
  if (evaluator[0]->count != dim)
    return refuse_count(pool->error, label, text, evaluator[0]->count,
                        dim == 1 ? "1" : dim == 2 ? "2 on this 2D mesh" : "3 on this 3D mesh");
  *formula = (Formula){.evaluator = evaluator, .threads = threads};
  *field = (Field){.evaluate = is_zero(evaluator[0]) ? NULL : evaluate,
                   .context = formula,
                   .label = label,
                   .thread_safe = true};
  return true;
}
