// Rotations and keyframes.
#include "scene/read/parts.h"

#include <math.h>
#include <string.h>

// Returns 3 for Euler angles, 4 for a quaternion, which it normalises, or 0.
static int read_rotation(Reader *r, Node *node, double rotation[4]) {
  int width = read_doubles(r, node, XYZW, 3, 4, ANY, rotation);
  if (width != 4 || make_unit(rotation, 4)) return width;
  return wrong(r, node, "A quaternion cannot be all zeros. No rotation is [0, 0, 0, 1].");
}

typedef struct Keyframe {
  double time;
} Keyframe;

static const Key keyframe_keys[] = {NODE_KEY("value"), FIELD_KEY("time", KEY_DOUBLES, NOT_NEGATIVE, Keyframe, time)};

static bool read_track(Reader *r, Node *list, TrackKind kind, Track *track) {
  int count = json_count(list);
  if (!is_list(r, list) || !within_limit(r, list, count, MAX_KEYFRAMES, "keyframes in a track")) return false;
  if (!count) return true;
  double *times = reader_alloc(r, count, (kind == TRACK_ROTATION ? 5 : 4) * sizeof(double));
  if (!times) return false;
  double *values = times + count;
  track->times = times;
  track->values = values;
  EACH(item, list) {
    Node *found[MAX_KEYS];
    Keyframe key = {0};
    if (!READ_KEYS(r, item, keyframe_keys, &key, &(Keyframe){0}, found)) return false;
    int at = track->count++, width = at ? track->width : 3;
    if (at && key.time < times[at - 1])
      return wrong(r, found[1] ? found[1] : item, "Keyframes go in order of time, but %r comes after %r.", key.time,
                   times[at - 1]);
    double rest = kind == TRACK_SCALE, value[4] = {rest, rest, rest, 0};
    if (!json_given(found[0])) value[3] = 1;
    else if (kind == TRACK_ROTATION) width = read_rotation(r, found[0], value);
    else if (kind == TRACK_SCALE) width = 3 * read_scale(r, found[0], value);
    else width = read_doubles(r, found[0], XYZW, 3, 3, ANY, value);
    if (!width) return false;
    if (at && width != track->width) return wrong(r, found[0], "A track cannot mix Euler angles and quaternions.");
    track->width = width;
    times[at] = key.time;
    memcpy(values + at * width, value, width * sizeof *value);
  }
  return true;
}

enum { SCENE_TRACK_KINDS = TRACK_SCALE + 1 }; // the others come only from models

// What an animation says for all its tracks is read into one of them.
static const Key animation_keys[] = {
    [TRACK_POSITION] = NODE_KEY("position"),
    [TRACK_ROTATION] = NODE_KEY("rotation"),
    [TRACK_SCALE] = NODE_KEY("scale"),
    FIELD_KEY("interpolation\0linear\0step\0smooth\0", KEY_WORD, 0, Track, interpolation),
    FIELD_KEY("wrap\0loop\0pingPong\0clamp\0", KEY_WORD, 0, Track, wrap),
};

static bool read_animation(Reader *r, Node *node, bool scales, const Animation **result) {
  *result = NULL;
  if (!json_given(node)) return true;
  Node *found[MAX_KEYS];
  Track shared = {0};
  if (!READ_KEYS(r, node, animation_keys, &shared, &(Track){0}, found)) return false;
  if (!scales && json_given(found[TRACK_SCALE])) return wrong(r, found[TRACK_SCALE], "A camera has no scale.");
  Animation *animation = READER_NEW(r, Animation, 1);
  Track *tracks = READER_NEW(r, Track, SCENE_TRACK_KINDS);
  if (!animation || !tracks) return false;
  double duration = 0;
  for (int kind = 0; kind < SCENE_TRACK_KINDS; kind++) {
    Track *track = &tracks[kind];
    *track = shared;
    if (!read_track(r, found[kind], kind, track)) return false;
    if (!track->count) continue;
    *result = animation;
    animation->tracks[kind] = track;
    duration = fmax(duration, track->times[track->count - 1]);
  }
  for (int kind = 0; kind < SCENE_TRACK_KINDS; kind++) tracks[kind].duration = duration;
  return true;
}

bool read_transform(Reader *r, Node *const *found, bool scales, Transform *transform) {
  Node *rotation = found[AT_ROTATION];
  if (rotation) {
    // Like a position, Euler angles given by key keep the components that are left out.
    bool keeps = rotation->type == cJSON_Object && !transform->quaternion;
    double old[4];
    memcpy(old, transform->rotation, sizeof old);
    memset(transform->rotation, 0, sizeof old);
    int width = json_given(rotation) ? read_rotation(r, rotation, transform->rotation) : 3;
    if (!width) return false;
    if (keeps && width == 3 && read_rotation(r, rotation, old)) memcpy(transform->rotation, old, sizeof old);
    transform->quaternion = width == 4;
  }
  return !found[AT_ANIMATION] || read_animation(r, found[AT_ANIMATION], scales, &transform->animation);
}
