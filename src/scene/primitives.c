// Builds the flat primitives from square grids, and the round ones from rings around the Y axis.
#include "scene/primitives.h"

#include <assert.h>
#include <math.h>
#include <stdint.h>

const char *const camtex_primitive_names[PRIMITIVE_COUNT + 1] = {
    [PRIMITIVE_CUBE] = "Cube",     [PRIMITIVE_PLANE] = "Plane",     [PRIMITIVE_QUAD] = "Quad",
    [PRIMITIVE_SPHERE] = "Sphere", [PRIMITIVE_CAPSULE] = "Capsule", [PRIMITIVE_CYLINDER] = "Cylinder",
};

enum { PLANE_SIDE = 10, PLANE_CELLS = 10 };
enum { SEGMENTS = 24 };                // around the Y axis
enum { RING_VERTICES = SEGMENTS + 1 }; // a ring repeats its first vertex at the seam, with u = 1
enum { BANDS = 16 };                   // from pole to pole
enum { NORTH_POLE = 0, EQUATOR = BANDS / 2, SOUTH_POLE = BANDS }; // latitudes, counted in bands
enum { INDICES_PER_QUAD = 6 };

static const float RADIUS = 0.5F; // of every round primitive

typedef struct Builder {
  float *positions, *normals, *uvs;
  uint32_t *indices;
  int vertex_count, index_count;
  int max_vertices;
  float previous_radius; // of the latest ring
} Builder;

static bool begin_mesh(Builder *builder, int max_vertices, Pool *pool) {
  // Every quad has a vertex of its own as its last corner, so there are fewer quads than vertices.
  *builder = (Builder){.positions = POOL_NEW(pool, float, 3 * max_vertices),
                       .normals = POOL_NEW(pool, float, 3 * max_vertices),
                       .uvs = POOL_NEW(pool, float, 2 * max_vertices),
                       .indices = POOL_NEW(pool, uint32_t, max_vertices * INDICES_PER_QUAD),
                       .max_vertices = max_vertices};
  return builder->positions && builder->normals && builder->uvs && builder->indices;
}

static Mesh finish_mesh(const Builder *builder, Shape shape) {
  return (Mesh){.shape = shape,
                .vertex_count = builder->vertex_count,
                .index_count = builder->index_count,
                .positions = builder->positions,
                .normals = builder->normals,
                .uvs = builder->uvs,
                .indices = builder->indices};
}

static void add_vertex(Builder *builder, const float position[3], const float normal[3], float u, float v) {
  assert(builder->vertex_count < builder->max_vertices);
  int vertex = builder->vertex_count++;
  for (int axis = 0; axis < 3; axis++) {
    builder->positions[3 * vertex + axis] = position[axis];
    builder->normals[3 * vertex + axis] = normal[axis];
  }
  builder->uvs[2 * vertex] = u;
  builder->uvs[2 * vertex + 1] = v;
}

// The winding is clockwise, seen from the front.
static void add_triangle(Builder *builder, int first, int second, int third) {
  assert(builder->index_count + 3 <= INDICES_PER_QUAD * builder->max_vertices);
  builder->indices[builder->index_count++] = first;
  builder->indices[builder->index_count++] = second;
  builder->indices[builder->index_count++] = third;
}

// ---- Cube, Plane and Quad

typedef enum Facing { PLUS_X, PLUS_Y, PLUS_Z, MINUS_X, MINUS_Y, MINUS_Z, FACING_COUNT } Facing;

// The directions in which u and v grow on each face of the Cube, and its normal.
static const struct FaceAxes {
  float u[3], v[3], normal[3];
} face_axes[FACING_COUNT] = {
    [PLUS_X] = {.u = {0, 0, 1}, .v = {0, 1, 0}, .normal = {1, 0, 0}},
    [PLUS_Y] = {.u = {-1, 0, 0}, .v = {0, 0, -1}, .normal = {0, 1, 0}},
    [PLUS_Z] = {.u = {-1, 0, 0}, .v = {0, 1, 0}, .normal = {0, 0, 1}},
    [MINUS_X] = {.u = {0, 0, -1}, .v = {0, 1, 0}, .normal = {-1, 0, 0}},
    [MINUS_Y] = {.u = {-1, 0, 0}, .v = {0, 0, 1}, .normal = {0, -1, 0}},
    [MINUS_Z] = {.u = {1, 0, 0}, .v = {0, 1, 0}, .normal = {0, 0, -1}},
};

// A square grid of quads.
typedef struct Square {
  Facing facing;
  float side;
  float offset; // from the origin, along the normal
  int cells;    // along each side
} Square;

static void add_square(Builder *builder, Square square) {
  const struct FaceAxes *axes = &face_axes[square.facing];
  int cells = square.cells, first_vertex = builder->vertex_count;

  for (int column = 0; column <= cells; column++) {
    for (int row = 0; row <= cells; row++) {
      float across = (column - cells / 2.F) * square.side / cells;
      float up = (row - cells / 2.F) * square.side / cells;
      float position[3];
      for (int axis = 0; axis < 3; axis++)
        position[axis] = across * axes->u[axis] + up * axes->v[axis] + square.offset * axes->normal[axis];
      add_vertex(builder, position, axes->normal, (float)column / cells, (float)row / cells);
    }
  }

  for (int column = 0; column < cells; column++) {
    for (int row = 0; row < cells; row++) {
      int bottom_left = first_vertex + column * (cells + 1) + row, top_left = bottom_left + 1;
      int bottom_right = bottom_left + cells + 1, top_right = bottom_right + 1;
      add_triangle(builder, bottom_left, top_left, top_right);
      add_triangle(builder, bottom_left, top_right, bottom_right);
    }
  }
}

static bool make_square(Square square, Shape shape, Mesh *mesh, Pool *pool) {
  Builder builder;
  if (!begin_mesh(&builder, (square.cells + 1) * (square.cells + 1), pool)) return false;
  add_square(&builder, square);
  *mesh = finish_mesh(&builder, shape);
  return true;
}

static bool make_plane(int cells, Mesh *mesh, Pool *pool) {
  return make_square((Square){.facing = PLUS_Y, .side = PLANE_SIDE, .cells = cells}, SHAPE_PLANE, mesh, pool);
}

static bool make_cube(Mesh *mesh, Pool *pool) {
  Builder builder;
  if (!begin_mesh(&builder, 4 * FACING_COUNT, pool)) return false;
  for (Facing facing = 0; facing < FACING_COUNT; facing++)
    add_square(&builder, (Square){.facing = facing, .side = 1, .offset = 0.5F, .cells = 1});
  *mesh = finish_mesh(&builder, SHAPE_CUBE);
  return true;
}

// ---- Sphere, Capsule and Cylinder

// The sine of `step` in `steps` of a full turn. Pi is not a double, so sin() gives about 1e-16 at half a turn and at a
// whole one. The quarter turns come from a table instead, so that poles are single points and seams close exactly.
static float turn_sine(int step, int steps) {
  static const float at_quarter_turns[4] = {0, 1, 0, -1};
  assert(step >= 0 && steps % 4 == 0);
  int quarter = steps / 4;
  if (step % quarter == 0) return at_quarter_turns[step / quarter % 4];
  return (float)sin(2 * M_PI * step / steps);
}

static float turn_cosine(int step, int steps) { return turn_sine(step + steps / 4, steps); }

// On a unit sphere, the distance from the Y axis and the height at a latitude.
static float outward_at(int latitude) { return turn_sine(latitude, 2 * BANDS); }
static float upward_at(int latitude) { return turn_cosine(latitude, 2 * BANDS); }

// A circle of vertices around the Y axis.
typedef struct Ring {
  float radius, y;
  int latitude; // its normals are those of a sphere at this latitude
  float v;      // the texture coordinate, while u runs around the ring
  bool on_cap;  // the texture is laid flat instead, as seen along the normal
  bool joined;  // triangles connect it to the ring before it
} Ring;

// Connects the latest ring to the one before. Beside a ring of radius 0, half of the triangles would have no area.
static void join_rings(Builder *builder, float upper_radius, float lower_radius) {
  assert(builder->vertex_count >= 2 * RING_VERTICES);
  for (int segment = 0; segment < SEGMENTS; segment++) {
    int lower = builder->vertex_count - RING_VERTICES + segment, upper = lower - RING_VERTICES;
    if (upper_radius != 0) add_triangle(builder, upper, upper + 1, lower + 1);
    if (lower_radius != 0) add_triangle(builder, upper, lower + 1, lower);
  }
}

static void add_ring(Builder *builder, Ring ring) {
  float outward = outward_at(ring.latitude), upward = upward_at(ring.latitude);
  for (int segment = 0; segment <= SEGMENTS; segment++) {
    float x = turn_cosine(segment, SEGMENTS), z = turn_sine(segment, SEGMENTS);
    float position[3] = {ring.radius * x, ring.y, ring.radius * z};
    float normal[3] = {outward * x, upward, outward * z};
    if (ring.on_cap) add_vertex(builder, position, normal, 0.5F - position[0], 0.5F - upward * position[2]);
    else add_vertex(builder, position, normal, (float)segment / SEGMENTS, ring.v);
  }

  if (ring.joined) join_rings(builder, builder->previous_radius, ring.radius);
  builder->previous_radius = ring.radius;
}

// A ring of a sphere whose centre is at the height `center_y`. Its `v` is left to the caller.
static Ring sphere_ring(int latitude, float center_y) {
  return (Ring){.radius = RADIUS * outward_at(latitude),
                .y = RADIUS * upward_at(latitude) + center_y,
                .latitude = latitude,
                .joined = latitude != NORTH_POLE};
}

static void add_sphere(Builder *builder) {
  for (int latitude = NORTH_POLE; latitude <= SOUTH_POLE; latitude++) {
    Ring ring = sphere_ring(latitude, 0);
    ring.v = 1 - (float)latitude / BANDS;
    add_ring(builder, ring);
  }
}

static void add_capsule_end(Builder *builder, int first_latitude, int last_latitude, float center_y) {
  for (int latitude = first_latitude; latitude <= last_latitude; latitude++) {
    Ring ring = sphere_ring(latitude, center_y);
    ring.v = (ring.y + 1) / 2; // the capsule reaches from y = -1 to 1
    add_ring(builder, ring);
  }
}

// Two hemispheres. Each has its own equator, and the triangles that join those are the straight part.
static void add_capsule(Builder *builder) {
  add_capsule_end(builder, NORTH_POLE, EQUATOR, 0.5F);
  add_capsule_end(builder, EQUATOR, SOUTH_POLE, -0.5F);
}

// The top, the side and the bottom each have their own two rings, which keeps the edges between them sharp.
static void add_cylinder(Builder *builder) {
  add_ring(builder, (Ring){.radius = 0, .y = 1, .latitude = NORTH_POLE, .on_cap = true});
  add_ring(builder, (Ring){.radius = RADIUS, .y = 1, .latitude = NORTH_POLE, .on_cap = true, .joined = true});

  add_ring(builder, (Ring){.radius = RADIUS, .y = 1, .latitude = EQUATOR, .v = 1});
  add_ring(builder, (Ring){.radius = RADIUS, .y = -1, .latitude = EQUATOR, .v = 0, .joined = true});

  add_ring(builder, (Ring){.radius = RADIUS, .y = -1, .latitude = SOUTH_POLE, .on_cap = true});
  add_ring(builder, (Ring){.radius = 0, .y = -1, .latitude = SOUTH_POLE, .on_cap = true, .joined = true});
}

static bool make_round(void (*add_rings)(Builder *builder), Mesh *mesh, Pool *pool) {
  enum { MAX_RINGS = BANDS + 2 }; // the Capsule's
  Builder builder;
  if (!begin_mesh(&builder, MAX_RINGS * RING_VERTICES, pool)) return false;
  add_rings(&builder);
  *mesh = finish_mesh(&builder, SHAPE_OTHER);
  return true;
}

bool camtex_primitive_make(Primitive primitive, Mesh *mesh, Pool *pool) {
  switch (primitive) {
  case PRIMITIVE_CUBE: return make_cube(mesh, pool);
  case PRIMITIVE_PLANE: return make_plane(PLANE_CELLS, mesh, pool);
  case PRIMITIVE_QUAD: return make_square((Square){.facing = MINUS_Z, .side = 1, .cells = 1}, SHAPE_QUAD, mesh, pool);
  case PRIMITIVE_SPHERE: return make_round(add_sphere, mesh, pool);
  case PRIMITIVE_CAPSULE: return make_round(add_capsule, mesh, pool);
  default: assert(primitive == PRIMITIVE_CYLINDER); return make_round(add_cylinder, mesh, pool);
  }
}

bool camtex_primitive_make_simple_plane(Mesh *mesh, Pool *pool) { return make_plane(1, mesh, pool); }
