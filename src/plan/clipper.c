#include "plan/clipper.h"

#include <assert.h>

Clipper camtex_clipper_create(const View *view) {
  const double OUTER_MARGIN = 1e-4; // so that the GPU, not this code, decides about what lies on a plane of the view
  const double INNER_MARGIN = 4e-6; // some 30 float steps: more than the vertex shader's rounding of a depth

  mat4s to_projected = camtex_view_to_projected(view);
  Clipper clipper = {
      .outer_view = camtex_frustum_view_volume(view, OUTER_MARGIN),
      .inner_view = camtex_frustum_view_volume(view, -INNER_MARGIN),
      .guard_band = camtex_frustum_guard_band(view),
      .relative_to_projected = camtex_affine_from_floats((const float *)to_projected.raw),
  };
  clipper.outer_view.side += OUTER_MARGIN;
  return clipper;
}

void camtex_clipper_set_mesh(Clipper *clipper, PosedMesh posed, vec3s pivot, const Affine *to_relative) {
  clipper->posed = posed;
  clipper->pivot = pivot;
  clipper->to_projected = camtex_affine_multiply(&clipper->relative_to_projected, to_relative);
  clipper->normal_matrix = camtex_affine_normal_matrix(to_relative);
}

static size_t corner_vertex(const Clipper *clipper, int triangle, int corner) {
  const Mesh *mesh = clipper->posed.mesh;
  assert(triangle % 3 == 0 && triangle + corner < mesh->index_count);
  return mesh->indices[triangle + corner];
}

// A vertex's position from the pivot, bit for bit as the vertex shader computes it from the mesh's own buffer. The
// subtraction must therefore be in floats.
static vec3s gpu_position(const Clipper *clipper, size_t vertex) {
  return glms_vec3_sub(camtex_posed_mesh_position(&clipper->posed, vertex), clipper->pivot);
}

TriangleClass camtex_clipper_classify(const Clipper *clipper, int triangle) {
  int all_outside_view = ~0;      // the planes that every corner is outside of
  int any_outside_guard_band = 0; // the planes that some corner is outside of
  for (int i = 0; i < 3; i++) {
    vec3s position = gpu_position(clipper, corner_vertex(clipper, triangle, i));
    Double3 projected = affine_transform_point(&clipper->to_projected, double3_from_vec3s(position));
    all_outside_view &= camtex_polygon_outcode(&clipper->outer_view, projected);
    any_outside_guard_band |= camtex_polygon_outcode(&clipper->guard_band, projected);
  }

  if (all_outside_view) return TRIANGLE_OUTSIDE_VIEW;
  return any_outside_guard_band ? TRIANGLE_NEEDS_CLIPPING : TRIANGLE_INSIDE_GUARD_BAND;
}

// ---- Vertices

// A corner of the original triangle, with its attributes as the GPU would interpolate them.
typedef struct Corner {
  size_t vertex;
  Double3 position; // from the pivot
  Double3 normal;   // in the world, and of unit length
  Double3 travel;
} Corner;

// The corners of a large triangle are far from the part that is seen, and their rounding to floats would show there. So
// positions and travels are taken in full precision.
static Double3 exact_position(const Clipper *clipper, size_t vertex) {
  return double3_sub(camtex_posed_mesh_exact_position(&clipper->posed, vertex), double3_from_vec3s(clipper->pivot));
}

static Corner read_corner(const Clipper *clipper, size_t vertex) {
  Double3 pivot = double3_from_vec3s(clipper->pivot);
  Double3 mesh_normal = double3_from_vec3s(camtex_posed_mesh_normal(&clipper->posed, vertex));
  Corner corner = {
      .vertex = vertex,
      .position = exact_position(clipper, vertex),
      .normal = double3_normalize(affine_transform_vector(&clipper->normal_matrix, mesh_normal)),
  };

  const Deformed *deformed = clipper->posed.deformed;
  if (deformed) {
    Double3 before = double3_sub(camtex_deformed_exact_position(deformed, &deformed->previous, vertex), pivot);
    corner.travel = double3_sub(corner.position, before);
  }
  return corner;
}

// Interpolates one of the mesh's attributes, which has `width` floats for each vertex. If the mesh lacks it, every
// component is `fallback`.
static void interpolate_attribute(float *out, const float *attribute, int width, float fallback,
                                  const Corner corners[3], const double weights[3]) {
  for (int component = 0; component < width; component++) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      sum += (attribute ? attribute[width * corners[i].vertex + component] : fallback) * weights[i];
    }
    out[component] = (float)sum;
  }
}

static ClippedVertex make_vertex(const Clipper *clipper, const Corner corners[3], const PolygonVertex *point) {
  ClippedVertex vertex;
  double weights[3];
  double3_store(weights, point->weights);
  vec3s_store(vertex.weights, vec3s_from_double3(point->weights));

  // A corner that is kept may be shared with a triangle that is drawn from the mesh's own buffer. It must land on the
  // very same sub-pixel, or a crack would open between the two.
  bool is_kept_corner = point->corner != NONE;
  vec3s_store(vertex.position, is_kept_corner ? gpu_position(clipper, corners[point->corner].vertex)
                                              : vec3s_from_double3(point->position));

  Double3 normal = {0}, travel = {0};
  for (int i = 0; i < 3; i++) {
    normal = double3_add_scaled(normal, corners[i].normal, weights[i]);
    travel = double3_add_scaled(travel, corners[i].travel, weights[i]);
  }
  vec3s_store(vertex.normal, vec3s_from_double3(normal));
  vec3s_store(vertex.travel, vec3s_from_double3(travel));

  const Mesh *mesh = clipper->posed.mesh;
  interpolate_attribute(vertex.uv, mesh->uvs, COUNT_OF(vertex.uv), 0, corners, weights);
  interpolate_attribute(vertex.color, mesh->colors, COUNT_OF(vertex.color), 1, corners, weights);
  return vertex;
}

// ---- Clipping

// A triangle that crosses the guard band's near or far plane has to be cut there anyway. It is cut just inside the
// view's own plane, which leaves the driver nothing to clip. Any other triangle keeps all that it has near that plane,
// because it may lie exactly on it, and would then vanish.
static ViewVolume choose_clip_volume(const Clipper *clipper, const Polygon *triangle) {
  int outcode = 0;
  for (int i = 0; i < 3; i++) outcode |= camtex_polygon_outcode(&clipper->guard_band, triangle->vertices[i].projected);

  ViewVolume volume = clipper->guard_band;
  if (outcode & (1 << PLANE_NEAR)) volume.near = clipper->inner_view.near;
  if (outcode & (1 << PLANE_FAR)) volume.far = clipper->inner_view.far;
  return volume;
}

static void read_triangle(const Clipper *clipper, int triangle, Corner corners[3], Polygon *polygon) {
  static const Double3 corner_weights[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  polygon->count = 3;
  for (int i = 0; i < 3; i++) {
    corners[i] = read_corner(clipper, corner_vertex(clipper, triangle, i));
    polygon->vertices[i] = (PolygonVertex){
        .projected = affine_transform_point(&clipper->to_projected, corners[i].position),
        .position = corners[i].position,
        .weights = corner_weights[i],
        .corner = i,
    };
  }
}

static int write_outline(const Clipper *clipper, const Corner corners[3], const Polygon *polygon,
                         ClippedVertex *outline) {
  if (polygon->count < 3) return 0;
  for (int i = 0; i < polygon->count; i++) outline[i] = make_vertex(clipper, corners, &polygon->vertices[i]);
  return polygon->count;
}

int camtex_clipper_clip(const Clipper *clipper, int triangle, ClippedVertex outline[MAX_POLYGON_VERTICES]) {
  Corner corners[3];
  Polygon polygon;
  read_triangle(clipper, triangle, corners, &polygon);
  ViewVolume volume = choose_clip_volume(clipper, &polygon);
  camtex_polygon_clip(&polygon, &volume, 0);
  return write_outline(clipper, corners, &polygon, outline);
}

// ---- Cutting

Outcodes camtex_clipper_outcodes(const Clipper *clipper, const ViewVolume *volume, int triangle) {
  Outcodes outcodes = {.all = ~0};
  for (int i = 0; i < 3; i++) {
    Double3 position = exact_position(clipper, corner_vertex(clipper, triangle, i));
    int outcode = camtex_polygon_outcode(volume, affine_transform_point(&clipper->to_projected, position));
    outcodes.all &= outcode;
    outcodes.any |= outcode;
  }
  return outcodes;
}

int camtex_clipper_cut(const Clipper *clipper, const ViewVolume *volume, int triangle, int outcode,
                       ClippedVertex outline[MAX_POLYGON_VERTICES]) {
  Corner corners[3];
  Polygon polygon;
  read_triangle(clipper, triangle, corners, &polygon);
  camtex_polygon_clip(&polygon, volume, outcode);
  return write_outline(clipper, corners, &polygon, outline);
}
