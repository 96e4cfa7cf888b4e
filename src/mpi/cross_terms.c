/** @file
 * If an entry is \f$d = \sum_p d_p\f$ over the processes p, then
 * \f$|d|^2 = \sum_p (|d_p|^2 + \sum_{q \ne p} d_p \cdot d_q)\f$. So neighbours tell each other their
 * terms of the entries between points that they have in common. */
#include "mpi/exchange.h"

#include <limits.h>

/** A process's term of an entry. Row and column are places in the neighbours' common lists. */
typedef struct {
  Index row, column;
  double value[3];
} Term;

/** The terms for one neighbour, and those from it. */
typedef struct {
  Neighbour rows, columns;
  Size sent, received;
  Term *outbox, *inbox;
} Letter;

/** The matrix, and the halos of its rows and columns. */
typedef struct {
  const Halo *rows, *columns;
  const Sparse *matrix;
  Index *place; /**< For each column, one more than its place in a common list, or zero. */
} Split;

static Index common_point(const Halo *halo, Neighbour other, Index place) {
  return halo->point[halo->slot[other.begin + place]];
}

static void mark_columns(const Split *split, Neighbour other, bool mark) {
  for (Index place = 0; place < other.end - other.begin; place++)
    split->place[common_point(split->columns, other, place)] = mark ? place + 1 : 0;
}

/** Counts the terms for a neighbour and, if it has an outbox, lists them. */
static void list_terms(const Split *split, Letter *letter) {
  const Sparse *matrix = split->matrix;
  letter->sent = 0;
  for (Index i = 0; i < letter->rows.end - letter->rows.begin; i++) {
    const Row row = matrix->row[common_point(split->rows, letter->rows, i)];
    for (Index j = 0; j < row.length; j++) {
      Term term = {i, .column = split->place[sparse_column(matrix, row, j)] - 1};
      if (term.column < 0)
        continue;
      for (int axis = 0; axis < matrix->width / 2; axis++)
        term.value[axis] = sparse_value(matrix, row, j, 2 * axis);
      if (letter->outbox)
        letter->outbox[letter->sent] = term;
      letter->sent++;
    }
  }
}

static void write_letter(Pool *pool, const Split *split, Letter *letter) {
  mark_columns(split, letter->columns, true);
  list_terms(split, letter);
  if (letter->sent > INT_MAX / (Size)sizeof(Term))
    error_set(pool->error, STOKESMG_TOO_LARGE, "two ranks share too many matrix entries");
  letter->outbox = POOL_NEW(pool, Term, letter->sent);
  list_terms(split, letter);
  mark_columns(split, letter->columns, false);
}

/** Sends every neighbour the number of its terms or, after that, the terms themselves. */
static void post(const Halo *halo, Letter *letter, bool terms) {
  MPI_Request *request = halo->request;
  for (int n = 0; n < halo->neighbour_count; n++, letter++) {
    const Size in = terms ? letter->received * (Size)sizeof(Term) : (Size)sizeof(Size);
    const Size out = terms ? letter->sent * (Size)sizeof(Term) : (Size)sizeof(Size);
    MPI_Irecv(terms ? (void *)letter->inbox : &letter->received, (int)in, MPI_BYTE,
              letter->rows.rank, 0, halo->team->all, request++);
    MPI_Isend(terms ? (void *)letter->outbox : &letter->sent, (int)out, MPI_BYTE, letter->rows.rank,
              0, halo->team->all, request++);
  }
  MPI_Waitall(2 * halo->neighbour_count, halo->request, MPI_STATUSES_IGNORE);
}

/** The product of a neighbour's term with this process's term of the same entry. */
static double product_with_own(const Sparse *matrix, Index i, Index column, const Term *term) {
  const Row row = matrix->row[i];
  double product = 0;
  for (Index j = 0; j < row.length; j++)
    for (int axis = 0; axis < matrix->width / 2 && sparse_column(matrix, row, j) == column; axis++)
      product += sparse_value(matrix, row, j, 2 * axis) * term->value[axis];
  return product;
}

static void read_letter(const Split *split, const Letter *letter, int width, const double *factor,
                        double *sum) {
  for (const Term *term = letter->inbox; term < letter->inbox + letter->received; term++) {
    const Index row = common_point(split->rows, letter->rows, term->row);
    const Index column = common_point(split->columns, letter->columns, term->column);
    const double product = product_with_own(split->matrix, row, column, term);
    for (int c = 0; c < width; c++)
      sum[(Size)width * row + c] += product * factor[(Size)width * column + c];
  }
}

/* Processes that share a point share a vertex of a cell, which is in every lattice. So the two
 * halos have the same neighbours. */
static Letter *exchange_letters(Pool *pool, Split *split) {
  const Halo *rows = split->rows;
  Letter *letter = POOL_NEW(pool, Letter, rows->neighbour_count);
  split->place = POOL_NEW(pool, Index, split->matrix->columns);
  if (!split->place)
    return NULL;
  for (int n = 0; n < rows->neighbour_count; n++) {
    letter[n] = (Letter){rows->neighbour[n], .columns = split->columns->neighbour[n]};
    write_letter(pool, split, &letter[n]);
  }
  if (!team_is_ready(rows->team))
    return NULL;
  post(rows, letter, false);
  for (int n = 0; n < rows->neighbour_count; n++)
    letter[n].inbox = POOL_NEW(pool, Term, letter[n].received);
  if (!team_is_ready(rows->team))
    return NULL;
  post(rows, letter, true);
  return letter;
}

void halo_add_cross_terms(const Halo *rows, const Halo *columns, const Sparse *matrix, int width,
                          const double *factor, double *sum) {
  if (!rows)
    return;
  Pool pool = {.error = rows->team->error};
  Split split = {rows, columns, .matrix = matrix};
  const Letter *letter = exchange_letters(&pool, &split);
  for (int n = 0; letter && n < rows->neighbour_count; n++)
    read_letter(&split, &letter[n], width, factor, sum);
  pool_free(&pool);
}
