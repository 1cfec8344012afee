#include "plan/solo.h"

#include "plan/polygon.h"

#include <assert.h>

// One solo batch, while its pieces are made. "Position" means in the mesh's space, from the pivot.
typedef struct Solo {
  Plan *plan;
  Batch *batch;
  const Group *group;
  const Geometry *geometry;
  Volume visible, guard_band;
  Volume inner; // within the view by more than the GPU's rounding
  Frustum visible_frustum, guard_frustum;
  Affine projection; // from a place relative to the camera to clip x, clip y and eye depth

  Affine to_relative;     // from a position to its place relative to the camera
  Matrix box_to_relative; // the same in floats
  Affine to_projected;    // from a position to clip x, clip y and eye depth
  Affine normal_to_world; // not to unit length
  bool leaves_guard_band; // as a whole
  CamtexError *error;
} Solo;

bool needs_solo(const Frustum *guard_band, const Box *box) {
  // With a radius of more than this many times its nearest depth, rounding its floats would show in Depth.
  enum { MOST_RADII = 16 };
  if (!frustum_contains(guard_band, box)) return true;
  float nearest = dot3(box->center, guard_band->forward) - dot3(box->extent, guard_band->forward_size);
  return !guard_band->orthographic && length3(box->extent) > MOST_RADII * nearest;
}

// ---- Pieces

static bool add_piece(Solo *solo, Piece piece) {
  Plan *plan = solo->plan;
  if (!piece.range.count) return true;
  Piece *last = solo->batch->piece_count ? &plan->pieces[plan->piece_count - 1] : NULL;
  bool stands_alone = piece.clipped && solo->group->has_vertex_code;
  if (last && last->clipped == piece.clipped && last->range.first + last->range.count == piece.range.first &&
      !stands_alone) {
    last->range.count += piece.range.count;
    return true;
  }
  if (!RESERVE(plan->pieces, plan->piece_count + 1)) return fail_memory(solo->error);
  plan->pieces[plan->piece_count++] = piece;
  solo->batch->piece_count++;
  return true;
}

// ---- Triangles, each named by the place of its first index

// Exactly what the vertex shader computes from the mesh's own buffer.
static Float4 drawn_position(const Solo *solo, size_t vertex) {
  const Deformed *deformed = solo->group->deformed;
  return load3(deformed ? deformed->vertices[vertex].position : solo->geometry->mesh.positions + 3 * vertex) -
         solo->batch->pivot;
}

static Double3 exact_position(const Solo *solo, size_t vertex) {
  const Deformed *deformed = solo->group->deformed;
  const Mesh *mesh = &solo->geometry->mesh;
  Double3 position = deformed                ? deformed_exact_position(deformed, &deformed->now, vertex)
                     : mesh->exact_positions ? double3_from(mesh->exact_positions + 3 * vertex)
                                             : double3_from_floats(mesh->positions + 3 * vertex);
  return double3_sub(position, to_double3(solo->batch->pivot));
}

typedef enum TriangleFate { TRIANGLE_UNSEEN, TRIANGLE_WHOLE, TRIANGLE_CLIPPED } TriangleFate;

static TriangleFate triangle_fate(const Solo *solo, int triangle) {
  int outside_view = ~0, outside_guard_band = 0;
  for (int k = 0; k < 3; k++) {
    Double3 position = to_double3(drawn_position(solo, solo->geometry->mesh.indices[triangle + k]));
    Double3 projected = affine_point(&solo->to_projected, position);
    outside_view &= volume_outcode(&solo->visible, projected);
    outside_guard_band |= volume_outcode(&solo->guard_band, projected);
  }
  return outside_view ? TRIANGLE_UNSEEN : outside_guard_band ? TRIANGLE_CLIPPED : TRIANGLE_WHOLE;
}

// What a triangle has at one corner, in the form that is linear across it.
typedef struct Corner {
  size_t vertex;
  Double3 normal, travel;
} Corner;

static Corner read_corner(const Solo *solo, size_t vertex, Double3 position) {
  const Deformed *deformed = solo->group->deformed;
  const float *normal = deformed ? deformed->vertices[vertex].normal : solo->geometry->mesh.normals + 3 * vertex;
  Corner corner = {vertex, double3_unit(affine_vector(&solo->normal_to_world, double3_from_floats(normal))), {0}};
  if (deformed) {
    Double3 before = deformed_exact_position(deformed, &deformed->previous, vertex);
    corner.travel = double3_sub(position, double3_sub(before, to_double3(solo->batch->pivot)));
  }
  return corner;
}

static ClippedVertex make_vertex(const Solo *solo, const Corner corners[3], const PolygonVertex *from) {
  const Mesh *mesh = &solo->geometry->mesh;
  double weights[3], uv[2] = {0}, color[4] = {0};
  double3_store(weights, from->weights);
  Double3 normal = {0}, travel = {0};
  for (int k = 0; k < 3; k++) {
    size_t vertex = corners[k].vertex;
    normal = double3_add_scaled(normal, corners[k].normal, weights[k]);
    travel = double3_add_scaled(travel, corners[k].travel, weights[k]);
    for (int i = 0; mesh->uvs && i < 2; i++) uv[i] += mesh->uvs[2 * vertex + i] * weights[k];
    for (int i = 0; i < 4; i++) color[i] += mesh->colors ? mesh->colors[4 * vertex + i] * weights[k] : weights[k];
  }
  ClippedVertex out = {.uv = {(float)uv[0], (float)uv[1]}};
  for (int i = 0; i < 4; i++) out.color[i] = (float)color[i];
  // A corner that is kept must land on the very sub-pixel that it has in a neighbour drawn from the mesh's buffer.
  store3(out.position,
         from->corner == NONE ? to_float4(from->position) : drawn_position(solo, corners[from->corner].vertex));
  store3(out.normal, to_float4(normal));
  store3(out.travel, to_float4(travel));
  store3(out.weights, to_float4(from->weights));
  return out;
}

// A triangle that passes the guard band's near or far plane is cut just inside the view's own, which leaves the driver
// nothing to clip. Any other keeps what it has there, as it may lie on that plane.
static Volume clipping_volume(const Solo *solo, const Polygon *triangle) {
  int outside = 0;
  for (int k = 0; k < 3; k++) outside |= volume_outcode(&solo->guard_band, triangle->vertices[k].projected);
  Volume volume = solo->guard_band;
  if (outside & 1 << PLANE_NEAR) volume.near = solo->inner.near;
  if (outside & 1 << PLANE_FAR) volume.far = solo->inner.far;
  return volume;
}

// Adds the triangle's part within the guard band to the plan's clipped vertices, as a fan.
static bool add_clipped(Solo *solo, int triangle) {
  Polygon polygon;
  Corner corners[3];
  polygon.count = 3;
  for (int k = 0; k < 3; k++) {
    size_t vertex = solo->geometry->mesh.indices[triangle + k];
    Double3 position = exact_position(solo, vertex);
    polygon.vertices[k] =
        (PolygonVertex){affine_point(&solo->to_projected, position), position, affine_identity.axis[k], k};
    corners[k] = read_corner(solo, vertex, position);
  }
  Volume volume = clipping_volume(solo, &polygon);
  polygon_clip(&polygon, &volume);
  if (polygon.count < 3) return true;

  Plan *plan = solo->plan;
  Range range = {plan->clipped_count, 3 * (polygon.count - 2)};
  if (range.first + range.count > 3 * MAX_CLIPPED_TRIANGLES) {
    return fail(solo->error, CAMTEX_LIMIT,
                "The limit is %d triangles that reach from a camera's view to far outside it. Divide long triangles.",
                MAX_CLIPPED_TRIANGLES);
  }
  if (!RESERVE(plan->clipped, range.first + range.count)) return fail_memory(solo->error);
  ClippedVertex fan[MOST_POLYGON_VERTICES];
  for (int i = 0; i < polygon.count; i++) fan[i] = make_vertex(solo, corners, &polygon.vertices[i]);
  for (int i = 2; i < polygon.count; i++) {
    plan->clipped[plan->clipped_count++] = fan[0];
    plan->clipped[plan->clipped_count++] = fan[i - 1];
    plan->clipped[plan->clipped_count++] = fan[i];
  }
  return add_piece(solo, (Piece){.range = range, .clipped = true, .corners = triangle});
}

// ---- Ranges of triangles

static Box relative_box(const Solo *solo, const Box *box) {
  return transform_box(&solo->box_to_relative, &(Box){box->center - solo->batch->pivot, box->extent});
}

// `range` lies within one span.
static bool needs_clipping(const Solo *solo, Range range) {
  if (!solo->group->deformed) { // the spans' boxes are of the mesh at rest
    Box box = relative_box(solo, &solo->geometry->spans[range.first / (3 * SPAN_TRIANGLES)]);
    float far_side;
    if (frustum_test(&solo->visible_frustum, &box, &far_side) != IN_VIEW) return false;
    if (frustum_contains(&solo->guard_frustum, &box)) return false;
  }
  for (int triangle = range.first; triangle < range.first + range.count; triangle += 3) {
    if (triangle_fate(solo, triangle) == TRIANGLE_CLIPPED) return true;
  }
  return false;
}

// Whole triangles beside a clipped one go the same way, which keeps their order and saves draw calls. With vertex code
// each would be a draw call of its own, so then they stay in the mesh's buffer.
static bool add_span(Solo *solo, Range range) {
  if (!needs_clipping(solo, range)) return add_piece(solo, (Piece){.range = range});
  for (int triangle = range.first; triangle < range.first + range.count; triangle += 3) {
    TriangleFate fate = triangle_fate(solo, triangle);
    if (fate == TRIANGLE_UNSEEN) continue;
    bool stays = fate == TRIANGLE_WHOLE && solo->group->has_vertex_code;
    if (!(stays ? add_piece(solo, (Piece){.range = {triangle, 3}}) : add_clipped(solo, triangle))) return false;
  }
  return true;
}

static bool add_range(Solo *solo, Range range) {
  if (!solo->leaves_guard_band) return add_piece(solo, (Piece){.range = range});
  const int length = 3 * SPAN_TRIANGLES, end = range.first + range.count;
  for (int first = range.first, next; first < end; first = next) {
    next = (first / length + 1) * length;
    if (!add_span(solo, (Range){first, (next < end ? next : end) - first})) return false;
  }
  return true;
}

static bool add_clusters(Solo *solo) {
  // Facing is the same in any space, so the camera goes to the mesh's. If the object is flattened there is no such
  // place, and nothing counts as facing away.
  const View *view = &solo->plan->view;
  bool parallel = view->lens.orthographic;
  Double3 sight = parallel ? to_double3(view->world.column[2]) : double3_scale(solo->to_relative.origin, -1);
  Float4 camera = to_float4(affine_inverse_vector(&solo->to_relative, sight));
  for (int i = 0; i < solo->geometry->cluster_count; i++) {
    Cluster cluster = solo->geometry->clusters[i];
    cluster.apex -= solo->batch->pivot;
    if (solo->group->culls_back && cluster_faces_away(&cluster, camera, parallel)) continue;
    Box box = relative_box(solo, &cluster.box);
    float far_side;
    if (frustum_test(&solo->visible_frustum, &box, &far_side) == IN_VIEW && !add_range(solo, cluster.range)) {
      return false;
    }
  }
  return true;
}

// ---- Batches

// The point of the box nearest the camera, or one near it. `to_relative` starts from the box's space.
static Float4 choose_pivot(const Affine *to_relative, const Box *box) {
  Double3 to_camera = double3_scale(to_relative->origin, -1);
  Float4 camera = to_float4(affine_inverse_vector(to_relative, to_camera));
  for (int i = 0; i < 3; i++) {
    if (!isnan(camera[i])) continue; // else it is flattened, and the other axes still serve
    double square = double3_dot(to_relative->axis[i], to_relative->axis[i]);
    camera[i] = square > 0 ? (float)(double3_dot(to_relative->axis[i], to_camera) / square) : 0;
  }
  return min4(max4(camera, box->center - box->extent), box->center + box->extent);
}

static bool plan_batch(Solo *solo, const Layout *layout, const World *world) {
  Batch *batch = solo->batch;
  assert(batch->count == 1);
  const View *view = &solo->plan->view;
  const Item *item = &layout->items[batch->item];
  const Deformed *deformed = solo->group->deformed;
  const Affine *pose = &world->now[item->object];
  const Box *box = deformed ? &deformed->box : &solo->geometry->box;

  Affine *to_relative = &solo->to_relative;
  *to_relative = deformed ? affine_identity : *pose;
  to_relative->origin =
      double3_sub(deformed ? deformed->now.origin : affine_point(pose, solo->geometry->mesh.origin), view->eye);
  batch->pivot = choose_pivot(to_relative, box);
  to_relative->origin = affine_point(to_relative, to_double3(batch->pivot));
  instance_set_pivot(&solo->plan->instances[batch->first], view, layout, world, item, batch->pivot);

  solo->to_projected = affine_multiply(&solo->projection, to_relative);
  solo->box_to_relative = relative_matrix(to_relative, (Double3){0});
  solo->normal_to_world = affine_for_normals(to_relative);
  Box whole = relative_box(solo, box);
  solo->leaves_guard_band = !frustum_contains(&solo->guard_frustum, &whole);

  batch->first_piece = solo->plan->piece_count;
  return solo->geometry->cluster_count ? add_clusters(solo)
                                       : add_range(solo, (Range){0, solo->geometry->mesh.index_count});
}

bool plan_solo_batches(Plan *plan, const Layout *layout, const World *world, CamtexError *error) {
  const View *view = &plan->view;
  const double SLACK = 1e-4; // what lies on a plane of the view is left for the GPU to decide
  Matrix projection = view_to_projected(view);
  Solo solo = {.plan = plan,
               .projection = affine_from_floats(&projection.m[0][0]),
               .visible = view_volume(view, SLACK),
               .guard_band = guard_band(view),
               .inner = view_volume(view, -4e-6),
               .error = error};
  solo.visible.side += SLACK;
  solo.visible_frustum = frustum_create(view, solo.visible);
  solo.guard_frustum = frustum_create(view, solo.guard_band);

  plan->piece_count = plan->clipped_count = 0;
  for (Batch *batch = plan->batches; batch < plan->batches + plan->batch_count; batch++) {
    if (!batch->solo) continue;
    solo.batch = batch;
    solo.group = &layout->groups[batch->group];
    solo.geometry = &layout->geometries[batch->geometry];
    if (!plan_batch(&solo, layout, world)) return false;
  }
  return true;
}
