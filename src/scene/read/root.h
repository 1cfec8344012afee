// Reads a whole scene, in two steps. Between them the host provides the files that the scene refers to.
#ifndef CAMTEX_SCENE_READ_ROOT_H
#define CAMTEX_SCENE_READ_ROOT_H

#include "scene/read/reader.h"

#include <stdbool.h>

// Reads the reader's JSON into its scene, which starts zeroed, and lists the files that it needs in the reader's
// references. With no JSON it gives the default scene with one empty object, to hold a model that is opened by itself.
bool camtex_scene_read(Reader *reader);

// Call this once every file has been provided and every model has been placed. It compiles the code, and
// works out the duration if the scene gives none.
bool camtex_scene_finish_reading(Reader *reader);

#endif
