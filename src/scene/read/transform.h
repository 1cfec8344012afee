// Reads the keys that objects and cameras share: position, rotation, velocities and keyframes.
#ifndef CAMTEX_SCENE_READ_TRANSFORM_H
#define CAMTEX_SCENE_READ_TRANSFORM_H

#include "scene/json/json.h"
#include "scene/read/keys.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

// The rows for the table of keys of `owner`, a struct that has a `transform`.
// clang-format off
#define TRANSFORM_KEYS(owner)                                                                                          \
  {.name = "rotation"},                                                                                                \
  {.name = "animation"},                                                                                               \
  {.name = "position", .type = KEY_DOUBLES, KEY_FIELD(owner, transform.position)},                                     \
  {.name = "velocity", .type = KEY_DOUBLES, KEY_FIELD(owner, transform.velocity)},                                     \
  {.name = "angularVelocity", .type = KEY_DOUBLES, KEY_FIELD(owner, transform.angular_velocity)}
// clang-format on

// The words for each TimeWrap, and then NULL.
extern const char *const camtex_scene_time_wraps[];

// After camtex_keys_read: reads the custom keys of TRANSFORM_KEYS from the object or camera `node`. `camera` is
// NULL for an object. The two have different tracks in their animations.
bool camtex_scene_read_transform(Reader *reader, Node *node, const Camera *camera, Transform *transform);

#endif
