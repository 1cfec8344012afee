// The triangles that need clipping are found from the top down: by the box of the whole mesh, then by the boxes of its
// spans, and only then one by one. The add_ functions return false after they have set the error.
#include "plan/solo.h"

#include "base/lazy.h"
#include "base/memory.h"
#include "plan/clipper.h"
#include "plan/frustum.h"
#include "plan/instance.h"
#include "plan/posed_mesh.h"

#include <assert.h>
#include <math.h>

typedef struct Solo {
  Plan *plan;
  Clipper clipper;
  Frustum outer_view, guard_band; // the clipper's volumes, for testing boxes
  CamtexError *error;

  // The batch whose pieces are being made.
  Batch *batch;
  int *piece_count; // its count of the kind of pieces that are being added
  const Group *group;
  const Geometry *geometry;
  Affine to_relative;     // from positions that are measured from the pivot to camera-relative space
  bool leaves_guard_band; // the box of the whole mesh is not inside it, so triangles may need clipping
} Solo;

// Takes a box from mesh space to camera-relative space.
static Box relative_box(const Solo *solo, const Box *box) {
  Box from_pivot = {.center = glms_vec3_sub(box->center, solo->batch->pivot), .extent = box->extent};
  return camtex_box_transform(&solo->to_relative, &from_pivot);
}

static bool may_be_seen(const Solo *solo, const Box *relative) {
  float far_depth;
  return camtex_frustum_test(&solo->outer_view, relative, &far_depth) == VISIBILITY_IN_VIEW;
}

// ---- Pieces

static bool can_extend(const Solo *solo, const Piece *last, const Piece *next) {
  if (next->clipped && solo->group->has_vertex_code && next->source_triangle != last->source_triangle) return false;
  return last->clipped == next->clipped && range_end(last->range) == next->range.first;
}

// Appends a piece to the batch. Each piece is a draw call, so it is merged with the one before if it can be.
static bool add_piece(Solo *solo, Piece piece) {
  Plan *plan = solo->plan;
  assert(piece.range.count > 0 && piece.range.count % 3 == 0);
  if (*solo->piece_count > 0) {
    Piece *last = &plan->pieces[plan->piece_count - 1];
    if (can_extend(solo, last, &piece)) {
      last->range.count += piece.range.count;
      return true;
    }
  }

  if (!RESERVE(plan->pieces, plan->piece_count + 1)) return camtex_fail_memory(solo->error);
  plan->pieces[plan->piece_count++] = piece;
  ++*solo->piece_count;
  return true;
}

// Adds a range of triangles that are drawn from the mesh's own buffer.
static bool add_unclipped(Solo *solo, Range range) { return add_piece(solo, (Piece){.range = range}); }

// Adds a part of a triangle to the plan's clipped vertices, as a fan.
static bool add_outline(Solo *solo, int triangle, const ClippedVertex *outline, int outline_count) {
  if (outline_count == 0) return true;

  Plan *plan = solo->plan;
  Range range = {.first = plan->clipped_vertex_count, .count = 3 * (outline_count - 2)};
  if (range_end(range) > 3 * MAX_CLIPPED_TRIANGLES) {
    return camtex_fail(
        solo->error, CAMTEX_LIMIT,
        "The limit is %d triangles that reach from a camera's view to far outside it. Divide long triangles.",
        MAX_CLIPPED_TRIANGLES);
  }
  if (!RESERVE(plan->clipped_vertices, range_end(range))) return camtex_fail_memory(solo->error);

  for (int i = 2; i < outline_count; i++) {
    plan->clipped_vertices[plan->clipped_vertex_count++] = outline[0];
    plan->clipped_vertices[plan->clipped_vertex_count++] = outline[i - 1];
    plan->clipped_vertices[plan->clipped_vertex_count++] = outline[i];
  }
  return add_piece(solo, (Piece){.range = range, .clipped = true, .source_triangle = triangle});
}

// Adds a triangle's part inside the guard band.
static bool add_clipped(Solo *solo, int triangle) {
  ClippedVertex outline[MAX_POLYGON_VERTICES];
  return add_outline(solo, triangle, outline, camtex_clipper_clip(&solo->clipper, triangle, outline));
}

// Adds all of a triangle, cut along each plane of the volume that it crosses.
static bool add_cut(Solo *solo, const ViewVolume *volume, int triangle) {
  Outcodes outcodes = camtex_clipper_outcodes(&solo->clipper, volume, triangle);
  if (outcodes.all == outcodes.any) return add_unclipped(solo, (Range){.first = triangle, .count = 3});

  for (int outcode = outcodes.all; outcode <= outcodes.any; outcode++) {
    if ((outcode & outcodes.all) != outcodes.all || (outcode & ~outcodes.any)) continue;
    ClippedVertex outline[MAX_POLYGON_VERTICES];
    int outline_count = camtex_clipper_cut(&solo->clipper, volume, triangle, outcode, outline);
    if (!add_outline(solo, triangle, outline, outline_count)) return false;
  }
  return true;
}

// ---- Spans (see geometry.h). Each `range` here lies within a single span.

static bool needs_clipping(const Solo *solo, Range range) {
  int span = range.first / SPAN_INDICES;
  assert(range_end(range) <= (span + 1) * SPAN_INDICES);

  // The spans' boxes are of the bind pose, so they say nothing about a deformed mesh.
  if (!solo->group->deformed) {
    Box box = relative_box(solo, &solo->geometry->span_boxes[span]);
    if (!may_be_seen(solo, &box) || camtex_frustum_contains(&solo->guard_band, &box)) return false;
  }
  for (int triangle = range.first; triangle < range_end(range); triangle += 3) {
    if (camtex_clipper_classify(&solo->clipper, triangle) == TRIANGLE_NEEDS_CLIPPING) return true;
  }
  return false;
}

// If any triangle of a span needs clipping, its neighbours go through the clipper too, which leaves them whole. The
// span is then one draw call, where keeping its order would otherwise take one for each change of buffer. With vertex
// code every clipped triangle is a draw call anyway, so then the whole ones stay in the mesh's buffer.
static bool add_span(Solo *solo, Range range) {
  if (!needs_clipping(solo, range)) return add_unclipped(solo, range);

  for (int triangle = range.first; triangle < range_end(range); triangle += 3) {
    TriangleClass triangle_class = camtex_clipper_classify(&solo->clipper, triangle);
    if (triangle_class == TRIANGLE_OUTSIDE_VIEW) continue;

    bool stays_in_mesh = triangle_class == TRIANGLE_INSIDE_GUARD_BAND && solo->group->has_vertex_code;
    bool ok = stays_in_mesh ? add_unclipped(solo, (Range){.first = triangle, .count = 3}) : add_clipped(solo, triangle);
    if (!ok) return false;
  }
  return true;
}

// ---- Meshes and clusters

// Adds any range of the mesh's triangles, a span at a time if some may need clipping.
static bool add_triangles(Solo *solo, Range range) {
  if (!solo->leaves_guard_band) return add_unclipped(solo, range);

  int first = range.first;
  while (first < range_end(range)) {
    int span_end = (first / SPAN_INDICES + 1) * SPAN_INDICES;
    int end = span_end < range_end(range) ? span_end : range_end(range);
    if (!add_span(solo, (Range){.first = first, .count = end - first})) return false;
    first = end;
  }
  return true;
}

// An affine transform keeps a point on its side of a plane, so the camera is taken to mesh space, and the cones are
// tested there. If the object's matrix is singular, the camera comes out as NaN and no cluster counts as facing away.
static bool add_visible_clusters(Solo *solo) {
  const View *view = &solo->plan->view;
  const Affine *to_relative = &solo->to_relative;
  vec3s camera_from_pivot =
      vec3s_from_double3(camtex_affine_inverse_vector(to_relative, double3_negate(to_relative->origin)));
  vec3s parallel_sight =
      vec3s_from_double3(camtex_affine_inverse_vector(to_relative, double3_from_vec3s(view->parallel_sight)));

  for (int i = 0; i < solo->geometry->cluster_count; i++) {
    const Cluster *cluster = &solo->geometry->clusters[i];
    vec3s apex_from_pivot = glms_vec3_sub(cluster->cone_apex, solo->batch->pivot);
    vec3s sight = view->lens.orthographic ? parallel_sight : glms_vec3_sub(apex_from_pivot, camera_from_pivot);
    if (solo->group->culls_back_faces && camtex_cluster_faces_away(cluster, sight)) continue;

    Box box = relative_box(solo, &cluster->box);
    if (may_be_seen(solo, &box) && !add_triangles(solo, cluster->range)) return false;
  }
  return true;
}

SHADERLAB_ONLY static bool add_whole_mesh(Solo *solo) {
  int index_count = solo->geometry->mesh.index_count;
  ViewVolume volume = solo->clipper.guard_band;
  if (index_count > 3 * MAX_FULLY_CUT_TRIANGLES)
    volume = (ViewVolume){.near = volume.near, .far = INFINITY, .side = INFINITY, .orthographic = true};
  for (int triangle = 0; triangle < index_count; triangle += 3) {
    if (!add_cut(solo, &volume, triangle)) return false;
  }
  return true;
}

// ---- Batches

static bool add_pieces(Solo *solo) {
  Batch *batch = solo->batch;
  int index_count = solo->geometry->mesh.index_count, clipped_before = solo->plan->clipped_vertex_count;
  batch->first_piece = solo->plan->piece_count;
  solo->piece_count = &batch->piece_count;
  bool ok = solo->geometry->cluster_count > 0 ? add_visible_clusters(solo)
                                              : add_triangles(solo, (Range){.first = 0, .count = index_count});

  bool was_clipped = solo->plan->clipped_vertex_count > clipped_before;
  if (!ok || !was_clipped || !solo->group->runs_shaderlab || index_count > 3 * MAX_CUT_TRIANGLES) return ok;
  solo->piece_count = &batch->whole_piece_count;
  return add_whole_mesh(solo);
}

// The camera's position in mesh space. A singular matrix has no inverse, yet a floor with a height scale of 0 still
// needs a pivot, so then the camera is projected onto each axis that has a length.
static vec3s camera_in_mesh_space(const Affine *to_relative) {
  Double3 to_camera = double3_negate(to_relative->origin);
  vec3s camera = vec3s_from_double3(camtex_affine_inverse_vector(to_relative, to_camera));
  for (int i = 0; i < 3; i++) {
    if (!isnan(camera.raw[i])) continue;
    Double3 axis = to_relative->axis[i];
    double length_squared = double3_dot(axis, axis);
    camera.raw[i] = length_squared > 0 ? (float)(double3_dot(axis, to_camera) / length_squared) : 0;
  }
  return camera;
}

static vec3s clamp_to_box(vec3s point, const Box *box) {
  vec3s min = glms_vec3_sub(box->center, box->extent);
  vec3s max = glms_vec3_add(box->center, box->extent);
  return glms_vec3_minv(max, glms_vec3_maxv(min, point));
}

static bool plan_batch(Solo *solo, Batch *batch, const Layout *layout, const World *world) {
  assert(batch->count == 1 && batch->piece_count == 0 && batch->geometry != GEOMETRY_HALF_CUBE);
  Plan *plan = solo->plan;
  const Item *item = &layout->items[batch->item];
  const Group *group = &layout->groups[batch->group];
  const Geometry *geometry = &layout->geometries[batch->geometry];
  PosedMesh posed = {.mesh = &geometry->mesh, .deformed = group->deformed, .pose = &world->now[item->object]};
  const Box *mesh_box = group->deformed ? &group->deformed->box : &geometry->box;

  // Moves the pivot, and with it the origin of the matrix.
  Affine to_relative = camtex_posed_mesh_to_relative(&posed, plan->view.eye);
  batch->pivot = clamp_to_box(camera_in_mesh_space(&to_relative), mesh_box);
  to_relative.origin = affine_transform_point(&to_relative, double3_from_vec3s(batch->pivot));
  camtex_instance_set_pivot(&plan->instances[batch->first], &plan->view, layout, world, item, batch->pivot);

  solo->batch = batch;
  solo->group = group;
  solo->geometry = geometry;
  solo->to_relative = to_relative;
  Box box = relative_box(solo, mesh_box);
  solo->leaves_guard_band = !camtex_frustum_contains(&solo->guard_band, &box);
  camtex_clipper_set_mesh(&solo->clipper, posed, batch->pivot, &to_relative);

  return add_pieces(solo);
}

bool camtex_solo_plan_batches(Plan *plan, const Layout *layout, const World *world, CamtexError *error) {
  Solo solo = {.plan = plan, .clipper = camtex_clipper_create(&plan->view), .error = error};
  solo.outer_view = camtex_frustum_create(&plan->view, solo.clipper.outer_view);
  solo.guard_band = camtex_frustum_create(&plan->view, solo.clipper.guard_band);

  plan->piece_count = 0;
  plan->clipped_vertex_count = 0;
  for (int i = 0; i < plan->batch_count; i++) {
    Batch *batch = &plan->batches[i];
    if (batch->solo && !plan_batch(&solo, batch, layout, world)) return false;
  }
  return true;
}
