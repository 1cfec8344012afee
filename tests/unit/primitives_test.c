// The built-in meshes: their sizes, and that their triangles, normals and UVs agree.
#include "scene/primitives.h"
#include "support/check.h"

#include <math.h>

typedef struct Measures {
  double extent[3], area, volume;
} Measures;

static Measures measure(const Mesh *mesh) {
  Measures sum = {0};
  for (int i = 0; i < mesh->index_count; i += 3) {
    const float *p[3];
    for (int k = 0; k < 3; k++) p[k] = mesh->positions + 3 * mesh->indices[i + k];
    double face[3], length = 0;
    for (int k = 0; k < 3; k++) {
      int u = (k + 1) % 3, v = (k + 2) % 3;
      face[k] = (p[1][u] - p[0][u]) * (p[2][v] - p[0][v]) - (p[1][v] - p[0][v]) * (p[2][u] - p[0][u]);
      length += face[k] * face[k];
      sum.volume += face[k] * p[0][k] / 6;
    }
    length = sqrt(length);
    sum.area += length / 2;
    for (int corner = 0; corner < 3; corner++) {
      const float *normal = mesh->normals + 3 * mesh->indices[i + corner],
                  *uv = mesh->uvs + 2 * mesh->indices[i + corner];
      CHECK((normal[0] * face[0] + normal[1] * face[1] + normal[2] * face[2]) / length > 0.97);
      CHECK_NEAR(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2], 1, 1e-6);
      CHECK(uv[0] >= 0 && uv[0] <= 1 && uv[1] >= 0 && uv[1] <= 1);
      for (int k = 0; k < 3; k++) sum.extent[k] = fmax(sum.extent[k], fabsf(p[corner][k]));
    }
  }
  return sum;
}

static void have_the_stated_shapes(void) {
  const double pi = 3.14159265358979;
  // Those of the round shapes are the ideal ones, which the facets stay within 3% of.
  const Measures ideal[PRIMITIVE_COUNT] = {
      [PRIMITIVE_CUBE] = {{0.5, 0.5, 0.5}, 6, 1},
      [PRIMITIVE_PLANE] = {{5, 0, 5}, 100, 0},
      [PRIMITIVE_QUAD] = {{0.5, 0.5, 0}, 1, 0},
      [PRIMITIVE_SPHERE] = {{0.5, 0.5, 0.5}, pi, pi / 6},
      [PRIMITIVE_CAPSULE] = {{0.5, 1, 0.5}, 2 * pi, pi / 6 + pi / 4},
      [PRIMITIVE_CYLINDER] = {{0.5, 1, 0.5}, 2.5 * pi, pi / 2},
  };
  Pool pool = {0};
  for (int i = 0; i < PRIMITIVE_COUNT; i++) {
    Mesh mesh;
    REQUIRE(camtex_primitive_make(i, &mesh, &pool));
    Measures got = measure(&mesh);
    double slack = i <= PRIMITIVE_QUAD ? 1e-9 : 0.03;
    for (int k = 0; k < 3; k++) CHECK_NEAR(got.extent[k], ideal[i].extent[k], 0);
    CHECK_NEAR(got.area, ideal[i].area, slack * ideal[i].area);
    CHECK_NEAR(got.volume, ideal[i].volume, slack * ideal[i].volume);
    if (i == PRIMITIVE_PLANE) CHECK(mesh.normals[1] == 1);
    if (i == PRIMITIVE_QUAD) CHECK(mesh.normals[2] == -1 && mesh.uvs[0] == mesh.positions[0] + 0.5F);
    for (int v = 0; i == PRIMITIVE_CUBE && v < 12; v++)
      CHECK(mesh.normals[3 * v + v / 4] == 1); // +X, +Y and +Z come first
  }
  camtex_pool_free(&pool);
}

// How many triangles have an edge from exactly the position `from` to exactly the position `to`.
static int count_edges(const Mesh *mesh, const float *from, const float *to) {
  int count = 0;
  for (int i = 0; i < mesh->index_count; i++) {
    int next = i % 3 == 2 ? i - 2 : i + 1;
    const float *a = mesh->positions + 3 * mesh->indices[i], *b = mesh->positions + 3 * mesh->indices[next];
    if (a[0] == from[0] && a[1] == from[1] && a[2] == from[2] && b[0] == to[0] && b[1] == to[1] && b[2] == to[2])
      count++;
  }
  return count;
}

// In a closed surface, every edge is also an edge of one other triangle, in the opposite direction. Seams and poles
// pass only if their sines are exactly 0.
static void solids_are_watertight(void) {
  static const Primitive solids[] = {PRIMITIVE_CUBE, PRIMITIVE_SPHERE, PRIMITIVE_CAPSULE, PRIMITIVE_CYLINDER};
  Pool pool = {0};
  for (int solid = 0; solid < COUNT_OF(solids); solid++) {
    Mesh mesh;
    REQUIRE(camtex_primitive_make(solids[solid], &mesh, &pool));
    for (int i = 0; i < mesh.index_count; i++) {
      int next = i % 3 == 2 ? i - 2 : i + 1;
      CHECK_INT(count_edges(&mesh, mesh.positions + 3 * mesh.indices[next], mesh.positions + 3 * mesh.indices[i]), 1);
    }
  }
  camtex_pool_free(&pool);
}

int main(void) {
  RUN(have_the_stated_shapes);
  RUN(solids_are_watertight);
  return check_finish();
}
