// Decodes, scans and parses a text, and matches the nodes of cJSON's tree with the scanner's positions.
#include "scene/json/json.h"

#include "base/json_tree.h"
#include "base/text.h"

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static_assert((int)MAX_JSON_DEPTH <= (int)JSON_TREE_MAX_DEPTH, "the parser must accept all that the scanner does");

// What camtex knows about a node beyond what cJSON keeps. A load asks for the place of every file and piece of GLSL, so
// a search through the tree for each would make large scenes slow.
typedef struct NodeRecord {
  Node *node; // NULL in an empty slot
  Node *parent;
  int position; // of its value, in Json.positions. A member's key has the position before it
} NodeRecord;

// The node's record, or the empty slot where it belongs. The table uses linear probing, and is never full.
static NodeRecord *find_record(const Json *json, Node *node) {
  // Nodes lie at evenly spaced addresses. Knuth's multiplicative hash scatters them over the table.
  uint32_t hash = (uint32_t)(uintptr_t)node * 2654435761U;
  size_t slot = (size_t)((uint64_t)hash * json->record_capacity >> 32);
  while (json->records[slot].node && json->records[slot].node != node) slot = (slot + 1) % json->record_capacity;
  return &json->records[slot];
}

static const NodeRecord *record_of(const Json *json, Node *node) {
  const NodeRecord *record = find_record(json, node);
  assert(node && record->node == node);
  return record;
}

// Records a node and all that it holds. A depth-first walk meets keys and values in the order of the text, which is the
// order in which the scanner listed them, so counting them gives each its position. Returns the next position.
static int record_nodes(Json *json, Node *node, Node *parent, int position) {
  if (node->string) position++; // past the key
  *find_record(json, node) = (NodeRecord){.node = node, .parent = parent, .position = position};
  position++;
  EACH(child, node) position = record_nodes(json, child, node, position);
  return position;
}

static bool build_tree(Json *json, const Text *text, CamtexError *error) {
  // The scan has ruled out bad syntax, and its limit on values bounds the size of the tree.
  Node *root = camtex_json_tree_parse(&json->pool, text->data, text->length, SIZE_MAX).root;
  if (!root) return camtex_fail_memory(error);

  // At least a third of the slots stay empty, which keeps the probes short.
  json->record_capacity = json->positions.count + json->positions.count / 2 + 1;
  json->records = POOL_NEW(&json->pool, NodeRecord, json->record_capacity);
  if (!json->records) return camtex_fail_memory(error);

  int recorded = record_nodes(json, root, NULL, 0);
  assert(recorded == json->positions.count);
  (void)recorded;
  json->root = root;
  return true;
}

bool camtex_json_parse(Json *json, const void *bytes, size_t size, CamtexError *error) {
  assert(!json->root);
  if (size > MAX_JSON_BYTES) return camtex_fail(error, CAMTEX_LIMIT, "The limit is 32 MiB of scene text.");

  Text text = {0};
  bool ok = camtex_encoding_decode(bytes, size, &text, &json->encoding, error) &&
            camtex_json_scan(text.data, json->encoding, &json->positions, error) && build_tree(json, &text, error);
  camtex_text_free(&text);
  return ok;
}

void camtex_json_free(Json *json) {
  camtex_mem_free(json->positions.items);
  camtex_pool_free(&json->pool);
  *json = (Json){0};
}

Node *camtex_json_parent(const Json *json, Node *node) { return record_of(json, node)->parent; }

// A JSON pointer writes ~ as ~0 and / as ~1. A key may be megabytes long, so this stops once the buffer is full.
static void add_escaped_key(Text *pointer, const char *key) {
  for (; *key && pointer->length + 1 < pointer->fixed_size; key++) {
    if (*key == '~') camtex_text_add(pointer, "~0");
    else if (*key == '/') camtex_text_add(pointer, "~1");
    else camtex_text_append(pointer, key, 1);
  }
}

static void add_pointer(const Json *json, Node *node, Text *pointer) {
  const NodeRecord *record = record_of(json, node);
  if (!record->parent) return;
  add_pointer(json, record->parent, pointer);

  camtex_text_add(pointer, "/");
  if (node->string) add_escaped_key(pointer, node->string);
  else camtex_text_add(pointer, "%d", json->positions.items[record->position].index);
}

Place camtex_json_place(const Json *json, Node *node, bool of_key, Pointer pointer) {
  pointer[0] = '\0';
  add_pointer(json, node, &(Text){.data = pointer, .fixed_size = sizeof(Pointer)});

  const JsonPosition *position = &json->positions.items[record_of(json, node)->position];
  if (of_key && node->string) position--;
  return (Place){.pointer = pointer, .line = position->line, .column = position->column};
}

bool camtex_json_parse_decimal(const char *text, double *value) {
  const char *start = text + strspn(text, " ");
  char *end;
  *value = strtod(start, &end);

  // strtod also reads hexadecimal numbers, "inf" and "nan", which a scene does not allow.
  bool is_decimal = end > start && end <= start + strspn(start, "0123456789+-.eE");
  return is_decimal && end[strspn(end, " ")] == '\0';
}

bool camtex_json_as_number(Node *node, double *value) {
  if (cJSON_IsString(node)) return camtex_json_parse_decimal(node->valuestring, value);
  if (!cJSON_IsNumber(node)) return false;
  *value = node->valuedouble;
  return true;
}
