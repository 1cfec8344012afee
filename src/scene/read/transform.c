// Reads rotations and keyframe animations.
#include "scene/read/transform.h"

#include "base/affine.h"
#include "base/json_writer.h"
#include "base/text.h"
#include "scene/read/matrices.h"
#include "scene/read/values.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { MAX_KEYFRAMES = 1000000 };                // in one track
enum { VECTOR_WIDTH = 3, QUATERNION_WIDTH = 4 }; // Euler angles are a vector

// ---- Rotations

// Reads Euler angles, or a quaternion, which it normalises. Returns the width, or 0 after an error.
static int read_angles_or_quaternion(Reader *reader, Node *node, double rotation[4]) {
  int width = camtex_value_read_doubles(reader, node, VECTOR_WIDTH, QUATERNION_WIDTH, RANGE_FINITE, rotation);
  if (width == QUATERNION_WIDTH && !camtex_doubles_normalize(rotation, QUATERNION_WIDTH)) {
    camtex_reader_fail(reader, node, "A quaternion cannot be all zeros. No rotation is [0, 0, 0, 1].");
    return 0;
  }
  return width;
}

static bool read_rotation(Reader *reader, Node *node, Transform *transform) {
  if (!node) return true;
  double rotation[4] = {0};
  int width = json_given(node) ? read_angles_or_quaternion(reader, node, rotation) : VECTOR_WIDTH;
  if (width == 0) return false;

  // As with a position, {"y": 90} keeps the other two Euler angles, provided that the old rotation is Euler angles too.
  // Only the read above could tell that the new one is no quaternion, so it is read again, over the old one.
  if (cJSON_IsObject(node) && width == VECTOR_WIDTH && !transform->quaternion)
    return read_angles_or_quaternion(reader, node, transform->rotation) > 0;

  memcpy(transform->rotation, rotation, sizeof rotation);
  transform->quaternion = width == QUATERNION_WIDTH;
  return true;
}

// ---- Keyframes

typedef struct Keyframe {
  double time;
  double value[4];
  int width; // of `value`
} Keyframe;

// Where the keyframes of a track are written.
typedef struct TrackSource {
  Node *list;
  TrackKind kind;
  const PoseForm *matrices; // or NULL. The values are matrices, of which the track takes the position or the rotation
} TrackSource;

static const Key keyframe_keys[] = {
    {.name = "value"},
    {.name = "time", .type = KEY_DOUBLES, .range = RANGE_NOT_NEGATIVE, KEY_FIELD(Keyframe, time)},
};

// Writes a number with enough digits to tell it from its neighbours, since two times may differ only in the last.
static NumberText write_exactly(double value) {
  NumberText number;
  camtex_json_write_double(&TEXT_IN(number.text), NULL, value);
  return number;
}

// Reads a position, a rotation or a scale. What is left out is that of no translation, no rotation or a scale of 1. A
// value that is left out altogether keeps the width that `keyframe` comes with.
static bool read_vector_value(Reader *reader, Node *node, TrackKind kind, Keyframe *keyframe) {
  double *value = keyframe->value;
  if (kind == TRACK_SCALE) value[0] = value[1] = value[2] = 1;
  if (!json_given(node)) {
    value[3] = 1; // in a track of quaternions, the identity
    return true;
  }

  if (kind == TRACK_SCALE) return camtex_value_read_scale(reader, node, value);
  if (kind == TRACK_ROTATION) keyframe->width = read_angles_or_quaternion(reader, node, value);
  else keyframe->width = camtex_value_read_doubles(reader, node, VECTOR_WIDTH, VECTOR_WIDTH, RANGE_FINITE, value);
  return keyframe->width > 0;
}

static bool read_matrix_value(Reader *reader, Node *node, TrackSource source, Keyframe *keyframe) {
  double unused[QUATERNION_WIDTH];
  bool is_position = source.kind == TRACK_POSITION;
  keyframe->width = is_position ? VECTOR_WIDTH : QUATERNION_WIDTH;
  return camtex_matrices_read_pose(reader, node, *source.matrices, is_position ? keyframe->value : unused,
                                   is_position ? unused : keyframe->value);
}

static bool read_lens_value(Reader *reader, Node *node, TrackKind kind, Keyframe *keyframe) {
  keyframe->width = 1;
  Range range = kind == TRACK_FIELD_OF_VIEW ? RANGE_FIELD_OF_VIEW : RANGE_POSITIVE;
  return camtex_value_read_double(reader, node, range, keyframe->value);
}

// Reads the keyframe that comes after those that `track` already has, and checks that it fits with them.
static bool read_keyframe(Reader *reader, Node *node, TrackSource source, const Track *track, Keyframe *keyframe) {
  bool is_first = track->count == 0;
  *keyframe = (Keyframe){.width = is_first ? VECTOR_WIDTH : track->width};
  if (!READ_KEYS(reader, node, keyframe_keys, keyframe, &(Keyframe){0})) return false;

  double previous_time = is_first ? 0 : track->times[track->count - 1];
  if (keyframe->time < previous_time) {
    Node *time = json_member(node, "time");
    return camtex_reader_fail(reader, time ? time : node, "Keyframes go in order of time, but %s comes after %s.",
                              write_exactly(keyframe->time).text, write_exactly(previous_time).text);
  }

  Node *value = json_member(node, "value");
  if (source.matrices || track_is_of_lens(source.kind)) {
    if (!json_given(value)) return camtex_reader_fail(reader, node, "This keyframe needs a value.");
    return source.matrices ? read_matrix_value(reader, value, source, keyframe)
                           : read_lens_value(reader, value, source.kind, keyframe);
  }
  if (!read_vector_value(reader, value, source.kind, keyframe)) return false;
  if (!is_first && keyframe->width != track->width)
    return camtex_reader_fail(reader, value, "A track cannot mix Euler angles and quaternions.");
  return true;
}

// An absent or empty list leaves the track with no keyframes.
static bool read_track(Reader *reader, TrackSource source, Track *track) {
  assert(track->count == 0);
  Node *list = source.list;
  int count = json_count(list);
  if (!camtex_value_check_list(reader, list)) return false;
  if (!camtex_reader_check_limit(reader, list, count, MAX_KEYFRAMES, "keyframes in a track")) return false;
  if (count == 0) return true;

  int max_width = source.kind == TRACK_ROTATION ? QUATERNION_WIDTH : VECTOR_WIDTH;
  int max_numbers = max_width * count;
  double *times = READER_NEW(reader, double, count);
  double *values = READER_NEW(reader, double, max_numbers);
  if (!times || !values) return false;
  track->times = times;
  track->values = values;

  EACH(node, list) {
    Keyframe keyframe;
    if (!read_keyframe(reader, node, source, track, &keyframe)) return false;
    assert(keyframe.width <= max_width);
    times[track->count] = keyframe.time;
    memcpy(values + track->count * keyframe.width, keyframe.value, keyframe.width * sizeof *values);
    track->width = keyframe.width;
    track->count++;
  }
  return true;
}

// ---- Animations

static const char *const interpolations[] = {[LINEAR] = "linear", [STEP] = "step", [SMOOTH] = "smooth", NULL};
const char *const camtex_scene_time_wraps[] = {
    [TIME_LOOP] = "loop", [TIME_PING_PONG] = "pingPong", [TIME_CLAMP] = "clamp", NULL};

// The settings that an animation gives for all of its tracks are read into a Track, which each of them starts from.
static const Key animation_keys[] = {
    {.name = "position"},
    {.name = "rotation"},
    {.name = "scale"},
    {.name = "matrix"},
    {.name = "viewMatrix"},
    {.name = "fieldOfView"},
    {.name = "orthographicSize"},
    {.name = "focalLength"},
    {.name = "interpolation", .type = KEY_WORD, .words = interpolations, KEY_FIELD(Track, interpolation)},
    {.name = "wrap", .type = KEY_WORD, .words = camtex_scene_time_wraps, KEY_FIELD(Track, wrap)},
};

static const Track default_track = {.interpolation = LINEAR, .wrap = TIME_LOOP};

// The key of each kind of track that a scene can have. The other kinds come only from models.
static const char *const track_names[TRACK_KIND_COUNT] = {
    [TRACK_POSITION] = "position",
    [TRACK_ROTATION] = "rotation",
    [TRACK_SCALE] = "scale",
    [TRACK_FIELD_OF_VIEW] = "fieldOfView",
    [TRACK_ORTHOGRAPHIC_SIZE] = "orthographicSize",
    [TRACK_FOCAL_LENGTH] = "focalLength",
};

// Refuses a track of the wrong owner.
static bool check_owner(Reader *reader, TrackSource source, const Camera *camera) {
  if (!json_given(source.list)) return true;
  if (camera && source.kind == TRACK_SCALE) return camtex_reader_fail(reader, source.list, "A camera has no scale.");
  if (camera || !(source.matrices || track_is_of_lens(source.kind))) return true;
  return camtex_reader_fail(reader, source.list, "Only a camera has the track %s.", source.list->string);
}

// Sets *result to NULL for an animation that has no keyframes.
static bool read_animation(Reader *reader, Node *node, const Camera *camera, const Animation **result) {
  if (!node) return true;
  *result = NULL;
  if (!json_given(node)) return true;

  Track settings = default_track;
  Node *matrices;
  PoseForm form = {.axes = camera ? camera->axes : AXES_UNITY};
  if (!READ_KEYS(reader, node, animation_keys, &settings, &default_track)) return false;
  if (!camtex_matrices_find_pose(reader, node, &matrices, &form)) return false;

  Animation *animation = READER_NEW(reader, Animation, 1);
  if (!animation) return false;
  Track *tracks[TRACK_KIND_COUNT];
  int track_count = 0;
  double duration = 0;
  for (int kind = 0; kind < TRACK_KIND_COUNT; kind++) {
    if (!track_names[kind]) continue;
    TrackSource source = {.list = json_member(node, track_names[kind]), .kind = kind};
    if (matrices && (kind == TRACK_POSITION || kind == TRACK_ROTATION))
      source = (TrackSource){.list = matrices, .kind = kind, .matrices = &form};

    Track read = settings;
    if (!check_owner(reader, source, camera) || !read_track(reader, source, &read)) return false;
    if (read.count == 0) continue;
    Track *track = READER_NEW(reader, Track, 1);
    if (!track) return false;
    *track = read;
    animation->tracks[kind] = tracks[track_count++] = track;
    duration = fmax(duration, track->times[track->count - 1]);
    *result = animation;
  }

  // The tracks wrap together, at the last keyframe of any of them.
  for (int i = 0; i < track_count; i++) tracks[i]->duration = duration;
  return true;
}

bool camtex_scene_read_transform(Reader *reader, Node *node, const Camera *camera, Transform *transform) {
  return read_rotation(reader, json_member(node, "rotation"), transform) &&
         read_animation(reader, json_member(node, "animation"), camera, &transform->animation);
}
