// The keys of a camera, and how cameras get their names.
#include "scene/read/cameras.h"

#include "base/none.h"
#include "base/text.h"
#include "scene/index.h"
#include "scene/read/effects.h"
#include "scene/read/keys.h"
#include "scene/read/lenses.h"
#include "scene/read/matrices.h"
#include "scene/read/references.h"
#include "scene/read/replacement.h"
#include "scene/read/transform.h"
#include "scene/read/values.h"
#include "scene/read/words.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

static const char *const gate_fits[] = {
    [FIT_NONE] = "None", [FIT_VERTICAL] = "Vertical", [FIT_HORIZONTAL] = "Horizontal",
    [FIT_FILL] = "Fill", [FIT_OVERSCAN] = "Overscan", NULL};

static const char *const axes_names[] = {
    [AXES_UNITY] = "Unity", [AXES_OPENGL] = "OpenGL", [AXES_OPENCV] = "OpenCV", NULL};

static const Key camera_keys[] = {
    TRANSFORM_KEYS(Camera),
    {.name = "lookAt", .type = KEY_DOUBLES, KEY_FIELD(Camera, look_at)},
    {.name = "matrix"},
    {.name = "viewMatrix"},
    {.name = "axes", .type = KEY_WORD, .words = axes_names, KEY_FIELD(Camera, axes)},
    {.name = "name"},
    {.name = "parent"},
    {.name = "nearClipPlane", .type = KEY_FLOATS, KEY_FIELD(Camera, lens.near)},
    {.name = "farClipPlane", .type = KEY_FLOATS, .range = RANGE_POSITIVE, KEY_FIELD(Camera, lens.far)},
    {.name = "depthTextureMode"},
    {.name = "cullingMask"},
    {.name = "antiAliasing"},
    {.name = "replacement"},
    {.name = "effects"},
    {.name = "enabled", .type = KEY_BOOL, KEY_FIELD(Camera, enabled)},
    {.name = "depth", .type = KEY_FLOATS, KEY_FIELD(Camera, depth)},
    {.name = "fieldOfView", .type = KEY_FLOATS, .range = RANGE_FIELD_OF_VIEW, KEY_FIELD(Camera, lens.field_of_view)},
    {.name = "orthographic", .type = KEY_BOOL, KEY_FIELD(Camera, lens.orthographic)},
    {.name = "orthographicSize",
     .type = KEY_FLOATS,
     .range = RANGE_POSITIVE,
     KEY_FIELD(Camera, lens.orthographic_size)},
    {.name = "focalLength", .type = KEY_FLOATS, .range = RANGE_POSITIVE, KEY_FIELD(Camera, lens.focal_length)},
    {.name = "sensorSize", .type = KEY_FLOATS, .range = RANGE_POSITIVE, KEY_FIELD(Camera, lens.sensor_size)},
    {.name = "lensShift", .type = KEY_FLOATS, KEY_FIELD(Camera, lens.lens_shift)},
    {.name = "gateFit", .type = KEY_WORD, .words = gate_fits, KEY_FIELD(Camera, lens.gate_fit)},
    {.name = "intrinsics"},
    {.name = "projectionMatrix"},
    {.name = "renderingPath"},
    {.name = "resolutionScale",
     .type = KEY_FLOATS,
     .range = RANGE_RESOLUTION_SCALE,
     KEY_FIELD(Camera, resolution_scale)},
    {.name = "jitter"},
    {.name = "allowHDR", .type = KEY_BOOL, KEY_FIELD(Camera, allow_hdr)},
    {.name = "backgroundColor", .type = KEY_COLOR, .range = RANGE_FRACTION, KEY_FIELD(Camera, background)},
};

static const Camera default_camera = {
    .enabled = true,
    .transform.scale = {1, 1, 1},
    .parent_object = NONE,
    .parent_camera = NONE,
    .lens = {.field_of_view = 60,
             .near = 0.3F,
             .far = 1000,
             .orthographic_size = 5,
             .sensor_size = {36, 24},
             .gate_fit = FIT_HORIZONTAL},
    .flags = FLAG_ALL,
    .culling_mask = UINT32_MAX,
    .resolution_scale = 1,
    .background = {0.16F, 0.19F, 0.24F, 1},
    .anti_aliasing = 1,
    .replacement.shader = NONE,
};

// ---- depthTextureMode

// Adds the flags of names that are separated by commas or bars, such as "Depth | MotionVectors".
static bool add_named_flags(Reader *reader, Node *node, int *flags) {
  static const char *const names[] = {"None", "Depth", "DepthNormals", "MotionVectors", NULL};
  static const int bits[] = {0, FLAG_DEPTH, FLAG_DEPTH_NORMALS, FLAG_MOTION_VECTORS};
  static_assert(COUNT_OF(names) == COUNT_OF(bits) + 1, "each name has its bit");

  const char *at = node->valuestring;
  while (*at) {
    char name[40] = "";
    Text text = TEXT_IN(name);
    for (const char *end = at + strcspn(at, ",|"); at < end; at++)
      if (*at != ' ') camtex_text_append(&text, at, 1);
    if (*at) at++; // past the separator

    int index;
    if (!camtex_words_read_part(reader, node, name, names, &index)) return false;
    *flags |= bits[index];
  }
  return true;
}

// Adds flags that are given by their names or as their sum.
static bool add_flags(Reader *reader, Node *node, int *flags) {
  double number;
  if (camtex_json_as_number(node, &number)) {
    int sum;
    if (!camtex_value_read_int(reader, node, RANGE_TEXTURE_FLAGS, &sum)) return false;
    *flags |= sum;
    return true;
  }
  if (cJSON_IsString(node)) return add_named_flags(reader, node, flags);
  return camtex_reader_fail_expected(reader, node, "Depth, DepthNormals, MotionVectors or their sum");
}

static bool read_depth_texture_mode(Reader *reader, Node *node, Camera *camera) {
  if (!node) return true;
  camera->flags = default_camera.flags;
  if (!json_given(node)) return true;

  camera->flags = 0;
  if (!cJSON_IsArray(node)) return add_flags(reader, node, &camera->flags);
  EACH(item, node) {
    if (!add_flags(reader, item, &camera->flags)) return false;
  }
  return true;
}

// ---- Other custom keys

// A matrix becomes the camera's position and rotation.
static bool read_pose_matrix(Reader *reader, Node *node, Camera *camera) {
  Node *matrix;
  PoseForm form = {.axes = camera->axes};
  if (!camtex_matrices_find_pose(reader, node, &matrix, &form)) return false;
  if (matrix) {
    camera->has_look_at = false;
    camera->transform.quaternion = true;
    return camtex_matrices_read_pose(reader, matrix, form, camera->transform.position, camera->transform.rotation);
  }
  if (reader->patching || camera->axes == AXES_UNITY || !json_given(json_member(node, "position"))) return true;
  return camtex_scene_notice(reader->scene, reader->error,
                             "The camera %s has its position in camtex's world, since axes applies only to matrices.",
                             camtex_quote(camera->name).text);
}

// A list of layers, or a 32-bit mask.
static bool read_culling_mask(Reader *reader, Node *node, Camera *camera) {
  if (!node) return true;
  camera->culling_mask = default_camera.culling_mask;
  if (!json_given(node)) return true;

  if (!cJSON_IsArray(node)) {
    double mask;
    if (!camtex_value_read_double(reader, node, RANGE_LAYER_MASK, &mask)) return false;
    camera->culling_mask = (uint32_t)(int64_t)mask; // a negative mask is in two's complement, so -1 is every layer
    return true;
  }

  camera->culling_mask = 0;
  EACH(item, node) {
    int layer;
    if (!camtex_value_read_int(reader, item, RANGE_LAYER, &layer)) return false;
    camera->culling_mask |= 1U << layer;
  }
  return true;
}

static bool read_rendering_path(Reader *reader, Node *node, Camera *camera) {
  enum { FORWARD, DEFERRED, DEFERRED_SHADING, DEFERRED_LIGHTING };
  static const char *const paths[] = {"Forward", "Deferred", "DeferredShading", "DeferredLighting", NULL};
  if (!node) return true;
  int path = FORWARD;
  if (json_given(node) && !camtex_words_read(reader, node, paths, &path)) return false;
  camera->deferred = path != FORWARD;
  camera->deferred_lighting = path == DEFERRED_LIGHTING;
  return true;
}

// A number of samples, or a boolean.
static bool read_anti_aliasing(Reader *reader, Node *node, Camera *camera) {
  enum { SAMPLES_WHEN_ON = 4 };
  if (!node) return true;

  bool on;
  double samples;
  if (!json_given(node)) {
    camera->anti_aliasing = default_camera.anti_aliasing;
  } else if (camtex_value_as_bool(node, &on)) {
    camera->anti_aliasing = on ? SAMPLES_WHEN_ON : 1;
  } else if (camtex_json_as_number(node, &samples) && (samples == 1 || samples == 2 || samples == 4 || samples == 8)) {
    camera->anti_aliasing = (int)samples;
  } else {
    return camtex_reader_fail_expected(reader, node, "1, 2, 4, 8, true or false");
  }
  return true;
}

// A vector, or the name of a sequence.
static bool read_jitter(Reader *reader, Node *node, Camera *camera) {
  static const char *const sequences[] = {"Halton", NULL};
  if (!node) return true;
  if (json_given(node) && !cJSON_IsString(node)) {
    camera->jitter_mode = JITTER_FIXED;
    return camtex_value_read_floats(reader, node, 2, 2, RANGE_FINITE, camera->jitter) > 0;
  }

  int sequence;
  camera->jitter_mode = json_given(node) ? JITTER_HALTON : JITTER_DEFAULT;
  camera->jitter[0] = camera->jitter[1] = 0;
  return !json_given(node) || camtex_words_read(reader, node, sequences, &sequence);
}

static bool read_parent(Reader *reader, Node *node, int index) {
  if (!node) return true;
  ObjectOrCamera parent = {.object = NONE, .camera = NONE};
  if (json_given(node) && !camtex_reference_resolve_target(reader, node, AMONG_OBJECTS_AND_CAMERAS, &parent))
    return false;

  Camera *cameras = reader->scene->cameras;
  cameras[index].parent_object = parent.object;
  cameras[index].parent_camera = parent.camera;

  // There was no loop before this change, so any loop must come back to this camera.
  for (int next = parent.camera; next != NONE; next = cameras[next].parent_camera) {
    if (next != index) continue;
    return camtex_reader_fail(reader, node, "The parents of %s form a loop, which leads back to it.",
                              camtex_quote(cameras[index].name).text);
  }
  return true;
}

// ---- Names

// The first camera is "Main", and the others are "Camera 2" and so on. If that name is taken, the number goes up.
static bool give_default_name(Reader *reader, int index) {
  char name[24] = "Main";
  for (int number = index + 1;; number++) {
    if (number > 1) camtex_text_add(&TEXT_IN(name), "Camera %d", number);
    if (camtex_index_camera(reader->scene, name) == NONE) break;
  }
  reader->scene->cameras[index].name = camtex_reader_copy(reader, name);
  return reader->scene->cameras[index].name != NULL;
}

static bool read_name(Reader *reader, Node *node, int index) {
  Camera *camera = &reader->scene->cameras[index];
  camera->name = NULL; // so that its old name does not count as taken
  if (!json_given(node)) return give_default_name(reader, index);

  if (!camtex_value_check_string(reader, node)) return false;
  if (camtex_index_camera(reader->scene, node->valuestring) != NONE)
    return camtex_reader_fail(reader, node, "Another camera is already named %s.",
                              camtex_quote(node->valuestring).text);
  return camtex_value_read_string(reader, node, &camera->name);
}

// The names that the scene gives come first, so that no default name takes one of them.
static bool name_cameras(Reader *reader) {
  Node *node = reader->first_camera;
  for (int i = 0; i < reader->camera_count; i++, node = node->next) {
    Node *name = json_member(node, "name");
    if (json_given(name) && !read_name(reader, name, i)) return false;
  }

  for (int i = 0; i < reader->scene->camera_count; i++)
    if (!reader->scene->cameras[i].name && !give_default_name(reader, i)) return false;
  return true;
}

// ---- Cameras

bool camtex_scene_read_camera(Reader *reader, Node *node, int index) {
  assert(index >= 0 && index < reader->scene->camera_count);
  Camera *camera = &reader->scene->cameras[index];
  if (!READ_KEYS(reader, node, camera_keys, camera, &default_camera)) return false;

  Node *look_at = json_member(node, "lookAt"), *name = json_member(node, "name");
  Node *replacement = json_member(node, "replacement"), *effects = json_member(node, "effects");
  if (look_at) camera->has_look_at = json_given(look_at);

  if (!camtex_scene_read_transform(reader, node, camera, &camera->transform)) return false;
  if (!read_pose_matrix(reader, node, camera) || !camtex_scene_read_lens(reader, node, &camera->lens)) return false;
  if (name && reader->patching && !read_name(reader, name, index)) return false; // a load has named it already
  if (!read_parent(reader, json_member(node, "parent"), index)) return false;
  if (!read_depth_texture_mode(reader, json_member(node, "depthTextureMode"), camera)) return false;
  if (!read_culling_mask(reader, json_member(node, "cullingMask"), camera)) return false;
  if (!read_rendering_path(reader, json_member(node, "renderingPath"), camera)) return false;
  if (!read_anti_aliasing(reader, json_member(node, "antiAliasing"), camera)) return false;
  if (!read_jitter(reader, json_member(node, "jitter"), camera)) return false;
  if (replacement && !camtex_scene_read_replacement(reader, replacement, &camera->replacement)) return false;
  if (effects && !camtex_scene_read_effects(reader, effects, camera)) return false;
  return true;
}

bool camtex_scene_read_cameras(Reader *reader) {
  Scene *scene = reader->scene;
  assert(reader->camera_count <= MAX_CAMERAS);
  scene->camera_count = reader->camera_count > 0 ? reader->camera_count : 1;
  for (int i = 0; i < scene->camera_count; i++) scene->cameras[i] = default_camera;

  if (reader->camera_count == 0) {
    static const double main_camera_position[3] = {0, 1, -10}; // as in a new Unity scene
    memcpy(scene->cameras[0].transform.position, main_camera_position, sizeof main_camera_position);
  }

  // Cameras refer to each other by name, so all are named before any is read.
  if (!name_cameras(reader)) return false;
  Node *node = reader->first_camera;
  for (int i = 0; i < reader->camera_count; i++, node = node->next)
    if (!camtex_scene_read_camera(reader, node, i)) return false;
  return true;
}
