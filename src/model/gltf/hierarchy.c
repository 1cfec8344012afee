// Gives each node one parent. The default scene claims its nodes first, breadth first from its roots, and the nodes
// outside it then claim what is left. A claim on a node that is already taken is a fault.
#include "model/gltf/hierarchy.h"

#include "model/gltf/budget.h"
#include "model/gltf/report.h"

#include <assert.h>

typedef struct Claims {
  Model *model;
  bool *is_claimed; // for each node: it has a parent, or is a root of the default scene
  int *queue;       // the claimed nodes, in the order in which they were claimed
  int count;
} Claims;

// Returns false if the node is already taken.
static bool claim(Claims *claims, int node) {
  assert(node >= 0 && node < claims->model->document.counts[GLTF_NODES]);
  if (claims->is_claimed[node]) return false;
  claims->is_claimed[node] = true;
  claims->queue[claims->count++] = node;
  return true;
}

static bool claim_children(Claims *claims, int parent, bool parent_in_scene) {
  Model *model = claims->model;
  cJSON *children = camtex_gltf_member(camtex_gltf_item(&model->document, GLTF_NODES, parent), "children");
  cJSON *child = cJSON_GetArrayItem(children, 0);

  for (int position = 0; child; position++) {
    cJSON *next = child->next;
    if (!claim(claims, child->valueint)) {
      camtex_gltf_fail(model, "/nodes/%d/children/%d: node %d already has a parent, or is a root of the scene", parent,
                       position, child->valueint);
      if (parent_in_scene) return false;
      if (!camtex_gltf_downgrade_to_notice(model, "this parent is not in the scene, and is ignored")) return false;
      camtex_gltf_remove(children, child);
    }
    child = next;
  }
  return true;
}

// The other scenes are emptied because cgltf refuses a file in which any scene's root has a parent.
static void claim_roots(Claims *claims) {
  const GltfDocument *document = &claims->model->document;
  int default_scene = camtex_gltf_integer(document->root, "scene", 0);

  for (int i = 0; i < document->counts[GLTF_SCENES]; i++) {
    cJSON *scene = camtex_gltf_item(document, GLTF_SCENES, i);
    if (i != default_scene) {
      cJSON_DeleteItemFromObjectCaseSensitive(scene, "nodes");
      continue;
    }
    const cJSON *roots = camtex_gltf_member(scene, "nodes");
    const cJSON *root;
    cJSON_ArrayForEach(root, roots) { claim(claims, root->valueint); } // a root that is listed twice does no harm
  }
}

bool camtex_gltf_resolve_hierarchy(Model *model) {
  int node_count = model->document.counts[GLTF_NODES];
  Claims claims = {.model = model};
  claims.is_claimed = GLTF_NEW(model, bool, node_count);
  claims.queue = GLTF_NEW(model, int, node_count);
  bool *in_scene = GLTF_NEW(model, bool, node_count);
  if (!claims.is_claimed || !claims.queue || !in_scene) return false;

  claim_roots(&claims);
  for (int i = 0; i < claims.count; i++) {
    in_scene[claims.queue[i]] = true;
    if (!claim_children(&claims, claims.queue[i], true)) return false;
  }

  // A file with no scene shows every node.
  bool shows_every_node = model->document.counts[GLTF_SCENES] == 0;
  for (int node = 0; node < node_count; node++)
    if (!in_scene[node] && !claim_children(&claims, node, shows_every_node)) return false;
  return true;
}
