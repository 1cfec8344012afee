// The two tags of a shader that camtex acts on: Queue and RenderType.
#ifndef CAMTEX_SCENE_READ_TAGS_H
#define CAMTEX_SCENE_READ_TAGS_H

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

// Reads a number in `range`, or a queue's name with an optional offset, such as "Geometry+1".
bool camtex_scene_read_queue(Reader *reader, Node *node, Range range, int *queue);
// The same for a text. If it is no queue, `*queue` is left alone.
bool camtex_scene_parse_queue(const char *text, int *queue);

// A render type in its usual letter case if camtex knows it, or else `name` itself.
const char *camtex_scene_canonical_render_type(const char *name);

#endif
