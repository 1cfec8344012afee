// JSON as people write it, as a cJSON tree whose nodes know their places.
#ifndef CAMTEX_SCENE_JSON_JSON_H
#define CAMTEX_SCENE_JSON_JSON_H

#include "base/memory.h"
#include "scene/json/scan.h"

#include <cJSON.h>

enum { MAX_JSON_BYTES = 32 << 20 };

// Only to be read, and not by cJSON's functions: `prev` is the parent, and `valueint` the spot.
typedef const cJSON Node;

typedef struct Json {
  Node *root;
  Encoding encoding;
  Spot *spots; // a member's key is the spot before its value's
  Pool pool;
} Json;

// `json` starts zeroed, and is to be freed also after a failure.
bool json_parse(Json *json, const void *bytes, size_t size, CamtexError *error);
void json_free(Json *json);

typedef char Pointer[sizeof(((CamtexError *)0)->path)];

// Of a node's value, or its key. The JSON pointer is written to `pointer`, and cut if too long.
Place json_place(const Json *json, Node *node, bool key, Pointer pointer);

// The items of a list, or the members of an object; none for NULL.
#define EACH(item, node) for (Node * (item) = json_first(node); (item); (item) = (item)->next)
static inline Node *json_first(Node *node) { return node ? node->child : NULL; }
int json_count(Node *node);
// The first member with this key in any letter case, or NULL.
Node *json_member(Node *node, const char *key);

// Whether it is there and not null.
static inline bool json_given(Node *node) { return node && node->type != cJSON_NULL; }

#endif
