#include "space/assembly/elements.h"

#include "linalg/blocks.h"
#include "space/curved.h"
#include "space/element.h"

/** The threads share out slices of the rows. An element on the border of two is integrated twice,
 * so the slices are few and large. */
enum { SLICE_LIMIT = 32, SLICE_ROWS = 4 * PARALLEL_ROWS };

/** The numbers of an element's points of one degree: its corners, or its nodes. */
typedef struct {
  int count;
  Index of[NODE_LIMIT];
} Numbers;

/*@ requires point: is_dimension(dim) && 0 <= k < (degree == 1 ? dim + 1 : dim == 2 ? 6 : 10);
    requires element: corners_within(element, SUBDIVISION_LIMIT);
    assigns \nothing;
    ensures weights_between(\result, -WEIGHT_LIMIT, WEIGHT_LIMIT); */
static Point point_of(int dim, Index degree, Element element, int k) {
  return degree == 1 ? element.corner[k] : space_local_node(dim, element, k);
}

/*@ requires cell: numbering_allocated(points) && is_cell(MESH_OF(points), cell);
    requires element: corners_within(element, SUBDIVISION_LIMIT);
    assigns \nothing;
    ensures \result.count == (degree == 1 ? points->dim + 1 : points->dim == 2 ? 6 : 10); */
static Numbers numbers_of(const Numbering *points, Index degree, Index cell, Element element) {
  const int dim = points->dim;
  Numbers numbers = {.count = dim + 1 + (degree == 1 ? 0 : edge_count(dim))};
  /*@ loop invariant 0 <= k <= numbers.count;
      loop assigns k, numbers.of[0 .. NODE_LIMIT - 1];
      loop variant numbers.count - k; */
  for (int k = 0; k < numbers.count; k++)
    numbers.of[k] = numbering_find(points, cell, point_of(dim, degree, element, k));
  return numbers;
}

/** The points of the rule in an element, and there the shape functions of its rows and columns:
 * number k at point q is at `RULE_LIMIT * k + q`. */
typedef struct {
  CurvedPoint point[RULE_LIMIT];
  ShapeSample row[NODE_LIMIT * RULE_LIMIT], column[NODE_LIMIT * RULE_LIMIT];
} Samples;

/*@ requires map: is_dimension(map.dim);
    requires points: \valid(point + (0 .. RULE_LIMIT - 1));
    assigns point[0 .. RULE_LIMIT - 1]; */
static void lay_rule(SimplexMap map, CurvedPoint *point) {
  const int dim = map.dim, count = rule_count(dim);
  /*@ loop invariant 0 <= q <= count;
      loop assigns q, point[0 .. RULE_LIMIT - 1];
      loop variant count - q; */
  for (int q = 0; q < count; q++) {
    const RulePoint rule = rule_point(dim, q);
    point[q] = curved_point(dim, rule, geometry_of_jacobian(dim, map_jacobian(&map, rule.lambda)));
  }
}

/*@ requires shapes: is_dimension(dim) && 0 <= count <= (degree == 1 ? dim + 1 : dim == 2 ? 6 : 10);
    requires points: \valid_read(point + (0 .. RULE_LIMIT - 1));
    requires samples: \valid(sample + (0 .. NODE_LIMIT * RULE_LIMIT - 1));
    assigns sample[0 .. NODE_LIMIT * RULE_LIMIT - 1]; */
static void sample_shapes(int dim, Index degree, int count, const CurvedPoint *point,
                          ShapeSample *sample) {
  const Element whole = refine_element(dim, 1, 0);
  const int points = rule_count(dim);
  /*@ loop invariant 0 <= k <= count;
      loop assigns k, sample[0 .. NODE_LIMIT * RULE_LIMIT - 1];
      loop variant count - k; */
  for (int k = 0; k < count; k++) {
    const Shape shape = shape_of_node(point_of(dim, degree, whole, k));
    /*@ loop invariant 0 <= q <= points;
        loop assigns q, sample[0 .. NODE_LIMIT * RULE_LIMIT - 1];
        loop variant points - q; */
    for (int q = 0; q < points; q++)
      sample[RULE_LIMIT * k + q] = curved_sample(shape, &point[q]);
  }
}

/** Adds entry (a, b) of an element to the stored entry number `at`. */
/*@ requires form: form_ok(form) && is_integral(form);
    requires element: \valid_read(samples) && 0 <= a < NODE_LIMIT && 0 <= b < NODE_LIMIT;
    requires matrix: \valid_read(matrix) && matrix->width == entry_width(form);
    requires entry: 0 <= at < matrix->entry_count &&
      writable(matrix->value, matrix->width * matrix->entry_count);
    assigns WHOLE(matrix->value); */
static void add_entry(Form form, const Samples *samples, int a, int b, const Sparse *matrix,
                      Index at) {
  const Size first = (Size)matrix->width * at;
  //@ assert 0 <= first <= matrix->width * matrix->entry_count - matrix->width;
  //@ assert first <= 6 * INT32_MAX;
  curved_add_entry(form, rule_count(form.dim), samples->point, &samples->row[(Size)RULE_LIMIT * a],
                   &samples->column[(Size)RULE_LIMIT * b], &matrix->value[first]);
}

/** Adds row number a of an element to a row of the matrix. */
/*@ requires job: curved_rows_ok(job) && row_ok(job->matrix, row);
    requires element: \valid_read(samples) && 0 <= a < NODE_LIMIT && 0 <= columns.count <= NODE_LIMIT;
    assigns WHOLE(job->matrix->value); */
static bool add_row(const CurvedRows *job, Row row, const Samples *samples, int a,
                    Numbers columns) {
  const Sparse *matrix = job->matrix;
  const Form form = job->form;
  /*@ loop invariant 0 <= b <= columns.count;
      loop assigns b, WHOLE(matrix->value);
      loop variant columns.count - b; */
  for (int b = 0; b < columns.count; b++) {
    Index j = 0;
    /*@ loop invariant 0 <= j <= row.length;
        loop assigns j;
        loop variant row.length - j; */
    while (j < row.length && sparse_column(matrix, row, j) != columns.of[b])
      j++;
    if (j == row.length)
      return false;
    add_entry(form, samples, a, b, matrix, row.first_entry + j);
  }
  return true;
}

/*@ requires numbering_allocated(rows) && is_cell(MESH_OF(rows), cell);
    assigns \nothing; */
static bool meets_slice(const Numbering *rows, Index cell, Range slice) {
  /*@ loop invariant 0 <= p <= rows->point_count;
      loop assigns p;
      loop variant rows->point_count - p; */
  for (Index p = 0; p < rows->point_count; p++) {
    const Index number = rows->number[numbering_slot(rows, cell, p)];
    if (slice.begin <= number && number < slice.end)
      return true;
  }
  return false;
}

/** Adds those rows of an element that lie in a slice. */
/*@ requires job: curved_rows_ok(job) && 0 <= slice.begin && slice.end <= job->matrix->rows;
    requires element: is_cell(MESH_OF(job->rows), cell) && corners_within(element, SUBDIVISION_LIMIT);
    requires workspace: \valid(samples);
    assigns WHOLE(job->matrix->value), *samples; */
static bool add_element(const CurvedRows *job, Range slice, Index cell, Element element,
                        Samples *samples) {
  const Form form = job->form;
  const Numbers rows = numbers_of(job->rows, form.row_degree, cell, element);
  const Numbers columns = numbers_of(job->columns, form.column_degree, cell, element);
  bool sampled = false;
  /*@ loop invariant 0 <= a <= rows.count;
      loop assigns a, sampled, WHOLE(job->matrix->value), *samples;
      loop variant rows.count - a; */
  for (int a = 0; a < rows.count; a++) {
    if (rows.of[a] < slice.begin || rows.of[a] >= slice.end)
      continue;
    if (!sampled) {
      lay_rule(refine_map(job->rows->topology->mesh, cell, job->divisions, element),
               samples->point);
      sample_shapes(form.dim, form.row_degree, rows.count, samples->point, samples->row);
      sample_shapes(form.dim, form.column_degree, columns.count, samples->point, samples->column);
      sampled = true;
    }
    if (!add_row(job, job->matrix->row[rows.of[a]], samples, a, columns))
      return false;
  }
  return true;
}

/*@ requires job: curved_rows_ok(job) && 0 <= slice.begin && slice.end <= job->matrix->rows;
    requires cell: is_cell(MESH_OF(job->rows), cell);
    requires workspace: \valid(samples);
    assigns WHOLE(job->matrix->value), *samples; */
static bool add_cell(const CurvedRows *job, Range slice, Index cell, Samples *samples) {
  const Numbering *rows = job->rows;
  if (!job->geometry[cell].curved || !meets_slice(rows, cell, slice))
    return true;
  const Size elements = refine_element_count(rows->dim, job->divisions);
  /*@ loop invariant 0 <= e <= elements;
      loop assigns e, WHOLE(job->matrix->value), *samples;
      loop variant elements - e; */
  for (Size e = 0; e < elements; e++)
    if (!add_element(job, slice, cell, refine_element(rows->dim, job->divisions, e), samples))
      return false;
  return true;
}

/*@ requires curved_rows_ok(job) && 0 <= slice.begin && slice.end <= job->matrix->rows;
    assigns WHOLE(job->matrix->value); */
static bool add_slice(const CurvedRows *job, Range slice) {
  const Index cells = job->rows->topology->mesh->cell_count;
  Samples samples;
  /*@ loop invariant 0 <= cell <= cells;
      loop assigns cell, WHOLE(job->matrix->value), samples;
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++)
    if (!add_cell(job, slice, cell, &samples))
      return false;
  return true;
}

bool assembly_add_elements(const CurvedRows *job) {
  const Index rows = job->matrix->rows, even = rows / SLICE_LIMIT + 1;
  const Index size = even > SLICE_ROWS ? even : SLICE_ROWS;
  bool fits[SLICE_LIMIT];
  PARALLEL_TASKS(rows > size)
  /*@ loop invariant 0 <= s <= SLICE_LIMIT;
      loop assigns s, WHOLE(job->matrix->value), fits[0 .. SLICE_LIMIT - 1];
      loop variant SLICE_LIMIT - s; */
  for (int s = 0; s < SLICE_LIMIT; s++) {
    const Index begin = s * size;
    fits[s] =
        begin >= rows || add_slice(job, (Range){begin, rows - begin > size ? begin + size : rows});
  }
  /*@ loop invariant 0 <= s <= SLICE_LIMIT;
      loop assigns s;
      loop variant SLICE_LIMIT - s; */
  for (int s = 0; s < SLICE_LIMIT; s++)
    if (!fits[s])
      return false;
  return true;
}
