#include "pose/deform.h"

#include "pose/animation.h"

#include <assert.h>

static const Skin *skin_of(const Object *object, const Mesh *mesh) {
  return mesh->influence_count ? object->skin : NULL;
}

bool object_deforms(const Scene *scene, const Object *object) {
  if (object->mesh == NONE) return false;
  const Mesh *mesh = &scene->meshes[object->mesh];
  return mesh->target_count || skin_of(object, mesh);
}

static int joint_count(const Deformed *deformed) { return deformed->skin ? deformed->skin->joint_count : 1; }

static bool create_pose(DeformedPose *pose, const Deformed *deformed, Pool *pool) {
  pose->joints = POOL_NEW(pool, Affine, joint_count(deformed));
  pose->weights = POOL_NEW(pool, double, deformed->mesh.target_count);
  return pose->joints && pose->weights;
}

bool deformed_create(Deformed *deformed, const Scene *scene, int object, Pool *pool) {
  const Mesh *mesh = &scene->meshes[scene->objects[object].mesh];
  assert(mesh->vertex_count > 0 && double3_is_zero(mesh->origin));
  Bounds bounds = no_bounds();
  for (ptrdiff_t i = 0; i < mesh->vertex_count; i++) bounds_add(&bounds, load3(mesh->positions + 3 * i), splat(0));
  *deformed = (Deformed){
      .object = object,
      .mesh = *mesh,
      .skin = skin_of(&scene->objects[object], mesh),
      .size = double3_length(double3_sub(to_double3(bounds.high), to_double3(bounds.low))),
      .vertices = POOL_NEW(pool, DeformedVertex, mesh->vertex_count),
  };
  deformed->float_joints = POOL_NEW(pool, FloatJoint, joint_count(deformed));
  return deformed->vertices && deformed->float_joints && create_pose(&deformed->now, deformed, pool) &&
         create_pose(&deformed->previous, deformed, pool);
}

Double3 deformed_exact_position(const Deformed *deformed, const DeformedPose *pose, size_t vertex) {
  const Mesh *mesh = &deformed->mesh;
  Double3 rest = double3_from_floats(mesh->positions + 3 * vertex);
  for (int t = 0; t < mesh->target_count; t++) {
    const float *offsets = mesh->targets[t].positions;
    if (offsets) rest = double3_add_scaled(rest, double3_from_floats(offsets + 3 * vertex), pose->weights[t]);
  }
  if (!deformed->skin) return double3_sub(affine_point(pose->joints, rest), pose->origin);
  Double3 sum = {0};
  double total = 0; // 1, but for the rounding of the weights
  for (size_t k = vertex * mesh->influence_count; k < (vertex + 1) * mesh->influence_count; k++) {
    if (mesh->weights[k] == 0) continue;
    Double3 position = double3_sub(affine_point(&pose->joints[mesh->joints[k]], rest), pose->origin);
    sum = double3_add_scaled(sum, position, mesh->weights[k]);
    total += mesh->weights[k];
  }
  return double3_scale(sum, 1 / total);
}

// Where the first vertex is in the world.
static Double3 first_vertex(const Deformed *deformed, DeformedPose pose) {
  pose.origin = (Double3){0};
  return deformed_exact_position(deformed, &pose, 0);
}

// Rounds to a grid that is coarser than the posed mesh is large.
static Double3 snap(const Deformed *deformed, Double3 v) {
  const Affine *joint = &deformed->now.joints[deformed->skin ? deformed->mesh.joints[0] : 0];
  double scale = 0;
  for (int i = 0; i < 3; i++) scale = fmax(scale, double3_length(joint->axis[i]));
  int exponent;
  if (frexp(2 * scale * deformed->size, &exponent) == 0) return v;
  double cell = ldexp(1, exponent);
  return double3_scale((Double3){rint(v.x / cell), rint(v.y / cell), rint(v.z / cell)}, cell);
}

// The origins keep positions and travels small enough for floats. They are the same unless the mesh has moved by more
// than its size, so a vertex that stands still has no travel at all.
static void choose_origins(Deformed *deformed) {
  Double3 now = first_vertex(deformed, deformed->now), before = first_vertex(deformed, deformed->previous);
  deformed->now.origin = snap(deformed, now);
  deformed->previous.origin = double3_sub(deformed->now.origin, snap(deformed, double3_sub(now, before)));
}

static void set_pose(DeformedPose *pose, const Deformed *deformed, const Object *object, const Affine *world,
                     double time) {
  int target_count = deformed->mesh.target_count;
  for (int t = 0; t < target_count; t++) pose->weights[t] = object->weights ? object->weights[t] : 0;
  const Animation *animation = object->transform.animation;
  const Track *track = animation_track(animation, TRACK_WEIGHTS);
  assert(!track || track->width == target_count);
  track_sample(track, time, pose->weights);
  for (int t = 0; animation && t < animation->single_weight_count; t++) {
    assert(t < target_count);
    track_sample(animation->single_weights[t], time, &pose->weights[t]);
  }

  const Skin *skin = deformed->skin;
  if (!skin) pose->joints[0] = world[deformed->object];
  for (ptrdiff_t i = 0; skin && i < skin->joint_count; i++) {
    Affine inverse_bind = affine_from_floats(skin->inverse_binds + 16 * i);
    pose->joints[i] = affine_multiply(&world[object->first_part + skin->joints[i]], &inverse_bind);
  }
}

static void face_normals(DeformedVertex *vertices, int count, float side) {
  for (DeformedVertex *v = vertices; v + 3 <= vertices + count; v += 3) {
    Float4 a = load3(v[0].position);
    Float4 normal = cross3(load3(v[1].position) - a, load3(v[2].position) - a) * side;
    for (int corner = 0; corner < 3; corner++) store3(v[corner].normal, normal);
  }
}

static void set_float_joints(Deformed *deformed) {
  Double3 origin_travel = double3_sub(deformed->now.origin, deformed->previous.origin);
  for (ptrdiff_t i = 0; i < joint_count(deformed); i++) {
    const Affine *now = &deformed->now.joints[i];
    Affine for_normals = affine_for_normals(now), change = affine_difference(now, &deformed->previous.joints[i]);
    deformed->float_joints[i] =
        (FloatJoint){relative_matrix(now, deformed->now.origin), relative_matrix(&for_normals, (Double3){0}),
                     relative_matrix(&change, origin_travel)};
  }
}

// The same positions as deformed_exact_position gives, but in vectors of floats, and with their normals. Travel comes
// from the changes of the joints and weights: a difference of two positions would have their rounding in it.
static void move_vertices(Deformed *deformed) {
  const Mesh *mesh = &deformed->mesh;
  const Skin *skin = deformed->skin;
  const double *weights = deformed->now.weights, *previous_weights = deformed->previous.weights;
  Bounds bounds = no_bounds();
  Int4 moved = {0};
  int influences = skin ? mesh->influence_count : 1;
  for (ptrdiff_t i = 0; i < mesh->vertex_count; i++) {
    Float4 rest = load3(mesh->positions + 3 * i), rest_normal = load3(mesh->normals + 3 * i), rest_travel = {0};
    for (int t = 0; t < mesh->target_count; t++) {
      const MorphTarget *target = &mesh->targets[t];
      if (weights[t] == 0 && previous_weights[t] == 0) continue;
      Float4 offset = target->positions ? load3(target->positions + 3 * i) : splat(0);
      rest += offset * (float)weights[t];
      rest_travel += offset * (float)(weights[t] - previous_weights[t]);
      if (target->normals) rest_normal += load3(target->normals + 3 * i) * (float)weights[t];
    }
    Float4 position = {0}, normal = {0}, travel = {0};
    for (ptrdiff_t k = i * influences; k < (i + 1) * influences; k++) {
      float weight = skin ? mesh->weights[k] : 1;
      if (weight == 0) continue;
      const FloatJoint *joint = &deformed->float_joints[skin ? mesh->joints[k] : 0];
      position += transform_point(&joint->points, rest) * weight;
      normal += transform_vector(&joint->normals, rest_normal) * weight;
      travel += transform_point(&joint->change, rest - rest_travel) * weight;
      if (mesh->target_count) travel += transform_vector(&joint->points, rest_travel) * weight;
    }
    position[3] = travel[3] = 0;
    DeformedVertex *vertex = &deformed->vertices[i];
    moved |= travel != 0;
    store3(vertex->position, position);
    store3(vertex->normal, normal);
    store3(vertex->travel, travel);
    bounds_add(&bounds, position, splat(0));
  }
  deformed->box = bounds_box(&bounds);
  deformed->moved = any(moved);
}

void deformed_advance(Deformed *deformed, const Scene *scene, const Affine *world, double time, bool fresh) {
  const Object *object = &scene->objects[deformed->object];
  DeformedPose spare = deformed->previous;
  deformed->previous = deformed->now;
  deformed->now = spare;
  set_pose(&deformed->now, deformed, object, world, time);
  if (fresh) set_pose(&deformed->previous, deformed, object, world, time);
  choose_origins(deformed);
  set_float_joints(deformed);
  move_vertices(deformed);
  if (deformed->mesh.flat) {
    float side = affine_determinant(&world[deformed->object]) < 0 ? -1 : 1;
    face_normals(deformed->vertices, deformed->mesh.vertex_count, side);
  }
  deformed->version++;
}
