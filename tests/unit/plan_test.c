// Culling, batching and ordering.
#include "base/text.h"
#include "plan/ray.h"
#include "support/frames.h"
#include "support/random.h"

static void leaves_out_what_the_camera_cannot_see(void) {
  Frame *frame = open_frame("{'camera': {'farClipPlane': 20, 'cullingMask': [0]}, 'objects': ["
                            "{'mesh': 'Cube', 'position': [0, 0, 5]}, {'mesh': 'Cube', 'position': [0, 0, 20.5]},"
                            "{'mesh': 'Cube', 'position': [0, 3.6, 5]}, {'mesh': 'Cube', 'position': [0, 3.7, 5]},"
                            "{'mesh': 'Cube', 'position': [0, 0, 20.6]}, {'mesh': 'Cube', 'position': [0, 0, -1]},"
                            "{'mesh': 'Cube', 'position': [0, 0, 5], 'layer': 1},"
                            "{'active': false, 'children': [{'mesh': 'Cube', 'position': [0, 0, 5]}]}]}");
  const Plan *plan = plan_next(frame, 0);
  for (int id = 1; id <= 9; id++) CHECK((batch_of(plan, id) != NULL) == (id <= 3));
  close_frame(frame);
}

static void batches_like_objects_and_parts_the_moved_and_mirrored(void) {
  Frame *frame = open_frame("{'objects': [{'mesh': 'Sphere'}, {'mesh': 'Sphere', 'material': {'color': '#f00'}},"
                            "{'mesh': 'Sphere', 'velocity': [1, 0, 0]}, {'mesh': 'Sphere', 'scale': [-1, 1, 1]},"
                            "{'mesh': 'Quad'}, {'mesh': 'Sphere', 'motionVectors': 'Camera'}]}");
  const Plan *plan = plan_at(frame, 1, 0);
  REQUIRE(plan->batch_count == 5 && plan->instance_count == 6);
  CHECK(batch_of(plan, 1) == batch_of(plan, 2) && !batch_of(plan, 1)->moved && !batch_of(plan, 1)->mirrored);
  CHECK(batch_of(plan, 3)->moved && batch_of(plan, 4)->mirrored);
  CHECK_INT(plan_at(frame, 1, 1)->batch_count, 4);
  close_frame(frame);
}

static void draws_opaque_by_queue_then_transparent_from_far_to_near(void) {
  Frame *frame = open_frame("{'materials': {'glass': {'shader': 'Standard/Transparent'}}, 'objects': ["
                            "{'mesh': 'Quad', 'material': {'renderQueue': 3001}, 'position': [0, 0, 9]},"
                            "{'mesh': 'Quad', 'material': 'glass', 'position': [0, 0, 1]},"
                            "{'mesh': 'Cube', 'material': 'glass', 'position': [0, 0, 2]},"
                            "{'mesh': 'Quad', 'material': 'glass', 'position': [0, 0, 3]},"
                            "{'mesh': 'Quad', 'material': {'renderQueue': 2450}},"
                            "{'mesh': 'Quad', 'position': [0, 0, 5]}]}");
  const Plan *plan = plan_next(frame, 0);
  CHECK_INT(plan->opaque_batch_count, 2);
  for (int id = 1; id <= 6; id++) CHECK(batch_of(plan, id) == &plan->batches[6 - id]);
  close_frame(frame);
}

static void draws_large_objects_near_to_far_and_then_the_tiny(void) {
  Frame *frame = open_frame("{'height': 100, 'camera': {'position': [0, 0, 0]}, 'objects': ["
                            "{'mesh': 'Sphere', 'position': [0, 0, 1], 'scale': 0.01},"
                            "{'mesh': 'Cube', 'position': [0, 0, 2], 'scale': 0.01},"
                            "{'mesh': 'Cube', 'position': [0, 0, 30], 'scale': 9},"
                            "{'mesh': 'Quad', 'position': [0, 0, 4], 'material': {'shader': 'Unlit/Transparent'}},"
                            "{'mesh': 'Cube', 'position': [0, 0, 10], 'scale': 3},"
                            "{'mesh': 'Quad', 'position': [0, 0, 5], 'scale': 3},"
                            "{'mesh': 'Cube', 'position': [0, 0, 20], 'scale': 6}]}");
  const Plan *plan = plan_next(frame, 0);
  REQUIRE(plan->instance_count == 7 && plan->batch_count == 4);
  const int expected_ids[] = {6, 5, 7, 3, 2, 1, 4};
  const int *id = expected_ids;
  for (const Batch *batch = plan->batches; batch < plan->batches + plan->batch_count; batch++)
    for (int i = 0; i < batch->count; i++) CHECK_INT(instance_id(&plan->instances[batch->first + i]), *id++);
  close_frame(frame);
}

static void shares_passes_only_when_the_pixels_agree(void) {
  Frame *frame = open_frame("{'objects': [{'name': 'a', 'mesh': 'Cube', 'velocity': [1, 0, 0]}]}");
  const Plan *plan = plan_at(frame, 1, 0);
  CHECK(plan->normals_match_depth && plan->motion_matches_depth);
  update_frame(frame, "a", "{'material': {'shader': 'Unlit/Color'}}");
  plan = plan_at(frame, 1, 0);
  CHECK(!plan->normals_match_depth && !plan->motion_matches_depth);
  close_frame(frame);
}

static void add_vector(Text *json, const char *key, double min, double max) {
  double v[3];
  for (int k = 0; k < 3; k++) v[k] = random_between(min, max);
  camtex_text_add(json, "'%s': [%g, %g, %g],", key, v[0], v[1], v[2]);
}

static Frame *open_random(int count) {
  static const char *const meshes[] = {"Cube", "Cube", "Quad", "Plane"};
  Text json = {0};
  camtex_text_add(&json, "{'width': 48, 'height': 27, 'camera': {'farClipPlane': 40, 'jitter': [0.4, -0.4],");
  add_vector(&json, "position", -10, 10);
  add_vector(&json, "rotation", 0, 360);
  camtex_text_add(&json, "}, 'objects': [");
  for (int i = 0; i < count; i++) {
    double size = i % 10 == 0 ? 12 : 2; // a few are large enough to hide others
    if (i % 4 == 3) size = 0.4;         // a Plane is ten units wide
    camtex_text_add(&json, "{'mesh': '%s',", meshes[i % 4]);
    add_vector(&json, "position", -20, 20);
    add_vector(&json, "rotation", 0, 360);
    add_vector(&json, "scale", -size, size);
    if (i % 3 == 0) add_vector(&json, "velocity", -1, 1);
    camtex_text_add(&json, "},");
  }
  camtex_text_add(&json, "]}");
  Frame *frame = open_frame(json.data);
  camtex_text_free(&json);
  return frame;
}

static void never_drops_what_a_ray_meets_first(void) {
  int culled = 0, occluded = 0;
  for (int round = 0; round < 12; round++) {
    Frame *frame = open_random(300);
    const Plan *plan = plan_at(frame, 1, 0);
    culled += plan->culled_count;
    occluded += plan->occluded_count;
    for (int pixel = 0; pixel < 48 * 27; pixel++) {
      Ray ray = camtex_ray_through_pixel(&plan->view, pixel % 48, pixel / 48);
      float nearest = 40;
      int id = 0;
      for (int i = 0; i < frame->scene->object_count; i++) {
        float depth = camtex_ray_cast(&ray, &frame->world, &frame->layout, i).front;
        if (depth > 0.3F && depth < nearest) {
          nearest = depth;
          id = i + 1;
        }
      }
      CHECK(!id || batch_of(plan, id));
    }
    close_frame(frame);
  }
  CHECK(culled > 1000 && occluded > 20);
}

enum { SIDE = 70 };

// A spinning, mirrored ball of 2 * SIDE * SIDE triangles, which is enough for clusters.
static Frame *open_dense_ball(void) {
  Text json = {0};
  camtex_text_add(&json, "{'objects': [{'mesh': 'm', 'scale': [1, 2, -3], 'angularVelocity': [31, 47, 11]}],"
                         "'meshes': {'m': {'positions': [");
  for (int i = 0; i <= SIDE; i++)
    for (int j = 0; j <= SIDE; j++) {
      double down = GLM_PI * i / SIDE, around = 2 * GLM_PI * j / SIDE;
      camtex_text_add(&json, "%g,%g,%g,", sin(down) * cos(around), cos(down), sin(down) * sin(around));
    }
  camtex_text_add(&json, "], 'indices': [");
  for (int cell = 0; cell < SIDE * SIDE; cell++) {
    int a = cell + cell / SIDE, b = a + SIDE + 1;
    camtex_text_add(&json, "%d,%d,%d,%d,%d,%d,", a, a + 1, b + 1, a, b + 1, b);
  }
  camtex_text_add(&json, "]}}}");
  Frame *frame = open_frame(json.data);
  camtex_text_free(&json);
  return frame;
}

static bool draws_triangle(const Plan *plan, const Batch *batch, int first_index) {
  for (int i = 0; i < batch->piece_count; i++) {
    Range range = plan->pieces[batch->first_piece + i].range;
    if (first_index >= range.first && first_index < range_end(range)) return true;
  }
  return false;
}

static void keeps_every_front_face_of_a_dense_mesh(void) {
  Frame *frame = open_dense_ball();
  for (int time = 0; time < 8; time++) {
    const Plan *plan = plan_next(frame, time);
    const Batch *batch = plan->batches;
    const Mesh *mesh = &frame->layout.geometries[batch->geometry].mesh;
    int kept = 0;
    for (int i = 0; i < mesh->index_count; i += 3) {
      bool drawn = draws_triangle(plan, batch, i);
      if (drawn) kept++;

      Double3 p[3];
      for (int k = 0; k < 3; k++) {
        p[k] =
            affine_transform_point(frame->world.now, double3_from_floats(mesh->positions + 3 * mesh->indices[i + k]));
      }
      // It is mirrored, so this is the normal of its back.
      Double3 normal = double3_cross(double3_sub(p[1], p[0]), double3_sub(p[2], p[0]));
      CHECK(drawn || double3_dot(normal, double3_sub(plan->view.eye, p[0])) > -1e-6);
    }
    CHECK(kept > SIDE * SIDE / 2 && kept < 2 * SIDE * SIDE);
  }
  close_frame(frame);
}

static void plans_a_crowd_in_one_batch_and_allocates_nothing_per_frame(void) {
  Text json = {0};
  camtex_text_add(&json, "{'camera': {'position': [50, 50, -100], 'velocity': [0, 0, -1]}, 'objects': [");
  for (int i = 0; i < 10000; i++)
    camtex_text_add(&json, "{'name': '%d', 'mesh': 'Cube', 'position': [%d, %d, 0], 'angularVelocity': [0, 50, 0]},", i,
                    i % 100, i / 100);
  camtex_text_add(&json, "]}");
  Frame *frame = open_frame(json.data);
  camtex_text_free(&json);
  const Plan *plan = plan_at(frame, 1, 0);
  CHECK(plan->batch_count == 1 && plan->instance_count == 10000);
  update_frame(frame, "7", "{'position': [1, 1, 1]}");
  size_t allocations = camtex_memory_stats.allocations;
  for (int i = 0; i < 5; i++) {
    plan_next(frame, i);
    plan_at(frame, i, -i);
  }
  CHECK_INT(camtex_memory_stats.allocations, allocations);
  close_frame(frame);
}

static void gives_only_finite_instances(void) {
  Frame *frame = open_frame("{'meshes': {'dot': {'positions': [0,0,0, 0,0,0, 0,0,0]}, 'none': {}}, 'objects': ["
                            "{'mesh': 'Cube', 'scale': 0}, {'mesh': 'Cube', 'scale': [1, 0, 1]}, {'mesh': 'dot'},"
                            "{'mesh': 'none'}, {'mesh': 'Cube', 'velocity': [3e38, 0, 0]}, {'mesh': 'Sphere'},"
                            "{'scale': 1e30, 'children': [{'mesh': 'Cube', 'scale': 1e30}]}]}");
  const Plan *plan = plan_at(frame, 9, 8);
  CHECK(batch_of(plan, 2) && batch_of(plan, 6));
  for (const Instance *instance = plan->instances; instance < plan->instances + plan->instance_count; instance++)
    for (int k = 0; k < 12; k++) CHECK(isfinite(instance->axes[k / 4].raw[k % 4] + instance->change[k / 4].raw[k % 4]));
  close_frame(frame);
}

int main(void) {
  RUN(leaves_out_what_the_camera_cannot_see);
  RUN(batches_like_objects_and_parts_the_moved_and_mirrored);
  RUN(draws_opaque_by_queue_then_transparent_from_far_to_near);
  RUN(draws_large_objects_near_to_far_and_then_the_tiny);
  RUN(shares_passes_only_when_the_pixels_agree);
  RUN(never_drops_what_a_ray_meets_first);
  RUN(keeps_every_front_face_of_a_dense_mesh);
  RUN(plans_a_crowd_in_one_batch_and_allocates_nothing_per_frame);
  RUN(gives_only_finite_instances);
  return check_finish();
}
