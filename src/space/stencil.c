#include "space/stencil.h"

/** An element has at most 35 points, in the lattice of 4 subdivisions, and one of 6 paths. */
enum { POINT_LIMIT = 35, SIGHT_LIMIT = 6 * POINT_LIMIT };

/** An element as one of its row points sees it. */
typedef struct {
  int path;
  Point node;  /**< The row point, in the element's own lattice. */
  int place;   /**< That part of its kind which is not the support. */
  int support; /**< The weights that fall within the element: they must be positive at the point. */
} Sight;

/** What the rows are summed from. */
typedef struct {
  Form form;
  int sight_count, column_count;
  Sight sight[SIGHT_LIMIT];
  Point column[POINT_LIMIT];
} Survey;

/** From the first corner of an element to one of its points, in the weights of the cell. The step
 * along axis a moves weight from vertex a + 1 to vertex a. */
static Point displacement(int dim, int path, Point node) {
  Point shift = {{0, 0, 0, 0}};
  Index beyond = 0;
  for (int step = dim - 1; step >= 0; step--) {
    const int axis = lattice_path_axis(path, step);
    beyond += node.weight[step + 1];
    shift.weight[axis] += beyond;
    shift.weight[axis + 1] -= beyond;
  }
  return shift;
}

static Point shift_between(Form form, int path, Point row, Point column) {
  const Point from = displacement(form.dim, path, row);
  Point shift = displacement(form.dim, path, column);
  for (int i = 0; i < 4; i++)
    shift.weight[i] = form.row_degree * shift.weight[i] - form.column_degree * from.weight[i];
  return shift;
}

static bool weight_falls(const Survey *survey, int path, Point node, int corner) {
  for (int c = 0; c < survey->column_count; c++)
    if (shift_between(survey->form, path, node, survey->column[c]).weight[corner] < 0)
      return true;
  return false;
}

static Sight sight_from(const Survey *survey, int path, Point node) {
  Point point = displacement(survey->form.dim, path, node);
  int support = 0;
  for (int i = 0; i < 4; i++) {
    point.weight[i] += 4; // Whole elements, to make it positive.
    if (weight_falls(survey, path, node, i))
      support += support_of_corner(i);
  }
  return (Sight){path, node, stencil_kind(survey->form, point) / SUPPORTS, support};
}

static void survey_elements(Form form, Survey *survey) {
  Point row[POINT_LIMIT];
  const int row_count = (int)lattice_size(form.dim, form.row_degree);
  survey->form = form;
  survey->column_count = (int)lattice_size(form.dim, form.column_degree);
  survey->sight_count = lattice_path_count(form.dim) * row_count;
  lattice_list(form.dim, form.row_degree, row_count, row);
  lattice_list(form.dim, form.column_degree, survey->column_count, survey->column);
  for (int s = 0; s < survey->sight_count; s++)
    survey->sight[s] = sight_from(survey, s / row_count, row[s % row_count]);
}

/** Whether the element lies inside the cell when its point is of this kind. */
static bool is_in_sight(int dim, const Sight *sight, int kind) {
  const int support = kind % SUPPORTS;
  return sight->place == kind / SUPPORTS && support <= support_of_cell(dim) &&
         (sight->support & support) == sight->support;
}

static bool same_point(Point a, Point b) {
  return a.weight[0] == b.weight[0] && a.weight[1] == b.weight[1] && a.weight[2] == b.weight[2] &&
         a.weight[3] == b.weight[3];
}

/** Adds an element to the row in `entry[first .. end - 1]`, and returns the new end. */
static Index add_element(const Survey *survey, const Sight *sight, StencilEntry *entry, Index first,
                         Index end) {
  for (int c = 0; c < survey->column_count; c++) {
    const Point shift = shift_between(survey->form, sight->path, sight->node, survey->column[c]);
    Index e = first;
    while (e < end && !same_point(entry[e].shift, shift))
      e++;
    if (e == end)
      entry[end++] = (StencilEntry){.shift = shift};
    form_add_element(survey->form, sight->path, sight->node, survey->column[c], &entry[e].tensor);
  }
  return end;
}

static Index drop_zeros(StencilEntry *entry, Index first, Index end) {
  Index kept = first;
  for (Index e = first; e < end; e++)
    if (!form_vanishes(&entry[e].tensor))
      entry[kept++] = entry[e];
  return kept;
}

static Index sum_row(const Survey *survey, int kind, StencilEntry *entry, Index first) {
  Index end = first + 1;
  entry[first] = (StencilEntry){0}; // The diagonal.
  for (int s = 0; s < survey->sight_count; s++)
    if (is_in_sight(survey->form.dim, &survey->sight[s], kind))
      end = add_element(survey, &survey->sight[s], entry, first, end);
  return drop_zeros(entry, first, end);
}

static void sum_rows(const Survey *survey, const Stencils *stencils) {
  stencils->start[0] = 0;
  for (int kind = 0; kind < KIND_LIMIT; kind++)
    stencils->start[kind + 1] = sum_row(survey, kind, stencils->entry, stencils->start[kind]);
}

bool stencils_build(Pool *pool, Form form, Stencils *stencils) {
  Survey survey;
  survey_elements(form, &survey);
  // An element is in sight for at most half the supports, since some weight falls in it.
  const Size capacity = 1 + (Size)survey.sight_count * survey.column_count * (SUPPORTS / 2);
  stencils->form = form;
  stencils->start = POOL_NEW(pool, Index, KIND_LIMIT + 1);
  stencils->entry = POOL_NEW(pool, StencilEntry, capacity);
  if (!stencils->entry)
    return false;
  sum_rows(&survey, stencils);
  return true;
}
