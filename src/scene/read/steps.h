// Reads an effect's `steps`, and the keys that an effect shares with a step.
//
// A patch may have changed the effect's targets, so the readers also check what was there before, and copy
// it into the reader's pool.
#ifndef CAMTEX_SCENE_READ_STEPS_H
#define CAMTEX_SCENE_READ_STEPS_H

#include "scene/effect.h"
#include "scene/json/json.h"
#include "scene/read/reader.h"

#include <stdbool.h>

// Reads the `params`, `textures` and `keywords` of `node`, which may be NULL. `place` is for errors about the old ones.
bool camtex_scene_read_shader_inputs(Reader *reader, Node *node, Node *place, const Effect *effect,
                                     ShaderInputs *inputs);

// `steps` is a new list, or a map from a step's index to the keys that change. `pass` is the effect's own key, for its
// only step. Either may be NULL. An effect that is left with no steps gets the default one.
bool camtex_scene_read_steps(Reader *reader, Node *steps, Node *pass, Node *place, Effect *effect);

// The members of a step's object. Any may be NULL.
typedef struct StepNodes {
  Node *object;
  Node *pass, *from, *to;
  Node *place; // for errors about what has no node of its own
} StepNodes;

// Those of one step of an effect that has been read from `node`.
StepNodes camtex_step_nodes(Node *node, const Effect *effect, int index);

#endif
