#include "scene/read/tags.h"

#include "base/none.h"
#include "base/text.h"
#include "scene/read/words.h"

#include <assert.h>
#include <math.h>
#include <string.h>

const char *camtex_scene_canonical_render_type(const char *name) {
  static const char *const render_types[] = {
      "Opaque", "TransparentCutout", "Transparent",   "TreeBark",   "TreeOpaque", "TreeLeaf", "TreeTransparentCutout",
      "Grass",  "GrassBillboard",    "TreeBillboard", "Background", "Overlay",    NULL};
  int index = camtex_words_find(render_types, name);
  return index == NONE ? name : render_types[index];
}

static const char *const queue_names[] = {"Geometry", "AlphaTest", "Transparent", "Background", "Overlay", NULL};

// queue = name [("+" | "-") number], with spaces anywhere
typedef struct QueueText {
  char name[40];
  double offset; // NAN if it is not a number
} QueueText;

static QueueText split_queue(const char *string) {
  QueueText parts = {0};
  Text text = TEXT_IN(parts.name);
  for (const char *c = string; *c; c++)
    if (*c != ' ') camtex_text_append(&text, c, 1);

  char *sign = parts.name + strcspn(parts.name, "+-");
  if (*sign != '\0' && !camtex_json_parse_decimal(sign, &parts.offset)) parts.offset = NAN;
  *sign = '\0';
  return parts;
}

bool camtex_scene_parse_queue(const char *text, int *queue) {
  static const int queues[] = {QUEUE_GEOMETRY, QUEUE_ALPHA_TEST, QUEUE_TRANSPARENT, QUEUE_BACKGROUND, QUEUE_OVERLAY};
  static_assert(COUNT_OF(queue_names) == COUNT_OF(queues) + 1, "each name has its queue");

  QueueText parts = split_queue(text);
  int index = camtex_words_find(queue_names, parts.name);
  double number;
  if (index != NONE) number = queues[index] + parts.offset;
  else if (!camtex_json_parse_decimal(text, &number)) return false;
  if (!(number == floor(number) && number >= 0 && number <= MAX_QUEUE)) return false;
  *queue = (int)number;
  return true;
}

static bool read_named_queue(Reader *reader, Node *node, int *queue) {
  QueueText parts = split_queue(node->valuestring);
  int index;
  if (!camtex_words_read_part(reader, node, parts.name, queue_names, &index)) return false;
  return camtex_scene_parse_queue(node->valuestring, queue) ||
         camtex_reader_fail_expected(reader, node, "a queue from 0 to 5000, such as \"Geometry+1\"");
}

bool camtex_scene_read_queue(Reader *reader, Node *node, Range range, int *queue) {
  double number;
  if (cJSON_IsString(node) && !camtex_json_as_number(node, &number)) return read_named_queue(reader, node, queue);
  return camtex_value_read_int(reader, node, range, queue);
}
