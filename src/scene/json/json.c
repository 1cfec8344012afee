#include "scene/json/json.h"

#include "base/json_tree.h"
#include "base/names.h"

#include <stdint.h>

// Gives each node its parent and its spot, and returns the next spot.
static int link_nodes(cJSON *node, cJSON *parent, int spot) {
  for (; node; node = node->next) {
    node->prev = parent;
    node->valueint = spot + (node->string != NULL);
    spot = link_nodes(node->child, node, node->valueint + 1);
  }
  return spot;
}

bool json_parse(Json *json, const void *bytes, size_t size, CamtexError *error) {
  if (size > MAX_JSON_BYTES) return fail(error, CAMTEX_LIMIT, "The limit is 32 MiB of scene text.");
  Text text = {0};
  if (encoding_decode(bytes, size, &text, &json->encoding, error) &&
      json_scan(text.data, json->encoding, &json->spots, error)) {
    cJSON *root = json_tree_parse(&json->pool, text.data, text.length, SIZE_MAX).root;
    if (!root) fail_memory(error); // the scan has ruled out every other cause
    link_nodes(root, NULL, 0);
    json->root = root;
  }
  text_free(&text);
  return json->root != NULL;
}

void json_free(Json *json) {
  mem_free(json->spots);
  pool_free(&json->pool);
  *json = (Json){0};
}

static void add_pointer(const Json *json, Node *node, Text *pointer) {
  if (!node->prev) return;
  add_pointer(json, node->prev, pointer);
  text_add(pointer, node->string ? "/" : "/%d", json->spots[node->valueint].index);
  for (const char *c = node->string; c && *c && pointer->length + 1 < pointer->fixed_size; c++)
    text_add(pointer, *c == '~' ? "~0" : *c == '/' ? "~1" : "%c", *c);
}

Place json_place(const Json *json, Node *node, bool key, Pointer pointer) {
  *pointer = 0;
  add_pointer(json, node, &(Text){.data = pointer, .fixed_size = sizeof(Pointer)});
  const Spot *spot = &json->spots[node->valueint - (key && node->string)];
  return (Place){pointer, spot->line, spot->column};
}

int json_count(Node *node) {
  int count = 0;
  EACH(item, node) count++;
  return count;
}

Node *json_member(Node *node, const char *key) {
  EACH(member, node) {
    if (member->string && same_name(member->string, key)) return member;
  }
  return NULL;
}
