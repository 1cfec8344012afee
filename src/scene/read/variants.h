// Compiles the scene's shaders, to find their errors, what they declare and what they do.
#ifndef CAMTEX_SCENE_READ_VARIANTS_H
#define CAMTEX_SCENE_READ_VARIANTS_H

#include "scene/read/reader.h"

#include <stdbool.h>

// Gives a shader with code its variant for a Material.keywords, unless it has that. It lasts as long as the scene.
bool camtex_variants_compile(Reader *reader, int shader, const Names *keywords);

#endif
