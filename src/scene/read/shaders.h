// Reads a scene's `shaders`, and what other parts say about shaders: their names, queues and render types.
#ifndef CAMTEX_SCENE_READ_SHADERS_H
#define CAMTEX_SCENE_READ_SHADERS_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/read/values.h"

#include <stdbool.h>

enum { MAX_TAGS = 64 }; // of a shader, and also the rules of a replacement

// Unity's named render queues.
enum {
  QUEUE_BACKGROUND = 1000,
  QUEUE_GEOMETRY = 2000,
  QUEUE_ALPHA_TEST = 2450,
  QUEUE_TRANSPARENT = 3000,
  QUEUE_OVERLAY = 4000,
};

#define RENDER_TYPE_TAG "RenderType"

// Adds the stock shaders to the scene, and then those of the map.
bool camtex_scene_read_shaders(Reader *reader, Node *map);

// Once a load has its files: parses the ShaderLab among the shaders of the same map.
bool camtex_scene_link_shaders(Reader *reader, Node *map);
// Compiles those that no material or replacement has had compiled, since their errors count too.
bool camtex_scene_compile_other_shaders(Reader *reader, Node *map);

// Whether the fallback that the shader has just been given leads back to it.
bool camtex_scene_fallbacks_loop(const Scene *scene, const Shader *shader);

// Finds the shader, the scene's own or a stock one, that a string names.
bool camtex_scene_resolve_shader(Reader *reader, Node *name, int *shader);

// Reads a number in `range`, or a queue's name with an optional offset, such as "Geometry+1".
bool camtex_scene_read_queue(Reader *reader, Node *node, Range range, int *queue);
// The same for a text. If it is no queue, `*queue` is left alone.
bool camtex_scene_parse_queue(const char *text, int *queue);

// A render type in its usual letter case if camtex knows it, or else `name` itself.
const char *camtex_scene_canonical_render_type(const char *name);

#endif
