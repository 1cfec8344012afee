// JSON as people write it, with comments and in any usual encoding, as a cJSON tree. A table beside the tree gives the
// parent of each node and its place in the text.
#ifndef CAMTEX_SCENE_JSON_JSON_H
#define CAMTEX_SCENE_JSON_JSON_H

#include "base/error.h"
#include "base/memory.h"
#include "scene/json/encoding.h"
#include "scene/json/scan.h"

#include <cJSON.h>
#include <stdbool.h>
#include <stddef.h>

enum { MAX_JSON_BYTES = 32 << 20 };

// A value in the tree. If it is a member of an object, `string` is its key.
typedef const cJSON Node;

typedef struct Json {
  Node *root;
  Encoding encoding;

  // Private to json.c.
  JsonPositions positions;
  struct NodeRecord *records; // a hash table by the address of the node
  size_t record_capacity;
  Pool pool;
} Json;

// `json` starts zeroed. Free it with camtex_json_free, also after a failure; that leaves it zeroed again.
bool camtex_json_parse(Json *json, const void *bytes, size_t size, CamtexError *error);
void camtex_json_free(Json *json);

// The array or object that holds a node of this tree, or NULL for the root.
Node *camtex_json_parent(const Json *json, Node *node);

// Room for a JSON pointer (RFC 6901), such as "/objects/0/mesh".
typedef char Pointer[sizeof((CamtexError){0}.path)];

// The place of a node's value, or with `of_key` that of its key, if it has one. The place points to `pointer`, to which
// the JSON pointer is written. One that is too long is cut.
Place camtex_json_place(const Json *json, Node *node, bool of_key, Pointer pointer);

// ---- Reading the tree. Each of these takes NULL as a node with nothing in it.

static inline Node *json_first(Node *node) { return node ? node->child : NULL; }

static inline int json_count(Node *node) { return cJSON_GetArraySize(node); }

// The first member with this key in any letter case, or NULL.
static inline Node *json_member(Node *node, const char *key) { return cJSON_GetObjectItem(node, key); }

// Whether the node is there and is not null. In a patch the two differ: a key that is absent keeps its value, and null
// restores the default.
static inline bool json_given(Node *node) { return node && !cJSON_IsNull(node); }

static inline Node *json_or(Node *node, Node *otherwise) { return json_given(node) ? node : otherwise; }

// Whether the node is a number, or a decimal number in quotes, which is how some tools export them. The result may be
// infinite.
bool camtex_json_as_number(Node *node, double *value);

// Whether all of `text`, but for spaces around it, is a decimal number such as -1.5e3.
bool camtex_json_parse_decimal(const char *text, double *value);

// Loops over the items of an array or the members of an object.
#define EACH(item, node) for (Node * (item) = json_first(node); (item); (item) = (item)->next)

#endif
