#include "base/names.h"
#include "scene/read/parts.h"

#include <float.h>
#include <string.h>

enum {
  AT_LOOK_AT = TRANSFORM_KEY_COUNT,
  AT_NAME,
  AT_PARENT,
  AT_NEAR,
  AT_FAR,
  AT_FLAGS,
  AT_MASK,
  AT_SAMPLES,
  AT_REPLACEMENT,
  AT_EFFECTS,
};

static const Key camera_keys[] = {
    TRANSFORM_KEYS(Camera),
    [AT_LOOK_AT] = FIELD_KEY("lookAt", KEY_DOUBLES, ANY, Camera, look_at),
    [AT_NAME] = NODE_KEY("name"),
    [AT_PARENT] = NODE_KEY("parent"),
    [AT_NEAR] = FIELD_KEY("nearClipPlane", KEY_FLOATS, ANY, Camera, lens.near),
    [AT_FAR] = FIELD_KEY("farClipPlane", KEY_FLOATS, POSITIVE, Camera, lens.far),
    [AT_FLAGS] = NODE_KEY("depthTextureMode"),
    [AT_MASK] = NODE_KEY("cullingMask"),
    [AT_SAMPLES] = NODE_KEY("antiAliasing"),
    [AT_REPLACEMENT] = NODE_KEY("replacement"),
    [AT_EFFECTS] = NODE_KEY("effects"),
    FIELD_KEY("enabled", KEY_BOOL, 0, Camera, enabled),
    FIELD_KEY("depth", KEY_FLOATS, ANY, Camera, depth),
    FIELD_KEY("fieldOfView", KEY_FLOATS, ANGLE, Camera, lens.field_of_view),
    FIELD_KEY("orthographic", KEY_BOOL, 0, Camera, lens.orthographic),
    FIELD_KEY("orthographicSize", KEY_FLOATS, POSITIVE, Camera, lens.orthographic_size),
    FIELD_KEY("focalLength", KEY_FLOATS, POSITIVE, Camera, lens.focal_length),
    FIELD_KEY("sensorSize", KEY_FLOATS, POSITIVE, Camera, lens.sensor_size),
    FIELD_KEY("lensShift", KEY_FLOATS, ANY, Camera, lens.lens_shift),
    FIELD_KEY("gateFit\0None\0Vertical\0Horizontal\0Fill\0Overscan\0", KEY_WORD, 0, Camera, lens.gate_fit),
    FIELD_KEY("renderingPath\0Forward\0Deferred\0", KEY_WORD, 0, Camera, deferred),
    FIELD_KEY("resolutionScale", KEY_FLOATS, FACTOR, Camera, resolution_scale),
    FIELD_KEY("jitter", KEY_FLOATS, ANY, Camera, jitter),
    FIELD_KEY("backgroundColor", KEY_COLOR, FRACTION, Camera, background),
};
_Static_assert(COUNT_OF(camera_keys) <= MAX_KEYS, "too many keys for `found`");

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

// Adds a sum, names parted by commas or bars, or a list of either.
static bool add_flags(Reader *r, Node *node, int *flags) {
  int bits = 0;
  if (node->type == cJSON_Array && node->string) {
    EACH(item, node) {
      if (!add_flags(r, item, flags)) return false;
    }
    return true;
  }
  if (as_number(node, &(double){0})) {
    bool ok = read_int(r, node, FLAGS, &bits);
    *flags |= bits;
    return ok;
  }
  if (node->type != cJSON_String) return expected(r, node, "Depth, DepthNormals, MotionVectors or their sum");
  for (const char *c = node->valuestring; *c; c += *c != 0) {
    char word[40] = "";
    Text text = TEXT_IN(word);
    for (; *c && *c != ',' && *c != '|'; c++) text_append(&text, c, *c != ' ');
    if (!read_word(r, node, word, "None\0Depth\0DepthNormals\0MotionVectors\0", &bits)) return false;
    *flags |= 1 << bits >> 1;
  }
  return true;
}

static bool read_mask(Reader *r, Node *node, uint32_t *mask) {
  int value = json_given(node) ? 0 : -1;
  if (json_given(node) && node->type != cJSON_Array && !read_int(r, node, MASK, &value)) return false;
  *mask = (uint32_t)value;
  EACH(item, node) {
    if (!read_int(r, item, LAYER, &value)) return false;
    *mask |= 1U << value;
  }
  return true;
}

static bool read_samples(Reader *r, Node *node, int *samples) {
  double count = as_bool(node) == 1 ? 4 : 1;
  if (json_given(node) && as_bool(node) == NONE && !as_number(node, &count)) count = 0;
  if (count != 1 && count != 2 && count != 4 && count != 8) return expected(r, node, "1, 2, 4, 8, true or false");
  *samples = (int)count;
  return true;
}

static const Key replacement_keys[] = {
    NODE_KEY("shader"),
    NODE_KEY("shaders"),
    FIELD_KEY("tag", KEY_TEXT, 0, Replacement, tag),
};

static bool read_replacement(Reader *r, Node *node, Replacement *replacement) {
  Node *found[MAX_KEYS];
  *replacement = default_camera.replacement;
  if (!READ_KEYS(r, node, replacement_keys, replacement, &default_camera.replacement, found)) return false;
  Node *shader = found[0], *map = found[1];
  if (!json_given(map) && !replacement->tag)
    return !json_given(shader) || resolve_shader(r, shader, &replacement->shader);
  if (json_given(shader) || !json_given(map))
    return wrong(r, node,
                 "A replacement has either one \"shader\" for all, or a \"tag\" and \"shaders\" by its value.");
  bool by_type = !replacement->tag || same_name(replacement->tag, RENDER_TYPE);
  if (by_type) replacement->tag = RENDER_TYPE;
  if (!is_small_map(r, map, MAX_TAGS, "shaders in a replacement")) return false;
  ReplacementRule *rules = READER_NEW(r, ReplacementRule, json_count(map));
  if (!(replacement->rules = rules)) return false;
  EACH(member, map) {
    if (!json_given(member)) continue;
    ReplacementRule *rule = &rules[replacement->rule_count++];
    if (!(rule->value = reader_copy(r, by_type ? usual_render_type(member->string) : member->string)) ||
        !resolve_shader(r, member, &rule->shader))
      return false;
    for (const ReplacementRule *earlier = rules; earlier < rule; earlier++)
      if (!strcmp(earlier->value, rule->value)) return duplicate(r, member);
  }
  return true;
}

// Sets the name that `node` gives, or with none, the first of "Main", "Camera 2", ... that is free.
static bool name_camera(Reader *r, Node *node, int index) {
  Camera *camera = &r->scene->cameras[index];
  camera->name = NULL;
  char made[16] = "Main";
  if (!json_given(node)) {
    for (int number = index + 1; number == index + 1 || index_camera(r->scene, made) != NONE; number++)
      if (number > 1) text_add(&TEXT_IN(made), "Camera %d", number);
  } else if (!is_text(r, node)) {
    return false;
  } else if (index_camera(r->scene, node->valuestring) != NONE) {
    return wrong(r, node, "Another camera is already named %q.", node->valuestring);
  }
  return (camera->name = reader_copy(r, json_given(node) ? node->valuestring : made)) != NULL;
}

static bool read_parent(Reader *r, Node *node, int index) {
  Camera *cameras = r->scene->cameras, *camera = &cameras[index];
  camera->parent_object = camera->parent_camera = NONE;
  if (json_given(node) &&
      !resolve_target(r, node, OF_OBJECTS | OF_CAMERAS, &camera->parent_object, &camera->parent_camera))
    return false;
  // There was no loop before, so any loop comes back to this camera.
  for (int next = camera->parent_camera; next != NONE; next = cameras[next].parent_camera)
    if (next == index) return wrong(r, node, "The parents of %q form a loop, which leads back to it.", camera->name);
  return true;
}

// Follows every renderCamera from a camera. `path` has a bit for each camera on the way there.
static bool check_renders(Reader *r, Node *node, int index, int path, int *renders) {
  const Camera *camera = &r->scene->cameras[index];
  if (path >> index & 1) return wrong(r, node, "\"renderCamera\" forms a loop through %q.", camera->name);
  for (int i = 0; i < camera->effect_count; i++) {
    int next = camera->effects[i].render_camera;
    if (next != NONE && !(within_limit(r, node, ++*renders, MAX_CAMERA_RENDERS, "renderCamera steps for a camera") &&
                          check_renders(r, node, next, path | 1 << index, renders)))
      return false;
  }
  return true;
}

static bool check_planes(Reader *r, Node *node, Node *const *found, const Lens *lens) {
  Node *place = found[AT_NEAR] ? found[AT_NEAR] : found[AT_FAR] ? found[AT_FAR] : node;
  if (lens->near >= lens->far)
    return wrong(r, place, "nearClipPlane (%g) must be less than farClipPlane (%g).", lens->near, lens->far);
  return lens->orthographic || lens->near >= FLT_MIN ||
         wrong(r, place, "A perspective camera's nearClipPlane must be above 0, not %g.", lens->near);
}

bool read_camera(Reader *r, Node *node, int index) {
  Node *found[MAX_KEYS];
  Camera *camera = &r->scene->cameras[index];
  if (!READ_KEYS(r, node, camera_keys, camera, &default_camera, found)) return false;
  if (found[AT_LOOK_AT]) camera->has_look_at = json_given(found[AT_LOOK_AT]);
  if (found[AT_FLAGS]) camera->flags = json_given(found[AT_FLAGS]) ? 0 : FLAG_ALL;
  bool ok = read_transform(r, found, false, &camera->transform) && check_planes(r, node, found, &camera->lens) &&
            (!found[AT_NAME] || !r->patching || name_camera(r, found[AT_NAME], index)) &&
            (!found[AT_PARENT] || read_parent(r, found[AT_PARENT], index)) &&
            (!json_given(found[AT_FLAGS]) || add_flags(r, found[AT_FLAGS], &camera->flags)) &&
            (!found[AT_MASK] || read_mask(r, found[AT_MASK], &camera->culling_mask)) &&
            (!found[AT_SAMPLES] || read_samples(r, found[AT_SAMPLES], &camera->anti_aliasing)) &&
            (!found[AT_REPLACEMENT] || read_replacement(r, found[AT_REPLACEMENT], &camera->replacement)) &&
            (!found[AT_EFFECTS] || read_effects(r, found[AT_EFFECTS], camera));
  for (int i = 0; ok && found[AT_EFFECTS] && i < r->scene->camera_count; i++)
    ok = check_renders(r, found[AT_EFFECTS], i, 0, &(int){0});
  return ok;
}

bool read_cameras(Reader *r) {
  Scene *scene = r->scene;
  scene->camera_count = r->camera_count ? r->camera_count : 1;
  for (int i = 0; i < scene->camera_count; i++) scene->cameras[i] = default_camera;
  if (!r->camera_count) {
    scene->cameras[0].transform.position[1] = 1;
    scene->cameras[0].transform.position[2] = -10;
  }
  // Names come first, since cameras refer to each other, and given ones before made ones.
  Node *node = r->first_camera;
  for (int i = 0; i < r->camera_count; i++, node = node->next) {
    Node *name = json_member(node, "name");
    if (json_given(name) && !name_camera(r, name, i)) return false;
  }
  for (int i = 0; i < scene->camera_count; i++)
    if (!scene->cameras[i].name && !name_camera(r, NULL, i)) return false;
  node = r->first_camera;
  for (int i = 0; i < r->camera_count; i++, node = node->next)
    if (!read_camera(r, node, i)) return false;
  return true;
}
