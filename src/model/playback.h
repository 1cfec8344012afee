// Which of a model's animation clips one copy of it plays, and the animations that result.
#ifndef CAMTEX_MODEL_PLAYBACK_H
#define CAMTEX_MODEL_PLAYBACK_H

#include "model/animation.h"

#include <stdbool.h>

// Stands for every clip of the model, in place of one clip's index.
enum { ALL_CLIPS = -2 };

// A user's way of naming a clip: the clip with this `name`, or else the one at `index`.
typedef struct ClipQuery {
  const char *name; // or NULL
  int index;        // or NONE
  bool may_be_all;  // the name "all" means ALL_CLIPS, unless a clip has that name
} ClipQuery;

typedef struct Playback {
  const int *clips; // indices, or ALL_CLIPS alone. Where two animate the same property, the later one wins
  int clip_count;
  TimeWrap wrap;
} Playback;

// An Animation that has no tracks means that its part, or the lens, is still.
typedef struct ModelAnimations {
  const Animation *parts; // one for each of the model's parts
  const Animation *lens;  // of the model's camera
} ModelAnimations;

#endif
