#include "plan/occlusion.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { X_AXIS, Y_AXIS, Z_AXIS };

void camtex_occlusion_begin(Occlusion *occlusion, const View *view) {
  const float SNAPPING_PIXELS = 0.25F; // several steps of the coarsest sub-pixel grid that GL allows, which is 1/16
  const float ROUNDING_CELLS = 0.01F;  // for the floats of this file
  assert(!view->lens.orthographic);

  // Clip x and y run from -w to w across the image.
  for (int i = 0; i < 3; i++) {
    vec4s clip = view->relative_to_clip.col[i];
    occlusion->to_grid.col[i] =
        (vec3s){{(clip.x + clip.w) * (OCCLUSION_COLUMNS / 2.F), (clip.y + clip.w) * (OCCLUSION_ROWS / 2.F), clip.w}};
  }
  occlusion->margin.x = ROUNDING_CELLS + SNAPPING_PIXELS * OCCLUSION_COLUMNS / (float)view->width;
  occlusion->margin.y = ROUNDING_CELLS + SNAPPING_PIXELS * OCCLUSION_ROWS / (float)view->height;
  occlusion->eye = view->eye;
  occlusion->near = view->lens.near;
  occlusion->occluder_count = 0;
}

// ---- Drawing occluders
//
// Faces are rasterised in homogeneous coordinates (Olano and Greer), which needs no clipping even for a face that
// reaches behind the camera. A face is the points corner + s * u + t * v, for s and t from 0 to 1. Each of s / w, t / w
// and 1 / w is a linear function on the screen, and the three are the rows of the inverse of the matrix (u, v, corner).
// The face covers the points where none of five such functions is negative: one for each edge, and one for the near
// plane.
//
// A linear function is a vec3s here, and its value is x * column + y * row + z.

enum { FACE_EDGES = 5 };

typedef struct ScreenFace {
  vec3s edges[FACE_EDGES];
  vec3s inverse_depth;
} ScreenFace;

// Turns a function of points into a function of cells, which gives its minimum over the cell and the margin around it.
static vec3s minimum_over_cell(const Occlusion *occlusion, vec3s function) {
  // The value at the cell's centre, less the most that it can fall from there.
  function.z += function.x * 0.5F - fabsf(function.x) * (0.5F + occlusion->margin.x);
  function.z += function.y * 0.5F - fabsf(function.y) * (0.5F + occlusion->margin.y);
  return function;
}

static float triple_product(vec3s a, vec3s b, vec3s c) { return glms_vec3_dot(a, glms_vec3_cross(b, c)); }

static ScreenFace project_face(const Occlusion *occlusion, vec3s corner, vec3s u, vec3s v) {
  const float NEAR_MARGIN = 0.999F; // the GPU may clip away what lies just beyond the near plane
  corner = glms_mat3_mulv(occlusion->to_grid, corner);
  u = glms_mat3_mulv(occlusion->to_grid, u);
  v = glms_mat3_mulv(occlusion->to_grid, v);

  float inverse_determinant = 1 / triple_product(corner, u, v);
  vec3s s_over_w = glms_vec3_scale(glms_vec3_cross(v, corner), inverse_determinant);
  vec3s t_over_w = glms_vec3_scale(glms_vec3_cross(corner, u), inverse_determinant);
  vec3s one_over_w = glms_vec3_scale(glms_vec3_cross(u, v), inverse_determinant);
  vec3s one_over_near = {{0, 0, NEAR_MARGIN / occlusion->near}};

  return (ScreenFace){
      .edges =
          {
              minimum_over_cell(occlusion, s_over_w),                                 // s >= 0
              minimum_over_cell(occlusion, t_over_w),                                 // t >= 0
              minimum_over_cell(occlusion, glms_vec3_sub(one_over_w, s_over_w)),      // s <= 1
              minimum_over_cell(occlusion, glms_vec3_sub(one_over_w, t_over_w)),      // t <= 1
              minimum_over_cell(occlusion, glms_vec3_sub(one_over_near, one_over_w)), // w >= near
          },
      .inverse_depth = minimum_over_cell(occlusion, one_over_w),
  };
}

// Finds the first and last cells of a row that the face covers entirely. Returns false if there are none.
static bool find_covered_cells(const ScreenFace *face, int row, int *first, int *last) {
  float left = 0, right = OCCLUSION_COLUMNS - 1;
  for (int i = 0; i < FACE_EDGES; i++) {
    float slope = face->edges[i].x;
    float at_column_0 = face->edges[i].y * (float)row + face->edges[i].z;
    if (slope > 0) left = glm_max(-at_column_0 / slope, left);
    if (slope < 0) right = glm_min(-at_column_0 / slope, right);
    if ((slope == 0 && at_column_0 < 0) || left > right) return false;
  }
  *first = (int)ceilf(left);
  *last = (int)floorf(right);
  assert(*first >= 0 && *last < OCCLUSION_COLUMNS);
  return *first <= *last;
}

// The arguments are camera-relative.
static void draw_face(Occlusion *occlusion, vec3s corner, vec3s u, vec3s v) {
  // For a face that is seen nearly edge-on, floats cannot tell which side of it something is on.
  const float MIN_SINE = 1e-3F;
  float edge_on_limit = MIN_SINE * glms_vec3_norm(corner) * glms_vec3_norm(u) * glms_vec3_norm(v);
  if (!(fabsf(triple_product(corner, u, v)) > edge_on_limit)) return;

  ScreenFace face = project_face(occlusion, corner, u, v);
  for (int row = 0; row < OCCLUSION_ROWS; row++) {
    int first, last;
    if (!find_covered_cells(&face, row, &first, &last)) continue;

    float *cells = occlusion->inverse_depth[row];
    float at_column_0 = face.inverse_depth.y * (float)row + face.inverse_depth.z;
    for (int column = first; column <= last; column++) {
      cells[column] = glm_max((float)column * face.inverse_depth.x + at_column_0, cells[column]);
    }
  }
}

// Whether a shape has the face of its box that looks along an axis, in the direction `sign`.
static bool shape_has_face(Shape shape, int axis, float sign) {
  if (shape == SHAPE_PLANE) return axis == Y_AXIS && sign > 0;
  if (shape == SHAPE_QUAD) return axis == Z_AXIS && sign < 0;
  assert(shape == SHAPE_CUBE);
  return true;
}

void camtex_occlusion_add(Occlusion *occlusion, const Affine *pose, const Box *box, Shape shape) {
  assert(glms_vec3_eq(box->center, 0));
  if (occlusion->occluder_count == 0) memset(occlusion->inverse_depth, 0, sizeof occlusion->inverse_depth);
  occlusion->occluder_count++;

  Double3 to_camera = double3_sub(occlusion->eye, pose->origin);
  vec3s camera_in_mesh = vec3s_from_double3(camtex_affine_inverse_vector(pose, to_camera));
  vec3s center = vec3s_from_double3(double3_negate(to_camera));
  vec3s half_edges[3];
  for (int i = 0; i < 3; i++) half_edges[i] = glms_vec3_scale(vec3s_from_double3(pose->axis[i]), box->extent.raw[i]);

  // Of each pair of opposite faces, the camera sees the one that it is outside of, if either.
  for (int axis = 0; axis < 3; axis++) {
    float sign = camera_in_mesh.raw[axis] < 0 ? -1 : 1;
    bool faces_camera = fabsf(camera_in_mesh.raw[axis]) > box->extent.raw[axis];
    if (!faces_camera || !shape_has_face(shape, axis, sign)) continue;

    vec3s half_u = half_edges[(axis + 1) % 3];
    vec3s half_v = half_edges[(axis + 2) % 3];
    vec3s face_center = glms_vec3_muladds(half_edges[axis], sign, center);
    vec3s corner = glms_vec3_sub(glms_vec3_sub(face_center, half_u), half_v);
    draw_face(occlusion, corner, glms_vec3_scale(half_u, 2), glms_vec3_scale(half_v, 2));
  }
}

// ---- Testing boxes

// A box after `to_grid`, where it is a parallelepiped. In each vector, z is the eye depth.
typedef struct GridBox {
  vec3s center, half_edges[3];
} GridBox;

// The columns (x) and rows (y) that a box spans on the screen. It must be wholly in front of the camera.
static Bounds screen_bounds(const GridBox *box) {
  Bounds bounds = bounds_empty();
  for (int corner = 0; corner < 8; corner++) {
    vec3s point = box->center;
    point = glms_vec3_muladds(box->half_edges[X_AXIS], (corner & 1) ? 1 : -1, point);
    point = glms_vec3_muladds(box->half_edges[Y_AXIS], (corner & 2) ? 1 : -1, point);
    point = glms_vec3_muladds(box->half_edges[Z_AXIS], (corner & 4) ? 1 : -1, point);
    bounds_add_point(&bounds, (vec3s){{point.x / point.z, point.y / point.z, 0}});
  }
  return bounds;
}

static int nearest_cell(float coordinate, int cell_count) {
  return (int)glm_clamp(coordinate, 0, (float)(cell_count - 1));
}

bool camtex_occlusion_hides(const Occlusion *occlusion, const Box *box) {
  const float RADIUS_ROUNDING = 1e-6F; // a long box's nearest depth is a small difference of large floats
  const float DEPTH_BIAS = 1.001F;     // keeps an occluder from hiding itself, or what lies flat on it
  if (occlusion->occluder_count == 0) return false;

  GridBox grid_box = {.center = glms_mat3_mulv(occlusion->to_grid, box->center)};
  float depth_radius = 0;
  for (int i = 0; i < 3; i++) {
    grid_box.half_edges[i] = glms_vec3_scale(occlusion->to_grid.col[i], box->extent.raw[i]);
    depth_radius += fabsf(grid_box.half_edges[i].z);
  }
  float nearest_depth = grid_box.center.z - depth_radius - RADIUS_ROUNDING * depth_radius;
  if (!(nearest_depth > occlusion->near)) return false;

  Bounds bounds = screen_bounds(&grid_box);
  int left = nearest_cell(bounds.min.x - occlusion->margin.x, OCCLUSION_COLUMNS);
  int right = nearest_cell(bounds.max.x + occlusion->margin.x, OCCLUSION_COLUMNS);
  int bottom = nearest_cell(bounds.min.y - occlusion->margin.y, OCCLUSION_ROWS);
  int top = nearest_cell(bounds.max.y + occlusion->margin.y, OCCLUSION_ROWS);

  // From the top down, since that is where something behind an occluder most often shows.
  float inverse_depth = DEPTH_BIAS / nearest_depth;
  for (int row = top; row >= bottom; row--) {
    for (int column = left; column <= right; column++) {
      if (occlusion->inverse_depth[row][column] <= inverse_depth) return false;
    }
  }
  return true;
}
