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
  text_add(&TEXT_IN(json), "{'camera': {%s}}", keys);
  return view_in(json);
}

// Of a position relative to the camera: u, v and depth, each from 0 to 1.
static Float4 on_screen(const View *view, Float4 relative) {
  Float4 clip = transform_point(&view->to_clip, relative);
  return clip / clip[3] * 0.5F + 0.5F;
}

// In UV, of a point that has travelled to a relative position.
static Float4 motion(const View *view, Float4 relative, Float4 travel) {
  Float4 now = transform_point(&view->to_clip, relative);
  Float4 before = now - transform_point(&view->clip_change, relative) -
                  transform_vector(&view->previous_to_clip, travel - to_float4(view->eye_travel));
  return (now / now[3] - before / before[3]) * (Float4){0.5F, 0.5F, 0, 0};
}

static const Float4 ahead = {0, 0, 10, 0};

static void gives_the_worked_depths(void) {
  View view = view_of(""), flat = view_of("'orthographic': true");
  CHECK_NEAR(on_screen(&view, ahead / 10)[2], 0.70021006, 2e-7);
  CHECK_NEAR(on_screen(&view, ahead)[2], 0.97029109, 2e-7);
  CHECK_VECTOR(on_screen(&view, (Float4){0, 0.3F / sqrtf(3), 0.3F, 0}), 0.5, 1, 0);
  CHECK_VECTOR(on_screen(&flat, (Float4){5 * 16 / 9.F, -5, 10, 0}), 1, 0, 0.00970291);
  CHECK_VECTOR(transform_point(&view.view, (Float4){1, 2, 3, 0}), 1, 2, -3);
}

static void gives_the_worked_motion(void) {
  View still = view_of("'position': [1e6, 2, 3]");
  View moving = view_of("'position': [1e6, 2, 3], 'velocity': [1, 0, 0]");
  View flat = view_of("'orthographic': true, 'velocity': [0, 1, 0]");
  CHECK_VECTOR(motion(&still, ahead, (Float4){1, 0, 0, 0}), 0.04871393, 0, 0);
  CHECK_VECTOR(motion(&moving, ahead, splat(0)), -0.04871393, 0, 0);
  CHECK_VECTOR(motion(&flat, ahead, splat(0)), 0, -0.1, 0);
  View turning = view_of("'angularVelocity': [-10, 0, 0]");
  CHECK_VECTOR(motion(&turning, turning.world.column[2] * 50, splat(0)), 0, -0.15270364, 0); // tan 10° / 2 tan 30°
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
    text_add(&TEXT_IN(keys), "'focalLength': 50, 'lensShift': [0.1, 0.2], 'gateFit': '%s'", rows[i].fit);
    Matrix p = view_of(keys).projection;
    CHECK_VECTOR(p.column[0] + p.column[1], rows[i].p00, rows[i].p11, 0);
    CHECK_VECTOR(p.column[2], rows[i].p02, rows[i].p12, -1000.3 / 999.7);
  }
  CHECK_NEAR(2 * atan(1.0 / view_of("'focalLength': 50").projection.m[1][1]) * 57.29577951, 22.89519, 1e-5);
  View tall = view_in("{'width': 100, 'height': 200, 'camera': {'focalLength': 50, 'gateFit': 'Fill'}}");
  CHECK_NEAR(tall.projection.m[1][1], y, 1e-6);
}

static void jitters_by_pixels(void) {
  View view = view_of("'jitter': [2, -1], 'resolutionScale': 0.5"),
       flat = view_of("'jitter': [2, 0], 'orthographic': true");
  CHECK(view.width == 320 && view.height == 180 && view.projection.m[2][0] == 0);
  CHECK_VECTOR(on_screen(&view, ahead), 0.5 + 2 / 320.0, 0.5 - 1 / 180.0, 0.97029109);
  CHECK_NEAR(on_screen(&flat, ahead)[0], 0.5 + 2 / 640.0, 1e-6);
  View tiny = view_in("{'width': 5, 'height': 1, 'camera': {'resolutionScale': 0.3}}");
  CHECK(tiny.width == 2 && tiny.height == 1);
}

static void casts_rays_through_pixel_centres(void) {
  static const char *const cameras[] = {"'position': [1, 2, 3], 'rotation': [10, 20, 30], 'jitter': [3, 4]",
                                        "'orthographic': true, 'rotation': [0, 70, 0]",
                                        "'focalLength': 20, 'lensShift': [0.3, -0.1]"};
  for (int i = 0; i < COUNT_OF(cameras); i++) {
    View view = view_of(cameras[i]);
    Ray ray = pixel_ray(&view, 10, 20);
    Float4 screen =
        on_screen(&view, to_float4(double3_sub(double3_add_scaled(ray.origin, ray.direction, 10), view.eye)));
    CHECK_VECTOR(screen, 10.5 / 640, 1 - 20.5 / 360, i == 1 ? 0.00970291 : 0.97029109);
  }
}

static void looks_at_a_point(void) {
  View view = view_of("'velocity': [3, 0, 0], 'rotation': [0, 0, 40], 'lookAt': [0, 0, 4]");
  CHECK_VECTOR(view.world.column[2], -0.6, 0, 0.8);
  CHECK_VECTOR(view.world.column[1], 0, 1, 0);
  View down = view_of("'position': [0, 5, 0], 'lookAt': [0, 0, 0]");
  CHECK_VECTOR(down.world.column[2], 0, -1, 0);
  CHECK_VECTOR(down.world.column[1], 0, 0, 1);
  CHECK_VECTOR(view_of("'rotation': [0, 90, 0], 'lookAt': [0, 0, 0]").world.column[2], 1, 0, 0); // it is there already
}

static void rides_on_its_parent_without_its_scale(void) {
  View view = view_in("{'objects': [{'velocity': [0, 1, 0], 'rotation': [0, 90, 0], 'scale': [1, 1, -3],"
                      "'active': false, 'children': [{'name': 'arm', 'position': [0, 0, 1]}]}],"
                      "'cameras': [{'name': 'rig', 'parent': 'arm', 'position': [0, 0, 1]},"
                      "{'parent': 'rig', 'position': [0, 0, 1], 'rotation': [90, 0, 0]}]}");
  CHECK_VECTOR(view.world.column[3], -5, 1, 0);
  CHECK_VECTOR(view.world.column[2], 0, -1, 0);
  CHECK_VECTOR(view.world.column[1], 1, 0, 0);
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
    for (int k = 0; k < 16; k++) CHECK(isfinite(view.to_clip.m[k / 4][k % 4] + view.clip_change.m[k / 4][k % 4]));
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
