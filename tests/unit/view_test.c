// Cameras: their poses, projections and motion, against the worked values of docs/textures.md.
#include "base/text.h"
#include "plan/ray.h"
#include "support/frames.h"

// The main camera at time 1, a second after the frame before.
static View view_in(const char *json) {
  Frame *frame = open_frame(json);
  View view = plan_at(frame, 1, 0)->view;
  close_frame(frame);
  return view;
}

static View view_of(const char *keys) {
  char json[512];
  camtex_text_add(&TEXT_IN(json), "{'camera': {%s}}", keys);
  return view_in(json);
}

static vec3s column(mat4s matrix, int index) { return glms_vec3(matrix.col[index]); }

// Gives u, v and depth, each from 0 to 1.
static vec3s clip_to_screen(vec4s clip) {
  return glms_vec3_adds(glms_vec3_scale(glms_vec3_divs(glms_vec3(clip), clip.w), 0.5F), 0.5F);
}

// The same for a position that is relative to the camera.
static vec3s on_screen(const View *view, vec3s relative) {
  return clip_to_screen(glms_mat4_mulv(view->relative_to_clip, glms_vec4(relative, 1)));
}

// The motion vector, in UV, of a point that has travelled through the world to a relative position.
static vec3s motion(const View *view, vec3s relative, vec3s travel) {
  vec4s position = glms_vec4(relative, 1);
  vec4s position_change = glms_vec4(glms_vec3_sub(travel, vec3s_from_double3(view->eye_travel)), 0);
  vec4s now = glms_mat4_mulv(view->relative_to_clip, position);
  vec4s change = glms_vec4_add(glms_mat4_mulv(view->clip_change, position),
                               glms_mat4_mulv(view->previous_to_clip, position_change));

  vec3s difference = glms_vec3_sub(clip_to_screen(now), clip_to_screen(glms_vec4_sub(now, change)));
  difference.z = 0;
  return difference;
}

static const vec3s ahead = {{0, 0, 10}};
static const vec3s no_travel = {{0, 0, 0}};

static void gives_the_worked_depths(void) {
  View view = view_of(""), flat = view_of("'orthographic': true");
  CHECK_NEAR(on_screen(&view, (vec3s){{0, 0, 1}}).z, 0.70021006, 2e-7);
  CHECK_NEAR(on_screen(&view, ahead).z, 0.97029109, 2e-7);
  CHECK_VECTOR(on_screen(&view, (vec3s){{0, 0.3F / sqrtf(3), 0.3F}}), 0.5, 1, 0);
  CHECK_VECTOR(on_screen(&flat, (vec3s){{5 * 16 / 9.F, -5, 10}}), 1, 0, 0.00970291);
  CHECK_VECTOR(glms_mat4_mulv3(view.world_to_view, (vec3s){{1, 2, 3}}, 1), 1, 2, -3);
}

static void gives_the_worked_motion(void) {
  View still = view_of("'position': [1e6, 2, 3]");
  View moving = view_of("'position': [1e6, 2, 3], 'velocity': [1, 0, 0]");
  View flat = view_of("'orthographic': true, 'velocity': [0, 1, 0]");
  CHECK_VECTOR(motion(&still, ahead, (vec3s){{1, 0, 0}}), 0.04871393, 0, 0);
  CHECK_VECTOR(motion(&moving, ahead, no_travel), -0.04871393, 0, 0);
  CHECK_VECTOR(motion(&flat, ahead, no_travel), 0, -0.1, 0);
  View turning = view_of("'angularVelocity': [-10, 0, 0]");
  CHECK_VECTOR(motion(&turning, glms_vec3_scale(view_forward(&turning), 50), no_travel), 0, -0.15270364,
               0); // tan 10° / 2 tan 30°
  CHECK(moving.moved && turning.moved && !view_of("'rotation': [11, 22, 33], 'jitter': [0.3, 0.4]").moved);
}

static void fits_a_physical_camera_to_its_gate(void) {
  const double a = 16 / 9.0, b = 1.5, x = 100 / 36.0, y = 100 / 24.0;
  const struct {
    const char *fit;
    double p00, p11, p02, p12;
  } rows[] = {
      {"None", x, y, 0.2, 0.4},
      {"Vertical", y / a, y, 0.2 * b / a, 0.4},
      {"Overscan", y / a, y, 0.2 * b / a, 0.4},
      {"Horizontal", x, a * x, 0.2, 0.4 * a / b},
      {"Fill", x, a * x, 0.2, 0.4 * a / b},
  };
  for (int i = 0; i < COUNT_OF(rows); i++) {
    char keys[128];
    camtex_text_add(&TEXT_IN(keys), "'focalLength': 50, 'lensShift': [0.1, 0.2], 'gateFit': '%s'", rows[i].fit);
    mat4s p = view_of(keys).projection;
    CHECK_VECTOR(glms_vec3_add(column(p, 0), column(p, 1)), rows[i].p00, rows[i].p11, 0);
    CHECK_VECTOR(column(p, 2), rows[i].p02, rows[i].p12, -1000.3 / 999.7);
  }
  CHECK_NEAR(2 * atan(1.0 / view_of("'focalLength': 50").projection.m11) * 57.29577951, 22.89519, 1e-5);
  View tall = view_in("{'width': 100, 'height': 200, 'camera': {'focalLength': 50, 'gateFit': 'Fill'}}");
  CHECK_NEAR(tall.projection.m11, y, 1e-6);
}

static void jitters_by_pixels(void) {
  View view = view_of("'jitter': [2, -1], 'resolutionScale': 0.5"),
       flat = view_of("'jitter': [2, 0], 'orthographic': true");
  CHECK(view.width == 320 && view.height == 180 && view.projection.m20 == 0);
  CHECK_VECTOR(on_screen(&view, ahead), 0.5 + 2 / 320.0, 0.5 - 1 / 180.0, 0.97029109);
  CHECK_NEAR(on_screen(&flat, ahead).x, 0.5 + 2 / 640.0, 1e-6);
  View tiny = view_in("{'width': 5, 'height': 1, 'camera': {'resolutionScale': 0.3}}");
  CHECK(tiny.width == 2 && tiny.height == 1);
}

static void casts_rays_through_pixel_centres(void) {
  static const char *const cameras[] = {"'position': [1, 2, 3], 'rotation': [10, 20, 30], 'jitter': [3, 4]",
                                        "'orthographic': true, 'rotation': [0, 70, 0]",
                                        "'focalLength': 20, 'lensShift': [0.3, -0.1]"};
  for (int i = 0; i < COUNT_OF(cameras); i++) {
    View view = view_of(cameras[i]);
    Ray ray = camtex_ray_through_pixel(&view, 10, 20);
    vec3s screen =
        on_screen(&view, vec3s_from_double3(double3_sub(double3_add_scaled(ray.origin, ray.direction, 10), view.eye)));
    CHECK_VECTOR(screen, 10.5 / 640, 1 - 20.5 / 360, i == 1 ? 0.00970291 : 0.97029109);
  }
}

static void looks_at_a_point(void) {
  View view = view_of("'velocity': [3, 0, 0], 'rotation': [0, 0, 40], 'lookAt': [0, 0, 4]");
  CHECK_VECTOR(column(view.camera_to_world, 2), -0.6, 0, 0.8);
  CHECK_VECTOR(column(view.camera_to_world, 1), 0, 1, 0);
  View down = view_of("'position': [0, 5, 0], 'lookAt': [0, 0, 0]");
  CHECK_VECTOR(column(down.camera_to_world, 2), 0, -1, 0);
  CHECK_VECTOR(column(down.camera_to_world, 1), 0, 0, 1);
  View on_target = view_of("'rotation': [0, 90, 0], 'lookAt': [0, 0, 0]"); // so it keeps its rotation
  CHECK_VECTOR(view_forward(&on_target), 1, 0, 0);
}

static void rides_on_its_parent_without_its_scale(void) {
  View view = view_in("{'objects': [{'velocity': [0, 1, 0], 'rotation': [0, 90, 0], 'scale': [1, 1, -3],"
                      "'active': false, 'children': [{'name': 'arm', 'position': [0, 0, 1]}]}],"
                      "'cameras': [{'name': 'rig', 'parent': 'arm', 'position': [0, 0, 1]},"
                      "{'parent': 'rig', 'position': [0, 0, 1], 'rotation': [90, 0, 0]}]}");
  CHECK_VECTOR(column(view.camera_to_world, 3), -5, 1, 0);
  CHECK_VECTOR(column(view.camera_to_world, 2), 0, -1, 0);
  CHECK_VECTOR(column(view.camera_to_world, 1), 1, 0, 0);
  CHECK(view.moved);
}

static void is_finite_for_odd_cameras(void) {
  static const char *const cameras[] = {"'nearClipPlane': 0.001, 'farClipPlane': 1e4",
                                        "'fieldOfView': 179.99",
                                        "'fieldOfView': 0.001",
                                        "'orthographic': true, 'nearClipPlane': -5",
                                        "'velocity': [0, -1, 0], 'lookAt': [0, 0, 0]",
                                        "'resolutionScale': 1e-9"};
  for (int i = 0; i < COUNT_OF(cameras); i++) {
    View view = view_of(cameras[i]);
    for (int k = 0; k < 16; k++)
      CHECK(isfinite(view.relative_to_clip.raw[k / 4][k % 4] + view.clip_change.raw[k / 4][k % 4]));
  }
}

int main(void) {
  RUN(gives_the_worked_depths);
  RUN(gives_the_worked_motion);
  RUN(fits_a_physical_camera_to_its_gate);
  RUN(jitters_by_pixels);
  RUN(casts_rays_through_pixel_centres);
  RUN(looks_at_a_point);
  RUN(rides_on_its_parent_without_its_scale);
  RUN(is_finite_for_odd_cameras);
  return check_finish();
}
