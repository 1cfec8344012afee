#include "plan/occlusion.h"

#include <string.h>

void occlusion_begin(Occlusion *occlusion, const View *view) {
  const Float4 half = {OCCLUSION_COLUMNS / 2.F, OCCLUSION_ROWS / 2.F, 0, 0.5F};
  for (int i = 0; i < 4; i++) {
    Float4 clip = view->to_clip.column[i];
    occlusion->to_grid.column[i] = (clip + clip[3]) * half;
  }
  occlusion->eye = view->eye;
  occlusion->near = view->lens.near;
  occlusion->margin[0] = 0.01F + 0.25F * OCCLUSION_COLUMNS / (float)view->width;
  occlusion->margin[1] = 0.01F + 0.25F * OCCLUSION_ROWS / (float)view->height;
  occlusion->occluders = 0;
}

// (column * w, row * w, w)
INLINE Float4 on_grid(const Occlusion *occlusion, Float4 relative) {
  Float4 clip = transform_vector(&occlusion->to_grid, relative);
  return (Float4){clip[0], clip[1], clip[3], 0};
}

// Draws the rectangle origin + s * u + t * v, for s and t from 0 to 1. Each of s / w, t / w and
// 1 / w is linear on the screen, so its four edges and the near plane are five half planes there,
// and nothing needs clipping.
static void add_face(Occlusion *occlusion, Float4 origin, Float4 u, Float4 v) {
  float volume = dot3(origin, cross3(u, v));
  // If the camera is this near its plane, for its size, floats cannot say which side of it something is on.
  if (!(fabsf(volume) > 1e-3F * length3(origin) * length3(u) * length3(v))) return;
  origin = on_grid(occlusion, origin);
  u = on_grid(occlusion, u);
  v = on_grid(occlusion, v);
  float scale = 1 / dot3(origin, cross3(u, v));
  Float4 s = cross3(v, origin) * scale, t = cross3(origin, u) * scale;
  Float4 nearness = cross3(u, v) * scale;
  Float4 near_plane = {0, 0, 0.999F / occlusion->near, 0};
  // Each is a * column + b * row + c. The last is not an edge but the value to store.
  Float4 planes[6] = {s, t, nearness - s, nearness - t, near_plane - nearness, nearness};
  for (int i = 0; i < 6; i++) {
    // Makes it give the least value anywhere in the cell.
    for (int k = 0; k < 2; k++) {
      planes[i][2] += planes[i][k] * 0.5F - fabsf(planes[i][k]) * (0.5F + occlusion->margin[k]);
    }
  }
  for (int row = 0; row < OCCLUSION_ROWS; row++) {
    float left = 0, right = OCCLUSION_COLUMNS - 1;
    for (int i = 0; i < 5 && left <= right; i++) {
      float slope = planes[i][0], rest = planes[i][1] * (float)row + planes[i][2];
      if (slope > 0) left = max1(left, -rest / slope);
      if (slope < 0) right = min1(right, -rest / slope);
      if (slope == 0 && rest < 0) right = -1;
    }
    if (!(left <= right)) continue;
    float rest = planes[5][1] * (float)row + planes[5][2];
    for (int block = (int)left / 4; block <= (int)right / 4; block++) {
      Float4 columns = (Float4){0, 1, 2, 3} + (float)(4 * block);
      Float4 *cells = &occlusion->nearness[row][block];
      Float4 value = columns * planes[5][0] + rest;
      *cells = choose((columns >= left) & (columns <= right) & (value > *cells), value, *cells);
    }
  }
}

void occlusion_add(Occlusion *occlusion, const Affine *pose, const Box *box, Shape shape) {
  if (!occlusion->occluders++) memset(occlusion->nearness, 0, sizeof occlusion->nearness);
  Float4 camera = to_float4(affine_inverse_vector(pose, double3_sub(occlusion->eye, pose->origin)));
  Matrix relative = relative_matrix(pose, occlusion->eye);
  for (int axis = 0; axis < 3; axis++) {
    float side = camera[axis] < 0 ? -1 : 1;
    if (!(camera[axis] * side > box->extent[axis])) continue;
    if (shape == SHAPE_PLANE && (axis != 1 || side < 0)) continue;
    if (shape == SHAPE_QUAD && (axis != 2 || side > 0)) continue;
    Float4 u = relative.column[(axis + 1) % 3] * box->extent[(axis + 1) % 3];
    Float4 v = relative.column[(axis + 2) % 3] * box->extent[(axis + 2) % 3];
    Float4 middle = relative.column[3] + relative.column[axis] * (side * box->extent[axis]);
    add_face(occlusion, middle - u - v, u * 2, v * 2);
  }
}

bool occlusion_hides(const Occlusion *occlusion, const Box *box) {
  if (!occlusion->occluders) return false;
  const Matrix *to_grid = &occlusion->to_grid;
  Float4 center = transform_vector(to_grid, box->center);
  Float4 x = to_grid->column[0] * box->extent[0];
  Float4 y = to_grid->column[1] * box->extent[1];
  Float4 z = to_grid->column[2] * box->extent[2];
  float reach = fabsf(x[3]) + fabsf(y[3]) + fabsf(z[3]);
  float nearest = center[3] - reach - 1e-6F * reach; // less, for the rounding of a long box
  if (!(nearest > occlusion->near)) return false;
  Bounds bounds = no_bounds();
  Float4 margin = {occlusion->margin[0], occlusion->margin[1], 0, 0};
  for (int i = 0; i < 8; i++) {
    Float4 corner = center + (i & 1 ? x : -x) + (i & 2 ? y : -y) + (i & 4 ? z : -z);
    bounds_add(&bounds, corner / corner[3], margin);
  }
  const Float4 last = {OCCLUSION_COLUMNS - 1, OCCLUSION_ROWS - 1, 0, 0};
  Float4 low = min4(max4(splat(0), bounds.low), last);
  Float4 high = max4(min4(last, bounds.high), splat(0));
  float nearness = 1.001F / nearest; // the factor keeps a face from hiding itself
  int left = (int)low[0], right = (int)high[0];
  for (int row = (int)high[1]; row >= (int)low[1]; row--) {
    for (int block = left / 4; block <= right / 4; block++) {
      Int4 columns = (Int4){0, 1, 2, 3} + 4 * block;
      Int4 open = occlusion->nearness[row][block] <= nearness;
      if (any(open & (columns >= left) & (columns <= right))) return false;
    }
  }
  return true;
}
