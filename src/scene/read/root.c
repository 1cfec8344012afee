// The keys at the top level of a scene, its light, and the order in which its parts are read.
#include "scene/read/root.h"

#include "base/affine.h"
#include "base/none.h"
#include "base/text.h"
#include "scene/index.h"
#include "scene/json/json.h"
#include "scene/read/cameras.h"
#include "scene/read/keys.h"
#include "scene/read/materials.h"
#include "scene/read/meshes.h"
#include "scene/read/objects.h"
#include "scene/read/shaders.h"
#include "scene/read/values.h"

#include <assert.h>
#include <math.h>

enum { FORMAT_VERSION = 1 };
enum { STILL_SCENE_SECONDS = 4 }; // the duration of a scene that gives none and has no keyframes

// ---- The light

static const Key light_keys[] = {
    {.name = "direction"},
    {.name = "color", .type = KEY_LIGHT, .range = RANGE_BRIGHTNESS, KEY_FIELD(Light, color)},
    {.name = "ambient", .type = KEY_LIGHT, .range = RANGE_BRIGHTNESS, KEY_FIELD(Light, ambient)},
};

static const Light default_light = {
    .direction = {0.48F, -0.8F, 0.36F}, .color = {1, 0.97F, 0.92F}, .ambient = {0.42F, 0.45F, 0.52F}};

static bool read_direction(Reader *reader, Node *node, float direction[3]) {
  if (!json_given(node)) return true;
  double vector[3] = {0};
  if (camtex_value_read_doubles(reader, node, 3, 3, RANGE_FINITE, vector) == 0) return false;
  if (!camtex_doubles_normalize(vector, 3)) return camtex_reader_fail(reader, node, "A direction cannot be all zeros.");
  for (int axis = 0; axis < 3; axis++) direction[axis] = (float)vector[axis];
  return true;
}

static bool read_light(Reader *reader, Node *node, Light *light) {
  *light = default_light;
  return READ_KEYS(reader, node, light_keys, light, &default_light) &&
         read_direction(reader, json_member(node, "direction"), light->direction);
}

// ---- Settings

// The fields of Scene that come straight from a key. They have a struct of their own because a Scene, with all of its
// cameras, is too large to keep as a table of defaults.
typedef struct Settings {
  int width, height;
  double frame_rate;
  double duration; // 0 until camtex_scene_finish_reading if the scene gives none
  bool reversed_z;
} Settings;

static const Key scene_keys[] = {
    {.name = "width", .type = KEY_INT, .range = RANGE_IMAGE_SIDE, KEY_FIELD(Settings, width)},
    {.name = "height", .type = KEY_INT, .range = RANGE_IMAGE_SIDE, KEY_FIELD(Settings, height)},
    {.name = "depthBits"},
    {.name = "light"},
    {.name = "shaders"},
    {.name = "materials"},
    {.name = "meshes"},
    {.name = "objects"},
    {.name = "cameras"},
    {.name = "camera"},
    {.name = "version"},
    {.name = "frameRate", .type = KEY_DOUBLES, .range = RANGE_POSITIVE, KEY_FIELD(Settings, frame_rate)},
    {.name = "duration", .type = KEY_DOUBLES, .range = RANGE_POSITIVE, KEY_FIELD(Settings, duration)},
    {.name = "reversedZ", .type = KEY_BOOL, KEY_FIELD(Settings, reversed_z)},
};

static const Settings default_settings = {.width = 640, .height = 360, .frame_rate = 60};

static bool check_version(Reader *reader, Node *node) {
  if (!json_given(node)) return true;
  double version;
  if (!camtex_json_as_number(node, &version) || version < FORMAT_VERSION)
    return camtex_reader_fail_expected(reader, node, "1");
  if (version == FORMAT_VERSION) return true;
  return camtex_reader_fail(reader, node, "This scene is version %s, and this camtex reads version 1. Update camtex.",
                            camtex_number_text(version).text);
}

static bool read_depth_bits(Reader *reader, Node *node, int *depth_bits) {
  if (!json_given(node)) return true;
  double bits;
  if (!camtex_json_as_number(node, &bits) || (bits != 16 && bits != 24 && bits != 32))
    return camtex_reader_fail_expected(reader, node, "16, 24 or 32");
  *depth_bits = (int)bits;
  return true;
}

static bool read_settings(Reader *reader, Node *root) {
  Settings settings = default_settings;
  if (!READ_KEYS(reader, root, scene_keys, &settings, &default_settings)) return false;

  Scene *scene = reader->scene;
  scene->width = settings.width;
  scene->height = settings.height;
  scene->has_size = json_given(json_member(root, "width")) || json_given(json_member(root, "height"));
  scene->frame_rate = settings.frame_rate;
  scene->duration = settings.duration;
  scene->reversed_z = settings.reversed_z;
  return read_depth_bits(reader, json_member(root, "depthBits"), &scene->depth_bits) &&
         read_light(reader, json_member(root, "light"), &scene->light);
}

// ---- Before the host provides the files

static bool find_camera_nodes(Reader *reader, Node *root) {
  Node *list = json_member(root, "cameras"), *single = json_member(root, "camera");
  if (json_given(single)) {
    if (json_given(list)) return camtex_reader_fail(reader, single, "Give \"camera\" or \"cameras\", not both.");
    reader->first_camera = single;
    reader->camera_count = 1;
    return true;
  }

  reader->first_camera = json_first(list);
  reader->camera_count = json_count(list);
  return camtex_value_check_list(reader, list) &&
         camtex_reader_check_limit(reader, list, reader->camera_count, MAX_CAMERAS, "cameras");
}

// Each part refers by name only to parts that are read before it, whatever their order in the text.
static bool read_parts(Reader *reader, Node *root) {
  if (!camtex_scene_read_shaders(reader, json_member(root, "shaders"))) return false;
  if (!camtex_scene_read_materials(reader, json_member(root, "materials"))) return false;
  if (!camtex_scene_read_meshes(reader, json_member(root, "meshes"))) return false;
  if (!camtex_scene_read_objects(reader, json_member(root, "objects"), NONE)) return false;
  // With no JSON, this is the scene of a model that is opened by itself, which needs an object to own its parts.
  if (!root && !camtex_scene_add_object(reader, NONE)) return false;
  if (!camtex_index_objects(reader->scene)) return camtex_fail_memory(reader->error);
  return camtex_scene_read_cameras(reader);
}

static bool notice_encoding(Reader *reader) {
  if (reader->json.encoding == ENCODING_UNICODE) return true;
  return camtex_scene_notice(reader->scene, reader->error,
                             "The scene is not UTF-8, and was read as Windows-1252. Save it as UTF-8.");
}

bool camtex_scene_read(Reader *reader) {
  assert(!reader->patching && reader->pool == &reader->scene->pool);
  if (!camtex_index_create(reader->scene)) return camtex_fail_memory(reader->error);

  Node *root = reader->json.root;
  if (cJSON_IsNull(root)) return camtex_reader_fail_expected(reader, root, "an object");
  // The version comes before everything else, since a later one may have keys that this one does not know.
  return check_version(reader, json_member(root, "version")) && read_settings(reader, root) &&
         notice_encoding(reader) && find_camera_nodes(reader, root) && read_parts(reader, root);
}

// ---- Once the files are in

// The time after which an animation repeats or comes to rest. It is 0 for none.
static double animation_period(const Animation *animation) {
  double period = 0;
  for (int slot = 0; slot < animation_slot_count(animation); slot++) {
    const Track *track = animation_slot(animation, slot);
    if (track) period = fmax(period, track->wrap == TIME_PING_PONG ? 2 * track->duration : track->duration);
  }
  return period;
}

static double default_duration(const Scene *scene) {
  double longest = 0;
  for (int i = 0; i < scene->object_count; i++)
    longest = fmax(longest, animation_period(scene->objects[i].transform.animation));
  for (int i = 0; i < scene->camera_count; i++)
    longest = fmax(longest, animation_period(scene->cameras[i].transform.animation));
  return longest > 0 ? longest : STILL_SCENE_SECONDS;
}

// Reading the cameras again compiles their effects and replacements.
static bool compile_code(Reader *reader) {
  Node *shaders = json_member(reader->json.root, "shaders");
  reader->has_files = true;
  return camtex_scene_link_shaders(reader, shaders) && camtex_scene_compile_materials(reader) &&
         (reader->camera_count == 0 || camtex_scene_read_cameras(reader)) &&
         camtex_scene_compile_other_shaders(reader, shaders) && camtex_scene_check_materials(reader);
}

bool camtex_scene_finish_reading(Reader *reader) {
  Scene *scene = reader->scene;
  if (!compile_code(reader)) return false;
  if (scene->duration == 0) scene->duration = default_duration(scene);
  return true;
}
