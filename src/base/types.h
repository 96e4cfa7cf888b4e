/** @file
 * Index types, complex numbers and the compiler hints of the kernels. */
#ifndef BASE_TYPES_H
#define BASE_TYPES_H

#include <stdbool.h>
#include <stdint.h>

/** Numbers a vertex, node, cell or matrix row of one process. */
typedef int32_t Index;
/** Counts or addresses scalars, of which there may be more than 2^31. */
typedef int64_t Size;

/** The largest count of anything that an Index numbers; sums of two still fit. */
#define INDEX_LIMIT 1000000000
/** Marks the absence of an Index. */
#define NO_INDEX (-1)

/* The kernels of a cycle are compiled twice; see cycle/single/single.h. */
#ifdef SINGLE_PRECISION
typedef float Real;
#define WIDTH_3D 8
#else
/** The numbers that the kernels of a cycle work on. */
typedef double Real;
/** How many of them a node has in 3D. In single precision it is padded to fill a register. */
#define WIDTH_3D 6
#endif

/** Frama-C does not read `_Complex`. */
typedef struct {
  Real re, im;
} Complex;

#ifdef __FRAMAC__
#include "verify/base/arrays.acsl"
#define PARALLEL_FOR(worthwhile)
#define PARALLEL_BLOCKS(worthwhile)
#define PARALLEL_TASKS(worthwhile)
#define PARALLEL_TEAM(worthwhile)
#define ATOMIC(kind)
#define SIMD
#define UNROLLED
#define UNROLLED_8
#define PREFETCH(address) (void)(address)
#define HOISTED(address) (address)
#define VECTORISED
#define ROW_KERNEL static inline
#else
#define PRAGMA(text) _Pragma(#text)
/** Shares the equal, independent iterations of the next loop among the threads. */
#define PARALLEL_FOR(worthwhile) PRAGMA(omp parallel for schedule(static) if (worthwhile))
/** The same for blocks of rows, handed out as they come: a core that others share can be half as fast. */
#define PARALLEL_BLOCKS(worthwhile) PRAGMA(omp parallel for schedule(dynamic, 2) if (worthwhile))
/** The same for iterations of unequal cost. */
#define PARALLEL_TASKS(worthwhile) PRAGMA(omp parallel for schedule(guided) if (worthwhile))
/** Every thread runs the next statement. */
#define PARALLEL_TEAM(worthwhile) PRAGMA(omp parallel if (worthwhile))
/** No other thread comes between the parts of the next statement, and all see it in one order. */
#define ATOMIC(kind) PRAGMA(omp atomic kind seq_cst)
/** The iterations of the next loop are the lanes of a vector register. */
#define SIMD PRAGMA(omp simd)
/** Four rounds of the next loop are written out. If that is all, its arrays can live in registers. */
#define UNROLLED PRAGMA(GCC unroll 4)
/** The same for eight. */
#define UNROLLED_8 PRAGMA(GCC unroll 8)
/** Asks for the cache line at an address, ahead of its use. */
#define PREFETCH(address) __builtin_prefetch(address)
/** That address, as one value that the compiler takes out of a loop. Else it adds the parts each time. */
#define HOISTED(address) __builtin_assume_aligned(address, sizeof *(address))
/** Inlined, so that the width of a node is a constant in its loops. */
#define ROW_KERNEL static inline __attribute__((always_inline))
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12
/** Compiled once for each instruction set; the loader picks the best. */
#define VECTORISED __attribute__((target_clones("default", "arch=x86-64-v3", "arch=x86-64-v4")))
#else
#define VECTORISED
#endif
#endif

/** Loops over fewer rows than this run on one thread. */
#define PARALLEL_ROWS 2048

#endif
