#include "control/masses.h"

/** How the points of a slot surround a node, and so what its row is: zero, a sum, or that of M. */
enum { UNTOUCHED, ON_RIM, SURROUNDED };

/** One slot of the masses in the making. */
typedef struct {
  Terms terms;
  int index;
  char *state; /**< For each node. */
} Slot;

/** The latest row of the masses that was made from some values of M. */
typedef struct {
  int signature;
  Index length, first_entry;
} Twin;

#ifdef __FRAMAC__
#include "verify/control/masses.acsl"
#endif

/** Gives the nodes of a point their state, if it is taken; if not in full, it leaves a hole among them. */
/*@ requires point: measure_ok(measure) && 0 <= q < POINTS(measure);
    requires states: \valid(state + (0 .. NODES(measure) - 1));
    assigns state[0 .. NODES(measure) - 1]; */
static void touch(const Measure *measure, Index q, bool is_taken, char *state) {
  const Row row = measure->basis.row[q];
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, state[0 .. NODES(measure) - 1];
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Index node = sparse_column(&measure->basis, row, j);
    if (is_taken)
      state[node] = measure->is_inner[node] ? SURROUNDED : ON_RIM;
    else if (state[node] == SURROUNDED)
      state[node] = ON_RIM;
  }
}

/*@ requires 0 <= nodes && slot_ok(slot, nodes);
    assigns slot.state[0 .. nodes - 1]; */
static void find_states(Slot slot, Index nodes) {
  const Measure *measure = slot.terms.measure;
  const double *share = slot.terms.share;
  const Index points = measure ? measure->basis.rows : 0;
  /*@ loop invariant 0 <= node <= nodes;
      loop assigns node, slot.state[0 .. nodes - 1];
      loop variant nodes - node; */
  for (Index node = 0; node < nodes; node++)
    slot.state[node] = measure ? UNTOUCHED : SURROUNDED;
  /*@ loop invariant 0 <= q <= points;
      loop assigns q, slot.state[0 .. nodes - 1];
      loop variant points - q; */
  for (Index q = 0; q < points; q++)
    if (!share || share[q] > 0)
      touch(measure, q, true, slot.state);
  /*@ loop invariant 0 <= q <= points;
      loop assigns q, slot.state[0 .. nodes - 1];
      loop variant points - q; */
  for (Index q = 0; q < points; q++)
    if (share && share[q] < 1)
      touch(measure, q, false, slot.state);
}

/** The states of a node in all slots as one number: 0 if it is untouched, and -1 if on a rim. */
/*@ requires 0 <= node && states_ok(slot, width, node + 1);
    assigns \nothing; */
static int signature(const Slot *slot, int width, Index node) {
  int number = 0;
  /*@ loop invariant 0 <= s <= width && 0 <= number <= 63;
      loop assigns s, number;
      loop variant width - s; */
  for (int s = 0; s < width; s++) {
    if (slot[s].state[node] == ON_RIM)
      return -1;
    number = 2 * (number % 32) + (slot[s].state[node] == SURROUNDED ? 1 : 0);
  }
  return number;
}

/** Gives each row its place, and returns the number of entries; if that is above INDEX_LIMIT, the
 * rows are of no use. Rows share their values if they do in M and have one signature. */
/*@ requires matrix: sparse_allocated(whole) && entries_in_range(whole);
    requires states: states_ok(slot, width, whole->rows);
    requires rows: \valid(row + (0 .. whole->rows - 1)) && outside_matrix(BLOCK(row), whole);
    requires twins: \valid(twin + (0 .. whole->entry_count)) && outside_matrix(BLOCK(twin), whole);
    assigns row[0 .. whole->rows - 1], twin[0 .. whole->entry_count]; */
static Size place_rows(const Sparse *whole, const Slot *slot, int width, Twin *twin, Row *row) {
  const Index rows = whole->rows;
  Size count = 0;
  /*@ loop invariant 0 <= node <= rows && 0 <= count <= INDEX_LIMIT + INT32_MAX;
      loop invariant entries_in_range(whole) && whole->rows == rows;
      loop invariant whole->entry_count == \at(whole->entry_count, Pre);
      loop assigns node, count, row[0 .. rows - 1], twin[0 .. \at(whole->entry_count, Pre)];
      loop variant rows - node; */
  for (Index node = 0; node < rows && count <= INDEX_LIMIT; node++) {
    const Row like = whole->row[node];
    const int number = signature(slot, width, node);
    Twin latest = twin[like.first_entry];
    if (number == 0)
      continue;
    if (number != latest.signature || like.length != latest.length) {
      latest = (Twin){number, like.length, (Index)count};
      count += like.length;
    }
    if (number > 0)
      twin[like.first_entry] = latest;
    row[node] = (Row){like.base, like.length, like.first_offset, latest.first_entry};
  }
  return count;
}

/** Where a slot of an entry of the masses is stored. */
/*@ requires can_fill(masses, slot) && row_ok(masses, row) && 0 <= j < row.length;
    assigns \nothing;
    ensures math: \result == masses->width * (row.first_entry + j) + slot;
    ensures range: 0 <= \result < masses->width * masses->entry_count; */
static inline Size place_of(const Sparse *masses, Row row, Index j, int slot) {
  return masses->width * ((Size)row.first_entry + j) + slot;
}

/** Copies the rows of M for the surrounded nodes; a shared one only once. */
/*@ requires masses: can_fill(masses, slot.index) && slot_ok(slot, masses->rows);
    requires matrix: sparse_is(whole, masses->rows, masses->rows, 2) && rows_within(masses, whole);
    assigns VALUES(masses); */
static void copy_rows(const Sparse *whole, Slot slot, const Sparse *masses) {
  Index done = 0;
  /*@ loop invariant 0 <= node <= masses->rows;
      loop assigns node, done, VALUES(masses);
      loop variant masses->rows - node; */
  for (Index node = 0; node < masses->rows; node++) {
    const Row row = masses->row[node];
    if (slot.state[node] != SURROUNDED || row.first_entry < done)
      continue;
    /*@ loop invariant 0 <= j <= row.length;
        loop assigns j, VALUES(masses);
        loop variant row.length - j; */
    for (Index j = 0; j < row.length; j++) {
      masses->value[place_of(masses, row, j, slot.index)] =
          sparse_value(whole, whole->row[node], j, MASS);
      //@ assert value_of(masses, row, j, slot.index) == value_of{LoopCurrent}(whole, whole->row[node], j, MASS);
    }
    done = row.first_entry + row.length;
  }
}

/** Writes a point's row of B, times a, into a dense vector. */
/*@ requires row: sparse_allocated(basis) && row_ok(basis, row);
    requires buffer: writable(dense, basis->columns);
    assigns dense[0 .. basis->columns - 1];
    ensures math: apart(dense, basis->value) ==> has_row{Pre, Post}(basis, row, a, dense, row.length); */
static void expand(const Sparse *basis, Row row, double a, double *dense) {
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant apart(dense, basis->value) ==> has_row{Pre, Here}(basis, row, a, dense, j);
      loop assigns j, dense[0 .. basis->columns - 1];
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++)
    dense[sparse_column(basis, row, j)] = a * sparse_value(basis, row, j, 0);
}

/** Adds a times a dense vector to entry j of a row, in one slot. */
/*@ requires entry: can_fill(masses, slot) && row_ok(masses, row) && 0 <= j < row.length;
    requires buffer: readable(dense, masses->columns);
    assigns VALUES(masses);
    ensures math: value_of(masses, row, j, slot) ==
      \old(value_of(masses, row, j, slot) + a * dense[column_of(masses, row, j)]); */
static inline void add_to_entry(const Sparse *masses, Row row, Index j, int slot, double a,
                                const double *dense) {
  masses->value[place_of(masses, row, j, slot)] += a * dense[sparse_column(masses, row, j)];
}

/** Adds a times a dense vector to a row, in one slot. */
/*@ requires row: can_fill(masses, slot) && row_ok(masses, row);
    requires buffer: readable(dense, masses->columns);
    assigns VALUES(masses); */
static void add_to_row(const Sparse *masses, Row row, int slot, double a, const double *dense) {
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, VALUES(masses);
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++)
    add_to_entry(masses, row, j, slot, a, dense);
}

/** The weight of a point, as far as it counts. */
/*@ requires terms.measure != \null && terms_ok(terms, NODES(terms.measure)) && 0 <= q < POINTS(terms.measure);
    assigns \nothing;
    ensures math: \result == terms.measure->weight[q] * (terms.share == \null ? 1 : terms.share[q]); */
static inline double weight_of(Terms terms, Index q) {
  return terms.measure->weight[q] * (terms.share ? terms.share[q] : 1);
}

/** Adds \f$w_q\varphi(x_q)\varphi(x_q)^T\f$ to the rows on the rim. `dense` is zero between calls. */
/*@ requires buffers: can_sum(slot, dense, masses);
    requires point: slot.terms.measure != \null && 0 <= q < POINTS(slot.terms.measure);
    assigns VALUES(masses), dense[0 .. masses->rows - 1]; */
static void add_point(Slot slot, Index q, double *dense, const Sparse *masses) {
  const Sparse *basis = &slot.terms.measure->basis;
  const Row row = basis->row[q];
  const double weight = weight_of(slot.terms, q);
  bool is_expanded = false;
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, is_expanded, VALUES(masses), dense[0 .. masses->rows - 1];
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Index node = sparse_column(basis, row, j);
    if (slot.state[node] != ON_RIM)
      continue;
    if (!is_expanded)
      expand(basis, row, weight, dense);
    is_expanded = true;
    add_to_row(masses, masses->row[node], slot.index, sparse_value(basis, row, j, 0), dense);
  }
  if (is_expanded)
    expand(basis, row, 0, dense);
}

/*@ requires can_sum(slot, dense, masses);
    assigns VALUES(masses), dense[0 .. masses->rows - 1]; */
static void sum_rows(Slot slot, double *dense, const Sparse *masses) {
  const Index points = slot.terms.measure ? slot.terms.measure->basis.rows : 0;
  /*@ loop invariant 0 <= q <= points;
      loop assigns q, VALUES(masses), dense[0 .. masses->rows - 1];
      loop variant points - q; */
  for (Index q = 0; q < points; q++)
    if (!slot.terms.share || slot.terms.share[q] > 0)
      add_point(slot, q, dense, masses);
}

/** Fills in the values of every slot. */
/*@ requires slots: \valid_read(slot + (0 .. width - 1)) &&
      \forall integer s; 0 <= s < width ==> can_sum(slot[s], dense, masses);
    requires matrix: sparse_is(whole, masses->rows, masses->rows, 2) && rows_within(masses, whole);
    assigns VALUES(masses), dense[0 .. masses->rows - 1]; */
static void fill_slots(const Sparse *whole, const Slot *slot, int width, double *dense,
                       const Sparse *masses) {
  /*@ loop invariant 0 <= s;
      loop assigns s, VALUES(masses), dense[0 .. masses->rows - 1];
      loop variant width - s; */
  for (int s = 0; s < width; s++) {
    copy_rows(whole, slot[s], masses);
    sum_rows(slot[s], dense, masses);
  }
}

static bool fill(Pool *pool, Pool *scratch, const Kkt *kkt, const Slot *slot, Sparse *masses) {
  const Sparse *whole = &kkt->velocity;
  *masses =
      (Sparse){kkt->nodes, kkt->nodes, kkt->width, whole->offset_count, .offset = whole->offset};
  masses->row = POOL_NEW(pool, Row, kkt->nodes);
  double *dense = POOL_NEW(scratch, double, kkt->nodes);
  Twin *twin = POOL_NEW(scratch, Twin, (Size)whole->entry_count + 1);
  if (!twin)
    return false;
  const Size count = place_rows(whole, slot, kkt->width, twin, masses->row);
  if (count > INDEX_LIMIT)
    return error_set(pool->error, STOKESMG_TOO_LARGE, "the masses have too many entries");
  masses->entry_count = (Index)count;
  masses->value = POOL_NEW(pool, double, kkt->width *count);
  if (masses->value)
    fill_slots(whole, slot, kkt->width, dense, masses);
  return masses->value != NULL;
}

bool masses_build(Pool *pool, const Kkt *kkt, const Terms *terms, Sparse *masses) {
  Pool scratch = {.error = pool->error};
  Slot slot[6] = {0};
  char *state = POOL_NEW(&scratch, char, kkt->pressures);
  for (int s = 0; s < kkt->width && state; s++) {
    slot[s] = (Slot){terms[s], s, state + (Size)s * kkt->nodes};
    find_states(slot[s], kkt->nodes);
  }
  const bool done = state && fill(pool, &scratch, kkt, slot, masses);
  pool_free(&scratch);
  return done;
}
