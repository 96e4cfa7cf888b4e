/** @file
 * The pipe of the benchmark, with Poiseuille's flow as its target and at its inlet. Every rank reads
 * the whole mesh, and numbers the nodes along the axis. */
#include "model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/** Gmsh's numbers for the two shapes, and for the parts of pipe.geo. */
enum { TRIANGLE = 2, TETRAHEDRON = 4, INLET = 1, OUTLET = 2 };

enum { LINE_SIZE = 256, MOST_NUMBERS = 9 };

/** The bits of the parts on which a node lies. */
enum { ON_INLET = 1, ON_OUTLET = 2, ON_WALL = 4 };

typedef struct {
  int corners, corner[MOST_VERTICES];
  unsigned parts; /**< None for a tetrahedron. */
} Simplex;

/** The midpoint of two vertices, which may be the same. */
typedef struct {
  int ends[2];
  double at[3];
  unsigned parts;
  PetscInt number; /**< Among the free nodes, or -1. */
  PetscInt vertex; /**< Among the vertices, if it is one. */
  PetscInt linear; /**< Among the free vertices, or -1. */
} Node;

typedef struct {
  int vertex_count, simplex_count;
  size_t node_count;
  double (*vertex)[3];
  Simplex *simplex;
  Node *node; /**< In the order of compare_nodes(). */
  PetscInt free_nodes, free_vertices;
  Reference reference;
} Pipe;

/** Reads a line, and returns how many numbers it begins with, up to MOST_NUMBERS. */
static int read_numbers(FILE *file, double number[MOST_NUMBERS]) {
  char line[LINE_SIZE];
  char *rest = fgets(line, sizeof line, file);
  int count = 0;
  for (; rest && count < MOST_NUMBERS; count++) {
    const char *start = rest;
    number[count] = strtod(start, &rest);
    if (rest == start)
      break;
  }
  return count;
}

/** Moves past the line with the title, and reads the count that follows it; 0 on failure. */
static int section_size(FILE *file, const char *title) {
  char line[LINE_SIZE];
  double number[MOST_NUMBERS];
  while (fgets(line, sizeof line, file))
    if (strcmp(line, title) == 0)
      return read_numbers(file, number) == 1 ? (int)number[0] : 0;
  return 0;
}

static int read_vertex(FILE *file, double at[3]) {
  double number[MOST_NUMBERS] = {0};
  const int count = read_numbers(file, number);
  memcpy(at, number + 1, 3 * sizeof *at);
  return count == 4;
}

/** Its line has a number, a type, the count 2, the part, an entity, and the corners. */
static int read_simplex(FILE *file, int vertex_count, Simplex *simplex) {
  double number[MOST_NUMBERS] = {0};
  simplex->corners = read_numbers(file, number) - 5;
  if (simplex->corners == 3)
    simplex->parts = number[3] == INLET ? ON_INLET : number[3] == OUTLET ? ON_OUTLET : ON_WALL;
  for (int a = 0; a < simplex->corners; a++) {
    if (number[5 + a] < 1 || number[5 + a] > vertex_count)
      return 0;
    simplex->corner[a] = (int)number[5 + a] - 1;
  }
  return number[1] == TRIANGLE ? simplex->corners == 3
                               : number[1] == TETRAHEDRON && simplex->corners == 4;
}

static PetscErrorCode read_pipe(const char *path, Pipe *pipe) {
  FILE *file = fopen(path, "r");
  PetscCheck(file, PETSC_COMM_SELF, PETSC_ERR_FILE_OPEN, "cannot open %s", path);
  int good = (pipe->vertex_count = section_size(file, "$Nodes\n")) > 0;
  PetscCall(PetscCalloc1(pipe->vertex_count, &pipe->vertex));
  for (int v = 0; good && v < pipe->vertex_count; v++)
    good = read_vertex(file, pipe->vertex[v]);
  good = good && (pipe->simplex_count = section_size(file, "$Elements\n")) > 0;
  PetscCall(PetscCalloc1(pipe->simplex_count, &pipe->simplex));
  for (int s = 0; good && s < pipe->simplex_count; s++)
    good = read_simplex(file, pipe->vertex_count, &pipe->simplex[s]);
  PetscCheck(fclose(file) == 0 && good, PETSC_COMM_SELF, PETSC_ERR_FILE_READ,
             "%s is no mesh of tetrahedra in the format MSH 2.2", path);
  return 0;
}

static Node node_between(const Pipe *pipe, int a, int b) {
  Node node = {.ends = {PetscMin(a, b), PetscMax(a, b)}};
  for (int c = 0; c < 3; c++)
    node.at[c] = (pipe->vertex[a][c] + pipe->vertex[b][c]) / 2;
  return node;
}

static int compare_nodes(const void *left, const void *right) {
  const Node *p = left, *q = right;
  if (p->at[0] != q->at[0])
    return p->at[0] < q->at[0] ? -1 : 1;
  return p->ends[0] != q->ends[0] ? p->ends[0] - q->ends[0] : p->ends[1] - q->ends[1];
}

static const Node *find_node(const Pipe *pipe, int a, int b) {
  const Node key = node_between(pipe, a, b);
  return bsearch(&key, pipe->node, pipe->node_count, sizeof key, compare_nodes);
}

/** Lists the nodes of every simplex, sorts them, and merges the equal ones. */
static PetscErrorCode gather_nodes(Pipe *pipe) {
  size_t count = 0;
  PetscCall(PetscMalloc1(MOST_NODES * (size_t)pipe->simplex_count, &pipe->node));
  for (const Simplex *s = pipe->simplex; s < pipe->simplex + pipe->simplex_count; s++)
    for (int b = 0; b < s->corners; b++)
      for (int a = 0; a <= b; a++) {
        pipe->node[count] = node_between(pipe, s->corner[a], s->corner[b]);
        pipe->node[count++].parts = s->parts;
      }
  qsort(pipe->node, count, sizeof(Node), compare_nodes);
  for (size_t k = 0; k < count; k++)
    if (k > 0 && compare_nodes(&pipe->node[k], &pipe->node[pipe->node_count - 1]) == 0)
      pipe->node[pipe->node_count - 1].parts |= pipe->node[k].parts;
    else
      pipe->node[pipe->node_count++] = pipe->node[k];
  return 0;
}

static void number_nodes(Pipe *pipe) {
  PetscInt vertices = 0;
  for (Node *node = pipe->node; node < pipe->node + pipe->node_count; node++) {
    const int is_free = !(node->parts & (ON_INLET | ON_WALL));
    const int is_vertex = node->ends[0] == node->ends[1];
    node->number = is_free ? pipe->free_nodes++ : -1;
    node->vertex = is_vertex ? vertices++ : -1;
    node->linear = is_free && is_vertex ? pipe->free_vertices++ : -1;
  }
}

static PetscErrorCode add_cell(const Pipe *pipe, const int *corner, Model *model) {
  double at[MOST_VERTICES][3];
  for (int a = 0; a < MOST_VERTICES; a++)
    memcpy(at[a], pipe->vertex[corner[a]], sizeof at[a]);
  const Element element = element_at(&pipe->reference, at);
  Placement placed = {.direction = {1, 1, 1}};
  for (int k = 0; k < element.nodes; k++) {
    const Node *node = find_node(pipe, corner[element.ends[k][0]], corner[element.ends[k][1]]);
    const double flow = 1 - 4 * (node->at[1] * node->at[1] + node->at[2] * node->at[2]);
    placed.node[k] = node->number;
    placed.given[k][0] = node->parts == ON_INLET ? flow : 0;
    placed.target[k][0] = flow - placed.given[k][0];
    if (k < element.vertices)
      placed.vertex[k] = node->vertex;
  }
  return model_add(model, &element, &placed);
}

/** The linear velocities on the same mesh are the one coarser space that it offers. */
static PetscErrorCode embed_linear(const Pipe *pipe, PetscInt first, PetscInt end, Mat embedding) {
  for (const Node *node = pipe->node; node < pipe->node + pipe->node_count; node++)
    for (int e = 0; e < 2 && first <= node->number && node->number < end; e++)
      PetscCall(MatSetValue(embedding, node->number,
                            find_node(pipe, node->ends[e], node->ends[e])->linear, 0.5,
                            ADD_VALUES));
  return matrix_finish(embedding);
}

/** The pressure's Laplacian has Dirichlet's condition on the outlet, here as a penalty. */
static PetscErrorCode pin_outlet(const Pipe *pipe, Mat laplacian) {
  PetscInt first, end;
  PetscCall(own_share(pipe->vertex_count, &first, &end));
  for (const Node *node = pipe->node; node < pipe->node + pipe->node_count; node++)
    if (node->parts & ON_OUTLET && first <= node->vertex && node->vertex < end)
      PetscCall(MatSetValue(laplacian, node->vertex, node->vertex, 1e3, ADD_VALUES));
  return 0;
}

PetscErrorCode model_of_pipe(const char *path, Model *model) {
  Pipe pipe = {0};
  PetscInt first, end;
  PetscCall(read_pipe(path, &pipe));
  PetscCall(gather_nodes(&pipe));
  number_nodes(&pipe);
  reference_build(3, &pipe.reference);
  PetscCall(model_create(3, pipe.free_nodes, pipe.vertex_count, model));
  PetscCall(own_share(pipe.vertex_count, &first, &end));
  for (const Simplex *s = pipe.simplex; s < pipe.simplex + pipe.simplex_count; s++) {
    const PetscInt vertex = find_node(&pipe, s->corner[0], s->corner[0])->vertex;
    if (s->corners == 4 && first <= vertex && vertex < end)
      PetscCall(add_cell(&pipe, s->corner, model));
  }
  PetscCall(pin_outlet(&pipe, model->pressure_stiffness));
  Mat *embedding = &model->velocities.embedding[model->velocities.count++];
  PetscCall(own_share(pipe.free_nodes, &first, &end));
  PetscCall(matrix_create(pipe.free_nodes, pipe.free_vertices, 2, embedding));
  PetscCall(embed_linear(&pipe, first, end, *embedding));
  PetscCall(PetscFree(pipe.vertex));
  PetscCall(PetscFree(pipe.simplex));
  PetscCall(PetscFree(pipe.node));
  return model_finish(model);
}
