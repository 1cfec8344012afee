// Makes the scene's shaders of ShaderLab files: their tags, the passes that draw them, and their fallbacks.
#ifndef CAMTEX_SCENE_READ_LAB_SHADERS_H
#define CAMTEX_SCENE_READ_LAB_SHADERS_H

#include "base/lazy.h"
#include "scene/read/reader.h"

#include <stdbool.h>

// Call this once every shader's file has been parsed. It adds hidden shaders, for further subshaders and for Unity's
// own fallbacks, and so may move the scene's array of shaders.
SHADERLAB_ONLY bool camtex_lab_shaders_link(Reader *reader);

#endif
