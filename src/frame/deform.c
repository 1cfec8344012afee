#include "frame/deform.h"

#include "frame/animation.h"

#include <string.h>

static const Skin *skin_of(const Object *object, const Mesh *mesh) {
  return mesh->influence_count ? object->skin : NULL;
}

bool object_deforms(const Scene *scene, const Object *object) {
  if (object->mesh == NONE) return false;
  const Mesh *mesh = &scene->meshes[object->mesh];
  return mesh->target_count || skin_of(object, mesh);
}

bool deformed_create(Deformed *deformed, const Scene *scene, int object, Pool *pool) {
  const Mesh *mesh = &scene->meshes[scene->objects[object].mesh];
  const Skin *skin = skin_of(&scene->objects[object], mesh);
  *deformed = (Deformed){
      .object = object,
      .vertices = POOL_NEW(pool, DeformedVertex, mesh->vertex_count),
      .joints = POOL_NEW(pool, Matrix, skin ? 2 * skin->joint_count : 2),
      .weights = POOL_NEW(pool, float, mesh->target_count),
  };
  return deformed->vertices && deformed->joints && deformed->weights;
}

// Without a skin, the object itself is the one joint.
static void pose_joints(Deformed *deformed, const Object *object, const Skin *skin, const Matrix *world) {
  for (ptrdiff_t i = 0; i < (skin ? skin->joint_count : 1); i++) {
    Matrix *joint = &deformed->joints[2 * i];
    if (skin) {
      memcpy(joint, skin->inverse_binds + 16 * i, sizeof *joint);
      matrix_multiply(joint, &world[object->first_part + skin->joints[i]], joint);
    } else {
      *joint = world[deformed->object];
    }
    matrix_for_normals(joint + 1, joint);
  }
}

static void face_normals(DeformedVertex *vertices, int count, float side) {
  for (DeformedVertex *v = vertices; v + 3 <= vertices + count; v += 3) {
    Float4 a = load3(v[0].position);
    Float4 normal = cross3(load3(v[1].position) - a, load3(v[2].position) - a) * side;
    for (int corner = 0; corner < 3; corner++) store3(v[corner].normal, normal);
  }
}

void deformed_advance(Deformed *deformed, const Scene *scene, const Matrix *world, double time, bool fresh) {
  const Object *object = &scene->objects[deformed->object];
  const Mesh *mesh = &scene->meshes[object->mesh];
  const Skin *skin = skin_of(object, mesh);
  const Animation *animation = object->transform.animation;
  float *weights = deformed->weights;
  if (object->weights) memcpy(weights, object->weights, mesh->target_count * sizeof *weights);
  if (animation && animation->weights.width == mesh->target_count) {
    track_sample(&animation->weights, animation_time(animation, time), weights);
  }
  pose_joints(deformed, object, skin, world);

  Bounds bounds = no_bounds();
  Int4 moved = {0};
  int influences = skin ? mesh->influence_count : 1;
  for (ptrdiff_t i = 0; i < mesh->vertex_count; i++) {
    Float4 rest = load3(mesh->positions + 3 * i);
    Float4 rest_normal = load3(mesh->normals + 3 * i);
    for (int t = 0; t < mesh->target_count; t++) {
      const MorphTarget *target = &mesh->targets[t];
      if (weights[t] == 0) continue;
      if (target->positions) rest += load3(target->positions + 3 * i) * weights[t];
      if (target->normals) rest_normal += load3(target->normals + 3 * i) * weights[t];
    }
    Float4 position = {0}, normal = {0};
    for (ptrdiff_t k = i * influences; k < (i + 1) * influences; k++) {
      float weight = skin ? mesh->weights[k] : 1;
      if (weight == 0) continue;
      const Matrix *joint = &deformed->joints[skin ? 2 * mesh->joints[k] : 0];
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
  if (mesh->flat) {
    face_normals(deformed->vertices, mesh->vertex_count, determinant(&world[deformed->object]) < 0 ? -1 : 1);
  }
  deformed->box = bounds_box(&bounds);
  deformed->moved = any(moved);
  deformed->version++;
}
