#include "pose/deform.h"

#include "pose/animation.h"

#include <assert.h>
#include <math.h>

// A skin has no effect on a mesh whose vertices name no joints.
static const Skin *effective_skin(const Object *object, const Mesh *mesh) {
  return mesh->influence_count ? object->skin : NULL;
}

bool camtex_deform_applies_to(const Scene *scene, const Object *object) {
  if (object->mesh == NONE) return false;
  const Mesh *mesh = &scene->meshes[object->mesh];
  return mesh->target_count || effective_skin(object, mesh);
}

static int joint_count(const Deformed *deformed) { return deformed->skin ? deformed->skin->joint_count : 1; }

static bool allocate_pose(DeformedPose *pose, const Deformed *deformed, Pool *pool) {
  pose->joints = POOL_NEW(pool, Affine, joint_count(deformed));
  pose->weights = POOL_NEW(pool, double, deformed->mesh.target_count);
  return pose->joints && pose->weights;
}

bool camtex_deformed_create(Deformed *deformed, const Scene *scene, int object, Pool *pool) {
  assert(camtex_deform_applies_to(scene, &scene->objects[object]));
  const Mesh *mesh = &scene->meshes[scene->objects[object].mesh];
  assert(mesh->vertex_count > 0 && double3_is_zero(mesh->origin));

  Bounds bounds = camtex_bounds_of_points(mesh->positions, mesh->vertex_count);
  *deformed = (Deformed){
      .object = object,
      .mesh = *mesh,
      .skin = effective_skin(&scene->objects[object], mesh),
      .rest_size = double3_length(double3_sub(double3_from_vec3s(bounds.max), double3_from_vec3s(bounds.min))),
  };

  deformed->vertices = POOL_NEW(pool, DeformedVertex, mesh->vertex_count);
  deformed->float_joints = POOL_NEW(pool, FloatJoint, joint_count(deformed));
  return deformed->vertices && deformed->float_joints && allocate_pose(&deformed->now, deformed, pool) &&
         allocate_pose(&deformed->previous, deformed, pool);
}

// ---- Poses

// A weight's own track overrides the track of all the weights, which overrides the object's defaults.
static void sample_morph_weights(double *weights, int target_count, const Object *object, double time) {
  for (int i = 0; i < target_count; i++) weights[i] = object->weights ? object->weights[i] : 0;

  const Animation *animation = object->transform.animation;
  if (!animation) return;
  const Track *all_weights = animation_track(animation, TRACK_WEIGHTS);
  assert(!all_weights || all_weights->width == target_count);
  camtex_track_sample(all_weights, time, weights);

  assert(animation->single_weight_count <= target_count);
  for (int i = 0; i < animation->single_weight_count; i++) {
    camtex_track_sample(animation->single_weights[i], time, &weights[i]);
  }
}

static void set_pose(DeformedPose *pose, const Deformed *deformed, const Object *object, const Affine *world,
                     double time) {
  sample_morph_weights(pose->weights, deformed->mesh.target_count, object, time);

  const Skin *skin = deformed->skin;
  if (!skin) {
    pose->joints[0] = world[deformed->object];
    return;
  }
  for (ptrdiff_t i = 0; i < skin->joint_count; i++) {
    Affine inverse_bind = camtex_affine_from_floats(skin->inverse_binds + 16 * i);
    pose->joints[i] = camtex_affine_multiply(&world[object->first_part + skin->joints[i]], &inverse_bind);
  }
}

// ---- One vertex, in double precision

Double3 camtex_deformed_exact_position(const Deformed *deformed, const DeformedPose *pose, size_t vertex) {
  const Mesh *mesh = &deformed->mesh;
  assert(vertex < (size_t)mesh->vertex_count);

  Double3 morphed = double3_from_floats(mesh->positions + 3 * vertex);
  for (int i = 0; i < mesh->target_count; i++) {
    const float *offsets = mesh->targets[i].positions;
    if (offsets) morphed = double3_add_scaled(morphed, double3_from_floats(offsets + 3 * vertex), pose->weights[i]);
  }
  if (!deformed->skin) return double3_sub(affine_transform_point(&pose->joints[0], morphed), pose->origin);

  const uint16_t *joints = mesh->joints + vertex * mesh->influence_count;
  const float *weights = mesh->weights + vertex * mesh->influence_count;
  Double3 sum = {0};
  double total_weight = 0;
  for (int i = 0; i < mesh->influence_count; i++) {
    if (weights[i] == 0) continue;
    Double3 position = double3_sub(affine_transform_point(&pose->joints[joints[i]], morphed), pose->origin);
    sum = double3_add_scaled(sum, position, weights[i]);
    total_weight += weights[i];
  }
  // The weights sum to 1 only as nearly as floats can.
  return double3_scale(sum, 1 / total_weight);
}

// ---- Origins

static Double3 first_vertex_in_world(const Deformed *deformed, DeformedPose pose) {
  pose.origin = (Double3){0};
  return camtex_deformed_exact_position(deformed, &pose, 0);
}

// An estimate of the mesh's size in the world, from the scale of a joint that moves its first vertex.
static double posed_size(const Deformed *deformed) {
  const Affine *joint = &deformed->now.joints[deformed->skin ? deformed->mesh.joints[0] : 0];
  double scale = 0;
  for (int i = 0; i < 3; i++) scale = fmax(scale, double3_length(joint->axis[i]));
  return scale * deformed->rest_size;
}

// Rounds to a grid whose cell is the first power of two above `min_cell`, so that sums of the results are exact.
static Double3 snap_to_grid(Double3 v, double min_cell) {
  if (min_cell == 0) return v;
  int exponent;
  frexp(min_cell, &exponent);
  double cell = ldexp(1, exponent);
  return double3_scale((Double3){rint(v.x / cell), rint(v.y / cell), rint(v.z / cell)}, cell);
}

// Positions and travels are floats, so both have to stay about as small as the mesh. The present origin is therefore a
// point near the mesh, and the step between the two origins takes up the bulk of a long jump.
//
// That step is rounded to a grid that is coarser than the mesh, so it is 0 unless the mesh has moved by more than its
// own size. A vertex that stands still while others move, such as one of a planted foot, then has a travel of exactly
// 0, and not two opposite travels that nearly cancel.
static void choose_origins(Deformed *deformed) {
  Double3 now = first_vertex_in_world(deformed, deformed->now);
  Double3 before = first_vertex_in_world(deformed, deformed->previous);
  double min_cell = 2 * posed_size(deformed);

  deformed->now.origin = snap_to_grid(now, min_cell);
  deformed->previous.origin = double3_sub(deformed->now.origin, snap_to_grid(double3_sub(now, before), min_cell));
}

// ---- All vertices, in floats
//
// This finds the same positions as camtex_deformed_exact_position, but faster. A vertex's travel is not found by
// subtracting two positions, which would leave mostly rounding when the motion is small. With the skinning matrix M and
// the morphed position p, it is
//
//   M p - M' p' = (M - M') p' + M (p - p')
//
// where ' marks the previous frame. The differences of the matrices and of the morph weights are taken in doubles.

static void set_float_joints(Deformed *deformed) {
  Double3 origin_travel = double3_sub(deformed->now.origin, deformed->previous.origin);
  for (int i = 0; i < joint_count(deformed); i++) {
    const Affine *now = &deformed->now.joints[i];
    Affine normal_matrix = camtex_affine_normal_matrix(now);
    Affine change = affine_difference(now, &deformed->previous.joints[i]);
    deformed->float_joints[i] = (FloatJoint){
        .points = mat4s_from_affine(now, deformed->now.origin),
        .normals = mat4s_from_affine(&normal_matrix, (Double3){0}),
        .change = mat4s_from_affine(&change, origin_travel),
    };
  }
}

typedef struct Vertex {
  vec3s position, normal, travel;
} Vertex;

// A vertex of the bind pose with its morph targets applied.
static inline Vertex morph_vertex(const Deformed *deformed, ptrdiff_t index) {
  const Mesh *mesh = &deformed->mesh;
  Vertex vertex = {.position = vec3s_load(mesh->positions + 3 * index),
                   .normal = vec3s_load(mesh->normals + 3 * index)};

  for (int i = 0; i < mesh->target_count; i++) {
    const MorphTarget *target = &mesh->targets[i];
    double weight = deformed->now.weights[i];
    double previous_weight = deformed->previous.weights[i];
    if (weight == 0 && previous_weight == 0) continue;

    if (target->positions) {
      vec3s offset = vec3s_load(target->positions + 3 * index);
      vertex.position = glms_vec3_muladds(offset, (float)weight, vertex.position);
      vertex.travel = glms_vec3_muladds(offset, (float)(weight - previous_weight), vertex.travel);
    }
    if (target->normals) {
      vertex.normal = glms_vec3_muladds(vec3s_load(target->normals + 3 * index), (float)weight, vertex.normal);
    }
  }
  return vertex;
}

// Linear blend skinning: the weighted sum of where each of the vertex's joints would put it.
static inline Vertex skin_vertex(const Deformed *deformed, ptrdiff_t index, Vertex morphed) {
  static const uint16_t only_joint = 0;
  static const float whole_weight = 1;
  const Mesh *mesh = &deformed->mesh;
  int influence_count = deformed->skin ? mesh->influence_count : 1;
  const uint16_t *joints = deformed->skin ? mesh->joints + index * influence_count : &only_joint;
  const float *weights = deformed->skin ? mesh->weights + index * influence_count : &whole_weight;

  vec3s previous_position = glms_vec3_sub(morphed.position, morphed.travel);
  Vertex sum = {0};
  for (int i = 0; i < influence_count; i++) {
    float weight = weights[i];
    if (weight == 0) continue;
    assert(joints[i] < joint_count(deformed));
    const FloatJoint *joint = &deformed->float_joints[joints[i]];

    sum.position = glms_vec3_muladds(glms_mat4_mulv3(joint->points, morphed.position, 1), weight, sum.position);
    sum.normal = glms_vec3_muladds(glms_mat4_mulv3(joint->normals, morphed.normal, 0), weight, sum.normal);
    sum.travel = glms_vec3_muladds(glms_mat4_mulv3(joint->change, previous_position, 1), weight, sum.travel);
    if (mesh->target_count) {
      sum.travel = glms_vec3_muladds(glms_mat4_mulv3(joint->points, morphed.travel, 0), weight, sum.travel);
    }
  }
  return sum;
}

static void deform_vertices(Deformed *deformed) {
  Bounds bounds = bounds_empty();
  bool moved = false;
  for (ptrdiff_t i = 0; i < deformed->mesh.vertex_count; i++) {
    Vertex vertex = skin_vertex(deformed, i, morph_vertex(deformed, i));
    bounds_add_point(&bounds, vertex.position);
    moved = moved || !glms_vec3_eq(vertex.travel, 0);

    DeformedVertex *out = &deformed->vertices[i];
    vec3s_store(out->position, vertex.position);
    vec3s_store(out->normal, vertex.normal);
    vec3s_store(out->travel, vertex.travel);
  }
  deformed->box = camtex_box_from_bounds(&bounds);
  deformed->moved = moved;
}

// A flat-shaded mesh has three vertices of its own for each triangle, and takes their normal from the deformed face.
// Mirroring reverses the winding, and with it the cross product.
static void set_face_normals(Deformed *deformed, bool mirrored) {
  for (int first = 0; first + 3 <= deformed->mesh.vertex_count; first += 3) {
    DeformedVertex *corners = &deformed->vertices[first];
    vec3s a = vec3s_load(corners[0].position);
    vec3s b = vec3s_load(corners[1].position);
    vec3s c = vec3s_load(corners[2].position);
    vec3s normal = glms_vec3_cross(glms_vec3_sub(b, a), glms_vec3_sub(c, a));
    if (mirrored) normal = glms_vec3_negate(normal);
    for (int i = 0; i < 3; i++) vec3s_store(corners[i].normal, normal);
  }
}

static void swap_poses(Deformed *deformed) {
  DeformedPose held = deformed->previous;
  deformed->previous = deformed->now;
  deformed->now = held;
}

static void update_vertices(Deformed *deformed, const Affine *world) {
  set_float_joints(deformed);
  deform_vertices(deformed);
  if (deformed->mesh.flat) set_face_normals(deformed, affine_determinant(&world[deformed->object]) < 0);
  deformed->version++;
}

void camtex_deformed_advance(Deformed *deformed, const Scene *scene, const Affine *world, double time, bool fresh) {
  const Object *object = &scene->objects[deformed->object];
  swap_poses(deformed);
  set_pose(&deformed->now, deformed, object, world, time);
  if (fresh) set_pose(&deformed->previous, deformed, object, world, time);
  choose_origins(deformed);
  update_vertices(deformed, world);
}

void camtex_deformed_reverse(Deformed *deformed, const Affine *world) {
  swap_poses(deformed);
  update_vertices(deformed, world);
}
