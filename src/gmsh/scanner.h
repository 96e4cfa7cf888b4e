/** @file
 * The words and numbers of an MSH file, in text or in binary.
 *
 * Failure is sticky: after the first, every number reads as zero. A record can therefore be read
 * whole and checked once, and only loops need to ask scan_ok(). */
#ifndef GMSH_SCANNER_H
#define GMSH_SCANNER_H

#include "base/pool.h"

/** The longest word that is kept, with its terminator. */
#define WORD_SIZE 128

/** A place in a file, and how numbers are written there. */
typedef struct {
  const char *start, *at, *end;
  Error *error;
  bool binary;             /**< Whether numbers are now bytes rather than words. */
  bool swapped;            /**< Whether their byte order is the reverse of this machine's. */
  size_t size_width;       /**< The bytes of a binary `size_t`: 4 or 8. */
  char section[WORD_SIZE]; /**< The name of the open section, without its `$`. */
} Scanner;

/** Whether nothing has failed so far. */
bool scan_ok(const Scanner *scanner);

/** Refuses the file, naming the line or byte and the section. Always returns false. */
bool scan_fail(Scanner *scanner, const char *format, ...) __attribute__((format(printf, 2, 3)));

/** Moves past the next line that starts with `$` and opens that section, in text mode. False at the
 * end of the file and after a failure. */
bool scan_open_section(Scanner *scanner);

/** Reads the line that ends the open section, which must come next. */
bool scan_close_section(Scanner *scanner);

/** Whether that line comes next. */
bool scan_is_at_end(const Scanner *scanner);

/** Whether the next word starts like an integer. */
bool scan_is_at_number(const Scanner *scanner);

/** Moves past the end of the open section, whatever it holds. */
bool scan_skip_section(Scanner *scanner);

/** Moves past the end of this line, where binary data begin. */
void scan_begin_binary(Scanner *scanner);

/** The rest of the line without its outer quotes, as a string from the pool; NULL on failure. */
const char *scan_name(Scanner *scanner, Pool *pool);

/** What the format calls an `int`. */
int scan_int(Scanner *scanner);

/** What the format calls a `size_t`. */
uint64_t scan_size(Scanner *scanner);

/** What the format calls a `double`. */
double scan_real(Scanner *scanner);

/** Passes over `count` doubles. */
void scan_skip_reals(Scanner *scanner, int count);

/** Passes over `count` ints. */
void scan_skip_ints(Scanner *scanner, Index count);

/** `claimed`, if the rest of the file has room for so many `things` of at least `numbers` numbers
 * each; otherwise a failure. Every count passes here before memory is taken for it. */
Index scan_fitting(Scanner *scanner, uint64_t claimed, int numbers, const char *things);

#endif
