// Rotations and keyframes.
#include "scene/read/parts.h"

#include <math.h>
#include <string.h>

bool make_unit(float *values, int count) {
  double sum = 0;
  for (int k = 0; k < count; k++) sum += (double)values[k] * values[k];
  for (int k = 0; k < count && sum > 0; k++) values[k] = (float)(values[k] / sqrt(sum));
  return sum > 0;
}

// Returns 3 for Euler angles, 4 for a quaternion, which it normalises, or 0.
static int read_rotation(Reader *r, Node *node, float rotation[4]) {
  int width = read_vector(r, node, XYZW, 3, 4, ANY, rotation);
  if (width != 4 || make_unit(rotation, 4)) return width;
  return wrong(r, node, "A quaternion cannot be all zeros. No rotation is [0, 0, 0, 1].");
}

typedef struct Keyframe {
  float time;
} Keyframe;

static const Key keyframe_keys[] = {NODE_KEY("value"), FIELD_KEY("time", KEY_FLOATS, NOT_NEGATIVE, Keyframe, time)};

enum { POSITION, ROTATION, SCALE };

static bool read_track(Reader *r, Node *list, int kind, Track *track) {
  int count = json_count(list);
  if (!is_list(r, list) || !within_limit(r, list, count, MAX_KEYFRAMES, "keyframes in a track")) return false;
  if (!count) return true;
  float *times = reader_alloc(r, count, (kind == ROTATION ? 5 : 4) * sizeof(float));
  if (!times) return false;
  float *values = times + count;
  track->times = times;
  track->values = values;
  EACH(item, list) {
    Node *found[MAX_KEYS];
    Keyframe key = {0};
    if (!READ_KEYS(r, item, keyframe_keys, &key, &(Keyframe){0}, found)) return false;
    int at = track->count++, width = at ? track->width : 3;
    if (at && key.time < times[at - 1])
      return wrong(r, found[1] ? found[1] : item, "Keyframes go in order of time, but %g comes after %g.", key.time,
                   times[at - 1]);
    float rest = kind == SCALE, value[4] = {rest, rest, rest, 0};
    if (!json_given(found[0])) value[3] = 1;
    else if (kind == ROTATION) width = read_rotation(r, found[0], value);
    else if (kind == SCALE) width = 3 * read_scale(r, found[0], ANY, value);
    else width = read_vector(r, found[0], XYZW, 3, 3, ANY, value);
    if (!width) return false;
    if (at && width != track->width) return wrong(r, found[0], "A track cannot mix Euler angles and quaternions.");
    track->width = width;
    times[at] = key.time;
    memcpy(values + at * width, value, width * sizeof(float));
  }
  return true;
}

static const Key animation_keys[] = {
    [POSITION] = NODE_KEY("position"),
    [ROTATION] = NODE_KEY("rotation"),
    [SCALE] = NODE_KEY("scale"),
    FIELD_KEY("interpolation\0linear\0step\0smooth\0", KEY_WORD, 0, Animation, position.interpolation),
    FIELD_KEY("wrap\0loop\0pingPong\0clamp\0", KEY_WORD, 0, Animation, wrap),
};

static bool read_animation(Reader *r, Node *node, bool scales, const Animation **result) {
  *result = NULL;
  if (!json_given(node)) return true;
  Node *found[MAX_KEYS];
  Animation *animation = READER_NEW(r, Animation, 1);
  if (!animation || !READ_KEYS(r, node, animation_keys, animation, &(Animation){0}, found)) return false;
  if (!scales && json_given(found[SCALE])) return wrong(r, found[SCALE], "A camera has no scale.");
  Track *tracks[] = {&animation->position, &animation->rotation, &animation->scale};
  for (int kind = POSITION; kind <= SCALE; kind++) {
    Track *track = tracks[kind];
    track->interpolation = animation->position.interpolation;
    if (!read_track(r, found[kind], kind, track)) return false;
    if (!track->count) continue;
    *result = animation;
    if (track->times[track->count - 1] > animation->duration) animation->duration = track->times[track->count - 1];
  }
  return true;
}

bool read_transform(Reader *r, Node *const *found, bool scales, Transform *transform) {
  Node *rotation = found[AT_ROTATION];
  if (rotation) {
    // Like a position, Euler angles given by key keep the components that are left out.
    bool keeps = rotation->type == cJSON_Object && !transform->quaternion;
    float old[4];
    memcpy(old, transform->rotation, sizeof old);
    memset(transform->rotation, 0, sizeof old);
    int width = json_given(rotation) ? read_rotation(r, rotation, transform->rotation) : 3;
    if (!width) return false;
    if (keeps && width == 3 && read_rotation(r, rotation, old)) memcpy(transform->rotation, old, sizeof old);
    transform->quaternion = width == 4;
  }
  return !found[AT_ANIMATION] || read_animation(r, found[AT_ANIMATION], scales, &transform->animation);
}
