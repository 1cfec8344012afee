#include "model/hierarchy.h"

#include "model/reader.h"

#include <assert.h>

typedef struct Claims {
  Model *model;
  bool *claimed; // by a parent, or as a root of the scene that is shown
  int *order;    // the claimed nodes, in the order of their claims
  int count;
} Claims;

static void claim(Claims *claims, int node) {
  assert(!claims->claimed[node]);
  claims->claimed[node] = true;
  claims->order[claims->count++] = node;
}

static bool claim_children(Claims *claims, int parent, bool shown) {
  Model *model = claims->model;
  cJSON *children = gltf_member(model->document.items[GLTF_NODES][parent], "children");
  int position = 0;
  for (cJSON *child = children ? children->child : NULL, *next; child; child = next, position++) {
    next = child->next;
    if (!claims->claimed[child->valueint]) {
      claim(claims, child->valueint);
      continue;
    }
    model_fail(model, "/nodes/%d/children/%d: node %d already has a parent, or is a root of the scene", parent,
               position, child->valueint);
    if (shown || !model_forgive(model, "this parent is not in the scene, and is ignored")) return false;
    cJSON_DetachItemViaPointer(children, child);
  }
  return true;
}

// The scene that is shown claims its nodes first, from its roots down. The nodes outside it get what is left.
bool hierarchy_settle(Model *model) {
  const Document *document = &model->document;
  int node_count = document->counts[GLTF_NODES], scene_count = document->counts[GLTF_SCENES];
  Claims claims = {model, MODEL_NEW(model, bool, node_count), MODEL_NEW(model, int, node_count), 0};
  bool *shown = MODEL_NEW(model, bool, node_count);
  if (model->failed) return false;

  int shown_scene = gltf_integer(document->root, "scene", 0);
  for (int i = 0; i < scene_count; i++)
    if (i != shown_scene) cJSON_DetachItemFromObjectCaseSensitive(document->items[GLTF_SCENES][i], "nodes");
  const cJSON *roots = scene_count ? gltf_member(document->items[GLTF_SCENES][shown_scene], "nodes") : NULL;
  for (const cJSON *root = roots ? roots->child : NULL; root; root = root->next)
    if (!claims.claimed[root->valueint]) claim(&claims, root->valueint);

  for (int i = 0; i < claims.count; i++) {
    shown[claims.order[i]] = true;
    if (!claim_children(&claims, claims.order[i], true)) return false;
  }
  for (int node = 0; node < node_count; node++)
    if (!shown[node] && !claim_children(&claims, node, scene_count == 0)) return false; // with no scene, all are shown
  return true;
}
