#include "frame/deform.h"

#include "frame/animation.h"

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
  deformed->float_joints = POOL_NEW(pool, Matrix, 2 * (size_t)joint_count(deformed));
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

// The point nearest the first vertex on a grid several times as coarse as the mesh is large. It seldom changes, so
// vertices that stand still keep exactly the same numbers, and have no motion at all.
static Double3 choose_origin(const Deformed *deformed, DeformedPose pose) {
  enum { CELL_SIZES = 4 };
  pose.origin = (Double3){0};
  Double3 first = deformed_exact_position(deformed, &pose, 0);
  const Affine *joint = &pose.joints[deformed->skin ? deformed->mesh.joints[0] : 0];
  double scale = 0;
  for (int i = 0; i < 3; i++) scale = fmax(scale, double3_length(joint->axis[i]));
  int exponent;
  if (frexp(CELL_SIZES * scale * deformed->size, &exponent) == 0) return first;
  double cell = ldexp(1, exponent);
  return double3_scale((Double3){rint(first.x / cell), rint(first.y / cell), rint(first.z / cell)}, cell);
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
  pose->origin = choose_origin(deformed, *pose);
}

static void face_normals(DeformedVertex *vertices, int count, float side) {
  for (DeformedVertex *v = vertices; v + 3 <= vertices + count; v += 3) {
    Float4 a = load3(v[0].position);
    Float4 normal = cross3(load3(v[1].position) - a, load3(v[2].position) - a) * side;
    for (int corner = 0; corner < 3; corner++) store3(v[corner].normal, normal);
  }
}

// The same positions as deformed_exact_position gives, but in vectors of floats, and with their normals.
static void move_vertices(Deformed *deformed, bool fresh) {
  const Mesh *mesh = &deformed->mesh;
  const Skin *skin = deformed->skin;
  const double *weights = deformed->now.weights;
  for (ptrdiff_t i = 0; i < joint_count(deformed); i++) {
    Affine for_normals = affine_for_normals(&deformed->now.joints[i]);
    deformed->float_joints[2 * i] = relative_matrix(&deformed->now.joints[i], deformed->now.origin);
    deformed->float_joints[2 * i + 1] = relative_matrix(&for_normals, (Double3){0});
  }
  Bounds bounds = no_bounds();
  Int4 moved = {0};
  int influences = skin ? mesh->influence_count : 1;
  for (ptrdiff_t i = 0; i < mesh->vertex_count; i++) {
    Float4 rest = load3(mesh->positions + 3 * i);
    Float4 rest_normal = load3(mesh->normals + 3 * i);
    for (int t = 0; t < mesh->target_count; t++) {
      const MorphTarget *target = &mesh->targets[t];
      if (weights[t] == 0) continue;
      if (target->positions) rest += load3(target->positions + 3 * i) * (float)weights[t];
      if (target->normals) rest_normal += load3(target->normals + 3 * i) * (float)weights[t];
    }
    Float4 position = {0}, normal = {0};
    for (ptrdiff_t k = i * influences; k < (i + 1) * influences; k++) {
      float weight = skin ? mesh->weights[k] : 1;
      if (weight == 0) continue;
      const Matrix *joint = &deformed->float_joints[skin ? 2 * mesh->joints[k] : 0];
      position += transform_point(joint, rest) * weight;
      normal += transform_vector(joint + 1, rest_normal) * weight;
    }
    position[3] = 0;
    DeformedVertex *vertex = &deformed->vertices[i];
    Float4 travel = fresh ? splat(0) : position - load3(vertex->position);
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
  move_vertices(deformed, fresh);
  if (deformed->mesh.flat) {
    float side = affine_determinant(&world[deformed->object]) < 0 ? -1 : 1;
    face_normals(deformed->vertices, deformed->mesh.vertex_count, side);
  }
  deformed->version++;
}
