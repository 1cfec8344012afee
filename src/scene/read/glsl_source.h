// Takes GLSL out of a scene and hands it to the translator.
#ifndef CAMTEX_SCENE_READ_GLSL_SOURCE_H
#define CAMTEX_SCENE_READ_GLSL_SOURCE_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "shader/glsl_types.h"

#include <stdbool.h>

// Translates GLSL that the scene gives as a string or as a list of lines.
bool camtex_scene_read_glsl(Reader *reader, Node *source, GlslKind kind, Glsl *glsl);

// Translates `text`, which comes from a file or a stock effect. `node` is what names it, and is the place of errors.
bool camtex_scene_translate_glsl(Reader *reader, Node *node, const char *text, GlslKind kind, Glsl *glsl);

#endif
