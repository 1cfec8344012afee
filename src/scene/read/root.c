// The top level of a scene.
#include "scene/read/parts.h"

#include <math.h>

enum { FORMAT_VERSION = 1, DEFAULT_DURATION = 4 };

typedef struct Settings {
  int width, height;
  double frame_rate, duration;
  bool reversed_z;
} Settings;

enum { AT_WIDTH, AT_HEIGHT, AT_BITS, AT_LIGHT, AT_SHADERS, AT_MATERIALS, AT_MESHES, AT_OBJECTS, AT_CAMERAS, AT_CAMERA };

static const Key scene_keys[] = {
    [AT_WIDTH] = FIELD_KEY("width", KEY_INT, SIDE, Settings, width),
    [AT_HEIGHT] = FIELD_KEY("height", KEY_INT, SIDE, Settings, height),
    [AT_BITS] = NODE_KEY("depthBits"),
    [AT_LIGHT] = NODE_KEY("light"),
    [AT_SHADERS] = NODE_KEY("shaders"),
    [AT_MATERIALS] = NODE_KEY("materials"),
    [AT_MESHES] = NODE_KEY("meshes"),
    [AT_OBJECTS] = NODE_KEY("objects"),
    [AT_CAMERAS] = NODE_KEY("cameras"),
    [AT_CAMERA] = NODE_KEY("camera"),
    NODE_KEY("version"),
    FIELD_KEY("frameRate", KEY_DOUBLES, POSITIVE, Settings, frame_rate),
    FIELD_KEY("duration", KEY_DOUBLES, POSITIVE, Settings, duration),
    FIELD_KEY("reversedZ", KEY_BOOL, 0, Settings, reversed_z),
};

static const Settings default_settings = {.width = 640, .height = 360, .frame_rate = 60};

static const Key light_keys[] = {
    NODE_KEY("direction"),
    FIELD_KEY("color", KEY_COLOR, BRIGHTNESS, Light, color),
    FIELD_KEY("ambient", KEY_COLOR, BRIGHTNESS, Light, ambient),
};

static const Light default_light = {{0.48F, -0.8F, 0.36F}, {1, 0.97F, 0.92F}, {0.42F, 0.45F, 0.52F}};

static bool read_light(Reader *r, Node *node, Light *light) {
  Node *found[MAX_KEYS];
  *light = default_light;
  if (!READ_KEYS(r, node, light_keys, light, &default_light, found)) return false;
  if (!json_given(found[0])) return true;
  double direction[3] = {0};
  if (!read_doubles(r, found[0], XYZW, 3, 3, ANY, direction)) return false;
  if (!make_unit(direction, 3)) return wrong(r, found[0], "A direction cannot be all zeros.");
  for (int k = 0; k < 3; k++) light->direction[k] = (float)direction[k];
  return true;
}

// Before anything else, since a later version may have keys that this one does not know.
static bool check_version(Reader *r, Node *node) {
  double version;
  if (!json_given(node)) return true;
  if (!as_number(node, &version) || version < FORMAT_VERSION) return expected(r, node, "1");
  return version == FORMAT_VERSION ||
         wrong(r, node, "This scene is version %g, and this camtex reads version 1. Update camtex.", version);
}

static bool read_depth_bits(Reader *r, Node *node, int *bits) {
  double value;
  if (!json_given(node)) return true;
  if (!as_number(node, &value) || (value != 16 && value != 24 && value != 32)) return expected(r, node, "16, 24 or 32");
  *bits = (int)value;
  return true;
}

static bool find_cameras(Reader *r, Node *list, Node *single) {
  if (json_given(single) && json_given(list)) return wrong(r, single, "Give \"camera\" or \"cameras\", not both.");
  r->first_camera = json_given(single) ? single : json_first(list);
  r->camera_count = json_given(single) ? 1 : json_count(list);
  return is_list(r, list) && within_limit(r, list, r->camera_count, MAX_CAMERAS, "cameras");
}

bool read_scene(Reader *r) {
  Scene *scene = r->scene;
  Node *root = r->json.root, *found[MAX_KEYS];
  Settings settings = default_settings;
  if (root && !json_given(root)) return expected(r, root, "an object");
  if (!check_version(r, json_member(root, "version")) ||
      !READ_KEYS(r, root, scene_keys, &settings, &default_settings, found))
    return false;
  scene->width = settings.width;
  scene->height = settings.height;
  scene->has_size = json_given(found[AT_WIDTH]) || json_given(found[AT_HEIGHT]);
  scene->frame_rate = settings.frame_rate;
  scene->duration = settings.duration;
  scene->reversed_z = settings.reversed_z;
  if (r->json.encoding != ENCODING_UNICODE &&
      !scene_notice(scene, r->error, "The scene is not UTF-8, and was read as Windows-1252. Save it as UTF-8."))
    return false;
  return read_depth_bits(r, found[AT_BITS], &scene->depth_bits) && read_light(r, found[AT_LIGHT], &scene->light) &&
         find_cameras(r, found[AT_CAMERAS], found[AT_CAMERA]) && read_shaders(r, found[AT_SHADERS]) &&
         read_materials(r, found[AT_MATERIALS]) && read_meshes(r, found[AT_MESHES]) &&
         read_objects(r, found[AT_OBJECTS], NONE) && (root || add_object(r, NONE)) &&
         (index_objects(scene) || fail_memory(r->error)) && read_cameras(r);
}

// The time after which an animation repeats or rests, if that is more than `longest`.
static double longer_of(double longest, const Transform *transform) {
  for (int slot = 0; slot < animation_slot_count(transform->animation); slot++) {
    const Track *track = animation_slot(transform->animation, slot);
    if (track) longest = fmax(longest, track->wrap == TIME_PING_PONG ? 2 * track->duration : track->duration);
  }
  return longest;
}

bool finish_scene(Reader *r) {
  Scene *scene = r->scene;
  if (scene->lookup->glsl_file_count && !read_cameras(r)) return false;
  double longest = 0;
  for (int i = 0; i < scene->object_count; i++) longest = longer_of(longest, &scene->objects[i].transform);
  for (int i = 0; i < scene->camera_count; i++) longest = longer_of(longest, &scene->cameras[i].transform);
  if (scene->duration == 0) scene->duration = longest > 0 ? longest : DEFAULT_DURATION;
  return true;
}
