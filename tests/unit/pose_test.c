// Where objects are at a time: transforms, keyframes, parents, and the frame before.
#include "base/text.h"
#include "pose/pose.h"
#include "support/frames.h"
#include "support/random.h"

enum { X, Y, Z, ORIGIN };

static vec3s column_of(const Affine *pose, int column) {
  return vec3s_from_double3(column == ORIGIN ? pose->origin : pose->axis[column]);
}

// A column of the world matrix of the last object in `objects`.
static vec3s posed(const char *objects, double time, int column) {
  char json[1024];
  camtex_text_add(&TEXT_IN(json), "{'objects': [{%s}]}", objects);
  Frame *frame = open_frame(json);
  plan_next(frame, time);
  vec3s result = column_of(&frame->world.now[frame->scene->object_count - 1], column);
  close_frame(frame);
  return result;
}

static void turns_as_the_manual_says(void) {
  CHECK_VECTOR(posed("'rotation': [0, 90, 0]", 0, Z), 1, 0, 0);
  CHECK_VECTOR(posed("'rotation': [90, 0, 0]", 0, Z), 0, -1, 0);
  CHECK_VECTOR(posed("'rotation': [0, 0, 90]", 0, X), 0, 1, 0);
  CHECK_VECTOR(posed("'rotation': [0, 1, 0, 1]", 0, Z), 1, 0, 0);
  CHECK(posed("'rotation': [0, 450, 0]", 0, Z).z == 0); // right angles are exact
}

// Turns `v` about one axis.
static void turn(double v[3], int axis, double degrees) {
  double angle = degrees * M_PI / 180, a = v[(axis + 1) % 3], b = v[(axis + 2) % 3];
  v[(axis + 1) % 3] = a * cos(angle) - b * sin(angle);
  v[(axis + 2) % 3] = a * sin(angle) + b * cos(angle);
}

static void applies_z_then_x_then_y(void) {
  for (int round = 0; round < 500; round++) {
    Transform transform = {.scale = {1, 1, 1}};
    bool spins = round % 2;
    double time = random_between(-1e5, 1e5), angles[3];
    for (int k = 0; k < 3; k++) {
      transform.rotation[k] = (float)random_between(-720, 720);
      transform.angular_velocity[k] = spins ? (float)random_between(-360, 360) : 0;
      angles[k] = transform.rotation[k] + transform.angular_velocity[k] * time;
    }
    Affine pose = camtex_pose_local(&transform, time);
    for (int axis = 0; axis < 3; axis++) {
      double v[3] = {axis == X, axis == Y, axis == Z};
      turn(v, Z, angles[Z]);
      turn(v, X, angles[X]);
      turn(v, Y, angles[Y]);
      CHECK_NEAR(double3_length(double3_sub(pose.axis[axis], double3_from(v))), 0, spins ? 1e-9 : 1e-14);
    }
  }
}

static void spins_a_quaternion_from_where_it_points(void) {
  for (int round = 0; round < 500; round++) {
    Transform still = {.scale = {1, 1, 1}, .quaternion = true};
    vec4 q;
    for (int k = 0; k < 4; k++) q[k] = (float)random_between(-1, 1);
    if (round < 20) { // gimbal lock: looking straight down or straight up
      float sign = round % 2 ? 1 : -1;
      q[0] = sign * q[3];
      q[2] = -sign * q[1];
    }
    for (int k = 0; k < 4; k++) still.rotation[k] = q[k] / glm_vec4_norm(q);
    Transform spinning = still;
    spinning.angular_velocity[Y] = 30;
    Affine start = camtex_pose_local(&still, 0), later = camtex_pose_local(&spinning, 2);
    for (int axis = 0; axis < 3; axis++) {
      double v[3] = {start.axis[axis].x, start.axis[axis].y, start.axis[axis].z};
      turn(v, Y, 60);
      CHECK_VECTOR(column_of(&later, axis), v[0], v[1], v[2]);
    }
  }
}

static void moves_within_its_parent(void) {
  const char *family =
      "'position': [1, 0, 0], 'velocity': [0, 2, 0], 'angularVelocity': [0, 45, 0], 'scale': [1, 1, 3],"
      "'children': [{'position': [0, 0, 1], 'scale': [-2, 1, 1]}]";
  CHECK_VECTOR(posed(family, 0, ORIGIN), 1, 0, 3);
  CHECK_VECTOR(posed(family, 2, ORIGIN), 4, 4, 0);
  CHECK_VECTOR(posed(family, 2, X), 0, 0, 2);
}

static void follows_keyframes(void) {
  // x goes from 10 at 1 s to 20 at 3 s, and to 60 at 4 s.
  static const struct {
    const char *keys;
    double time, x;
  } rows[] = {
      {"", 0, 10},
      {"", 1.5, 12.5},
      {"", 3.5, 40},
      {"", 4, 10},
      {"", 6, 15},
      {"", -0.5, 40},
      {"", 4e6 + 2, 15},
      {"'wrap': 'clamp',", 9, 60},
      {"'wrap': 'clamp',", -9, 10},
      {"'wrap': 'pingPong',", 4, 60},
      {"'wrap': 'pingPong',", 6, 15},
      {"'wrap': 'pingPong',", 11, 20},
      {"'interpolation': 'step',", 2.99, 10},
      {"'interpolation': 'step',", 3, 20},
      {"'interpolation': 'smooth',", 1.5, 11.5625},
  };
  for (int i = 0; i < COUNT_OF(rows); i++) {
    char object[512];
    camtex_text_add(&TEXT_IN(object),
                    "'position': [5, 5, 5], 'animation': {%s 'position': [{'time': 1, 'value': {'x': 10}},"
                    "{'time': 3, 'value': {'x': 20}}, {'time': 4, 'value': {'x': 60}}]}",
                    rows[i].keys);
    CHECK_VECTOR(posed(object, rows[i].time, ORIGIN), rows[i].x, 0, 0);
  }
  const char *jump = "'velocity': [0, 1, 0], 'animation': {'wrap': 'clamp', 'position': [{'time': 0},"
                     "{'time': 0.1, 'value': {'x': 1}}, {'time': 0.1, 'value': {'x': 7}}]}";
  CHECK_VECTOR(posed(jump, 0.05, ORIGIN), 0.5, 0.05, 0);
  CHECK_VECTOR(posed(jump, 0.1, ORIGIN), 7, 0.1, 0);
  CHECK_VECTOR(posed("'animation': {'scale': [{'value': 1}, {'time': 2, 'value': [5, 1, 1]}]}", 1, X), 3, 0, 0);
  CHECK_VECTOR(posed("'animation': {'position': [{'value': [1, 2, 3]}]}", 5, ORIGIN), 1, 2, 3);
}

static void reaches_a_key_that_rounding_leaves_a_time_short_of(void) {
  const char *steps = "'animation': {'interpolation': 'step', 'position': [{}, {'time': 0.3, 'value': {'x': 1}},"
                      "{'time': 0.9, 'value': {'x': 2}}, {'time': 1}]}";
  CHECK_VECTOR(posed(steps, 2.3, ORIGIN), 1, 0, 0);             // 2.3 - 2 is under 0.3
  CHECK_VECTOR(posed(steps, 0.3 + 0.3 + 0.3, ORIGIN), 2, 0, 0); // and this is under 0.9
  CHECK_VECTOR(posed(steps, 0.2999999, ORIGIN), 0, 0, 0);
  CHECK_VECTOR(posed("'animation': {'position': [{}, {'time': 0.1, 'value': {'x': 1}}]}", 0.3, ORIGIN), 0, 0, 0);
}

static void takes_euler_keys_the_long_way_and_quaternions_the_short_way(void) {
  CHECK_VECTOR(posed("'animation': {'rotation': [{}, {'time': 3, 'value': [0, 270, 0]}]}", 1, Z), 1, 0, 0);
  const char *keys = "'animation': {'rotation': [{'value': [0, 0, 0, 1]}, {'time': 3, 'value': [0, 1, 0, -1]}]}";
  CHECK_VECTOR(posed(keys, 1, Z), -0.5, 0, sqrt(0.75));
}

static double travel(const Frame *frame, int object) {
  return frame->world.now[object].origin.x - frame->world.previous[object].origin.x;
}

static void remembers_the_frame_before(void) {
  Frame *frame = open_frame("{'objects': [{'name': 'a', 'velocity': [1, 0, 0]}, {'name': 'b', 'children': [{}]},"
                            "{'name': 'c', 'velocity': [1, 0, 0], 'active': false}]}");
  plan_next(frame, 5);
  CHECK(travel(frame, 0) == 0); // the first frame
  plan_next(frame, 7);
  CHECK(travel(frame, 0) == 2 && travel(frame, 1) == 0);
  plan_at(frame, 1, 4);
  CHECK(travel(frame, 0) == -3);

  update_frame(frame, "b", "{'position': [3, 0, 0]}");
  update_frame(frame, "c", "{'active': true}");
  plan_next(frame, 2);
  CHECK(travel(frame, 1) == 3 && travel(frame, 2) == 3 && travel(frame, 3) == 0);
  plan_next(frame, 3);
  CHECK(travel(frame, 1) == 0 && travel(frame, 2) == 0 && travel(frame, 3) == 1);

  // With both times given, what was rendered before plays no part.
  update_frame(frame, "b", "{'position': [9, 0, 0]}");
  plan_at(frame, 4, 3);
  CHECK(travel(frame, 0) == 1 && travel(frame, 1) == 0 && frame->world.now[2].origin.x == 9);
  close_frame(frame);
}

int main(void) {
  RUN(turns_as_the_manual_says);
  RUN(applies_z_then_x_then_y);
  RUN(spins_a_quaternion_from_where_it_points);
  RUN(moves_within_its_parent);
  RUN(follows_keyframes);
  RUN(reaches_a_key_that_rounding_leaves_a_time_short_of);
  RUN(takes_euler_keys_the_long_way_and_quaternions_the_short_way);
  RUN(remembers_the_frame_before);
  return check_finish();
}
