/** @file
 * Prints as JSON what the book shows of the library's insides: the first levels of the square with
 * their nodes, and how much the matrix of the velocity stores. */
#include "cli/json.h"
#include "kkt/kkt.h"

enum { DRAWN_LEVELS = 3, SQUARE_FINEST = 8, CUBE_FINEST = 4 };

static void write_nodes(Json *json, const Space *space, const Kkt *kkt) {
  json_open(json, "nodes", '[');
  for (Index node = 0; node < space->nodes.count; node++) {
    const Position position = space_node_position(space, node);
    json_open(json, NULL, '{');
    json_number(json, "x", position.x[0]);
    json_number(json, "y", position.x[1]);
    json_bool(json, "fixed", kkt->fixed[node]);
    json_close(json, '}');
  }
  json_close(json, ']');
}

static void write_triangles(Json *json, const Space *space) {
  json_open(json, "triangles", '[');
  for (Size element = 0; element < space_element_count(space); element++) {
    Index node[10];
    space_element_nodes(space, element, node);
    json_open(json, NULL, '[');
    for (int i = 0; i < 3; i++)
      json_number(json, NULL, node[i]);
    json_close(json, ']');
  }
  json_close(json, ']');
}

static void write_counts(Json *json, const Space *space, const Kkt *kkt) {
  double entries = 0;
  double unknowns = 2.0 * kkt->vertices;
  for (Index node = 0; node < kkt->nodes; node++) {
    entries += kkt->velocity.row[node].length;
    unknowns += kkt->fixed[node] ? 0 : kkt->width;
  }
  json_number(json, "elements", (double)space_element_count(space));
  json_number(json, "unknowns", unknowns);
  json_number(json, "entries", entries);
  json_number(json, "values", kkt->velocity.entry_count);
  json_number(json, "offsets", kkt->velocity.offset_count);
}

static bool write_levels(Json *json, Pool *pool, int dim, int finest) {
  Mesh mesh;
  Topology topology;
  Domain domain;
  Family family;
  if (!mesh_unit_box(pool, dim, &mesh) || !topology_build(pool, &mesh, &topology) ||
      !domain_build(pool, &topology, NULL, &domain) ||
      !family_build(pool, &topology, finest, &family))
    return false;
  json_open(json, dim == 2 ? "square" : "cube", '[');
  for (int level = 0; level <= finest; level++) {
    const Problem problem = problem_model(&domain, level, 1);
    const Space space = family.space[level];
    Kkt kkt;
    if (!kkt_build(pool, &problem, &family, level, &kkt))
      return false;
    json_open(json, NULL, '{');
    write_counts(json, &space, &kkt);
    if (dim == 2 && level < DRAWN_LEVELS) {
      write_nodes(json, &space, &kkt);
      write_triangles(json, &space);
    }
    json_close(json, '}');
  }
  json_close(json, ']');
  return true;
}

int main(void) {
  Error error = {0};
  Pool pool = {.error = &error};
  Json json = {.stream = stdout};
  json_open(&json, NULL, '{');
  const bool done =
      write_levels(&json, &pool, 2, SQUARE_FINEST) && write_levels(&json, &pool, 3, CUBE_FINEST);
  json_close(&json, '}');
  pool_free(&pool);
  if (!done)
    (void)fprintf(stderr, "%s\n", error.message);
  return done ? 0 : 1;
}
