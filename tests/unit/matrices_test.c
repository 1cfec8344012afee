// Cameras that are given as matrices and intrinsics: what they become, and what is refused.
#include "base/text.h"
#include "pose/camera.h"
#include "support/scenes.h"

#include <math.h>
#include <string.h>

// A quarter turn about Y, at (1, 2, 3): X goes to -Z, and Z to +X.
#define TURNED "[[0, 0, 1, 1], [0, 1, 0, 2], [-1, 0, 0, 3], [0, 0, 0, 1]]"
#define TURNED_INVERSE "[0, 0, 1, 0,  0, 1, 0, 0,  -1, 0, 0, 0,  3, -2, -1, 1]"
#define IDENTITY "[[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]]"
// 90 degrees, from 1 to 3.
#define PERSPECTIVE "[[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, -2, -3], [0, 0, -1, 0]]"

static Scene *load_camera(const char *keys) {
  char json[1024];
  camtex_text_add(&TEXT_IN(json), "{'camera': {%s}}", keys);
  return load_scene(json);
}

static CameraPose pose_at(const Scene *scene, double time) {
  CameraPose pose = {0};
  if (CHECK(scene)) camtex_camera_pose(&pose, scene, 0, time);
  return pose;
}

static CameraPose pose_of(const char *keys, double time) {
  Scene *scene = load_camera(keys);
  CameraPose pose = pose_at(scene, time);
  camtex_scene_free(scene);
  return pose;
}

static void check_pose(CameraPose pose, Double3 position, Double3 up, Double3 forward) {
  const Affine *found = &pose.to_world;
  CHECK_NEAR(double3_length(double3_sub(found->origin, position)), 0, 1e-12);
  CHECK_NEAR(double3_length(double3_sub(found->axis[1], up)), 0, 1e-12);
  CHECK_NEAR(double3_length(double3_sub(found->axis[2], forward)), 0, 1e-12);
  CHECK_NEAR(affine_determinant(found), 1, 1e-12);
}

static void each_kind_of_axes_places_the_camera(void) {
  static const struct {
    const char *axes;
    Double3 position, up, forward;
  } cases[] = {
      {"Unity", {1, 2, 3}, {0, 1, 0}, {1, 0, 0}},
      {"OpenGL", {-1, 2, 3}, {0, 1, 0}, {1, 0, 0}}, // it looks along its world's -X
      {"OpenCV", {-1, 2, 3}, {0, -1, 0}, {-1, 0, 0}},
  };
  static const char *const matrices[] = {"'matrix': " TURNED, "'viewMatrix': " TURNED_INVERSE};
  for (int i = 0; i < COUNT_OF(cases); i++) {
    for (int k = 0; k < COUNT_OF(matrices); k++) {
      char keys[256];
      camtex_text_add(&TEXT_IN(keys), "%s, 'axes': '%s'", matrices[k], cases[i].axes);
      check_pose(pose_of(keys, 0), cases[i].position, cases[i].up, cases[i].forward);
    }
  }
  // Unity's worldToCameraMatrix, for a camera at (0, 1, -10).
  check_pose(pose_of("'viewMatrix': [[1, 0, 0, 0], [0, 1, 0, -1], [0, 0, -1, -10]]", 0), (Double3){0, 1, -10},
             (Double3){0, 1, 0}, (Double3){0, 0, 1});
}

static void a_track_of_matrices_turns_between_them(void) {
  CameraPose halfway =
      pose_of("'animation': {'matrix': [{'value': " IDENTITY "}, {'time': 2, 'value': " TURNED "}]}", 1);
  check_pose(halfway, (Double3){0.5, 1, 1.5}, (Double3){0, 1, 0}, (Double3){M_SQRT1_2, 0, M_SQRT1_2});
}

static void a_rounded_rotation_is_made_exact(void) {
  CameraPose pose = pose_of("'matrix': [[0.866, 0, 0.5, 0], [0, 1, 0, 0], [-0.5, 0, 0.866, 0]]", 0);
  CHECK_NEAR(pose.to_world.axis[2].x, 0.5, 1e-4);
  CHECK_NEAR(affine_determinant(&pose.to_world), 1, 1e-12);
}

static void a_projection_gives_the_planes(void) {
  Lens lens = pose_of("'orthographic': true, 'projectionMatrix': " PERSPECTIVE, 0).lens;
  CHECK(lens.near == 1 && lens.far == 3 && !lens.orthographic && !lens.depth_needs_matrix);

  // From 0.3 to 1000 in floats, which alone would put the far plane at 1000.03.
  lens =
      pose_of("'farClipPlane': 1000, 'projectionMatrix': [1,0,0,0, 0,1,0,0, 0,0,-1.0006002,-1, 0,0,-0.60018003,0]", 0)
          .lens;
  CHECK(lens.far == 1000 && !lens.depth_needs_matrix);

  lens = pose_of("'projectionMatrix': [1,0,0,0, 0,1,0,0, 0,0,-1,-1, 0,0,-4,0]", 0).lens;
  CHECK(lens.near == 2 && lens.far == 1000 && lens.depth_needs_matrix);
}

static void patches_replace_and_restore(void) {
  Scene *scene = load_camera("'lookAt': [0, 0, 9], 'nearClipPlane': 2, 'axes': 'OpenGL'");
  REQUIRE(scene);
  CHECK(update_scene(scene, "Main", "{'matrix': " TURNED ", 'projectionMatrix': " PERSPECTIVE "}"));
  check_pose(pose_at(scene, 0), (Double3){-1, 2, 3}, (Double3){0, 1, 0}, (Double3){1, 0, 0});
  CHECK(pose_at(scene, 0).lens.near == 1);

  unsigned digest = scene_digest(scene);
  CHECK(!update_scene(scene, "Main", "{'matrix': " IDENTITY ", 'projectionMatrix': [1]}"));
  CHECK(scene_digest(scene) == digest);

  CHECK(update_scene(scene, "Main", "{'intrinsics': {'fx': 9, 'fy': 9, 'cx': 1, 'cy': 1}}"));
  Lens lens = pose_at(scene, 0).lens;
  CHECK(!lens.has_matrix && lens.near == 2 && lens.intrinsics.fx == 9);
  CHECK(update_scene(scene, "Main", "{'intrinsics': null}"));
  CHECK(pose_at(scene, 0).lens.intrinsics.fx == 0);
  camtex_scene_free(scene);
}

static void a_position_with_other_axes_gets_a_notice(void) {
  Scene *scene = load_camera("'position': [1, 2, 3], 'axes': 'OpenGL'");
  REQUIRE(scene);
  if (CHECK_INT(scene->notice_count, 1)) CHECK_CONTAINS(scene->notices[0], "axes applies only to matrices");
  camtex_scene_free(scene);
}

static void what_is_no_camera_is_refused(void) {
  static const struct {
    const char *keys, *pointer, *message;
  } cases[] = {
      {"'matrix': [1, 2, 3]", "matrix", "16 numbers column by column"},
      {"'matrix': [[1, 0, 0, 0], [0, 1, 0], [0, 0, 1, 0]]", "matrix/1", "four rows of four"},
      {"'matrix': [[1, 0, 0, 0], [0, 1, 'a', 0], [0, 0, 1, 0]]", "matrix/1/2", "a number"},
      {"'matrix': [1,0,0,5, 0,1,0,6, 0,0,1,7, 0,0,0,1]", "matrix", "transposed"},
      {"'viewMatrix': [[1,0,0,0], [0,1,0,0], [0,0,1,0], [5,6,7,1]]", "viewMatrix", "transposed"},
      {"'matrix': [0,0,0,0, 0,0,0,0, 0,0,0,0, 0,0,0,0]", "matrix", "singular"},
      {"'viewMatrix': [[1,0,0,0], [0,1,0,0], [0,0,0,0]]", "viewMatrix", "singular"},
      {"'matrix': [[1,1,0,0], [0,0,0,0], [0,0,1,0]]", "matrix", "singular"},
      {"'matrix': [[1,0.01,0,0], [0,1,0,0], [0,0,1,0]]", "matrix", "sheared"},
      {"'matrix': [[1,0,0,0], [0,2,0,0], [0,0,1,0]]", "matrix", "its Y axis is scaled by 2"},
      {"'axes': 'OpenCV', 'matrix': [[1,0,0,0], [0,-1,0,0], [0,0,1,0]]", "matrix", "mirrors"},
      {"'viewMatrix': " PERSPECTIVE, "viewMatrix", "belongs in projectionMatrix"},
      {"'matrix': " TURNED ", 'viewMatrix': " TURNED, "viewMatrix", "not both"},
      {"'viewMatrix': " TURNED ", 'position': [0, 0, 0]", "position", "Give \"viewMatrix\" or \"position\""},
      {"'axes': 'Blender'", "axes", "Blender"},

      {"'projectionMatrix': [1,0,0,0, 0,1,0,0, 0,0,-2,-3, 0,0,-1,0]", "projectionMatrix", "transposed"},
      {"'projectionMatrix': [1,0,0,0, 0,1,0,0, 0,0,-1,-2, 0,0,0,1]", "projectionMatrix", "transposed"},
      {"'projectionMatrix': [1,0,0,0, 0,1,0,0, 0,0,2,1, 0,0,-3,0]", "projectionMatrix", "looks along +Z"},
      {"'projectionMatrix': [1,0,0,0, 0,1,0,0, 0,0,0,-1, 0,0,1,0]", "projectionMatrix", "reversedZ"},
      {"'projectionMatrix': [1,0,0,0, 0,-1,0,0, 0,0,-2,-1, 0,0,-3,0]", "projectionMatrix", "mirrors"},
      {"'projectionMatrix': [1,0,0,0, 0.1,1,0,0, 0,0,-2,-1, 0,0,-3,0]", "projectionMatrix", "sheared"},
      {"'projectionMatrix': [0,0,0,0, 0,1,0,0, 0,0,-2,-1, 0,0,-3,0]", "projectionMatrix", "singular"},
      {"'projectionMatrix': [1,0,0,0, 0,1,0,0, 0,0,-1,-1, 0,0,0,0]", "projectionMatrix", "singular"},
      {"'projectionMatrix': [1,0,0,0, 0,1,0,0, 0,0,-2,-1, 1,0,-3,0]", "projectionMatrix", "moves the eye"},

      {"'intrinsics': {'fx': 1, 'fy': 1, 'cx': 0}", "intrinsics", "needs cy"},
      {"'intrinsics': {'fx': -1}", "intrinsics/fx", "above 0"},
      {"'intrinsics': {}, 'projectionMatrix': " PERSPECTIVE, "projectionMatrix", "not both"},

      {"'animation': {'fieldOfView': [{'value': 180}]}", "animation/fieldOfView/0/value", "below 180"},
      {"'animation': {'focalLength': [{'time': 1}]}", "animation/focalLength/0", "needs a value"},
      {"'animation': {'matrix': [{'value': " PERSPECTIVE "}]}", "animation/matrix/0/value", "not a camera's"},
      {"'animation': {'matrix': [], 'rotation': []}", "animation/rotation", "not both"},
  };
  for (int i = 0; i < COUNT_OF(cases); i++) {
    Scene *scene = load_camera(cases[i].keys);
    camtex_scene_free(scene);
    if (!CHECK(!scene)) continue;
    CHECK_CONTAINS(last_error.message, cases[i].message);
    CHECK_TEXT(last_error.path + strlen("/camera/"), cases[i].pointer);
  }
  CHECK(!load_scene("{'objects': [{'animation': {'fieldOfView': []}}]}"));
  CHECK_CONTAINS(last_error.message, "Only a camera has the track fieldOfView");
}

int main(void) {
  RUN(each_kind_of_axes_places_the_camera);
  RUN(a_track_of_matrices_turns_between_them);
  RUN(a_rounded_rotation_is_made_exact);
  RUN(a_projection_gives_the_planes);
  RUN(patches_replace_and_restore);
  RUN(a_position_with_other_axes_gets_a_notice);
  RUN(what_is_no_camera_is_refused);
  return check_finish();
}
