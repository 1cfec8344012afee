#include "scene/primitives.h"

#include "base/sine.h"

enum { GRID_CELLS = 10 };
enum { SEGMENTS = 24, BANDS = 16, RING = SEGMENTS + 1 }; // a ring repeats its first vertex, with u = 1

typedef struct Builder {
  float *positions, *normals, *uvs;
  uint32_t *indices;
  int vertex_count, index_count;
} Builder;

static void add_vertex(Builder *b, const float position[3], const float normal[3], float u, float v) {
  int at = b->vertex_count++;
  for (int k = 0; k < 3; k++) {
    b->positions[3 * at + k] = position[k];
    b->normals[3 * at + k] = normal[k];
  }
  b->uvs[2 * at] = u;
  b->uvs[2 * at + 1] = v;
}

static void add_triangle(Builder *b, int first, int second, int third) {
  b->indices[b->index_count++] = first;
  b->indices[b->index_count++] = second;
  b->indices[b->index_count++] = third;
}

// The directions in which u and v grow, and the normal, for each face of the Cube. The Quad is
// like its -Z face, and the Plane like its +Y face.
static const int8_t faces[6][3][3] = {
    {{0, 0, 1}, {0, 1, 0}, {1, 0, 0}},   {{-1, 0, 0}, {0, 0, -1}, {0, 1, 0}}, {{-1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
    {{0, 0, -1}, {0, 1, 0}, {-1, 0, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}}, {{1, 0, 0}, {0, 1, 0}, {0, 0, -1}},
};

// A square of `cells` by `cells`.
static void add_face(Builder *b, int face, int cells, float side, float distance) {
  for (int column = 0; column <= cells; column++)
    for (int row = 0; row <= cells; row++) {
      float across = (column - cells / 2.F) * side / cells, up = (row - cells / 2.F) * side / cells, position[3],
            normal[3];
      for (int k = 0; k < 3; k++) {
        normal[k] = faces[face][2][k];
        position[k] = across * faces[face][0][k] + up * faces[face][1][k] + distance * normal[k];
      }
      int last = b->vertex_count, first = last - cells - 2;
      add_vertex(b, position, normal, (float)column / cells, (float)row / cells);
      if (!column || !row) continue;
      add_triangle(b, first, first + 1, last);
      add_triangle(b, first, last, last - 1);
    }
}

// The sine of `step` in `steps` of a turn: exactly 0 and 1 at the quarters.
static float turn_sine(int step, int steps) { return (float)sine((double)step / steps); }

static float turn_cosine(int step, int steps) { return turn_sine(step + steps / 4, steps); }

// Adds a ring whose normal is `band` sixteenths of the way from up to down. With `join`, also the
// triangles between it and the ring before. A `v` below 0 maps the texture flat, as on a cap.
static void add_ring(Builder *b, float radius, float y, int band, float v, bool join) {
  float outward = turn_sine(band, 2 * BANDS), upward = turn_cosine(band, 2 * BANDS);
  for (int j = 0; j < RING; j++) {
    float x = turn_cosine(j % SEGMENTS, SEGMENTS), z = turn_sine(j % SEGMENTS, SEGMENTS);
    int lower = b->vertex_count, upper = lower - RING;
    add_vertex(b, (float[]){radius * x, y, radius * z}, (float[]){outward * x, upward, outward * z},
               v < 0 ? 0.5F - radius * x : (float)j / SEGMENTS, v < 0 ? 0.5F - upward * radius * z : v);
    if (!join || j == SEGMENTS) continue;
    bool below_pole = b->positions[3 * (upper - j)] == 0;
    if (!below_pole) add_triangle(b, upper, upper + 1, lower + 1);
    if (radius != 0) add_triangle(b, upper, lower + 1, lower);
  }
}

// A sphere, or with its halves `apart` from the middle, a capsule.
static void add_ball(Builder *b, float apart) {
  for (int half = 0; half < 2; half++)
    for (int band = half * (BANDS / 2 + (apart == 0)); band <= (half + 1) * BANDS / 2; band++) {
      float y = turn_cosine(band, 2 * BANDS) / 2 + (half ? -apart : apart);
      float v = apart == 0 ? 1 - (float)band / BANDS : (y + 1) / 2;
      add_ring(b, turn_sine(band, 2 * BANDS) / 2, y, band, v, band > 0);
    }
}

// Two rings each for the top, the side and the bottom.
static void add_cylinder(Builder *b) {
  for (int ring = 0; ring < 6; ring++) {
    int part = ring / 2;
    add_ring(b, ring % 5 ? 0.5F : 0, ring < 3 ? 1 : -1, part * BANDS / 2, part == 1 ? ring == 2 : -1, ring % 2);
  }
}

static bool make(Primitive primitive, int cells, Mesh *mesh, Pool *pool) {
  int most = primitive <= QUAD ? (primitive == CUBE ? 6 : 1) * (cells + 1) * (cells + 1) : (BANDS + 2) * RING;
  float *floats = POOL_NEW(pool, float, 8 * most);
  uint32_t *indices = POOL_NEW(pool, uint32_t, 6 * most);
  if (!floats || !indices) return false;
  Builder b = {floats, floats + 3 * most, floats + 6 * most, indices, 0, 0};
  if (primitive == CUBE)
    for (int face = 0; face < 6; face++) add_face(&b, face, cells, 1, 0.5F);
  else if (primitive <= QUAD) add_face(&b, primitive == PLANE ? 1 : 5, cells, primitive == PLANE ? 10 : 1, 0);
  else if (primitive == CYLINDER) add_cylinder(&b);
  else add_ball(&b, primitive == CAPSULE ? 0.5F : 0);
  static const uint8_t shapes[PRIMITIVE_COUNT] = {SHAPE_CUBE, SHAPE_PLANE, SHAPE_QUAD};
  *mesh = (Mesh){.shape = shapes[primitive],
                 .vertex_count = b.vertex_count,
                 .index_count = b.index_count,
                 .positions = b.positions,
                 .normals = b.normals,
                 .uvs = b.uvs,
                 .indices = indices};
  return true;
}

bool primitive_make(Primitive primitive, Mesh *mesh, Pool *pool) {
  return make(primitive, primitive == PLANE ? GRID_CELLS : 1, mesh, pool);
}

bool primitive_make_simple_plane(Mesh *mesh, Pool *pool) { return make(PLANE, 1, mesh, pool); }
